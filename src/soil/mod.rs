//! Soil models: the stress update at one point, and what else the analysis needs to know of a soil.
//!
//! Stress and strain are positive in compression. Each model is a file or a folder in `models`, and implements [`SoilModel`].
//! Code outside this folder holds a [`Law`], and never asks which model it is.

mod asked_keys;
mod depth_profile;
mod deviator;
mod dual;
mod indices;
mod invariants;
mod logarithmic;
mod measured;
mod model;
pub mod moduli;
mod number;
mod parameters;
mod resistance;
mod root;
mod specimen;
mod state;
mod strength;
#[cfg(test)]
mod tests;

use crate::base::simd::LANES;
use models::linear_elastic::LinearElastic;
use models::mohr_coulomb::MohrCoulomb;

pub use asked_keys::asked_keys;
pub use depth_profile::DepthProfile;
pub use indices::{Bonds, CompressionIndices};
pub use measured::{MeasuredStrength, Shansep, Vane};
pub use model::{Shown, SoilModel};
pub use moduli::Moduli;
pub use parameters::{Keys, Soil, StressHistory};
pub use resistance::{Resistance, davis_share};
pub use specimen::{Moment, Shearing, Specimen};
pub use state::{Hint, Increment, Response, SoilState, Tangent, Tensor, Yielding, rotated};
pub use strength::Strength;

/// Makes [`Law`] from the list of models. A match is used in place of `dyn`, so that the stress update is inlined.
macro_rules! soil_models {
    ($($model:ident in $file:ident),* $(,)?) => {
        /// A soil model with its parameters at one point.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Law {
            $($model(models::$file::$model)),*
        }

        $(impl From<models::$file::$model> for Law {
            fn from(model: models::$file::$model) -> Self {
                Self::$model(model)
            }
        })*

        /// The number of state variables that each stress point keeps: the most that any model needs.
        pub const STATE_VARIABLES: usize = {
            let mut most = 0;
            $(if models::$file::$model::VARIABLES > most {
                most = models::$file::$model::VARIABLES;
            })*
            most
        };

        /// The values that the key `model` of a material may take.
        pub fn model_names() -> Vec<&'static str> {
            [$(models::$file::$model::NAMES),*].concat()
        }

        /// Reads the parameters of the model with this name, which is one of [`model_names`].
        pub fn read_soil(name: &str, keys: &dyn Keys) -> Soil {
            $(if models::$file::$model::NAMES.contains(&name) {
                return models::$file::$model::read(name, keys);
            })*
            unreachable!("`{name}` is not the name of a soil model")
        }

        macro_rules! dispatch {
            ($law:expr, $inner:ident => $call:expr) => {
                match $law {
                    $(Law::$model($inner) => $call),*
                }
            };
        }
    };
}

// The list of soil models: first their files, and then their types.
pub mod models {
    pub mod clay;
    pub mod hardening_soil;
    pub mod linear_elastic;
    pub mod mohr_coulomb;
    pub mod soft_soil;
}
soil_models! {
    LinearElastic in linear_elastic,
    MohrCoulomb in mohr_coulomb,
    SoftSoil in soft_soil,
    HardeningSoil in hardening_soil,
    Clay in clay,
}

/// Forwards some methods of [`SoilModel`] to the model within a [`Law`].
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {
        $(#[inline]
        pub fn $name(&self, $($argument: $kind),*) -> $result {
            dispatch!(self, model => model.$name($($argument),*))
        })*
    };
}

impl Law {
    forward! {
        fn moduli(state: &SoilState) -> Moduli;
        fn loading_modulus(state: &SoilState) -> f64;
        fn stiffening(state: &SoilState) -> f64;
        fn strength() -> Option<&Strength>;
        fn may_exceed_strength() -> bool;
        fn is_linear() -> bool;
        fn is_symmetric() -> bool;
        fn works_in_lanes() -> bool;
        fn update_together(points: &[Increment<'_>], days: f64, responses: &mut [Option<Response>]) -> ();
        fn tangents_together(points: &[Increment<'_>], days: f64) -> Option<[Tangent; LANES]>;
        fn initial_state(stress: Tensor, preconsolidation: f64) -> SoilState;
        fn preconsolidation(state: &SoilState) -> Option<f64>;
        fn shearing_moduli(state: &SoilState) -> Moduli;
        fn keeps_more_than_preconsolidation() -> bool;
        fn is_heavily_overconsolidated(state: &SoilState) -> bool;
        fn shown(state: &SoilState) -> Vec<Shown>;
        fn slack_strain(state: &SoilState) -> Option<Tensor>;
        fn bonds() -> Bonds;
        fn oedometer_strain(first: f64, preconsolidation: f64, peak: f64, now: f64) -> Option<f64>;
        fn yields_only_by_creep() -> bool;
        fn compression_indices() -> Option<CompressionIndices>;
        fn creep_strain(state: &SoilState, days: f64) -> f64;
    }

    pub fn set_strength(&mut self, strength: Strength) {
        dispatch!(self, model => model.set_strength(strength));
    }

    pub fn stop_creep(&mut self, state: &mut SoilState, days: f64) {
        dispatch!(self, model => model.stop_creep(state, days));
    }

    /// The result of a strain increment that takes some `days`. It is `None` if the increment is too large to
    /// integrate.
    #[inline]
    pub fn update(&self, old: &SoilState, strain: &Tensor, days: f64, hint: Hint) -> Option<Response> {
        dispatch!(self, model => model.update(old, strain, days, hint)).filter(Response::is_finite)
    }

    /// The consistent tangent of an update. It is computed separately, because most iterations do not need it.
    #[inline]
    pub fn tangent(&self, old: &SoilState, strain: &Tensor, days: f64, response: &Response) -> Tangent {
        self.usable(dispatch!(self, model => model.tangent(old, strain, days, response)), response)
    }

    /// The tangent to use for a `response`, given the one that the model has computed.
    #[inline]
    pub fn usable(&self, tangent: Tangent, response: &Response) -> Tangent {
        let (stress, yielding) = (response.state.stress, response.state.yielding);
        if yielding == Yielding::Tension
            && response.hint == Hint::default()
            && stress == [stress[0], stress[0], stress[0], 0.0]
        {
            // At the apex of the yield surface, no strain changes the stress.
            Tangent::default()
        } else if tangent.iter().map(|[a, b, c, d]| (a + b) + (c + d)).sum::<f64>().is_finite() {
            tangent
        } else {
            self.moduli(&response.state).tangent()
        }
    }

    /// Whether the soil remembers a preconsolidation stress. The stiffness of such soil grows with its stress.
    pub fn has_stress_history(&self) -> bool {
        self.preconsolidation(&SoilState::default()).is_some()
    }

    pub fn creeps(&self) -> bool {
        self.compression_indices().is_some_and(|indices| indices.mu > 0.0)
    }

    /// su in plane strain: the shear stress that soil in this state reaches if it is sheared at constant volume.
    ///
    /// Soft soil contracts on the way, and loses effective stress. Strength that would come from dilation or from
    /// suction is not counted, so su is never more than the strength at the present centre of the Mohr circle.
    pub fn undrained_strength(&self, state: &SoilState) -> Option<f64> {
        let strength = self.strength()?;
        let [xx, yy, ..] = state.stress;
        let at_present = strength.radius_at(0.5 * (xx + yy));
        if !strength.has_friction() || at_present == 0.0 {
            return Some(at_present);
        }
        let mut law = *self;
        law.set_strength(strength.without_dilation());
        // Soil that cracks first swells until it fails in shear, though that may take more strain than is applied.
        Some(dispatch!(law, model => model.undrained_radius(state)).max(strength.least_radius()).min(at_present))
    }
}

/// Makes a linear elastic law, or with a `strength` a perfectly plastic one. The analysis uses it where the exact soil
/// model does not matter.
pub fn simple_law(moduli: Moduli, strength: Option<Strength>) -> Law {
    strength.map_or(LinearElastic(moduli).into(), |strength| MohrCoulomb { moduli, strength }.into())
}
