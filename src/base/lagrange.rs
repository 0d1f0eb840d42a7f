//! Lagrange triangles of order 1 to 4, on the corners (0, 0), (1, 0) and (0, 1).
//!
//! ```text
//! 2                 2
//! | \               9  8
//! 5   4            10 14  7          corners, then each side in turn, then the inside:
//! |     \          11 12 13  6       the order of Gmsh and of VTK
//! 0---3---1         0  3  4  5  1
//! ```

use super::geometry::Point;

pub const MOST_NODES: usize = 15;

pub const fn node_count(order: usize) -> usize {
    (order + 1) * (order + 2) / 2
}

/// A node's barycentric coordinates, times the order.
fn lattice(order: usize, node: usize) -> [usize; 3] {
    let mut index = [0; 3];
    if node < 3 {
        index[node] = order;
    } else if node < 3 * order {
        let (side, step) = ((node - 3) / (order - 1), (node - 3) % (order - 1) + 1);
        (index[side], index[(side + 1) % 3]) = (order - step, step);
    } else {
        index = [1; 3];
        index[node - 3 * order] += order - 3;
    }
    index
}

pub fn node_position(order: usize, node: usize) -> Point {
    let [_, i, j] = lattice(order, node);
    [i as f64 / order as f64, j as f64 / order as f64]
}

/// The nodes on a side, from its first corner to its second.
pub fn side_nodes(order: usize, side: usize) -> impl Iterator<Item = usize> {
    let first = 3 + side * (order - 1);
    std::iter::once(side).chain(first..first + order - 1).chain([(side + 1) % 3])
}

/// The small triangles between neighbouring nodes, which together cover the cell. Their corners run anticlockwise.
pub fn sub_triangles(order: usize) -> impl Iterator<Item = [usize; 3]> {
    let node = move |[i, j]: [usize; 2]| (0..node_count(order)).find(|&node| lattice(order, node)[1..] == [i, j]);
    let squares = (0..order).flat_map(move |i| (0..order - i).map(move |j| (i, j)));
    let halves =
        squares.flat_map(|(i, j)| [[[i, j], [i + 1, j], [i, j + 1]], [[i + 1, j], [i + 1, j + 1], [i, j + 1]]]);
    halves.filter_map(move |[a, b, c]| Some([node(a)?, node(b)?, node(c)?]))
}

/// The shape functions at one point, with their derivatives along the two reference axes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    pub value: [f64; MOST_NODES],
    pub slope: [[f64; MOST_NODES]; 2],
}

impl Shape {
    pub fn at(order: usize, [xi, eta]: Point) -> Self {
        // factors[c][n] is the polynomial of degree n in coordinate c that is zero on the first n lattice lines.
        let factors = [1.0 - xi - eta, xi, eta].map(|coordinate| {
            let mut factor = [(1.0, 0.0); 5];
            for n in 1..=order {
                let (term, rate) = ((order as f64 * coordinate - (n - 1) as f64) / n as f64, order as f64 / n as f64);
                factor[n] = (factor[n - 1].0 * term, factor[n - 1].1 * term + factor[n - 1].0 * rate);
            }
            factor
        });
        let mut shape = Self::default();
        for node in 0..node_count(order) {
            let index = lattice(order, node);
            let [(a, da), (b, db), (c, dc)] = [0, 1, 2].map(|i| factors[i][index[i]]);
            shape.value[node] = a * b * c;
            shape.slope[0][node] = (a * db - da * b) * c;
            shape.slope[1][node] = (a * dc - da * c) * b;
        }
        shape
    }
}
