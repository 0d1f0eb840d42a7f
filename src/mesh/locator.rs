//! Finds the cell at a point, in order to transfer values from one mesh to another.

use std::borrow::Cow;

use super::Mesh;
use crate::base::geometry::{self, Bounds, Point};

pub struct Locator<'a> {
    mesh: Cow<'a, Mesh>,
    /// The side length of the squares of the search grid.
    side: f64,
    /// The number of squares along x and along y.
    counts: [usize; 2],
    /// The cells that reach into each square.
    squares: Vec<Vec<u32>>,
}

impl<'a> Locator<'a> {
    pub fn new(mesh: &'a Mesh) -> Self {
        Self::over(Cow::Borrowed(mesh), 1.0)
    }

    /// A locator that is kept for many searches, and so has a finer grid.
    pub fn owning(mesh: Mesh) -> Self {
        Self::over(Cow::Owned(mesh), 16.0)
    }

    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    fn over(mesh: Cow<'a, Mesh>, squares_per_cell: f64) -> Self {
        let (width, height) = (mesh.bounds.width(), mesh.bounds.height());
        let side = (width * height / (squares_per_cell * mesh.cells.len() as f64)).sqrt();
        let counts = [width, height].map(|length| (length / side) as usize + 1);
        let mut locator = Self { mesh, side, counts, squares: vec![Vec::new(); counts[0] * counts[1]] };
        for cell in 0..locator.mesh.cells.len() {
            let Bounds { min, max } = Bounds::of(locator.mesh.corners(cell));
            for square in locator.squares_over(min, max) {
                locator.squares[square].push(cell as u32);
            }
        }
        locator
    }

    fn squares_over(&self, min: Point, max: Point) -> impl Iterator<Item = usize> + use<> {
        let index = |at: Point| {
            [0, 1]
                .map(|axis| (((at[axis] - self.mesh.bounds.min[axis]) / self.side) as usize).min(self.counts[axis] - 1))
        };
        let (first, last, width) = (index(min), index(max), self.counts[0]);
        (first[1]..=last[1]).flat_map(move |row| (first[0]..=last[0]).map(move |column| row * width + column))
    }

    /// Finds the `wanted` cell that contains a point, or else the nearest one. Returns it with the point's reference
    /// coordinates.
    pub fn find(&self, at: Point, wanted: impl Fn(usize) -> bool) -> Option<(usize, Point)> {
        let mut reach = 0.0;
        while reach < 4.0 * self.mesh.bounds.extent() {
            let mut best: Option<(usize, [f64; 3], f64)> = None;
            let squares = self.squares_over(at.map(|value| value - reach), at.map(|value| value + reach));
            for cell in squares.flat_map(|square| &self.squares[square]).map(|&cell| cell as usize) {
                let [a, b, c] = self.mesh.corners(cell).map(|corner| geometry::sub(corner, at));
                let areas = [geometry::cross(b, c), geometry::cross(c, a), geometry::cross(a, b)];
                let inside = areas[0].min(areas[1]).min(areas[2]) / areas.iter().sum::<f64>();
                if best.is_none_or(|(.., most)| inside > most) && wanted(cell) {
                    best = Some((cell, areas, inside));
                    if inside >= 0.0 {
                        break;
                    }
                }
            }
            if let Some((cell, areas, _)) = best {
                let areas = areas.map(|area| area.max(0.0));
                return Some((cell, [areas[1], areas[2]].map(|area| area / areas.iter().sum::<f64>())));
            }
            reach = 2.0 * reach + self.side;
        }
        None
    }
}
