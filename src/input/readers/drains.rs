//! Reads `[drains]`.

use crate::base::message::old;
use crate::base::units::{DISCHARGE, LENGTH};
use crate::input::reader::Allowed::Positive;
use crate::input::reader::Table;
use crate::model::{DRAIN_METHODS, DrainMethod, Drains, Grid, Section, Smear};

pub fn read(name: &str, table: &Table<'_>, section: &Section, axisymmetric: bool) -> Drains {
    let size = |key| table.required(key, LENGTH, Positive);
    table.one_of(&["diameter", "thickness"]);
    let diameter = match table.one_of(&["diameter", "width"]) {
        // Rixner's equivalent diameter of a band.
        Some(("width", _)) => 0.5 * (size("width") + size("thickness")),
        Some(_) => size("diameter"),
        None => {
            table.missing("`diameter`, or `width` and `thickness`", "add the size of one drain, in m");
            f64::NAN
        }
    };
    let grid = Grid::read(table, section);
    let drains = Drains {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        method: table.choice("method", &DRAIN_METHODS).unwrap_or(DrainMethod::Zone),
        smear: Smear::read(table, &grid, diameter),
        grid,
        diameter,
        discharge_capacity: table
            .get("discharge_capacity")
            .and_then(|f| f.unlimited(DISCHARGE, Positive))
            .unwrap_or(f64::INFINITY),
    };
    let path = &table.field.path;
    if drains.method == DrainMethod::IndraratnaRedana && drains.grid.influence_diameter() < 3.0 * diameter {
        let message = format!(
            "the drains of `{path}` are too close for Indraratna and Redana's formula, which needs De / dw of 3"
        );
        table.error(old(message, "use method = \"zone\" or \"hird\""));
    }
    if drains.method.has_lines() {
        drains.grid.check_rows(table);
        if axisymmetric {
            let message = format!("`{path}` uses drain lines, which in axisymmetry would be cylindrical walls");
            table.error(old(message, "use method = \"zone\" or \"chai\""));
        }
    }
    if drains.method == DrainMethod::Lines {
        table.without_effect(
            &["smear", "discharge_capacity"],
            "with method = \"lines\", which converts nothing; \"zone\" uses it",
        );
    }
    drains
}
