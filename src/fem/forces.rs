//! Nodal forces from weights, groundwater and surface pressures.
//!
//! The steady pore pressure is never an unknown. Within a cell, it is γw (h − y) wherever the head h is above y. Its
//! gradient gives that soil its buoyant weight and a seepage force of −γw grad h. What is left acts on the faces where
//! the pressure jumps, so in still water the buoyant weight is all. Non-porous material has no pore water to carry the
//! pressure, so that pressure is applied to it as a load.

use std::borrow::Cow;

use super::quadrature::{LINE, REFERENCE_CORNERS};
use super::space::{QuadraturePoint, Space, SubTriangle};
use crate::base::geometry::{self, Bounds, Point};
use crate::base::lagrange::{MOST_NODES, Shape, side_nodes};
use crate::mesh::Face;

/// The gradient of pressure head below which soil has no clear water table.
const LEAST_PRESSURE_GRADIENT: f64 = 0.2;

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
/// displacements are given in `moved`, the cell keeps its mass of solids, which is buoyant where it now lies under
/// water.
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
    let corners = [0, 1, 2].map(|i| space.position(nodes[i], moved));
    let fully_submerged = still && corners.iter().all(|corner| corner[1] <= heads[0]);
    let weigh = |gauss_point: &QuadraturePoint, unit_weight: f64, forces: &mut [f64]| {
        let (_, volume) = space.place(cell, gauss_point);
        nodes
            .iter()
            .zip(gauss_point.u.value)
            .for_each(|(node, shape)| forces[2 * node + 1] -= factor * unit_weight * shape * volume);
    };
    space
        .gauss_points
        .iter()
        .for_each(|gauss_point| weigh(gauss_point, if fully_submerged { weight.below } else { weight.above }, forces));
    let submerge = |gauss_points: &[QuadraturePoint], head: &dyn Fn(Point) -> f64, forces: &mut [f64]| {
        for gauss_point in gauss_points.iter().filter(|_| !fully_submerged) {
            weigh(gauss_point, weight.below - weight.above, forces);
        }
        for gauss_point in gauss_points.iter().filter(|_| weight.sealed > 0.0) {
            let head = head(gauss_point.at);
            add_isotropic_stress(space, moved, cell, gauss_point, |at| factor * weight.sealed * (head - at[1]), forces);
        }
    };
    if still {
        if corners.iter().any(|corner| corner[1] < heads[0]) && (!fully_submerged || weight.sealed > 0.0) {
            let window = Bounds { min: [f64::NEG_INFINITY; 2], max: [f64::INFINITY, heads[0]] };
            submerge(&space.gauss_points_within(corners, window), &|_| heads[0], forces);
        }
        return;
    }
    // The head is linear on each small triangle, so that the forces vary continuously as the water table moves.
    for SubTriangle { nodes: own, corners, gauss_points } in &space.sub_triangles {
        let (heads, levels) = (own.map(|local| heads[local]), own.map(|local| space.position(nodes[local], moved)[1]));
        let [first, second] = [1, 2].map(|i| geometry::sub(corners[i], corners[0]));
        let [to_first, to_second] = [1, 2].map(|i| (heads[i] - heads[0]) / geometry::cross(first, second));
        let slope = [to_first * second[1] - to_second * first[1], to_second * first[0] - to_first * second[0]];
        let submerged = submerged_part(space, *corners, gauss_points, depths(heads, levels));
        submerge(&submerged, &|at| heads[0] + geometry::dot(slope, geometry::sub(at, corners[0])), forces);
        for gauss_point in submerged.iter() {
            let map = space.moved_map(cell, &gauss_point.u, moved);
            let ([[x_xi, y_xi], [x_eta, y_eta]], scale) =
                (map.jacobian, -factor * weight.seepage * gauss_point.weight * space.breadth(map.at));
            for (node, shape) in nodes.iter().zip(gauss_point.u.value) {
                forces[2 * node] += scale * shape * (y_eta * slope[0] - y_xi * slope[1]);
                forces[2 * node + 1] += scale * shape * (x_xi * slope[1] - x_eta * slope[0]);
            }
        }
    }
}

/// How far the corners of a triangle lie under water. Water that falls through soil has zero pressure throughout, so
/// the least movement would wet or dry all of it. Such soil counts as saturated, and dries from the top down.
fn depths(heads: [f64; 3], levels: [f64; 3]) -> [f64; 3] {
    let range = Bounds::of([0, 1, 2].map(|i| [heads[i] - levels[i], levels[i]]));
    let tilt = (LEAST_PRESSURE_GRADIENT - range.width() / range.height()).max(0.0);
    [0, 1, 2].map(|i| heads[i] - levels[i] + tilt * (range.max[1] + range.height() - levels[i]))
}

/// The quadrature points of the part of a small triangle that lies under water, given those of the `whole`.
fn submerged_part<'s>(
    space: &Space,
    corners: [Point; 3],
    whole: &'s [QuadraturePoint],
    [a, b, c]: [f64; 3],
) -> Cow<'s, [QuadraturePoint]> {
    if a.min(b).min(c) >= 0.0 {
        return whole.into();
    } else if a.max(b).max(c) <= 0.0 {
        return Vec::new().into();
    }
    let below = geometry::clip(&REFERENCE_CORNERS, |[xi, eta]| a + xi * (b - a) + eta * (c - a));
    space.gauss_points_on(&below.into_iter().map(|at| geometry::in_triangle(corners, at)).collect::<Vec<_>>()).into()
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
