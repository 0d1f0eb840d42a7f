//! The plumb lines of the mesh at rows of drain lines and columns.
//!
//! Pressure and shear change fast across the soil between two rows, and slowly along it, so it is meshed in strips.

use crate::base::geometry::{self, Point};
use crate::model::{Grid, Model};

/// From a row to half way to the next.
const STRIPS: f64 = 3.0;

/// The lines, which go no lower than `floor`. Without `strips`, only the middles and the faces of walls.
pub fn plumb_lines(model: &Model, floor: f64, strips: bool) -> Vec<[Point; 2]> {
    let (mut lines, bounds) = (Vec::new(), model.section.bounds());
    let count = if strips { (STRIPS * model.mesh.refinement).ceil() } else { 0.0 };
    let mut add = |grid: &Grid, thickness: f64, stiff: bool| {
        let zone = grid.zone();
        let bottom = zone.min[1].max(floor).min(zone.max[1]);
        lines.extend(grid.rows().map(|x| [[x, bottom], [x, zone.max[1]]]));
        for strip in (0..=count as u32).filter(|&strip| strip > 0 || thickness > 0.0) {
            // Equal strips give the truest flow. Soil slips along a stiff wall, and the fill above it shears in the same
            // plane, so there the first strip is thin and goes on upwards.
            let share = (f64::from(strip) / count.max(1.0)).powf(if stiff { 3.0 } else { 1.0 });
            let top = zone.max[1] + if stiff && strips && strip <= 1 { 0.5 * grid.spacing } else { 0.0 };
            let offset = geometry::mix(0.5 * thickness, 0.5 * grid.spacing, share);
            let inside = |x: &f64| (x - bounds.min[0]).min(bounds.max[0] - x) > 0.02 * grid.spacing;
            let places = grid.rows().flat_map(|row| [row - offset, row + offset]).filter(inside);
            lines.extend(places.map(|x| [[x, bottom], [x, top.min(bounds.max[1])]]));
        }
    };
    for drains in model.drains.iter().filter(|drains| strips && drains.method.has_lines()) {
        add(&drains.grid, 0.0, false);
    }
    for columns in &model.columns {
        add(&columns.grid, columns.wall_thickness(), model.materials[columns.material].is_cemented());
    }
    lines
}
