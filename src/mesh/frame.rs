//! Coordinates for the mesher that are the same wherever a section lies, and whichever way it faces.
//!
//! A Delaunay mesh depends on ties that round-off decides. Moving or mirroring a model must not change its results, so
//! the section is moved to the origin, mirrored to a standard orientation, and rounded to a fine grid.

use std::collections::HashMap;

use crate::base::geometry::{Bounds, Point};

pub struct Frame {
    origin: Point,
    /// It is −1 if the section is mirrored, and 1 if not.
    pub sense: f64,
    grid: f64,
    /// For each axis, a map from a rounded local coordinate to the coordinate that was given.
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
            let local = frame.local(at);
            (0..2).for_each(|axis| _ = frame.given[axis].entry(local[axis].to_bits()).or_insert(at[axis]));
        }
        frame
    }

    /// Converts a point of the model to the mesher's coordinates.
    pub fn local(&self, at: Point) -> Point {
        [self.sense * (at[0] - self.origin[0]), at[1] - self.origin[1]]
            .map(|value| (value / self.grid).round() * self.grid + 0.0)
    }

    /// Converts a point from the mesher's coordinates to those of the model.
    pub fn global(&self, at: Point) -> Point {
        [self.origin[0] + self.sense * at[0], self.origin[1] + at[1]]
    }

    /// Converts a point to the model's coordinates, and puts corners, horizontal lines and vertical lines exactly where
    /// they were given.
    pub fn restored(&self, at: Point) -> Point {
        let global = self.global(at);
        [0, 1].map(|axis| self.given[axis].get(&at[axis].to_bits()).copied().unwrap_or(global[axis]))
    }
}
