//! How a caller follows an analysis, takes its results as they come, and cancels it.

use crate::analysis::stability::Factors;
use crate::base::diagnostic::Error;
use crate::results::{Fields, Results, Row};

/// Follows an analysis. An error from it stops the run.
pub trait Observer: Send + Sync {
    /// Is called after each step with its row of the history. `fraction` is the progress of the stage, from 0 to 1.
    fn step(&mut self, _stage: usize, _fraction: f64, _row: &Row) {}

    /// Whether the user has asked for the run to end.
    fn is_interrupted(&self) -> bool {
        false
    }

    /// Whether to find the time to 90 % consolidation, by running a copy of the analysis beyond the last stage if
    /// needed.
    fn wants_time_to_90(&self) -> bool {
        false
    }

    fn wants_factors(&self) -> Factors {
        Factors::All
    }

    fn wants_fields(&self) -> bool {
        false
    }

    fn fields(&mut self, _fields: Fields, _time: f64) -> Result<(), Error> {
        Ok(())
    }

    /// Whether to be given the fields every few steps too, through [`snapshot`](Self::snapshot).
    fn wants_snapshots(&self) -> bool {
        false
    }

    fn snapshot(&mut self, _fields: Fields) {}

    /// Is called before the first stage, and after each stage.
    fn checkpoint(&mut self, _results: &Results) -> Result<(), Error> {
        Ok(())
    }
}

impl Observer for () {}

/// The observer of a trial calculation. It wants nothing, but stops the trial when the real observer is interrupted.
pub struct TrialObserver<'o>(pub &'o dyn Observer);

impl Observer for TrialObserver<'_> {
    fn is_interrupted(&self) -> bool {
        self.0.is_interrupted()
    }
}

/// An observer that wants nothing. It takes no memory.
pub fn nobody() -> &'static mut dyn Observer {
    Box::leak(Box::new(()))
}
