//! Reads `[boundaries]` and `[loads]`.

use crate::base::message::old;
use crate::base::units::NUMBER;
use crate::input::reader::Allowed::{Any, AtLeast};
use crate::input::reader::{Table, lookup};
use crate::model::boundaries::SIDES;
use crate::model::{Boundary, Load, Section, Side, Target};

/// Every name that a boundary can go by. The first of a name counts.
fn targets(section: &Section) -> Vec<(&str, Target)> {
    let curves = section.curves().iter().enumerate().map(|(i, name)| (name.as_str(), Target::Curve(i)));
    let areas = section.areas.iter().enumerate().map(|(i, area)| (area.name.as_str(), Target::Region(i)));
    curves.chain(SIDES.iter().map(|&(name, side)| (name, Target::Side(side)))).chain(areas).collect()
}

pub fn read_boundaries(root: &Table<'_>, section: &Section) -> Vec<Boundary> {
    let fixes = [("x", [true, false]), ("y", [false, true]), ("xy", [true, true]), ("none", [false, false])];
    let targets = targets(section);
    let mut boundaries = Vec::new();
    for (name, field) in root.named("boundaries") {
        let place = field.node.key_place.clone();
        let found = lookup(name, &place, "boundary or region", targets.iter().map(|target| target.0), field.log);
        let Some(table) = field.table() else { continue };
        let (fix, open) = (table.choice("fix", &fixes), table.choice("flow", &[("open", true), ("closed", false)]));
        let Some(target) = found.map(|index| targets[index].1) else { continue };
        if let (Target::Region(_), Some(flow)) = (target, table.get("flow")) {
            let help = "to drain a whole region, give it a material with drainage = \"drained\"";
            flow.error(old(format!("`{name}` is a region, which takes only `fix`"), help));
        }
        boundaries.push(Boundary { place, target, fix, open });
    }
    // A later one overrides an earlier one, and a physical curve wins over a built-in side.
    boundaries.sort_by_key(|boundary| matches!(boundary.target, Target::Curve(_)));
    boundaries
}

pub fn read_load(name: &str, table: &Table<'_>, section: &Section) -> Load {
    let mut edges = targets(section);
    edges.retain(|(_, target)| !matches!(target, Target::Region(_)));
    let on = table.need("on", "\"top\"").and_then(|field| {
        let named = |word: &str| edges.iter().find(|edge| edge.0.eq_ignore_ascii_case(word)).map(|edge| edge.1);
        let word = field.text()?;
        let exact = edges.iter().find(|edge| edge.0 == word).map(|edge| edge.1);
        exact
            .or_else(|| named(word))
            .or_else(|| Some(edges[field.reference("boundary", edges.iter().map(|edge| edge.0))?].1))
    });
    let amount = table.one_of(&["pressure", "settlement", "trucks"]);
    if amount.is_none() {
        table.missing("`pressure` or `settlement`", "add a pressure in kPa, or a settlement in m");
    }
    let mut load = Load {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        on: on.unwrap_or(Target::Side(Side::Top)),
        x: table.get("x").and_then(|field| field.span()),
        prescribed: matches!(amount, Some(("settlement", _))),
        value: 0.0,
        rigid: table.flag("rigid"),
        rough: table.flag("rough"),
    };
    load.value = match amount {
        // Lorries of 30 t side by side, spread as 22TCN 262-2000 does it.
        Some(("trucks", field)) => {
            field.quantity(NUMBER, AtLeast(1.0)).map(|n| n * 30.0 * 9.80665 / (6.6 * (1.8 * n + 1.3 * (n - 1.0) + 0.6)))
        }
        other => other.and_then(|(_, field)| field.quantity(load.dimension(), Any)),
    }
    .unwrap_or(0.0);
    if (load.prescribed || load.rigid) && matches!(load.on, Target::Side(Side::Left | Side::Right)) {
        let message = format!("`{name}` is on a plumb edge, which cannot be kept level or made to settle");
        table.error(old(message, "give it a `pressure` without `rigid`, or move it to the top"));
    }
    load
}
