//! Errors that only show when the parts of a model are put together.

use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::{self, Point};
use crate::base::message::{old, old_text};
use crate::model::boundaries::SIDES;
use crate::model::{Model, Region, RegionKind, StageConfiguration, StageKind};

/// Holds for a model with other errors too.
pub fn names(model: &Model, log: &Log<'_>) {
    let mut seen = std::collections::BTreeSet::new();
    for (name, _, place) in model.activatables() {
        if !seen.insert(name) {
            let help = "rename one of them; a layer or a lift takes `name = \"...\"`";
            log.error(place, old(format!("two regions, loads, drains, columns or geogrids are named `{name}`"), help));
        }
    }
    for region in model.section.areas.iter().filter(|region| SIDES.iter().any(|side| side.0 == region.name)) {
        let message = format!("`{}` is the name of a boundary, so a region cannot have it", region.name);
        log.error(&region.place, old(message, "rename the region; a layer or a lift takes `name = \"...\"`"));
    }
}

/// Needs a model whose parts are each sound.
pub fn whole(model: &Model, log: &Log<'_>) {
    model.section.check(log);
    let bounds = model.section.bounds();
    if model.axisymmetric && bounds.min[0] < -bounds.tolerance() {
        let message = format!("x is the radius in axisymmetry, but the section reaches x = {}", bounds.min[0]);
        log.error(&Place::Nowhere, old(message, "start the section at x = 0"));
    }
    if !model.start.regions.contains(&true) {
        log.error(
            &Place::Nowhere,
            old("no soil is there at the start", "leave the ground out of the `activate` lists"),
        );
    }
    for (load, value) in model.loads.iter().zip(&model.start.loads) {
        if load.prescribed && value.is_some_and(|settlement| settlement != 0.0) {
            let help = format!("add activate = [\"{}\"] to the stage in which it happens", load.name);
            log.error(
                &load.place,
                old(format!("the settlement `{}` is there before the first stage", load.name), help),
            );
        }
    }
    if let Some(stage) = model.stages.last().filter(|stage| stage.next_safety.is_some()) {
        log.error(
            &stage.place,
            old(
                format!("`{}` waits for the safety factor of the next stage, and is the last", stage.name),
                "add the stage that places the next lift",
            ),
        );
    }
    if let Some(criteria) = &model.criteria {
        let (judged, help) =
            (model.stages.iter().any(|stage| stage.safety), "add safety = true to the stages that place fill");
        if !judged && criteria.safety_factor.is_some() {
            log.error(&criteria.place, old("`criteria.safety_factor` is set, but no stage finds one", help));
        } else if !judged && criteria.standard {
            log.warn(
                &criteria.place,
                old_text(format!("no stage finds a safety factor, so the standard's limits on it will fail: {help}")),
            );
        } else if criteria.standard || criteria.safety_factor.is_some() {
            for (stage, before) in model.stages.iter().zip(model.configurations()).filter(|(stage, _)| !stage.safety) {
                if let Some(change) = weakening(model, before, &stage.configuration) {
                    let why = "but finds no safety factor, so the criteria do not judge it: add safety = true";
                    log.warn(&stage.place, old_text(format!("the stage `{}` {change} {why}", stage.name)));
                }
            }
        }
        if criteria.crest_level.is_some() && model.section.footprint.is_none() {
            log.error(
                &criteria.place,
                old("`criteria.crest_level` needs an [embankment]", "remove it, or draw the fill as lifts"),
            );
        }
    }
    holes_in_lifts(model, log);
    changes_of_history(model, log);
    for stage in &model.stages {
        if !stage.configuration.regions.contains(&true) {
            log.error(
                &stage.place,
                old(format!("the stage `{}` leaves no soil", stage.name), "keep at least one region"),
            );
        }
        if let Some(index) = model.materials_in(&stage.configuration).find(|&m| model.materials[m].creeps())
            && stage.kind == StageKind::Drained
        {
            let name = &model.materials[index].name;
            log.warn(&stage.place, old_text(format!("the drained stage `{}` takes no time, so `{name}`, which yields only by creep, answers it elastically. Its settlement comes in the next stage that has a `duration`", stage.name)));
        }
        let without_flow = |&m: &usize| model.materials[m].is_undrained() && model.materials[m].flow.is_none();
        if let Some(index) = model.materials_in(&stage.configuration).find(without_flow)
            && stage.kind == StageKind::Consolidation
        {
            let material = &model.materials[index];
            let message = format!("`materials.{}` has no permeability, so it cannot consolidate", material.name);
            log.error(&material.place, old(message, "add `k`, or `kx` and `ky`, or `cv`"));
        }
    }
}

/// What a stage does that may lower the safety factor.
fn weakening(model: &Model, before: &StageConfiguration, now: &StageConfiguration) -> Option<&'static str> {
    let gone = |before: &[bool], now: &[bool]| before.iter().zip(now).any(|(before, now)| before > now);
    // A surcharge that comes off only unloads the ground.
    let dug = |(index, region): (usize, &Region)| {
        region.kind != RegionKind::Lift && before.regions[index] && !now.regions[index]
    };
    let changes = [
        (now.adds_load_to(before), "adds load"),
        (model.section.regions.iter().enumerate().any(dug), "takes soil away"),
        (now.materials != before.materials, "changes a material"),
        (now.water_level != before.water_level, "changes the water level"),
        (gone(&before.geogrids, &now.geogrids) || gone(&before.columns, &now.columns), "takes a support away"),
        (before.vacuum.iter().zip(&now.vacuum).any(|(before, now)| now < before), "lowers the vacuum"),
    ];
    changes.into_iter().find(|(made, _)| *made).map(|(_, change)| change)
}

/// Soft Soil hands its stress history to other Soft Soil, and to nothing else.
fn changes_of_history(model: &Model, log: &Log<'_>) {
    for (index, region) in model.section.regions.iter().enumerate() {
        let mut was_soft = false;
        for (stage, before) in model.stages.iter().zip(model.configurations()) {
            let [old, new] =
                [before, &stage.configuration].map(|configuration| &model.materials[configuration.materials[index]]);
            let stays = before.regions[index] && stage.configuration.regions[index];
            was_soft = stays && (was_soft || old.has_stress_history());
            let (name, place) = (&region.name, &stage.place);
            if was_soft && new.has_stress_history() && !old.has_stress_history() {
                log.warn(place, old_text(format!(
                    "`{name}` lost its stress history while it was `{}`. It gets that of `{}` afresh, on top of the stress that it \
                     has by then, so it may settle too little. Give it a material with ocr = 1 if it has been loaded past its history",
                    old.name, new.name
                )));
            } else if was_soft && new.has_stress_history() && new.soil.history != old.soil.history {
                log.warn(place, old_text(format!(
                    "`{name}` keeps the preconsolidation stress that it has, so the stress history of `{}` has no effect here",
                    new.name
                )));
            }
        }
    }
}

/// A polygon takes its space from the lifts that it overlaps, even while it is absent.
fn holes_in_lifts(model: &Model, log: &Log<'_>) {
    let placed = |region: usize| model.configurations().position(|configuration| configuration.regions[region]);
    let of_kind =
        |kind: RegionKind| model.section.regions.iter().enumerate().filter(move |(_, region)| region.kind == kind);
    for (index, polygon) in of_kind(RegionKind::Polygon) {
        let overlapped = |(other, lift): &(usize, &Region)| {
            let inside = |part: Vec<Point>, [a, b]: [Point; 2]| {
                geometry::clip(&part, |at| geometry::cross(geometry::sub(b, a), geometry::sub(at, a)))
            };
            let common = geometry::sides(&lift.outline).fold(polygon.outline.clone(), inside);
            placed(*other) < placed(index)
                && geometry::signed_area(&common).abs() > 1e-4 * geometry::signed_area(&lift.outline)
        };
        if let Some((_, lift)) = of_kind(RegionKind::Lift).find(overlapped) {
            let (name, lift) = (&polygon.name, &lift.name);
            log.error(
                &polygon.place, old(format!(
                    "`{name}` overlaps `{lift}` and is placed later, which would leave a hole in `{lift}` until then"
                ),
                format!("redraw `{name}` so that it only touches the lifts, or activate it with `{lift}`")));
        }
    }
}
