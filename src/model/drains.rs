//! Vertical drains, as they are specified on site.

use super::grid::{Grid, Smear};
use crate::base::diagnostic::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrainMethod {
    Zone,
    Hird,
    IndraratnaRedana,
    Chai,
    Lines,
}

pub const DRAIN_METHODS: [(&str, DrainMethod); 5] = [
    ("zone", DrainMethod::Zone),
    ("hird", DrainMethod::Hird),
    ("indraratna-redana", DrainMethod::IndraratnaRedana),
    ("chai", DrainMethod::Chai),
    ("lines", DrainMethod::Lines),
];

impl DrainMethod {
    /// Whether the drains are lines in the mesh.
    pub fn has_lines(self) -> bool {
        !matches!(self, Self::Zone | Self::Chai)
    }
}

#[derive(Clone, Debug)]
pub struct Drains {
    pub name: String,
    pub place: Place,
    pub method: DrainMethod,
    pub grid: Grid,
    pub diameter: f64,
    pub smear: Smear,
    /// The discharge capacity is infinite if the drain has no well resistance.
    pub discharge_capacity: f64,
    /// Whether a vacuum also acts on the surface between the drains.
    pub membrane: bool,
}

impl Drains {
    /// How far the smear reaches to each side of a line in Indraratna and Redana's plane cell.
    pub fn smear_strip(&self) -> f64 {
        let n = self.grid.influence_diameter() / self.diameter;
        if self.method == DrainMethod::IndraratnaRedana {
            (self.smear.diameter_ratio - 1.0) * 0.5 * self.grid.spacing / n
        } else {
            0.0
        }
    }
}
