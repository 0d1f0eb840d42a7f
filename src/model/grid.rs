//! What drains and columns have in common: their grid in plan, and the smear zone round each.

use std::f64::consts::PI;

use crate::base::geometry::Bounds;

/// Where drains or columns stand, in plan and in the section.
#[derive(Clone, Debug)]
pub struct Grid {
    pub triangular: bool,
    pub spacing: f64,
    pub depth: f64,
    pub x: [f64; 2],
    /// The level of the heads. It is NaN until it has been found from the section.
    pub top: f64,
    pub cost_per_metre: f64,
    /// The x of the leftmost row.
    pub first_row: f64,
}

impl Grid {
    /// The plan area that one drain serves.
    pub fn cell_area(&self) -> f64 {
        self.spacing * self.spacing * if self.triangular { 0.75f64.sqrt() } else { 1.0 }
    }

    /// De, the diameter of a circle with the area that one drain serves.
    pub fn influence_diameter(&self) -> f64 {
        (4.0 * self.cell_area() / PI).sqrt()
    }

    /// The treated part of the section.
    pub fn zone(&self) -> Bounds {
        Bounds { min: [self.x[0], self.top - self.depth], max: [self.x[1], self.top] }
    }

    /// The x of each row.
    pub fn rows(&self) -> impl Iterator<Item = f64> + '_ {
        (0..)
            .map(|i| self.first_row + self.spacing * f64::from(i))
            .take_while(|&x| x <= self.x[1] + 1e-9 * self.spacing)
    }

    /// How far `x` lies from the nearest row.
    pub fn off_row(&self, x: f64) -> f64 {
        let last = ((self.x[1] - self.first_row) / self.spacing + 1e-9).floor().max(0.0);
        let row = ((x - self.first_row) / self.spacing).round().max(0.0).min(last);
        (x - self.first_row - self.spacing * row).abs()
    }
}

/// The soil that installation has remoulded.
#[derive(Clone, Copy, Debug)]
pub struct Smear {
    /// ds / dw.
    pub diameter_ratio: f64,
    /// kh / ks.
    pub permeability_ratio: f64,
}
