//! Forecasts that are computed on a copy of the ground: how long to wait. They do not
//! affect the analysis itself.

use std::sync::Arc;

use super::StagedAnalysis;
use super::stage_solver::ramp_between;
use crate::analysis::recording::Halt;
use crate::analysis::recording::observer::TrialObserver;
use crate::analysis::stability::Stability;
use crate::analysis::stability::collapse::CollapseCheck;
use crate::base::diagnostic::Place;
use crate::base::geometry;
use crate::base::numbers::fixed;
use crate::fem::State;
use crate::model::{Goal, Stage, StageKind, Until};
use crate::solver::{Effort, HIGHEST_FACTOR};

impl<'a> StagedAnalysis<'a, '_> {
    /// Makes a copy of the analysis that writes no output, and keeps the state after every step.
    pub(super) fn trial_copy<'o>(&self, observer: &'o mut TrialObserver<'_>) -> StagedAnalysis<'a, 'o> {
        let mut trial = StagedAnalysis {
            check: CollapseCheck::at_rest(&self.ground),
            effort: Effort::default(),
            before: Arc::clone(&self.ground.domain),
            expelled: 0.0,
            forecast: None,
            paved: None,
            ..self.copy()
        };
        let recorder = &mut trial.recorder;
        (recorder.results.rows, recorder.fraction, recorder.states) = (Vec::new(), 0.0, Some(Vec::new()));
        trial.observed_by(observer)
    }

    /// Lets the ground consolidate under its present loads, for a `duration` or `until` a target is met.
    pub(super) fn wait(&mut self, duration: f64, until: Option<Until>) -> Result<(), Halt> {
        let domain = Arc::clone(&self.ground.domain);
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
        self.before = Arc::clone(&domain);
        self.consolidate(&stage, ramp_between(&self.ground, [&domain; 2], 0.0))
    }

    /// Waits until the stage `next` would end with the safety factor `target`.
    pub fn wait_for_safety(&mut self, next: usize, target: f64) -> Result<(), Halt> {
        let factor = |staged: &Self, time: f64, state: &Arc<State>| {
            let observer = &mut TrialObserver(staged.recorder.observer);
            let mut trial = staged.trial_copy(observer);
            trial.ground.accept(state);
            trial.recorder.time = time;
            Ok::<f64, Halt>(match Halt::tolerate(trial.apply(next))? {
                Some(()) => {
                    let loaded = trial.ground.with_transient(Some(&staged.model.stages[next]));
                    Stability::for_factors(&loaded, &trial.before, false).safety(HIGHEST_FACTOR).factor.unwrap_or(0.0)
                }
                // If the stage fails, the fraction that it carried is used as its factor.
                None => trial.recorder.fraction.min(1.0),
            })
        };
        // The aim is slightly above the target, because the waiting time is interpolated.
        let (wanted, start) = (1.002 * target, self.recorder.time);
        let mut early = (0, factor(self, start, &self.ground.state)?);
        if early.1 >= target {
            return self.wait(0.0, None);
        }
        let [low, high] =
            self.ground.pressure_range(|node| self.ground.state.x[self.ground.space.first_pressure() + node]);
        let observer = &mut TrialObserver(self.recorder.observer);
        let mut trial = self.trial_copy(observer);
        trial
            .wait(0.0, Some(Until { goal: Goal::ExcessPressure((0.01 * high.max(-low)).max(0.01)), monitor: None }))?;
        let path =
            [vec![(start, Arc::clone(&self.ground.state))], trial.recorder.states.take().unwrap_or_default()].concat();
        let at = |index: usize| factor(self, path[index].0, &path[index].1).map(|factor| (index, factor));
        let mut late = at(path.len() - 1)?;
        if late.1 < wanted {
            let name = &self.model.stages[next].name;
            return Err(Halt::Unreachable(message!(
                "safety-target-unreachable",
                stage = name,
                factor = fixed(late.1, 2)
            )));
        }
        while late.0 - early.0 > 1 {
            let middle = at((early.0 + late.0) / 2)?;
            *if middle.1 < wanted { &mut early } else { &mut late } = middle;
        }
        let end = geometry::mix(path[early.0].0, path[late.0].0, (wanted - early.1) / (late.1 - early.1));
        self.wait(end - start, None)
    }
}
