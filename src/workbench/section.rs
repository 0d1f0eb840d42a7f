//! The section of a model as lines to draw, with what is present in each stage. It needs no mesh, so it is quick.

use serde_json::{Value, json};

use crate::base::geometry::{self, Bounds, Point};
use crate::input::outline::Outline;
use crate::model::boundaries::SIDES;
use crate::model::{Grid, Head, Load, Model, Side, Stage, StageConfiguration, StageKind, Target};
use crate::report::html::section::{SOILS, outlines, water_line};

/// The most rows of drains or columns that are drawn in one set.
const MOST_ROWS: usize = 2000;

/// The two ends of each row of a grid.
pub fn rows(grid: &Grid, bounds: Bounds) -> Vec<[Point; 2]> {
    let inside = grid.rows().take(MOST_ROWS).filter(|x| (bounds.min[0]..=bounds.max[0]).contains(x));
    inside.map(|x| [[x, grid.head(x)], [x, grid.tip(x).max(bounds.min[1])]]).collect()
}

/// The pieces of the outline on which a load stands in some configuration. Each has the soil on its left.
pub fn loaded_pieces(model: &Model, load: &Load, configuration: &StageConfiguration) -> Vec<[Point; 2]> {
    const PIECES: u32 = 48;
    let (section, bounds) = (&model.section, model.section.bounds());
    let [left, right] = load.x.unwrap_or([bounds.min[0], bounds.max[0]]).map(|x| x.clamp(bounds.min[0], bounds.max[0]));
    let [lower_left, lower_right, upper_right, upper_left] = bounds.corners();
    match (load.on, &section.drawing) {
        (Target::Curve(curve), Some(drawing)) => {
            let faces = drawing.mesh.curves[curve].iter().filter_map(|&edge| drawing.mesh.edges[edge].views().next());
            let pieces = faces.map(|(face, _)| drawing.mesh.face_ends(face));
            pieces.filter(|[a, b]| (left..=right).contains(&(0.5 * (a[0] + b[0])))).collect()
        }
        (Target::Side(Side::Left), _) => vec![[upper_left, lower_left]],
        (Target::Side(Side::Right), _) => vec![[lower_right, upper_right]],
        (Target::Side(Side::Base), _) => vec![[[left, bounds.min[1]], [right, bounds.min[1]]]],
        _ => {
            let rim = section.rim(&configuration.regions);
            let on_top = |piece: u32| {
                let x = geometry::mix(right, left, f64::from(piece) / f64::from(PIECES));
                let inside =
                    x.clamp(left + bounds.tolerance(), right.max(left + 2.0 * bounds.tolerance()) - bounds.tolerance());
                Some([x, rim.iter().filter_map(|&side| geometry::height_at(side, inside)).reduce(f64::max)?])
            };
            let points: Vec<Point> = (0..=PIECES).filter_map(on_top).collect();
            points.windows(2).map(|pair| [pair[0], pair[1]]).collect()
        }
    }
}

/// The configuration that is drawn at the start, and after each stage. A load stays where it was put on, unless it is
/// transient.
fn stages(model: &Model, bounds: Bounds) -> Vec<Value> {
    let mut pieces = vec![Vec::new(); model.loads.len()];
    let describe = |stage: Option<&Stage>| {
        let now = stage.map_or(&model.start, Stage::loaded_configuration);
        let load = |((load, value), pieces): ((&Load, &Option<f64>), &mut Vec<[Point; 2]>)| {
            if value.is_none() || load.transient {
                pieces.clear();
            }
            if value.is_some() && pieces.is_empty() {
                *pieces = loaded_pieces(model, load, now);
            }
            value.map(|value| json!({ "value": value, "pieces": pieces }))
        };
        let head = |(&area, head): (&usize, &Head)| {
            let Head::Line(line) = head else { return None };
            let mut alone = now.clone();
            alone.water.level = Some(line.clone());
            Some(json!({ "name": model.section.areas[area].name, "line": water_line(&alone, bounds)? }))
        };
        let materials = now.regions.iter().zip(&now.materials).map(|(present, material)| present.then_some(material));
        json!({
            "name": stage.map(|stage| &stage.name),
            "duration": stage.map_or(0.0, |stage| stage.duration),
            "waits": stage.is_some_and(|stage| stage.until.is_some() || stage.next_safety.is_some()),
            "drained": stage.is_some_and(|stage| stage.kind == StageKind::Drained),
            "safety": stage.is_some_and(|stage| stage.safety),
            "regions": materials.collect::<Vec<_>>(),
            "drains": now.drains,
            "vacuum": now.vacuum,
            "columns": now.columns,
            "geogrids": now.geogrids,
            "loads": model.loads.iter().zip(&now.loads).zip(&mut pieces).map(load).collect::<Vec<_>>(),
            "water": water_line(now, bounds),
            "heads": now.water.heads.iter().filter_map(head).collect::<Vec<_>>(),
        })
    };
    std::iter::once(None).chain(model.stages.iter().map(Some)).map(describe).collect()
}

/// Each thing has the path of its table in the model file.
pub fn drawing(model: &Model, outline: &Outline<'_>) -> Value {
    let (section, bounds) = (&model.section, model.section.bounds());
    let mut drawn =
        section.drawing.as_ref().map(|drawing| outlines(&drawing.mesh, |cell| Some(drawing.mesh.regions[cell])));
    let regions = section.regions.iter().enumerate().map(|(index, region)| {
        let lines = drawn.as_mut().and_then(|drawn| drawn.remove(&index)).unwrap_or_else(|| vec![region.outline.clone()]);
        json!({ "name": region.name, "path": outline.path_at(&region.place), "lines": lines, "material": region.material })
    });
    let materials = model.materials.iter().zip(SOILS.iter().cycle());
    let boreholes = section.ground.iter().flat_map(|ground| {
        ground
            .boreholes
            .iter()
            .map(|it| json!({ "name": it.name, "ends": [[it.x, ground.surface.at(it.x)], [it.x, bounds.min[1]]] }))
    });
    let sides = SIDES.iter().map(|side| side.0);
    json!({
        "bounds": [bounds.min, bounds.max],
        "axis": bounds.min[0] == 0.0,
        "surface": section.surface_at(0f64.clamp(bounds.min[0], bounds.max[0])).unwrap_or(bounds.max[1]),
        "materials": materials.map(|(it, colour)| json!({ "name": it.name, "colour": colour })).collect::<Vec<_>>(),
        "regions": regions.collect::<Vec<_>>(),
        "boreholes": boreholes.collect::<Vec<_>>(),
        "drains": model.drains.iter().map(|it| json!({ "name": it.name, "rows": rows(&it.grid, bounds) })).collect::<Vec<_>>(),
        "columns": model.columns.iter().map(|it| json!({ "name": it.name, "rows": rows(&it.grid, bounds), "width": it.wall_thickness(), "material": it.material })).collect::<Vec<_>>(),
        "geogrids": model.geogrids.iter().map(|it| json!({ "name": it.name, "ends": it.ends })).collect::<Vec<_>>(),
        "loads": model.loads.iter().map(|it| json!({ "name": it.name, "unit": it.dimension().unit, "transient": it.transient })).collect::<Vec<_>>(),
        "monitors": model.monitors.iter().map(|it| json!({ "name": it.name, "at": it.at })).collect::<Vec<_>>(),
        "stages": stages(model, bounds),
        "names": {
            "regions": section.areas.iter().map(|area| &area.name).collect::<Vec<_>>(),
            "fills": section.fills.iter().map(|fill| &fill.name).collect::<Vec<_>>(),
            "stages": model.stages.iter().map(|stage| &stage.name).collect::<Vec<_>>(),
            "boundaries": sides.chain(section.curves().iter().map(String::as_str)).collect::<Vec<_>>(),
        },
    })
}
