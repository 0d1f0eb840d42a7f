//! Forecasts that are computed on a copy of the ground: how long to wait. They do not
//! affect the analysis itself.

use std::rc::Rc;
use std::sync::Arc;

use super::StagedAnalysis;
use super::stage_solver::ramp_between;
use crate::analysis::recording::observer::Observer;
use crate::analysis::recording::{Halt, Recorder};
use crate::analysis::stability::Stability;
use crate::analysis::stability::collapse::CollapseCheck;
use crate::base::diagnostic::Place;
use crate::base::geometry;
use crate::base::numbers::fixed;
use crate::fem::State;
use crate::model::{Goal, Stage, StageKind, Until};
use crate::results::Results;
use crate::solver::{Effort, HIGHEST_FACTOR};

impl<'a> StagedAnalysis<'a> {
    /// Makes a copy of the analysis that writes no output, and keeps the state after every step.
    pub(super) fn trial_copy<'s>(&self, no_observer: &'s mut dyn Observer) -> StagedAnalysis<'s>
    where
        'a: 's,
    {
        let results = Results { rows: Vec::new(), ..self.recorder.results.clone() };
        let mut recorder = Recorder::new(results, self.recorder.monitors, no_observer);
        (recorder.stage, recorder.time, recorder.states) = (self.recorder.stage, self.recorder.time, Some(Vec::new()));
        let (ground, before) = (self.ground.clone(), Rc::clone(&self.ground.domain));
        StagedAnalysis {
            model: self.model,
            check: CollapseCheck::at_rest(&ground),
            effort: Effort::default(),
            changes: self.changes.clone(),
            opened: self.opened.clone(),
            ground,
            solver: self.solver.fork(),
            recorder,
            before,
            expelled: 0.0,
            step_size: self.step_size,
            forecast: None,
            paved: None,
            first_heads: Arc::clone(&self.first_heads),
        }
    }

    /// Lets the ground consolidate under its present loads, for a `duration` or `until` a target is met.
    pub(super) fn wait(&mut self, duration: f64, until: Option<Until>) -> Result<(), Halt> {
        let domain = Rc::clone(&self.ground.domain);
        let stage = Stage {
            name: String::new(),
            place: Place::Nowhere,
            kind: StageKind::Consolidation,
            duration,
            until,
            next_safety: None,
            steps: Vec::new(),
            grading: None,
            reset_displacements: false,
            safety: false,
            configuration: domain.configuration.clone(),
            with_transient: None,
        };
        self.before = Rc::clone(&domain);
        self.consolidate(&stage, ramp_between(&self.ground, [&domain; 2], 0.0))
    }

    /// Waits until the stage `next` would end with the safety factor `target`.
    pub fn wait_for_safety(&mut self, next: usize, target: f64) -> Result<(), Halt> {
        let factor = |staged: &StagedAnalysis<'_>, time: f64, state: &Rc<State>| {
            let mut no_observer = ();
            let mut trial = staged.trial_copy(&mut no_observer);
            trial.ground.accept(state);
            trial.recorder.time = time;
            match trial.apply(next) {
                Ok(()) => {
                    let loaded = trial.ground.with_transient(Some(&staged.model.stages[next]));
                    Stability::for_factors(&loaded, &trial.before, false).safety(HIGHEST_FACTOR).factor.unwrap_or(0.0)
                }
                // If the stage fails, the fraction that it carried is used as its factor.
                Err(_) => trial.recorder.fraction.min(1.0),
            }
        };
        // The aim is slightly above the target, because the waiting time is interpolated.
        let (wanted, start) = (1.002 * target, self.recorder.time);
        let mut early = (0, factor(self, start, &self.ground.state));
        if early.1 >= target {
            return self.wait(0.0, None);
        }
        let (mut no_observer, [low, high]) =
            ((), self.ground.pressure_range(|node| self.ground.state.x[self.ground.space.first_pressure() + node]));
        let mut trial = self.trial_copy(&mut no_observer);
        trial
            .wait(0.0, Some(Until { goal: Goal::ExcessPressure((0.01 * high.max(-low)).max(0.01)), monitor: None }))?;
        let path =
            [vec![(start, Rc::clone(&self.ground.state))], trial.recorder.states.take().unwrap_or_default()].concat();
        let at = |index: usize| (index, factor(self, path[index].0, &path[index].1));
        let mut late = at(path.len() - 1);
        if late.1 < wanted {
            let name = &self.model.stages[next].name;
            return Err(Halt::Unreachable(message!(
                "safety-target-unreachable",
                stage = name,
                factor = fixed(late.1, 2)
            )));
        }
        while late.0 - early.0 > 1 {
            let middle = at((early.0 + late.0) / 2);
            *if middle.1 < wanted { &mut early } else { &mut late } = middle;
        }
        let end = geometry::mix(path[early.0].0, path[late.0].0, (wanted - early.1) / (late.1 - early.1));
        self.wait(end - start, None)
    }
}
