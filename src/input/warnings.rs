//! Warnings about values that are valid, and probably not what was meant.

use super::document::Value;
use super::reader::{Field, Table};
use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::Bounds;
use crate::base::message::Message;
use crate::base::units::{LENGTH, RATE};
use crate::model::section::level_surface;
use crate::model::{Drainage, Material, Model, RegionKind};

/// The field and value of a number that was written without a unit, and so may be meant in another unit.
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
        field.warn(message!("phi-looks-like-total-stress", path = field.path, phi = format!("{phi:.1}")));
    }
    if let Some(field) = table.get("gamma_sat").filter(|_| material.gamma_sat < material.gamma) {
        field.warn(message!("gamma-sat-below-gamma", path = field.path));
    }
}

fn units(table: &Table<'_>, material: &Material) {
    let flows = if material.is_undrained() { &["k", "kx", "ky"][..] } else { &[] };
    for (field, k) in flows.iter().filter_map(|key| bare(table, key)).filter(|(_, k)| *k > 0.0 && *k <= 2e-6) {
        field.warn(message!("permeability-looks-per-second", path = field.path, k = format!("{k:e}")));
    }
    for (field, c) in ["cv", "ch"].into_iter().filter_map(|key| bare(table, key)).filter(|(_, c)| *c < 2.5e-4) {
        field.warn(message!(
            "cv-looks-per-second",
            path = field.path,
            c = format!("{c:e}"),
            yearly = format!("{:.1e}", c * 365.25)
        ));
    }
    let fast = |(_, c): &(Field<'_>, f64)| material.has_stress_history() && *c > 0.3;
    for (field, c) in ["cv", "ch"].into_iter().filter_map(|key| bare(table, key)).filter(fast) {
        field.warn(message!("cv-looks-per-year", path = field.path, c, yearly = format!("{:.0}", c * 365.25)));
    }
    for (key, least) in [("preconsolidation", 10.0), ("pop", 1.0)] {
        if let Some((field, stress)) = bare(table, key).filter(|(_, stress)| *stress > 0.0 && *stress < least) {
            field.warn(message!("stress-looks-like-kg-cm2", path = field.path, stress));
        }
    }
    for (key, gamma) in [("gamma", material.gamma), ("gamma_sat", material.gamma_sat)] {
        let Some(field) = table.get(key) else { continue };
        if (1.0..3.0).contains(&gamma) && bare(table, key).is_some() {
            field.warn(message!("weight-looks-like-tonnes", path = field.path, gamma));
        } else if gamma > 30.0 && material.drainage != Drainage::NonPorous {
            field.warn(message!("weight-too-high", path = field.path, gamma = format!("{gamma:.0}")));
        }
    }
    for (field, modulus) in
        ["E", "E_oed"].into_iter().filter_map(|key| bare(table, key)).filter(|(_, modulus)| *modulus <= 100.0)
    {
        field.warn(message!("modulus-looks-like-mpa", path = field.path, modulus));
    }
}

pub fn criteria(table: &Table<'_>) {
    for (key, most, dimension, meant) in [
        ("residual_settlement", 2.0, LENGTH, Message::verbatim("cm")),
        ("settlement_rate", 0.005, RATE, message!("unit-per-year", unit = "cm")),
    ] {
        if let Some((field, limit)) = bare(table, key).filter(|(_, limit)| *limit >= most) {
            field.warn(message!(
                "criterion-too-loose",
                path = field.path,
                limit,
                unit = dimension.unit_in_words(),
                meant
            ));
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

/// Warns about the model as a whole. Each of its parts must already be valid.
pub fn whole(model: &Model, log: &Log<'_>) {
    let (section, bounds) = (&model.section, model.section.bounds());
    let weighs = model.materials_in(&model.start).any(|m| model.materials[m].gamma > 0.0);
    let early: Vec<_> = already_there(model, bounds).filter(|_| !model.gravity_loading).collect();
    for (name, place) in &early {
        log.warn(place, message!("present-before-first-stage", name));
    }
    if !model.gravity_loading
        && early.is_empty()
        && weighs
        && level_surface(section, &model.start, [bounds.min[0], bounds.max[0]]).is_none()
    {
        log.warn(&Place::Nowhere, message!("k0-on-uneven-ground"));
    }
    for (index, material) in model.materials.iter().enumerate() {
        let present = model.configurations().any(|configuration| model.materials_in(configuration).any(|m| m == index));
        if present
            && material.gamma_sat > 0.0
            && material.gamma_sat <= model.water.gamma
            && material.is_undrained()
            && model.water.level.is_some()
        {
            log.warn(&material.place, message!("lighter-than-water", name = material.name));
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
    let margin = [0, 1]
        .into_iter()
        .filter(|&side| ground.x[side] != 0.0)
        .map(|side| (ground.x[side] - toes[side]).abs())
        .fold(f64::INFINITY, f64::min);
    let slope = (toes[1].max(-toes[0])
        - first.outline.iter().filter(|at| at[1] > ground.surface).map(|at| at[0].abs()).fold(0.0, f64::max))
        / (first.outline[2][1] - ground.surface);
    // A fill with vertical sides that covers the whole ground stands for an infinitely wide one.
    if margin < 1.5 * depth && margin + slope > bounds.tolerance() {
        log.warn(
            &first.place,
            message!("ground-too-narrow", margin = format!("{margin:.1}"), needed = format!("{:.0}", 2.0 * depth)),
        );
    }
    if let Some(lift) = lifts.find(|lift| {
        let fill = &model.materials[lift.material];
        fill.can_fail()
            && fill.soil.shear.cohesion.value == 0.0
            && slope * fill.soil.shear.phi.tan() <= 1.0
            && margin + slope > bounds.tolerance()
    }) {
        log.warn(&lift.place, message!("face-too-steep", name = lift.name));
    }
}
