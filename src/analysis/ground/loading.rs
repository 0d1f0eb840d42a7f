//! The external forces and the prescribed settlements of an active domain.

use std::cell::LazyCell;
use std::sync::{Arc, Mutex, PoisonError};

use super::water_loads::WaterLoads;
use crate::analysis::domain::{ActiveDomain, supports, weight};
use crate::analysis::initial::overburden::Overburden;
use crate::base::geometry::{between, mix};
use crate::fem::{Patch, Space, add_pressure, add_weight};
use crate::solver::Ramp;

/// The nodal forces of self-weight and of the steady groundwater. Those of each cell are multiplied by its `factor`.
pub fn weights(
    space: &Space,
    moved: Option<&[f64]>,
    domain: &ActiveDomain<'_>,
    water: &WaterLoads,
    factor: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let mut forces = vec![0.0; space.dof_count()];
    for (cell, material) in domain.cells() {
        add_weight(
            space,
            moved,
            cell,
            weight(material, domain.model.water.gamma),
            water.heads(cell),
            factor(cell),
            &mut forces,
        );
    }
    water.add_jumps(space, moved, factor, &mut forces);
    forces
}

/// The nodal forces of weights and pressures at a `fraction` of the way between two domains. In large strain, `moved`
/// holds the displacements of the mesh.
fn forces_between(
    space: &Space,
    [before, domain]: [&ActiveDomain<'_>; 2],
    water: &WaterLoads,
    fraction: f64,
    moved: Option<&[f64]>,
) -> Vec<f64> {
    let mut forces = weights(space, moved, domain, water, |cell| if before.has(cell) { 1.0 } else { fraction });
    for (index, _) in domain.model.loads.iter().enumerate().filter(|(_, load)| !load.prescribed) {
        let pressure = mix(
            before.configuration.loads[index].unwrap_or(0.0),
            domain.configuration.loads[index].unwrap_or(0.0),
            fraction,
        );
        for &patch in &domain.patches[index] {
            add_pressure(space, moved, patch, pressure, &mut forces);
        }
    }
    forces
}

/// The nodal forces of all the weights and pressures in a domain.
pub fn forces(space: &Space, domain: &ActiveDomain<'_>, moved: Option<&[f64]>) -> Vec<f64> {
    forces_between(space, [domain; 2], &WaterLoads::new(space, domain, domain.water()), 1.0, moved)
}

/// The loads on the soil of the second domain at a `fraction` of the way from the first. Excavated soil is replaced by
/// the pressure of a fluid of the same weight, which falls to zero as the fraction rises to 1.
pub fn loads_at(
    space: &Space,
    [before, domain]: [&ActiveDomain<'_>; 2],
    fraction: f64,
    moved: Option<&[f64]>,
) -> Vec<f64> {
    let water = WaterLoads::new(space, domain, domain.water_from(before, fraction));
    let mut forces = forces_between(space, [before, domain], &water, fraction, moved);
    if fraction == 1.0 {
        return forces;
    }
    let overburden = LazyCell::new(|| Overburden::new(before));
    for &(face, _) in domain.outline() {
        if let Some(material) = space.mesh.beyond(face).and_then(|cell| before.material(cell)) {
            let (middle, centre) =
                (space.mesh.face_middle(face), space.mesh.beyond(face).map(|cell| space.mesh.centre(cell)));
            let at = between(middle, centre.unwrap_or(middle), 1e-3);
            let pressure = (1.0 - fraction) * overburden.beyond_standing_water(at, material);
            add_pressure(space, moved, Patch { face, shares: [0.0, 1.0], scales: [1.0; 2] }, pressure, &mut forces);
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
                (1.0 - fraction) * before.configuration.loads[index].unwrap_or(0.0),
                &mut forces,
            );
        }
    }
    forces
}

/// Adds to a ramp between two domains the forces that do not vary linearly along it. Moving water changes the
/// weights layer by layer. In large strain all forces follow the ground, whose displacements at the start are `moved`.
pub fn add_nonlinear_loads<'a>(
    ramp: &mut Ramp<'a>,
    space: &'a Space,
    domains: [&'a ActiveDomain<'a>; 2],
    moved: Option<&[f64]>,
) {
    let changes_water = domains[0].configuration.water != domains[1].configuration.water;
    if moved.is_none() && !changes_water {
        return;
    }
    // The heads are the same in every iteration of a step, so the last ones are kept.
    let last: Arc<Mutex<Option<(f64, WaterLoads)>>> = Arc::default();
    let at = move |fraction: f64, moved: Option<&[f64]>| {
        let mut last = last.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(then, _)| changes_water && *then != fraction);
        let (_, water) = last.get_or_insert_with(|| {
            (fraction, WaterLoads::new(space, domains[1], domains[1].water_from(domains[0], fraction)))
        });
        forces_between(space, domains, water, fraction, moved)
    };
    let (ends, fixed) = ([0.0, 1.0].map(|fraction| at(fraction, moved)), moved.is_none());
    let add = move |fraction: f64, moved: Option<&[f64]>, forces: &mut [f64]| {
        forces.iter_mut().zip(at(fraction, moved)).for_each(|(sum, force)| *sum += force);
    };
    let follow = add.clone();

    ramp.bend = Some(Box::new(move |fraction, forces| {
        forces.iter_mut().enumerate().for_each(|(dof, force)| *force -= mix(ends[0][dof], ends[1][dof], fraction));
        if fixed {
            add(fraction, None, forces);
        }
    }));
    if !fixed {
        ramp.follower = Some(Box::new(move |fraction, x, forces| follow(fraction, Some(x), forces)));
    }
}

/// Adds to `values` the change in the prescribed settlements between two domains.
pub fn prescribe_settlements(space: &Space, before: &ActiveDomain<'_>, domain: &ActiveDomain<'_>, values: &mut [f64]) {
    for (index, _) in domain.model.loads.iter().enumerate().filter(|(_, load)| load.prescribed) {
        let change =
            domain.configuration.loads[index].unwrap_or(0.0) - before.configuration.loads[index].unwrap_or(0.0);
        supports::load_nodes(space, domain, index).into_iter().for_each(|node| values[2 * node + 1] -= change);
    }
}
