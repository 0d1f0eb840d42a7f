//! How a caller follows a study, and cancels it.

use crate::analysis::{Analysis, Factors, Observer};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::model::Model;
use crate::results::Results;

/// Follows a study, and can cancel it. The study calls it from several threads.
pub trait Progress: Sync {
    /// The study calls this once for each analysis, with a few words about it.
    fn on_run(&self, _what: Message) {}

    /// Whether to stop. Each analysis that is running asks after every step.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// Ignores all progress, and never cancels.
impl Progress for () {}

/// The observer of one analysis within a study.
pub struct StudyObserver<'a> {
    pub progress: &'a dyn Progress,
    pub factors: Factors,
    pub time_to_90: bool,
}

impl Observer for StudyObserver<'_> {
    fn is_interrupted(&self) -> bool {
        self.progress.is_cancelled()
    }

    fn wants_factors(&self) -> Factors {
        self.factors
    }

    fn wants_time_to_90(&self) -> bool {
        self.time_to_90
    }
}

/// Returns an error once the study has been cancelled.
pub fn check_cancelled(progress: &dyn Progress) -> Result<(), Error> {
    if progress.is_cancelled() { Err(Error::new(message!("study-cancelled"))) } else { Ok(()) }
}

/// Analyses one model of a search. If the study is cancelled, the result is an error.
pub fn run(model: &Model, factors: Factors, progress: &dyn Progress) -> Result<Results, Error> {
    check_cancelled(progress)?;
    let results = Analysis::new(model)?.run(&mut StudyObserver { progress, factors, time_to_90: false })?;
    check_cancelled(progress).map(|()| results)
}
