//! `[drains]`: vertical drains as they are specified on site.

use std::f64::consts::PI;

use super::diagnostic::Place;
use super::reader::Allowed::{Any, AtLeast, Positive};
use super::reader::Table;
use super::section::Section;
use super::units::{DISCHARGE, LENGTH, NUMBER};
use crate::geometry::Bounds;

/// The most lines or walls that one grid may put into the mesh.
const MOST_LINES: f64 = 2000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrainMethod {
    Zone,
    Lines,
}

pub const DRAIN_METHODS: [(&str, DrainMethod); 2] = [("zone", DrainMethod::Zone), ("lines", DrainMethod::Lines)];

impl DrainMethod {
    /// Whether the drains are lines in the mesh.
    pub fn has_lines(self) -> bool {
        self != Self::Zone
    }
}

/// Where drains stand, in plan and in the section.
#[derive(Clone, Debug)]
pub struct Grid {
    pub triangular: bool,
    pub spacing: f64,
    pub depth: f64,
    pub x: [f64; 2],
    /// The level of the heads; NaN until it is found on the section.
    pub top: f64,
}

impl Grid {
    fn read(table: &Table<'_>, section: &Section) -> Self {
        let pattern = table.need("pattern", "\"square\"");
        let whole =
            section.ground.map_or_else(|| [section.bounds().min[0], section.bounds().max[0]], |ground| ground.x);
        let x = table.get("x").and_then(|field| field.span()).or(section.footprint).unwrap_or(whole);
        if x[0] >= whole[1] || x[1] <= whole[0] {
            let help = format!("keep `x` between {} and {}", whole[0], whole[1]);
            table.error(format!("`{}` lies outside the ground", table.field.path), help);
        }
        Self {
            triangular: pattern.and_then(|p| p.choice(&[("square", false), ("triangular", true)])).unwrap_or(false),
            spacing: table.required("spacing", LENGTH, Positive),
            depth: table.required("depth", LENGTH, Positive),
            x: [x[0].max(whole[0]), x[1].min(whole[1])],
            top: table.quantity("top", LENGTH, Any).or(section.ground.map(|ground| ground.surface)).unwrap_or(f64::NAN),
        }
    }

    /// The plan area that one drain serves.
    pub fn cell_area(&self) -> f64 {
        self.spacing * self.spacing * if self.triangular { 0.75f64.sqrt() } else { 1.0 }
    }

    /// De, the diameter of the circle of that area.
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
            .map(|i| self.x[0] + self.spacing * (f64::from(i) + 0.5))
            .take_while(|&x| x <= self.x[1] + 1e-9 * self.spacing)
    }

    fn check_rows(&self, table: &Table<'_>) {
        let (rows, path) = ((self.x[1] - self.x[0]) / self.spacing, &table.field.path);
        if rows > MOST_LINES {
            table.error(format!("`{path}` has more than {MOST_LINES} rows"), "check the unit of `spacing`");
        } else if rows < 0.5 - 1e-9 {
            table.error(format!("no row of `{path}` fits in its range of x"), "widen `x` to at least half the spacing");
        }
    }
}

#[derive(Clone, Debug)]
pub struct Drains {
    pub name: String,
    pub place: Place,
    pub method: DrainMethod,
    pub grid: Grid,
    pub diameter: f64,
    /// ds / dw.
    pub smear_diameter_ratio: f64,
    /// kh / ks.
    pub smear_permeability_ratio: f64,
    /// Infinite where the drain has no resistance.
    pub discharge_capacity: f64,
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
    let smear = table.table("smear").map_or([1.0; 2], |smear| {
        ["diameter_ratio", "permeability_ratio"].map(|key| smear.required(key, NUMBER, AtLeast(1.0)))
    });
    let drains = Drains {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        method: table.choice("method", &DRAIN_METHODS).unwrap_or(DrainMethod::Zone),
        grid: Grid::read(table, section),
        diameter,
        smear_diameter_ratio: smear[0],
        smear_permeability_ratio: smear[1],
        discharge_capacity: table
            .get("discharge_capacity")
            .and_then(|f| f.unlimited(DISCHARGE, Positive))
            .unwrap_or(f64::INFINITY),
    };
    let path = &table.field.path;
    if diameter >= drains.grid.spacing {
        table.error(
            format!("the drains of `{path}` are wider than their spacing"),
            "sizes are in m: write \"100 mm\" or 0.1",
        );
    } else if diameter * smear[0] > drains.grid.influence_diameter() {
        let help = "lower `smear.diameter_ratio`, which is the smeared diameter over the drain's, or widen the spacing";
        table.error(format!("the smear zones of `{path}` overlap"), help);
    }
    if drains.method.has_lines() {
        drains.grid.check_rows(table);
        if axisymmetric {
            let message = format!("`{path}` uses drain lines, which in axisymmetry would be cylindrical walls");
            table.error(message, "use method = \"zone\"");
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
