//! Steps along a ramp, in time or in load, with their lengths chosen by error control.
//!
//! The error of a step is judged by how far its end lies from the extrapolation of the steps before it
//! (Milne's device), in displacement and in excess pressure. The first step has nothing before it, so it is
//! taken in two halves.

use std::sync::Arc;

use super::newton::Newton;
use super::ramp::Ramp;
use super::restart::Restarts;
use super::runaway::{damp_prediction, move_back_loose_cells};
use super::scheme::{extrapolation_weights, rate_weights, step_weights};
use crate::fem::{OpenEdges, State, Step};
use crate::settings::{
    CUT_SHORT, EARLY_STEP, EQUAL_STEPS, FINEST_STEPS, FIRST_STEP_AIM, FIRST_STEP_CUT, FIRST_STEP_ORDERS,
    GIVE_UP_MARGIN, GIVE_UP_STEP, HARD_ITERATIONS, INSTANT_ERROR_FACTOR, MOST_GROWTH, MOST_REGROWTH, MOST_SPLITS,
    MOST_STEP_GROWTH, NEAR_FINEST, PATIENCE, REJECTED_ERROR, REJECTED_STEP_CUT, RESTARTS, SAFETY_FACTOR_OF_STEP,
    SCATTER_STEP, SHORT_STEP, STEP_CUT, STEP_STRETCH,
};

/// Whether time passes during the steps, so that water flows.
#[derive(Clone, Copy)]
pub enum Clock<'a> {
    /// No time passes, and nothing drains.
    Stopped,
    /// Positions are days, and backward differences go up to this order.
    Running { order: usize, edges: &'a OpenEdges },
}

/// Counts the steps, and the approximations that the solver had to accept in them.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct Effort {
    pub steps: usize,
    /// The number of times that a step continued from an iterate that was not in equilibrium.
    pub restarts: usize,
    /// The number of those restarts that began with dynamic relaxation.
    pub relaxations: usize,
    /// How far the nodes of tiny sliding cells were moved back, in m. It is the sum over the steps of the largest move.
    pub moved_back: f64,
    /// The estimated errors of the steps that were accepted beyond the tolerance, added up.
    pub waived_error: f64,
    /// The sum of the out-of-balance forces that the last step left, divided by the reference load.
    pub imbalance: f64,
    /// The largest out-of-balance force that the last step left at one node, divided by the capacity of that node.
    pub local_imbalance: f64,
}

impl Effort {
    /// Combines this effort with that of some `later` steps.
    pub fn then(self, later: Self) -> Self {
        let last = if later.steps > 0 { later } else { self };
        Self {
            steps: self.steps + later.steps,
            restarts: self.restarts + later.restarts,
            relaxations: self.relaxations + later.relaxations,
            moved_back: self.moved_back + later.moved_back,
            waived_error: self.waived_error + later.waived_error,
            ..last
        }
    }
}

/// A finished step.
struct PastStep {
    length: f64,
    change: Vec<f64>,
    storage: Vec<f64>,
    /// The residual of the mass balance at each pressure node, which the next step corrects.
    mass_residual: Vec<f64>,
    expelled: f64,
}

/// The state after a step, with the history that the next step needs.
#[derive(Clone)]
pub struct StepState {
    pub state: Arc<State>,
    pub position: f64,
    /// The length to try next.
    pub step_size: f64,
    /// The volume of water that has left through drained edges and drains since position zero.
    pub expelled: f64,
    /// The force that each support or prescribed displacement exerts on the body.
    pub reactions: Arc<Vec<f64>>,
    pub effort: Effort,
    /// The last few steps, with the newest first.
    past: Vec<Arc<PastStep>>,
}

impl StepState {
    pub fn new(state: Arc<State>, step_size: f64) -> Self {
        let reactions = Arc::new(vec![0.0; state.x.len()]);
        Self { state, position: 0.0, step_size, expelled: 0.0, reactions, effort: Effort::default(), past: Vec::new() }
    }

    /// The restarts that are allowed in a step that has failed `failures` times. Relaxation is slow, so it is not used
    /// until a step has failed.
    fn restarts(&self, failures: usize) -> Restarts {
        Restarts { most: RESTARTS[failures.min(2)], relaxed: failures > 0 || self.effort.relaxations > 0 }
    }

    /// Extrapolates the change over a further step from the last `order` steps.
    fn extrapolate(&self, order: usize, length: f64) -> Vec<f64> {
        let past = &self.past[..order.min(self.past.len())];
        let lengths: Vec<f64> = past.iter().map(|step| step.length).collect();
        let mut change = vec![0.0; self.state.x.len()];
        for (step, weight) in past.iter().zip(extrapolation_weights(&lengths, length)) {
            change.iter_mut().zip(&step.change).for_each(|(sum, value)| *sum += weight * value);
        }
        change
    }
}

/// The factor by which the first step of a stage is shortened after it has been rejected with some `length` and `error`.
/// The solution is not smooth there, so the error falls slowly with the length. The power at which it falls is measured
/// from an `earlier` rejection, if there was one.
fn first_step_cut([length, error]: [f64; 2], earlier: Option<[f64; 2]>) -> f64 {
    let [least, usual, most] = FIRST_STEP_ORDERS;
    let order = earlier.map_or(usual, |[longer, larger]| (larger / error).ln() / (longer / length).ln());
    (FIRST_STEP_AIM / error).powf(1.0 / order.clamp(least, most)).max(FIRST_STEP_CUT)
}

pub struct TimeStepper<'a> {
    pub newton: Newton<'a>,
    pub ramp: &'a Ramp<'a>,
    pub clock: Clock<'a>,
}

impl TimeStepper<'_> {
    fn order(&self, step_state: &StepState) -> usize {
        match self.clock {
            Clock::Running { order, .. } => order.min(step_state.past.len()).max(1),
            _ => 1,
        }
    }

    /// Takes one step to the position `end`, with no error control. Returns `None` if it finds no equilibrium.
    pub fn step(&mut self, step_state: &StepState, end: f64) -> Option<StepState> {
        self.step_with_restarts(step_state, end, Restarts::default())
    }

    fn step_with_restarts(&mut self, step_state: &StepState, end: f64, allowed: Restarts) -> Option<StepState> {
        let (length, order) = (end - step_state.position, self.order(step_state));
        let split = self.newton.assembly.space.first_pressure();
        let mut actions = self.ramp.at(end);
        let (mut flow_time, mut expelled) = (0.0, 0.0);
        if let Clock::Running { .. } = self.clock {
            let earlier = &step_state.past[..if order == 1 { 0 } else { step_state.past.len().min(2) }];
            let weights = step_weights(
                &std::iter::once(length).chain(earlier.iter().map(|step| step.length)).collect::<Vec<_>>(),
            );
            flow_time = 1.0 / weights[0];
            for (step, weight) in earlier.iter().zip(&weights[1..]) {
                let coefficient = -weight * flow_time;
                actions.forces[split..]
                    .iter_mut()
                    .zip(&step.storage)
                    .for_each(|(sum, storage)| *sum += coefficient * storage);
                expelled += coefficient * step.expelled;
            }
        }
        if let Some(last) = step_state.past.first() {
            actions.forces[split..]
                .iter_mut()
                .zip(&last.mass_residual)
                .for_each(|(sum, mass_residual)| *sum += mass_residual);
        }
        let (space, body) = (self.newton.assembly.space, self.newton.assembly.body);
        let (drained_for, outflows) = match self.clock {
            Clock::Stopped => (None, Vec::new()),
            Clock::Running { edges, .. } => {
                (Some(end), edges.outflows(space, body, &step_state.state, end, &actions.values))
            }
        };
        let (ramp, fraction) = (self.ramp, self.ramp.share(end));
        let follower =
            ramp.follower.as_ref().map(|moving| move |x: &[f64], forces: &mut [f64]| moving(fraction, x, forces));
        let step = Step {
            days: if flow_time > 0.0 { length } else { 0.0 },
            outflows: &outflows,
            follower: follower.as_ref().map(|follower| follower as _),
            from: &step_state.state,
            flow_time,
            drained_for,
            drain_pressures: &actions.drain_pressures,
            applied: &actions.forces,
        };

        // The guess is extrapolated linearly. A parabola would magnify the scatter of failing soil, whose strains are
        // not unique.
        let mut guess = step_state.extrapolate(1, length);
        damp_prediction(&self.newton.assembly, &mut guess);
        for (dof, value) in guess.iter_mut().enumerate() {
            *value = if self.newton.system.dofs.is_dirichlet(dof) {
                actions.values[dof]
            } else {
                *value + step_state.state.x[dof]
            };
        }
        let (mut x, restarts) = self.newton.solve_with_restarts(&step, guess, !step_state.past.is_empty(), allowed)?;

        let (assembly, system) = (&self.newton.assembly, &*self.newton.system);
        let moved_back = move_back_loose_cells(assembly, &step_state.state.x, &mut x, |dof| {
            system.dofs.is_dirichlet(dof) || system.dofs.is_tied(dof)
        });
        let (residuals, mut reactions) = (assembly.residuals(&step), vec![0.0; x.len()]);
        // An open edge takes all the water that the soil beside it has lost.
        for dof in system.dofs.prescribed.iter().copied().chain(outflows.iter().map(|outflow| split + outflow.node)) {
            reactions[dof] = residuals[dof];
        }
        // Seepage only moves water between nodes, so the outflows add up to what the drains draw.
        expelled += reactions[split..].iter().sum::<f64>() + flow_time * assembly.sums.outflow.iter().sum::<f64>();
        let change = x.iter().zip(&step_state.state.x).map(|(new, old)| new - old).collect();
        let mass_residual: Vec<f64> = (split..x.len()).map(|dof| residuals[dof] - reactions[dof]).collect();
        // The mass residual is water that has already left the soil. The next step assigns it to an edge.
        expelled += mass_residual.iter().sum::<f64>()
            - step_state.past.first().map_or(0.0, |last| last.mass_residual.iter().sum());
        let edge_pressures = outflows.iter().map(|outflow| (outflow.node, outflow.pressure)).collect();
        let [imbalance, local_imbalance] = self.newton.imbalance;
        let relaxations = if allowed.relaxed { restarts } else { 0 };
        let effort =
            Effort { steps: 1, restarts, relaxations, moved_back, waived_error: 0.0, imbalance, local_imbalance };
        let newest = Arc::new(PastStep {
            length,
            change,
            mass_residual,
            storage: assembly.sums.internal[split..].to_vec(),
            expelled,
        });
        Some(StepState {
            state: Arc::new(State { edge_pressures, ..assembly.state(x) }),
            position: end,
            step_size: step_state.step_size,
            expelled: step_state.expelled + expelled,
            reactions: Arc::new(reactions),
            effort: step_state.effort.then(effort),
            past: std::iter::once(newest)
                .chain(step_state.past.iter().take(super::scheme::HIGHEST_ORDER).cloned())
                .collect(),
        })
    }

    /// Takes a step to `end`, and returns the states before and after it. The first step of a stage is taken in two
    /// halves, and the states are then those of the second half. `failures` is the number of earlier tries that have
    /// failed.
    pub fn attempt(&mut self, step_state: &StepState, end: f64, failures: usize) -> Option<[StepState; 2]> {
        let restarts = step_state.restarts(failures);
        let before = if step_state.past.is_empty() {
            self.step_with_restarts(step_state, 0.5 * (step_state.position + end), restarts)?
        } else {
            step_state.clone()
        };
        let after = self.step_with_restarts(&before, end, restarts)?;
        Some([before, after])
    }

    /// The estimated error of the step from `before` to `after`, divided by the error allowed.
    fn error(&self, before: &StepState, after: &StepState) -> f64 {
        let (order, newest) = (self.order(before), &after.past[0]);
        let lengths: Vec<f64> = after.past.iter().take(order + 1).map(|step| step.length).collect();
        let milne_factor = 1.0 / (1.0 + rate_weights(&lengths[..order])[0] * lengths.iter().sum::<f64>());
        let expected = before.extrapolate(order, newest.length);
        let norm = &self.newton.norm;
        let [u_error, p_error] = norm.norms(|dof| newest.change[dof] - expected[dof]);
        let [u_scale, p_scale] = norm.scales(&after.state.x);
        // Without time, the estimate measures the curvature of the whole load path, and only a part of that is an error
        // of the stress update.
        let allowed =
            self.newton.tolerance * if let Clock::Running { .. } = self.clock { 1.0 } else { INSTANT_ERROR_FACTOR };
        milne_factor * (u_error / u_scale).max(p_error / p_scale) / allowed
    }

    /// Takes the next step with error control. It ends at `limit` at the latest. Returns `None` if no step finds
    /// equilibrium.
    pub fn advance(&mut self, step_state: &StepState, limit: f64) -> Option<StepState> {
        let remaining = limit - step_state.position;
        let mut step_size = step_state.step_size;
        let shortest = if step_state.position < self.ramp.length {
            SHORT_STEP * self.ramp.length.min(limit)
        } else {
            SHORT_STEP * step_state.position.max(step_size)
        };
        // An error that remains in steps as short as `finest` is scatter, which shorter steps do not cure.
        let timed = matches!(self.clock, Clock::Running { .. });
        let finest = (SCATTER_STEP * step_state.position).max(shortest * FINEST_STEPS[usize::from(timed)]);
        // The first steps of a long stage are already short compared with it, and it must still be possible to shorten
        // them.
        let give_up_length = if step_state.past.is_empty() {
            GIVE_UP_MARGIN * shortest.min(step_size)
        } else {
            shortest.min(GIVE_UP_STEP * step_state.position)
        };
        let (mut failures, mut rejected) = (0, None);
        loop {
            // The last few steps before the limit are made equal, so that the very last is not tiny.
            let steps = (remaining / step_size - STEP_STRETCH).ceil().max(1.0);
            let length = if steps <= EQUAL_STEPS { remaining / steps } else { step_size };
            let end = if steps == 1.0 { limit } else { step_state.position + length };
            (self.newton.reported, self.newton.patience) = (steps == 1.0, PATIENCE * (1 + failures.min(2)));
            self.newton.norm.growth = (limit / end).sqrt().min(MOST_GROWTH);
            let Some([before, mut after]) = self.attempt(step_state, end, failures) else {
                // The last step has a stricter limit on the forces, which a shorter step would only postpone. So it is
                // tried again with every restart first.
                let last = steps == 1.0 && length <= give_up_length;
                if last && failures < 2 {
                    failures += 1;
                    continue;
                }
                if length <= give_up_length * if failures < 2 || last { GIVE_UP_MARGIN } else { 1.0 } {
                    return None;
                }
                (step_size, failures) = (STEP_CUT * length, failures + 1);
                continue;
            };
            let (error, hard) = (self.error(&before, &after), failures > 0);

            // Soon after a change the solution smooths as fast as the steps grow, so no margin is needed.
            let margin = if length > EARLY_STEP * end && error < 1.0 { 1.0 } else { SAFETY_FACTOR_OF_STEP };

            let factor = margin * error.max(1e-9).powf(-1.0 / (self.order(&before) + 1) as f64);
            if error > REJECTED_ERROR && length > NEAR_FINEST * finest && !hard {
                let cut = match step_state.past.is_empty() {
                    true => first_step_cut([length, error], rejected.replace([length, error])),
                    false => factor.max(REJECTED_STEP_CUT),
                };
                step_size = (length * cut).max(finest);
                continue;
            }
            if error > REJECTED_ERROR {
                after.effort.waived_error += error * self.newton.tolerance;
            }
            let most = if hard || self.newton.iterations > HARD_ITERATIONS { 1.0 } else { MOST_STEP_GROWTH };
            let taken = after.past[0].length;
            // A step that was cut short by the limit is no reason to reduce the planned step size.
            after.step_size = if length < CUT_SHORT * step_size && factor > MOST_STEP_GROWTH {
                step_size.min(MOST_REGROWTH * taken)
            } else {
                (taken * factor.clamp(STEP_CUT, most)).max(finest.min(most * taken))
            };
            self.newton.norm.record_peak(&after.state.x);
            return Some(after);
        }
    }

    /// Takes a step to `end` without error control, and splits it only if it finds no equilibrium. Returns the state,
    /// and whether the step was split.
    pub fn force(&mut self, step_state: &StepState, end: f64) -> Option<(StepState, bool)> {
        (self.newton.reported, self.newton.norm.growth) = (true, 1.0);
        let (mut step_state, mut length, mut splits) = (step_state.clone(), end - step_state.position, 0);
        while step_state.position < end {
            let next = if step_state.position + 1.5 * length > end { end } else { step_state.position + length };
            match self.step_with_restarts(&step_state, next, step_state.restarts(splits.min(1))) {
                Some(after) => step_state = after,
                None if splits == MOST_SPLITS => return None,
                None => (length, splits) = (0.5 * length, splits + 1),
            }
        }
        Some((step_state, splits > 0))
    }
}
