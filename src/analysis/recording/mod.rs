//! Keeps the results as they come, and tells an observer.

pub mod criteria;
mod fields;
pub mod monitors;
pub mod observer;

use std::rc::Rc;

use super::domain::ActiveDomain;
use super::ground::Ground;
use super::stability::collapse::Collapse;
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::fem::State;
use crate::results::{Results, Row, StageResult};
use crate::solver::{Effort, StepState};
use monitors::Monitors;
use observer::Observer;

/// The most steps that an analysis may take.
pub const MOST_STEPS: usize = 100_000;

/// Why an analysis stops before its end.
pub enum Halt {
    /// No step finds equilibrium.
    Stalled,
    /// The ground has failed.
    Collapsed(Collapse),
    /// The analysis is sound, but cannot do what the stage asks.
    Unreachable(String),
    /// The user has asked for that.
    Interrupted,
    /// The observer could not keep the results.
    Output(Error),
}

impl From<Collapse> for Halt {
    fn from(collapse: Collapse) -> Self {
        Self::Collapsed(collapse)
    }
}

pub struct Recorder<'a> {
    pub results: Results,
    pub monitors: &'a Monitors,
    pub observer: &'a mut dyn Observer,
    /// The stage being run; none while the initial stress is found.
    pub stage: Option<usize>,
    pub time: f64,
    /// The share of the stage's change that has been applied.
    pub share: f64,
    /// The same at the row before.
    pub share_before: f64,
    /// The day and the state of each row, where they are kept.
    pub states: Option<Vec<(f64, Rc<State>)>>,
    /// The number of rows when fields were last written.
    framed: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(results: Results, monitors: &'a Monitors, observer: &'a mut dyn Observer) -> Self {
        Self {
            results,
            monitors,
            observer,
            stage: None,
            time: 0.0,
            share: 0.0,
            share_before: 1.0,
            states: None,
            framed: 0,
        }
    }

    pub fn warn(&mut self, warning: Message) {
        self.results.warn(warning.into());
    }

    /// Adds a row for the ground's present state.
    pub fn row(
        &mut self,
        ground: &Ground<'_>,
        before: &ActiveDomain<'_>,
        step_state: &StepState,
        progress: f64,
    ) -> Result<(), Halt> {
        let model = ground.domain.model;
        let stage = self.stage.map_or("initial", |stage| &model.stages[stage].name).to_owned();
        let values = self.monitors.row(ground, before, self.share, &step_state.reactions);
        let filling = self.stage.is_some_and(|index| {
            ground.domain.configuration.adds_load_to(model.configurations().nth(index).unwrap_or(&model.start))
                && self.share_before < 1.0
        });
        self.share_before = self.share;
        self.results.rows.push(Row {
            time: self.time,
            stage,
            values,
            gauges: self.monitors.gauges(ground),
            instruments: self.monitors.instruments(ground, before, self.share),
            filling,
        });
        self.states.iter_mut().for_each(|states| states.push((self.time, Rc::clone(&ground.state))));
        self.observer.step(self.stage.unwrap_or(0), progress, self.time);
        if self.observer.is_interrupted() {
            return Err(Halt::Interrupted);
        }
        if self.results.rows.len() > MOST_STEPS {
            return Err(Halt::Unreachable(format!("the analysis has taken {MOST_STEPS} steps, which is the limit")));
        }
        if model.output.fields_every_step { self.frame(ground, before, None) } else { Ok(()) }
    }

    /// Hands on the fields of the latest row, unless they have been and there is no `mechanism` to add.
    pub fn frame(
        &mut self,
        ground: &Ground<'_>,
        before: &ActiveDomain<'_>,
        mechanism: Option<&[f64]>,
    ) -> Result<(), Halt> {
        let done = std::mem::replace(&mut self.framed, self.results.rows.len()) == self.framed;
        if !self.observer.wants_fields() || (done && mechanism.is_none()) {
            return Ok(());
        }
        let fields = fields::collect(ground, before, self.share, mechanism);
        self.observer.fields(fields, self.time).map_err(Halt::Output)
    }

    /// The summary of the stage being run, as the ground now stands.
    pub fn stage_result(&self, ground: &Ground<'_>, name: &str, water_expelled: f64, effort: Effort) -> StageResult {
        let pressures = ground.state.pressures(ground.space);
        let [min_excess_pressure, max_excess_pressure] = ground.pressure_range(|node| pressures[node]);
        StageResult {
            name: name.to_owned(),
            end_time: self.time,
            max_excess_pressure,
            min_excess_pressure,
            water_expelled,
            solver: effort,
            face_held: ground.added_cohesion > 0.0,
            added_cohesion: Some(ground.added_cohesion).filter(|&added| added > 0.0),
            row: self.results.rows.len().saturating_sub(1),
            ..StageResult::default()
        }
    }
}
