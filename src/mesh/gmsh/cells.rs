//! Splits Gmsh's cells into anticlockwise triangles, which keep their curved edges.

use super::parse::Kind;
use crate::base::geometry::{self, Point};
use crate::base::lagrange::{MOST_NODES, Shape, node_count, node_position};
use crate::mesh::Bent;

const SQUARE: [Point; 9] =
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, 0.0]];

/// One cell of the file, by its nodes in Gmsh's order.
pub struct Cell<'a> {
    pub kind: Kind,
    pub nodes: &'a [Point],
}

/// A triangle of a cell: which of the cell's nodes are its corners, and its shape if it is curved.
pub type Part = ([usize; 3], Option<Box<Bent>>);

impl Cell<'_> {
    pub fn order(&self) -> usize {
        match self.kind {
            Kind::Triangle => (1..=4).find(|&order| node_count(order) == self.nodes.len()).unwrap_or(1),
            _ => 1 + usize::from(self.nodes.len() > 4),
        }
    }

    /// Whether every node on an edge lies where a straight edge would have it.
    fn is_straight(&self) -> bool {
        let (corners, order) = (if self.kind == Kind::Triangle { 3 } else { 4 }, self.order());
        (0..corners).all(|side| {
            let (a, b) = (self.nodes[side], self.nodes[(side + 1) % corners]);
            (1..order).all(|step| {
                let (node, fraction) =
                    (self.nodes[corners + side * (order - 1) + step - 1], step as f64 / order as f64);
                geometry::distance(node, geometry::between(a, b, fraction)) <= 1e-6 * geometry::distance(a, b)
            })
        })
    }

    /// The point at some reference coordinates of the cell.
    fn position(&self, at: Point) -> Point {
        let mut weights = [0.0; MOST_NODES];
        if self.kind == Kind::Triangle {
            weights = Shape::at(self.order(), at).value;
        } else {
            let parabola = |node: f64, t: f64| if node == 0.0 { 1.0 - t * t } else { 0.5 * t * (t + node) };
            weights
                .iter_mut()
                .zip(SQUARE)
                .for_each(|(weight, [x, y])| *weight = parabola(x, at[0]) * parabola(y, at[1]));
            if self.nodes.len() == 8 {
                // An 8-node cell has no centre node, so the serendipity shape functions give its position.
                (0..8).for_each(|node| weights[node] += weights[8] * if node < 4 { -0.25 } else { 0.5 });
            }
        }
        let origin = self.nodes[0];
        [0, 1]
            .map(|i| origin[i] + self.nodes.iter().zip(weights).map(|(node, w)| w * (node[i] - origin[i])).sum::<f64>())
    }

    /// The triangle on three corners. It is `None` if it has no area or folds over.
    fn part(&self, mut corners: [usize; 3], clockwise: bool, straight: bool) -> Option<Part> {
        if clockwise {
            corners.swap(1, 2);
        }
        let points = corners.map(|corner| self.nodes[corner]);
        let longest = geometry::sides(&points).map(|[a, b]| geometry::distance(a, b)).fold(0.0, f64::max);
        if geometry::signed_area(&points) <= 1e-10 * longest * longest {
            return None;
        }
        if straight {
            return Some((corners, None));
        }
        let reference = corners.map(|c| if self.kind == Kind::Triangle { node_position(1, c) } else { SQUARE[c] });
        let bent: Bent =
            std::array::from_fn(|node| self.position(geometry::in_triangle(reference, node_position(4, node))));
        let unfolded = (0..MOST_NODES).all(|node| {
            // The Jacobian is tested just inside the cell, because it may be zero where two curved edges meet in line.
            let shape = Shape::at(4, geometry::between(node_position(4, node), [1.0 / 3.0; 2], 0.1));
            let along =
                |k: usize| [0, 1].map(|i| (0..MOST_NODES).map(|n| shape.slope[k][n] * (bent[n][i] - bent[0][i])).sum());
            geometry::cross(along(0), along(1)) > 0.0
        });
        unfolded.then(|| (corners, Some(Box::new(bent))))
    }

    /// Splits the cell into one or two triangles. It is `None` if the cell is tangled.
    pub fn parts(&self) -> Option<[Option<Part>; 2]> {
        let (straight, at) = (self.is_straight(), self.nodes);
        if self.kind == Kind::Triangle {
            return Some([Some(self.part([0, 1, 2], geometry::signed_area(&at[..3]) < 0.0, straight)?), None]);
        }
        let clockwise = geometry::signed_area(&at[..4]) < 0.0;
        let along = |first: usize| {
            let [a, b] = [first, first + 2].map(|c| self.part([c, (c + 1) % 4, (c + 2) % 4], clockwise, straight));
            Some([Some(a?), Some(b?)])
        };
        let shorter = usize::from(geometry::distance(at[1], at[3]) < (1.0 - 1e-9) * geometry::distance(at[0], at[2]));
        along(shorter).or_else(|| along(1 - shorter))
    }
}
