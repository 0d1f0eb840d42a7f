//! From a model to its results: the mesh, the initial stress, and the stages.

mod advice;
mod carrying;
mod cell_count;
mod collapse;
mod conversions;
mod engine;
mod fields;
mod geogrids;
mod ground;
mod holding;
mod initial;
mod limit_mesh;
mod loading;
mod memory;
mod meshing;
mod monitors;
mod outlets;
mod outlook;
#[cfg(feature = "internals")]
pub mod probe;
mod profile;
mod recorder;
mod reduction;
mod rows;
mod safety;
mod safety_notes;
mod site;
mod sizing;
mod slices;
mod slopes;
mod stages;
mod strengths;
mod supports;
mod treatment;
mod unit_cell;
mod until;
mod verdicts;
mod water;

use std::cell::LazyCell;
use std::rc::Rc;
use std::sync::OnceLock;

use collapse::{Collapse, CollapseCheck, LIGHTEN};
use engine::Engine;
use ground::Ground;
use monitors::Monitors;
pub use monitors::STAKE_DEPTH;
pub use profile::LayerState;
pub use recorder::Observer;
use recorder::{Halt, Recorder};
pub use safety::Factors;
use safety::{Safety, Stability};
use site::Site;
use stages::Works;

use crate::fem::Space;
use crate::mesh::Mesh;
use crate::model::{Element, Error, Model, Place, StageKind};
use crate::output::text::significant;
use crate::results::{Conversion, Results, StageResult, Status};
use crate::solver::{Effort, HIGHEST_FACTOR};

/// A model that has been meshed and found fit to run.
pub struct Analysis<'a> {
    pub model: &'a Model,
    pub space: Space,
    pub warnings: Vec<String>,
    pub conversions: Vec<Conversion>,
    monitors: Monitors,
    limit_mesh: Mesh,
    /// The state at the start, once it has been found.
    profile: OnceLock<Vec<LayerState>>,
}

impl<'a> Analysis<'a> {
    pub fn new(model: &'a Model) -> Result<Self, Error> {
        let order = if model.mesh.element == Element::T15 { 4 } else { 2 };
        let space = Space::new(meshing::build(model)?, order, model.axisymmetric);
        let log = model.log();
        let monitors = Monitors::new(model, &space, &log);
        let mut site = Site::new(model, &space.mesh, &model.start, None);
        supports::check(&space, &site, "at the start", &Place::Nowhere, &log);
        geogrids::check(&site, "at the start", &log);
        advice::monitors_on_toes(&site, &log);
        let mut outlets_seen = false;
        for stage in &model.stages {
            if log.is_clean() && stage.setting != *site.setting {
                site = Site::new(model, &space.mesh, &stage.setting, Some(&site));
                let when = format!("in the stage `{}`", stage.name);
                supports::check(&space, &site, &when, &stage.place, &log);
                geogrids::check(&site, &when, &log);
                outlets_seen = false;
            }
            if stage.kind == StageKind::Consolidation && !outlets_seen {
                outlets::check(&site, &log);
                outlets_seen = true;
            }
        }
        for (_, region) in
            model.section.regions.iter().enumerate().filter(|(index, _)| !space.mesh.regions.contains(index))
        {
            log.warn(
                &region.place,
                format!("`{}` is wholly covered by other regions, so it has no effect", region.name),
            );
        }
        let conversions = conversions::list(model, &space, &log);
        let mut analysis = Self {
            model,
            space,
            warnings: Vec::new(),
            conversions,
            monitors,
            limit_mesh: meshing::coarse(model)?,
            profile: OnceLock::new(),
        };
        analysis.advise(&log);
        analysis.warnings = [model.warnings.clone(), log.finish()?].concat();
        Ok(analysis)
    }

    /// The error is the observer's, or a lack of memory. A run that cannot go on is a result, with a status that says so.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Results, Error> {
        self.check_memory()?;
        let mut works = self.begin(observer)?;
        let outcome = works.initial();
        self.profile.get_or_init(|| self.profile_of(&works.ground));
        let outcome = outcome.and_then(|()| works.build(self.model.stages.len()));
        works.finish(outcome)
    }

    fn begin<'w>(&'w self, observer: &'w mut dyn Observer) -> Result<Works<'w>, Error> {
        let (model, space) = (self.model, &self.space);
        let results = Results {
            status: Status::Interrupted,
            message: None,
            unknowns: 0,
            elements: space.cell_count(),
            area: space.area(),
            warnings: self.warnings.clone(),
            conversions: self.conversions.clone(),
            outlook: None,
            verdicts: Vec::new(),
            stages: Vec::new(),
            columns: monitors::columns(model),
            rows: Vec::new(),
        };
        observer.checkpoint(&results)?;
        let ground = Ground::new(space, &self.limit_mesh, Site::new(model, &space.mesh, &model.start, None));
        Ok(Works {
            model,
            before: Rc::clone(&ground.site),
            check: CollapseCheck::at_rest(&ground),
            effort: Effort::default(),
            changes: Vec::new(),
            opened: Vec::new(),
            ground,
            engine: Engine::new(model.solver),
            recorder: Recorder::new(results, &self.monitors, observer),
            expelled: 0.0,
            stride: None,
            forecast: None,
        })
    }
}

impl Works<'_> {
    /// Runs the first `count` stages.
    fn build(&mut self, count: usize) -> Result<(), Halt> {
        let mut put_off = Vec::new();
        let outcome = (0..count).try_for_each(|index| {
            self.stage(index)?;
            let stage = &self.model.stages[index];
            let wanted = if stage.safety { self.recorder.observer.wants_factors() } else { Factors::None };
            let (mut result, stability) =
                (self.stage_result(), LazyCell::new(|| Stability::new(&self.ground, &self.before, false)));
            if wanted != Factors::None {
                stability.report_circles(&mut result);
            }
            let safety = (wanted == Factors::All).then(|| stability.safety(HIGHEST_FACTOR));
            // The stage's change was tried before it was made, but the strength may have fallen since.
            let stands = match safety.as_ref().and_then(|safety| safety.factor) {
                Some(factor) if factor >= 1.0 || !self.model.safety.davis => factor >= 1.0,
                _ => {
                    stage.kind == StageKind::Undrained
                        || !strengths::can_change(&self.ground)
                        || self.check.stands(&stability, 1.0, 1.0)
                }
            };
            let unjudged = !stage.safety && self.before.setting != self.ground.site.setting;
            let hidden = (unjudged && safety_notes::elastic_cover(&self.ground.site).is_some())
                .then(|| stability.hidden_collapse(&stage.name));
            drop(stability);
            if !stands {
                return Err(self.check.failed_at_the_end(&self.ground));
            }
            hidden.flatten().into_iter().for_each(|warning| self.recorder.warn(warning));
            if wanted == Factors::Least {
                put_off.push((index, self.ground.clone()));
            }
            self.close_stage(result, safety.as_ref())
        });
        for warning in safety::report_least(put_off, &mut self.recorder.results.stages) {
            self.recorder.warn(warning);
        }
        outcome
    }

    fn stage_name(&self) -> &str {
        self.recorder.stage.map_or("initial", |index| &self.model.stages[index].name)
    }

    fn stage_result(&self) -> StageResult {
        self.recorder.stage_result(&self.ground, self.stage_name(), self.expelled, self.effort)
    }

    fn close_stage(&mut self, mut result: StageResult, safety: Option<&Safety>) -> Result<(), Halt> {
        if let Some(safety) = safety {
            safety.report(&self.ground.site, &mut result);
            safety.warnings(&self.ground.site, &result).into_iter().for_each(|warning| self.recorder.warn(warning));
        }
        if result.carried.is_none() {
            self.check.warnings(&self.ground, &result.name).into_iter().for_each(|warning| self.recorder.warn(warning));
        }
        advice::after_stage(&self.ground, &result).into_iter().for_each(|warning| self.recorder.warn(warning));
        self.recorder.results.stages.push(result);
        self.recorder.results.unknowns = self.engine.most_unknowns;
        let mechanism = safety.and_then(|safety| safety.mechanism.as_deref());
        self.recorder.frame(&self.ground, &self.before, mechanism)?;
        self.recorder.observer.checkpoint(&self.recorder.results).map_err(Halt::Output)
    }

    /// Closes the stage that stopped, and says why. The error is the observer's.
    fn stop(&mut self, halt: Halt) -> Result<Status, Error> {
        let share = self.recorder.share;
        let halt = match halt {
            Halt::Stalled => self.check.explain(&self.ground, share).unwrap_or(Halt::Stalled),
            other => other,
        };
        let (carried, drained) =
            if let Halt::Collapsed(Collapse { carried, drained }) = halt { (carried, drained) } else { (share, false) };
        let mut result = StageResult { carried: Some(carried), ..self.stage_result() };
        let stability = Stability::new(&self.ground, &self.before, drained);
        if !matches!(halt, Halt::Interrupted) {
            stability.report_circles(&mut result);
        }
        let (status, why, safety) = match halt {
            Halt::Output(error) => return Err(error),
            Halt::Interrupted => (Status::Interrupted, "the run was interrupted".to_owned(), None),
            Halt::Unreachable(why) => (Status::NotConverged, why, None),
            Halt::Collapsed(_) => {
                let safety = stability.safety(HIGHEST_FACTOR);
                (Status::Collapsed, collapse::describe(&self.before, &self.ground.site, carried, &safety), Some(safety))
            }
            Halt::Stalled => {
                let mend = match result.bishop_factor.filter(|&factor| factor < 1.0) {
                    Some(factor) => format!("But Bishop's factor there is {factor:.2}, so it probably has. {LIGHTEN}"),
                    None => "Try another `mesh.refinement`, or a little cohesion in soil that has none".to_owned(),
                };
                let why = format!(
                    "the solver found no equilibrium beyond {:.1} % of the stage's change, though the ground was not found to have failed. {mend}",
                    100.0 * carried
                );
                (Status::NotConverged, why, None)
            }
        };
        let time = significant(self.recorder.time, 6);
        self.recorder.results.message = Some(format!("the stage `{}` stopped on day {time}: {why}", self.stage_name()));
        match self.close_stage(result, safety.as_ref()) {
            Err(Halt::Output(error)) => Err(error),
            _ => Ok(status),
        }
    }

    /// Adds what can be said only once every stage is done.
    fn conclude(&mut self) {
        let time = significant(self.recorder.time, 6);
        if let Some(late) = self.model.output.times.iter().find(|&&late| late > self.recorder.time * (1.0 + 1e-9)) {
            self.recorder.warn(format!(
                "the last stage ends on day {time}, so `output.times` from day {late} on were not reached"
            ));
        }
        let timed = self.recorder.observer.wants_time_to_90();
        if timed
            || self
                .model
                .criteria
                .as_ref()
                .is_some_and(|criteria| criteria.asks_about_settlement() || criteria.crest_level.is_some())
        {
            let (outlook, warning) = self.outlook(timed).unzip();
            self.recorder.results.outlook = outlook;
            warning.flatten().into_iter().for_each(|warning| self.recorder.warn(warning));
        }
        if !self.model.large_strain {
            let sunk = advice::sunk_piezometers(self.model, &self.recorder.results);
            advice::large_strain(&self.ground).into_iter().chain(sunk).for_each(|warning| self.recorder.warn(warning));
        }
    }

    fn finish(mut self, outcome: Result<(), Halt>) -> Result<Results, Error> {
        let status = match outcome {
            Ok(()) => {
                self.conclude();
                Status::Completed
            }
            Err(halt) => self.stop(halt)?,
        };
        self.recorder.results.status = status;
        self.recorder.results.verdicts = verdicts::judge(self.model, &self.recorder.results);
        self.recorder.observer.checkpoint(&self.recorder.results)?;
        Ok(self.recorder.results)
    }
}
