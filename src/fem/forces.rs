//! Nodal forces from weights and surface pressures.
//!
//! Hydrostatic pressure is never an unknown. Over the whole body it balances the pressure of any ponded water and
//! an upthrust of γw below the water level, so all three are left out together and soil below that level is
//! buoyant. Non-porous material has no water to carry its share, so its stress takes that as a load.

use super::quadrature::{LINE, REFERENCE_CORNERS};
use super::space::{QuadraturePoint, Space};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::lagrange::{MOST_NODES, Shape};
use crate::mesh::Face;

#[derive(Clone, Copy, Debug)]
pub struct Weight {
    /// The unit weight above the water level, and the buoyant one below it.
    pub above: f64,
    pub below: f64,
    /// γw for non-porous material, else zero.
    pub sealed: f64,
}

/// Adds the share `factor` of one cell's weight. Where the cell has `moved`, it keeps its solids, and they are
/// buoyant where they now lie under water.
pub fn add_weight(
    space: &Space,
    moved: Option<&[f64]>,
    cell: usize,
    weight: Weight,
    water_level: Option<f64>,
    factor: f64,
    forces: &mut [f64],
) {
    let nodes = space.u.of(cell);
    let (level, corners) =
        (water_level.unwrap_or(f64::NEG_INFINITY), [0, 1, 2].map(|i| space.position(nodes[i], moved)));
    let sunk = corners.iter().all(|corner| corner[1] <= level);
    let mut add = |gauss_point: &QuadraturePoint, unit_weight: f64| {
        let (_, volume) = space.place(cell, gauss_point);
        nodes
            .iter()
            .zip(gauss_point.u.value)
            .for_each(|(node, shape)| forces[2 * node + 1] -= factor * unit_weight * shape * volume);
    };
    space.gauss_points.iter().for_each(|gauss_point| add(gauss_point, if sunk { weight.below } else { weight.above }));
    if corners.iter().all(|corner| corner[1] >= level) || (sunk && weight.sealed == 0.0) {
        return;
    }
    let submerged =
        space.gauss_points_within(corners, Bounds { min: [f64::NEG_INFINITY; 2], max: [f64::INFINITY, level] });
    submerged.iter().filter(|_| !sunk).for_each(|gauss_point| add(gauss_point, weight.below - weight.above));
    for gauss_point in submerged.iter().filter(|_| weight.sealed > 0.0) {
        push(space, moved, cell, gauss_point, |at| factor * weight.sealed * (level - at[1]), forces);
    }
}

/// Adds the forces by which a pore pressure that is no unknown takes load off the skeleton of a cell.
pub fn add_pore_pressure(space: &Space, moved: Option<&[f64]>, cell: usize, pressure: f64, forces: &mut [f64]) {
    space.gauss_points.iter().for_each(|gauss_point| push(space, moved, cell, gauss_point, |_| -pressure, forces));
}

/// Adds the forces that put an isotropic stress on the volume of one sample.
fn push(
    space: &Space,
    moved: Option<&[f64]>,
    cell: usize,
    gauss_point: &QuadraturePoint,
    stress: impl Fn(Point) -> f64,
    forces: &mut [f64],
) {
    let map = space.moved_map(cell, &gauss_point.u, moved);
    let [along_x, along_y] = map.gradients::<MOST_NODES>(&gauss_point.u);
    let push = gauss_point.weight * map.determinant * space.breadth(map.at) * stress(map.at);
    for (i, node) in space.u.of(cell).iter().enumerate() {
        let hoop = if space.axisymmetric { gauss_point.u.value[i] / map.at[0] } else { 0.0 };
        forces[2 * node] -= push * (along_x[i] + hoop);
        forces[2 * node + 1] -= push * along_y[i];
    }
}

/// The part of a face between two shares of its length.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub face: Face,
    pub shares: [f64; 2],
}

/// Adds a pressure at right angles to a patch, and returns the patch's area in plan.
pub fn add_pressure(space: &Space, moved: Option<&[f64]>, patch: Patch, pressure: f64, forces: &mut [f64]) -> f64 {
    let Patch { face, shares: [from, to] } = patch;
    let (start, end) = (REFERENCE_CORNERS[face.side], REFERENCE_CORNERS[(face.side + 1) % 3]);
    let direction = geometry::sub(end, start);
    let mut plan = 0.0;
    for (share, weight) in LINE {
        let shape = Shape::at(space.u.order, geometry::between(start, end, geometry::mix(from, to, share)));
        let map = space.moved_map(face.cell, &shape, moved);
        let scale = weight * (to - from) * space.breadth(map.at);
        let along =
            [0, 1].map(|axis| (map.jacobian[0][axis] * direction[0] + map.jacobian[1][axis] * direction[1]) * scale);
        for (value, node) in shape.value.iter().zip(space.u.of(face.cell)) {
            forces[2 * node] -= pressure * value * along[1];
            forces[2 * node + 1] += pressure * value * along[0];
        }
        plan -= along[0];
    }
    plan
}
