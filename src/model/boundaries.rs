//! Supports, drainage boundaries and loads.

use crate::base::diagnostic::Place;
use crate::base::geometry::mix;
use crate::base::units::{Dimension, LENGTH, STRESS};

/// The built-in parts of the outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Base,
    Top,
}

pub const SIDES: [(&str, Side); 4] =
    [("left", Side::Left), ("right", Side::Right), ("base", Side::Base), ("top", Side::Top)];

impl Side {
    pub fn default_fix(self) -> [bool; 2] {
        match self {
            Self::Left | Self::Right => [true, false],
            Self::Base => [true, true],
            Self::Top => [false, false],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Side(Side),
    /// A physical curve.
    Curve(usize),
    /// One of the section's areas.
    Region(usize),
}

#[derive(Clone, Debug)]
pub struct Boundary {
    pub name: String,
    pub place: Place,
    pub target: Target,
    /// Whether x and y are fixed. `None` keeps the default.
    pub fix: Option<[bool; 2]>,
    pub open: Option<bool>,
    /// Whether `open` also holds where fill covers the original ground.
    pub under_fill: bool,
}

#[derive(Clone, Debug)]
pub struct Load {
    pub name: String,
    pub place: Place,
    pub on: Target,
    pub x: Option<[f64; 2]>,
    /// The value is a settlement, not a pressure.
    pub prescribed: bool,
    /// The settlement, or the mean pressure.
    pub value: f64,
    /// The pressure at the left and right ends of `x`, as multiples of the mean.
    pub ends: [f64; 2],
    /// The load counts in the safety factors alone, so it is absent from each stage's own configuration.
    pub transient: bool,
    pub rigid: bool,
    pub rough: bool,
}

impl Load {
    /// The pressure at `x` as a multiple of the mean pressure.
    pub fn scale_at(&self, x: f64) -> f64 {
        self.x.map_or(1.0, |[left, right]| mix(self.ends[0], self.ends[1], (x - left) / (right - left)))
    }

    pub fn dimension(&self) -> Dimension {
        if self.prescribed { LENGTH } else { STRESS }
    }
}
