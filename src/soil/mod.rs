//! Stress updates at one point. Stress and strain are positive in compression.

mod dual;
mod elastic;
mod invariants;
mod mohr_coulomb;
mod resistance;
mod root;
mod soft_soil;
mod strength;
#[cfg(test)]
mod tests;

pub use elastic::Moduli;
pub use mohr_coulomb::MohrCoulomb;
pub use resistance::{Resistance, davis_share};
pub use soft_soil::{SoftSoil, cap_slope_squared};
pub use strength::Strength;

/// The components xx, yy, zz and xy; z is across the plane, or round the axis. Strain has γxy = 2 εxy.
pub type Tensor = [f64; 4];

/// `tangent[j][i]` is ∂σi/∂εj: a column for each strain component.
pub type Tangent = [[f64; 4]; 4];

/// Which surface a point flowed on in its last step. The numbers are those of the result files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Yielding {
    #[default]
    No = 0,
    Cap = 1,
    Shear = 2,
    CapAndShear = 3,
    Tension = 4,
}

impl Yielding {
    fn with_cap(self) -> Self {
        match self {
            Self::No => Self::Cap,
            Self::Shear => Self::CapAndShear,
            other => other,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct SoilState {
    /// Effective stress.
    pub stress: Tensor,
    /// The size pp of the Soft Soil cap; zero in other soil.
    pub cap: f64,
    pub yielding: Yielding,
}

/// The unknowns of a return: the elastic volumetric strain, and the cap's multiplier.
pub type Hint = [f64; 2];

#[derive(Clone, Copy, Debug, Default)]
pub struct Response {
    pub state: SoilState,
    /// Where a return for a similar strain should start.
    pub hint: Hint,
}

impl Response {
    fn at_apex(old: &SoilState, p: f64) -> Self {
        Self { state: SoilState { stress: [p, p, p, 0.0], yielding: Yielding::Tension, ..*old }, hint: [0.0; 2] }
    }
}

/// A soil model with its parameters at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    Elastic(Moduli),
    MohrCoulomb(MohrCoulomb),
    SoftSoil(SoftSoil),
}

impl Law {
    /// The state after a strain increment that takes some `days`, or nothing where the increment is too large to integrate.
    #[inline]
    pub fn update(&self, old: &SoilState, strain: &Tensor, days: f64, hint: Hint) -> Option<Response> {
        let response = match self {
            Self::Elastic(moduli) => {
                let state =
                    SoilState { stress: moduli.stress_after(&old.stress, strain), yielding: Yielding::No, ..*old };
                return Some(Response { state, hint });
            }
            Self::MohrCoulomb(soil) => soil.update(old, strain)?,
            Self::SoftSoil(soil) => soil.update(old, strain, days, hint)?,
        };
        (response.state.stress.iter().sum::<f64>() + response.state.cap).is_finite().then_some(response)
    }

    /// The consistent tangent of an update. It is worked out apart, since most iterates need none.
    #[inline]
    pub fn tangent(&self, old: &SoilState, strain: &Tensor, days: f64, response: &Response) -> Tangent {
        let (stress, yielding) = (response.state.stress, response.state.yielding);
        let at_apex = yielding == Yielding::Tension
            && response.hint == [0.0; 2]
            && stress == [stress[0], stress[0], stress[0], 0.0];
        let tangent = match self {
            _ if at_apex => return Tangent::default(),
            Self::SoftSoil(soil) => soil.tangent(old, strain, days, response.hint),
            Self::MohrCoulomb(soil) if yielding != Yielding::No => soil.tangent(old, strain, response.hint[0]),
            _ => return self.moduli(old).tangent(),
        };
        if tangent.as_flattened().iter().sum::<f64>().is_finite() {
            tangent
        } else {
            self.moduli(&response.state).tangent()
        }
    }

    /// su in plane strain: the shear stress that soil in this state reaches if it is sheared at constant volume.
    ///
    /// Soft Soil contracts on the way, and loses effective stress. Strength that would come from dilation or from
    /// suction is not counted, so su is never more than the strength at the present centre of the Mohr circle.
    pub fn undrained_strength(&self, state: &SoilState) -> Option<f64> {
        let strength = self.strength()?;
        let [xx, yy, _, xy] = state.stress;
        let at_present = strength.radius_at(0.5 * (xx + yy));
        if !strength.has_friction() || at_present == 0.0 {
            return Some(at_present);
        }
        let (strength, mut state) = (strength.without_dilation(), *state);
        let law = match *self {
            Self::SoftSoil(soil) => {
                state.cap = if soil.mu > 0.0 { soil.cap_after(&state, 1.0) } else { state.cap };
                Self::SoftSoil(SoftSoil { strength, mu: 0.0, ..soil })
            }
            _ => Self::MohrCoulomb(MohrCoulomb { moduli: self.moduli(&state), strength }),
        };
        // The soil is isotropic, so it is sheared along its principal axes.
        let radius = (0.25 * (xx - yy).powi(2) + xy * xy).sqrt();
        state.stress = [0.5 * (xx + yy) - radius, 0.5 * (xx + yy) + radius, state.stress[2], 0.0];
        let to_failure = (at_present - radius).max(0.1 * at_present) / (2.0 * law.moduli(&state).shear);
        for multiple in [0.5, 1.0, 2.0, 30.0] {
            let strain = [-multiple * to_failure, multiple * to_failure, 0.0, 0.0];
            state = law.update(&state, &strain, 0.0, [0.0; 2]).map_or(state, |end| end.state);
        }
        // Soil that cracks first swells until it fails in shear, though that may take more strain than this.
        Some((0.5 * (state.stress[1] - state.stress[0])).max(radius).max(strength.least_radius()).min(at_present))
    }

    pub fn moduli(&self, state: &SoilState) -> Moduli {
        match self {
            Self::Elastic(moduli) | Self::MohrCoulomb(MohrCoulomb { moduli, .. }) => *moduli,
            Self::SoftSoil(soil) => soil.moduli(&state.stress),
        }
    }

    /// The oedometer modulus under further loading: for Soft Soil, on the virgin line.
    pub fn loading_modulus(&self, state: &SoilState) -> f64 {
        match self {
            Self::SoftSoil(soil) => soil.virgin_modulus(state.cap),
            _ => self.moduli(state).oedometric(),
        }
    }

    pub fn strength(&self) -> Option<&Strength> {
        match self {
            Self::Elastic(_) => None,
            Self::MohrCoulomb(soil) => Some(&soil.strength),
            Self::SoftSoil(soil) => Some(&soil.strength),
        }
    }
}
