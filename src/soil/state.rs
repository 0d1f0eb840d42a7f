//! The state of one stress point, and the result of a stress update.

use super::STATE_VARIABLES;

/// The components xx, yy, zz and xy, where z is the out-of-plane or hoop direction. Strain has γxy = 2 εxy.
pub type Tensor = [f64; 4];

/// `tangent[j][i]` is ∂σi/∂εj: a column for each strain component.
pub type Tangent = [[f64; 4]; 4];

/// The yield surface that was active at a point in its last step. The numbers are those of the result files.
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
    pub fn with_cap(self) -> Self {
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
    /// What the soil model remembers beside the stress. Only the model knows what each number means.
    pub variables: [f64; STATE_VARIABLES],
    pub yielding: Yielding,
}

/// The unknowns of a return mapping: the elastic volumetric strain, and the cap's plastic multiplier.
pub type Hint = [f64; 2];

#[derive(Clone, Copy, Debug, Default)]
pub struct Response {
    pub state: SoilState,
    /// The starting values for the return mapping of a similar strain.
    pub hint: Hint,
}

impl Response {
    pub fn at_apex(old: &SoilState, p: f64) -> Self {
        Self { state: SoilState { stress: [p, p, p, 0.0], yielding: Yielding::Tension, ..*old }, hint: [0.0; 2] }
    }
}

impl SoilState {
    /// A state with no history.
    pub fn at(stress: Tensor) -> Self {
        Self { stress, ..Self::default() }
    }
}

/// Rotates a stress in the plane. The sine and the cosine are those of twice the angle.
#[inline(always)]
pub fn rotated([xx, yy, zz, xy]: Tensor, sin: f64, cos: f64) -> Tensor {
    let (mean, half) = (0.5 * (xx + yy), 0.5 * (xx - yy));
    [mean + half * cos - xy * sin, mean - half * cos + xy * sin, zz, half * sin + xy * cos]
}
