//! The forces and prescribed values that a site puts on the body.

use super::site::Site;
use super::supports;
use crate::fem::{Space, Weight, add_pressure, add_weight};
use crate::geometry::mix;
use crate::model::{Drainage, Material};
use crate::solver::Bend;

pub fn weight(material: &Material, gamma_water: f64) -> Weight {
    let sealed = material.drainage == Drainage::NonPorous;
    let saturated = if sealed { material.gamma } else { material.gamma_sat };
    Weight { above: material.gamma, below: saturated - gamma_water, sealed: if sealed { gamma_water } else { 0.0 } }
}

fn weights(space: &Space, site: &Site<'_>, level: Option<f64>, factor: impl Fn(usize) -> f64) -> Vec<f64> {
    let mut forces = vec![0.0; space.dof_count()];
    for (cell, material) in site.cells() {
        add_weight(space, cell, weight(material, site.model.water.gamma), level, factor(cell), &mut forces);
    }
    forces
}

/// All weights and pressures.
pub fn forces(space: &Space, site: &Site<'_>) -> Vec<f64> {
    let mut forces = weights(space, site, site.setting.water_level, |_| 1.0);
    for (index, load) in site.model.loads.iter().enumerate() {
        if let Some(pressure) = site.setting.loads[index].filter(|_| !load.prescribed) {
            for &patch in &site.patches[index] {
                add_pressure(space, patch, pressure, &mut forces);
            }
        }
    }
    forces
}

/// A moving water level changes the weights layer by layer, not in proportion.
pub fn water_bend<'a>(space: &'a Space, before: &'a Site<'_>, site: &'a Site<'_>) -> Option<Bend<'a>> {
    let end = site.setting.water_level.filter(|_| site.setting.water_level != before.setting.water_level)?;
    let start = before.setting.water_level.unwrap_or(space.mesh.bounds.min[1].min(end));
    let at = move |share: f64| {
        weights(space, site, Some(mix(start, end, share)), |cell| if before.has(cell) { 1.0 } else { share })
    };
    let ends = [at(0.0), at(1.0)];
    Some(Box::new(move |share, forces| {
        for (dof, weight) in at(share).into_iter().enumerate() {
            forces[dof] += weight - mix(ends[0][dof], ends[1][dof], share);
        }
    }))
}

/// Adds the settlements that are prescribed between two sites to `values`.
pub fn settle(space: &Space, before: &Site<'_>, site: &Site<'_>, values: &mut [f64]) {
    for (index, _) in site.model.loads.iter().enumerate().filter(|(_, load)| load.prescribed) {
        let change = site.setting.loads[index].unwrap_or(0.0) - before.setting.loads[index].unwrap_or(0.0);
        supports::load_nodes(space, site, index).into_iter().for_each(|node| values[2 * node + 1] -= change);
    }
}
