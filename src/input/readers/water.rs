//! Reads `[water]`, and the changes that stages make to it.

use std::collections::BTreeMap;

use crate::base::geometry::Point;
use crate::base::polyline::Polyline;
use crate::input::document::Value;
use crate::input::reader::{Field, Table, lookup};
use crate::model::{Head, Model, Section, Water, WaterConditions};

pub fn read(table: &Table<'_>) -> Water {
    Water { place: table.place(), gamma: table.quantity("gamma"), seepage: table.choice("method") }
}

/// Reads the conditions at the start. `boundary_heads` are those of `[boundaries]`.
pub fn read_conditions(
    table: &Table<'_>,
    section: &Section,
    boundary_heads: BTreeMap<usize, Polyline>,
) -> WaterConditions {
    let head = |(name, field): (&str, Field<'_>)| {
        let names = section.areas.iter().map(|area| area.name.as_str());
        Some((lookup(name, &field.node.key_place, message!("noun-region"), names, field.log)?, read_head(&field)?))
    };
    WaterConditions {
        level: table.get("level").and_then(|field| read_line(&field)),
        heads: table.named("heads").into_iter().filter_map(head).collect(),
        boundary_heads,
    }
}

/// Applies the `water_level` and the `heads` of a stage.
pub fn read_changes(table: &Table<'_>, model: &Model, conditions: &mut WaterConditions) {
    if let Some(level) = table.get("water_level").and_then(|field| read_line(&field)) {
        conditions.level = Some(level);
    }
    let (areas, boundaries): (_, Vec<usize>) =
        (&model.section.areas, conditions.boundary_heads.keys().copied().collect());
    let names =
        areas.iter().map(|area| &*area.name).chain(boundaries.iter().map(|&index| &*model.boundaries[index].name));
    for (name, field) in table.named("heads") {
        let found = lookup(name, &field.node.key_place, message!("noun-region-or-head"), names.clone(), field.log);
        let (Some(index), Some(head)) = (found, read_head(&field)) else { continue };
        match (index.checked_sub(areas.len()), head) {
            (None, head) => drop(conditions.heads.insert(index, head)),
            (Some(index), Head::Line(line)) => drop(conditions.boundary_heads.insert(boundaries[index], line)),
            (Some(_), Head::Interpolated) => field.error(message!("boundary-head-interpolated", name)),
        }
    }
}

fn read_head(field: &Field<'_>) -> Option<Head> {
    match &field.node.value {
        Value::Text(text) if !text.contains(|letter: char| letter.is_ascii_digit()) => {
            field.choice::<()>().map(|()| Head::Interpolated)
        }
        _ => read_line(field).map(Head::Line),
    }
}

/// Reads one level, or the points of a line.
pub fn read_line(field: &Field<'_>) -> Option<Polyline> {
    if !field.is_list() {
        return field.quantity().map(Polyline::level);
    }
    let (fields, path) = (field.list(), &field.path);
    let points: Vec<Option<Point>> = fields.iter().map(Field::pair).collect();
    let points: Vec<Point> = points.into_iter().collect::<Option<_>>()?;
    if let Some(index) = points.windows(2).position(|pair| pair[1][0] < pair[0][0]) {
        fields[index + 1].error(message!(
            "line-runs-backwards",
            path,
            x = points[index + 1][0],
            before = points[index][0]
        ));
    } else if let Some(index) = points.windows(3).position(|three| three[0][0] == three[2][0]) {
        fields[index + 2].error(message!("line-has-three-levels", path, x = points[index][0]));
    } else if points.len() < 2 {
        field.error(message!("line-too-short", path));
    } else {
        let line = Polyline::new(points);
        return Some(if line.is_level() { Polyline::level(line.at(0.0)) } else { line });
    }
    None
}
