//! What is known of a stress point at the latest iterate.

use std::array::from_fn;

use crate::soil::{Response, Tangent, Tensor, Yielding};

#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    pub response: Response,
    /// The strain over the step.
    pub strain: Tensor,
    /// The volumetric strain since the soil was placed.
    pub compression: f64,
    /// How badly the tangent has lately foretold the stress, as a share of the elastic change of stress. It is near
    /// one where a point flips between flowing and unloading.
    pub doubt: f64,
}

impl Trial {
    /// Moves on to a new iterate, which is of the same step unless it is the `first`.
    #[inline(always)]
    pub fn renew(&mut self, response: Response, strain: Tensor, first: bool) {
        let before = &self.response;
        if !first {
            self.doubt *= 0.5;
        }
        if !first && (before.state.yielding, response.state.yielding) != (Yielding::No, Yielding::No) {
            let change: Tensor = from_fn(|i| strain[i] - self.strain[i]);
            let miss: Tensor = from_fn(|i| {
                let foretold: f64 = (0..4).map(|j| before.tangent[j][i] * change[j]).sum();
                response.state.stress[i] - before.state.stress[i] - foretold
            });
            let square = |stress: Tensor| stress.iter().map(|s| s * s).sum::<f64>();
            let share = (square(miss) / (square(response.moduli.stress_after(&[0.0; 4], &change)) + 1e-20)).sqrt();
            self.doubt = self.doubt.max(share.min(1.0));
        }
        (self.response, self.strain) = (response, strain);
    }

    /// The tangent, moved towards the elastic one by its doubt, and where the soil is failing by at least `blend`.
    #[inline(always)]
    pub fn stiffness(&self, blend: f64) -> Tangent {
        let Response { state, tangent, moduli } = &self.response;
        let least = if blend == 1.0 || state.yielding > Yielding::Cap { blend } else { blend.min(1e-4) };
        let (share, elastic) = (least.max(self.doubt), moduli.tangent());
        from_fn(|j| from_fn(|i| tangent[j][i] + share * (elastic[j][i] - tangent[j][i])))
    }
}
