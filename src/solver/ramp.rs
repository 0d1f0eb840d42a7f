//! What acts on the body as a phase goes on.

use crate::base::geometry::mix;

/// A correction to the forces at some share of a ramp, where they are not linear in it.
pub type Bend<'a> = Box<dyn Fn(f64, &mut [f64]) + 'a>;

/// Adds the forces that move with the ground, at some share of a ramp and some displacements.
pub type Moving<'a> = Box<dyn Fn(f64, &[f64], &mut [f64]) + Sync + 'a>;

/// Forces and prescribed values at one moment.
#[derive(Clone, Debug)]
pub struct Actions {
    /// For every unknown; zero at the pressures.
    pub forces: Vec<f64>,
    /// For every unknown; only the held ones count, and the pressures on open edges.
    pub values: Vec<f64>,
    pub drain_pressures: Vec<f64>,
}

pub struct Ramp<'a> {
    pub from: Actions,
    pub to: Actions,
    /// The position at which the ramp is complete: days in a phase that takes time, else 1.
    pub length: f64,
    pub bend: Option<Bend<'a>>,
    pub follower: Option<Moving<'a>>,
}

impl Ramp<'_> {
    pub fn share(&self, position: f64) -> f64 {
        if position >= self.length { 1.0 } else { position / self.length }
    }

    pub fn at(&self, position: f64) -> Actions {
        let share = self.share(position);
        let blend =
            |from: &[f64], to: &[f64]| from.iter().zip(to).map(|(&a, &b)| mix(a, b, share)).collect::<Vec<f64>>();
        let mut forces = blend(&self.from.forces, &self.to.forces);
        if let Some(bend) = &self.bend {
            bend(share, &mut forces);
        }
        Actions {
            forces,
            values: blend(&self.from.values, &self.to.values),
            drain_pressures: blend(&self.from.drain_pressures, &self.to.drain_pressures),
        }
    }
}
