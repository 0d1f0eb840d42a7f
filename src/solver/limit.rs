//! Weakens a body until it flows, with the factor as one of the unknowns.
//!
//! Each step advances the sum of the factor's logarithm and the plastic work, in units of the elastic energy at
//! yield. While the body is stiff that raises the factor, and once it flows that drives the mechanism. No state
//! beyond the limit is ever sought, and the limit shows as a plateau.

use super::Unknowns;
use crate::fem::{Assembly, State, Step};
use crate::soil::Exposure;

pub const HIGHEST_FACTOR: f64 = 10.0;

/// The rise of the factor, while the plastic work doubles, below which it has reached its plateau.
const FLAT: f64 = 0.002;

pub struct Limit {
    pub factor: f64,
    /// Otherwise the factor is only the highest at which equilibrium was found.
    pub plateau: bool,
    /// The change of every unknown over the last step.
    pub mechanism: Vec<f64>,
}

struct Path<'a> {
    assembly: Assembly<'a>,
    unknowns: &'a mut Unknowns,
    applied: &'a [f64],
    energy: f64,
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
    /// The residual after a stride, and with a `blend` the factorised tangent too.
    fn residual(&mut self, moved: &[f64], rise: f64, blend: Option<f64>) -> Option<Vec<f64>> {
        let exposure = Exposure { days: 0.0, log_factor: self.log_factor + rise };
        let (step, x) = (
            Step { exposure, ..Step::instant(&self.state, &[], self.applied) },
            self.unknowns.moved(&self.state.x, 1.0, moved),
        );
        let sound = self.assembly.evaluate(&step, &x)
            && blend.is_none_or(|blend| self.unknowns.factorise(&self.assembly, &step, &x, blend));
        sound.then(|| self.unknowns.gather(|dof| self.assembly.residual(&step, dof)))
    }

    /// Corrects a guess at a stride of some `length`, and leaves the assembly there. Also counts the iterations.
    fn correct(&mut self, mut now: Stride, length: f64) -> Option<(Stride, usize)> {
        const NUDGE: f64 = 1e-5;
        let (mut control, mut blend) = (None, 1e-3);
        for iteration in 1..=28 {
            let nudged = self.residual(&now.moved, now.rise + NUDGE, None)?;
            let residual = self.residual(&now.moved, now.rise, Some(blend))?;
            // The forces that weakening sets free, and whose work is the plastic work.
            let freed: Vec<f64> = residual.iter().zip(nudged).map(|(at, nudged)| (at - nudged) / NUDGE).collect();
            let control: &Vec<f64> =
                control.get_or_insert_with(|| freed.iter().map(|force| force / self.energy).collect());
            let allowed = 0.01 * sum(&freed) + 1e-6 * sum(self.applied);
            let (back, per_rise) = (self.unknowns.solve(residual.clone()), self.unknowns.solve(freed));
            let short = length - now.rise - dot(control, &now.moved);
            let rise = (short + dot(control, &back)) / (1.0 + dot(control, &per_rise));
            // Until the stride has its length, the residual at its start is nothing to compare with.
            let worst = if short.abs() > 0.1 * length { f64::INFINITY } else { dot(&residual, &residual) };
            let mut share = (0.2 / rise.abs()).min(1.0);
            let left = loop {
                let moved: Vec<f64> =
                    (0..back.len()).map(|i| now.moved[i] + share * (rise * per_rise[i] - back[i])).collect();
                let trial = self.residual(&moved, now.rise + share * rise, None);
                if let Some(left) = trial.filter(|left| dot(left, left) < worst || sum(left) < allowed || share < 0.1) {
                    now = Stride { work: dot(control, &moved), moved, rise: now.rise + share * rise };
                    break sum(&left);
                }
                if share < 0.1 {
                    return None;
                }
                share *= 0.4;
            };
            // A small slide leaves a small residual, and a stiffened tangent would hide it.
            if left < allowed && blend < 1.5e-3 && (rise.abs() < 0.25 * FLAT || left < 0.05 * allowed) {
                return Some((now, iteration));
            }
            blend = (blend
                * if share == 1.0 {
                    0.25
                } else if share > 0.3 {
                    1.0
                } else {
                    3.0
                })
            .clamp(1e-6, 0.03);
        }
        None
    }
}

/// Starts from a `state` that balances the `applied` forces at the factor `first`. `energy` is the elastic energy
/// of the body at yield.
pub fn find_limit(
    assembly: Assembly<'_>,
    unknowns: &mut Unknowns,
    state: State,
    applied: &[f64],
    first: f64,
    energy: f64,
) -> Limit {
    let mut last = Stride { moved: vec![0.0; unknowns.count], rise: 1.0, work: 0.0 };
    let mut path = Path { assembly, unknowns, applied, energy, state, log_factor: first.ln() };
    // The plastic work so far, and the factor's logarithm.
    let (mut passed, mut length, mut plateau) = (vec![[0.0, path.log_factor]], 0.05, false);

    for _ in 0..100 {
        let scale = (length / (last.rise.max(0.0) + last.work).max(1e-12)).min(0.16 / last.rise.max(1e-9));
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
        path.state = path.assembly.state(path.unknowns.moved(&path.state.x, 1.0, &stride.moved));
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
        if plateau || path.log_factor >= HIGHEST_FACTOR.ln() {
            break;
        }
    }
    plateau &= path.log_factor < HIGHEST_FACTOR.ln();
    let mechanism = path.unknowns.moved(&vec![0.0; path.state.x.len()], 1.0, &last.moved);
    Limit { factor: path.log_factor.exp().min(HIGHEST_FACTOR), plateau, mechanism }
}
