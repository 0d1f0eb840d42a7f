//! Runs and studies, which work on a thread of their own while the page asks how far they have come.

mod frames;
mod run;
mod studies;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use serde::Deserialize;
use serde_json::{Value, json};

use crate::base::diagnostic::Error;
use crate::base::message::{Lang, Message};
use crate::model::{Model, Monitor};
use crate::report::html::histories::measured;
use crate::study::progress::Progress;
pub use run::Download;
use run::Run;
use studies::{Range, Study};

/// The number of jobs whose results are kept.
const MOST_KEPT: usize = 12;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Run,
    Sweep(Vec<Range>),
    Design(Vec<Range>),
    Fit(Vec<Range>),
}

enum Outcome {
    Run(Box<Run>),
    Study(Study),
}

/// How far a job has come.
#[derive(Default)]
struct Advance {
    /// The finished share of the work, if that is known.
    share: Option<f64>,
    /// The stage, or the last analysis of a study.
    note: Option<Message>,
    /// The number of analyses of a study that have been run, and that are to be run.
    runs: (usize, Option<usize>),
    /// The history of a run so far. Each row has the time, and then a value for each column.
    columns: Vec<String>,
    rows: Vec<Vec<f64>>,
}

struct Job {
    kind: &'static str,
    model: Model,
    cancelled: AtomicBool,
    advance: Mutex<Advance>,
    outcome: OnceLock<Result<Outcome, Error>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Progress for Job {
    fn on_run(&self, what: Message) {
        let mut advance = locked(&self.advance);
        advance.runs.0 += 1;
        (advance.share, advance.note) = (advance.runs.1.map(|total| advance.runs.0 as f64 / total as f64), Some(what));
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

impl Job {
    fn work(&self, task: &Task) -> Result<Outcome, Error> {
        match task {
            Task::Run => Run::new(self).map(|run| Outcome::Run(Box::new(run))),
            Task::Sweep(ranges) => Study::sweep(self, ranges).map(Outcome::Study),
            Task::Design(ranges) => Study::design(self, ranges).map(Outcome::Study),
            Task::Fit(ranges) => Study::fit(self, ranges).map(Outcome::Study),
        }
    }

    fn run(&self) -> Option<&Run> {
        if let Some(Ok(Outcome::Run(run))) = self.outcome.get() { Some(run) } else { None }
    }
}

/// The latest jobs, by their numbers. Only one runs at a time.
#[derive(Default)]
pub struct Jobs(Mutex<BTreeMap<usize, Arc<Job>>>);

fn unknown() -> Error {
    Error::new(message!("job-unknown"))
}

impl Jobs {
    /// Starts a job, and returns its number.
    pub fn begin(&self, model: Model, task: Task) -> Result<usize, Error> {
        let mut jobs = locked(&self.0);
        if jobs.values().any(|job| job.outcome.get().is_none()) {
            return Err(Error::new(message!("job-running")));
        }
        let kind = match task {
            Task::Run => "run",
            Task::Sweep(_) => "sweep",
            Task::Design(_) => "design",
            Task::Fit(_) => "fit",
        };
        let job =
            Arc::new(Job { kind, model, cancelled: false.into(), advance: Mutex::default(), outcome: OnceLock::new() });
        let number = jobs.keys().next_back().map_or(1, |last| last + 1);
        jobs.insert(number, Arc::clone(&job));
        jobs.retain(|&kept, _| kept + MOST_KEPT > number);
        let work = move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| job.work(&task)));
            job.outcome.get_or_init(|| outcome.unwrap_or_else(|_| Err(Error::new(message!("workbench-fault")))));
        };
        // The job has threads of its own, so that the checks of the text that is being edited do not wait for it.
        std::thread::spawn(|| rayon::ThreadPoolBuilder::new().build().expect("threads can be started").install(work));
        Ok(number)
    }

    /// Asks the job that is running to stop, and says whether there is one.
    pub fn cancel(&self) -> bool {
        let running = locked(&self.0).values().find(|job| job.outcome.get().is_none()).cloned();
        running.inspect(|job| job.cancelled.store(true, Ordering::Relaxed)).is_some()
    }

    fn get(&self, number: usize) -> Result<Arc<Job>, Error> {
        locked(&self.0).get(&number).cloned().ok_or_else(unknown)
    }

    /// The jobs that have not failed, for a page that has been loaded again.
    pub fn list(&self) -> Value {
        let jobs = locked(&self.0);
        let sound = jobs.iter().filter(|(_, job)| !matches!(job.outcome.get(), Some(Err(_))));
        sound
            .map(|(number, job)| json!({ "job": number, "kind": job.kind, "text": job.model.source.file.text }))
            .collect()
    }

    /// How far a job has come, with the rows of its history after the first `known`.
    pub fn progress(&self, number: usize, known: usize, lang: Lang) -> Result<Value, Error> {
        let job = self.get(number)?;
        let (done, advance) = (job.outcome.get().is_some(), locked(&job.advance));
        Ok(json!({
            "done": done,
            "share": advance.share,
            "note": advance.note.as_ref().map(|note| note.text(lang)),
            "columns": advance.columns,
            "rows": advance.rows.get(known..).unwrap_or_default(),
        }))
    }

    pub fn outcome(&self, number: usize, lang: Lang) -> Result<Value, Error> {
        let job = self.get(number)?;
        Ok(match job.outcome.get().ok_or_else(unknown)?.as_ref().map_err(Error::clone)? {
            Outcome::Run(run) => run.describe(lang),
            Outcome::Study(study) => study.describe(&job.model, lang),
        })
    }

    /// Takes something from a finished run.
    pub fn with_run<T>(&self, number: usize, take: impl FnOnce(&Run) -> Option<T>) -> Result<T, Error> {
        self.get(number)?.run().and_then(take).ok_or_else(unknown)
    }

    /// The readings that a model has now, by their column of the history. They are shifted as a report shifts them, to lie
    /// beside the curves of some run.
    pub fn readings(&self, model: &Model, run: Option<usize>) -> Value {
        let job = run.and_then(|number| self.get(number).ok());
        let readings = |monitor: &Monitor| {
            let run = job.as_deref().and_then(Job::run);
            let index = run.and_then(|run| run.model.monitors.iter().position(|then| then.name == monitor.name));
            let as_run = Monitor { index: index.unwrap_or(0), ..monitor.clone() };
            (monitor.measured_column(), json!(measured(&as_run, index.and(run).map(|run| &run.results))))
        };
        Value::Object(model.monitors.iter().filter(|monitor| !monitor.readings.is_empty()).map(readings).collect())
    }
}
