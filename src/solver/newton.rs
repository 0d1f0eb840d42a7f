//! Newton's method, which finds equilibrium at the end of one step.
//!
//! An iterate is judged by its correction, which is the change that the factorised tangent gives next. The correction
//! is measured in the same norm as the error of a time step. That measure ignores forces that cancel within a stiff
//! element, and is sensitive to a mechanism. The out-of-balance forces must also be small: their sum is compared with
//! the reference load, and the force at each node with what the soil round that node can carry. The forces that remain
//! stay in the equations of the next step, so they never accumulate.
//!
//! A factorisation is reused while the corrections shrink fast, and Anderson acceleration makes up for the outdated
//! tangent. If the corrections oscillate, as they do in soil that flows with ψ < φ, the tangent at failing points is
//! blended towards the elastic one. If they shrink slowly in one direction, the blend is reduced again.

use super::anderson::Anderson;
use super::error_norm::ErrorNorm;
use super::imbalance::LocalImbalance;
use crate::base::simd::long_sum;
use crate::fem::{Assembly, Damping, Field, LinearSystem, Step};
use crate::settings::{
    BLEND_AFTER_FAILURE, BLEND_REDUCTION, BLEND_RISE, BLEND_RISE_IF_SINGULAR, CORRECTION_LIMIT, CUT, DRIFT_PATIENCE,
    FAR_FROM_CONVERGED, FIRST_BLEND, FORCES_ONLY_AFTER, FORCES_ONLY_LIMIT, IMBALANCE_LIMITS, LEAST_BLEND, LINEAR_RATE,
    LOCAL_AFTER, LOCAL_IMBALANCE_LIMITS, LOCAL_RATE, LOCAL_TRIES, MOST_BLEND, MOST_CORRECTION_GROWTH, MOST_CUTS,
    MOST_IMBALANCE_GROWTH, MOST_ITERATIONS, OSCILLATING_DIRECTION, OSCILLATING_RATE, PATIENCE, PROGRESS,
    REUSE_FLOW_TIMES, REUSE_ITERATIONS, SLOW_RATE, SLOW_RATE_REUSED, STEADY_DIRECTION, TOO_STIFF, WILD_IMBALANCE,
};

pub struct Newton<'a> {
    pub assembly: Assembly<'a>,
    pub system: &'a mut LinearSystem,
    pub norm: ErrorNorm,
    /// The reference load, against which the out-of-balance forces are judged.
    pub load: f64,
    /// The relative error allowed in one step.
    pub tolerance: f64,
    /// How many iterations the last solve took.
    pub iterations: usize,
    /// Whether the stresses at the end of this step go into the results.
    pub reported: bool,
    /// The out-of-balance forces that the last solve left: their sum divided by the reference load, and the largest
    /// ratio of a node's force to its capacity.
    pub imbalance: [f64; 2],
    /// The number of iterations that may bring no progress. It is [`PATIENCE`], or more for a step that has failed
    /// before.
    pub patience: usize,
    pub(super) local: LocalImbalance,
    pub(super) memory: Memory,
    /// The blend with which the last local solve ended.
    pub(super) local_blend: f64,
}

/// What the iterations remember of the equations that they solve.
#[derive(Default)]
pub(super) struct Memory {
    /// For the equation of each node on an open edge, its conductance in the factorised tangent.
    edge_conductances: Vec<(usize, f64)>,
    /// For each of those equations, the factorised conductance divided by the present one. It is used while the tangent
    /// is reused.
    edge_scales: Vec<(usize, f64)>,
    /// The fraction of the elastic stiffness that is put into the tangent of failing soil.
    pub blend: f64,
    pub best_iterate: Option<(f64, Vec<f64>)>,
    /// The flow time of the factorised tangent, or `None` if its factors should not be reused.
    factorised_for: Option<f64>,
    /// How many local solves of one step may fail to help. It is zero within a local solve.
    local_tries: usize,
}

impl Memory {
    pub fn new(blend: f64, local_tries: usize) -> Self {
        Self { blend, local_tries, ..Self::default() }
    }
}

/// An iterate and how far it is from equilibrium.
pub(super) struct Iterate {
    pub x: Vec<f64>,
    pub residual: Vec<f64>,
    pub imbalance: [f64; 2],
    /// The larger of the two measures in `imbalance`, each divided by its limit.
    pub unbalanced: f64,
    pub correction: Vec<f64>,
}

impl<'a> Newton<'a> {
    pub fn new(
        assembly: Assembly<'a>,
        system: &'a mut LinearSystem,
        norm: ErrorNorm,
        load: f64,
        tolerance: f64,
    ) -> Self {
        Self {
            local: LocalImbalance::new(&assembly),
            memory: Memory::new(FIRST_BLEND, if assembly.body.is_linear() { 0 } else { LOCAL_TRIES }),
            local_blend: 0.0,
            imbalance: [0.0; 2],
            patience: PATIENCE,
            assembly,
            system,
            norm,
            load,
            tolerance,
            iterations: 0,
            reported: true,
        }
    }

    pub(super) fn evaluate(&mut self, step: &Step<'_>, x: Vec<f64>, first: bool) -> Option<Iterate> {
        if !if first { self.assembly.evaluate(step, &x) } else { self.assembly.iterate(step, &x) } {
            return None;
        }
        let all = self.assembly.residuals(step);
        let residual = self.system.dofs.gather(|dof| all[dof]);
        // A prescribed displacement applies no external force, so its reaction counts as the load.
        let prescribed =
            self.system.dofs.prescribed.iter().filter(|&&dof| dof < self.norm.split && x[dof] != step.from.x[dof]);
        let load = self.load.max(prescribed.map(|&dof| all[dof].abs()).sum());
        let forces = long_sum(self.system.dofs.range(Field::Displacement).end, |equation| residual[equation].abs());
        let imbalance = [forces / load, self.local.largest(&self.assembly, self.system, &residual)];
        let allowed = self.allowed();
        let unbalanced = (imbalance[0] / allowed[0]).max(imbalance[1] / allowed[1]);
        forces.is_finite().then_some(Iterate { x, residual, imbalance, unbalanced, correction: Vec::new() })
    }

    /// The limits of the two measures of imbalance.
    pub(super) fn allowed(&self) -> [f64; 2] {
        [IMBALANCE_LIMITS, LOCAL_IMBALANCE_LIMITS].map(|limits| limits[usize::from(self.reported)] * self.tolerance)
    }

    /// For the equation of each node on an open edge, the conductance to the edge and to the soil together.
    fn conductances(&self, step: &Step<'_>) -> Vec<(usize, f64)> {
        let mut sums = std::collections::BTreeMap::new();
        for outflow in step.outflows {
            if let Some(equation) = self.system.dofs.equation(self.norm.split + outflow.node) {
                *sums.entry(equation).or_insert(0.0) += outflow.conductance + outflow.inwards;
            }
        }
        sums.into_iter().collect()
    }

    /// Solves for the correction with the factorised tangent. The conductance of an open edge grows by orders of
    /// magnitude from step to step, so its equations are scaled to the size that they had when they were factorised.
    fn correction(&self, residual: &[f64]) -> Vec<f64> {
        let mut residual = residual.to_vec();
        self.memory.edge_scales.iter().for_each(|&(equation, scale)| residual[equation] *= scale);
        self.system.solve(residual)
    }

    /// Factorises the tangent at the iterate last evaluated.
    fn factorise(&mut self, step: &Step<'_>, x: &[f64]) -> Option<()> {
        self.memory.factorised_for = None;
        while !self.system.factorise(&self.assembly, step, x, self.memory.blend) {
            if self.memory.blend == 1.0 {
                return None;
            }
            self.memory.blend = (self.memory.blend * BLEND_RISE_IF_SINGULAR).min(1.0);
        }
        (self.memory.factorised_for, self.memory.edge_conductances) = (Some(step.flow_time), self.conductances(step));
        self.memory.edge_scales.clear();
        Some(())
    }

    /// Makes a first iterate in which the Dirichlet unknowns have their values in `target`, and the others follow
    /// elastically. Moving only the Dirichlet unknowns would crush the cells next to them.
    fn follow_dirichlet(&mut self, step: &Step<'_>, target: &[f64]) -> Option<Vec<f64>> {
        let x = &step.from.x;
        if !self.assembly.evaluate(step, x) || !self.system.factorise(&self.assembly, step, x, 1.0) {
            return None;
        }
        let mut residual = self.assembly.residuals(step);
        for (element, (_, dofs, _)) in self.assembly.elements().enumerate() {
            if dofs.iter().flatten().any(|&dof| target[dof] != x[dof]) {
                let rows = || dofs.iter().enumerate().filter_map(|(row, dof)| Some((row, (*dof)?)));
                let block = self.assembly.block(step, x, (element, dofs.len()), 1.0);
                for (j, moved) in rows() {
                    rows().for_each(|(i, dof)| residual[dof] += block[j * dofs.len() + i] * (target[moved] - x[moved]));
                }
            }
        }
        Some(self.system.dofs.moved(target, -1.0, &self.system.solve(self.system.dofs.gather(|dof| residual[dof]))))
    }

    /// The weight of each equation in the squared norm of a correction. That norm is 1 for the largest correction
    /// allowed.
    pub(super) fn weights(&self, x: &[f64]) -> Vec<f64> {
        let per_square = self.norm.scales(x).map(|scale| (CORRECTION_LIMIT * self.tolerance * scale).powi(-2));
        self.system.dofs.gather(|dof| self.norm.areas[dof] * per_square[usize::from(dof >= self.norm.split)])
    }

    /// Returns the iterate from which to restart after a failed solve, and leaves the assembly at that iterate.
    pub fn best_iterate(&mut self, step: &Step<'_>) -> Option<Vec<f64>> {
        let (_, x) = self.memory.best_iterate.take()?;
        self.evaluate(step, x, true).map(|iterate| iterate.x)
    }

    /// Returns the unknowns in equilibrium, and leaves the assembly at them. `guess` has the Dirichlet unknowns at
    /// their new values. Its free unknowns are used only if it is `extrapolated`. Otherwise they start where the step
    /// starts.
    pub fn solve(&mut self, step: &Step<'_>, mut guess: Vec<f64>, extrapolated: bool) -> Option<Vec<f64>> {
        self.memory.best_iterate = None;
        let mut first = extrapolated.then(|| self.evaluate(step, guess.clone(), true)).flatten();
        if first.as_ref().is_none_or(|first| first.imbalance[0] > WILD_IMBALANCE) {
            self.system.dofs.free().for_each(|(dof, _)| guess[dof] = step.from.x[dof]);
            if guess != step.from.x {
                self.memory.factorised_for = None;
                guess = self.follow_dirichlet(step, &guess)?;
            }
            first = self.evaluate(step, guess, true);
        }
        self.memory.best_iterate = first.as_ref().map(|first| (f64::INFINITY, first.x.clone()));
        let found = first.and_then(|first| self.iterate(step, first));
        if found.is_none() {
            (self.memory.blend, self.memory.factorised_for) = (BLEND_AFTER_FAILURE, None);
            self.assembly.cells.damping = Damping::Light;
        }
        found
    }

    /// Applies `change`, and shortens it if it makes the correction or the forces much larger. Returns the new iterate,
    /// and whether the change was shortened.
    fn line_search(
        &mut self,
        step: &Step<'_>,
        now: &Iterate,
        change: &mut [f64],
        anderson: &Anderson,
    ) -> Option<(Iterate, bool)> {
        let largest = (MOST_CORRECTION_GROWTH * anderson.size(&now.correction)).max(1.0);
        for cuts in 0..=MOST_CUTS {
            if let Some(mut trial) = self.evaluate(step, self.system.dofs.moved(&now.x, -1.0, change), false) {
                trial.correction = self.correction(&trial.residual);
                let acceptable = anderson.size(&trial.correction) < largest
                    && trial.unbalanced < (MOST_IMBALANCE_GROWTH * now.unbalanced).max(1.0);
                if acceptable || cuts == MOST_CUTS {
                    return Some((trial, cuts > 0));
                }
            }
            change.iter_mut().for_each(|value| *value *= CUT);
        }
        None
    }

    pub(super) fn iterate(&mut self, step: &Step<'_>, mut now: Iterate) -> Option<Vec<f64>> {
        let mut fresh = !self
            .memory
            .factorised_for
            .is_some_and(|time| (REUSE_FLOW_TIMES[0] * time..=REUSE_FLOW_TIMES[1] * time).contains(&step.flow_time));
        if fresh {
            self.factorise(step, &now.x)?;
        } else {
            let pairs = self.memory.edge_conductances.iter().zip(self.conductances(step));
            self.memory.edge_scales = pairs.map(|(&(equation, then), (_, now))| (equation, then / now)).collect();
        }
        now.correction = self.correction(&now.residual);
        let mut anderson = Anderson::new(self.weights(&self.system.dofs.moved(&now.x, -1.0, &now.correction)));
        let (mut best, mut since_best, mut reused) = (f64::INFINITY, 0, true);
        let mut local_tries = self.memory.local_tries;
        for iteration in 1..=MOST_ITERATIONS {
            self.iterations = iteration;
            let mut change = anderson.change(&now.correction);
            let (mut next, mut cut) = self.line_search(step, &now, &mut change, &anderson)?;
            let distance = |iterate: &Iterate| anderson.size(&iterate.correction).max(iterate.unbalanced);
            let (left, mut mended) = (distance(&next), false);
            if local_tries > 0
                && iteration > LOCAL_AFTER
                && left > 1.0
                && (cut || left > LOCAL_RATE * distance(&now))
                && let Some(x) = self.solve_locally(step, &next)
            {
                next = self.evaluate(step, x, false)?;
                next.correction = self.correction(&next.residual);
                mended = distance(&next) < LOCAL_RATE * left;
                (local_tries, cut) = (local_tries - usize::from(!mended), cut && !mended);
                self.system.dofs.free().for_each(|(dof, equation)| change[equation] = now.x[dof] - next.x[dof]);
            }
            let (size, next_size) = (anderson.size(&now.correction), anderson.size(&next.correction));
            let (rate, along) = (next_size / size, anderson.dot(&next.correction, &now.correction) / (size * size));

            let error = distance(&next);
            // Soil without stress or strength can move at no cost, so its corrections may never shrink.
            let balanced = iteration > FORCES_ONLY_AFTER
                && fresh
                && next.unbalanced <= 1.0
                && next.imbalance[0] < FORCES_ONLY_LIMIT * self.tolerance;
            // Where the equations are linear, one more iteration gives the digits that the factors lack.
            let linear = iteration == 1 && step.flow_time == 0.0 && rate < LINEAR_RATE;
            if (error <= 1.0 || balanced) && !linear {
                self.memory.factorised_for = self.memory.factorised_for.filter(|_| iteration <= REUSE_ITERATIONS);
                self.imbalance = next.imbalance;
                return Some(next.x);
            }
            (best, since_best) = if error < PROGRESS * best { (error, 0) } else { (best, since_best + 1) };
            let nearer = self.memory.best_iterate.as_ref().is_none_or(|(least, _)| next.unbalanced < *least);
            if (nearer || iteration + 2 == self.patience) && next.imbalance[0] <= WILD_IMBALANCE {
                self.memory.best_iterate = Some((next.unbalanced, next.x.clone()));
            }
            // If only the force at some node keeps the step from converging, a small mechanism is drifting there. A restart
            // lets it move on, which more iterations would not.
            let drifts = self.memory.local_tries > 0 && next_size < 1.0 && next.imbalance[0] < self.allowed()[0];
            let patience = if drifts && self.patience < 3 * PATIENCE { DRIFT_PATIENCE } else { self.patience };
            if since_best > patience || !next_size.is_finite() {
                return None;
            }
            if mended {
                (now, fresh) = (next, false);
                anderson.clear();
                continue;
            }
            let blend = self.memory.blend;
            if fresh && (cut || (rate > OSCILLATING_RATE && along < OSCILLATING_DIRECTION * rate)) {
                self.memory.blend = (self.memory.blend * BLEND_RISE).clamp(FIRST_BLEND, MOST_BLEND);
            } else if fresh && along > TOO_STIFF && (next_size > FAR_FROM_CONVERGED || next.unbalanced > 1.0) {
                self.memory.blend = (self.memory.blend * BLEND_REDUCTION).max(LEAST_BLEND);
            }
            let steady = fresh && blend == self.memory.blend && along > STEADY_DIRECTION * rate && rate < 1.0;
            reused &= !fresh;
            fresh = cut || (rate > if reused { SLOW_RATE_REUSED } else { SLOW_RATE } && !steady);
            anderson.record(&change, &now.correction, &next.correction);
            now = next;
            if fresh {
                self.factorise(step, &now.x)?;
                now.correction = self.correction(&now.residual);
                anderson.clear();
            }
        }
        None
    }
}
