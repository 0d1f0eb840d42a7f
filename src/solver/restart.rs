//! Finds equilibrium at the end of a step in which Newton's method fails.
//!
//! Soil that flows with ψ < φ may have no equilibrium at the end of a straight strain path, but have one a little
//! further on. So a restart commits the best iterate as the soil's history, and continues the step from there. If that
//! is not enough, dynamic relaxation first brings the soil nearer to equilibrium. Neither changes the convergence
//! criteria.

use super::newton::Newton;
use crate::fem::{Field, State, Step};
use crate::settings::{MOMENTUM, MOST_SWEEPS, OVER_RELAXATION, RELAXED};

/// What a step may do where Newton's method fails.
#[derive(Clone, Copy, Default)]
pub struct Restarts {
    pub most: usize,
    /// Whether each restart begins with dynamic relaxation.
    pub relaxed: bool,
}

/// The state from which a step continues after a restart.
pub(super) struct RestartPoint {
    pub from: State,
    /// The right-hand side of the step, minus the water that has been stored on the way to `from`.
    pub applied: Vec<f64>,
}

impl RestartPoint {
    /// The remainder of a step. It has no time for creep, because the soil has already crept for the whole step.
    fn rest<'a>(&'a self, step: &Step<'a>) -> Step<'a> {
        Step { from: &self.from, applied: &self.applied, days: 0.0, ..*step }
    }
}

impl Newton<'_> {
    /// Works as [`solve`](Self::solve) does, but with restarts. Returns the unknowns, and the number of restarts.
    pub fn solve_with_restarts(
        &mut self,
        step: &Step<'_>,
        guess: Vec<f64>,
        extrapolated: bool,
        restarts: Restarts,
    ) -> Option<(Vec<f64>, usize)> {
        if let Some(x) = self.solve(step, guess, extrapolated) {
            return Some((x, 0));
        }
        let x = self.best_iterate(step).filter(|_| restarts.most > 0)?;
        let mut history = self.make_history(x, step.applied.to_vec());
        for restart in 1..=restarts.most {
            if restarts.relaxed {
                history = self.relax(step, history)?;
            }
            let rest = history.rest(step);
            if let Some(x) = self.solve(&rest, history.from.x.clone(), true) {
                // The caller needs the storage over the whole step, including the part before the restart.
                for dof in self.norm.split..x.len() {
                    self.assembly.sums.internal[dof] += step.applied[dof] - history.applied[dof];
                }
                return Some((x, restart));
            }
            let x = self.best_iterate(&rest)?;
            history = self.make_history(x, history.applied);
        }
        None
    }

    /// Makes `x`, which is the iterate last evaluated, the start of the rest of a step.
    fn make_history(&self, x: Vec<f64>, mut applied: Vec<f64>) -> RestartPoint {
        (self.norm.split..x.len()).for_each(|dof| applied[dof] -= self.assembly.sums.internal[dof]);
        RestartPoint { from: self.assembly.state(x), applied }
    }

    /// Dynamic relaxation, with the elastic stiffness in the place of mass. Every sweep is committed as history, so the
    /// soil follows a path that its own law allows. The momentum is dropped whenever the forces act against the motion.
    pub(super) fn relax(&mut self, step: &Step<'_>, mut history: RestartPoint) -> Option<RestartPoint> {
        let rest = history.rest(step);
        let mut now = self.evaluate(&rest, history.from.x.clone(), true)?;
        self.system.factorise(&self.assembly, &rest, &now.x, 1.0).then_some(())?;
        let mut impulses = vec![0.0; self.system.dofs.range(Field::Displacement).end];
        let mut change = impulses.clone();
        for _ in 0..MOST_SWEEPS {
            let work: f64 =
                now.residual.iter().zip(&change).take(impulses.len()).map(|(force, change)| force * change).sum();
            let kept = if work > 0.0 { MOMENTUM } else { 0.0 };
            // Only the forces get momentum. The mass balance of the water is solved without it in every sweep.
            for (impulse, force) in impulses.iter_mut().zip(&mut now.residual) {
                *impulse = kept * *impulse + OVER_RELAXATION * *force;
                *force = *impulse;
            }
            change = self.system.solve(now.residual);
            now = self.evaluate(&history.rest(step), self.system.dofs.moved(&now.x, -1.0, &change), true)?;
            history = self.make_history(now.x.clone(), history.applied);
            if now.unbalanced < RELAXED {
                break;
            }
        }
        Some(history)
    }
}
