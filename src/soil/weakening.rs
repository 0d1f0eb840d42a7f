//! Mohr–Coulomb soil whose c and tan φ are divided by a factor. Its flow is associated, so its limit is unique.

use super::{Moduli, MohrCoulomb, Strength};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weakening {
    pub moduli: Moduli,
    pub cohesion: f64,
    pub tan_phi: f64,
    pub tension: f64,
    /// With the real tan ψ, strength is lowered further by Davis's rule for flow that is not associated.
    pub davis: Option<f64>,
    /// The factor goes no higher than one.
    pub spared: bool,
}

impl Weakening {
    #[inline]
    pub fn at(&self, log_factor: f64) -> MohrCoulomb {
        let sine = |tan: f64| tan / (1.0 + tan * tan).sqrt();
        let mut share = (-log_factor).exp().max(if self.spared { 1.0 } else { 0.0 });
        if let Some(tan_psi) = self.davis.filter(|_| !self.spared) {
            let tan_phi = self.tan_phi * share;
            let (phi, psi) = (sine(tan_phi), sine(tan_psi.min(tan_phi)));
            share *= ((1.0 - phi * phi) * (1.0 - psi * psi)).sqrt() / (1.0 - phi * psi);
        }
        let sin_phi = sine(self.tan_phi * share);
        MohrCoulomb {
            moduli: self.moduli,
            strength: Strength::from_sines(self.cohesion * share, sin_phi, sin_phi, self.tension * share),
        }
    }
}
