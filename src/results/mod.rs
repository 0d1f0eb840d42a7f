//! What an analysis found.

mod conversions;
mod criteria;
mod fields;
mod stage;

use serde::Serialize;

use crate::base::diagnostic::Diagnostic;
use crate::base::geometry::{Point, mix};
use crate::base::message::{Lang, Message};
use crate::model::{Monitor, Reading};

pub(crate) use conversions::{Conversion, ConvertedLayer};
pub(crate) use criteria::{ConsolidationSummary, Verdict};
pub(crate) use fields::{Fields, NodeValues};
pub(crate) use stage::SlipCircle;
pub use stage::StageResult;

/// How an analysis ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// Every stage was finished.
    Completed,
    /// The ground could not bear a stage.
    Collapsed,
    /// The solver could not go on, and did not find the ground to have failed.
    NotConverged,
    /// The run was stopped from outside.
    Interrupted,
}

impl Status {
    /// As the result files have it.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Completed => "completed",
            Self::Collapsed => "collapsed",
            Self::NotConverged => "not-converged",
            Self::Interrupted => "interrupted",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Row {
    pub time: f64,
    pub stage: String,
    pub values: Vec<f64>,
    /// The settlement under the middle of the works, and how far a toe has moved outwards.
    #[serde(skip)]
    pub gauges: Point,
    /// For each monitor.
    #[serde(skip)]
    pub instruments: Vec<Instrument>,
    /// Load was added in this step.
    #[serde(skip)]
    pub filling: bool,
}

/// What a plate or a piezometer at a monitor knows, and the history does not show.
#[derive(Clone, Debug)]
pub(crate) struct Instrument {
    /// Since the soil was placed, whatever has been reset.
    pub settlement: f64,
    /// With the water level of the day, and in large strain at the depth to which the monitor has sunk.
    pub hydrostatic: f64,
    /// ux at each of the monitor's levels, since the soil was placed.
    pub lateral: Vec<f64>,
}

/// The history and the summary of an analysis. If it could not finish, this has everything up to where it stopped.
///
/// It serialises with the keys of `summary.json` that describe the run, and the history in `columns` and `rows`.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    pub(crate) status: Status,
    /// Why the analysis stopped early. Change it with `set_message`.
    #[serde(skip)]
    pub(crate) message: Option<Message>,
    /// Add to them with `warn`.
    #[serde(skip)]
    pub(crate) warnings: Vec<Diagnostic>,
    #[serde(flatten)]
    pub(crate) english: English,
    pub(crate) unknowns: usize,
    pub(crate) elements: usize,
    pub(crate) area: f64,
    pub(crate) conversions: Vec<Conversion>,
    #[serde(rename = "outlook")]
    pub(crate) consolidation: Option<ConsolidationSummary>,
    #[serde(rename = "criteria")]
    pub(crate) verdicts: Vec<Verdict>,
    pub(crate) stages: Vec<StageResult>,
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

/// The message and the warnings as text, which the public methods lend out.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct English {
    message: Option<String>,
    warnings: Vec<String>,
}

impl Results {
    /// How the analysis ended. Look at this before using any number.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Why the analysis stopped early, if it did.
    pub fn message(&self) -> Option<&str> {
        self.english.message.as_deref()
    }

    /// The warnings about the input and the result, in English.
    pub fn warnings(&self) -> &[String] {
        &self.english.warnings
    }

    /// Adds a warning, unless it has been given already.
    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        if !self.warnings.contains(&warning) {
            self.english.warnings.push(warning.text(Lang::En));
            self.warnings.push(warning);
        }
    }

    /// Says why the analysis stopped early.
    pub(crate) fn set_message(&mut self, message: Message) {
        (self.english.message, self.message) = (Some(message.to_string()), Some(message));
    }

    /// The stages that were run, in order.
    pub fn stages(&self) -> &[StageResult] {
        &self.stages
    }

    /// Whether the model's `[criteria]` are all met; nothing where it has none.
    pub fn passed(&self) -> Option<bool> {
        (!self.verdicts.is_empty()).then(|| self.verdicts.iter().all(|verdict| verdict.passed))
    }

    /// A numeric column of `history.csv`, such as `time` or `plate.settlement`.
    pub fn history(&self, column: &str) -> Option<Vec<f64>> {
        if column == "time" {
            return Some(self.rows.iter().map(|row| row.time).collect());
        }
        let index = self.columns.iter().position(|name| name == column)?;
        Some(self.rows.iter().map(|row| row.values[index]).collect())
    }

    /// A column's value on a day, interpolated between steps. Where stages that take no time make it jump, this
    /// is the value after them.
    pub fn at_time(&self, column: &str, day: f64) -> Option<f64> {
        let values = self.history(column)?;
        self.interpolate(day, |row| values[row])
    }

    /// The same for a value of each row.
    fn interpolate(&self, day: f64, value: impl Fn(usize) -> f64) -> Option<f64> {
        let next = self.rows.partition_point(|row| row.time <= day * (1.0 + 1e-12));
        let before = &self.rows[next.checked_sub(1)?];
        match self.rows.get(next) {
            Some(after) => Some(mix(value(next - 1), value(next), (day - before.time) / (after.time - before.time))),
            None => (day <= before.time * (1.0 + 1e-12)).then(|| value(next - 1)),
        }
    }

    /// What must be added to a reading of a monitor on a day, to compare it with the monitor's column in the history. A
    /// plate may have been set to zero late, and knows of no reset. A piezometer's hydrostatic pressure changes.
    pub(crate) fn offset(&self, monitor: &Monitor, day: f64) -> Option<f64> {
        let instrument = |day: f64, part: fn(&Instrument) -> f64| {
            self.interpolate(day, |row| part(&self.rows[row].instruments[monitor.index]))
        };
        if monitor.measured != "settlement" {
            return monitor.hydrostatic.map_or(Some(0.0), |first| Some(first - instrument(day, |at| at.hydrostatic)?));
        }
        let missed = monitor.zeroed_on().and_then(|day| instrument(day, |at| at.settlement)).unwrap_or(0.0);
        Some(missed + self.at_time(&monitor.measured_column(), day)? - instrument(day, |at| at.settlement)?)
    }

    /// What a monitor's instrument would give in the place of a reading.
    pub(crate) fn as_read(&self, monitor: &Monitor, &Reading { day, level, .. }: &Reading) -> Option<f64> {
        if monitor.levels.is_empty() {
            return Some(self.at_time(&monitor.measured_column(), day)? - self.offset(monitor, day)?);
        }
        let moved = |row: usize| {
            let lateral = &self.rows[row].instruments[monitor.index].lateral;
            lateral[level] - if monitor.from_foot { lateral[0] } else { 0.0 }
        };
        Some(
            self.interpolate(day, moved)?
                - monitor.zeroed_on().and_then(|day| self.interpolate(day, moved)).unwrap_or(0.0),
        )
    }

    /// A column's value at the end of the last stage with this name; `initial` is the state before the first.
    pub fn at_stage(&self, column: &str, stage: &str) -> Option<f64> {
        Some(self.history(column)?[self.rows.iter().rposition(|row| row.stage == stage)?])
    }
}
