//! `softground check`: what the model was understood to say.

use super::{ModelFile, say, tell};
use crate::analysis::{Analysis, LayerState};
use crate::model::{DRAIN_METHODS, DRAINAGES, Error, Goal, Model, SOIL_MODELS, STAGE_KINDS, Setting, Stage, word_for};
use crate::output::text::{fixed, significant, table};

pub fn check(file: &ModelFile) -> Result<u8, Error> {
    let model = file.load()?;
    let analysis = Analysis::new(&model)?;
    let (space, bounds) = (&analysis.space, analysis.space.mesh.bounds);
    let number = |value: f64| significant(value, 6);
    let mut text = if model.title.is_empty() { String::new() } else { format!("{}\n", model.title) };
    text += &format!(
        "{}, x from {} to {} m, y from {} to {} m; {}.\nMesh: {} {:?} elements, {} nodes, {} m2.\n",
        if model.axisymmetric { "Axisymmetric" } else { "Plane strain" },
        number(bounds.min[0]),
        number(bounds.max[0]),
        number(bounds.min[1]),
        number(bounds.max[1]),
        model.water.level.map_or("no water level".to_owned(), |level| format!("water level {} m", number(level))),
        space.cell_count(),
        model.mesh.element,
        space.u.count(),
        number(space.area()),
    );
    let sections = [
        ("Materials", materials(&model)),
        ("At rest, in the middle of each region (effective stresses in kPa)", profile(&model, &analysis.profile())),
        ("Drains", drains(&model)),
        ("Drains and columns in the section", crate::output::tables::conversions(&analysis.conversions)),
        ("Stages", stages(&model)),
    ];
    for (title, body) in sections.iter().filter(|(_, body)| !body.trim().is_empty()) {
        text += &format!("\n{title}\n{body}");
    }
    say(&text);
    analysis.warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    Ok(0)
}

fn optional(value: Option<f64>) -> String {
    value.map(|value| significant(value, 3)).unwrap_or_default()
}

fn materials(model: &Model) -> String {
    let row = |m: &crate::model::Material| {
        let strong = m.law_at(0.0).strength().is_some();
        let numbers = [
            Some(m.gamma),
            Some(m.gamma_sat),
            m.soft.is_none().then_some(m.young),
            Some(m.nu),
            m.soft.map(|soil| soil.lambda),
            m.soft.map(|soil| soil.kappa),
            m.soft.map(|soil| soil.mu).filter(|&mu| mu > 0.0),
            strong.then_some(m.cohesion),
            strong.then_some(m.phi.to_degrees()),
        ];
        let words = [m.name.as_str(), word_for(&SOIL_MODELS, m.model), word_for(&DRAINAGES, m.drainage)];
        words.map(str::to_owned).into_iter().chain(numbers.map(optional)).collect()
    };
    let header = ["name", "model", "drainage", "γ", "γsat", "E (kPa)", "ν", "λ*", "κ*", "μ*", "c (kPa)", "φ (°)"];
    table(&header, &model.materials.iter().map(row).collect::<Vec<_>>())
}

fn profile(model: &Model, layers: &[LayerState]) -> String {
    let row = |layer: &LayerState| {
        let numbers = [
            Some(layer.vertical),
            Some(layer.horizontal),
            layer.preconsolidation,
            layer.preconsolidation.filter(|_| layer.vertical > 0.0).map(|past| past / layer.vertical),
            layer.strength,
            Some(layer.modulus),
            layer.permeability.map(|k| k[0]),
            layer.permeability.map(|k| k[1]),
            layer.permeability.map(|k| k[1] * layer.modulus / model.water.gamma * 365.25),
        ];
        [model.section.regions[layer.region].name.clone(), fixed(layer.at[1], 2)]
            .into_iter()
            .chain(numbers.map(optional))
            .collect()
    };
    let header =
        ["region", "y (m)", "σv", "σh", "σp", "OCR", "su", "E_oed", "kx (m/day)", "ky (m/day)", "cv (m2/year)"];
    table(&header, &layers.iter().map(row).collect::<Vec<_>>())
}

fn drains(model: &Model) -> String {
    let row = |drains: &crate::model::Drains| {
        let grid = &drains.grid;
        let words = [
            drains.name.as_str(),
            word_for(&DRAIN_METHODS, drains.method),
            if grid.triangular { "triangular" } else { "square" },
        ];
        let numbers = [grid.spacing, drains.diameter, grid.x[0], grid.x[1], grid.top - grid.depth];
        words.map(str::to_owned).into_iter().chain(numbers.map(|value| significant(value, 4))).collect()
    };
    let header = ["name", "method", "pattern", "spacing (m)", "dw (m)", "from x", "to x", "tip y"];
    table(&header, &model.drains.iter().map(row).collect::<Vec<_>>())
}

/// What differs between two settings, in words.
fn changes(model: &Model, before: &Setting, after: &Setting) -> Vec<String> {
    let mut changes = Vec::new();
    let switch =
        |name: &str, was: bool, is: bool| (was != is).then(|| format!("{} {name}", if is { "add" } else { "remove" }));
    for (i, region) in model.section.regions.iter().enumerate() {
        changes.extend(switch(&region.name, before.regions[i], after.regions[i]));
        if before.materials[i] != after.materials[i] {
            changes.push(format!("{} becomes {}", region.name, model.materials[after.materials[i]].name));
        }
    }
    for (i, drains) in model.drains.iter().enumerate() {
        changes.extend(switch(&drains.name, before.drains[i], after.drains[i]));
        if before.vacuum[i] != after.vacuum[i] {
            changes.push(format!("vacuum of {} kPa in {}", significant(after.vacuum[i], 4), drains.name));
        }
    }
    for (i, geogrid) in model.geogrids.iter().enumerate() {
        changes.extend(switch(&geogrid.name, before.geogrids[i], after.geogrids[i]));
    }
    for (i, columns) in model.columns.iter().enumerate() {
        changes.extend(switch(&columns.name, before.columns[i], after.columns[i]));
    }
    for (i, load) in model.loads.iter().enumerate().filter(|(i, _)| before.loads[*i] != after.loads[*i]) {
        let applied = |value| format!("{} at {} {}", load.name, significant(value, 4), load.dimension().unit);
        changes.push(after.loads[i].map_or(format!("remove {}", load.name), applied));
    }
    if let Some(level) = after.water_level.filter(|_| before.water_level != after.water_level) {
        changes.push(format!("water level {} m", significant(level, 6)));
    }
    changes
}

fn stages(model: &Model) -> String {
    let row = |(stage, before): (&Stage, &Setting)| {
        let until = stage.until.map(|until| match until.goal {
            Goal::Degree(degree) => format!("{} % of the final settlement", significant(100.0 * degree, 4)),
            Goal::ExcessPressure(limit) => format!("{} kPa of excess pressure", significant(limit, 4)),
            Goal::ResidualSettlement(limit) => format!("{} m left to settle", significant(limit, 4)),
        });
        let mut changes = changes(model, before, &stage.setting);
        changes.extend(stage.reset_displacements.then(|| "reset displacements".to_owned()));
        changes.extend(stage.safety.then(|| "find the safety factors".to_owned()));
        let days = if stage.duration > 0.0 { significant(stage.duration, 6) } else { String::new() };
        vec![
            stage.name.clone(),
            word_for(&STAGE_KINDS, stage.kind).to_owned(),
            days,
            until
                .or(stage.next_safety.map(|factor| format!("the next stage has a safety factor of {factor}")))
                .unwrap_or_default(),
            changes.join(", "),
        ]
    };
    table(
        &["name", "type", "days", "until", "changes"],
        &model.stages.iter().zip(model.settings()).map(row).collect::<Vec<_>>(),
    )
}
