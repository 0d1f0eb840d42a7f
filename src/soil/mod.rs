//! Stress updates at one point. Stress and strain are positive in compression.

mod dual;
mod elastic;
mod invariants;
mod mohr_coulomb;
mod root;
mod soft_soil;
mod strength;
#[cfg(test)]
mod tests;
mod weakening;

pub use elastic::Moduli;
pub use invariants::principal;
pub use mohr_coulomb::MohrCoulomb;
pub use soft_soil::{SoftSoil, cap_slope_squared};
pub use strength::Strength;
pub use weakening::Weakening;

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

/// What a point undergoes in a step, beside strain.
#[derive(Clone, Copy, Debug, Default)]
pub struct Exposure {
    /// The time for creep.
    pub days: f64,
    /// The logarithm of the factor by which [`Weakening`] soil has its strength divided.
    pub log_factor: f64,
}

/// A soil model with its parameters at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    Elastic(Moduli),
    MohrCoulomb(MohrCoulomb),
    SoftSoil(SoftSoil),
    Weakening(Weakening),
}

impl Law {
    /// The state after a strain increment, or nothing where the increment is too large to integrate.
    #[inline]
    pub fn update(&self, old: &SoilState, strain: &Tensor, exposure: Exposure, hint: Hint) -> Option<Response> {
        let response = match self {
            Self::Elastic(moduli) => {
                let state =
                    SoilState { stress: moduli.stress_after(&old.stress, strain), yielding: Yielding::No, ..*old };
                return Some(Response { state, hint });
            }
            Self::MohrCoulomb(soil) => soil.update(old, strain)?,
            Self::SoftSoil(soil) => soil.update(old, strain, exposure.days, hint)?,
            Self::Weakening(soil) => soil.at(exposure.log_factor).update(old, strain)?,
        };
        (response.state.stress.iter().sum::<f64>() + response.state.cap).is_finite().then_some(response)
    }

    /// The consistent tangent of an update. It is worked out apart, since most iterates need none.
    #[inline]
    pub fn tangent(&self, old: &SoilState, strain: &Tensor, exposure: Exposure, response: &Response) -> Tangent {
        let (stress, yielding) = (response.state.stress, response.state.yielding);
        let at_apex = yielding == Yielding::Tension
            && response.hint == [0.0; 2]
            && stress == [stress[0], stress[0], stress[0], 0.0];
        let tangent = match self {
            _ if at_apex => return Tangent::default(),
            Self::SoftSoil(soil) => soil.tangent(old, strain, exposure.days, response.hint),
            Self::MohrCoulomb(soil) if yielding != Yielding::No => soil.tangent(old, strain, response.hint[0]),
            Self::Weakening(soil) if yielding != Yielding::No => {
                soil.at(exposure.log_factor).tangent(old, strain, response.hint[0])
            }
            _ => return self.moduli(old).tangent(),
        };
        if tangent.as_flattened().iter().sum::<f64>().is_finite() {
            tangent
        } else {
            self.moduli(&response.state).tangent()
        }
    }

    /// This law after the shear strain `distortion`, if that changes it.
    ///
    /// Soil without cohesion has no strength at a free surface, and a thimbleful of it at a toe would flow for ever,
    /// where in truth it slumps a little and stops. So beyond 10 % of strain its strength rises towards 1 kPa.
    #[inline(always)]
    pub fn after(&self, distortion: f64, state: &SoilState) -> Option<Self> {
        if distortion <= 0.1 {
            return None;
        }
        let extra = (2.5 * (distortion - 0.1)).min(1.0 - self.strength()?.at(&state.stress).max(0.0));
        match *self {
            _ if extra <= 0.0 => None,
            Self::MohrCoulomb(soil) => {
                Some(Self::MohrCoulomb(MohrCoulomb { strength: soil.strength.toughened(extra), ..soil }))
            }
            Self::SoftSoil(soil) => Some(Self::SoftSoil(SoftSoil {
                strength: soil.strength.toughened(extra),
                attraction: soil.attraction + 2.0 * extra,
                ..soil
            })),
            _ => None,
        }
    }

    pub fn moduli(&self, state: &SoilState) -> Moduli {
        match self {
            Self::Elastic(moduli)
            | Self::MohrCoulomb(MohrCoulomb { moduli, .. })
            | Self::Weakening(Weakening { moduli, .. }) => *moduli,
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
            Self::Elastic(_) | Self::Weakening(_) => None,
            Self::MohrCoulomb(soil) => Some(&soil.strength),
            Self::SoftSoil(soil) => Some(&soil.strength),
        }
    }
}
