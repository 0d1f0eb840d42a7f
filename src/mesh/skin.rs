//! Thin rows of cells along chosen faces. Pressure changes fast across a drained edge and slowly along it, so
//! flat cells resolve it with a fraction of the unknowns that small round ones would take.

use super::{Face, Mesh};
use crate::geometry::{self, Point};

/// The share of a cell's depth that the new row takes.
const DEPTH: f64 = 0.36;

impl Mesh {
    /// This mesh with a thin row split off the cells at `faces`, and at their ends off the cells that are `within`.
    pub fn with_skin(&self, faces: &[Face], within: impl Fn(usize) -> bool) -> Self {
        let (mut on_skin, mut along) = (vec![false; self.vertices.len()], vec![false; self.edges.len()]);
        for face in faces {
            let edge = self.cell_edges[face.cell][face.side];
            along[edge] = true;
            self.edges[edge].ends.iter().for_each(|&end| on_skin[end] = true);
        }
        let mut points = self.vertices.clone();
        let mut cut = |edge: usize| {
            let share = match self.edges[edge].ends.map(|end| on_skin[end]) {
                _ if along[edge] || !self.edges[edge].views().any(|(face, _)| within(face.cell)) => return None,
                [true, true] => 0.5,
                [true, false] => DEPTH,
                [false, true] => 1.0 - DEPTH,
                [false, false] => return None,
            };
            let [a, b] = self.segment(&self.edges[edge]);
            points.push(geometry::between(a, b, share));
            Some(points.len() - 1)
        };
        let cuts: Vec<Option<usize>> = (0..self.edges.len()).map(&mut cut).collect();
        let (mut cells, mut regions) = (Vec::new(), Vec::new());
        for (cell, &corners) in self.cells.iter().enumerate() {
            split(corners, self.cell_edges[cell].map(|edge| cuts[edge]), &points, &mut cells);
            regions.resize(cells.len(), self.regions[cell]);
        }
        Self::new(&points, cells, regions)
    }
}

/// Divides a triangle at the new vertices on its sides.
fn split(mut corners: [usize; 3], mut cuts: [Option<usize>; 3], points: &[Point], cells: &mut Vec<[usize; 3]>) {
    loop {
        let [a, b, c] = corners;
        match cuts {
            [None, None, None] => return cells.push(corners),
            [Some(ab), None, None] => return cells.extend([[a, ab, c], [ab, b, c]]),
            [Some(ab), Some(bc), Some(ca)] => {
                return cells.extend([[a, ab, ca], [ab, b, bc], [bc, c, ca], [ab, bc, ca]]);
            }
            [Some(ab), Some(bc), None] => {
                let length = |from: usize, to: usize| geometry::distance(points[from], points[to]);
                let rest =
                    if length(a, bc) <= length(ab, c) { [[a, ab, bc], [a, bc, c]] } else { [[a, ab, c], [ab, bc, c]] };
                return cells.extend([[ab, b, bc], rest[0], rest[1]]);
            }
            _ => {
                corners.rotate_left(1);
                cuts.rotate_left(1);
            }
        }
    }
}
