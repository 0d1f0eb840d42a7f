//! Weakens a body until it flows, with the factor as one of the unknowns.
//!
//! Each step advances the sum of the factor's logarithm and the plastic work, in units of the elastic energy at
//! yield. While the body is stiff that raises the factor, and once it flows that drives the mechanism. No state
//! beyond the limit is ever sought, and the limit shows as a plateau.
//!
//! Flow is associated, so the residual is the slope of a convex energy, and corrections are shortened by that.

use super::Unknowns;
use crate::fem::{Assembly, Body, Space, State, Step};
use crate::soil::Exposure;

pub const HIGHEST_FACTOR: f64 = 10.0;

/// The rise of the factor, while the plastic work doubles, below which it has reached its plateau.
const FLAT: f64 = 0.002;

/// The most that the logarithm of the factor is raised in one stride.
const LONGEST_RISE: f64 = 0.16;

/// The force that may be out of balance at one node, over what the soil round it can hold. A skin slide is too small
/// to show in the sum over the body, but shows here. A thimbleful of soil that gives way at a toe shows in neither.
const LOCAL_UNBALANCE: f64 = 0.1;

/// What a body is to carry, and the sizes by which its answer is judged.
pub struct Burden {
    /// For each unknown: the force on it, and about what the soil round it can hold.
    pub applied: Vec<f64>,
    pub holds: Vec<f64>,
    /// The elastic energy of the body at yield.
    pub energy: f64,
}

pub struct Limit {
    pub factor: f64,
    /// Otherwise the factor is only the highest at which equilibrium was found.
    pub plateau: bool,
    /// The change of every unknown over the last step.
    pub mechanism: Vec<f64>,
}

struct Path<'a> {
    /// At the iterate, and at a slightly higher factor.
    assemblies: [Assembly<'a>; 2],
    unknowns: &'a mut Unknowns,
    burden: &'a Burden,
    state: State,
    log_factor: f64,
}

/// A step along the path.
#[derive(Clone)]
struct Stride {
    /// For each equation.
    moved: Vec<f64>,
    rise: f64,
    work: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn sum(forces: &[f64]) -> f64 {
    forces.iter().map(|force| force.abs()).sum()
}

impl Path<'_> {
    /// The residual after a stride, in one of the assemblies.
    fn residual(&mut self, which: usize, moved: &[f64], rise: f64) -> Option<Vec<f64>> {
        let step = weakened(&self.state, self.burden, self.log_factor + rise);
        let assembly = &mut self.assemblies[which];
        let sound = assembly.evaluate(&step, &self.unknowns.moved(&self.state.x, 1.0, moved));
        sound.then(|| self.unknowns.gather(|dof| assembly.residual(&step, dof)))
    }

    /// Corrects a guess at a stride of some `length`, and leaves the first assembly there. Also counts the iterations.
    fn correct(&mut self, mut now: Stride, length: f64) -> Option<(Stride, usize)> {
        const NUDGE: f64 = 1e-5;
        let (mut control, mut blend, mut freed, mut freed_at) = (None, 1e-2, Vec::new(), 0.0);
        let holds = self.unknowns.gather(|dof| LOCAL_UNBALANCE * self.burden.holds[dof]);
        let mut residual = self.residual(0, &now.moved, now.rise)?;
        for iteration in 1..=40 {
            let (step, x) = (
                weakened(&self.state, self.burden, self.log_factor + now.rise),
                self.unknowns.moved(&self.state.x, 1.0, &now.moved),
            );
            self.unknowns.factorise(&self.assemblies[0], &step, &x, blend).then_some(())?;
            // The forces that weakening sets free, and whose work is the plastic work. They change slowly.
            if iteration % 4 == 1 || (now.rise - freed_at).abs() > 0.02 {
                let nudged = self.residual(1, &now.moved, now.rise + NUDGE)?;
                (freed, freed_at) =
                    (residual.iter().zip(nudged).map(|(at, nudged)| (at - nudged) / NUDGE).collect(), now.rise);
            }
            let control: &Vec<f64> =
                control.get_or_insert_with(|| freed.iter().map(|force| force / self.burden.energy).collect());
            let allowed = 0.01 * sum(&freed) + 1e-6 * sum(&self.burden.applied);
            let (back, per_rise) =
                rayon::join(|| self.unknowns.solve(residual.clone()), || self.unknowns.solve(freed.clone()));
            let short = length - now.rise - dot(control, &now.moved);
            let rise = (short + dot(control, &back)) / (1.0 + dot(control, &per_rise));
            let change: Vec<f64> = per_rise.iter().zip(back).map(|(per_rise, back)| rise * per_rise - back).collect();

            let (slope, size) = (dot(&change, &residual), dot(&residual, &residual));
            // Until the stride has its length, the residual at its start is nothing to compare with.
            let better = |left: &[f64]| {
                short.abs() > 0.1 * length
                    || if slope < 0.0 { dot(&change, left) < -0.1 * slope } else { dot(left, left) < size }
            };
            let mut share = (0.2 / rise.abs()).min(1.0);
            loop {
                let moved: Vec<f64> = now.moved.iter().zip(&change).map(|(at, change)| at + share * change).collect();
                let last = share < 0.002;
                match self.residual(0, &moved, now.rise + share * rise).filter(|left| better(left) || last) {
                    Some(left) => {
                        (now, residual) =
                            (Stride { work: dot(control, &moved), moved, rise: now.rise + share * rise }, left);
                        break;
                    }
                    None if last => return None,
                    None => share *= 0.4,
                }
            }
            let held = residual.iter().zip(&holds).all(|(force, hold)| force.abs() <= *hold);
            if held && sum(&residual) < allowed && rise.abs() < 0.5 * FLAT + 0.05 * now.rise.max(0.0) {
                return Some((now, iteration));
            }
            blend = (blend
                * if share == 1.0 {
                    0.25
                } else if share > 0.1 {
                    1.0
                } else {
                    3.0
                })
            .clamp(1e-6, 0.03);
        }
        None
    }
}

fn weakened<'a>(state: &'a State, burden: &'a Burden, log_factor: f64) -> Step<'a> {
    Step { exposure: Exposure { days: 0.0, log_factor }, ..Step::instant(state, &[], &burden.applied) }
}

/// Starts from a `state` that balances the burden, or nearly, at the factor `first`, and goes no further than
/// the stride that passes `enough`.
pub fn find_limit(
    space: &Space,
    body: &Body,
    unknowns: &mut Unknowns,
    state: State,
    burden: &Burden,
    [first, enough]: [f64; 2],
) -> Limit {
    let mut last = Stride { moved: vec![0.0; unknowns.count], rise: 1.0, work: 0.0 };
    let mut path = Path {
        assemblies: [(); 2].map(|()| Assembly::new(space, body)),
        unknowns,
        burden,
        state,
        log_factor: first.ln(),
    };
    // The plastic work so far, and the factor's logarithm.
    let (mut passed, mut length, mut plateau) = (vec![[0.0, path.log_factor]], LONGEST_RISE, false);

    for _ in 0..100 {
        let scale = (length / (last.rise.max(0.0) + last.work).max(1e-12)).min(LONGEST_RISE / last.rise.max(1e-9));
        length = scale * (last.rise.max(0.0) + last.work).max(1e-12);
        let guess = Stride {
            moved: last.moved.iter().map(|value| scale * value).collect(),
            rise: scale * last.rise.max(0.0),
            work: 0.0,
        };
        let Some((stride, iterations)) =
            path.correct(guess, length).filter(|(stride, _)| stride.rise.max(0.0) + stride.work > 0.0)
        else {
            length *= 0.3;
            if length < 1e-4 { break } else { continue }
        };
        path.state = path.assemblies[0].state(path.unknowns.moved(&path.state.x, 1.0, &stride.moved));
        path.log_factor += stride.rise;
        let work = passed[passed.len() - 1][0] + stride.work.max(0.0);
        let at_half = passed
            .windows(2)
            .map(|pair| [pair[0], pair[1]])
            .chain([[passed[passed.len() - 1], [work, path.log_factor]]])
            .find(|[_, b]| b[0] >= 0.5 * work);
        let before = at_half
            .map_or(0.0, |[a, b]| crate::geometry::mix(a[1], b[1], (0.5 * work - a[0]) / (b[0] - a[0]).max(1e-300)));
        plateau = (path.log_factor - before).abs() < FLAT && stride.rise < 0.1 * stride.work && passed.len() > 2;
        passed.push([work, path.log_factor]);
        length *= if iterations <= 7 {
            2.0
        } else if iterations <= 14 {
            1.4
        } else {
            0.8
        };
        last = stride;
        if plateau || path.log_factor >= enough.min(HIGHEST_FACTOR).ln() {
            break;
        }
    }
    plateau &= path.log_factor < HIGHEST_FACTOR.ln();
    let mechanism = path.unknowns.moved(&vec![0.0; path.state.x.len()], 1.0, &last.moved);
    Limit { factor: path.log_factor.exp().min(HIGHEST_FACTOR), plateau, mechanism }
}
