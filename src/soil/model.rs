//! What a soil model must provide. Only the first few methods have no default.

use std::fmt::Debug;

use super::moduli::Moduli;
use super::parameters::{Keys, Soil};
use super::state::{Hint, Response, SoilState, Tangent, Tensor, rotated};
use super::strength::Strength;

/// The slopes of volumetric strain against the natural logarithm of stress or time: λ*, κ* and μ*.
#[derive(Clone, Copy, Debug)]
pub struct CompressionIndices {
    pub lambda: f64,
    pub kappa: f64,
    /// The creep index, which is zero in soil that does not creep.
    pub mu: f64,
}

/// A constitutive model with its parameters at one stress point.
pub trait SoilModel: Copy + Debug + PartialEq {
    /// The names by which a model file chooses this model.
    const NAMES: &'static [&'static str];
    /// How many of the [`SoilState::variables`] it uses.
    const VARIABLES: usize = 0;

    /// Reads the parameters of a material that has one of the [`NAMES`](Self::NAMES). After an error they may be NaN,
    /// because the model is then never run.
    fn read(name: &str, keys: &dyn Keys) -> Soil;

    /// The result of a strain increment that takes some `days`. `None` makes the solver shorten the step. `hint` comes
    /// from the last update of the same point.
    fn update(&self, old: &SoilState, strain: &Tensor, days: f64, hint: Hint) -> Option<Response>;

    /// The consistent tangent of the update that gave this `response`.
    fn tangent(&self, old: &SoilState, strain: &Tensor, days: f64, response: &Response) -> Tangent;

    /// The elastic moduli, which are those of unloading.
    fn moduli(&self, state: &SoilState) -> Moduli;

    /// The oedometer modulus under further loading. It turns a cv into a permeability.
    fn loading_modulus(&self, state: &SoilState) -> f64 {
        self.moduli(state).oedometric()
    }

    /// The derivative of the logarithm of the loading modulus with respect to the volumetric strain.
    fn stiffening(&self, _state: &SoilState) -> f64 {
        0.0
    }

    /// The Mohr–Coulomb surface at which the soil fails. It is `None` if the soil cannot fail.
    fn strength(&self) -> Option<&Strength> {
        None
    }

    /// Replaces the failure surface. A model that has a strength must implement this too.
    fn set_strength(&mut self, _strength: Strength) {}

    /// Whether the stress is proportional to the strain, so that a load can be applied in one step.
    fn is_linear(&self) -> bool {
        false
    }

    /// The state of soil that is now at `stress`, and has once carried the vertical stress `preconsolidation`.
    fn initial_state(&self, stress: Tensor, _preconsolidation: f64) -> SoilState {
        SoilState::at(stress)
    }

    /// The vertical preconsolidation stress. It is `None` in every state if the model keeps no stress history.
    fn preconsolidation(&self, _state: &SoilState) -> Option<f64> {
        None
    }

    /// The state after a rigid rotation in large strain. The sine and the cosine are those of twice the angle. A model
    /// with tensors among its variables must rotate them too.
    #[inline(always)]
    fn rotated(&self, state: &SoilState, sin: f64, cos: f64) -> SoilState {
        SoilState { stress: rotated(state.stress, sin, cos), ..*state }
    }

    /// The compression indices for the hand calculation. If there are none, that calculation takes the loading modulus
    /// as constant.
    fn compression_indices(&self) -> Option<CompressionIndices> {
        None
    }

    /// The volumetric strain by creep over some days at a constant stress.
    fn creep_strain(&self, _state: &SoilState, _days: f64) -> f64 {
        0.0
    }

    /// Turns the soil into one that does not creep, but compresses as this one would under a load that lasts some days.
    fn stop_creep(&mut self, _state: &mut SoilState, _days: f64) {}
}
