//! From a model to its results: the mesh, the initial stress, and the stages.

mod conversions;
mod engine;
mod fields;
mod ground;
mod initial;
mod loading;
mod meshing;
mod monitors;
mod profile;
mod recorder;
mod site;
mod sizing;
mod stages;
mod supports;
mod treatment;
mod unit_cell;
mod until;
mod water;

use std::rc::Rc;

use engine::Engine;
use ground::Ground;
use monitors::Monitors;
pub use profile::LayerState;
pub use recorder::Observer;
use recorder::{Halt, Recorder};
use site::Site;
use stages::Works;

use crate::fem::Space;
use crate::model::{Element, Error, Model, Place};
use crate::results::{Conversion, Results, Status};

/// A model that has been meshed and found fit to run.
pub struct Analysis<'a> {
    pub model: &'a Model,
    pub space: Space,
    pub warnings: Vec<String>,
    pub conversions: Vec<Conversion>,
    monitors: Monitors,
}

impl<'a> Analysis<'a> {
    pub fn new(model: &'a Model) -> Result<Self, Error> {
        let order = if model.mesh.element == Element::T15 { 4 } else { 2 };
        let space = Space::new(meshing::build(model)?, order, model.axisymmetric);
        let log = model.log();
        let monitors = Monitors::new(model, &space, &log);
        let mut site = Site::new(model, &space.mesh, &model.start, None);
        supports::check(&space, &site, "at the start", &Place::Nowhere, &log);
        for stage in &model.stages {
            if log.is_clean() && stage.setting != *site.setting {
                site = Site::new(model, &space.mesh, &stage.setting, Some(&site));
                supports::check(&space, &site, &format!("in the stage `{}`", stage.name), &stage.place, &log);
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
        let warnings = [model.warnings.clone(), log.finish()?].concat();
        Ok(Self { model, space, warnings, conversions, monitors })
    }

    /// The error is the observer's. A run that cannot go on is a result, with a status that says so.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Results, Error> {
        let (model, space) = (self.model, &self.space);
        let results = Results {
            status: Status::Interrupted,
            message: None,
            unknowns: 0,
            elements: space.cell_count(),
            area: space.area(),
            warnings: self.warnings.clone(),
            conversions: self.conversions.clone(),
            stages: Vec::new(),
            columns: monitors::columns(model),
            rows: Vec::new(),
        };
        observer.checkpoint(&results)?;
        let ground = Ground::new(space, Site::new(model, &space.mesh, &model.start, None));
        let mut works = Works {
            model,
            before: Rc::clone(&ground.site),
            ground,
            engine: Engine::new(model.solver),
            recorder: Recorder::new(results, &self.monitors, observer),
            expelled: 0.0,
            stride: None,
        };
        let mut outcome = works.initial();
        for index in 0..model.stages.len() {
            if outcome.is_err() {
                break;
            }
            outcome = works.stage(index).and_then(|()| works.close_stage());
        }
        works.finish(outcome)
    }
}

impl Works<'_> {
    fn stage_name(&self) -> &str {
        self.recorder.stage.map_or("initial", |index| &self.model.stages[index].name)
    }

    fn close_stage(&mut self) -> Result<(), Halt> {
        let result = self.recorder.stage_result(&self.ground, self.stage_name(), self.expelled);
        self.recorder.results.stages.push(result);
        self.recorder.results.unknowns = self.engine.most_unknowns;
        self.recorder.frame(&self.ground, &self.before)?;
        self.recorder.observer.checkpoint(&self.recorder.results).map_err(Halt::Output)
    }

    fn finish(mut self, outcome: Result<(), Halt>) -> Result<Results, Error> {
        let (time, share) = (self.recorder.time, self.recorder.share);
        let why = match outcome {
            Ok(()) => None,
            Err(Halt::Output(error)) => return Err(error),
            Err(Halt::Unreachable(why)) => Some(why),
            Err(Halt::Stalled) => {
                Some(format!("no equilibrium was found beyond {:.1} % of the stage's change", 100.0 * share))
            }
        };
        self.recorder.results.status = if why.is_some() { Status::NotConverged } else { Status::Completed };
        if let Some(why) = why {
            self.recorder.results.message =
                Some(format!("the stage `{}` stopped on day {time:.6}: {why}", self.stage_name()));
            if let Err(Halt::Output(error)) = self.close_stage() {
                return Err(error);
            }
            self.recorder.results.stages.last_mut().into_iter().for_each(|stage| stage.carried = Some(share));
        } else if let Some(late) = self.model.output.times.iter().find(|&&late| late > time * (1.0 + 1e-9)) {
            self.recorder.warn(format!(
                "the last stage ends on day {time:.6}, so `output.times` from day {late} on were not reached"
            ));
        }
        self.recorder.observer.checkpoint(&self.recorder.results)?;
        Ok(self.recorder.results)
    }
}
