//! The forces and prescribed values that a site puts on the body.

use std::cell::LazyCell;

use crate::analysis::domain::{ActiveDomain, supports, weight};
use crate::analysis::initial::overburden::Overburden;
use crate::base::geometry::{between, mix};
use crate::fem::{Patch, Space, add_pressure, add_weight};
use crate::solver::Ramp;

/// The weights, with each cell's times its `factor`.
pub fn weights(
    space: &Space,
    moved: Option<&[f64]>,
    domain: &ActiveDomain<'_>,
    level: Option<f64>,
    factor: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let mut forces = vec![0.0; space.dof_count()];
    for (cell, material) in domain.cells() {
        add_weight(space, moved, cell, weight(material, domain.model.water.gamma), level, factor(cell), &mut forces);
    }
    forces
}

/// The weights and pressures at a `share` of the way between two sites, on the ground as it has `moved`.
fn forces_between(
    space: &Space,
    [before, domain]: [&ActiveDomain<'_>; 2],
    share: f64,
    moved: Option<&[f64]>,
) -> Vec<f64> {
    let level = domain.water_level_from(before, share);
    let mut forces = weights(space, moved, domain, level, |cell| if before.has(cell) { 1.0 } else { share });
    for (index, _) in domain.model.loads.iter().enumerate().filter(|(_, load)| !load.prescribed) {
        let pressure = mix(
            before.configuration.loads[index].unwrap_or(0.0),
            domain.configuration.loads[index].unwrap_or(0.0),
            share,
        );
        for &patch in &domain.patches[index] {
            add_pressure(space, moved, patch, pressure, &mut forces);
        }
    }
    forces
}

/// All weights and pressures.
pub fn forces(space: &Space, domain: &ActiveDomain<'_>, moved: Option<&[f64]>) -> Vec<f64> {
    forces_between(space, [domain; 2], 1.0, moved)
}

/// The loads that the soil of the second site bears at a `share` of the way from the first. Soil that is taken away
/// presses on what is left as a fluid of its weight would, less and less.
pub fn borne(space: &Space, [before, domain]: [&ActiveDomain<'_>; 2], share: f64, moved: Option<&[f64]>) -> Vec<f64> {
    let mut forces = forces_between(space, [before, domain], share, moved);
    if share == 1.0 {
        return forces;
    }
    let overburden = LazyCell::new(|| Overburden::new(before));
    for &(face, _) in domain.outline() {
        if let Some(material) = space.mesh.beyond(face).and_then(|cell| before.material(cell)) {
            let (middle, centre) =
                (space.mesh.face_middle(face), space.mesh.beyond(face).map(|cell| space.mesh.centre(cell)));
            let at = between(middle, centre.unwrap_or(middle), 1e-3);
            let pressure = (1.0 - share) * overburden.vertical(at, material);
            add_pressure(space, moved, Patch { face, shares: [0.0, 1.0] }, pressure, &mut forces);
        }
    }
    for (index, _) in domain
        .model
        .loads
        .iter()
        .enumerate()
        .filter(|(index, load)| !load.prescribed && domain.configuration.loads[*index].is_none())
    {
        for &patch in before.patches[index].iter().filter(|patch| domain.has(patch.face.cell)) {
            add_pressure(
                space,
                moved,
                patch,
                (1.0 - share) * before.configuration.loads[index].unwrap_or(0.0),
                &mut forces,
            );
        }
    }
    forces
}

/// Gives a ramp between two sites the forces that are not linear along it. A moving water level changes the weights
/// layer by layer, and in large strain all forces move with the ground, which starts as `moved`.
pub fn bend<'a>(ramp: &mut Ramp<'a>, space: &'a Space, domains: [&'a ActiveDomain<'a>; 2], moved: Option<&[f64]>) {
    if moved.is_none() && domains[0].configuration.water_level == domains[1].configuration.water_level {
        return;
    }
    let add = move |share: f64, moved: Option<&[f64]>, forces: &mut [f64]| {
        forces.iter_mut().zip(forces_between(space, domains, share, moved)).for_each(|(sum, force)| *sum += force);
    };
    let (ends, fixed) = ([0.0, 1.0].map(|share| forces_between(space, domains, share, moved)), moved.is_none());
    ramp.bend = Some(Box::new(move |share, forces| {
        forces.iter_mut().enumerate().for_each(|(dof, force)| *force -= mix(ends[0][dof], ends[1][dof], share));
        if fixed {
            add(share, None, forces);
        }
    }));
    if !fixed {
        ramp.follower = Some(Box::new(move |share, x, forces| add(share, Some(x), forces)));
    }
}

/// Adds the settlements that are prescribed between two sites to `values`.
pub fn prescribe_settlements(space: &Space, before: &ActiveDomain<'_>, domain: &ActiveDomain<'_>, values: &mut [f64]) {
    for (index, _) in domain.model.loads.iter().enumerate().filter(|(_, load)| load.prescribed) {
        let change =
            domain.configuration.loads[index].unwrap_or(0.0) - before.configuration.loads[index].unwrap_or(0.0);
        supports::load_nodes(space, domain, index).into_iter().for_each(|node| values[2 * node + 1] -= change);
    }
}
