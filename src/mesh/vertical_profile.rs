//! Finds the layers that a vertical line passes through.

use super::Mesh;
use crate::base::geometry::{self, Point};

/// A part of a vertical line that lies in cells of one kind.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub top: f64,
    pub bottom: f64,
    pub kind: usize,
}

/// An edge between cells of different kinds, with the kind below it.
type Interface = ([Point; 2], Option<usize>);

pub struct VerticalProfile {
    x: [f64; 2],
    tolerance: f64,
    /// The range of x is divided into equal strips. These are the interfaces that reach into each strip.
    strips: Vec<Vec<Interface>>,
}

impl VerticalProfile {
    /// `kind` classifies the cells. A cell for which it gives `None` counts as absent.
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

    /// The intervals at `x`, from the top down.
    pub fn intervals(&self, x: f64) -> Vec<Interval> {
        // The line is shifted very slightly, so that it runs along no edge and through no vertex.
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
