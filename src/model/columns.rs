//! `[columns]`: sand, stone and cement columns, and piles. In the section each row is a wall, or a ring.

use super::diagnostic::Place;
use super::grid::{Grid, Smear};
use super::materials::Material;
use super::reader::Allowed::{AtLeast, Positive};
use super::reader::Table;
use super::section::{Section, material_index};
use super::units::{FORCE, LENGTH, NUMBER};
use crate::geometry::Point;

#[derive(Clone, Debug)]
pub struct Columns {
    pub name: String,
    pub place: Place,
    pub material: usize,
    pub grid: Grid,
    pub diameter: f64,
    pub smear: Smear,
    /// The walls are as thick as a column, and nothing is converted.
    pub full_width: bool,
    /// For the hand calculation: of a pile's cap, what one pile may carry, and the stress on a column over that on the soil.
    pub cap_width: Option<f64>,
    pub capacity: Option<f64>,
    pub stress_concentration: Option<f64>,
}

impl Columns {
    /// The share of the ground that the real columns take.
    pub fn area_ratio(&self) -> f64 {
        (self.diameter / self.grid.influence_diameter()).powi(2)
    }

    pub fn wall_thickness(&self) -> f64 {
        if self.full_width { self.diameter } else { self.area_ratio() * self.grid.spacing }
    }

    pub fn wall_holds(&self, [x, y]: Point) -> bool {
        (self.grid.top - self.grid.depth..self.grid.top).contains(&y)
            && self.grid.off_row(x) < 0.5 * self.wall_thickness()
    }

    pub fn method(&self) -> &'static str {
        if self.full_width { "full-width" } else { "equal-area" }
    }
}

pub fn read(name: &str, table: &Table<'_>, section: &Section, materials: &[Material]) -> Columns {
    let (grid, diameter) = (Grid::read(table, section), table.required("diameter", LENGTH, Positive));
    grid.check_rows(table);
    let columns = Columns {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        material: material_index(table.need("material", "\"stone\""), materials).unwrap_or(0),
        smear: Smear::read(table, &grid, diameter),
        grid,
        diameter,
        cap_width: table.quantity("cap_width", LENGTH, Positive),
        capacity: table.quantity("capacity", FORCE, Positive),
        stress_concentration: table.quantity("stress_concentration", NUMBER, AtLeast(1.0)),
        full_width: table.choice("method", &[("equal-area", false), ("full-width", true)]).unwrap_or(false),
    };
    if columns.cap_width.is_some_and(|width| width >= columns.grid.spacing) {
        table.error(format!("the caps of `{name}` touch"), "make `cap_width` less than the spacing");
    }
    if let Some(method) = table.get("method").filter(|_| columns.full_width) {
        let (real, drawn) = (columns.area_ratio(), diameter / columns.grid.spacing);
        method.warn(format!(
            "full-width walls make `{name}` {:.1} % of the ground, where the real grid is {:.1} %: {:.1} times too much \
             column, so too little settlement and too fast. method = \"equal-area\" keeps the real ratio",
            100.0 * drawn,
            100.0 * real,
            drawn / real
        ));
        table.without_effect(&["smear"], "with method = \"full-width\", which converts nothing");
    }
    columns
}
