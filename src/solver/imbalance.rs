//! The out-of-balance force at each node, beside the force that the soil round that node can bear.
//!
//! A small load that the ground cannot bear hardly shows in the sum over a body under a large one, but shows here.

use crate::base::geometry;
use crate::fem::{Assembly, LinearSystem};
use crate::settings::LEAST_NODE_STRENGTH;

pub struct LocalImbalance {
    /// Each cell that can fail, with the area over which its strength acts on one of its nodes.
    cells: Vec<(usize, f64)>,
}

impl LocalImbalance {
    pub fn new(assembly: &Assembly<'_>) -> Self {
        let Assembly { space, body, .. } = assembly;
        let size = |cell: usize| geometry::signed_area(&space.mesh.corners(cell)).sqrt();
        // The tiny cells at a toe hold a singularity, and no slide. They count as cells of the mean area.
        let usual =
            ((0..space.cell_count()).map(|cell| size(cell).powi(2)).sum::<f64>() / space.cell_count() as f64).sqrt();
        let area = |cell: usize| {
            let size = size(cell).max(usual);
            (cell, size / space.u.order as f64 * space.breadth(space.mesh.centre(cell)))
        };
        let can_fail = |cell: &usize| body.has(*cell) && assembly.cells.strength(*cell).is_some();
        Self { cells: (0..space.cell_count()).filter(can_fail).map(area).collect() }
    }

    /// The largest ratio of the two forces, at the iterate last evaluated, which has this `residual`.
    pub fn largest(&self, assembly: &Assembly<'_>, system: &LinearSystem, residual: &[f64]) -> f64 {
        let (mut bearing, mut sum) = (vec![f64::NAN; assembly.space.u.count()], 0.0);
        for &(cell, area) in &self.cells {
            let force = area * assembly.cells.strength(cell).unwrap_or(0.0);
            assembly.space.u.of(cell).iter().for_each(|&node| bearing[node] = force.max(bearing[node]));
            sum += force;
        }
        let (least, mut largest) = ((LEAST_NODE_STRENGTH * sum / self.cells.len() as f64).max(1e-9), 0f64);
        for (node, bearing) in bearing.into_iter().enumerate().filter(|(_, bearing)| !bearing.is_nan()) {
            for equation in [2 * node, 2 * node + 1].into_iter().filter_map(|dof| system.dofs.equation(dof)) {
                largest = largest.max(residual[equation].abs() / bearing.max(least));
            }
        }
        largest
    }
}
