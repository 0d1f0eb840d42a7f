//! One run for each case. Each leaves a small record on disk, from which a sweep resumes and its table is made.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use super::cases::Cases;
use super::costs::quantities;
use crate::analysis::{Analysis, Factors, Observer};
use crate::geometry::Point;
use crate::model::{Error, FORMAT, Model};
use crate::output::{make_folder, replace};
use crate::results::{Outlook, Results, Status};

/// The folder of the records, within that of the results.
pub const RECORDS: &str = "cases";

fn hashed(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

#[derive(Default, Serialize, Deserialize)]
pub struct Record {
    format: u32,
    /// Of the model, in hexadecimal.
    fingerprint: String,
    /// A run's status, `invalid` for a case that cannot be run, or `missing` for one that has not been.
    pub status: String,
    pub reason: Option<String>,
    pub warnings: Vec<String>,
    pub end_time: Option<f64>,
    /// By monitor.
    pub settlements: std::collections::BTreeMap<String, f64>,
    pub min_safety_factor: Option<f64>,
    pub min_bishop_factor: Option<f64>,
    pub outlook: Outlook,
    pub toe_movement: Option<f64>,
    pub drain_length: Option<f64>,
    pub cost: Option<f64>,
    pub passed: Option<bool>,
    /// Day and settlement.
    pub curve: Vec<Point>,
}

/// Asks for what a row of the table shows.
struct ForTable<'a> {
    interrupted: &'a AtomicBool,
}

impl Observer for ForTable<'_> {
    fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    fn wants_factors(&self) -> Factors {
        Factors::Least
    }

    fn wants_time_to_90(&self) -> bool {
        true
    }
}

impl Record {
    fn new(model: &Model, results: Results) -> Self {
        let column = |name: &str| results.history(&format!("{name}.settlement")).unwrap_or_default();
        let done = results.status == Status::Completed;
        let (end_time, outlook) =
            (results.stages.last().map_or(0.0, |stage| stage.end_time), results.outlook.clone().unwrap_or_default());
        let shown = outlook
            .monitor
            .as_deref()
            .or(model.monitors.first().map(|monitor| monitor.name.as_str()))
            .unwrap_or_default();
        let curve: Vec<Point> =
            results.rows.iter().zip(column(shown)).map(|(row, settlement)| [row.time, settlement]).collect();
        let least =
            |factor: fn(&crate::StageResult) -> Option<f64>| results.stages.iter().filter_map(factor).reduce(f64::min);
        let taken = quantities(model, end_time);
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
            toe_movement: results
                .rows
                .iter()
                .filter(|_| model.section.footprint.is_some())
                .map(|row| row.gauges[1])
                .max_by(|a, b| a.abs().total_cmp(&b.abs())),
            drain_length: Some(taken.drain_length),
            cost: Some(taken.cost),
            passed: results.passed(),
            curve: curve.iter().step_by(1 + curve.len() / 300).chain(curve.last()).copied().collect(),
            outlook,
            reason: results.message,
            warnings: results.warnings,
            ..Self::default()
        }
    }
}

pub struct Sweep<'a> {
    pub model: &'a Model,
    pub cases: &'a Cases,
    folder: PathBuf,
    /// For each case.
    fingerprints: Vec<u64>,
}

/// What is on disk for a case.
pub enum Found {
    Record(Box<Record>),
    /// From another model.
    Stale,
    Nothing,
}

impl<'a> Sweep<'a> {
    pub fn new(model: &'a Model, cases: &'a Cases, out: &Path) -> Self {
        // A case may name a mesh of its own, of which the model's fingerprint knows nothing.
        let names_files = cases.keys().iter().any(|key| key.starts_with("mesh") && !key.starts_with("mesh.refine"));
        let (own, whole, mut contents) = (model.inputs(&[]), model.fingerprint(), HashMap::new());
        let fingerprint = |case: usize| {
            let files = if names_files { model.inputs(&cases.overrides(case)) } else { Vec::new() };
            let content =
                |file: PathBuf| *contents.entry(file).or_insert_with_key(|file| hashed(std::fs::read(file).ok()));
            files
                .into_iter()
                .filter(|file| !own.contains(file))
                .map(content)
                .fold(whole, |sum, file| hashed([sum, file]))
        };
        Self { model, cases, folder: out.join(RECORDS), fingerprints: (0..cases.count).map(fingerprint).collect() }
    }

    fn fingerprint(&self, case: usize) -> String {
        format!("{:016x}", self.fingerprints[case])
    }

    /// Named after the case's values, so that a sweep with more of them keeps what it has.
    fn path(&self, case: usize) -> PathBuf {
        self.folder.join(format!("{:016x}.json", hashed(self.cases.overrides(case))))
    }

    pub fn find(&self, case: usize) -> Found {
        match std::fs::read(self.path(case)).ok().and_then(|bytes| serde_json::from_slice::<Record>(&bytes).ok()) {
            Some(record) if record.fingerprint == self.fingerprint(case) => Found::Record(Box::new(record)),
            Some(_) => Found::Stale,
            None => Found::Nothing,
        }
    }

    pub fn record(&self, case: usize) -> Record {
        match self.find(case) {
            Found::Record(record) => *record,
            _ => Record { status: "missing".to_owned(), ..Record::default() },
        }
    }

    /// Runs a case, and returns its status. One that is `interrupted` leaves no record. The error is that its record cannot
    /// be written.
    pub fn run(&self, case: usize, interrupted: &AtomicBool) -> Result<String, Error> {
        let outcome = self
            .model
            .with_all(self.cases.overrides(case))
            .and_then(|model| Ok(Record::new(&model, Analysis::new(&model)?.run(&mut ForTable { interrupted })?)));
        let record = outcome.unwrap_or_else(|error| Record {
            status: "invalid".to_owned(),
            reason: Some(error.parts().join("; ")),
            ..Record::default()
        });
        let record = Record { format: FORMAT, fingerprint: self.fingerprint(case), ..record };
        if record.status == Status::Interrupted.word() {
            return Ok(record.status);
        }
        make_folder(&self.folder)?;
        replace(&self.path(case), &serde_json::to_vec(&record).expect("a record has text for keys"))?;
        Ok(record.status)
    }
}
