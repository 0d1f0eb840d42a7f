//! Limit analysis: finds the largest safety factor, or fraction of a load, at which a body can be in equilibrium.
//!
//! ```text
//! maximise t    so that    ∫ Bᵀ σ dV = f + t f′    and    σ lies within the yield surface, with c / eᵗ and tan φ / eᵗ
//! ```
//!
//! The parameter t scales either the load or the strength, never both. The answer is that of strength reduction with
//! associated flow, continued until the soil flows freely. It does not depend on the stiffness or on an initial stress,
//! so any mesh can be used. The multipliers of the equilibrium equations are the velocities of the mechanism.
//!
//! The method is Mehrotra's interior point method. It follows a path on which every stress is admissible and every node
//! is in equilibrium, so a small slide counts as much as a large one. Each iteration factorises one stiffness matrix.

mod cone;
mod point;
mod statics;

use rayon::prelude::*;

use crate::fem::{Assembly, Body, Constraints, LinearSystem, Space};
use crate::settings::{
    CEILING_MARGIN, FIRST_GAP, FREE_COMPLIANCE, LEAST_GAP, LEAST_STRENGTH, LOWEST_FACTOR, LOWEST_LOAD_FRACTION,
    MOST_FACTOR_STEP, MOST_LIMIT_ITERATIONS, NEARLY_BALANCED, NEARLY_COMPATIBLE, STEP_TO_BOUND, UNLIMITED_STRENGTH,
};
use crate::soil::Resistance;
use point::{Member, Point, StepLimits};
use statics::{Statics, dot};

/// No safety factor is computed beyond this value.
pub const HIGHEST_FACTOR: f64 = 10.0;

/// The number of points in one parallel task. Fewer would not be worth the overhead.
const BATCH: usize = 256;

pub struct LimitProblem<'a> {
    pub space: &'a Space,
    /// The body, of which only the active cells and the geogrids are used.
    pub body: &'a Body,
    pub constraints: Constraints,
    /// The strength at each stress point of the space.
    pub resistances: Vec<Resistance>,
    pub loads: Vec<f64>,
    /// A further load, of which the largest fraction is sought. If it is `None`, the safety factor is sought.
    pub further: Option<Vec<f64>>,
}

#[derive(Clone)]
pub struct Limit {
    /// The safety factor or the load fraction. A factor below [`LOWEST_FACTOR`] is given as zero.
    pub value: f64,
    /// Whether `value` is the limit. If not, the body is only known to be stable at `value`.
    pub reached: bool,
    /// The velocity of the mechanism at each unknown of the space.
    pub velocities: Vec<f64>,
    /// The plastic work in each cell.
    pub work: Vec<f64>,
    /// The part of t that is due to artificially added cohesion.
    pub added: f64,
}

/// Applies `work` to every point, and joins the results in an order that does not depend on the threads.
fn gather<P: Send, T: Send + Default>(
    points: &mut [P],
    work: impl Fn(usize, &mut P) -> T + Sync,
    join: impl Fn(T, T) -> T + Sync,
) -> T {
    let batch = |(n, batch): (usize, &mut [P])| {
        (n * BATCH..).zip(batch).fold(T::default(), |sum, (index, point)| join(sum, work(index, point)))
    };
    let parts: Vec<T> = points.par_chunks_mut(BATCH).enumerate().map(batch).collect();
    parts.into_iter().fold(T::default(), &join)
}

impl LimitProblem<'_> {
    /// Finds the limit to within `accuracy` in t, but stops as soon as the body is known to be stable at `enough`.
    /// Returns `None` if the method fails.
    pub fn solve(self, enough: f64, accuracy: f64) -> Option<Limit> {
        let free =
            |loads: &[f64]| loads.iter().zip(&self.constraints.dirichlet).any(|(&load, fixed)| load != 0.0 && !fixed);
        if !free(&self.loads) && !self.further.as_deref().is_some_and(free) {
            let (velocities, work) = (vec![0.0; self.loads.len()], vec![0.0; self.space.cell_count()]);
            return Some(Limit { value: enough, reached: false, velocities, work, added: 0.0 });
        }
        let found = self.follow(enough, accuracy);
        let valid = |limit: &Limit| limit.value >= enough || (limit.reached && limit.value > 0.0);
        if self.further.is_some() || found.as_ref().is_some_and(valid) {
            return found;
        }
        self.bisect(enough, accuracy).or(found)
    }

    fn follow(&self, enough: f64, accuracy: f64) -> Option<Limit> {
        if self.space.axisymmetric {
            self.follow_path::<5, 5>(enough, accuracy)
        } else {
            self.follow_path::<4, 2>(enough, accuracy)
        }
    }

    /// Finds the safety factor by bisection. With friction, the direct search for a factor is not convex, and can lose
    /// its path. The search for a load fraction is convex, so this tests at each trial factor whether the whole load is
    /// carried.
    fn bisect(mut self, enough: f64, accuracy: f64) -> Option<Limit> {
        let none = vec![0.0; self.loads.len()];
        self.further = Some(std::mem::replace(&mut self.loads, none));
        let whole = std::mem::take(&mut self.resistances);
        let mut carried_at = |factor: f64| {
            self.resistances = whole.iter().map(|resistance| resistance.over(factor)).collect();
            self.follow(1.0, accuracy).filter(|limit| limit.reached || limit.value >= 1.0)
        };
        let (mut low, mut high, mut failure) = (LOWEST_FACTOR, enough, carried_at(enough)?);
        if failure.value >= 1.0 {
            return Some(Limit { value: enough, reached: false, ..failure });
        } else if carried_at(low)?.value < 1.0 {
            return Some(Limit { value: 0.0, reached: true, ..failure });
        }
        while high > low * (1.0 + 2.0 * accuracy) {
            let middle = (low * high).sqrt();
            match carried_at(middle)? {
                limit if limit.value < 1.0 => (high, failure) = (middle, limit),
                _ => low = middle,
            }
        }
        Some(Limit { value: low, reached: true, ..failure })
    }

    /// An estimate of the mean vertical stress.
    fn stress_scale(&self) -> f64 {
        let (bounds, whole) = (self.space.mesh.bounds, self.further.iter().flatten().chain(&self.loads));
        let plan = bounds.width() * self.space.breadth(crate::base::geometry::between(bounds.min, bounds.max, 0.5));
        (0.5 * whole.map(|force| force.abs()).sum::<f64>() / plan).max(1e-6)
    }

    fn follow_path<const D: usize, const M: usize>(&self, enough: f64, accuracy: f64) -> Option<Limit> {
        let ((statics, members), scale) = (Statics::new(self.space, self.body, &self.resistances), self.stress_scale());
        let mut system = LinearSystem::new(&Assembly::new(self.space, self.body), self.constraints.clone(), None);
        let (reduces_strength, count) = (self.further.is_none(), self.loads.len());
        let further = self.further.clone().unwrap_or_else(|| vec![0.0; count]);
        let (enough, lowest) =
            if reduces_strength { (enough.ln(), LOWEST_FACTOR.ln()) } else { (enough, LOWEST_LOAD_FRACTION) };
        let conditions = (members.len() * Point::<D, M>::CONDITIONS + 1) as f64;
        let bounded = |strength: f64| strength.clamp(LEAST_STRENGTH * scale, UNLIMITED_STRENGTH * scale);
        let start = FIRST_GAP / conditions;
        let point = |member: Member| {
            let member = match member {
                Member::Soil(soil) => Member::Soil(Resistance {
                    cohesion: bounded(soil.cohesion),
                    tension: bounded(soil.tension),
                    ..soil
                }),
                Member::Geogrid(strength) => Member::Geogrid(bounded(strength)),
            };
            Point::<D, M>::new(member, scale, 1.0, start)
        };
        let mut points: Vec<_> = members.into_iter().map(point).collect();
        // The parameter has an upper bound (the ceiling), which keeps the problem bounded if nothing can fail.
        let (mut t, ceiling, mut velocities) = (0.0, enough.max(0.0) + CEILING_MARGIN, vec![0.0; count]);
        let mut ceiling_multiplier = start / ceiling;
        // `remaining` has the fraction of the initial residual that is left, in equilibrium and in the flow rule.
        let (mut remaining, mut gap, mut last_stable) = ([1.0; 2], start * conditions, None);

        for _ in 0..MOST_LIMIT_ITERATIONS {
            let (reduction, to_ceiling) = (if reduces_strength { f64::exp(-t) } else { 1.0 }, ceiling - t);
            let compliance = FREE_COMPLIANCE * gap / (conditions * scale * scale);
            let linearise = |_, point: &mut Point<D, M>| point.linearise(reduction, reduces_strength, compliance);
            let [resistance, gaps, misfit, inadmissible] =
                gather(&mut points, linearise, |a, b| std::array::from_fn(|i| a[i] + b[i]));
            gap = gaps + to_ceiling * ceiling_multiplier;
            if !(gap + resistance).is_finite() {
                break;
            }
            let loads: Vec<f64> = self.loads.iter().zip(&further).map(|(load, extra)| load + t * extra).collect();
            // The LU factors are not exact, so the true out-of-balance forces are summed, together with their effect on
            // t.
            let balanced = remaining[0] < NEARLY_BALANCED && {
                let residual = statics.residual(loads.clone(), |point| points[point].stress());
                let residual = system.dofs.gather(|dof| residual[dof]);
                let whole: f64 = loads.iter().chain(&further).map(|load| load.abs()).sum();
                let work = dot(&residual, &system.dofs.gather(|dof| velocities[dof]));
                residual.iter().map(|force| force.abs()).sum::<f64>() <= accuracy * whole && work.abs() < accuracy
            };
            let below_lowest = t + gap < lowest && (reduces_strength || remaining[1] < NEARLY_COMPATIBLE);
            let reached = (balanced && gap + misfit < accuracy && remaining[1] < accuracy) || below_lowest;
            let stable = balanced && inadmissible == 0.0;
            if reached || stable {
                let (mut work, mut added) = (vec![0.0; self.space.cell_count()], 0.0);
                for (cell_work, own) in work.iter_mut().zip(&statics.elements) {
                    for [shear, by_added] in points[own.clone()].iter().map(|point| point.work(reduction)) {
                        (*cell_work, added) = (*cell_work + shear, added + by_added);
                    }
                }
                let value = if !reduces_strength {
                    t
                } else if t < lowest {
                    0.0
                } else {
                    t.exp()
                };
                let reached = reached && t < enough;
                last_stable = Some(Limit { value, reached, velocities: velocities.clone(), work, added });
                if reached || t >= enough {
                    return last_stable;
                }
            }

            let stiffness = |point: usize| points[point].stiffness();
            if !system.lu.factorise(&|element, out| statics.block(element, stiffness, out)) {
                break;
            }
            let solve = |forces: &[f64]| {
                system.dofs.moved(&vec![0.0; count], 1.0, &system.solve(system.dofs.gather(|dof| forces[dof])))
            };
            let forces_per_t = statics.residual(further.clone(), |point| points[point].stress_per_parameter());
            let velocities_per_t = solve(&forces_per_t);
            let resistance = resistance + ceiling_multiplier / to_ceiling + dot(&forces_per_t, &velocities_per_t);
            // This computes a step towards the gap `target`. It returns the limits of that step, and the changes of the
            // velocities, of t and of the ceiling's multiplier.
            let mut step = |target: f64, second: f64| {
                let begin_step =
                    |index, point: &mut Point<D, M>| point.begin_step(target, &statics.strain(index, &velocities));
                let dissipation = gather(&mut points, begin_step, |a, b| a + b);
                let mut change = solve(&statics.residual(loads.clone(), |point| points[point].stress()));
                let ceiling_term = (target - second) / to_ceiling;
                let t_change =
                    (1.0 - dot(&further, &velocities) + dissipation - ceiling_term - dot(&forces_per_t, &change))
                        / resistance;
                change
                    .iter_mut()
                    .zip(&velocities_per_t)
                    .for_each(|(change, velocities_per_t)| *change += t_change * velocities_per_t);
                let finish_step =
                    |index, point: &mut Point<D, M>| point.finish_step(&statics.strain(index, &change), t_change);
                let multiplier_change = ceiling_term + ceiling_multiplier * (t_change / to_ceiling - 1.0);
                let own = StepLimits {
                    inverse_step: [
                        (t_change / to_ceiling).max(if reduces_strength {
                            t_change.abs() / MOST_FACTOR_STEP
                        } else {
                            0.0
                        }),
                        -multiplier_change / ceiling_multiplier,
                    ],
                    gap: [
                        -t_change * ceiling_multiplier,
                        to_ceiling * multiplier_change,
                        -t_change * multiplier_change,
                    ],
                };
                (gather(&mut points, finish_step, StepLimits::join).join(own), change, t_change, multiplier_change)
            };
            let (limits, _, t_change, multiplier_change) = step(0.0, 0.0);
            let [primal, dual] = limits.inverse_step.map(|inverse_step| 1.0 / inverse_step.max(1.0));
            let predicted = gap + primal * limits.gap[0] + dual * limits.gap[1] + primal * dual * limits.gap[2];
            let target = ((predicted / gap).powi(3).min(1.0) * gap).max(LEAST_GAP * accuracy) / conditions;
            let (limits, change, t_change, multiplier_change) = step(target, -t_change * multiplier_change);
            let step_lengths = limits.inverse_step.map(|inverse_step| (STEP_TO_BOUND / inverse_step).min(1.0));
            gather(&mut points, |_, point| point.advance(step_lengths), |(), ()| ());
            velocities.iter_mut().zip(change).for_each(|(velocity, change)| *velocity += step_lengths[1] * change);
            (t, ceiling_multiplier) =
                (t + step_lengths[0] * t_change, ceiling_multiplier + step_lengths[1] * multiplier_change);
            remaining = [0, 1].map(|i| remaining[i] * (1.0 - step_lengths[i]));
        }
        last_stable
    }
}
