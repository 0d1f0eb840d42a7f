//! The meshes of a limit analysis: the first one, and the cells to divide for the next.

use super::strengths::Strengths;
use crate::analysis::domain::{ActiveDomain, slopes};
use crate::base::geometry::{self, Bounds, Point};
use crate::fem::Space;
use crate::mesh::{Face, Mesh};

/// One refinement divides the cells that do this fraction of the plastic work, but no more than `MOST_DIVIDED`
/// quadratic cells.
const REFINED_WORK: f64 = 0.8;
const MOST_DIVIDED: usize = 150;

/// The usual smallest side of a cell, in m. A slide smaller than this is not a failure of the ground.
const SMALLEST: f64 = 0.1;

/// For each region, the side length below which its cells are not divided. It is shorter in a thin layer and beside a
/// low cut.
pub fn least_sides(domain: &ActiveDomain<'_>) -> Vec<f64> {
    let steep = slopes::faces(domain).into_iter().map(|[a, b]| geometry::sub(a, b)).filter(|[x, y]| y.abs() > x.abs());
    let least = steep.map(|[_, height]| height.abs() / 80.0).fold(SMALLEST, f64::min);
    let mesh = domain.mesh;
    let side = |(region, &original): (usize, &bool)| {
        let cells = || (0..mesh.cells.len()).filter(|&cell| mesh.regions[cell] == region);
        let area: f64 = cells().map(|cell| geometry::signed_area(&mesh.corners(cell))).sum();
        let thickness = area / Bounds::of(cells().flat_map(|cell| mesh.corners(cell))).extent();
        if original && area > 0.0 { least.min(0.1 * thickness) } else { least }.max(0.05 * SMALLEST)
    };
    domain.model.start.regions.iter().enumerate().map(side).collect()
}

/// Whether a table gives some active region a thin weak band.
pub fn has_weak_band(domain: &ActiveDomain<'_>) -> bool {
    let has_one = |(region, &material): (usize, &usize)| {
        domain.model.materials[material].tables().any(|(_, table)| {
            let cells = domain.cells().map(|(cell, _)| cell).filter(|&cell| domain.mesh.regions[cell] == region);
            let Bounds { min, max } = Bounds::of(cells.flat_map(|cell| domain.mesh.corners(cell)));
            min[1] < max[1] && !table.weak_bands([min[1], max[1]]).is_empty()
        })
    };
    domain.configuration.materials.iter().enumerate().any(has_one)
}

/// Refines the coarse mesh at each slope face, at each edge of a load and along a `suspected` slip surface, so that it
/// can show a slide there.
pub fn first_mesh(coarse: &Mesh, strengths: &Strengths<'_>, least_sides: &[f64], suspected: &[Point]) -> Mesh {
    let domain = &*strengths.ground.domain;
    let mut foci: Vec<([Point; 2], f64)> = Vec::new();
    for [a, b] in slopes::faces(domain) {
        let (length, toe) = (geometry::distance(a, b), if a[1] < b[1] { a } else { b });
        foci.extend([([a, b], length / 4.0), ([toe; 2], length / 10.0)]);
    }
    foci.extend(slopes::load_edges(domain).iter().map(|edge| ([edge.at; 2], edge.width / 16.0)));
    let length: f64 = suspected.windows(2).map(|pair| geometry::distance(pair[0], pair[1])).sum();
    foci.extend(suspected.windows(2).map(|pair| ([pair[0], pair[1]], length / 20.0)));
    let mut mesh = coarse.clone();
    loop {
        let too_large = |cell: &usize| {
            let (centre, side) = (mesh.centre(*cell), mesh.longest_side(*cell));
            let near = |&(line, size): &([Point; 2], f64)| side > size + geometry::distance_to_segment(centre, line);
            domain.configuration.regions[mesh.regions[*cell]]
                && side > least_sides[mesh.regions[*cell]]
                && foci.iter().any(near)
        };
        let marked: Vec<usize> = (0..mesh.cells.len()).filter(too_large).collect();
        if marked.is_empty() {
            break;
        }
        mesh = mesh.refined(marked);
    }
    let near_a_focus =
        |at: Point, sizes: f64| foci.iter().any(|&(line, size)| geometry::distance_to_segment(at, line) < sizes * size);
    // Clay whose su starts from almost zero is squeezed out of an infinitely thin layer at its top.
    for _ in 0..4 {
        let domain = domain.on(&mesh);
        let squeezed = |cell: usize| {
            domain.material(cell).is_some_and(|soil| match (strengths.measured(soil), soil.soil.shear.phi) {
                (Some(measured), _) => measured.starts_from_zero(),
                (None, 0.0) => soil.soil.shear.cohesion.value < 0.1 * soil.soil.shear.cohesion.first_increment(),
                _ => soil.is_undrained() && soil.soil.shear.cohesion.value == 0.0,
            })
        };
        let tops = mesh.faces().filter(|&(face, beyond)| {
            let [a, b] = mesh.face_ends(face);
            // Under other ground, the clay has strength from friction.
            let covered = |cell: usize| {
                squeezed(cell)
                    || (domain.material(face.cell).is_some_and(|soil| soil.soil.shear.phi > 0.0)
                        && !domain.is_placed(cell))
            };
            // Bare, level ground is not sheared far from any slope or edge of a load.
            let idle = !beyond.is_some_and(|cell| domain.has(cell))
                && a[1] == b[1]
                && !near_a_focus(mesh.centre(face.cell), 8.0);
            b[0] < a[0] && squeezed(face.cell) && !beyond.is_some_and(covered) && !idle
        });
        let tops: Vec<_> = tops.map(|(face, _)| face).collect();
        if tops.is_empty() {
            break;
        }
        mesh = mesh.with_skin(&tops, squeezed);
    }
    // Three more mechanisms need thin cells. A slope without cohesion slides at its surface. Clay without strength at
    // its top is squeezed out there. A thin slab falls from a steep face that has no tensile strength.
    let domain = domain.on(&mesh);
    let weak = |cell: usize| {
        domain.material(cell).filter(|material| match strengths.measured(material) {
            Some(measured) => measured.starts_from_zero(),
            None => material.can_fail() && material.soil.shear.cohesion.value == 0.0,
        })
    };
    let clay = |cell: usize| domain.is_undrained(cell);
    let bare = domain.top_faces().filter(|&face| slopes::is_sloping(&domain, face));
    let tops = mesh.faces().filter(|&(face, beyond)| {
        let [a, b] = mesh.face_ends(face);
        b[0] < a[0] && clay(face.cell) && !beyond.is_some_and(clay) && near_a_focus(mesh.centre(face.cell), 3.0)
    });
    let steep = |face: &Face| {
        let ([a, b], soil) = (mesh.face_ends(*face), domain.material(face.cell));
        (a[1] - b[1]).abs() > 3.0 * (a[0] - b[0]).abs()
            && soil.is_some_and(|soil| {
                soil.soil.shear.tensile_strength
                    < strengths.measured(soil).map_or(soil.soil.shear.cohesion.value, |_| f64::INFINITY)
            })
    };
    let mut skins: Vec<_> = bare.chain(tops.map(|(face, _)| face)).filter(|face| weak(face.cell).is_some()).collect();
    let (count, mut within) = (skins.len(), (0..mesh.cells.len()).map(|cell| weak(cell).is_some()).collect::<Vec<_>>());
    skins.extend(domain.top_faces().filter(steep));
    if skins.len() > count {
        domain.cells().for_each(|(cell, _)| within[cell] = true);
    }
    mesh.with_skin(&skins, |cell| within[cell])
}

/// The cells that do most of the plastic work, and are still large enough to be divided.
pub fn cells_to_refine(space: &Space, work: &[f64], least_sides: &[f64]) -> Vec<usize> {
    let large =
        |cell: &usize| work[*cell] > 0.0 && space.mesh.longest_side(*cell) > least_sides[space.mesh.regions[*cell]];
    let mut cells: Vec<usize> = (0..space.cell_count()).filter(large).collect();
    cells.sort_by(|&a, &b| work[b].total_cmp(&work[a]));
    let whole: f64 = work.iter().sum();
    let (mut left, most) = (REFINED_WORK * whole, MOST_DIVIDED / if space.u.order == 4 { 3 } else { 1 });
    let matters = |cell: &usize| {
        left -= work[*cell];
        left + work[*cell] > 0.0 && work[*cell] > 3e-4 * whole
    };
    cells.into_iter().take(most).take_while(matters).collect()
}
