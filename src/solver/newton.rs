//! Equilibrium at the end of one step.
//!
//! Out-of-balance forces are added up by their size and compared with the load that the stage applies. Whatever
//! remains stays in the equations of the next step, so it never accumulates.

use super::Unknowns;
use crate::fem::{Assembly, Step};

const MOST_ITERATIONS: usize = 40;

fn env(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

/// The least share of elastic stiffness in the tangent: on an edge or apex, some strains meet no stiffness at all.
const LEAST_BLEND: f64 = 1e-7;

pub struct Newton<'a> {
    pub assembly: Assembly<'a>,
    pub unknowns: &'a mut Unknowns,
    /// The force against which residuals are judged.
    pub load: f64,
    /// The share of that force which may stay out of balance.
    pub tolerance: f64,
    /// How many iterations the last solve took.
    pub iterations: usize,
    blend: f64,
}

/// An iterate and how far it is from equilibrium.
struct Iterate {
    x: Vec<f64>,
    residual: Vec<f64>,
    /// The sum of sizes, and the root of the sum of squares, in kN.
    sum: f64,
    norm: f64,
}

impl<'a> Newton<'a> {
    pub fn new(assembly: Assembly<'a>, unknowns: &'a mut Unknowns, load: f64, tolerance: f64) -> Self {
        Self { assembly, unknowns, load, tolerance, iterations: 0, blend: LEAST_BLEND }
    }

    fn evaluate(&mut self, step: &Step<'_>, x: Vec<f64>, weights: &[f64]) -> Option<Iterate> {
        if !self.assembly.evaluate(step, &x) {
            return None;
        }
        let residual = self.unknowns.gather(|dof| self.assembly.residual(step, dof));
        let forces = residual.iter().zip(weights).map(|(r, weight)| r * weight);
        let (sum, squares) = forces.fold((0.0, 0.0), |(sum, squares), f| (sum + f.abs(), squares + f * f));
        f64::is_finite(squares).then(|| Iterate { x, residual, sum, norm: f64::sqrt(squares) })
    }

    /// The start from which held unknowns jump to their values in `target`, with the rest following linearly.
    /// Moving them alone would crush the cells next to them.
    fn follow_held(&mut self, step: &Step<'_>, target: &[f64]) -> Option<Vec<f64>> {
        let (space, x) = (self.assembly.space, &step.from.x);
        if !self.assembly.evaluate(step, x) || !self.unknowns.factorise(&self.assembly, step, x, 1.0) {
            return None;
        }
        let mut residual: Vec<f64> = (0..x.len()).map(|dof| self.assembly.residual(step, dof)).collect();
        let mut block = vec![0.0; space.dofs_per_cell().pow(2)];
        for cell in (0..space.cell_count()).filter(|&cell| self.assembly.body.has(cell)) {
            if space.dofs(cell).any(|dof| target[dof] != x[dof]) {
                self.assembly.cell_matrix(step, x, cell, 1.0, &mut block);
                for (column, moved) in block.chunks_exact(space.dofs_per_cell()).zip(space.dofs(cell)) {
                    space
                        .dofs(cell)
                        .zip(column)
                        .for_each(|(dof, slope)| residual[dof] += slope * (target[moved] - x[moved]));
                }
            }
        }
        Some(self.unknowns.moved(target, -1.0, &self.unknowns.solve(self.unknowns.gather(|dof| residual[dof]))))
    }

    /// The unknowns in equilibrium, with the assembly left at them. `guess` has the held unknowns at their
    /// new values; unless it is `extrapolated`, the free ones are where the step starts.
    pub fn solve(&mut self, step: &Step<'_>, mut guess: Vec<f64>, extrapolated: bool) -> Option<Vec<f64>> {
        let first_pressure = self.assembly.space.first_pressure();
        let per_water = self.assembly.force_per_water(step);
        let mut weights = vec![1.0; self.unknowns.count];
        for (dof, equation) in self.unknowns.free().filter(|(dof, _)| *dof >= first_pressure) {
            weights[equation] = per_water[dof - first_pressure];
        }
        if !extrapolated && guess != step.from.x {
            guess = self.follow_held(step, &guess)?;
        }
        let mut now = self.evaluate(step, guess, &weights)?;
        let trace = env("SG_TRACE", 0.0) > 1.0;
        let mut best = now.sum;
        let mut since_best = 0;
        for iteration in 1..=MOST_ITERATIONS {
            self.iterations = iteration;
            if !self.unknowns.factorise(&self.assembly, step, &now.x, self.blend) {
                self.blend = (self.blend * 100.0).min(1.0);
                continue;
            }
            let direction = self.unknowns.solve(now.residual.clone());
            let mut length = 1.0;
            let next = loop {
                let trial = self.evaluate(step, self.unknowns.moved(&now.x, -length, &direction), &weights);
                match trial {
                    Some(trial) if trial.norm < now.norm || trial.sum <= self.tolerance * self.load => {
                        break Some(trial);
                    }
                    Some(trial) if length < 0.2 && trial.norm < 1.5 * now.norm => break Some(trial),
                    _ if length < 0.2 => break None,
                    _ => length *= 0.4,
                }
            };
            if trace {
                eprintln!(
                    "    it {iteration} blend {:.1e} len {length:.2} sum {:.2e} norm {:.2e}",
                    self.blend,
                    next.as_ref().map_or(f64::NAN, |n| n.sum) / self.load,
                    next.as_ref().map_or(f64::NAN, |n| n.norm) / self.load
                );
            }
            self.blend =
                if length == 1.0 { (self.blend * 0.3).max(LEAST_BLEND) } else { (self.blend * 4.0).clamp(1e-3, 1.0) };
            now = match next {
                Some(next) => next,
                None => self.evaluate(step, now.x, &weights)?,
            };
            if now.sum < 0.8 * best {
                (best, since_best) = (now.sum, 0)
            } else {
                since_best += 1
            }
            let allowed = self.tolerance * self.load * if iteration > 8 { 10.0 } else { 1.0 };
            if now.sum <= allowed {
                return Some(now.x);
            }
            if since_best > 10 {
                break;
            }
        }
        self.blend = 1e-3;
        None
    }
}
