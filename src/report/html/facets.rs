//! The active soil as flat triangles between its nodes, on which fields are drawn and summed.

use std::collections::HashSet;

use crate::base::geometry::{self, Point};
use crate::base::lagrange::{node_count, sub_triangles};
use crate::report::polyline::chains;
use crate::results::Fields;

/// A mesh with more cells than this is fine enough to be drawn from the corners of its cells alone.
const MOST_DIVIDED: usize = 20_000;

#[derive(Clone)]
pub struct Facets {
    /// The position of each node of the fields.
    pub points: Vec<Point>,
    /// The nodes of each triangle, anticlockwise, and its cell in the fields.
    pub triangles: Vec<([usize; 3], usize)>,
    /// The sides round each region and each wall of columns, with their cells.
    pub rim: Vec<([usize; 2], usize)>,
}

fn sides([a, b, c]: [usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

/// The name of the corner of a contour that lies on a side.
fn corner([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

/// The two sides of a triangle on which the `values` at the nodes pass a `level`, with the higher values on the left.
fn crossing(nodes: [usize; 3], values: &[f64], level: f64) -> Option<[[usize; 2]; 2]> {
    let find = |from: bool| {
        sides(nodes).into_iter().find(|&[a, b]| (values[a] >= level) == from && (values[b] >= level) != from)
    };
    Some([corner(find(true)?), corner(find(false)?)])
}

/// The triangles of the cells of some fields, each with its cell.
pub fn triangles(fields: &Fields) -> impl Iterator<Item = ([usize; 3], usize)> + '_ {
    let order = (1..=4).find(|&order| node_count(order) == fields.nodes_per_cell);
    let division: Vec<_> = sub_triangles(order.filter(|_| fields.regions.len() <= MOST_DIVIDED).unwrap_or(1)).collect();
    (0..fields.regions.len() * division.len()).map(move |index| {
        let cell = index / division.len();
        (division[index % division.len()].map(|local| fields.connectivity[cell * fields.nodes_per_cell + local]), cell)
    })
}

impl Facets {
    pub fn new(fields: &Fields) -> Self {
        let triangles: Vec<_> = triangles(fields).collect();
        let all = || triangles.iter().flat_map(|&(nodes, cell)| sides(nodes).map(|side| (side, cell)));
        let known: HashSet<[usize; 2]> = all().map(|(side, _)| side).collect();
        let rim = all().filter(|&([a, b], _)| !known.contains(&[b, a])).collect();
        Self { points: fields.nodes.iter().map(|node| node.position).collect(), triangles, rim }
    }

    /// The closed lines round the chosen cells, with each node at the place that `at` gives.
    pub fn outlines(&self, chosen: impl Fn(usize) -> bool, at: impl Fn(usize) -> Point) -> Vec<Vec<Point>> {
        let sides = self.rim.iter().filter(|(_, cell)| chosen(*cell)).map(|(side, _)| *side);
        chains(sides).into_iter().map(|chain| chain.into_iter().map(&at).collect()).collect()
    }

    /// The pieces of the contour at which the `values` at the nodes have a `level`, within the chosen triangles.
    pub fn contour(&self, values: &[f64], level: f64, chosen: impl Fn([usize; 3]) -> bool) -> Vec<Vec<Point>> {
        let crossings = self
            .triangles
            .iter()
            .filter(|(nodes, _)| chosen(*nodes))
            .filter_map(|&(nodes, _)| crossing(nodes, values, level));
        self.join(crossings, values, level)
    }

    /// Joins pieces of a contour into lines. Each corner is named by the two nodes between which it lies, or by one
    /// node twice.
    fn join(&self, pieces: impl Iterator<Item = [[usize; 2]; 2]>, values: &[f64], level: f64) -> Vec<Vec<Point>> {
        let place = |[a, b]: [usize; 2]| {
            let share = if a == b { 0.0 } else { (level - values[a]) / (values[b] - values[a]) };
            geometry::between(self.points[a], self.points[b], share)
        };
        chains(pieces).into_iter().map(|chain| chain.into_iter().map(place).collect()).collect()
    }

    /// The closed lines round the soil in which the `values` at the nodes reach a `level`. Those round holes run
    /// clockwise.
    pub fn at_least(&self, values: &[f64], level: f64) -> Vec<Vec<Point>> {
        let inside = |node: usize| values[node] >= level;
        let across = self.triangles.iter().filter_map(|&(nodes, _)| crossing(nodes, values, level));
        let along = self.rim.iter().filter(|([a, b], _)| inside(*a) || inside(*b));
        let along = along.map(|&(side, _)| side.map(|node| if inside(node) { [node; 2] } else { corner(side) }));
        self.join(across.chain(along), values, level)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::lagrange::node_position;
    use crate::results::NodeValues;

    #[test]
    fn a_contour_of_a_linear_field_cuts_off_the_exact_area() {
        for order in [2, 4] {
            let node = |node| NodeValues { position: node_position(order, node), ..NodeValues::default() };
            let facets = Facets::new(&Fields {
                nodes: (0..node_count(order)).map(node).collect(),
                nodes_per_cell: node_count(order),
                connectivity: (0..node_count(order)).collect(),
                regions: vec![0],
                ..Fields::default()
            });
            let values: Vec<f64> = facets.points.iter().map(|[x, y]| x + y).collect();
            for level in [0.0, 0.3, 0.5, 0.9] {
                let area: f64 = facets.at_least(&values, level).iter().map(|line| geometry::signed_area(line)).sum();
                assert!((area - 0.5 * (1.0 - level * level)).abs() < 1e-12, "{order} {level} {area}");
            }
        }
    }
}
