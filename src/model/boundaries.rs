//! Supports, drainage boundaries and loads.

use crate::base::diagnostic::Place;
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
    pub place: Place,
    pub target: Target,
    /// Whether x and y are fixed. `None` keeps the default.
    pub fix: Option<[bool; 2]>,
    pub open: Option<bool>,
}

#[derive(Clone, Debug)]
pub struct Load {
    pub name: String,
    pub place: Place,
    pub on: Target,
    pub x: Option<[f64; 2]>,
    /// The value is a settlement, not a pressure.
    pub prescribed: bool,
    pub value: f64,
    pub rigid: bool,
    pub rough: bool,
}

impl Load {
    pub fn dimension(&self) -> Dimension {
        if self.prescribed { LENGTH } else { STRESS }
    }
}
