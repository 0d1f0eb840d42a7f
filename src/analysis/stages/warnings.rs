//! Warnings about what an analysis found.

use crate::analysis::domain::ActiveDomain;
use crate::analysis::ground::{Ground, Since, loading};
use crate::analysis::stability::strengths::CAVITATION;
use crate::base::geometry::Bounds;
use crate::model::{Model, Monitor};
use crate::results::{Results, StageResult};

/// What the solver may accept in one stage without a warning: estimated errors beyond its tolerance, added up, and
/// forces out of balance at the end, over the stage's load.
const MOST_WAIVED_ERROR: f64 = 0.5;

const MOST_IMBALANCE: f64 = 0.05;

/// The same for restarts, over the number of steps.
const MOST_RESTARTS: usize = 2;

/// The same for the sliding of tiny cells that was taken back, in m.
const MOST_MOVED_BACK: f64 = 0.5;

/// In kPa: what the sinking of a piezometer may add to its readings without a warning. That is about their accuracy.
const MOST_PRESSURE_BY_SINKING: f64 = 2.0;

/// Why a finished analysis in small strain should have been in large strain, if it should.
pub fn large_strain(ground: &Ground<'_>) -> Option<String> {
    let (space, domain, state) = (ground.space, &*ground.domain, &*ground.state);
    // The mean volumetric strain, weighted by itself, is that of the soil which makes the settlement.
    let mut sums = [0.0, 1e-300];
    for (cell, _) in domain.cells() {
        for (point, gauss_point) in state.points[space.points(cell)].iter().zip(&space.gauss_points) {
            let lost = space.place(cell, gauss_point).1 * point.compression.max(0.0);
            sums = [sums[0] + lost * point.compression, sums[1] + lost];
        }
    }
    let down = |domain: &ActiveDomain<'_>, moved| {
        -loading::forces(space, domain, moved)[..space.first_pressure()].iter().skip(1).step_by(2).sum::<f64>()
    };
    let (now, before) =
        (down(domain, None), down(&ActiveDomain::new(domain.model, domain.mesh, &domain.model.start, None), None));
    let weights = |moved| {
        -loading::weights(space, moved, domain, domain.configuration.water_level, |_| 1.0)
            .iter()
            .skip(1)
            .step_by(2)
            .sum::<f64>()
    };
    let (strain, lifted) = (sums[0] / sums[1], (weights(None) - weights(Some(&state.x))) / (now - before));
    let why = match (strain > 0.15, lifted > 0.1 && now - before > 1e-3 * now) {
        (_, true) => format!(
            "soil has sunk under the water level, where buoyancy would take {:.0} % off the load",
            100.0 * lifted.min(1.0)
        ),
        (true, _) => format!("the soil is compressed by about {:.0} %", 100.0 * strain),
        _ => return large_movement(ground),
    };
    Some(format!(
        "{why}. An analysis in small strain leaves that out, and overstates the settlement: set large_strain = true"
    ))
}

/// In small strain a piezometer stays at its first depth, while the real one reads more as it sinks.
pub fn sunk_piezometers(model: &Model, results: &Results) -> Vec<String> {
    let warning = |monitor: &Monitor| {
        let sunk = results.rows.last()?.instruments[monitor.index].settlement;
        let added = monitor.hydrostatic.map(|_| model.water.gamma * sunk)?;
        (added > MOST_PRESSURE_BY_SINKING).then(|| {
            format!(
                "the tip of `{}` sinks by {sunk:.2} m, which adds {added:.1} kPa to its readings. In small strain that is taken \
                 for excess pressure: set large_strain = true",
                monitor.name
            )
        })
    };
    model.monitors.iter().filter_map(warning).collect()
}

/// Ground that is held only by something which cannot break may move without limit, and still be in equilibrium.
fn large_movement(ground: &Ground<'_>) -> Option<String> {
    let (domain, mesh) = (&ground.domain, &ground.space.mesh);
    let original = || domain.cells().map(|(cell, _)| cell).filter(|&cell| !domain.is_placed(cell));
    let moves = original().flat_map(|cell| ground.displacements(&ground.state, cell, Since::Placing));
    let moved = moves.map(|[x, y]| x.hypot(y)).fold(0.0, f64::max);
    (moved > 0.2 * Bounds::of(original().flat_map(|cell| mesh.corners(cell))).height()).then(|| {
        format!(
            "the ground has moved by {moved:.1} m, which is too far for an analysis in small strain. If a geogrid or linear elastic \
             material is all that holds it, take it to have failed. Otherwise set large_strain = true"
        )
    })
}

/// Warnings about what the solver had to accept in a stage, and about the state at its end.
pub fn after_stage(ground: &Ground<'_>, result: &StageResult) -> Vec<String> {
    let (StageResult { name, solver, .. }, mut warnings) = (result, Vec::new());
    let accepted = [
        (solver.waived_error > MOST_WAIVED_ERROR, "steps whose estimated error was far above the tolerance"),
        (solver.imbalance > MOST_IMBALANCE, "large forces out of balance"),
        (solver.restarts > MOST_RESTARTS * solver.steps.max(10), "many restarts from states out of equilibrium"),
    ];
    for (_, what) in accepted.into_iter().filter(|(large, _)| *large && result.carried.is_none()) {
        warnings.push(format!(
            "in `{name}`, the solver accepted {what}, so the movements are uncertain. Run it again with a smaller \
             `solver.tolerance`, and compare"
        ));
    }
    if solver.moved_back > MOST_MOVED_BACK && result.carried.is_none() {
        warnings.push(format!(
            "in `{name}`, tiny elements of drained soil slid by {:.1} m in all, as they do at the tip of a fill without cohesion, \
             and were moved back. That changes no stress, but the movements shown there are too small",
            solver.moved_back
        ));
    }
    if result.face_held {
        warnings.push(format!(
            "`safety.min_depth` is set, so soil within {} m of a face that would ravel was given the cohesion to stand. \
             The real face needs protection or a flatter slope",
            ground.domain.model.safety.min_depth
        ));
    }
    if cavitates(ground) {
        warnings.push(format!(
            "after `{name}`, some undrained soil is held by a suction of more than {CAVITATION} kPa, which water cannot \
             bear. The safety factors leave that out, but the real movements would be larger"
        ));
    }
    warnings
}

/// Whether the mean pore pressure of some cell is below that at which water cavitates.
fn cavitates(ground: &Ground<'_>) -> bool {
    let (space, domain) = (ground.space, &ground.domain);
    let pressures = &ground.state.x[space.first_pressure()..];
    domain.cells().any(|(cell, material)| {
        let excess = space.p.of(cell).iter().map(|&node| pressures[node]).sum::<f64>() / space.p.per_cell as f64;
        let hydrostatic = domain.model.water.hydrostatic(domain.configuration.water_level, space.mesh.centre(cell)[1]);
        material.is_undrained() && material.soil.shear.phi > 0.0 && excess + hydrostatic < -CAVITATION
    })
}
