//! The factor of safety by strength reduction, from the effective stress that the ground has now.
//!
//! Undrained soil becomes Tresca soil with the strength that this stress gives it. It then flows without changing
//! volume whatever its pressure, which therefore drops out, with the part of the load that it carries.

use super::ground::Ground;
use super::supports;
use crate::fem::{Assembly, Body, Phases, Space, State, Step};
use crate::geometry::{self, Point};
use crate::mesh::Plumb;
use crate::model::{Material, SafetyOptions, SoilModel};
use crate::soil::{Law, Moduli, Tensor, Weakening, principal};
use crate::solver::{Burden, Limit, Unknowns, find_limit};

/// The limit does not depend on stiffness, and is reached soonest where all soil yields at one strain.
const YIELD_STRAIN: f64 = 0.005;

/// The largest shear stress that soil can take at this centre of its Mohr circle: su, where it is undrained.
pub fn shear_strength(material: &Material, y: f64, stress: &Tensor) -> f64 {
    let [major, _, minor] = principal(stress);
    (material.cohesion_at(y) * material.phi.cos() + 0.5 * (major + minor) * material.phi.sin()).max(0.0)
}

/// `space` is the ground's own, as it now lies. A factor above `enough` is only found as a lower bound.
pub fn limit(ground: &Ground<'_>, space: &Space, options: SafetyOptions, enough: f64) -> Limit {
    let (site, state) = (&*ground.site, &*ground.state);
    let strong = || site.cells().filter(|(_, material)| material.model != SoilModel::LinearElastic);
    // Each stress point that can fail, with its material, its place and volume, and its strength.
    let points: Vec<(usize, &Material, (Point, f64), f64)> = strong()
        .flat_map(|(cell, material)| {
            space.points(cell).zip(&space.samples).map(move |(point, sample)| {
                let y = ground.space.place(cell, sample).0[1];
                (
                    point,
                    material,
                    space.place(cell, sample),
                    shear_strength(material, y, &state.points[point].soil.stress),
                )
            })
        })
        .collect();
    let volume: f64 = points.iter().map(|(_, _, (_, volume), _)| volume).sum();
    // The mean of the logarithm, so that one strong layer does not set the scale.
    let typical = (points.iter().map(|(_, _, (_, part), strength)| part * (strength + 0.1).ln()).sum::<f64>()
        / volume.max(1e-300))
    .exp();

    let solid = |phases: &Phases| if *phases == Phases::Absent { Phases::Absent } else { Phases::Solid };
    let mut body = Body {
        phases: ground.body.phases.iter().map(solid).collect(),
        large_strain: false,
        ..Body::clone(&ground.body)
    };
    let mut start = State { x: vec![0.0; state.x.len()], ..state.clone() };
    let (plumb, mut energy) = (Plumb::new(&space.mesh, |cell| site.has(cell).then_some(0)), 1e-12);
    // Only drained soil under a sloping face is spared, so that a deep slide gains next to nothing by it.
    let in_face = |[x, y]: Point| {
        let reach = 100.0 * space.mesh.bounds.tolerance();
        let [left, right] = [x - reach, x + reach].map(|x| plumb.slabs(x).first().map_or(f64::NAN, |slab| slab.top));
        (left - right).abs() > 0.3 * reach && left - y < options.min_depth
    };
    for &(point, material, ([x, y], volume), strength) in &points {
        let shear = (strength + 0.1 * typical) / YIELD_STRAIN;
        let y_at_rest =
            ground.space.place(point / space.samples.len(), &space.samples[point % space.samples.len()]).0[1];
        let drained = Weakening {
            moduli: Moduli { bulk: 2.2 * shear, shear },
            cohesion: material.cohesion_at(y_at_rest),
            tan_phi: material.phi.tan(),
            tension: material.tensile_strength,
            davis: options.davis.then(|| material.psi.tan()),
            spared: options.min_depth > 0.0 && !material.is_undrained() && in_face([x, y]),
        };
        let undrained = Weakening { cohesion: strength.max(1e-6), tan_phi: 0.0, tension: f64::INFINITY, ..drained };
        body.media[point].law = Law::Weakening(if material.is_undrained() { undrained } else { drained });
        energy += volume * strength.min(typical) * YIELD_STRAIN;
    }
    for bar in &mut body.bars {
        let stiffness = bar.stiffness.max(bar.strength.min(1e3) / (2.0 * YIELD_STRAIN));
        start.stretches[bar.index] = start.stretches[bar.index].map(|stretch| bar.tension(stretch) / stiffness);
        bar.stiffness = stiffness;
    }

    // Davis's rule takes strength away even at a factor of one, so the path starts from where it has none to take.
    let steepest = strong().map(|(_, material)| material.phi.sin()).fold(0.0, f64::max);
    let first = if options.davis { (1.0 - steepest * steepest).sqrt() * (1.0 - steepest.powi(2)) } else { 1.0 };
    let burden = Burden { applied: loads(ground, &body, &start, first), holds: holds(space, &body, &start), energy };
    let mut unknowns = Unknowns::new(space, &body, supports::constraints(ground.space, site), None);
    find_limit(space, &body, &mut unknowns, start, &burden, [first, enough])
}

/// The forces that the stresses of `start` balance in the `weakened` body at some `factor`. Cells that only ride on the
/// ground are taken where their stress was found: on their displaced shape, it would balance forces that are not there.
fn loads(ground: &Ground<'_>, weakened: &Body, start: &State, factor: f64) -> Vec<f64> {
    let body = Body { large_strain: ground.body.large_strain, ..weakened.clone() };
    let state = State { x: ground.state.x.clone(), ..start.clone() };
    let (mut assembly, mut step) = (Assembly::new(ground.space, &body), Step::instant(&state, &[], &[]));
    step.exposure.log_factor = factor.ln();
    assembly.evaluate(&step, &state.x);
    // What the last step left out of balance is no load, and would tear at soil that takes no tension.
    assembly.internal.iter_mut().zip(&state.unbalanced).for_each(|(force, excess)| *force -= excess);
    assembly.internal
}

/// About the force that the soil round each unknown can hold. A cell counts as no smaller than most are.
fn holds(space: &Space, weakened: &Body, state: &State) -> Vec<f64> {
    let size = |cell: usize| (cell, geometry::signed_area(&space.mesh.corners(cell)).abs().sqrt());
    let mut sizes: Vec<(usize, f64)> = (0..space.cell_count()).filter(|&cell| weakened.has(cell)).map(size).collect();
    sizes.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut holds = vec![0.0; space.dof_count()];
    for &(cell, size) in &sizes {
        let shear = |point: usize| weakened.media[point].law.moduli(&state.points[point].soil).shear;
        let strength = YIELD_STRAIN * space.points(cell).map(shear).sum::<f64>() / space.samples.len() as f64;
        let reach = size.max(sizes[sizes.len() / 2].1) / space.u.order as f64;
        let hold = strength * reach * space.breadth(space.mesh.centre(cell));
        space.dofs(cell).for_each(|dof| holds[dof] = hold.max(holds[dof]));
    }
    holds
}
