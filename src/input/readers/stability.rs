//! Reads `[geogrids]` and `[safety]`.

use crate::base::message::old;
use crate::base::units::{LENGTH, LINE_FORCE};
use crate::input::reader::Allowed::{NotNegative, Positive};
use crate::input::reader::Table;
use crate::model::{Geogrid, SafetyOptions};

pub fn read_geogrid(name: &str, table: &Table<'_>) -> Geogrid {
    let ends =
        ["from", "to"].map(|key| table.need(key, "[0, 0]").and_then(|field| field.point()).unwrap_or([f64::NAN; 2]));
    if ends[0] == ends[1] {
        table.error(old(format!("`{}` has no length", table.field.path), "make `from` and `to` its two ends"));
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

pub fn read_safety(table: &Table<'_>) -> SafetyOptions {
    SafetyOptions {
        davis: table.choice("flow", &[("associated", false), ("davis", true)]).unwrap_or(false),
        min_depth: table.quantity("min_depth", LENGTH, NotNegative).unwrap_or(0.0),
    }
}
