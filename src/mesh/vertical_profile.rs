//! What a vertical line passes through.

use super::Mesh;
use crate::base::geometry::{self, Point};

/// A stretch of a vertical line that lies in cells of one kind.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub top: f64,
    pub bottom: f64,
    pub kind: usize,
}

/// An edge between kinds, with the kind below it.
type Interface = ([Point; 2], Option<usize>);

pub struct VerticalProfile {
    x: [f64; 2],
    tolerance: f64,
    /// The interfaces over each of some equal strips of x.
    strips: Vec<Vec<Interface>>,
}

impl VerticalProfile {
    /// `kind` sorts the cells; a cell with none is not there.
    pub fn new(mesh: &Mesh, kind: impl Fn(usize) -> Option<usize>) -> Self {
        let strips = vec![Vec::new(); mesh.cells.len().isqrt() + 1];
        let mut profile =
            Self { x: [mesh.bounds.min[0], mesh.bounds.max[0]], tolerance: 0.01 * mesh.bounds.tolerance(), strips };
        for edge in &mesh.edges {
            let [left, right] = edge.faces.map(|face| kind(face?.cell));
            let [a, b] = mesh.segment(edge);
            if left != right {
                for strip in profile.strip(a[0].min(b[0]))..=profile.strip(a[0].max(b[0])) {
                    profile.strips[strip].push(([a, b], if a[0] < b[0] { right } else { left }));
                }
            }
        }
        profile
    }

    fn strip(&self, x: f64) -> usize {
        (((x - self.x[0]) / (self.x[1] - self.x[0]) * self.strips.len() as f64) as usize).min(self.strips.len() - 1)
    }

    /// The slabs at `x`, from the top down.
    pub fn intervals(&self, x: f64) -> Vec<Interval> {
        // A hair to the side, so that the line runs along no edge and through no joint.
        let x = (x + self.tolerance).min(self.x[1] - self.tolerance);
        let crossing = |&(segment, below): &Interface| Some((geometry::height_at(segment, x)?, below));
        let mut levels: Vec<(f64, Option<usize>)> = self.strips[self.strip(x)].iter().filter_map(crossing).collect();
        levels.sort_by(|a, b| b.0.total_cmp(&a.0));
        levels
            .windows(2)
            .filter_map(|pair| Some(Interval { top: pair[0].0, bottom: pair[1].0, kind: pair[0].1? }))
            .collect()
    }
}
