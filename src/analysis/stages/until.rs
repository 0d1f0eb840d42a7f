//! Waiting until a target of consolidation is met.

use std::sync::Arc;

use super::stage_solver::StageSolver;
use crate::analysis::domain::carriageway;
use crate::analysis::ground::Ground;
use crate::analysis::recording::monitors::Monitors;
use crate::analysis::recording::observer::Observer;
use crate::analysis::recording::{Halt, Recorder};
use crate::fem::State;
use crate::model::{Goal, Until};
use crate::solver::{StepState, TimeStepper};

/// Measures how far the ground is from a target of consolidation.
pub struct WaitTarget<'a> {
    until: Until,
    monitors: &'a Monitors,
    solver: StageSolver,
    /// The time since the first stage began, in days.
    day: f64,
    /// The monitor that is judged, and its settlement once all excess pressure has dissipated.
    forecast: (usize, f64),
    /// What remained to consolidate when the forecast was made.
    remaining_then: f64,
    /// This is 1 if the monitor is sinking towards its final position, and −1 if it is rising.
    sign: f64,
    /// The excess pressure at each pressure node once consolidation is over.
    final_pressures: Vec<f64>,
    /// The nodes of the carriageway, if the wait is for a residual settlement that the criteria judge there too.
    carriageway: Vec<usize>,
    /// The state that gave the forecast.
    pub drained: Option<Arc<State>>,
}

impl<'a> WaitTarget<'a> {
    pub fn new(
        until: Until,
        solver: StageSolver,
        ground: &Ground<'_>,
        recorder: &Recorder<'a, '_>,
    ) -> Result<Self, Halt> {
        let judged = ground
            .domain
            .model
            .criteria
            .as_ref()
            .is_some_and(|criteria| criteria.residual_settlement.is_some() && criteria.judges_carriageway());
        let on_road = judged && until.monitor.is_none() && matches!(until.goal, Goal::ResidualSettlement(_));
        let mut target = Self {
            carriageway: if on_road {
                carriageway::nodes(ground.space, &ground.domain, &ground.state)
            } else {
                Vec::new()
            },
            until,
            monitors: recorder.monitors,
            solver,
            day: recorder.time,
            forecast: (0, 0.0),
            remaining_then: 0.0,
            sign: 1.0,
            final_pressures: Vec::new(),
            drained: None,
        };
        target.look_ahead(ground, recorder.observer)?;
        Ok(target)
    }

    /// Forecasts the final state by draining a copy of the ground. In plastic soil that state depends a little on the
    /// path, so the forecast is repeated as the end comes nearer.
    fn look_ahead(&mut self, ground: &Ground<'_>, observer: &dyn Observer) -> Result<(), Halt> {
        if let Goal::ExcessPressure(_) = self.until.goal {
            self.final_pressures = crate::analysis::groundwater::final_pressures(ground);
            self.remaining_then = self.remaining(ground, &ground.state);
            return Ok(());
        }
        let copy = self.solver.forecast(ground, self.day, observer)?;
        let finals = self.monitors.settlements(ground, &copy.state);
        let most = self.monitors.judged(ground, &finals);
        let monitor = self.until.monitor.or(most).unwrap_or(0);
        (self.forecast, self.drained) = ((monitor, finals[monitor]), Some(copy.state));
        self.sign = (finals[monitor] - self.monitors.settlements(ground, &ground.state)[monitor]).signum();
        self.remaining_then = self.remaining(ground, &ground.state);
        Ok(())
    }

    fn remaining(&self, ground: &Ground<'_>, state: &State) -> f64 {
        match self.until.goal {
            Goal::ExcessPressure(_) => {
                let [low, high] = ground
                    .pressure_range(|node| state.x[ground.space.first_pressure() + node] - self.final_pressures[node]);
                high.max(-low)
            }
            _ => {
                let at_monitor =
                    (self.forecast.1 - self.monitors.settlements(ground, state)[self.forecast.0]) * self.sign;
                let left = |node: &usize| Some(state.x[2 * node + 1] - self.drained.as_ref()?.x[2 * node + 1]);
                self.carriageway.iter().filter_map(left).fold(at_monitor, f64::max)
            }
        }
    }

    /// The logarithm of what remains divided by what may remain. It is nearly linear in time, and is zero or negative
    /// once the target is met.
    pub fn distance(&self, ground: &Ground<'_>, state: &State) -> f64 {
        let allowed = match self.until.goal {
            Goal::Degree(degree) => (1.0 - degree) * self.forecast.1.abs(),
            Goal::ExcessPressure(limit) | Goal::ResidualSettlement(limit) => limit,
        };
        (self.remaining(ground, state).max(1e-30) / allowed.max(1e-9)).ln()
    }

    /// Shortens the step from `step_state` to `next` if it passes the target, so that it ends where the target is just
    /// met. Returns the end of the step, and whether the target is met there. The ground must be at `step_state`.
    pub fn trim(
        &mut self,
        stepper: &mut TimeStepper<'_>,
        ground: &Ground<'_>,
        step_state: &StepState,
        next: StepState,
        observer: &dyn Observer,
    ) -> Result<(StepState, bool), Halt> {
        self.day += next.position - step_state.position;
        let near = self.distance(ground, &next.state) <= 0.0
            || self.remaining(ground, &step_state.state) < 0.4 * self.remaining_then;
        if near && !ground.body.is_linear() {
            self.look_ahead(ground, observer)?;
        }
        let (mut early, mut late) = (
            (step_state.position, self.distance(ground, &step_state.state)),
            (self.distance(ground, &next.state), next),
        );
        if early.1 <= 0.0 {
            return Ok((step_state.clone(), true));
        }
        if late.0 > 0.0 {
            return Ok((late.1, false));
        }
        stepper.newton.reported = true;
        for _ in 0..8 {
            if late.0 > -2e-4 {
                break;
            }
            // The aim is slightly past the target, so that the stage ends with the target met.
            let fraction = ((early.1 + 1e-4) / (early.1 - late.0)).clamp(0.02, 0.999);
            let Some([_, trial]) = stepper.attempt(step_state, early.0 + fraction * (late.1.position - early.0), 0)
            else {
                break;
            };
            match self.distance(ground, &trial.state) {
                distance if distance > 0.0 => early = (trial.position, distance),
                distance => late = (distance, trial),
            }
        }
        Ok((late.1, true))
    }
}
