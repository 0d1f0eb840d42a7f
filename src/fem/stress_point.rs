//! What is known of a stress point at the latest iterate.

use std::array::from_fn;

use super::properties::PointState;
use crate::settings::{
    DAMPING_DECAY, DAMPING_RISE, MOST_CAP_BLEND, RUNAWAY_STRAIN, UNCONFINED_BLEND_FACTOR, UNCONFINED_BLEND_RANGE,
    UNCONFINED_STRESS,
};
use crate::soil::{Law, Response, SoilState, Tangent, Tensor, Yielding};

#[derive(Clone, Copy, Debug, Default)]
pub struct StressPoint {
    pub response: Response,
    /// The strain over the step.
    pub strain: Tensor,
    /// In large strain, twice the tangent of half the angle through which it turns over the step.
    pub spin: f64,
    /// The volumetric strain since the soil was placed.
    pub compression: f64,
    /// The share of elastic stiffness that goes into its tangent because it has lately flipped between flowing and
    /// unloading, so that neither stiffness can be trusted.
    damping: f64,
}

impl StressPoint {
    /// Moves on to a new iterate, which is of the same step unless it is the `first`.
    #[inline(always)]
    pub fn renew(&mut self, response: Response, strain: Tensor, first: bool) {
        if !first {
            self.damping = if response.state.yielding == self.response.state.yielding {
                DAMPING_DECAY * self.damping
            } else {
                self.damping + DAMPING_RISE * (1.0 - self.damping)
            };
        }
        (self.response, self.strain) = (response, strain);
    }

    /// Whether it is failing with next to no stress.
    #[inline(always)]
    pub fn is_unconfined(&self) -> bool {
        let state = &self.response.state;
        state.yielding > Yielding::Cap && state.stress.iter().map(|s| s.abs()).sum::<f64>() < UNCONFINED_STRESS
    }

    /// Whether it has strained far in this step, with nothing to resist that.
    pub fn is_runaway(&self) -> bool {
        (self.is_unconfined() || self.response.state.yielding == Yielding::Tension)
            && self.strain.iter().any(|strain| strain.abs() > RUNAWAY_STRAIN)
    }

    /// The point at the end of the step.
    pub fn state(&self) -> PointState {
        PointState { soil: self.response.state, compression: self.compression }
    }

    /// A state turned by half of the step's angle; the components of a tensor go round twice as fast.
    #[inline(always)]
    pub fn half_turned(&self, law: &Law, state: &SoilState) -> SoilState {
        if self.spin == 0.0 {
            return *state;
        }
        let square = 0.25 * self.spin * self.spin;
        law.rotated(state, self.spin / (1.0 + square), (1.0 - square) / (1.0 + square))
    }

    /// The tangent, moved towards the elastic one by its doubt, and where the soil is failing by at least `blend`.
    /// With neither, it is exact.
    #[inline(always)]
    pub fn stiffness(&self, law: &Law, old: &SoilState, days: f64, blend: f64) -> Tangent {
        let (state, tangent) =
            (&self.response.state, law.tangent(&self.half_turned(law, old), &self.strain, days, &self.response));
        if state.yielding == Yielding::No {
            return tangent;
        }
        let least = if blend == 1.0 || state.yielding > Yielding::Cap { blend } else { blend.min(MOST_CAP_BLEND) };
        // Slack soil answers any residual with a leap, and nothing would bring it back, so it takes a larger share.
        let unconfined = blend > 0.0 && self.is_unconfined();
        let (share, elastic) = (
            least.max(self.damping).max(if unconfined {
                (UNCONFINED_BLEND_FACTOR * blend).clamp(UNCONFINED_BLEND_RANGE[0], UNCONFINED_BLEND_RANGE[1])
            } else {
                0.0
            }),
            law.moduli(state).tangent(),
        );
        from_fn(|j| from_fn(|i| tangent[j][i] + share * (elastic[j][i] - tangent[j][i])))
    }
}
