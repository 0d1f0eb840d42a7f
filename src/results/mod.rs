//! What an analysis found.

mod conversions;
mod criteria;
mod fields;
mod stage;

use serde::Serialize;

use crate::base::diagnostic::Diagnostic;
use crate::base::geometry::mix;
use crate::base::message::{Lang, Message};
use crate::base::numbers::significant;
use crate::model::{Model, Monitor, Reading};

pub(crate) use conversions::{Conversion, ConvertedLayer};
pub(crate) use criteria::{CarriagewaySummary, ConsolidationSummary, Verdict};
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
    /// The ground could not carry the load of a stage.
    Collapsed,
    /// The solver could not continue, although the ground was not found to have failed.
    NotConverged,
    /// The run was interrupted, for example by Ctrl-C.
    Interrupted,
}

impl Status {
    /// The word for this status in the result files.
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
    /// The settlement of some points under the fills, and the outward movement of each toe.
    #[serde(skip)]
    pub gauges: [Vec<f64>; 2],
    /// The values that are needed to compare each monitor with its readings.
    #[serde(skip)]
    pub instruments: Vec<Instrument>,
    /// Whether load was added in this step.
    #[serde(skip)]
    pub filling: bool,
}

/// The values at a monitor that are needed to compare it with field readings, and that the history does not show.
#[derive(Clone, Debug)]
pub(crate) struct Instrument {
    /// The settlement since the soil was placed. Resets of displacement are ignored.
    pub settlement: f64,
    /// The steady pore pressure on that day. In large strain, it is taken at the depth to which
    /// the monitor has sunk.
    pub hydrostatic: f64,
    /// The horizontal displacement at each of the monitor's levels, since the soil was placed.
    pub lateral: Vec<f64>,
}

/// The history and the summary of an analysis. If the analysis could not finish, this has everything up to where it
/// stopped.
///
/// It serialises with the keys of `summary.json` that describe the run, and the history in `columns` and `rows`.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    pub(crate) status: Status,
    /// Why the analysis stopped early. Only `record_stop` may set it, so that `english` agrees.
    #[serde(skip)]
    pub(crate) message: Option<Message>,
    /// The warnings. Only `warn` may add to them, so that `english` agrees.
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
    /// The discharge and the checks of the groundwater before the first stage.
    #[serde(skip)]
    pub(crate) first_groundwater: StageResult,
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// The model that was run, if its section had to be drawn again to grade the fill on the settled ground.
    #[serde(skip)]
    pub(crate) settled: Option<std::sync::Arc<Model>>,
}

/// The message and the warnings in English, for the public methods and for JSON.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct English {
    message: Option<String>,
    /// The code of the reason for stopping early.
    pub code: Option<String>,
    warnings: Vec<String>,
    /// The parts of each warning, in the same order.
    pub diagnostics: Vec<EnglishDiagnostic>,
}

/// One warning, split into parts for programs to read.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct EnglishDiagnostic {
    code: String,
    /// The line in the model file, if the warning has one.
    line: Option<usize>,
    /// The statement, without the line and the help.
    text: String,
    help: Option<String>,
}

impl Results {
    /// How the analysis ended. Check this before using any number.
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
            let Diagnostic { message, line, .. } = &warning;
            self.english.warnings.push(warning.text(Lang::En));
            self.english.diagnostics.push(EnglishDiagnostic {
                code: message.code().to_owned(),
                line: *line,
                text: message.statement(Lang::En),
                help: message.help(Lang::En),
            });
            self.warnings.push(warning);
        }
    }

    /// Records that the analysis stopped early in a `stage` on a `day`, and the `reason`.
    pub(crate) fn record_stop(&mut self, stage: &str, day: f64, reason: Message) {
        let message = message!("stage-stopped", stage, day = significant(day, 6), reason);
        self.english.code = Some(reason.code().to_owned());
        (self.english.message, self.message) = (Some(message.to_string()), Some(message));
    }

    /// The day on which paving ends, or on which the analysis stopped before that.
    pub(crate) fn end_of_works(&self, model: &Model) -> f64 {
        self.stages.get(model.paving()).or(self.stages.last()).map_or(0.0, |stage| stage.end_time)
    }

    /// The results that may have checks of the groundwater: those before the first stage, and those of each stage.
    pub(crate) fn groundwater(&self) -> impl Iterator<Item = &StageResult> {
        std::iter::once(&self.first_groundwater).chain(&self.stages)
    }

    pub(crate) fn least_uplift_factor(&self) -> Option<f64> {
        self.groundwater().filter_map(|stage| stage.uplift_factor).reduce(f64::min)
    }

    pub(crate) fn highest_exit_gradient(&self) -> Option<f64> {
        self.groundwater().filter_map(|stage| stage.exit_gradient).reduce(f64::max)
    }

    /// The stages that were run, in order.
    pub fn stages(&self) -> &[StageResult] {
        &self.stages
    }

    /// Whether the model's `[criteria]` are all met, or `None` if it has no criteria.
    pub fn passed(&self) -> Option<bool> {
        (!self.verdicts.is_empty()).then(|| self.verdicts.iter().all(|verdict| verdict.passed))
    }

    /// A numeric column of `history.csv`, such as `time` or `plate.settlement`. It is `None` if there is no such
    /// column.
    pub fn history(&self, column: &str) -> Option<Vec<f64>> {
        if column == "time" {
            return Some(self.rows.iter().map(|row| row.time).collect());
        }
        let index = self.columns.iter().position(|name| name == column)?;
        Some(self.rows.iter().map(|row| row.values[index]).collect())
    }

    /// A column's value on a day, interpolated between steps. If stages that take no time make the value jump on that
    /// day, this is the value after them. It is `None` if there is no such column, or the day is outside the analysis.
    pub fn at_time(&self, column: &str, day: f64) -> Option<f64> {
        let values = self.history(column)?;
        self.interpolate(day, |row| values[row])
    }

    /// Interpolates in time a `value` that is given for each row.
    fn interpolate(&self, day: f64, value: impl Fn(usize) -> f64) -> Option<f64> {
        let next = self.rows.partition_point(|row| row.time <= day * (1.0 + 1e-12));
        let before = &self.rows[next.checked_sub(1)?];
        match self.rows.get(next) {
            Some(after) => Some(mix(value(next - 1), value(next), (day - before.time) / (after.time - before.time))),
            None => (day <= before.time * (1.0 + 1e-12)).then(|| value(next - 1)),
        }
    }

    /// The amount to add to a monitor's reading on a day, to compare it with the monitor's column in the history. A
    /// plate may have been zeroed late, and is not affected by a reset of displacements. The hydrostatic pressure at a
    /// piezometer changes with time.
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

    /// The computed value that corresponds to a reading, as the monitor's instrument would show it.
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

    /// A column's value at the end of the last stage with this name. The name `initial` gives the state before the
    /// first stage. It is `None` if there is no such column, or the stage was not run.
    pub fn at_stage(&self, column: &str, stage: &str) -> Option<f64> {
        Some(self.history(column)?[self.rows.iter().rposition(|row| row.stage == stage)?])
    }
}
