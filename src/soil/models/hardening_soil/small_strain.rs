//! The stiffness of HS-small, by Simpson's bricks on strings.
//!
//! The strain deviator drags ten bricks on strings of different lengths. Each string that is taut removes a tenth of
//! G0 − G_ur. Their lengths make the secant modulus G0 / (1 + 0.385 γ / γ0.7) in first loading, where
//! γ = √(3/2 e:e). After a reversal each string needs twice its length to become taut again, which is Masing's rule. A
//! small loop of unloading leaves the longer strings as they were, so the soil does not overshoot afterwards.

use crate::soil::deviator::{Deviator, dot};
use crate::soil::dual::Dual;

const BRICKS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SmallStrain {
    /// G0 / G_ur.
    pub ratio: f64,
    lengths: [f64; BRICKS],
}

/// What the strain of one step does to the soil's stiffness.
#[derive(Clone, Copy)]
pub struct Stiffer<const N: usize> {
    /// The mean of G / G_ur.
    pub elastic: Dual<N>,
    /// The factor on both rates of hardening.
    pub hardening: Dual<N>,
    /// The farthest that the strain has ever been from the last brick.
    pub reach: f64,
}

impl<const N: usize> Stiffer<N> {
    pub const NOT: Self = Self { elastic: Dual::ONE, hardening: Dual::ONE, reach: 0.0 };

    /// The same values, for a return in which the strain is not among the M variables.
    #[inline(always)]
    pub fn constant<const M: usize>(&self) -> Stiffer<M> {
        let [elastic, hardening] = [self.elastic.value, self.hardening.value].map(Dual::constant);
        Stiffer { elastic, hardening, reach: self.reach }
    }
}

impl SmallStrain {
    /// The length of each string is the mean strain over which the smooth curve loses that tenth of its tangent modulus.
    pub fn new(ratio: f64, gamma_07: f64) -> Self {
        // At the strain `halving`, the secant modulus would have halved.
        let (halving, drop, mut above) = (gamma_07 / 0.385, (1.0 - 1.0 / ratio) / BRICKS as f64, 1.0);
        let lengths = std::array::from_fn(|brick| {
            let below = (1.0 - drop * (brick + 1) as f64).sqrt();
            halving * (2.0 / (std::mem::replace(&mut above, below) + below) - 1.0).max(1e-9)
        });
        Self { ratio, lengths }
    }

    /// The strings of soil that has not been strained. Each is the strain deviator less the place of its brick.
    pub fn slack_strings() -> Box<[Deviator]> {
        Box::new([[0.0; 3]; BRICKS])
    }

    /// G / G_ur if the strain goes on as it last did.
    pub fn present_ratio(&self, strings: &[Deviator]) -> f64 {
        let taut =
            strings.iter().zip(self.lengths).filter(|(string, length)| dot(string, string) > 0.99 * length * length);
        self.ratio - (self.ratio - 1.0) * taut.count() as f64 / BRICKS as f64
    }

    /// The stiffness over a step of split `strain`. A string counts by the share of the step that its brick is dragged.
    /// The rates of hardening are multiplied by the least G / G_ur so far, to the power `exponent`.
    #[inline(always)]
    pub fn over<const N: usize>(
        &self,
        strings: &[Deviator],
        reach: f64,
        strain: &[Dual<N>; 4],
        exponent: f64,
    ) -> Stiffer<N> {
        let (shear, lengths) = ([strain[0], strain[1], strain[2]], self.lengths);
        let square = dot(&shear, &shear);
        // A string's length changes along its own direction, so the directions are summed before the derivatives.
        let (mut dragged, mut pull, mut last) = (0.0, [0.0; 3], ([0.0; 3], 0.0));
        for (string, length) in strings[..BRICKS].iter().zip(lengths) {
            let pulled: Deviator = std::array::from_fn(|i| string[i] + shear[i].value);
            let now = (dot(&pulled, &pulled) + 1e-30).sqrt();
            last = (pulled.map(|part| part * now.recip()), now);
            if now > length {
                (dragged, pull) = (dragged + now - length, std::array::from_fn(|i| pull[i] + last.0[i]));
            }
        }
        let along = |direction: Deviator, value| Dual { value, ..dot(&shear, &direction) };
        let (dragged, longest) = (along(pull, dragged), along(last.0, last.1));
        // A little of the volumetric strain is counted, so that the bulk modulus is continuous where the shear vanishes.
        let path = (square + strain[3] * strain[3] * 0.0025 + 1e-20).sqrt();
        let elastic = dragged / path * ((1.0 - self.ratio) / BRICKS as f64) + self.ratio;

        // √(G_ur / G) rises linearly with the reach, and is 1 once the last string is taut.
        let (first, last, power) = (self.ratio.sqrt().recip(), lengths[BRICKS - 1], 2.0 * exponent);
        let slope = ((1.0 - first) / last).max(1e-9);
        let (end, from) = (longest.at_least(reach), (first + slope * reach).min(1.0));
        let rise = (end - reach) * slope;
        let compliance = if from == 1.0 {
            Dual::constant(1.0)
        } else if rise.value < 1e-5 {
            (rise * (0.5 * power / from) + 1.0) * from.powf(power)
        } else {
            let within = (rise + from).at_most(1.0);
            let integral = ((within.ln() * (power + 1.0)).exp() - from.powf(power + 1.0)) * (1.0 / (power + 1.0));
            (integral + (rise + from - within)) / rise
        };
        Stiffer { elastic, hardening: compliance.at_least(1e-4).recip(), reach: end.value }
    }

    /// Moves the strings by a split `strain`.
    pub fn drag(&self, strings: &mut [Deviator], strain: &[f64; 4]) {
        for (string, length) in strings.iter_mut().zip(self.lengths) {
            let pulled: Deviator = std::array::from_fn(|i| string[i] + strain[i]);
            let square = dot(&pulled, &pulled);
            let kept = if square > length * length { length / square.sqrt() } else { 1.0 };
            *string = pulled.map(|part| part * kept);
        }
    }
}
