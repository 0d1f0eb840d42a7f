//! The pseudo-static earthquake in strength reduction.

use crate::analysis::domain::{ActiveDomain, weight};
use crate::analysis::ground::water_loads::WaterLoads;
use crate::fem::{Space, Weight, add_weight};
use crate::solver::Limit;

/// A cell takes part in a slide if it moves at this fraction of the speed of the cells that are sheared.
const SLIDING: f64 = 0.2;

/// Adds a force along x of `coefficient` times the total weight. The pore water is shaken with the soil, so buoyancy
/// does not lessen it.
pub fn add_inertia(
    space: &Space,
    moved: Option<&[f64]>,
    domain: &ActiveDomain<'_>,
    coefficient: f64,
    loads: &mut [f64],
) {
    let (water, mut weights) = (domain.model.water.gamma, vec![0.0; loads.len()]);
    let steady = WaterLoads::new(space, domain, domain.water());
    for (cell, material) in domain.cells() {
        let Weight { above, below, .. } = weight(material, water);
        let total = Weight { above, below: below + water, sealed: 0.0, seepage: 0.0 };
        add_weight(space, moved, cell, total, steady.heads(cell), 1.0, &mut weights);
    }
    (0..space.u.count()).for_each(|node| loads[2 * node] -= coefficient * weights[2 * node + 1]);
}

/// The x of each supported side of the section that a mechanism reaches. The earthquake acts on the ground beyond such
/// a side too, so the real slide may be larger and weaker.
pub fn sides_reached(space: &Space, domain: &ActiveDomain<'_>, limit: &Limit) -> Vec<f64> {
    let speed = |cell: usize| {
        let speeds =
            space.u.of(cell).iter().map(|node| limit.velocities[2 * node].hypot(limit.velocities[2 * node + 1]));
        speeds.sum::<f64>() / space.u.per_cell as f64
    };
    let sheared =
        domain.cells().map(|(cell, _)| limit.work[cell] * speed(cell)).sum::<f64>() / limit.work.iter().sum::<f64>();
    let (mesh, bounds) = (&space.mesh, space.mesh.bounds);
    let reached = |x: &f64| {
        domain.fixities().any(|(face, fix)| {
            fix[0]
                && mesh.face_ends(face).iter().all(|end| (end[0] - x).abs() <= bounds.tolerance())
                && speed(face.cell) > SLIDING * sheared
        })
    };
    [bounds.min[0], bounds.max[0]].into_iter().filter(reached).collect()
}
