//! Waiting until a target of consolidation is met.

use std::rc::Rc;

use super::stage_solver::{StageSolver, ramp_between};
use crate::analysis::ground::Ground;
use crate::analysis::recording::Halt;
use crate::analysis::recording::monitors::Monitors;
use crate::fem::State;
use crate::model::{Goal, Until};
use crate::solver::{StepState, TimeStepper};

/// How far the ground is from a target.
pub struct WaitTarget<'a> {
    until: Until,
    monitors: &'a Monitors,
    side: StageSolver,
    /// Since the first stage began.
    day: f64,
    /// The monitor that counts, and its settlement once all excess pressure has gone.
    forecast: (usize, f64),
    /// The settlement that was still to come when that was worked out.
    remaining_then: f64,
    /// 1 where the monitor sinks towards its end, and −1 where it rises.
    sense: f64,
    /// At each pressure node, once consolidation is over.
    final_pressures: Vec<f64>,
    /// The state that gave the forecast.
    pub drained: Option<Rc<State>>,
}

impl<'a> WaitTarget<'a> {
    pub fn new(
        until: Until,
        monitors: &'a Monitors,
        side: StageSolver,
        ground: &Ground<'_>,
        day: f64,
    ) -> Result<Self, Halt> {
        let mut watch = Self {
            until,
            monitors,
            side,
            day,
            forecast: (0, 0.0),
            remaining_then: 0.0,
            sense: 1.0,
            final_pressures: Vec::new(),
            drained: None,
        };
        watch.look_ahead(ground)?;
        Ok(watch)
    }

    /// Drains a copy of the ground. In plastic soil the end depends a little on the path, so this is done again
    /// as the end comes nearer.
    fn look_ahead(&mut self, ground: &Ground<'_>) -> Result<(), Halt> {
        if let Goal::ExcessPressure(_) = self.until.goal {
            self.final_pressures = crate::analysis::groundwater::final_pressures(ground);
            self.remaining_then = self.remaining(ground, &ground.state);
            return Ok(());
        }
        let mut copy = ground.clone();
        copy.without_creep(self.day);
        self.side.drained(&mut copy, ramp_between(ground, [&ground.domain; 2], 1.0), 1.0, |_, _| Ok(1.0)).map_err(
            |_| {
                Halt::Unreachable(
                    "the ground finds no equilibrium once it has drained, so it has no final settlement".to_owned(),
                )
            },
        )?;
        let finals = self.monitors.settlements(ground, &copy.state);
        let most = (0..finals.len()).max_by(|&a, &b| finals[a].abs().total_cmp(&finals[b].abs()));
        let monitor = self.until.monitor.or(most).unwrap_or(0);
        (self.forecast, self.drained) = ((monitor, finals[monitor]), Some(copy.state));
        self.sense = (finals[monitor] - self.monitors.settlements(ground, &ground.state)[monitor]).signum();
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
            _ => (self.forecast.1 - self.monitors.settlements(ground, state)[self.forecast.0]) * self.sense,
        }
    }

    /// The logarithm of what remains over what may remain: nearly linear in time, and not positive at the target.
    pub fn distance(&self, ground: &Ground<'_>, state: &State) -> f64 {
        let allowed = match self.until.goal {
            Goal::Degree(degree) => (1.0 - degree) * self.forecast.1.abs(),
            Goal::ExcessPressure(limit) | Goal::ResidualSettlement(limit) => limit,
        };
        (self.remaining(ground, state).max(1e-30) / allowed.max(1e-9)).ln()
    }

    /// `next`, or the earlier end of the step from `step_state` at which the target is just met; true in that case.
    /// The ground is at `step_state`.
    pub fn trim(
        &mut self,
        stepper: &mut TimeStepper<'_>,
        ground: &Ground<'_>,
        step_state: &StepState,
        next: StepState,
    ) -> Result<(StepState, bool), Halt> {
        self.day += next.position - step_state.position;
        let near = self.distance(ground, &next.state) <= 0.0
            || self.remaining(ground, &step_state.state) < 0.4 * self.remaining_then;
        if near && !ground.body.is_linear() {
            self.look_ahead(ground)?;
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
            // Aimed a hair past the target, so that the stage ends with it met.
            let share = ((early.1 + 1e-4) / (early.1 - late.0)).clamp(0.02, 0.999);
            let Some([_, trial]) = stepper.attempt(step_state, early.0 + share * (late.1.position - early.0), 0) else {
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
