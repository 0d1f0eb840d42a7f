//! Linear elasticity with perfect Mohr–Coulomb plasticity.
//!
//! The one unknown of the return is the elastic volumetric strain x. It gives the mean stress, the deviator
//! follows in closed form, and x − dilation = εv closes the problem.

use super::dual::Dual;
use super::invariants::{eliminate, or_vertex, split_strain, split_stress, stress_and_tangent};
use super::root::rising_root;
use super::{Moduli, Response, SoilState, Strength, Tensor, Yielding};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MohrCoulomb {
    pub moduli: Moduli,
    pub strength: Strength,
}

impl MohrCoulomb {
    pub fn update(&self, old: &SoilState, strain: &Tensor) -> Option<Response> {
        let trial = self.moduli.stress_after(&old.stress, strain);
        let size = trial.iter().map(|s| s.abs()).sum::<f64>();
        if self.strength.excess(&trial) <= 1e-11 * size {
            return Some(Response::elastic(SoilState { stress: trial, yielding: Yielding::No, ..*old }, self.moduli));
        }
        let (start, strain) = (split_stress(&old.stress), split_strain(strain));
        let balance = |x: f64| {
            let (balance, ..) = self.equations(&start, strain.map(Dual::constant), Dual::<1>::variable(x, 0));
            (balance.value, balance.slope[0])
        };
        let lowest = (self.strength.apex - start[3]) / self.moduli.bulk;
        if strain[3] <= lowest && balance(lowest).0 >= 0.0 {
            return Some(Response::at_apex(old, self.strength.apex, self.moduli));
        }
        let strain_size = size / self.moduli.bulk + size / self.moduli.shear;
        let tolerance = 1e-13 * strain_size;
        let x = rising_root(lowest, strain[3].max(lowest), strain_size, tolerance, |x| Some(balance(x)))?;

        let strain = std::array::from_fn(|i| Dual::<5>::variable(strain[i], i));
        let (balance, split, yielding) = self.equations(&start, strain, Dual::variable(x, 4));
        let balance = or_vertex(balance, tolerance, 4);
        let (stress, tangent) = stress_and_tangent(split.map(|s| eliminate(s, balance, 4)));
        Some(Response { state: SoilState { stress, yielding, ..*old }, tangent, moduli: self.moduli })
    }

    /// The misfit in volume, and the split stress.
    #[inline(always)]
    fn equations<const N: usize>(
        &self,
        start: &[f64; 4],
        strain: [Dual<N>; 4],
        x: Dual<N>,
    ) -> (Dual<N>, [Dual<N>; 4], Yielding) {
        let twice_shear = 2.0 * self.moduli.shear;
        let p = x * self.moduli.bulk + start[3];
        let trial = [0, 1, 2].map(|i| strain[i] * twice_shear + start[i]);
        let back = self.strength.project(p, trial, Dual::ZERO);
        let [a, b, z] = back.deviator;
        (x - back.dilation * (1.0 / twice_shear) - strain[3], [a, b, z, p], back.yielding)
    }
}
