//! Reads the keys that drains and columns share.

use crate::base::message::old;
use crate::base::units::{LENGTH, NUMBER};
use crate::input::reader::Allowed::{Any, AtLeast, NotNegative, Positive};
use crate::input::reader::Table;
use crate::model::{Grid, Section, Smear};

/// The most lines or walls that one grid may put into the mesh.
const MOST_LINES: f64 = 2000.0;

impl Smear {
    /// Also checks that something of this `diameter`, with its smear, fits the grid.
    pub fn read(table: &Table<'_>, grid: &Grid, diameter: f64) -> Self {
        let [diameter_ratio, permeability_ratio] = table.table("smear").map_or([1.0; 2], |smear| {
            ["diameter_ratio", "permeability_ratio"].map(|key| smear.required(key, NUMBER, AtLeast(1.0)))
        });
        let path = &table.field.path;
        if diameter >= grid.spacing {
            table.error(old(format!("`{path}` is wider than its spacing"), "sizes are in m: write \"100 mm\" or 0.1"));
        } else if diameter * diameter_ratio > grid.influence_diameter() {
            let help =
                "lower `smear.diameter_ratio`, which is the smeared diameter over the drain's, or widen the spacing";
            table.error(old(format!("the smear zones of `{path}` overlap"), help));
        }
        Self { diameter_ratio, permeability_ratio }
    }
}

impl Grid {
    pub fn read(table: &Table<'_>, section: &Section) -> Self {
        let pattern = table.need("pattern", "\"square\"");
        let whole =
            section.ground.map_or_else(|| [section.bounds().min[0], section.bounds().max[0]], |ground| ground.x);
        let x = table.get("x").and_then(|field| field.span()).or(section.footprint).unwrap_or(whole);
        if x[0] >= whole[1] || x[1] <= whole[0] {
            let help = format!("keep `x` between {} and {}", whole[0], whole[1]);
            table.error(old(format!("`{}` lies outside the ground", table.field.path), help));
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

    pub fn check_rows(&self, table: &Table<'_>) {
        let (rows, path) = ((self.x[1] - self.x[0]) / self.spacing, &table.field.path);
        if rows > MOST_LINES {
            table.error(old(format!("`{path}` has more than {MOST_LINES} rows"), "check the unit of `spacing`"));
        } else if self.first_row > self.x[1] + 1e-9 * self.spacing {
            table.error(old(
                format!("no row of `{path}` fits in its range of x"),
                "widen `x` to at least half the spacing",
            ));
        }
    }
}
