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

use rayon::prelude::*;

use crate::base::lagrange::MOST_NODES;
use crate::fem::{Body, Constraints, DofMap, Space};
use crate::soil::Resistance;
use point::{Components, Member, Point, Reach};

/// No factor is followed beyond these.
pub const HIGHEST_FACTOR: f64 = 10.0;
const LOWEST_FACTOR: f64 = 0.05;

/// The gap from which the path starts, and how much of the way to the nearest bound a step may go.
const FIRST_GAP: f64 = 3.0;
const STEP_SHARE: f64 = 0.95;

const MOST_ITERATIONS: usize = 80;

/// The fewest points worth handing to another thread.
const BATCH: usize = 256;

/// Over the mean stress: the strength that stands for an unlimited one, and the least strength. With none at all, a
/// point without stress would have no inside to its yield surface.
const UNLIMITED: f64 = 1e4;
const LEAST_STRENGTH: f64 = 1e-6;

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

/// The equilibrium matrix: for each point, the strain rates times the volume that a unit of each velocity gives.
struct Statics<'a> {
    space: &'a Space,
    rows: Vec<Components>,
    /// The cell of each point, and where the points of each cell start.
    cells: Vec<usize>,
    starts: Vec<usize>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl<'a> Statics<'a> {
    fn new(problem: &LimitProblem<'a>) -> (Self, Vec<Member>) {
        let LimitProblem { space, body, .. } = *problem;
        let (mut rows, mut cells, mut starts, mut members) = (Vec::new(), Vec::new(), vec![0], Vec::new());
        let (nodes, mut bars) = (space.u.per_cell, body.bars.iter().peekable());
        for cell in 0..space.cell_count() {
            for (point, gauss_point) in space.points(cell).zip(&space.gauss_points).filter(|_| body.has(cell)) {
                let map = space.map(cell, &gauss_point.u);
                let ([x, y], volume) = (map.gradients::<MOST_NODES>(&gauss_point.u), space.place(cell, gauss_point).1);
                let per_radius = if space.axisymmetric { 1.0 / map.at[0] } else { 0.0 };
                let along_x = (0..nodes).map(|i| [x[i], y[i], x[i], gauss_point.u.value[i] * per_radius]);
                let along_y = (0..nodes).map(|i| [-y[i], x[i], y[i], 0.0]);
                rows.extend(along_x.chain(along_y).map(|row| row.map(|rate| -rate * volume)));
                members.push(Member::Soil(problem.resistances[point]));
            }
            while let Some(bar) = bars.next_if(|bar| bar.cell == cell) {
                rows.extend(bar.stretching(space).map(|[along, round]| [0.0, 0.0, along, round]));
                members.push(Member::Geogrid(bar.strength));
            }
            cells.resize(members.len(), cell);
            starts.push(members.len());
        }
        (Self { space, rows, cells, starts }, members)
    }

    fn rows(&self, point: usize) -> &[Components] {
        let count = 2 * self.space.u.per_cell;
        &self.rows[point * count..][..count]
    }

    #[inline]
    fn strain(&self, point: usize, velocities: &[f64]) -> Components {
        let (nodes, mut strain) = (self.space.u.of(self.cells[point]), [0.0; 4]);
        let (along_x, along_y) = self.rows(point).split_at(nodes.len());
        for ((node, x), y) in nodes.iter().zip(along_x).zip(along_y) {
            let [ux, uy] = [velocities[2 * node], velocities[2 * node + 1]];
            strain = std::array::from_fn(|i| strain[i] + x[i] * ux + y[i] * uy);
        }
        strain
    }

    /// What is left of `loads` once the points bear their stresses.
    fn left_of(&self, mut loads: Vec<f64>, stress: impl Fn(usize) -> Components) -> Vec<f64> {
        for (point, &cell) in self.cells.iter().enumerate() {
            let (nodes, stress) = (self.space.u.of(cell), stress(point));
            let (along_x, along_y) = self.rows(point).split_at(nodes.len());
            for ((node, x), y) in nodes.iter().zip(along_x).zip(along_y) {
                loads[2 * node] -= dot(x, &stress);
                loads[2 * node + 1] -= dot(y, &stress);
            }
        }
        loads
    }

    fn cell_matrix(&self, cell: usize, stiffness: impl Fn(usize) -> [Components; 4], out: &mut [f64]) {
        out.fill(0.0);
        for point in self.starts[cell]..self.starts[cell + 1] {
            let (rows, stiffness) = (self.rows(point), stiffness(point));
            for (column, moved) in out.chunks_exact_mut(self.space.dofs_per_cell()).zip(rows) {
                let stress = stiffness.map(|row| dot(&row, moved));
                column.iter_mut().zip(rows).for_each(|(entry, row)| *entry += dot(row, &stress));
            }
        }
    }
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
        let ((statics, members), scale) = (Statics::new(self), self.stress_scale());
        let mut unknowns = DofMap::new(self.space, self.body, self.constraints.clone(), None);
        let (weakens, count) = (self.further.is_none(), self.loads.len());
        let further = self.further.clone().unwrap_or_else(|| vec![0.0; count]);
        let (enough, lowest) = if weakens { (enough.ln(), LOWEST_FACTOR.ln()) } else { (enough, -1.5) };
        let conditions = (members.len() * Point::<D, M>::CONDITIONS + 1) as f64;
        let bounded = |strength: f64| strength.clamp(LEAST_STRENGTH * scale, UNLIMITED * scale);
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
        let (mut t, ceiling, mut velocities) = (0.0, enough.max(0.0) + 0.5, vec![0.0; count]);
        let mut on_ceiling = start / ceiling;
        // The share of the first residual that is left at every node, and the same for the flow rule.
        let (mut left, mut gap, mut standing) = ([1.0; 2], start * conditions, None);

        for _ in 0..MOST_ITERATIONS {
            let (reduction, room) = (if weakens { f64::exp(-t) } else { 1.0 }, ceiling - t);
            let compliance = 0.01 * gap / (conditions * scale * scale);
            let linearise = |_, point: &mut Point<D, M>| point.linearise(reduction, weakens, compliance);
            let [resistance, gaps, misfit, inadmissible] =
                gather(&mut points, linearise, |a, b| std::array::from_fn(|i| a[i] + b[i]));
            gap = gaps + room * on_ceiling;
            if !(gap + resistance).is_finite() {
                break;
            }
            let loads: Vec<f64> = self.loads.iter().zip(&further).map(|(load, more)| load + t * more).collect();
            // The factors are not exact, so what is truly left out of balance is added up, with its effect on t.
            let balanced = left[0] < 1e-5 && {
                let residual = statics.left_of(loads.clone(), |point| points[point].stress());
                let residual = unknowns.gather(|dof| residual[dof]);
                let whole: f64 = loads.iter().chain(&further).map(|load| load.abs()).sum();
                let work = dot(&residual, &unknowns.gather(|dof| velocities[dof]));
                residual.iter().map(|force| force.abs()).sum::<f64>() <= accuracy * whole && work.abs() < accuracy
            };
            let hopeless = t + gap < lowest && (weakens || left[1] < 0.01);
            let reached = (balanced && gap + misfit < accuracy && left[1] < accuracy) || hopeless;
            let stands = balanced && inadmissible == 0.0;
            if reached || stands {
                let (mut work, mut added) = (vec![0.0; self.space.cell_count()], 0.0);
                for (point, &cell) in points.iter().zip(&statics.cells) {
                    let [shear, owed] = point.work(reduction);
                    (work[cell], added) = (work[cell] + shear, added + owed);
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
            if !unknowns.factorise_cells(&|cell, out| statics.cell_matrix(cell, stiffness, out)) {
                break;
            }
            let solve = |forces: &[f64]| {
                unknowns.moved(&vec![0.0; count], 1.0, &unknowns.solve(unknowns.gather(|dof| forces[dof])))
            };
            let freed = statics.left_of(further.clone(), |point| points[point].stress_per_parameter());
            let per_rise = solve(&freed);
            let resistance = resistance + on_ceiling / room + dot(&freed, &per_rise);
            // A step towards a gap: the changes of the velocities, of t and of the ceiling's multiplier.
            let mut step = |target: f64, second: f64| {
                let aim = |index, point: &mut Point<D, M>| point.aim(target, &statics.strain(index, &velocities));
                let dissipation = gather(&mut points, aim, |a, b| a + b);
                let mut change = solve(&statics.left_of(loads.clone(), |point| points[point].stress()));
                let held = (target - second) / room;
                let rise = (1.0 - dot(&further, &velocities) + dissipation - held - dot(&freed, &change)) / resistance;
                change.iter_mut().zip(&per_rise).for_each(|(change, per_rise)| *change += rise * per_rise);
                let follow = |index, point: &mut Point<D, M>| point.follow(&statics.strain(index, &change), rise);
                let more = held + on_ceiling * (rise / room - 1.0);
                let own = Reach {
                    nearness: [(rise / room).max(if weakens { rise.abs() / 0.5 } else { 0.0 }), -more / on_ceiling],
                    gap: [-rise * on_ceiling, room * more, -rise * more],
                };
                (gather(&mut points, follow, Reach::join).join(own), change, rise, more)
            };
            let (reach, _, rise, more) = step(0.0, 0.0);
            let [primal, dual] = reach.nearness.map(|nearness| 1.0 / nearness.max(1.0));
            let predicted = gap + primal * reach.gap[0] + dual * reach.gap[1] + primal * dual * reach.gap[2];
            let target = ((predicted / gap).powi(3).min(1.0) * gap).max(0.2 * accuracy) / conditions;
            let (reach, change, rise, more) = step(target, -rise * more);
            let shares = reach.nearness.map(|nearness| (STEP_SHARE / nearness).min(1.0));
            gather(&mut points, |_, point| point.advance(shares), |(), ()| ());
            velocities.iter_mut().zip(change).for_each(|(velocity, change)| *velocity += shares[1] * change);
            (t, on_ceiling) = (t + shares[0] * rise, on_ceiling + shares[1] * more);
            left = [0, 1].map(|i| left[i] * (1.0 - shares[i]));
        }
        standing
    }
}
