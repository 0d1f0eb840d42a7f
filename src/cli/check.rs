//! `softground check`: what the model was understood to say.

use super::{ModelFile, say, tell};
use crate::analysis::Analysis;
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::base::word_for;
use crate::model::{Goal, Model, STAGE_KINDS, Stage, StageConfiguration};
use crate::report::parameters;
use crate::report::text_table::{TextTable, table};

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
    let shown = |(header, rows): TextTable| table(&header, &rows);
    let sections = [
        ("Materials", shown(parameters::materials(&model, Lang::En))),
        (
            "At rest, in the middle of each region (effective stresses in kPa)",
            shown(parameters::profile(&analysis, Lang::En)),
        ),
        ("Drains", shown(parameters::drains(&model, Lang::En))),
        ("Drains and columns in the section", crate::report::tables::conversions(&analysis.conversions)),
        ("There from the start", model.there_at_the_start().join(", ") + "\n"),
        ("Stages", stages(&model)),
    ];
    for (title, body) in sections.iter().filter(|(_, body)| !body.trim().is_empty()) {
        text += &format!("\n{title}\n{body}");
    }
    say(&text);
    analysis
        .warnings
        .iter()
        .map(|warning| warning.text(Lang::En))
        .for_each(|warning| tell(format_args!("warning: {warning}")));
    analysis.check_memory().err().into_iter().for_each(|error| tell(format_args!("warning: {}", error.summary())));
    Ok(0)
}

/// What differs between two settings, in words.
fn changes(model: &Model, before: &StageConfiguration, after: &StageConfiguration) -> Vec<String> {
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
    let row = |(stage, before): (&Stage, &StageConfiguration)| {
        let until = stage.until.map(|until| match until.goal {
            Goal::Degree(degree) => format!("{} % of the final settlement", significant(100.0 * degree, 4)),
            Goal::ExcessPressure(limit) => format!("{} kPa of excess pressure", significant(limit, 4)),
            Goal::ResidualSettlement(limit) => format!("{} m left to settle", significant(limit, 4)),
        });
        let mut changes = changes(model, before, &stage.configuration);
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
        &model.stages.iter().zip(model.configurations()).map(row).collect::<Vec<_>>(),
    )
}
