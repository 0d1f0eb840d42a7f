//! The strength at a point as the factors of safety take it, and how it falls when c and tan φ are divided by a factor.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resistance {
    pub cohesion: f64,
    pub tan_phi: f64,
    pub tension: f64,
    /// With the real tan ψ, strength is lowered further by Davis's rule for flow that is not associated.
    pub davis: Option<f64>,
    /// The part of the cohesion that was added to hold up a face.
    pub added: f64,
}

/// What Davis's rule leaves of c and tan φ.
pub fn davis_share(tan_phi: f64, tan_psi: f64) -> f64 {
    let [phi, psi] = [tan_phi, tan_psi.min(tan_phi)].map(|tan| tan / (1.0 + tan * tan).sqrt());
    ((1.0 - phi * phi) * (1.0 - psi * psi)).sqrt() / (1.0 - phi * psi)
}

impl Resistance {
    /// Of what cannot fail.
    pub const UNLIMITED: Self =
        Self { cohesion: f64::INFINITY, tan_phi: 0.0, tension: f64::INFINITY, davis: None, added: 0.0 };

    /// With c and tan φ divided by a factor of safety.
    pub fn over(&self, factor: f64) -> Self {
        let share = self.davis.map_or(1.0, |tan_psi| davis_share(self.tan_phi / factor, tan_psi)) / factor;
        let [cohesion, tan_phi, tension, added] =
            [self.cohesion, self.tan_phi, self.tension, self.added].map(|v| v * share);
        Self { cohesion, tan_phi, tension, davis: None, added }
    }

    /// c cos φ, sin φ and the tensile strength, once c and tan φ are multiplied by `reduction`. Then the slopes of the
    /// three to the logarithm of the factor of safety, which is 1 / `reduction`.
    #[inline]
    pub fn reduced(&self, reduction: f64) -> ([f64; 3], [f64; 3]) {
        let (share, power) = match self.davis {
            None => (reduction, 1.0),
            Some(tan_psi) => {
                const NUDGE: f64 = 1e-6;
                let [at, beside] = [1.0, 1.0 + NUDGE].map(|by| davis_share(self.tan_phi * reduction * by, tan_psi));
                (reduction * at, 1.0 + (beside / at - 1.0) / NUDGE)
            }
        };
        let tan_phi = self.tan_phi * share;
        let square_cos = 1.0 / (1.0 + tan_phi * tan_phi);
        let [c, s, t] = [self.cohesion * share * square_cos.sqrt(), tan_phi * square_cos.sqrt(), self.tension * share];
        ([c, s, t], [c * square_cos, s * square_cos, t].map(|value| -power * value))
    }
}
