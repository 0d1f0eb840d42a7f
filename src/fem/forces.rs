//! Nodal forces from weights, groundwater and surface pressures.
//!
//! The steady pore pressure is never an unknown. Within a cell, it is γw (h − y) wherever the head h is above y. Its
//! gradient gives that soil its buoyant weight and a seepage force of −γw grad h. What is left acts on the faces where
//! the pressure jumps, so in still water the buoyant weight is all. Non-porous material has no pore water to carry the
//! pressure, so that pressure is applied to it as a load.

use std::borrow::Cow;

use super::quadrature::{self, LINE, REFERENCE_CORNERS};
use super::space::{QuadraturePoint, Space};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::lagrange::{MOST_NODES, Shape, node_position, side_nodes, sub_triangles};
use crate::mesh::Face;

#[derive(Clone, Copy, Debug)]
pub struct Weight {
    /// The unit weight above the water level, and the buoyant one below it.
    pub above: f64,
    pub below: f64,
    /// γw for non-porous material, and zero for any other.
    pub sealed: f64,
    /// The seepage force under a hydraulic gradient of 1.
    pub seepage: f64,
}

/// Adds the weight of one cell and the seepage force in it, times `factor`. `heads` are those at its nodes. If
/// displacements are given in `moved`, the cell keeps its mass of solids, which is buoyant where it now lies under water.
pub fn add_weight(
    space: &Space,
    moved: Option<&[f64]>,
    cell: usize,
    weight: Weight,
    heads: &[f64],
    factor: f64,
    forces: &mut [f64],
) {
    let (nodes, still) = (space.u.of(cell), heads.iter().all(|&head| head == heads[0]));
    let submerged = submerged_part(space, moved, cell, heads, still);
    let fully_submerged = matches!(submerged, Cow::Borrowed(_));
    let mut weigh = |gauss_point: &QuadraturePoint, unit_weight: f64| {
        let (_, volume) = space.place(cell, gauss_point);
        nodes
            .iter()
            .zip(gauss_point.u.value)
            .for_each(|(node, shape)| forces[2 * node + 1] -= factor * unit_weight * shape * volume);
    };
    space
        .gauss_points
        .iter()
        .for_each(|gauss_point| weigh(gauss_point, if fully_submerged { weight.below } else { weight.above }));
    submerged
        .iter()
        .filter(|_| !fully_submerged)
        .for_each(|gauss_point| weigh(gauss_point, weight.below - weight.above));
    let interpolate =
        |shapes: &[f64]| heads.iter().zip(shapes).map(|(head, shape)| (head - heads[0]) * shape).sum::<f64>();
    for gauss_point in submerged.iter().filter(|_| !still) {
        let map = space.moved_map(cell, &gauss_point.u, moved);
        let ([[x_xi, y_xi], [x_eta, y_eta]], [h_xi, h_eta]) =
            (map.jacobian, gauss_point.u.slope.each_ref().map(|slope| interpolate(slope)));
        let scale = -factor * weight.seepage * gauss_point.weight * space.breadth(map.at);
        for (node, shape) in nodes.iter().zip(gauss_point.u.value) {
            forces[2 * node] += scale * shape * (y_eta * h_xi - y_xi * h_eta);
            forces[2 * node + 1] += scale * shape * (x_xi * h_eta - x_eta * h_xi);
        }
    }
    for gauss_point in submerged.iter().filter(|_| weight.sealed > 0.0) {
        let head = heads[0] + interpolate(&gauss_point.u.value);
        add_isotropic_stress(space, moved, cell, gauss_point, |at| factor * weight.sealed * (head - at[1]), forces);
    }
}

/// The quadrature points of the part of a cell that lies below its `heads`. They are borrowed if that is the whole cell.
fn submerged_part<'s>(
    space: &'s Space,
    moved: Option<&[f64]>,
    cell: usize,
    heads: &[f64],
    still: bool,
) -> Cow<'s, [QuadraturePoint]> {
    let nodes = space.u.of(cell);
    let depth = |local: usize| heads[local] - space.position(nodes[local], moved)[1];
    let mut depths = (0..if still { 3 } else { nodes.len() }).map(depth);
    if depths.clone().all(|depth| depth >= 0.0) {
        return Cow::Borrowed(&space.gauss_points);
    } else if depths.all(|depth| depth <= 0.0) {
        return Cow::Owned(Vec::new());
    } else if still {
        let window = Bounds { min: [f64::NEG_INFINITY; 2], max: [f64::INFINITY, heads[0]] };
        return space.gauss_points_within([0, 1, 2].map(|i| space.position(nodes[i], moved)), window);
    }
    let rule: Vec<_> = space.gauss_points.iter().map(|gauss_point| (gauss_point.at, gauss_point.weight)).collect();
    let clipped = |triangle: [usize; 3]| {
        let (corners, [a, b, c]) = (triangle.map(|local| node_position(space.u.order, local)), triangle.map(depth));
        let below = geometry::clip(&REFERENCE_CORNERS, |[xi, eta]| a + xi * (b - a) + eta * (c - a));
        quadrature::part(&rule, &below.into_iter().map(|at| geometry::in_triangle(corners, at)).collect::<Vec<_>>())
    };
    sub_triangles(space.u.order).flat_map(clipped).map(|(at, weight)| space.gauss_point(at, weight)).collect()
}

/// Adds the nodal forces of water that presses on a face. `heads` are those at the face's nodes, and `gamma` is the
/// unit weight of the water, or its negative to take that pressure off.
pub fn add_water_pressure(
    space: &Space,
    moved: Option<&[f64]>,
    face: Face,
    heads: &[f64],
    gamma: f64,
    forces: &mut [f64],
) {
    if heads.iter().all(|head| head.is_finite()) {
        let pressure = |_, shape: &Shape, at: Point| {
            let head: f64 =
                side_nodes(space.u.order, face.side).zip(heads).map(|(local, head)| shape.value[local] * head).sum();
            gamma * (head - at[1]).max(0.0)
        };
        add_normal_pressure(space, moved, face, [0.0, 1.0], pressure, forces);
    }
}

/// Adds the nodal forces of a known pore `pressure` in a cell, which takes load off the soil skeleton.
pub fn add_pore_pressure(space: &Space, moved: Option<&[f64]>, cell: usize, pressure: f64, forces: &mut [f64]) {
    space
        .gauss_points
        .iter()
        .for_each(|gauss_point| add_isotropic_stress(space, moved, cell, gauss_point, |_| -pressure, forces));
}

/// Adds the nodal forces of an isotropic stress over the volume of one quadrature point.
fn add_isotropic_stress(
    space: &Space,
    moved: Option<&[f64]>,
    cell: usize,
    gauss_point: &QuadraturePoint,
    stress: impl Fn(Point) -> f64,
    forces: &mut [f64],
) {
    let map = space.moved_map(cell, &gauss_point.u, moved);
    let [along_x, along_y] = map.gradients::<MOST_NODES>(&gauss_point.u);
    let force = gauss_point.weight * map.determinant * space.breadth(map.at) * stress(map.at);
    for (i, node) in space.u.of(cell).iter().enumerate() {
        let hoop = if space.axisymmetric { gauss_point.u.value[i] / map.at[0] } else { 0.0 };
        forces[2 * node] -= force * (along_x[i] + hoop);
        forces[2 * node + 1] -= force * along_y[i];
    }
}

/// The part of a face between two fractions of its length.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub face: Face,
    pub shares: [f64; 2],
    /// The factors on the pressure at the two ends of that part.
    pub scales: [f64; 2],
}

/// Adds the nodal forces of a normal pressure on a patch, and returns the patch's area in plan.
pub fn add_pressure(space: &Space, moved: Option<&[f64]>, patch: Patch, pressure: f64, forces: &mut [f64]) -> f64 {
    let Patch { face, shares, scales } = patch;
    let pressure = |fraction, _: &Shape, _| pressure * geometry::mix(scales[0], scales[1], fraction);
    add_normal_pressure(space, moved, face, shares, pressure, forces)
}

/// Does the work of [`add_pressure`] for a `pressure` that depends on the fraction of the way along the part, on the
/// shape functions and on the position.
fn add_normal_pressure(
    space: &Space,
    moved: Option<&[f64]>,
    face: Face,
    [from, to]: [f64; 2],
    pressure: impl Fn(f64, &Shape, Point) -> f64,
    forces: &mut [f64],
) -> f64 {
    let (start, end) = (REFERENCE_CORNERS[face.side], REFERENCE_CORNERS[(face.side + 1) % 3]);
    let direction = geometry::sub(end, start);
    let mut plan = 0.0;
    for (fraction, weight) in LINE {
        let shape = Shape::at(space.u.order, geometry::between(start, end, geometry::mix(from, to, fraction)));
        let map = space.moved_map(face.cell, &shape, moved);
        let scale = weight * (to - from) * space.breadth(map.at);
        let along =
            [0, 1].map(|axis| (map.jacobian[0][axis] * direction[0] + map.jacobian[1][axis] * direction[1]) * scale);
        let pressure = pressure(fraction, &shape, map.at);
        for (value, node) in shape.value.iter().zip(space.u.of(face.cell)) {
            forces[2 * node] -= pressure * value * along[1];
            forces[2 * node + 1] += pressure * value * along[0];
        }
        plan -= along[0];
    }
    plan
}
