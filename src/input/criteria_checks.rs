//! Checks the criteria against the stages: whether they can be judged, and whether they judge what the user means.

use crate::base::diagnostic::Log;
use crate::base::message::Message;
use crate::base::numbers::significant;
use crate::model::{
    Criteria, LONGEST_PRELOADING, Model, Region, RegionKind, Stage, StageConfiguration, StageKind, Standard,
};

pub fn check(model: &Model, criteria: &Criteria, log: &Log<'_>) {
    stability(model, criteria, log);
    if criteria.crest_level.is_some() && model.section.footprint.is_none() {
        log.error(&criteria.place, message!("crest-level-without-embankment"));
    }
    let bounds = model.section.bounds();
    if criteria
        .carriageway
        .is_some_and(|[left, right]| right.min(bounds.max[0]) - left.max(bounds.min[0]) <= bounds.tolerance())
    {
        log.error(
            &criteria.place,
            message!("carriageway-outside-section", left = bounds.min[0], right = bounds.max[0]),
        );
    }
    if criteria.standard.is_some() && criteria.residual_settlement.is_none() {
        log.warn(&criteria.place, message!("standard-without-road"));
    }
    if criteria.asks_about_settlement() {
        service(model, criteria, log);
    }
    let last = model.stages.last().map_or(&model.start, |stage| &stage.configuration);
    let soils = || model.materials_in(last).map(|index| &model.materials[index]);
    let sealed = soils().find(|soil| soil.is_undrained() && soil.flow.is_none());
    if let (Some(soil), Some(_)) = (sealed, criteria.design_life) {
        log.error(&soil.place, message!("permeability-missing", name = soil.name));
    }
    if let Some(soil) = soils().find(|soil| soil.creeps())
        && criteria.design_life.is_none()
        && criteria.residual_settlement.or(criteria.differential_settlement).is_some()
    {
        log.warn(&criteria.place, message!("creep-not-in-residual", name = soil.name));
    }
}

fn stability(model: &Model, criteria: &Criteria, log: &Log<'_>) {
    let judged = model.stages.iter().any(|stage| stage.safety);
    if !judged && criteria.safety_factor.is_some() {
        log.error(&criteria.place, message!("safety-criterion-without-stage"));
    } else if !judged && criteria.standard.is_some() {
        log.warn(&criteria.place, message!("standard-without-safety-stage"));
    } else if criteria.standard.is_some() || criteria.safety_factor.is_some() {
        let whole = |index: usize| model.stages[index].loaded_configuration();
        for (index, stage) in model.stages.iter().enumerate().filter(|(_, stage)| !stage.safety) {
            // A transient load that is there from the start is judged with the first fill.
            let [before, now] =
                index.checked_sub(1).map_or([&model.start, &stage.configuration], |last| [whole(last), whole(index)]);
            if let Some(change) = weakening(model, before, now) {
                log.warn(&stage.place, message!("stage-not-judged", name = stage.name, change));
            }
        }
    }
    if judged && criteria.standard == Some(Standard::Tccs41) {
        if !model.stages[model.paving()..].iter().any(|stage| stage.safety && stage.with_transient.is_some()) {
            log.warn(&criteria.place, message!("standard-without-traffic"));
        }
        if model.safety.seismic > 0.0 {
            log.warn(&criteria.place, message!("standard-only-seismic"));
        }
    }
}

/// Warns where the moment at which settlement is judged hides some of it.
fn service(model: &Model, criteria: &Criteria, log: &Log<'_>) {
    let changes = || model.stages.iter().zip(model.configurations());
    let is_drained = |stage: &&Stage| {
        stage.kind == StageKind::Drained
            && model.materials_in(&stage.configuration).any(|m| model.materials[m].is_undrained())
    };
    if let Some(stage) = model.stages.iter().take(model.paving() + 1).skip(model.last_fill()).find(is_drained) {
        log.warn(&stage.place, message!("judged-after-draining", name = stage.name));
    }
    if criteria.paving.is_none() {
        let waited: f64 = model.stages.iter().skip(model.last_fill() + 1).map(|stage| stage.duration).sum();
        if waited > LONGEST_PRELOADING {
            log.warn(&criteria.place, message!("judged-after-service", years = significant(waited / 365.25, 2)));
        }
    } else if let Some((stage, _)) =
        changes().skip(model.paving() + 1).find(|(stage, before)| stage.configuration != **before)
        && criteria.design_life.is_none()
    {
        log.warn(&stage.place, message!("change-after-paving", name = stage.name));
    }
}

/// What a stage does that may lower the safety factor.
fn weakening(model: &Model, before: &StageConfiguration, now: &StageConfiguration) -> Option<Message> {
    let gone = |before: &[bool], now: &[bool]| before.iter().zip(now).any(|(before, now)| before > now);
    // A surcharge that comes off only unloads the ground.
    let dug = |(index, region): (usize, &Region)| {
        region.kind != RegionKind::Lift && before.regions[index] && !now.regions[index]
    };
    let changes = [
        (now.adds_load_to(before), message!("weakening-load")),
        (model.section.regions.iter().enumerate().any(dug), message!("weakening-excavation")),
        (now.materials != before.materials, message!("weakening-material")),
        (now.water != before.water, message!("weakening-water")),
        (gone(&before.geogrids, &now.geogrids) || gone(&before.columns, &now.columns), message!("weakening-support")),
        (before.vacuum.iter().zip(&now.vacuum).any(|(before, now)| now < before), message!("weakening-vacuum")),
    ];
    changes.into_iter().find(|(made, _)| *made).map(|(_, change)| change)
}
