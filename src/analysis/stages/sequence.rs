//! Runs the stages in order, and closes each one with its safety factors and warnings.

use std::cell::LazyCell;

use super::{StagedAnalysis, warnings};
use crate::analysis::recording::{Halt, criteria};
use crate::analysis::stability::collapse::{self, Collapse, LIGHTEN};
use crate::analysis::stability::safety::{self, Safety};
use crate::analysis::stability::{Factors, Stability, report_least, strengths};
use crate::base::diagnostic::Error;
use crate::base::message::old_text;
use crate::base::numbers::significant;
use crate::model::StageKind;
use crate::results::{Results, StageResult, Status};
use crate::solver::HIGHEST_FACTOR;

impl StagedAnalysis<'_> {
    /// Runs the first `count` stages.
    pub fn build(&mut self, count: usize) -> Result<(), Halt> {
        let mut put_off = Vec::new();
        let outcome = (0..count).try_for_each(|index| {
            self.stage(index)?;
            let stage = &self.model.stages[index];
            let wanted = if stage.safety { self.recorder.observer.wants_factors() } else { Factors::None };
            let (mut result, stability) =
                (self.stage_result(), LazyCell::new(|| Stability::new(&self.ground, &self.before, false)));
            if wanted != Factors::None {
                stability.report_circles(&mut result);
            }
            let safety = (wanted == Factors::All).then(|| stability.safety(HIGHEST_FACTOR));
            // The stage's change was tried before it was made, but the strength may have fallen since.
            let stands = match safety.as_ref().and_then(|safety| safety.factor) {
                Some(factor) if factor >= 1.0 || !self.model.safety.davis => factor >= 1.0,
                _ => {
                    stage.kind == StageKind::Undrained
                        || !strengths::can_change(&self.ground)
                        || self.check.stands(&stability, 1.0, 1.0)
                }
            };
            let unjudged = !stage.safety && self.before.configuration != self.ground.domain.configuration;
            let hidden = (unjudged && safety::elastic_cover(&self.ground.domain).is_some())
                .then(|| stability.hidden_collapse(&stage.name));
            drop(stability);
            if !stands {
                return Err(self.check.failed_at_the_end(&self.ground).into());
            }
            hidden.flatten().into_iter().for_each(|warning| self.recorder.warn(old_text(warning)));
            if wanted == Factors::Least {
                put_off.push((index, self.ground.clone()));
            }
            self.close_stage(result, safety.as_ref())
        });
        for warning in report_least(put_off, &mut self.recorder.results.stages) {
            self.recorder.warn(old_text(warning));
        }
        outcome
    }

    fn stage_name(&self) -> &str {
        self.recorder.stage.map_or("initial", |index| &self.model.stages[index].name)
    }

    fn stage_result(&self) -> StageResult {
        self.recorder.stage_result(&self.ground, self.stage_name(), self.expelled, self.effort)
    }

    fn close_stage(&mut self, mut result: StageResult, safety: Option<&Safety>) -> Result<(), Halt> {
        if let Some(safety) = safety {
            safety.report(&self.ground.domain, &mut result);
            safety
                .warnings(&self.ground.domain, &result)
                .into_iter()
                .for_each(|warning| self.recorder.warn(old_text(warning)));
        }
        if result.carried.is_none() {
            self.check
                .warnings(&self.ground, &result.name)
                .into_iter()
                .for_each(|warning| self.recorder.warn(old_text(warning)));
        }
        warnings::after_stage(&self.ground, &result)
            .into_iter()
            .for_each(|warning| self.recorder.warn(old_text(warning)));
        self.recorder.results.stages.push(result);
        self.recorder.results.unknowns = self.solver.most_unknowns;
        let mechanism = safety.and_then(|safety| safety.mechanism.as_deref());
        self.recorder.frame(&self.ground, &self.before, mechanism)?;
        self.recorder.observer.checkpoint(&self.recorder.results).map_err(Halt::Output)
    }

    /// Closes the stage that stopped, and says why. The error is the observer's.
    fn stop(&mut self, halt: Halt) -> Result<Status, Error> {
        let share = self.recorder.share;
        let halt = match halt {
            Halt::Stalled => self.check.explain(&self.ground, share).map_or(Halt::Stalled, Halt::from),
            other => other,
        };
        let (carried, drained) =
            if let Halt::Collapsed(Collapse { carried, drained }) = halt { (carried, drained) } else { (share, false) };
        let mut result = StageResult { carried: Some(carried), ..self.stage_result() };
        let stability = Stability::new(&self.ground, &self.before, drained);
        if !matches!(halt, Halt::Interrupted) {
            stability.report_circles(&mut result);
        }
        let (status, why, safety) = match halt {
            Halt::Output(error) => return Err(error),
            Halt::Interrupted => (Status::Interrupted, "the run was interrupted".to_owned(), None),
            Halt::Unreachable(why) => (Status::NotConverged, why, None),
            Halt::Collapsed(_) => {
                let safety = stability.safety(HIGHEST_FACTOR);
                (
                    Status::Collapsed,
                    collapse::describe(&self.before, &self.ground.domain, carried, &safety),
                    Some(safety),
                )
            }
            Halt::Stalled => {
                let mend = match result.bishop_factor.filter(|&factor| factor < 1.0) {
                    Some(factor) => format!("But Bishop's factor there is {factor:.2}, so it probably has. {LIGHTEN}"),
                    None => "Try another `mesh.refinement`, or a little cohesion in soil that has none".to_owned(),
                };
                let why = format!(
                    "the solver found no equilibrium beyond {:.1} % of the stage's change, though the ground was not found to have failed. {mend}",
                    100.0 * carried
                );
                (Status::NotConverged, why, None)
            }
        };
        let time = significant(self.recorder.time, 6);
        self.recorder
            .results
            .set_message(old_text(format!("the stage `{}` stopped on day {time}: {why}", self.stage_name())));
        match self.close_stage(result, safety.as_ref()) {
            Err(Halt::Output(error)) => Err(error),
            _ => Ok(status),
        }
    }

    /// Adds what can be said only once every stage is done.
    fn conclude(&mut self) {
        let time = significant(self.recorder.time, 6);
        if let Some(late) = self.model.output.times.iter().find(|&&late| late > self.recorder.time * (1.0 + 1e-9)) {
            self.recorder.warn(old_text(format!(
                "the last stage ends on day {time}, so `output.times` from day {late} on were not reached"
            )));
        }
        let timed = self.recorder.observer.wants_time_to_90();
        if timed
            || self
                .model
                .criteria
                .as_ref()
                .is_some_and(|criteria| criteria.asks_about_settlement() || criteria.crest_level.is_some())
        {
            let (consolidation, warning) = self.consolidation(timed).unzip();
            self.recorder.results.consolidation = consolidation;
            warning.flatten().into_iter().for_each(|warning| self.recorder.warn(old_text(warning)));
        }
        if !self.model.large_strain {
            let sunk = warnings::sunk_piezometers(self.model, &self.recorder.results);
            warnings::large_strain(&self.ground)
                .into_iter()
                .chain(sunk)
                .for_each(|warning| self.recorder.warn(old_text(warning)));
        }
    }

    pub fn finish(mut self, outcome: Result<(), Halt>) -> Result<Results, Error> {
        let status = match outcome {
            Ok(()) => {
                self.conclude();
                Status::Completed
            }
            Err(halt) => self.stop(halt)?,
        };
        self.recorder.results.status = status;
        self.recorder.results.verdicts = criteria::judge(self.model, &self.recorder.results);
        self.recorder.observer.checkpoint(&self.recorder.results)?;
        Ok(self.recorder.results)
    }
}
