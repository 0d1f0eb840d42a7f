//! One stress point in a limit analysis: its yield conditions, and its part of Newton's equations.
//!
//! The unknowns are z = (r, a, b, p, σθ), where p = (σx + σy) / 2, a = (σx − σy) / 2, b = τxy, and r bounds the radius
//! of the Mohr circle. With C = c cos φ, S = sin φ and the tensile strength T, all of them reduced, it must hold that
//!
//! ```text
//! r ≥ √(a² + b²),    C + S p − r ≥ 0,    p + T − r ≥ 0
//! ```
//!
//! In axisymmetry, the hoop stress may be the least or the greatest principal stress, which adds
//!
//! ```text
//! 2 C + (1 + S) σθ − (1 − S) (p + r) ≥ 0,    2 C + (1 + S) (p − r) − (1 − S) σθ ≥ 0,    σθ + T ≥ 0
//! ```
//!
//! A geogrid is the case S = −1 and T = 0, with its strength for C and its tensions for p and σθ.

use std::array::from_fn;

use super::cone::{self, Scaling};
use crate::soil::Resistance;

/// What can fail at a point.
#[derive(Clone, Copy)]
pub enum Member {
    Soil(Resistance),
    /// A geogrid with its tensile strength, which the safety factor does not reduce.
    Geogrid(f64),
}

/// A value for each of a, b, p and σθ.
pub type Components = [f64; 4];

/// The stresses and the slack variables, with the plastic multipliers that go with each. D is the length of z, and M is
/// the number of linear conditions.
#[derive(Clone, Copy)]
struct Variables<const D: usize, const M: usize> {
    z: [f64; D],
    y: cone::Vector,
    slack: [f64; M],
    multiplier: [f64; M],
}

#[derive(Clone, Copy)]
pub struct Point<const D: usize, const M: usize> {
    member: Member,
    now: Variables<D, M>,
    change: Variables<D, M>,
    /// The derivatives of each linear condition with respect to z.
    slopes: [[f64; D]; M],
    /// The derivative of each linear condition with respect to the parameter.
    rates: [f64; M],
    /// The value of each linear condition, minus its slack variable.
    misfits: [f64; M],
    scaling: Scaling,
    /// The change of z for a unit of strain rate, and for a unit of the parameter at a fixed strain rate.
    stiffness: [[f64; D]; D],
    per_parameter: [f64; D],
}

/// The totals over the points that decide the length of a step.
#[derive(Clone, Copy, Default)]
pub struct StepLimits {
    /// The reciprocals of the longest steps that the stresses and the multipliers can take.
    pub inverse_step: [f64; 2],
    /// The change of the gap is bilinear in the step lengths of the stresses and of the multipliers. These are the
    /// coefficients of the first length, of the second, and of their product.
    pub gap: [f64; 3],
}

impl StepLimits {
    pub fn join(self, other: Self) -> Self {
        Self {
            inverse_step: from_fn(|i| self.inverse_step[i].max(other.inverse_step[i])),
            gap: from_fn(|i| self.gap[i] + other.gap[i]),
        }
    }
}

fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    (0..N).map(|i| a[i] * b[i]).sum()
}

fn head<const D: usize>(z: &[f64; D]) -> cone::Vector {
    [z[0], z[1], z[2]]
}

fn components<const D: usize>(z: &[f64; D]) -> Components {
    from_fn(|i| z.get(i + 1).copied().unwrap_or(0.0))
}

/// Inverts a positive definite matrix by Gauss–Jordan elimination.
#[inline]
fn inverse<const D: usize>(mut matrix: [[f64; D]; D]) -> [[f64; D]; D] {
    for k in 0..D {
        let pivot = 1.0 / matrix[k][k];
        matrix[k][k] = 1.0;
        matrix[k] = matrix[k].map(|value| value * pivot);
        for i in (0..D).filter(|&i| i != k) {
            let factor = std::mem::replace(&mut matrix[i][k], 0.0);
            matrix[i] = from_fn(|j| matrix[i][j] - factor * matrix[k][j]);
        }
    }
    matrix
}

impl<const D: usize, const M: usize> Point<D, M> {
    /// The number of conditions whose gaps add up to the point's own.
    pub const CONDITIONS: usize = M + 1;

    /// A point at the isotropic stress `pressure`, with every condition at the same `gap`.
    pub fn new(member: Member, pressure: f64, reduction: f64, gap: f64) -> Self {
        let zero = Variables { z: [0.0; D], y: [0.0; 3], slack: [0.0; M], multiplier: [0.0; M] };
        let mut point = Self {
            member,
            now: zero,
            change: zero,
            slopes: [[0.0; D]; M],
            rates: [0.0; M],
            misfits: [0.0; M],
            scaling: Scaling::default(),
            stiffness: [[0.0; D]; D],
            per_parameter: [0.0; D],
        };
        point.now.z[3..].fill(if let Member::Geogrid(strength) = member {
            pressure.min(0.5 * strength)
        } else {
            pressure
        });
        let radius = 0.5 * point.conditions(reduction).into_iter().fold(f64::INFINITY, f64::min);
        point.now.z[0] = radius;
        point.now.slack = point.conditions(reduction);
        (point.now.y[0], point.now.multiplier) = (gap / radius, point.now.slack.map(|slack| gap / slack));
        point
    }

    /// Returns the values of the linear conditions with the strength times `reduction`, and stores their derivatives.
    #[inline]
    fn conditions(&mut self, reduction: f64) -> [f64; M] {
        let ([c, s, t], [c_rate, s_rate, t_rate]) = match self.member {
            Member::Soil(resistance) => resistance.reduced(reduction),
            Member::Geogrid(strength) => ([strength, -1.0, 0.0], [0.0; 3]),
        };
        let (z, (less, more)) = (&self.now.z, (1.0 - s, 1.0 + s));
        let (r, p, hoop) = (z[0], z[3], z[D - 1]);
        let all = [
            (c, [-1.0, 0.0, 0.0, s, 0.0], c_rate + s_rate * p),
            (t, [-1.0, 0.0, 0.0, 1.0, 0.0], t_rate),
            (2.0 * c, [-less, 0.0, 0.0, -less, more], 2.0 * c_rate + s_rate * (hoop + p + r)),
            (2.0 * c, [-more, 0.0, 0.0, more, -less], 2.0 * c_rate + s_rate * (hoop + p - r)),
            (t, [0.0, 0.0, 0.0, 0.0, 1.0], t_rate),
        ];
        (self.slopes, self.rates) = (from_fn(|j| from_fn(|i| all[j].1[i])), from_fn(|j| all[j].2));
        from_fn(|j| all[j].0 + dot(&self.slopes[j], z))
    }

    /// Sets up Newton's equations. The strength depends on the parameter only if `reduces_strength` is true.
    /// `compliance` keeps the stiffness finite for stresses that no condition bounds.
    ///
    /// Returns the point's stiffness against a change of the parameter, its gap, the effect of its misfits on the
    /// parameter, and 1 if its stress is not admissible.
    #[inline]
    pub fn linearise(&mut self, reduction: f64, reduces_strength: bool, compliance: f64) -> [f64; 4] {
        let values = self.conditions(reduction);
        if !reduces_strength {
            self.rates = [0.0; M];
        }
        let Variables { z, y, slack, multiplier } = &self.now;
        (self.misfits, self.scaling) = (from_fn(|j| values[j] - slack[j]), Scaling::new(&head(z), y));
        let cone = self.scaling.compliance();
        let mut matrix: [[f64; D]; D] = from_fn(|i| from_fn(|k| if i < 3 && k < 3 { cone[i][k] } else { 0.0 }));
        let (mut pull, mut resistance) = ([0.0; D], 0.0);
        for j in 0..M {
            let (weight, slope) = (multiplier[j] / slack[j], &self.slopes[j]);
            for i in 0..D {
                matrix[i] = from_fn(|k| matrix[i][k] + weight * slope[i] * slope[k]);
                pull[i] -= weight * slope[i] * self.rates[j];
            }
            resistance += weight * self.rates[j] * self.rates[j];
        }
        (1..D).for_each(|i| matrix[i][i] += compliance + 1e-13 * matrix[i][i]);
        self.stiffness = inverse(matrix);
        self.per_parameter = from_fn(|i| dot(&self.stiffness[i], &pull));
        self.change = Variables { z: [0.0; D], y: [0.0; 3], slack: [0.0; M], multiplier: [0.0; M] };
        [
            (resistance - dot(&pull, &self.per_parameter)).max(0.0),
            cone::dot(&head(z), y) + dot(slack, multiplier),
            dot(multiplier, &self.misfits.map(f64::abs)),
            f64::from(values.iter().any(|&value| value < 0.0)),
        ]
    }

    /// Begins a step towards the gap `target`, with the parameter and the `strain` rate unchanged. A step that was
    /// computed before serves as the predictor. Returns the derivative of the dissipation with respect to the
    /// parameter.
    #[inline]
    pub fn begin_step(&mut self, target: f64, strain: &Components) -> f64 {
        let (now, change) = (&self.now, &mut self.change);
        change.y = self.scaling.centred(target, &head(&change.z), &change.y);
        let mut push: [f64; D] =
            from_fn(|i| if i < 3 { change.y[i] } else { 0.0 } + if i > 0 { strain[i - 1] } else { 0.0 });
        for j in 0..M {
            let second = change.slack[j] * change.multiplier[j];
            change.multiplier[j] = (target - second - now.multiplier[j] * self.misfits[j]) / now.slack[j];
            push = from_fn(|i| push[i] + self.slopes[j][i] * change.multiplier[j]);
        }
        change.z = from_fn(|i| dot(&self.stiffness[i], &push));
        dot(&self.rates, &change.multiplier) + dot(&self.per_parameter, &push)
    }

    /// Finishes the step, given the changes of the `strain` rate and of the parameter.
    #[inline]
    pub fn finish_step(&mut self, strain: &Components, t_change: f64) -> StepLimits {
        let (now, change) = (&self.now, &mut self.change);
        for i in 0..D {
            change.z[i] +=
                t_change * self.per_parameter[i] + (1..D).map(|k| self.stiffness[i][k] * strain[k - 1]).sum::<f64>();
        }
        let (x, x_change, cone) = (head(&now.z), head(&change.z), self.scaling.compliance());
        change.y = from_fn(|i| change.y[i] - now.y[i] - cone::dot(&cone[i], &x_change));
        let mut inverse_step = [cone::inverse_step(&x, &x_change), cone::inverse_step(&now.y, &change.y)];
        for j in 0..M {
            let moved = dot(&self.slopes[j], &change.z) + self.rates[j] * t_change;
            change.slack[j] = moved + self.misfits[j];
            change.multiplier[j] -= now.multiplier[j] * (1.0 + moved / now.slack[j]);
            inverse_step[0] = inverse_step[0].max(-change.slack[j] / now.slack[j]);
            inverse_step[1] = inverse_step[1].max(-change.multiplier[j] / now.multiplier[j]);
        }
        let gap =
            |a: &Variables<D, M>, b: &Variables<D, M>| cone::dot(&head(&a.z), &b.y) + dot(&a.slack, &b.multiplier);
        StepLimits { inverse_step, gap: [gap(change, now), gap(now, change), gap(change, change)] }
    }

    /// Takes the fraction `primal` of the step in the stresses, and the fraction `dual` of the step in the multipliers.
    #[inline]
    pub fn advance(&mut self, [primal, dual]: [f64; 2]) {
        let (now, change) = (self.now, &self.change);
        self.now = Variables {
            z: from_fn(|i| now.z[i] + primal * change.z[i]),
            slack: from_fn(|j| now.slack[j] + primal * change.slack[j]),
            y: from_fn(|i| now.y[i] + dual * change.y[i]),
            multiplier: from_fn(|j| now.multiplier[j] + dual * change.multiplier[j]),
        };
    }

    /// The stress, with the change that is planned so far.
    pub fn stress(&self) -> Components {
        components::<D>(&from_fn(|i| self.now.z[i] + self.change.z[i]))
    }

    pub fn stress_per_parameter(&self) -> Components {
        components(&self.per_parameter)
    }

    pub fn stiffness(&self) -> [Components; 4] {
        from_fn(|i| self.stiffness.get(i + 1).map_or([0.0; 4], components))
    }

    /// Returns the plastic work of the shear stress, and the part of it that is done by artificially added cohesion.
    pub fn work(&self, reduction: f64) -> [f64; 2] {
        let Member::Soil(resistance) = self.member else { return [0.0; 2] };
        let shear: f64 = (0..M).map(|j| [1.0, 0.0, 2.0, 2.0, 0.0][j] * self.now.multiplier[j]).sum();
        let added = resistance.reduced(reduction).0[0] * resistance.added / resistance.cohesion.max(1e-300);
        [self.now.z[0] * self.now.y[0], shear * added]
    }
}
