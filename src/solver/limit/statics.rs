//! The equilibrium matrix of a limit analysis. It gives the strain rate at each point, times the volume of that point,
//! for a unit velocity of each node.

use std::ops::Range;

use super::point::{Components, Member};
use crate::base::lagrange::MOST_NODES;
use crate::fem::{Body, Space};
use crate::soil::Resistance;

/// A stress point of a cell, or a bar of a geogrid.
struct PointRows<'a> {
    nodes: &'a [usize],
    /// The index of the first row of this point. There is a row for each ux, and then a row for each uy.
    first_row: usize,
}

pub struct Statics<'a> {
    rows: Vec<Components>,
    points: Vec<PointRows<'a>>,
    /// The points of each element, in the order of `Assembly::elements`.
    pub elements: Vec<Range<usize>>,
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl<'a> Statics<'a> {
    /// Returns the matrix, and what can fail at each of its points.
    pub fn new(space: &'a Space, body: &'a Body, resistances: &[Resistance]) -> (Self, Vec<Member>) {
        let (mut statics, mut members) =
            (Self { rows: Vec::new(), points: Vec::new(), elements: Vec::new() }, Vec::new());
        for cell in 0..space.cell_count() {
            let (first, nodes) = (members.len(), space.u.of(cell));
            for (point, gauss_point) in space.points(cell).zip(&space.gauss_points).filter(|_| body.has(cell)) {
                let map = space.map(cell, &gauss_point.u);
                let ([x, y], volume) = (map.gradients::<MOST_NODES>(&gauss_point.u), space.place(cell, gauss_point).1);
                let per_radius = if space.axisymmetric { 1.0 / map.at[0] } else { 0.0 };
                let along_x = (0..nodes.len()).map(|i| [x[i], y[i], x[i], gauss_point.u.value[i] * per_radius]);
                let along_y = (0..nodes.len()).map(|i| [-y[i], x[i], y[i], 0.0]);
                statics.add_point(nodes, along_x.chain(along_y).map(|row| row.map(|rate| -rate * volume)));
                members.push(Member::Soil(resistances[point]));
            }
            statics.elements.push(first..members.len());
        }
        for bar in &body.bars {
            statics.add_point(&bar.nodes, bar.stretching(space).map(|[along, round]| [0.0, 0.0, along, round]));
            statics.elements.push(members.len()..members.len() + 1);
            members.push(Member::Geogrid(bar.strength));
        }
        (statics, members)
    }

    fn add_point(&mut self, nodes: &'a [usize], rows: impl Iterator<Item = Components>) {
        self.points.push(PointRows { nodes, first_row: self.rows.len() });
        self.rows.extend(rows);
    }

    fn rows(&self, point: usize) -> &[Components] {
        let PointRows { nodes, first_row } = self.points[point];
        &self.rows[first_row..][..2 * nodes.len()]
    }

    #[inline]
    pub fn strain(&self, point: usize, velocities: &[f64]) -> Components {
        let (nodes, mut strain) = (self.points[point].nodes, [0.0; 4]);
        let (along_x, along_y) = self.rows(point).split_at(nodes.len());
        for ((node, x), y) in nodes.iter().zip(along_x).zip(along_y) {
            let [ux, uy] = [velocities[2 * node], velocities[2 * node + 1]];
            strain = std::array::from_fn(|i| strain[i] + x[i] * ux + y[i] * uy);
        }
        strain
    }

    /// The part of the `loads` that the stresses at the points do not balance.
    pub fn residual(&self, mut loads: Vec<f64>, stress: impl Fn(usize) -> Components) -> Vec<f64> {
        for (point, PointRows { nodes, .. }) in self.points.iter().enumerate() {
            let (stress, (along_x, along_y)) = (stress(point), self.rows(point).split_at(nodes.len()));
            for ((node, x), y) in nodes.iter().zip(along_x).zip(along_y) {
                loads[2 * node] -= dot(x, &stress);
                loads[2 * node + 1] -= dot(y, &stress);
            }
        }
        loads
    }

    /// Fills `out` with the stiffness matrix of one element. Any rows of pore pressure stay zero.
    pub fn block(&self, element: usize, stiffness: impl Fn(usize) -> [Components; 4], out: &mut [f64]) {
        let size = out.len().isqrt();
        out.fill(0.0);
        for point in self.elements[element].clone() {
            let (rows, stiffness) = (self.rows(point), stiffness(point));
            for (column, moved) in out.chunks_exact_mut(size).zip(rows) {
                let stress = stiffness.map(|row| dot(&row, moved));
                column.iter_mut().zip(rows).for_each(|(entry, row)| *entry += dot(row, &stress));
            }
        }
    }
}
