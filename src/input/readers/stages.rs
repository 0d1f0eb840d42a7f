//! Reads `[[stages]]`.

use super::section::material_index;
use crate::base::diagnostic::Place;
use crate::base::message::{old, old_text};
use crate::base::units::{LENGTH, NUMBER, STRESS, TIME};
use crate::input::reader::Allowed::{Any, Inside, NotNegative, Positive};
use crate::input::reader::{Field, Table, lookup};
use crate::model::{Activatable, Goal, Model, STAGE_KINDS, Stage, StageConfiguration, StageKind, Until};

pub const MOST_STAGES: usize = 1000;

/// The things that a stage switches on (true) and off.
type Switches<'a> = Vec<(Activatable, bool, Field<'a>)>;

fn read_switches<'a>(table: &Table<'a>, activatables: &[(&str, Activatable, &Place)]) -> Switches<'a> {
    let mut switches: Switches<'a> = Vec::new();
    for (key, on) in [("activate", true), ("deactivate", false)] {
        for field in table.list(key) {
            let Some(index) =
                field.reference("region, load, drain, column or geogrid", activatables.iter().map(|item| item.0))
            else {
                continue;
            };
            let (name, item, _) = activatables[index];
            if switches.iter().any(|other| other.0 == item && other.1 != on) {
                field.error(old(
                    format!("one stage both activates and deactivates `{name}`"),
                    "give each its own stage",
                ));
            }
            switches.push((item, on, field));
        }
    }
    switches
}

/// What is in place at the start, and the stages.
pub fn read(root: &Table<'_>, model: &Model) -> (StageConfiguration, Vec<Stage>) {
    let mut fields = root.list("stages");
    if fields.is_empty() {
        root.missing("a stage", "add [[stages]] with a name and what happens in it");
    } else if fields.len() > MOST_STAGES {
        root.error(old(format!("the model has more than {MOST_STAGES} stages"), "join some of them"));
        fields.clear();
    }
    let tables: Vec<Table<'_>> = fields.iter().filter_map(Field::table).collect();
    let activatables = model.activatables();
    let switches: Vec<Switches<'_>> = tables.iter().map(|table| read_switches(table, &activatables)).collect();

    let mut configuration = StageConfiguration {
        regions: vec![true; model.section.regions.len()],
        materials: model.section.regions.iter().map(|region| region.material).collect(),
        loads: model.loads.iter().map(|load| Some(load.value)).collect(),
        drains: vec![true; model.drains.len()],
        vacuum: vec![0.0; model.drains.len()],
        columns: vec![true; model.columns.len()],
        geogrids: vec![true; model.geogrids.len()],
        water_level: model.water.level,
    };
    // Backwards, so that the first mention has the last word.
    for &(item, on, _) in switches.iter().flatten().rev() {
        configuration.switch(item, !on, model);
    }
    let start = configuration.clone();
    let stages = tables.iter().zip(&switches).enumerate().map(|(n, (table, switches))| {
        for (item, on, field) in switches {
            if configuration.is(*item, *on, model) {
                let state = if *on { "present" } else { "absent" };
                field.warn(old_text(format!(
                    "`{}` is already {state}, so this has no effect",
                    field.text().unwrap_or_default()
                )));
            } else {
                configuration.switch(*item, *on, model);
            }
        }
        read_changes(table, model, &mut configuration);
        read_stage(n, table, model, configuration.clone())
    });
    (start, stages.collect())
}

fn read_changes(table: &Table<'_>, model: &Model, configuration: &mut StageConfiguration) {
    for (name, field) in table.named("loads") {
        let names = model.loads.iter().map(|load| load.name.as_str());
        let Some(index) = lookup(name, &field.node.key_place, "load", names, field.log) else { continue };
        let value = field.quantity(model.loads[index].dimension(), Any);
        match &mut configuration.loads[index] {
            Some(now) => *now = value.unwrap_or(*now),
            None => {
                field.error(old(format!("the load `{name}` is absent in this stage"), "activate it here or earlier"))
            }
        }
    }
    for (name, field) in table.named("materials") {
        let names = model.section.areas.iter().map(|region| region.name.as_str());
        let region = lookup(name, &field.node.key_place, "region", names, field.log);
        if let (Some(region), Some(material)) = (region, material_index(Some(field), &model.materials)) {
            model.section.areas[region].regions.iter().for_each(|&region| configuration.materials[region] = material);
        }
    }
    for (name, field) in table.named("vacuum") {
        let names = model.drains.iter().map(|drains| drains.name.as_str());
        let index = lookup(name, &field.node.key_place, "set of drains", names, field.log);
        let (Some(index), Some(suction)) = (index, field.quantity(STRESS, Any)) else { continue };
        if !(0.0..=101.3).contains(&suction) {
            field.error(old(
                format!("`{}` must be from 0 to one atmosphere", field.path),
                "give the suction as a positive number, as in 80",
            ));
        } else if !configuration.drains[index] {
            field.error(old(format!("the drains `{name}` are absent in this stage"), "activate them here or earlier"));
        } else if suction > 80.0 {
            field.warn(old_text(format!("a vacuum of {suction} kPa is more than the 80 kPa that a site can keep up")));
        }
        configuration.vacuum[index] = suction;
    }
    configuration.water_level = table.quantity("water_level", LENGTH, Any).or(configuration.water_level);
}

fn read_stage(n: usize, table: &Table<'_>, model: &Model, configuration: StageConfiguration) -> Stage {
    let name = table.get("name").and_then(|field| {
        let name = field.name()?;
        if name == "initial" {
            field.error(old(
                "the stage name `initial` is reserved for the state before the first stage",
                "choose another",
            ));
        }
        Some(name.to_owned())
    });
    let target = table.table("until");
    let next_safety = target.as_ref().and_then(|until| until.quantity("safety_factor", NUMBER, Inside(1.0, 10.0)));
    let until = target.and_then(|until| read_until(&until, model));
    let mut duration = table.quantity("duration", TIME, NotNegative);
    let steps = table.get("steps").map(|field| read_steps(&field, &mut duration)).unwrap_or_default();
    let duration = duration.unwrap_or(0.0);
    let timed = duration > 0.0 || table.get("until").is_some();
    let implied = if timed { StageKind::Consolidation } else { StageKind::Undrained };
    let kind = table.choice("type", &STAGE_KINDS).unwrap_or(implied);
    match table.get("type") {
        Some(field) if timed && kind != StageKind::Consolidation => {
            let message = "an undrained or drained stage takes no time, but this one has a `duration` or `until`";
            field.error(old(message, "remove `type` to let the ground consolidate, or remove the time"));
        }
        Some(field) if !timed && kind == StageKind::Consolidation => {
            field.error(old("a consolidation stage needs time", "add `duration` or `until`"));
        }
        _ => {}
    }
    Stage {
        name: name.unwrap_or_else(|| format!("stage {}", n + 1)),
        place: table.get("name").map_or(table.field.place(), |field| field.place()),
        kind,
        duration,
        until,
        next_safety,
        steps,
        safety: table.flag("safety"),
        reset_displacements: table.flag("reset_displacements"),
        configuration,
    }
}

/// The ends of the steps, the last of which is the stage's `duration`.
fn read_steps(field: &Field<'_>, duration: &mut Option<f64>) -> Vec<f64> {
    let mut steps: Vec<f64> = field.list().iter().filter_map(|step| step.quantity(TIME, Positive)).collect();
    let Some(&last) = steps.last() else { return steps };
    let end = *duration.get_or_insert(last);
    if steps.windows(2).any(|pair| pair[1] <= pair[0]) || last > end * (1.0 + 1e-9) {
        let help = "give the time at which each step ends, counted from the stage's start";
        field.error(old(format!("`{}` must rise, and not pass the stage's duration", field.path), help));
    }
    steps.retain(|&step| step < end * (1.0 - 1e-9));
    steps.push(end);
    steps
}

fn read_until(table: &Table<'_>, model: &Model) -> Option<Until> {
    let monitor =
        table.get("monitor").and_then(|f| f.reference("monitor", model.monitors.iter().map(|m| m.name.as_str())));
    let goal = match table.one_of(&["degree", "excess_pressure", "residual_settlement", "safety_factor"]) {
        Some(("safety_factor", _)) => return None,
        Some(("degree", field)) => Goal::Degree(field.quantity(NUMBER, Inside(0.0, 1.0))?),
        Some(("excess_pressure", field)) => Goal::ExcessPressure(field.quantity(STRESS, Positive)?),
        Some((_, field)) => Goal::ResidualSettlement(field.quantity(LENGTH, Positive)?),
        None => {
            table.missing(
                "a target",
                "add degree = 0.9, excess_pressure = 1, residual_settlement = 0.1 or safety_factor = 1.4",
            );
            return None;
        }
    };
    if model.monitors.is_empty() && !matches!(goal, Goal::ExcessPressure(_)) {
        table.missing("a monitor to measure the settlement", "add [monitors] with plate = { at = [0, 0] }");
    }
    Some(Until { goal, monitor })
}
