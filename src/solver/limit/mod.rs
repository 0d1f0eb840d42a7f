//! Limit analysis: the largest factor on the strength, or share of a load, at which a body can be in equilibrium.
//!
//! ```text
//! maximise t    so that    ∫ Bᵀ σ dV = f + t f′    and    σ lies within the yield surface, with c and tan φ over eᵗ
//! ```
//!
//! Either the load or the strength follows the parameter t, never both. The answer is that of strength reduction with
//! associated flow, carried on until the soil flows freely. It does not depend on stiffness or on a starting stress, so
//! any mesh will do. The multipliers of the equilibrium equations are the velocities of the mechanism.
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
use point::{Member, Point, Reach};
use statics::{Statics, dot};

/// No safety factor is followed higher than this.
pub const HIGHEST_FACTOR: f64 = 10.0;

/// The fewest points worth handing to another thread.
const BATCH: usize = 256;

pub struct LimitProblem<'a> {
    pub space: &'a Space,
    /// Only its cells and its geogrids count.
    pub body: &'a Body,
    pub constraints: Constraints,
    /// At each stress point of the space.
    pub resistances: Vec<Resistance>,
    pub loads: Vec<f64>,
    /// The load of which the largest share is sought. Without one, the largest factor of safety is.
    pub further: Option<Vec<f64>>,
}

#[derive(Clone)]
pub struct Limit {
    /// The factor or the share. A factor too low to follow is zero.
    pub value: f64,
    /// False where the body is only known to stand at `value`.
    pub reached: bool,
    /// For each unknown of the space.
    pub velocities: Vec<f64>,
    /// The plastic work in each cell.
    pub work: Vec<f64>,
    /// How much of t is owed to added cohesion.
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
    /// The limit to within `accuracy` in t, or as soon as the body is found to stand at `enough`. Nothing where the
    /// method fails.
    pub fn solve(self, enough: f64, accuracy: f64) -> Option<Limit> {
        let free =
            |loads: &[f64]| loads.iter().zip(&self.constraints.dirichlet).any(|(&load, held)| load != 0.0 && !held);
        if !free(&self.loads) && !self.further.as_deref().is_some_and(free) {
            let (velocities, work) = (vec![0.0; self.loads.len()], vec![0.0; self.space.cell_count()]);
            return Some(Limit { value: enough, reached: false, velocities, work, added: 0.0 });
        }
        let found = self.follow(enough, accuracy);
        let sound = |limit: &Limit| limit.value >= enough || (limit.reached && limit.value > 0.0);
        if self.further.is_some() || found.as_ref().is_some_and(sound) {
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

    /// With friction the search for a factor is not convex, and its path can be lost. The search for a share of the
    /// load is, so this asks at one factor after another whether all of the load is borne.
    fn bisect(mut self, enough: f64, accuracy: f64) -> Option<Limit> {
        let none = vec![0.0; self.loads.len()];
        self.further = Some(std::mem::replace(&mut self.loads, none));
        let whole = std::mem::take(&mut self.resistances);
        let mut borne_at = |factor: f64| {
            self.resistances = whole.iter().map(|resistance| resistance.over(factor)).collect();
            self.follow(1.0, accuracy).filter(|limit| limit.reached || limit.value >= 1.0)
        };
        let (mut low, mut high, mut failure) = (LOWEST_FACTOR, enough, borne_at(enough)?);
        if failure.value >= 1.0 {
            return Some(Limit { value: enough, reached: false, ..failure });
        } else if borne_at(low)?.value < 1.0 {
            return Some(Limit { value: 0.0, reached: true, ..failure });
        }
        while high > low * (1.0 + 2.0 * accuracy) {
            let middle = (low * high).sqrt();
            match borne_at(middle)? {
                limit if limit.value < 1.0 => (high, failure) = (middle, limit),
                _ => low = middle,
            }
        }
        Some(Limit { value: low, reached: true, ..failure })
    }

    /// About the mean vertical stress.
    fn stress_scale(&self) -> f64 {
        let (bounds, whole) = (self.space.mesh.bounds, self.further.iter().flatten().chain(&self.loads));
        let plan = bounds.width() * self.space.breadth(crate::base::geometry::between(bounds.min, bounds.max, 0.5));
        (0.5 * whole.map(|force| force.abs()).sum::<f64>() / plan).max(1e-6)
    }

    fn follow_path<const D: usize, const M: usize>(&self, enough: f64, accuracy: f64) -> Option<Limit> {
        let ((statics, members), scale) = (Statics::new(self.space, self.body, &self.resistances), self.stress_scale());
        let mut system = LinearSystem::new(&Assembly::new(self.space, self.body), self.constraints.clone(), None);
        let (weakens, count) = (self.further.is_none(), self.loads.len());
        let further = self.further.clone().unwrap_or_else(|| vec![0.0; count]);
        let (enough, lowest) = if weakens { (enough.ln(), LOWEST_FACTOR.ln()) } else { (enough, LOWEST_LOAD_FRACTION) };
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
        // The parameter has a ceiling, whose multiplier takes over where nothing can fail.
        let (mut t, ceiling, mut velocities) = (0.0, enough.max(0.0) + CEILING_MARGIN, vec![0.0; count]);
        let mut on_ceiling = start / ceiling;
        // The share of the first residual that is left at every node, and the same for the flow rule.
        let (mut left, mut gap, mut standing) = ([1.0; 2], start * conditions, None);

        for _ in 0..MOST_LIMIT_ITERATIONS {
            let (reduction, room) = (if weakens { f64::exp(-t) } else { 1.0 }, ceiling - t);
            let compliance = FREE_COMPLIANCE * gap / (conditions * scale * scale);
            let linearise = |_, point: &mut Point<D, M>| point.linearise(reduction, weakens, compliance);
            let [resistance, gaps, misfit, inadmissible] =
                gather(&mut points, linearise, |a, b| std::array::from_fn(|i| a[i] + b[i]));
            gap = gaps + room * on_ceiling;
            if !(gap + resistance).is_finite() {
                break;
            }
            let loads: Vec<f64> = self.loads.iter().zip(&further).map(|(load, more)| load + t * more).collect();
            // The factors are not exact, so what is truly left out of balance is added up, with its effect on t.
            let balanced = left[0] < NEARLY_BALANCED && {
                let residual = statics.residual(loads.clone(), |point| points[point].stress());
                let residual = system.dofs.gather(|dof| residual[dof]);
                let whole: f64 = loads.iter().chain(&further).map(|load| load.abs()).sum();
                let work = dot(&residual, &system.dofs.gather(|dof| velocities[dof]));
                residual.iter().map(|force| force.abs()).sum::<f64>() <= accuracy * whole && work.abs() < accuracy
            };
            let hopeless = t + gap < lowest && (weakens || left[1] < NEARLY_COMPATIBLE);
            let reached = (balanced && gap + misfit < accuracy && left[1] < accuracy) || hopeless;
            let stands = balanced && inadmissible == 0.0;
            if reached || stands {
                let (mut work, mut added) = (vec![0.0; self.space.cell_count()], 0.0);
                for (cell_work, own) in work.iter_mut().zip(&statics.elements) {
                    for [shear, by_added] in points[own.clone()].iter().map(|point| point.work(reduction)) {
                        (*cell_work, added) = (*cell_work + shear, added + by_added);
                    }
                }
                let value = if !weakens {
                    t
                } else if t < lowest {
                    0.0
                } else {
                    t.exp()
                };
                let reached = reached && t < enough;
                standing = Some(Limit { value, reached, velocities: velocities.clone(), work, added });
                if reached || t >= enough {
                    return standing;
                }
            }

            let stiffness = |point: usize| points[point].stiffness();
            if !system.lu.factorise(&|element, out| statics.block(element, stiffness, out)) {
                break;
            }
            let solve = |forces: &[f64]| {
                system.dofs.moved(&vec![0.0; count], 1.0, &system.solve(system.dofs.gather(|dof| forces[dof])))
            };
            let freed = statics.residual(further.clone(), |point| points[point].stress_per_parameter());
            let per_rise = solve(&freed);
            let resistance = resistance + on_ceiling / room + dot(&freed, &per_rise);
            // A step towards a gap: the changes of the velocities, of t and of the ceiling's multiplier.
            let mut step = |target: f64, second: f64| {
                let aim = |index, point: &mut Point<D, M>| point.aim(target, &statics.strain(index, &velocities));
                let dissipation = gather(&mut points, aim, |a, b| a + b);
                let mut change = solve(&statics.residual(loads.clone(), |point| points[point].stress()));
                let held = (target - second) / room;
                let rise = (1.0 - dot(&further, &velocities) + dissipation - held - dot(&freed, &change)) / resistance;
                change.iter_mut().zip(&per_rise).for_each(|(change, per_rise)| *change += rise * per_rise);
                let follow = |index, point: &mut Point<D, M>| point.follow(&statics.strain(index, &change), rise);
                let more = held + on_ceiling * (rise / room - 1.0);
                let own = Reach {
                    nearness: [
                        (rise / room).max(if weakens { rise.abs() / MOST_FACTOR_STEP } else { 0.0 }),
                        -more / on_ceiling,
                    ],
                    gap: [-rise * on_ceiling, room * more, -rise * more],
                };
                (gather(&mut points, follow, Reach::join).join(own), change, rise, more)
            };
            let (reach, _, rise, more) = step(0.0, 0.0);
            let [primal, dual] = reach.nearness.map(|nearness| 1.0 / nearness.max(1.0));
            let predicted = gap + primal * reach.gap[0] + dual * reach.gap[1] + primal * dual * reach.gap[2];
            let target = ((predicted / gap).powi(3).min(1.0) * gap).max(LEAST_GAP * accuracy) / conditions;
            let (reach, change, rise, more) = step(target, -rise * more);
            let shares = reach.nearness.map(|nearness| (STEP_TO_BOUND / nearness).min(1.0));
            gather(&mut points, |_, point| point.advance(shares), |(), ()| ());
            velocities.iter_mut().zip(change).for_each(|(velocity, change)| *velocity += shares[1] * change);
            (t, on_ceiling) = (t + shares[0] * rise, on_ceiling + shares[1] * more);
            left = [0, 1].map(|i| left[i] * (1.0 - shares[i]));
        }
        standing
    }
}
