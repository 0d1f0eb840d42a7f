//! Coordinates for the mesher that are the same wherever a section lies, and whichever way it faces.
//!
//! A Delaunay mesh hangs on ties that round-off decides. Moving or mirroring a model must not change its answer, so
//! the section is put at the origin, turned to face one way, and rounded to a fine grid.

use std::collections::HashMap;

use crate::base::geometry::{Bounds, Point};

pub struct Frame {
    origin: Point,
    /// −1 where the section is mirrored.
    pub sense: f64,
    grid: f64,
    /// For each axis, the coordinates that were given, by what they were rounded to.
    given: [HashMap<u64, f64>; 2],
}

impl Frame {
    pub fn new(points: &[Point]) -> Self {
        let bounds = Bounds::of(points.iter().copied());
        let middle = 0.5 * (bounds.min[0] + bounds.max[0]);
        let lean: f64 =
            points.iter().map(|at| (at[0] - middle) * (1.0 + (at[1] - bounds.min[1]) / bounds.extent())).sum();
        let mirrored = lean > 100.0 * bounds.tolerance();
        let mut frame = Self {
            origin: [if mirrored { bounds.max[0] } else { bounds.min[0] }, bounds.min[1]],
            sense: if mirrored { -1.0 } else { 1.0 },
            grid: ((1.01 * bounds.extent()).log2().floor() - 28.0).exp2(),
            given: Default::default(),
        };
        for &at in points {
            let inside = frame.inside(at);
            (0..2).for_each(|axis| _ = frame.given[axis].entry(inside[axis].to_bits()).or_insert(at[axis]));
        }
        frame
    }

    pub fn inside(&self, at: Point) -> Point {
        [self.sense * (at[0] - self.origin[0]), at[1] - self.origin[1]]
            .map(|value| (value / self.grid).round() * self.grid + 0.0)
    }

    pub fn outside(&self, at: Point) -> Point {
        [self.origin[0] + self.sense * at[0], self.origin[1] + at[1]]
    }

    /// The same, with corners and level and plumb lines exactly where they were given.
    pub fn restored(&self, at: Point) -> Point {
        let outside = self.outside(at);
        [0, 1].map(|axis| self.given[axis].get(&at[axis].to_bits()).copied().unwrap_or(outside[axis]))
    }
}
