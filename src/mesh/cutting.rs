//! Splits cells along lines. That gives thin cells where small well-shaped ones would need many times more unknowns.

use super::{Face, Mesh};
use crate::base::geometry::{self, Point};

/// The fraction of a cell's depth that the new thin row takes.
const DEPTH: f64 = 0.36;

impl Mesh {
    /// Returns this mesh with a thin row of cells split off along `faces`. Only edges of cells for which `within` is
    /// true are cut. The pressure changes fast across a drained edge and slowly along it, so thin cells suit it.
    pub fn with_skin(&self, faces: &[Face], within: impl Fn(usize) -> bool) -> Self {
        let (mut on_skin, mut along) = (vec![false; self.vertices.len()], vec![false; self.edges.len()]);
        for face in faces {
            let edge = self.cell_edges[face.cell][face.side];
            along[edge] = true;
            self.edges[edge].ends.iter().for_each(|&end| on_skin[end] = true);
        }
        let cut = |edge: usize| {
            let fraction = match self.edges[edge].ends.map(|end| on_skin[end]) {
                _ if along[edge] || !self.edges[edge].views().any(|(face, _)| within(face.cell)) => return None,
                [true, true] => 0.5,
                [true, false] => DEPTH,
                [false, true] => 1.0 - DEPTH,
                [false, false] => return None,
            };
            let [a, b] = self.segment(&self.edges[edge]);
            Some(geometry::between(a, b, fraction))
        };
        self.cut_at(&(0..self.edges.len()).map(cut).collect::<Vec<_>>())
    }

    /// Returns this mesh with edges along the line where the coordinate `axis` equals `value`, at least over `range` of
    /// the other coordinate. If the line crosses a curved cell, the error is that point.
    pub fn sliced(&self, axis: usize, value: f64, range: [f64; 2]) -> Result<Self, Point> {
        let tolerance = self.bounds.tolerance();
        let crossing = |edge: &super::Edge| {
            let [a, b] = self.segment(edge);
            let (low, high) = (a[axis].min(b[axis]), a[axis].max(b[axis]));
            (low < value - tolerance && high > value + tolerance).then(|| {
                let mut at = geometry::between(a, b, (value - a[axis]) / (b[axis] - a[axis]));
                at[axis] = value;
                at
            })
        };
        let crossings: Vec<Option<Point>> = self.edges.iter().map(crossing).collect();
        let mut cuts = vec![None; crossings.len()];
        for (cell, edges) in
            self.cell_edges.iter().enumerate().filter(|(_, edges)| edges.iter().any(|&e| crossings[e].is_some()))
        {
            let on_line = self.corners(cell).into_iter().filter(|at| (at[axis] - value).abs() <= tolerance);
            let chord = geometry::Bounds::of(edges.iter().filter_map(|&edge| crossings[edge]).chain(on_line));
            if chord.min[1 - axis] < range[1] - tolerance && chord.max[1 - axis] > range[0] + tolerance {
                edges.iter().for_each(|&edge| cuts[edge] = crossings[edge]);
            }
        }
        match self.bent.keys().flat_map(|&cell| self.cell_edges[cell]).find_map(|edge| cuts[edge]) {
            Some(at) => Err(at),
            None => Ok(self.cut_at(&cuts)),
        }
    }

    /// Returns this mesh with each `marked` cell split into four. A neighbouring cell is first halved at its longest
    /// side, which keeps it well shaped. No cell may be curved.
    pub fn refined(&self, marked: impl IntoIterator<Item = usize>) -> Self {
        let length = |edge: usize| {
            let [a, b] = self.segment(&self.edges[edge]);
            geometry::distance(a, b)
        };
        let mut waiting: Vec<usize> = marked.into_iter().flat_map(|cell| self.cell_edges[cell]).collect();
        let mut cuts = vec![None; self.edges.len()];
        while let Some(edge) = waiting.pop() {
            let [a, b] = self.segment(&self.edges[edge]);
            if cuts[edge].replace(geometry::between(a, b, 0.5)).is_none() {
                let sides = self.edges[edge].views().map(|(face, _)| self.cell_edges[face.cell]);
                let longest =
                    sides.filter_map(|sides| sides.into_iter().max_by(|&a, &b| length(a).total_cmp(&length(b))));
                waiting.extend(longest.filter(|&longest| length(longest) > 1.2 * length(edge)));
            }
        }
        self.cut_at(&cuts)
    }

    /// Returns this mesh with straight cells only. Each curved cell is split into four, at points on its curved sides.
    pub fn straightened(mut self) -> Self {
        let mut cuts = vec![None; self.edges.len()];
        for face in self.bent.keys().flat_map(|&cell| (0..3).map(move |side| Face { cell, side })) {
            cuts[self.cell_edges[face.cell][face.side]] = Some(self.face_middle(face));
        }
        self.bent.clear();
        self.cut_at(&cuts)
    }

    /// Returns this mesh with a new vertex on each edge that has a point in `places`. No such edge may belong to a
    /// curved cell.
    fn cut_at(&self, places: &[Option<Point>]) -> Self {
        let mut points = self.vertices.clone();
        let mut add = |at: Point| {
            points.push(at);
            points.len() - 1
        };
        let cuts: Vec<Option<usize>> = places.iter().map(|at| at.map(&mut add)).collect();
        let (mut cells, mut regions, mut bent) = (Vec::new(), Vec::new(), std::collections::BTreeMap::new());
        for (cell, &corners) in self.cells.iter().enumerate() {
            bent.extend(self.bent.get(&cell).map(|shape| (cells.len(), shape.clone())));
            split(corners, self.cell_edges[cell].map(|edge| cuts[edge]), &points, &mut cells);
            regions.resize(cells.len(), self.regions[cell]);
        }
        let pieces = |&edge: &usize| {
            let [a, b] = self.edges[edge].ends;
            cuts[edge].map_or(vec![[a, b]], |middle| vec![[a, middle], [middle, b]])
        };
        let curves: Vec<Vec<_>> = self.curves.iter().map(|edges| edges.iter().flat_map(pieces).collect()).collect();
        Self { bent, ..Self::with_curves(&points, cells, regions, &curves) }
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
                // Where the diagonals are equal, the choice must not depend on round-off or on whether the mesh is
                // mirrored.
                let tie = 1e-6
                    * (points[a][1] - points[c][1]).signum()
                    * f64::from((points[a][1] - points[c][1]).abs() > 1e-6 * length(a, c));
                let rest = if length(a, bc) <= length(ab, c) * (1.0 + tie + 1e-7) {
                    [[a, ab, bc], [a, bc, c]]
                } else {
                    [[a, ab, c], [ab, bc, c]]
                };
                return cells.extend([[ab, b, bc], rest[0], rest[1]]);
            }
            _ => {
                corners.rotate_left(1);
                cuts.rotate_left(1);
            }
        }
    }
}
