//! Reads `[drains]`.

use crate::input::reader::Table;
use crate::model::{DrainMethod, Drains, Grid, Section, Smear};

pub fn read(name: &str, table: &Table<'_>, section: &Section, axisymmetric: bool) -> Drains {
    table.one_of(&["diameter", "thickness"]);
    let diameter = match table.one_of(&["diameter", "width"]) {
        // This is Rixner's equivalent diameter of a band drain.
        Some(("width", _)) => 0.5 * (table.quantity("width") + table.quantity("thickness")),
        Some(_) => table.quantity("diameter"),
        None => {
            table.missing(message!("drain-size-missing", path = table.path()));
            f64::NAN
        }
    };
    let grid = Grid::read(table, section);
    let drains = Drains {
        name: name.to_owned(),
        place: table.place(),
        method: table.choice("method"),
        smear: Smear::read(table, &grid, diameter),
        grid,
        diameter,
        discharge_capacity: table.quantity("discharge_capacity"),
        membrane: !table.has("membrane") || table.flag("membrane"),
    };
    let path = table.path();
    if drains.method == DrainMethod::IndraratnaRedana && drains.grid.influence_diameter() < 3.0 * diameter {
        table.error(message!("drains-too-close", path));
    }
    if drains.method.has_lines() {
        drains.grid.check_rows(table);
        if axisymmetric {
            table.error(message!("drain-lines-in-axisymmetry", path));
        }
    }
    if drains.method == DrainMethod::Lines {
        table.without_effect(&["smear", "discharge_capacity"], |path| message!("no-effect-with-drain-lines", path));
    }
    drains
}
