//! Reads `[[stages]]`.

use super::fills::read_grading;
use super::section::material_index;
use crate::base::diagnostic::Place;
use crate::input::reader::{Field, Table, lookup};
use crate::model::{Activatable, Goal, Model, Stage, StageConfiguration, StageKind, Until, WaterConditions};

const MOST_STAGES: usize = 1000;

/// The things that a stage switches on (true) and off.
type Switches<'a> = Vec<(Activatable, bool, Field<'a>)>;

fn read_switches<'a>(table: &Table<'a>, activatables: &[(&str, Activatable, &Place)]) -> Switches<'a> {
    let mut switches: Switches<'a> = Vec::new();
    for (key, on) in [("activate", true), ("deactivate", false)] {
        for field in table.list(key) {
            let Some(index) = field.reference(message!("noun-activatable"), activatables.iter().map(|item| item.0))
            else {
                continue;
            };
            let (name, item, _) = activatables[index];
            if switches.iter().any(|other| other.0 == item && other.1 != on) {
                field.error(message!("activated-and-deactivated", name));
            }
            switches.push((item, on, field));
        }
    }
    switches
}

/// Returns the configuration before the first stage, and the stages.
pub fn read(root: &Table<'_>, model: &Model, water: WaterConditions) -> (StageConfiguration, Vec<Stage>) {
    let mut fields = root.list("stages");
    if fields.is_empty() {
        root.missing(message!("stages-missing"));
    } else if fields.len() > MOST_STAGES {
        root.error(message!("too-many-stages", limit = MOST_STAGES));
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
        water,
    };
    // An item starts in the opposite state to its first mention. Going backwards applies that mention last.
    for &(item, on, _) in switches.iter().flatten().rev() {
        configuration.switch(item, !on, model);
    }
    let start = permanent(model, &configuration);
    let stages = tables.iter().zip(&switches).enumerate().map(|(n, (table, switches))| {
        for (item, on, field) in switches {
            if configuration.is(*item, *on, model) {
                let name = field.text().unwrap_or_default();
                field.warn(if *on { message!("already-present", name) } else { message!("already-absent", name) });
            } else {
                configuration.switch(*item, *on, model);
            }
        }
        read_changes(table, model, &mut configuration);
        read_stage(n, table, model, &configuration)
    });
    (start, stages.collect())
}

/// A configuration without its transient loads.
fn permanent(model: &Model, configuration: &StageConfiguration) -> StageConfiguration {
    let loads = model.loads.iter().zip(&configuration.loads).map(|(load, value)| value.filter(|_| !load.transient));
    StageConfiguration { loads: loads.collect(), ..configuration.clone() }
}

fn read_changes(table: &Table<'_>, model: &Model, configuration: &mut StageConfiguration) {
    for (name, field) in table.named("loads") {
        let names = model.loads.iter().map(|load| load.name.as_str());
        let Some(index) = lookup(name, &field.node.key_place, message!("noun-load"), names, field.log) else {
            continue;
        };
        let value = field.quantity_of(model.loads[index].dimension());
        match &mut configuration.loads[index] {
            Some(now) => *now = value.unwrap_or(*now),
            None => field.error(message!("load-absent", name)),
        }
    }
    for (name, field) in table.named("materials") {
        let names = model.section.areas.iter().map(|region| region.name.as_str());
        let region = lookup(name, &field.node.key_place, message!("noun-region"), names, field.log);
        if let (Some(region), Some(material)) = (region, material_index(Some(field), &model.materials)) {
            model.section.areas[region].regions.iter().for_each(|&region| configuration.materials[region] = material);
        }
    }
    for (name, field) in table.named("vacuum") {
        let names = model.drains.iter().map(|drains| drains.name.as_str());
        let index = lookup(name, &field.node.key_place, message!("noun-drains"), names, field.log);
        let (Some(index), Some(suction)) = (index, field.quantity()) else { continue };
        if !configuration.drains[index] {
            field.error(message!("drains-absent", name));
        } else if suction > 80.0 {
            field.warn(message!("vacuum-too-high", suction));
        }
        configuration.vacuum[index] = suction;
    }
    super::water::read_changes(table, model, &mut configuration.water);
}

fn read_stage(n: usize, table: &Table<'_>, model: &Model, whole: &StageConfiguration) -> Stage {
    let configuration = permanent(model, whole);
    let name = table.get("name").and_then(|field| {
        let name = field.name()?;
        if name == "initial" {
            field.error(message!("stage-name-reserved"));
        }
        Some(name.to_owned())
    });
    let target = table.table("until");
    let next_safety = target.as_ref().and_then(|until| until.optional("safety_factor"));
    let until = target.and_then(|until| read_until(&until, model));
    let mut duration = table.optional("duration");
    let steps = table.get("steps").map(|field| read_steps(&field, &mut duration)).unwrap_or_default();
    let duration = duration.unwrap_or(0.0);
    let timed = duration > 0.0 || table.get("until").is_some();
    let implied = if timed { StageKind::Consolidation } else { StageKind::Undrained };
    let kind = table.optional_choice("type").unwrap_or(implied);
    match table.get("type") {
        Some(field) if timed && kind != StageKind::Consolidation => {
            field.error(message!("instant-stage-with-time"));
        }
        Some(field) if !timed && kind == StageKind::Consolidation => {
            field.error(message!("consolidation-without-time"));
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
        grading: table.table("fill").and_then(|fill| read_grading(&fill, model)),
        reset_displacements: table.flag("reset_displacements"),
        with_transient: (configuration != *whole).then(|| whole.clone()),
        configuration,
    }
}

/// Reads the times at which the steps end. The last is the stage's `duration`, which is set if it was not given.
fn read_steps(field: &Field<'_>, duration: &mut Option<f64>) -> Vec<f64> {
    let mut steps: Vec<f64> = field.list().iter().filter_map(|step| step.quantity()).collect();
    let Some(&last) = steps.last() else { return steps };
    let end = *duration.get_or_insert(last);
    if steps.windows(2).any(|pair| pair[1] <= pair[0]) || last > end * (1.0 + 1e-9) {
        field.error(message!("steps-out-of-order", path = field.path));
    }
    steps.retain(|&step| step < end * (1.0 - 1e-9));
    steps.push(end);
    steps
}

fn read_until(table: &Table<'_>, model: &Model) -> Option<Until> {
    let monitor = table
        .get("monitor")
        .and_then(|f| f.reference(message!("noun-monitor"), model.monitors.iter().map(|m| m.name.as_str())));
    let goal = match table.one_of(&["degree", "excess_pressure", "residual_settlement", "safety_factor"]) {
        Some(("safety_factor", _)) => return None,
        Some(("degree", field)) => Goal::Degree(field.quantity()?),
        Some(("excess_pressure", field)) => Goal::ExcessPressure(field.quantity()?),
        Some((_, field)) => Goal::ResidualSettlement(field.quantity()?),
        None => {
            table.missing(message!("target-missing", path = table.path()));
            return None;
        }
    };
    if model.monitors.is_empty() && !matches!(goal, Goal::ExcessPressure(_)) {
        table.missing(message!("monitor-missing", path = table.path()));
    }
    Some(Until { goal, monitor })
}
