//! A table of strength or of preconsolidation can describe a weak band that is thinner than the cells. No stress point
//! might lie in it, and the slide along it would be missed. So the mesh is cut along each such band.

use crate::base::geometry::Bounds;
use crate::mesh::Mesh;
use crate::model::Model;

/// The thinnest row of cells that is cut, in m.
const THINNEST: f64 = 0.01;

/// Returns the mesh with a row of cells in each weak band. It must have no curved cell.
pub fn with_weak_bands(model: &Model, mut mesh: Mesh) -> Mesh {
    for (index, material) in model.materials.iter().enumerate().filter(|(_, soil)| soil.tables().next().is_some()) {
        for region in 0..model.section.regions.len() {
            if model.configurations().all(|now| now.materials[region] != index) {
                continue;
            }
            let cells = (0..mesh.cells.len()).filter(|&cell| mesh.regions[cell] == region);
            let Bounds { min, max } = Bounds::of(cells.flat_map(|cell| mesh.corners(cell)));
            let tables = material.tables().filter(|_| min[1] < max[1]);
            for [top, bottom] in tables.flat_map(|(_, table)| table.weak_bands([min[1], max[1]])) {
                let margin = 0.5 * (THINNEST - (top - bottom)).max(0.0);
                for level in [top + margin, bottom - margin].into_iter().filter(|&y| y > min[1] && y < max[1]) {
                    mesh = mesh.sliced(1, level, [min[0], max[0]]).expect("no cell is curved");
                }
            }
        }
    }
    mesh
}
