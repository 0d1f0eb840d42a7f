//! What is known of a stress point at the latest iterate.

use std::array::from_fn;

use crate::soil::{Exposure, Law, Response, SoilState, Tangent, Tensor, Yielding};

#[derive(Clone, Copy, Debug, Default)]
pub struct Trial {
    pub response: Response,
    /// The strain over the step.
    pub strain: Tensor,
    /// The volumetric strain since the soil was placed.
    pub compression: f64,
    /// The share of elastic stiffness that goes into its tangent because it has lately flipped between flowing and
    /// unloading, so that neither stiffness can be trusted.
    doubt: f64,
}

impl Trial {
    /// Moves on to a new iterate, which is of the same step unless it is the `first`.
    #[inline(always)]
    pub fn renew(&mut self, response: Response, strain: Tensor, first: bool) {
        if !first {
            self.doubt = if response.state.yielding == self.response.state.yielding {
                0.5 * self.doubt
            } else {
                self.doubt + 0.3 * (1.0 - self.doubt)
            };
        }
        (self.response, self.strain) = (response, strain);
    }

    /// The tangent, moved towards the elastic one by its doubt, and where the soil is failing by at least `blend`.
    #[inline(always)]
    pub fn stiffness(&self, law: &Law, old: &SoilState, exposure: Exposure, blend: f64) -> Tangent {
        let (state, tangent) = (&self.response.state, law.tangent(old, &self.strain, exposure, &self.response));
        if state.yielding == Yielding::No {
            return tangent;
        }
        let least = if blend == 1.0 || state.yielding > Yielding::Cap { blend } else { blend.min(1e-4) };
        let (share, elastic) = (least.max(self.doubt), law.moduli(state).tangent());
        from_fn(|j| from_fn(|i| tangent[j][i] + share * (elastic[j][i] - tangent[j][i])))
    }
}
