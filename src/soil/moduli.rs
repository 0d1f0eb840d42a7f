//! Isotropic linear elasticity.

use super::state::{Tangent, Tensor};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moduli {
    pub bulk: f64,
    pub shear: f64,
}

impl Moduli {
    pub fn from_young(young: f64, nu: f64) -> Self {
        Self { bulk: young / (3.0 * (1.0 - 2.0 * nu)), shear: young / (2.0 * (1.0 + nu)) }
    }

    pub fn oedometric(&self) -> f64 {
        self.bulk + 4.0 / 3.0 * self.shear
    }

    pub fn tangent(&self) -> Tangent {
        let (along, across) = (self.oedometric(), self.bulk - 2.0 / 3.0 * self.shear);
        [
            [along, across, across, 0.0],
            [across, along, across, 0.0],
            [across, across, along, 0.0],
            [0.0, 0.0, 0.0, self.shear],
        ]
    }

    pub fn stress_after(&self, stress: &Tensor, strain: &Tensor) -> Tensor {
        let across = (self.bulk - 2.0 / 3.0 * self.shear) * (strain[0] + strain[1] + strain[2]);
        let normal = |i: usize| stress[i] + across + 2.0 * self.shear * strain[i];
        [normal(0), normal(1), normal(2), stress[3] + self.shear * strain[3]]
    }
}
