//! What drains and columns have in common: their grid in plan, and the smear round each.

use std::f64::consts::PI;

use super::reader::Allowed::{Any, AtLeast, NotNegative, Positive};
use super::reader::Table;
use super::section::Section;
use super::units::{LENGTH, NUMBER};
use crate::geometry::Bounds;

/// The most lines or walls that one grid may put into the mesh.
const MOST_LINES: f64 = 2000.0;

/// Where drains or columns stand, in plan and in the section.
#[derive(Clone, Debug)]
pub struct Grid {
    pub triangular: bool,
    pub spacing: f64,
    pub depth: f64,
    pub x: [f64; 2],
    /// The level of the heads; NaN until it is found on the section.
    pub top: f64,
    pub cost_per_metre: f64,
    /// The x of the leftmost row.
    first_row: f64,
}

impl Grid {
    pub fn read(table: &Table<'_>, section: &Section) -> Self {
        let pattern = table.need("pattern", "\"square\"");
        let whole =
            section.ground.map_or_else(|| [section.bounds().min[0], section.bounds().max[0]], |ground| ground.x);
        let x = table.get("x").and_then(|field| field.span()).or(section.footprint).unwrap_or(whole);
        if x[0] >= whole[1] || x[1] <= whole[0] {
            let help = format!("keep `x` between {} and {}", whole[0], whole[1]);
            table.error(format!("`{}` lies outside the ground", table.field.path), help);
        }
        let (spacing, x) = (table.required("spacing", LENGTH, Positive), [x[0].max(whole[0]), x[1].min(whole[1])]);
        // By default the rows stand to either side of the fill's centre, so that a half model has those of the whole.
        let centred = table.get("x").is_none() && (section.footprint.is_some() || whole[1] == 0.0);
        let first_row =
            if centred { spacing * ((x[0] / spacing - 0.5 - 1e-9).ceil() + 0.5) } else { x[0] + 0.5 * spacing };
        Self {
            first_row,
            triangular: pattern.and_then(|p| p.choice(&[("square", false), ("triangular", true)])).unwrap_or(false),
            cost_per_metre: table.quantity("cost_per_metre", NUMBER, NotNegative).unwrap_or(1.0),
            spacing,
            depth: table.required("depth", LENGTH, Positive),
            x,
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
            .map(|i| self.first_row + self.spacing * f64::from(i))
            .take_while(|&x| x <= self.x[1] + 1e-9 * self.spacing)
    }

    /// How far `x` lies from the nearest row.
    pub fn off_row(&self, x: f64) -> f64 {
        let last = ((self.x[1] - self.first_row) / self.spacing + 1e-9).floor().max(0.0);
        let row = ((x - self.first_row) / self.spacing).round().max(0.0).min(last);
        (x - self.first_row - self.spacing * row).abs()
    }

    pub fn check_rows(&self, table: &Table<'_>) {
        let (rows, path) = ((self.x[1] - self.x[0]) / self.spacing, &table.field.path);
        if rows > MOST_LINES {
            table.error(format!("`{path}` has more than {MOST_LINES} rows"), "check the unit of `spacing`");
        } else if self.first_row > self.x[1] + 1e-9 * self.spacing {
            table.error(format!("no row of `{path}` fits in its range of x"), "widen `x` to at least half the spacing");
        }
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

impl Smear {
    /// Also checks that something of this `diameter`, with its smear, fits the grid.
    pub fn read(table: &Table<'_>, grid: &Grid, diameter: f64) -> Self {
        let [diameter_ratio, permeability_ratio] = table.table("smear").map_or([1.0; 2], |smear| {
            ["diameter_ratio", "permeability_ratio"].map(|key| smear.required(key, NUMBER, AtLeast(1.0)))
        });
        let path = &table.field.path;
        if diameter >= grid.spacing {
            table.error(format!("`{path}` is wider than its spacing"), "sizes are in m: write \"100 mm\" or 0.1");
        } else if diameter * diameter_ratio > grid.influence_diameter() {
            let help =
                "lower `smear.diameter_ratio`, which is the smeared diameter over the drain's, or widen the spacing";
            table.error(format!("the smear zones of `{path}` overlap"), help);
        }
        Self { diameter_ratio, permeability_ratio }
    }
}
