//! Collects the results during an analysis, and passes them to an observer.

pub mod criteria;
mod fields;
pub mod monitors;
pub mod observer;

use std::sync::Arc;

use super::domain::ActiveDomain;
use super::ground::Ground;
use super::stability::collapse::Collapse;
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::fem::State;
use crate::results::{Results, Row, StageResult};
use crate::solver::{Effort, StepState};
use monitors::Monitors;
use observer::{Observer, nobody};

/// The most steps that an analysis may take.
pub const MOST_STEPS: usize = 100_000;

/// Error control makes the steps change the ground about equally, so the snapshots are spaced by steps and not by time.
const STEPS_PER_SNAPSHOT: usize = 4;

/// Why an analysis stops before its end.
pub enum Halt {
    /// No step finds equilibrium.
    Stalled,
    /// The ground has failed.
    Collapsed(Collapse),
    /// The solution is valid, but the analysis cannot do what the stage asks. The message says why.
    Unreachable(Message),
    /// The user asked the analysis to stop.
    Interrupted,
    /// The observer could not store the results.
    Output(Error),
}

impl Halt {
    /// The result of a trial calculation, or `None` if it has failed. Only an interruption stops the analysis too.
    pub fn tolerate<T>(outcome: Result<T, Self>) -> Result<Option<T>, Self> {
        match outcome {
            Err(Self::Interrupted) => Err(Self::Interrupted),
            other => Ok(other.ok()),
        }
    }
}

impl From<Collapse> for Halt {
    fn from(collapse: Collapse) -> Self {
        Self::Collapsed(collapse)
    }
}

pub struct Recorder<'a, 'o> {
    pub results: Results,
    pub monitors: &'a Monitors,
    pub observer: &'o mut dyn Observer,
    /// The stage being run, or `None` while the initial stress is found.
    pub stage: Option<usize>,
    pub time: f64,
    /// The fraction of the stage's change that has been applied.
    pub fraction: f64,
    /// The value that `fraction` had in the previous row.
    pub fraction_before: f64,
    /// The day and the state of each row. They are recorded only if this is `Some`.
    pub states: Option<Vec<(f64, Arc<State>)>>,
    /// The number of rows when fields were last written.
    rows_at_last_fields: usize,
}

impl<'a, 'o> Recorder<'a, 'o> {
    pub fn new(results: Results, monitors: &'a Monitors, observer: &'o mut dyn Observer) -> Self {
        Self {
            results,
            monitors,
            observer,
            stage: None,
            time: 0.0,
            fraction: 0.0,
            fraction_before: 1.0,
            states: None,
            rows_at_last_fields: 0,
        }
    }

    /// A copy that nobody observes.
    pub fn copy(&self) -> Recorder<'a, 'static> {
        let Self { monitors, stage, time, fraction, fraction_before, rows_at_last_fields, .. } = *self;
        let (results, observer) = (self.results.clone(), nobody());
        Recorder {
            results,
            monitors,
            observer,
            stage,
            time,
            fraction,
            fraction_before,
            states: None,
            rows_at_last_fields,
        }
    }

    pub fn observed_by<'n>(self, observer: &'n mut dyn Observer) -> Recorder<'a, 'n> {
        let Self { results, monitors, stage, time, fraction, fraction_before, states, rows_at_last_fields, .. } = self;
        Recorder { results, monitors, observer, stage, time, fraction, fraction_before, states, rows_at_last_fields }
    }

    pub fn warn(&mut self, warning: Message) {
        self.results.warn(warning.into());
    }

    pub fn warn_all(&mut self, warnings: impl IntoIterator<Item = Message>) {
        warnings.into_iter().for_each(|warning| self.warn(warning));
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
        let values = self.monitors.row(ground, before, self.fraction, &step_state.reactions);
        let filling = self.stage.is_some_and(|index| {
            ground.domain.configuration.adds_load_to(model.configurations().nth(index).unwrap_or(&model.start))
                && self.fraction_before < 1.0
        });
        self.fraction_before = self.fraction;
        let row = Row {
            time: self.time,
            stage,
            values,
            gauges: self.monitors.control_movements(ground),
            instruments: self.monitors.instruments(ground, before, self.fraction),
            filling,
        };
        self.observer.step(self.stage.unwrap_or(0), progress, &row);
        self.results.rows.push(row);
        self.states.iter_mut().for_each(|states| states.push((self.time, Arc::clone(&ground.state))));
        if self.observer.is_interrupted() {
            return Err(Halt::Interrupted);
        }
        if self.results.rows.len() > MOST_STEPS {
            return Err(Halt::Unreachable(message!("too-many-steps", limit = MOST_STEPS)));
        }
        if self.observer.wants_snapshots() && self.results.rows.len().is_multiple_of(STEPS_PER_SNAPSHOT) {
            self.observer.snapshot(fields::collect(ground, before, self.fraction, None));
        }
        if model.output.fields_every_step { self.write_fields(ground, before, None) } else { Ok(()) }
    }

    /// Passes the fields of the latest row to the observer. It does so once for each row, and again if there is a
    /// `mechanism` to add.
    pub fn write_fields(
        &mut self,
        ground: &Ground<'_>,
        before: &ActiveDomain<'_>,
        mechanism: Option<&[f64]>,
    ) -> Result<(), Halt> {
        let done =
            std::mem::replace(&mut self.rows_at_last_fields, self.results.rows.len()) == self.rows_at_last_fields;
        if !self.observer.wants_fields() || (done && mechanism.is_none()) {
            return Ok(());
        }
        let fields = fields::collect(ground, before, self.fraction, mechanism);
        self.observer.fields(fields, self.time).map_err(Halt::Output)
    }

    /// Summarises the stage being run, from the present state of the ground.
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
