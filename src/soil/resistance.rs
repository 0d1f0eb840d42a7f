//! The strength at a point for the safety analyses, and its reduction when c and tan φ are divided by a factor.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resistance {
    pub cohesion: f64,
    pub tan_phi: f64,
    pub tension: f64,
    /// The real tan ψ, if the strength is to be lowered further by Davis's rule for non-associated flow.
    pub davis: Option<f64>,
    /// The part of the cohesion that was added artificially to keep a slope face stable.
    pub added: f64,
}

/// The factor by which Davis's rule multiplies c and tan φ.
pub fn davis_share(tan_phi: f64, tan_psi: f64) -> f64 {
    let [phi, psi] = [tan_phi, tan_psi.min(tan_phi)].map(|tan| tan / (1.0 + tan * tan).sqrt());
    ((1.0 - phi * phi) * (1.0 - psi * psi)).sqrt() / (1.0 - phi * psi)
}

impl Resistance {
    /// The resistance of material that cannot fail.
    pub const UNLIMITED: Self =
        Self { cohesion: f64::INFINITY, tan_phi: 0.0, tension: f64::INFINITY, davis: None, added: 0.0 };

    /// Returns this resistance with c and tan φ divided by a factor of safety.
    pub fn over(&self, factor: f64) -> Self {
        let fraction = self.davis.map_or(1.0, |tan_psi| davis_share(self.tan_phi / factor, tan_psi)) / factor;
        let [cohesion, tan_phi, tension, added] =
            [self.cohesion, self.tan_phi, self.tension, self.added].map(|v| v * fraction);
        Self { cohesion, tan_phi, tension, davis: None, added }
    }

    /// Returns c cos φ, sin φ and the tensile strength after c and tan φ are multiplied by `reduction`. Also returns
    /// their derivatives with respect to the logarithm of the factor of safety, which is 1 / `reduction`.
    #[inline]
    pub fn reduced(&self, reduction: f64) -> ([f64; 3], [f64; 3]) {
        let (fraction, power) = match self.davis {
            None => (reduction, 1.0),
            Some(tan_psi) => {
                const NUDGE: f64 = 1e-6;
                let [at, beside] = [1.0, 1.0 + NUDGE].map(|by| davis_share(self.tan_phi * reduction * by, tan_psi));
                (reduction * at, 1.0 + (beside / at - 1.0) / NUDGE)
            }
        };
        let tan_phi = self.tan_phi * fraction;
        let square_cos = 1.0 / (1.0 + tan_phi * tan_phi);
        let [c, s, t] =
            [self.cohesion * fraction * square_cos.sqrt(), tan_phi * square_cos.sqrt(), self.tension * fraction];
        ([c, s, t], [c * square_cos, s * square_cos, t].map(|value| -power * value))
    }
}
