//! How the stiffness of Hardening Soil grows with its stress, and falls as it is sheared.

use crate::soil::dual::Dual;
use crate::soil::logarithmic::LEAST_STRESS;
use crate::soil::strength::Strength;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hyperbola {
    /// The slope at the start of a drained triaxial test, if the cap is idle.
    pub e_i: f64,
    pub e_ur: f64,
    pub failure_ratio: f64,
    pub m: f64,
    /// a = c cot φ.
    pub attraction: f64,
    /// (p_ref + a)^−m.
    pub per_reference: f64,
}

impl Hyperbola {
    /// 1 − m. It is kept above zero, where the integral of the power law would become a logarithm.
    pub fn power(&self) -> f64 {
        (1.0 - self.m).max(1e-9)
    }

    /// L, and the integral of 1 / L from the floor of the stiffness up to this stress.
    #[inline(always)]
    pub fn level_and_compliance<const N: usize>(&self, stress: Dual<N>) -> (Dual<N>, Dual<N>) {
        let shifted = stress + self.attraction;
        if shifted.value <= LEAST_STRESS {
            return (Dual::constant(self.per_reference), (shifted - LEAST_STRESS) * (1.0 / self.per_reference));
        }
        // This is exp_m1, which is several times as slow in the standard library.
        let grown = match self.power() * shifted.value.ln() {
            log if log < 1e-3 => log * (1.0 + log * (0.5 + log * (1.0 / 6.0 + log * (1.0 / 24.0)))),
            log => log.exp() - 1.0,
        };
        let level = self.per_reference * shifted.value / (1.0 + grown);
        let compliance = shifted.chain(grown / (self.power() * self.per_reference), 1.0 / level);
        (shifted.chain(level, self.m * level / shifted.value), compliance)
    }

    pub fn level(&self, stress: f64) -> f64 {
        self.level_and_compliance(Dual::<0>::constant(stress)).0.value
    }

    pub fn compliance_up_to(&self, stress: f64) -> f64 {
        self.level_and_compliance(Dual::<0>::constant(stress)).1.value
    }

    /// The γp at which the soil yields under the deviator stress `q`, or under its strength if that is less.
    pub fn strain(&self, q: f64, minor: f64, strength: &Strength) -> f64 {
        let failure = strength.failure_stress(Dual::<0>::constant(minor)).value;
        let q = q.min(failure);
        2.0 * q * (1.0 / (self.e_i * (1.0 - self.failure_ratio * q / failure)) - 1.0 / self.e_ur) / self.level(minor)
    }

    /// The deviator stress at which the soil yields after the plastic strain `gamma`, and whether that is the `failure`
    /// stress. Unlike [`strain`](Self::strain), this form has no pole.
    #[inline(always)]
    pub fn stress<const N: usize>(&self, gamma: Dual<N>, level: Dual<N>, failure: Dual<N>) -> (Dual<N>, bool) {
        let (asymptote, strain) = (failure * (1.0 / self.failure_ratio), gamma * level * 0.5);
        let (linear, product) = (asymptote * (1.0 / self.e_i - 1.0 / self.e_ur) + strain, strain * asymptote);
        let q = product * 2.0 / (linear + (linear * linear + product * (4.0 / self.e_ur)).sqrt());
        if q.value < failure.value { (q, false) } else { (failure, true) }
    }
}

/// sin ψm by Rowe's rule at the mobilised friction `sine`. Soil below its critical friction does not contract.
#[inline(always)]
pub fn dilatancy<const N: usize>(sine: Dual<N>, strength: &Strength) -> Dual<N> {
    let [phi, psi] = strength.sines();
    let critical = (phi - psi) / (1.0 - phi * psi);
    ((sine - critical) / (sine * -critical + 1.0)).at_least(0.0)
}
