//! Warnings about values that are valid, and probably not what was meant.

use super::document::Value;
use super::reader::{Field, Table};
use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::Bounds;
use crate::base::message::old_text;
use crate::model::section::level_surface;
use crate::model::{Drainage, Material, Model, RegionKind};

/// A number that was written without a unit, and so may be in another one.
fn bare<'a>(table: &Table<'a>, key: &'static str) -> Option<(Field<'a>, f64)> {
    let field = table.get(key)?;
    if let Value::Number(value) = field.node.value { Some((field, value)) } else { None }
}

pub fn material(table: &Table<'_>, material: &Material) {
    units(table, material);
    let phi = material.soil.shear.phi.to_degrees();
    if let Some(field) = table.get("phi").filter(|_| {
        (material.is_undrained() || material.has_stress_history())
            && phi > 0.0
            && material.soil.shear.phi < 15f64.to_radians()
            && material.can_fail()
    }) {
        field.warn( old_text(format!(
            "`{}` = {phi:.1}° looks like a total-stress angle from a quick test. This model works in effective stress, where clays have 18° to 30°. \
             For a fixed su, use mohr-coulomb with c = su and phi = 0", field.path)));
    }
    if let Some(field) = table.get("gamma_sat").filter(|_| material.gamma_sat < material.gamma) {
        field.warn(old_text(format!(
            "`{}` is less than `gamma`. It is the whole saturated weight, not the buoyant one",
            field.path
        )));
    }
}

fn units(table: &Table<'_>, material: &Material) {
    let flows = if material.is_undrained() { &["k", "kx", "ky"][..] } else { &[] };
    for (field, k) in flows.iter().filter_map(|key| bare(table, key)).filter(|(_, k)| *k > 0.0 && *k <= 2e-6) {
        field.warn( old_text(format!("`{}` = {k:e} m/day is tighter than nearly any clay, and looks like m/s or cm/s. If so, write \"{k:e} m/s\"", field.path)));
    }
    for (field, c) in ["cv", "ch"].into_iter().filter_map(|key| bare(table, key)).filter(|(_, c)| *c < 2.5e-4) {
        field.warn(old_text(format!(
            "`{}` = {c:e} m2/day is only {:.1e} m2/year, and looks like cm2/s or m2/s. If so, write \"{c:e} cm2/s\"",
            field.path,
            c * 365.25
        )));
    }
    let fast = |(_, c): &(Field<'_>, f64)| material.has_stress_history() && *c > 0.3;
    for (field, c) in ["cv", "ch"].into_iter().filter_map(|key| bare(table, key)).filter(fast) {
        field.warn(old_text(format!(
            "`{}` = {c} m2/day is {:.0} m2/year, far more than soft clay has. If it is per year, write \"{c} m2/year\"",
            field.path,
            c * 365.25
        )));
    }
    for (key, least) in [("preconsolidation", 10.0), ("pop", 1.0)] {
        if let Some((field, stress)) = bare(table, key).filter(|(_, stress)| *stress > 0.0 && *stress < least) {
            field.warn( old_text(format!(
                "`{}` = {stress} kPa is next to nothing, and looks like kg/cm2 or T/m2. If so, write \"{stress} kg/cm2\"",
                field.path
            )));
        }
    }
    for (key, gamma) in [("gamma", material.gamma), ("gamma_sat", material.gamma_sat)] {
        let Some(field) = table.get(key) else { continue };
        if (1.0..3.0).contains(&gamma) && bare(table, key).is_some() {
            field.warn(old_text(format!(
                "`{}` = {gamma} kN/m3 is a tenth of any soil's, and looks like T/m3. If so, write \"{gamma} T/m3\"",
                field.path
            )));
        } else if gamma > 30.0 && material.drainage != Drainage::NonPorous {
            field.warn(old_text(format!(
                "`{}` = {gamma:.0} kN/m3 is more than any soil weighs; 14 to 22 is usual",
                field.path
            )));
        }
    }
    for (field, modulus) in
        ["E", "E_oed"].into_iter().filter_map(|key| bare(table, key)).filter(|(_, modulus)| *modulus <= 100.0)
    {
        field.warn(old_text(format!(
            "`{}` = {modulus} kPa is softer than peat, and looks like MPa. If so, write \"{modulus} MPa\"",
            field.path
        )));
    }
}

pub fn criteria(table: &Table<'_>) {
    for (key, most, unit, meant) in
        [("residual_settlement", 2.0, "m", "cm"), ("settlement_rate", 0.005, "m/day", "cm/year")]
    {
        if let Some((field, limit)) = bare(table, key).filter(|(_, limit)| *limit >= most) {
            field.warn(old_text(format!(
                "`{}` = {limit} {unit} would pass nearly any road. Give it a unit, as in \"{limit} {meant}\"",
                field.path
            )));
        }
    }
}

/// Fill and local loads that are there from the start, which may be so only because no stage activates them.
fn already_there(model: &Model, bounds: Bounds) -> impl Iterator<Item = (&str, &Place)> {
    let surface = model.section.ground.map_or(f64::INFINITY, |ground| ground.surface + bounds.tolerance());
    let fill = model
        .section
        .regions
        .iter()
        .zip(&model.start.regions)
        .filter(move |(region, there)| **there && region.outline.iter().any(|at| at[1] > surface));
    let local = model.loads.iter().zip(&model.start.loads).filter(move |(load, value)| {
        value.is_some_and(|value| value != 0.0) && load.x.is_some_and(|x| x[0] > bounds.min[0] || x[1] < bounds.max[0])
    });
    fill.map(|(region, _)| (region.name.as_str(), &region.place))
        .chain(local.map(|(load, _)| (load.name.as_str(), &load.place)))
}

/// Needs a model whose parts are each sound.
pub fn whole(model: &Model, log: &Log<'_>) {
    let (section, bounds) = (&model.section, model.section.bounds());
    let weighs = model.materials_in(&model.start).any(|m| model.materials[m].gamma > 0.0);
    let early: Vec<_> = already_there(model, bounds).filter(|_| !model.gravity_loading).collect();
    for (name, place) in &early {
        log.warn(place, old_text(format!(
            "`{name}` is there before the first stage, so the settlement that it causes is not counted. If it is part of the works, \
             activate it in a stage. If it is old, use [initial] method = \"gravity\"")));
    }
    if !model.gravity_loading
        && early.is_empty()
        && weighs
        && level_surface(section, &model.start, [bounds.min[0], bounds.max[0]]).is_none()
    {
        log.warn(&Place::Nowhere, old_text("the ground is not level at the start, so the K0 procedure cannot be in equilibrium. Activate in a stage what is still to be built, or else use [initial] method = \"gravity\""));
    }
    for (index, material) in model.materials.iter().enumerate() {
        let present = model.configurations().any(|configuration| model.materials_in(configuration).any(|m| m == index));
        if present
            && material.gamma_sat > 0.0
            && material.gamma_sat <= model.water.gamma
            && material.is_undrained()
            && model.water.level.is_some()
        {
            log.warn(&material.place, old_text(format!("`{}` is no heavier than water, so it gives no effective stress below the water level. Give its saturated weight as `gamma_sat`", material.name)));
        }
    }
    let (Some(toes), Some(ground)) = (section.footprint, section.ground) else { return };
    let soft = section
        .regions
        .iter()
        .filter(|region| region.kind == RegionKind::Layer && model.materials[region.material].is_undrained());
    let depth = soft.map(|layer| ground.surface - layer.outline[0][1]).fold(0.0, f64::max);
    let mut lifts = section.regions.iter().filter(|region| region.kind == RegionKind::Lift).peekable();
    let Some(&first) = lifts.peek() else { return };
    let room = [0, 1]
        .into_iter()
        .filter(|&side| ground.x[side] != 0.0)
        .map(|side| (ground.x[side] - toes[side]).abs())
        .fold(f64::INFINITY, f64::min);
    let slope = (toes[1].max(-toes[0])
        - first.outline.iter().filter(|at| at[1] > ground.surface).map(|at| at[0].abs()).fold(0.0, f64::max))
        / (first.outline[2][1] - ground.surface);
    // A fill with plumb sides that covers the whole ground is meant to be endless.
    if room < 1.5 * depth && room + slope > bounds.tolerance() {
        log.warn(&first.place, old_text(format!(
            "the ground ends {room:.1} m beyond the toe, so its edge holds the clay back and raises the safety factor. Widen `ground.x` to at least {:.0} m beyond it", 2.0 * depth)));
    }
    if let Some(lift) = lifts.find(|lift| {
        let fill = &model.materials[lift.material];
        fill.can_fail()
            && fill.soil.shear.cohesion.value == 0.0
            && slope * fill.soil.shear.phi.tan() <= 1.0
            && room + slope > bounds.tolerance()
    }) {
        log.warn(&lift.place, old_text(format!("`{}` has no cohesion and its face is steeper than its friction angle, so the face cannot stand. Flatten it, or give the fill a few kPa of `c`", lift.name)));
    }
}
