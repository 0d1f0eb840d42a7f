//! `[drains]`: vertical drains as they are specified on site.

use super::diagnostic::Place;
use super::grid::{Grid, Smear};
use super::reader::Allowed::Positive;
use super::reader::Table;
use super::section::Section;
use super::units::{DISCHARGE, LENGTH};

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
    /// Infinite where the drain has no resistance.
    pub discharge_capacity: f64,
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
        table.error(message, "use method = \"zone\" or \"hird\"");
    }
    if drains.method.has_lines() {
        drains.grid.check_rows(table);
        if axisymmetric {
            let message = format!("`{path}` uses drain lines, which in axisymmetry would be cylindrical walls");
            table.error(message, "use method = \"zone\" or \"chai\"");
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
