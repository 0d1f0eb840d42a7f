//! Reads `[columns]`.

use super::section::material_index;
use crate::input::reader::Table;
use crate::model::{Columns, Grid, Material, Section, Smear};

pub fn read(name: &str, table: &Table<'_>, section: &Section, materials: &[Material]) -> Columns {
    let (grid, diameter) = (Grid::read(table, section), table.quantity("diameter"));
    grid.check_rows(table);
    let columns = Columns {
        name: name.to_owned(),
        place: table.place(),
        material: material_index(table.need("material"), materials).unwrap_or(0),
        smear: Smear::read(table, &grid, diameter),
        grid,
        diameter,
        cap_width: table.optional("cap_width"),
        capacity: table.optional("capacity"),
        stress_concentration: table.optional("stress_concentration"),
        full_width: table.choice("method"),
    };
    if columns.cap_width.is_some_and(|width| width >= columns.grid.spacing) {
        table.error(message!("caps-touch", name));
    }
    if let Some(method) = table.get("method").filter(|_| columns.full_width) {
        let (real, drawn) = (columns.area_ratio(), diameter / columns.grid.spacing);
        let [drawn, real, ratio] = [100.0 * drawn, 100.0 * real, drawn / real].map(|value| format!("{value:.1}"));
        method.warn(message!("full-width-walls", name, drawn, real, ratio));
        table.without_effect(&["smear"], |path| message!("no-effect-with-full-width", path));
    }
    columns
}
