//! Reads `[boundaries]` and `[loads]`.

use std::collections::BTreeMap;

use super::water::read_line;
use crate::base::polyline::Polyline;
use crate::input::reader::{Field, Table, lookup};
use crate::model::boundaries::SIDES;
use crate::model::{Boundary, Load, Section, Side, Target};

/// Every name that a boundary can have. If a name is listed twice, the first one counts.
fn targets(section: &Section) -> Vec<(&str, Target)> {
    let curves = section.curves().iter().enumerate().map(|(i, name)| (name.as_str(), Target::Curve(i)));
    let areas = section.areas.iter().enumerate().map(|(i, area)| (area.name.as_str(), Target::Region(i)));
    curves.chain(SIDES.iter().map(|&(name, side)| (name, Target::Side(side)))).chain(areas).collect()
}

/// Returns the boundaries, and the heads of those that have one.
pub fn read_boundaries(
    root: &Table<'_>,
    section: &Section,
    seepage: bool,
) -> (Vec<Boundary>, BTreeMap<usize, Polyline>) {
    let targets = targets(section);
    let mut boundaries = Vec::new();
    for (name, field) in root.named("boundaries") {
        let place = field.node.key_place.clone();
        let found =
            lookup(name, &place, message!("noun-boundary-or-region"), targets.iter().map(|target| target.0), field.log);
        let Some(table) = field.table() else { continue };
        let (fix, open, under_fill) =
            (table.optional_choice("fix"), table.optional_choice("flow"), table.flag("under_fill"));
        let head = table.get("head").and_then(|field| read_line(&field));
        let Some(target) = found.map(|index| targets[index].1) else { continue };
        let on_region = matches!(target, Target::Region(_));
        if let Some(flow) = table.get("flow").filter(|_| on_region) {
            flow.error(message!("flow-on-region", name));
        }
        match table.get("head") {
            Some(field) if on_region => field.error(message!("boundary-head-on-region", name)),
            Some(field) if !seepage => field.error(message!("boundary-head-without-seepage", name)),
            Some(field) if open == Some(false) => field.error(message!("boundary-head-on-closed-edge", name)),
            _ => {}
        }
        if let Some(field) =
            table.get("under_fill").filter(|_| under_fill && (target != Target::Side(Side::Top) || open != Some(false)))
        {
            field.error(message!("under-fill-needs-closed-top"));
        }
        let open = open.or(head.as_ref().map(|_| true));
        boundaries.push((Boundary { name: name.to_owned(), place, target, fix, open, under_fill }, head));
    }
    // A later boundary overrides an earlier one, so physical curves go last to win over the built-in sides.
    boundaries.sort_by_key(|(boundary, _)| matches!(boundary.target, Target::Curve(_)));
    let (boundaries, heads): (Vec<_>, Vec<_>) = boundaries.into_iter().unzip();
    (boundaries, heads.into_iter().enumerate().filter_map(|(index, head)| Some((index, head?))).collect())
}

pub fn read_load(name: &str, table: &Table<'_>, section: &Section) -> Load {
    let mut edges = targets(section);
    edges.retain(|(_, target)| !matches!(target, Target::Region(_)));
    let on = table.need("on").and_then(|field| {
        let named = |word: &str| edges.iter().find(|edge| edge.0.eq_ignore_ascii_case(word)).map(|edge| edge.1);
        let word = field.text()?;
        let exact = edges.iter().find(|edge| edge.0 == word).map(|edge| edge.1);
        exact
            .or_else(|| named(word))
            .or_else(|| Some(edges[field.reference(message!("noun-boundary"), edges.iter().map(|edge| edge.0))?].1))
    });
    let amount = table.one_of(&["pressure", "settlement", "trucks"]);
    if amount.is_none() {
        table.missing(message!("load-value-missing", path = table.path()));
    }
    let mut load = Load {
        name: name.to_owned(),
        place: table.place(),
        on: on.unwrap_or(Target::Side(Side::Top)),
        x: table.get("x").and_then(|field| field.pair()),
        prescribed: matches!(amount, Some(("settlement", _))),
        value: 0.0,
        ends: [1.0; 2],
        transient: table.flag("transient"),
        rigid: table.flag("rigid"),
        rough: table.flag("rough"),
    };
    load.value = match amount {
        // The pressure of n lorries of 30 t side by side, spread as in 22TCN 262-2000.
        Some(("trucks", field)) => {
            field.quantity().map(|n| n * 30.0 * 9.80665 / (6.6 * (1.8 * n + 1.3 * (n - 1.0) + 0.6)))
        }
        Some(("pressure", field)) if field.is_list() => read_varying_pressure(&field, table, &mut load),
        other => other.and_then(|(_, field)| field.quantity()),
    }
    .unwrap_or(0.0);
    if (load.prescribed || load.rigid) && matches!(load.on, Target::Side(Side::Left | Side::Right)) {
        table.error(message!("rigid-load-on-side", name));
    }
    if !section.fills.is_empty() && load.on == Target::Side(Side::Top) && !table.has("x") {
        if load.transient {
            table.error(message!("traffic-without-range", name));
        } else if table.has("trucks") {
            table.field.log.warn(&table.place(), message!("trucks-without-range", name));
        }
    }
    if load.transient && (load.prescribed || load.rigid || load.rough) {
        table.error(message!("transient-footing", name));
    }
    load
}

/// Reads the pressures at the two ends of a load, and returns their mean.
fn read_varying_pressure(field: &Field<'_>, table: &Table<'_>, load: &mut Load) -> Option<f64> {
    let ends: Vec<f64> = field.list().iter().map(Field::quantity).collect::<Option<_>>()?;
    match ends[..] {
        [_, _] if !table.has("x") => field.error(message!("varying-load-without-range", name = load.name)),
        [left, right] if left * right >= 0.0 && left + right != 0.0 => {
            let mean = 0.5 * (left + right);
            load.ends = [left / mean, right / mean];
            return Some(mean);
        }
        _ => field.error(message!("not-two-pressures", path = field.path)),
    }
    None
}
