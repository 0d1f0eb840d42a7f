//! Closes a stage with its safety factors and warnings, and the analysis with its verdicts.

use std::cell::LazyCell;
use std::sync::Arc;

use super::{StagedAnalysis, warnings};
use crate::analysis::domain::ActiveDomain;
use crate::analysis::ground::Ground;
use crate::analysis::groundwater::uplift;
use crate::analysis::recording::{Halt, criteria};
use crate::analysis::stability::collapse::{self, Collapse};
use crate::analysis::stability::safety::{self, Safety};
use crate::analysis::stability::{Factors, Stability, slip_surfaces, strengths};
use crate::base::diagnostic::Error;
use crate::base::numbers::{fixed, significant};
use crate::model::StageKind;
use crate::results::{Results, StageResult, Status};
use crate::solver::HIGHEST_FACTOR;

impl<'a> StagedAnalysis<'a, '_> {
    /// Closes the stage that has just been run, unless the ground has collapsed by its end. If only the least safety
    /// factor is wanted, the loaded ground is added to `deferred`.
    pub(super) fn judge_and_close(&mut self, deferred: &mut Vec<(usize, Ground<'a>)>) -> Result<(), Halt> {
        let index = self.recorder.stage.expect("a stage has been run");
        let stage = &self.model.stages[index];
        let wanted = if stage.safety { self.recorder.observer.wants_factors() } else { Factors::None };
        let (mut result, stability) =
            (self.stage_result(), LazyCell::new(|| Stability::new(&self.ground, &self.before, false)));
        let loaded = self.ground.with_transient(Some(stage).filter(|_| wanted != Factors::None));
        let differs = wanted != Factors::None && self.factors_differ();
        let safety = (wanted != Factors::None)
            .then(|| {
                let other = differs.then(|| Stability::for_factors(&loaded, &self.before, false));
                let judged = other.as_ref().unwrap_or_else(|| &stability);
                judged.report_circles(&mut result);
                (wanted == Factors::All).then(|| judged.safety(HIGHEST_FACTOR))
            })
            .flatten();
        // The stage's change was checked before it was applied, but the strength may have fallen since.
        let stands = match safety.as_ref().and_then(|safety| safety.factor).filter(|_| !differs) {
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
        let domain = Arc::clone(&loaded.domain);
        if wanted == Factors::Least {
            deferred.push((index, loaded.into_owned()));
        }
        self.recorder.warn_all(hidden.flatten());
        self.close_stage(result, &domain, safety.as_ref())
    }

    /// Whether the safety factors of this stage count something that the check for collapse does not.
    fn factors_differ(&self) -> bool {
        strengths::differ_in_factors(&self.ground)
            || self.recorder.stage.is_some_and(|index| self.model.stages[index].with_transient.is_some())
    }

    fn stage_name(&self) -> &str {
        self.recorder.stage.map_or("initial", |index| &self.model.stages[index].name)
    }

    fn stage_result(&self) -> StageResult {
        self.recorder.stage_result(&self.ground, self.stage_name(), self.expelled, self.effort)
    }

    /// `loaded` is the domain for which the safety factors were computed.
    fn close_stage(
        &mut self,
        mut result: StageResult,
        loaded: &ActiveDomain<'_>,
        safety: Option<&Safety>,
    ) -> Result<(), Halt> {
        if let Some(safety) = safety {
            safety.report(loaded, &mut result);
            self.recorder.warn_all(safety.warnings(loaded, &result));
        }
        self.recorder.warn_all(slip_surfaces::missed_slide(&self.ground.domain, &result));
        if result.carried.is_none() {
            self.recorder.warn_all(self.check.warnings(&self.ground, &result.name));
        }
        self.recorder.warn_all(result.slip_warnings.drain(..));
        self.recorder.warn_all(warnings::after_stage(&self.ground, &result));
        self.recorder.warn_all(uplift::report(&self.ground, &self.before, self.recorder.fraction, &mut result));
        self.recorder.results.stages.push(result);
        self.recorder.results.unknowns = self.solver.most_unknowns;
        let mechanism = safety.and_then(|safety| safety.mechanism.as_deref());
        self.recorder.write_fields(&self.ground, &self.before, mechanism)?;
        self.recorder.observer.checkpoint(&self.recorder.results).map_err(Halt::Output)
    }

    /// Closes the stage that stopped, and records why. An error can only come from the observer.
    fn stop(&mut self, halt: Halt) -> Result<Status, Error> {
        let fraction = self.recorder.fraction;
        let halt = match halt {
            Halt::Stalled => self.check.explain(&self.ground, fraction).map_or(Halt::Stalled, Halt::from),
            other => other,
        };
        let (carried, drained) = if let Halt::Collapsed(Collapse { carried, drained }) = halt {
            (carried, drained)
        } else {
            (fraction, false)
        };
        let mut result = StageResult { carried: Some(carried), ..self.stage_result() };
        let loaded = self.ground.with_transient(self.recorder.stage.map(|index| &self.model.stages[index]));
        let stability = Stability::for_factors(&loaded, &self.before, drained);
        let mut conflict = None;
        if !matches!(halt, Halt::Interrupted) {
            stability.report_circles(&mut result);
        }
        let (status, why, safety) = match halt {
            Halt::Output(error) => return Err(error),
            Halt::Interrupted => (Status::Interrupted, message!("run-interrupted"), None),
            Halt::Unreachable(why) => (Status::NotConverged, why, None),
            Halt::Collapsed(_) => {
                let mut safety = stability.safety(HIGHEST_FACTOR);
                let own = self
                    .factors_differ()
                    .then(|| Stability::new(&self.ground, &self.before, drained).safety(HIGHEST_FACTOR));
                let why =
                    collapse::describe(&self.before, &self.ground.domain, carried, own.as_ref().unwrap_or(&safety));
                let at_rest =
                    self.recorder.stage.is_none() && !self.ground.domain.water().still && safety.skin.is_none();
                let why = if at_rest { message!("collapse-in-first-groundwater") } else { why };
                if let Some(Safety { factor: Some(own), mechanism, .. }) = own {
                    conflict = safety.factor.filter(|&factor| own < 1.0 && factor >= 1.0).map(|factor| {
                        let [own, factor] = [own, factor].map(|factor| fixed(factor, 2));
                        message!("collapsed-despite-safety-factor", stage = self.stage_name(), own, factor)
                    });
                    // The results show the mechanism by which the ground collapsed.
                    safety.mechanism = safety.mechanism.map(|other| mechanism.unwrap_or(other));
                }
                (Status::Collapsed, why, Some(safety))
            }
            Halt::Stalled => {
                let percent = fixed(100.0 * carried, 1);
                let why = match result.bishop_factor.filter(|&factor| factor < 1.0) {
                    Some(factor) => message!("no-convergence-near-failure", percent, factor = fixed(factor, 2)),
                    None => message!("no-convergence", percent),
                };
                (Status::NotConverged, why, None)
            }
        };
        let (stage, domain) = (self.stage_name().to_owned(), Arc::clone(&loaded.domain));
        self.recorder.warn_all(conflict);
        self.recorder.results.record_stop(&stage, self.recorder.time, why);
        match self.close_stage(result, &domain, safety.as_ref()) {
            Err(Halt::Output(error)) => Err(error),
            _ => Ok(status),
        }
    }

    /// Adds the consolidation summary and the warnings that need all the stages to be finished.
    fn conclude(&mut self) -> Result<(), Halt> {
        let time = significant(self.recorder.time, 6);
        if let Some(late) = self.model.output.times.iter().find(|&&late| late > self.recorder.time * (1.0 + 1e-9)) {
            self.recorder.warn(message!("output-times-not-reached", day = time, first = late));
        }
        self.recorder.results.consolidation = self.summary_after_service()?;
        let warnings = criteria::warnings(self.model, &self.recorder.results);
        self.recorder.warn_all(warnings.into_iter().chain(warnings::surface_spike(&self.ground)));
        if !self.model.large_strain {
            let sunk = warnings::sunk_piezometers(self.model, &self.recorder.results);
            self.recorder.warn_all(warnings::large_strain(&self.ground, &self.first_heads).into_iter().chain(sunk));
        }
        Ok(())
    }

    pub fn finish(mut self, outcome: Result<(), Halt>) -> Result<Results, Error> {
        let status = match outcome.map(|()| self.conclude()) {
            Ok(Ok(())) => Status::Completed,
            // Every stage has been closed already.
            Ok(Err(_)) => {
                let stage = self.stage_name().to_owned();
                self.recorder.results.record_stop(&stage, self.recorder.time, message!("run-interrupted"));
                Status::Interrupted
            }
            Err(halt) => self.stop(halt)?,
        };
        self.recorder.results.status = status;
        self.recorder.results.verdicts = criteria::judge(self.model, &self.recorder.results);
        self.recorder.observer.checkpoint(&self.recorder.results)?;
        Ok(self.recorder.results)
    }
}
