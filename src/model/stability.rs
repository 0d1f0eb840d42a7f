//! Geogrids, and the options of the safety factors.

use crate::base::diagnostic::Place;
use crate::base::geometry::Point;

#[derive(Clone, Debug)]
pub struct Geogrid {
    pub name: String,
    pub place: Place,
    pub ends: [Point; 2],
    /// EA and the largest tension, in kN/m. The strength may be infinite.
    pub stiffness: f64,
    pub strength: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SafetyOptions {
    /// Strength is lowered by Davis's rule where ψ < φ.
    pub davis: bool,
    /// Slides that stay within this depth of the surface are passed over.
    pub min_depth: f64,
}
