//! The loads and the prescribed values as they change during a stage.

use crate::base::geometry::mix;

/// Corrects the forces at some fraction of a ramp, if they are not linear in that fraction.
pub type Bend<'a> = Box<dyn Fn(f64, &mut [f64]) + 'a>;

/// Adds the follower loads, which move with the ground, at some fraction of a ramp and at some displacements.
pub type Moving<'a> = Box<dyn Fn(f64, &[f64], &mut [f64]) + Sync + 'a>;

/// Forces and prescribed values at one moment.
#[derive(Clone, Debug)]
pub struct Actions {
    /// The force on every unknown. It is zero at the pressures.
    pub forces: Vec<f64>,
    /// The prescribed value of every unknown. It is used only for Dirichlet unknowns and for the pressures on open
    /// edges.
    pub values: Vec<f64>,
    pub drain_pressures: Vec<f64>,
}

pub struct Ramp<'a> {
    pub from: Actions,
    pub to: Actions,
    /// The position at which the ramp is complete. It is in days if the stage takes time, and is 1 otherwise.
    pub length: f64,
    pub bend: Option<Bend<'a>>,
    pub follower: Option<Moving<'a>>,
}

impl Ramp<'_> {
    /// The fraction of the ramp that is complete at a position.
    pub fn share(&self, position: f64) -> f64 {
        if position >= self.length { 1.0 } else { position / self.length }
    }

    pub fn at(&self, position: f64) -> Actions {
        let fraction = self.share(position);
        let blend =
            |from: &[f64], to: &[f64]| from.iter().zip(to).map(|(&a, &b)| mix(a, b, fraction)).collect::<Vec<f64>>();
        let mut forces = blend(&self.from.forces, &self.to.forces);
        if let Some(bend) = &self.bend {
            bend(fraction, &mut forces);
        }
        Actions {
            forces,
            values: blend(&self.from.values, &self.to.values),
            drain_pressures: blend(&self.from.drain_pressures, &self.to.drain_pressures),
        }
    }
}
