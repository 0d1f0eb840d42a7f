//! Geogrids: bars along the edges of cells, which carry tension up to their strength and no compression.
//!
//! They are bonded to the soil. Round an axis they carry hoop tension by the same rule.

use crate::base::geometry::{self, Point};
use crate::base::lagrange::{MOST_NODES, Shape};
use crate::fem::quadrature::{LINE, REFERENCE_CORNERS};
use crate::fem::space::Space;
use crate::mesh::Face;

const TWO_POINTS: [(f64, f64); 2] = [(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)];

/// One integration point of a geogrid. Its forces and stiffness count among those of the cell beside it.
#[derive(Clone, Debug)]
pub struct Bar {
    pub cell: usize,
    pub geogrid: usize,
    /// Into `State::stretches`.
    pub index: usize,
    pub stiffness: f64,
    pub strength: f64,
    /// The cell's shape functions here, and their slopes along the edge.
    pub value: [f64; MOST_NODES],
    slope: [f64; MOST_NODES],
    weight: f64,
}

/// A bar at an iterate.
pub struct Pull {
    pub stretch: [f64; 2],
    /// The unit vector along it, the length of its edge at this rate, and its radius.
    direction: Point,
    length: f64,
    radius: f64,
    area: f64,
}

impl Bar {
    pub fn per_edge(space: &Space) -> usize {
        space.u.order
    }

    /// The points on one face, numbered from `first` in the direction of its edge.
    pub fn on(space: &Space, face: Face, first: usize, geogrid: usize, [stiffness, strength]: [f64; 2]) -> Vec<Self> {
        let mut ends = [face.side, (face.side + 1) % 3];
        ends.sort_by_key(|&corner| space.mesh.cells[face.cell][corner]);
        let [start, end] = ends.map(|corner| REFERENCE_CORNERS[corner]);
        let point = |(index, &(share, weight)): (usize, &(f64, f64))| {
            let (shape, along) =
                (Shape::at(space.u.order, geometry::between(start, end, share)), geometry::sub(end, start));
            let slope = std::array::from_fn(|i| shape.slope[0][i] * along[0] + shape.slope[1][i] * along[1]);
            Self {
                cell: face.cell,
                geogrid,
                index: first + index,
                stiffness,
                strength,
                value: shape.value,
                slope,
                weight,
            }
        };
        let rule: &[_] = if space.u.order == 2 { &TWO_POINTS } else { &LINE };
        rule.iter().enumerate().map(point).collect()
    }

    pub fn tension(&self, stretch: f64) -> f64 {
        self.stiffness * stretch.max(0.0)
    }

    /// A field of the cell's nodes at this point, and its slope along the edge.
    fn interpolate(&self, space: &Space, field: impl Fn(usize) -> Point) -> (Point, Point) {
        let sum = |weights: &[f64]| {
            let terms = |axis: usize| {
                space.u.of(self.cell).iter().zip(weights).map(|(&node, weight)| weight * field(node)[axis]).sum()
            };
            [0, 1].map(terms)
        };
        (sum(&self.value), sum(&self.slope))
    }

    fn lying(&self, space: &Space, at: Point, along: Point, stretch: [f64; 2]) -> Pull {
        let length = geometry::distance(along, [0.0; 2]);
        let radius = if space.axisymmetric { at[0] } else { f64::INFINITY };
        Pull {
            stretch,
            direction: along.map(|part| part / length),
            length,
            radius,
            area: self.weight * length * space.breadth(at),
        }
    }

    /// After a step from the unknowns `before`, where it had the stretch `old`, to `x`.
    pub fn pull(&self, space: &Space, large_strain: bool, before: &[f64], old: [f64; 2], x: &[f64]) -> Pull {
        let (at, along) = self.interpolate(space, |node| space.position(node, large_strain.then_some(x)));
        let (shift, growth) =
            self.interpolate(space, |node| [0, 1].map(|axis| x[2 * node + axis] - before[2 * node + axis]));
        let pull = self.lying(space, at, along, old);
        let strain = if large_strain {
            [(pull.length / geometry::distance(along, growth)).ln(), -(-shift[0] / pull.radius).ln_1p()]
        } else {
            [geometry::dot(pull.direction, growth) / pull.length, shift[0] / pull.radius]
        };
        Pull { stretch: [0, 1].map(|i| (old[i] + strain[i]).min(self.strength / self.stiffness)), ..pull }
    }

    /// The strains along and round, and the turn, per unit of one displacement.
    fn rates(&self, pull: &Pull, node: usize, axis: usize) -> [f64; 3] {
        let (slope, across) = (self.slope[node] / pull.length, [-pull.direction[1], pull.direction[0]]);
        [
            slope * pull.direction[axis],
            if axis == 0 { self.value[node] / pull.radius } else { 0.0 },
            slope * across[axis],
        ]
    }

    /// For each displacement of the cell, the stretch along the bar and round the axis that a unit of it gives, times
    /// the bar's area.
    pub fn stretching(&self, space: &Space) -> impl Iterator<Item = [f64; 2]> {
        let nodes = space.u.per_cell;
        let (at, along) = self.interpolate(space, |node| space.positions[node]);
        let pull = self.lying(space, at, along, [0.0; 2]);
        (0..2 * nodes).map(move |dof| {
            let [along, round, _] = self.rates(&pull, dof % nodes, dof / nodes);
            [along * pull.area, round * pull.area]
        })
    }

    pub fn add_forces(&self, space: &Space, pull: &Pull, internal: &mut [f64]) {
        let [along, round] = pull.stretch.map(|stretch| self.tension(stretch) * pull.area);
        for (local, node) in space.u.of(self.cell).iter().enumerate() {
            for axis in 0..2 {
                let rates = self.rates(pull, local, axis);
                internal[2 * node + axis] += along * rates[0] + round * rates[1];
            }
        }
    }

    /// Adds to its cell's matrix. A slack or broken bar keeps the share `blend` of its stiffness.
    pub fn add_stiffness(&self, space: &Space, pull: &Pull, large_strain: bool, blend: f64, out: &mut [f64]) {
        let taut = |stretch: f64| (0.0..self.strength / self.stiffness).contains(&stretch);
        let [along, round] = pull.stretch.map(|stretch| self.stiffness * if taut(stretch) { 1.0 } else { blend });
        let stiffness = [along, round, if large_strain { self.tension(pull.stretch[0]) } else { 0.0 }];
        let (nodes, size) = (space.u.per_cell, space.dofs_per_cell());
        let rates: Vec<[f64; 3]> = (0..2 * nodes).map(|dof| self.rates(pull, dof % nodes, dof / nodes)).collect();
        for (j, column) in rates.iter().enumerate() {
            for (i, row) in rates.iter().enumerate() {
                out[j * size + i] += pull.area * (0..3).map(|k| row[k] * stiffness[k] * column[k]).sum::<f64>();
            }
        }
    }
}
