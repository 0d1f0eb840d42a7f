//! A sweep runs one analysis for each case. Each leaves a small record, from which the sweep can resume and its table
//! is made.

use serde::{Deserialize, Deserializer, Serialize};

use super::cases::Cases;
use super::costs::quantities;
use super::in_parallel;
use super::progress::{Progress, StudyObserver};
use crate::analysis::{Analysis, Factors};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::geometry::Point;
use crate::base::message::Message;
use crate::model::Model;
use crate::results::{ConsolidationSummary, Results, Status};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    /// A run's status, `invalid` for a case that cannot be run, or `missing` for one that has not been.
    pub status: String,
    /// Why the case is invalid, or why its run stopped.
    #[serde(default, deserialize_with = "saved_reason")]
    pub reason: Option<Message>,
    #[serde(deserialize_with = "saved_warnings")]
    pub warnings: Vec<Diagnostic>,
    pub end_time: Option<f64>,
    /// The final settlement of each monitor.
    pub settlements: std::collections::BTreeMap<String, f64>,
    pub min_safety_factor: Option<f64>,
    pub min_bishop_factor: Option<f64>,
    pub min_spencer_factor: Option<f64>,
    pub min_uplift_factor: Option<f64>,
    pub max_exit_gradient: Option<f64>,
    #[serde(rename = "outlook")]
    pub consolidation: ConsolidationSummary,
    pub toe_movement: Option<f64>,
    pub drain_length: Option<f64>,
    pub cost: Option<f64>,
    pub passed: Option<bool>,
    /// The settlement against the day.
    pub curve: Vec<Point>,
}

/// A reason or a warning in a saved record. Records of earlier releases have plain English text.
#[derive(Deserialize)]
#[serde(untagged)]
enum SavedText<T> {
    Plain(String),
    Translatable(T),
}

impl<T: From<Message>> SavedText<T> {
    fn restored(self) -> T {
        match self {
            Self::Plain(text) => Message::Verbatim(text).into(),
            Self::Translatable(value) => value,
        }
    }
}

fn saved_reason<'de, D: Deserializer<'de>>(saved: D) -> Result<Option<Message>, D::Error> {
    Ok(Option::<SavedText<Message>>::deserialize(saved)?.map(SavedText::restored))
}

fn saved_warnings<'de, D: Deserializer<'de>>(saved: D) -> Result<Vec<Diagnostic>, D::Error> {
    Ok(Vec::<SavedText<Diagnostic>>::deserialize(saved)?.into_iter().map(SavedText::restored).collect())
}

impl Record {
    /// The status, for the user to read.
    pub fn status_text(&self) -> Message {
        match self.status.as_str() {
            "completed" => message!("sweep-status-completed"),
            "collapsed" => message!("sweep-status-collapsed"),
            "not-converged" => message!("sweep-status-not-converged"),
            "interrupted" => message!("sweep-status-interrupted"),
            "invalid" => message!("sweep-status-invalid"),
            "missing" => message!("sweep-status-missing"),
            other => Message::verbatim(other),
        }
    }

    fn new(model: &Model, results: Results) -> Self {
        let column = |name: &str| results.history(&format!("{name}.settlement")).unwrap_or_default();
        let done = results.status == Status::Completed;
        let (end_time, mut consolidation) = (
            results.stages.last().map_or(0.0, |stage| stage.end_time),
            results.consolidation.clone().unwrap_or_default(),
        );
        // The table shows the residual settlement that was judged, which may be that of the carriageway.
        let judged = results.verdicts.iter().find(|verdict| verdict.name == "residual_settlement");
        consolidation.residual_settlement =
            judged.and_then(|verdict| verdict.value).or(consolidation.residual_settlement);
        let shown = consolidation
            .monitor
            .as_deref()
            .or(model.monitors.first().map(|monitor| monitor.name.as_str()))
            .unwrap_or_default();
        let curve: Vec<Point> =
            results.rows.iter().zip(column(shown)).map(|(row, settlement)| [row.time, settlement]).collect();
        let least = |factor: fn(&crate::results::StageResult) -> Option<f64>| {
            results.stages.iter().filter_map(factor).reduce(f64::min)
        };
        let taken = quantities(model, &results);
        Self {
            status: results.status.word().to_owned(),
            end_time: Some(end_time),
            // A run that stopped has no final settlement to compare.
            settlements: model
                .monitors
                .iter()
                .filter(|_| done)
                .filter_map(|m| Some((m.name.clone(), *column(&m.name).last()?)))
                .collect(),
            min_safety_factor: least(|stage| stage.safety_factor),
            min_bishop_factor: least(|stage| stage.bishop_factor),
            min_spencer_factor: least(|stage| stage.spencer_factor),
            min_uplift_factor: results.least_uplift_factor(),
            max_exit_gradient: results.highest_exit_gradient(),
            toe_movement: results
                .rows
                .iter()
                .filter(|_| model.section.footprint.is_some())
                .map(|row| row.gauges[1].iter().copied().reduce(f64::max).unwrap_or(0.0))
                .max_by(|a, b| a.abs().total_cmp(&b.abs())),
            drain_length: Some(taken.drain_length),
            cost: Some(taken.cost),
            passed: results.passed(),
            curve: curve.iter().step_by(1 + curve.len() / 300).chain(curve.last()).copied().collect(),
            consolidation,
            reason: results.message,
            warnings: results.warnings,
        }
    }
}

/// Keeps the records of a sweep, by the number of the case.
pub trait RecordStore: Sync {
    fn get(&self, case: usize) -> Option<Record>;
    fn put(&self, case: usize, record: Record) -> Result<(), Error>;
}

pub struct Sweep<'a> {
    pub model: &'a Model,
    pub cases: &'a Cases,
    pub store: &'a dyn RecordStore,
}

impl Sweep<'_> {
    pub fn record(&self, case: usize) -> Record {
        self.store.get(case).unwrap_or_else(|| Record { status: "missing".to_owned(), ..Record::default() })
    }

    /// Runs some cases, several at a time. A case that is cancelled leaves no record. The error comes from the store.
    pub fn run(&self, cases: &[usize], progress: &dyn Progress) -> Result<(), Error> {
        in_parallel(cases.len(), |index| self.run_case(cases[index], progress)).into_iter().collect()
    }

    fn run_case(&self, case: usize, progress: &dyn Progress) -> Result<(), Error> {
        if progress.is_cancelled() {
            return Ok(());
        }
        let mut observer = StudyObserver { progress, factors: Factors::Least, time_to_90: true };
        let outcome = self
            .model
            .with_all(self.cases.overrides(case))
            .and_then(|model| Ok(Record::new(&model, Analysis::new(&model)?.run(&mut observer)?)));
        let record = outcome.unwrap_or_else(|error| Record {
            status: "invalid".to_owned(),
            reason: Some(error.summary()),
            ..Record::default()
        });
        let status = record.status_text();
        if record.status != Status::Interrupted.word() {
            self.store.put(case, record)?;
        }
        progress.on_run(message!("sweep-case-note", case = self.cases.name(case), note = status));
        Ok(())
    }
}
