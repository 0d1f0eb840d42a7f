//! `[geogrids]` and `[safety]`.

use super::diagnostic::Place;
use super::reader::Allowed::{NotNegative, Positive};
use super::reader::Table;
use super::units::{LENGTH, LINE_FORCE};
use crate::geometry::Point;

#[derive(Clone, Debug)]
pub struct Geogrid {
    pub name: String,
    pub place: Place,
    pub ends: [Point; 2],
    /// EA and the largest tension, in kN/m. The strength may be infinite.
    pub stiffness: f64,
    pub strength: f64,
}

pub fn read_geogrid(name: &str, table: &Table<'_>) -> Geogrid {
    let ends =
        ["from", "to"].map(|key| table.need(key, "[0, 0]").and_then(|field| field.point()).unwrap_or([f64::NAN; 2]));
    if ends[0] == ends[1] {
        table.error(format!("`{}` has no length", table.field.path), "make `from` and `to` its two ends");
    }
    let strength =
        table.need("strength", "200, or inf for none").and_then(|field| field.unlimited(LINE_FORCE, Positive));
    Geogrid {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        ends,
        stiffness: table.required("stiffness", LINE_FORCE, Positive),
        strength: strength.unwrap_or(f64::INFINITY),
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SafetyOptions {
    /// Strength is lowered by Davis's rule where ψ < φ.
    pub davis: bool,
    /// Slides that stay within this depth of the surface are passed over.
    pub min_depth: f64,
}

pub fn read_safety(table: &Table<'_>) -> SafetyOptions {
    SafetyOptions {
        davis: table.choice("flow", &[("associated", false), ("davis", true)]).unwrap_or(false),
        min_depth: table.quantity("min_depth", LENGTH, NotNegative).unwrap_or(0.0),
    }
}
