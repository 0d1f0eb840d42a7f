//! Reads `[columns]`.

use super::section::material_index;
use crate::base::message::{old, old_text};
use crate::base::units::{FORCE, LENGTH, NUMBER};
use crate::input::reader::Allowed::{AtLeast, Positive};
use crate::input::reader::Table;
use crate::model::{Columns, Grid, Material, Section, Smear};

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
        table.error(old(format!("the caps of `{name}` touch"), "make `cap_width` less than the spacing"));
    }
    if let Some(method) = table.get("method").filter(|_| columns.full_width) {
        let (real, drawn) = (columns.area_ratio(), diameter / columns.grid.spacing);
        method.warn( old_text(format!(
            "full-width walls make `{name}` {:.1} % of the ground, where the real grid is {:.1} %: {:.1} times too much \
             column, so too little settlement and too fast. method = \"equal-area\" keeps the real ratio",
            100.0 * drawn,
            100.0 * real,
            drawn / real
        )));
        table.without_effect(&["smear"], "with method = \"full-width\", which converts nothing");
    }
    columns
}
