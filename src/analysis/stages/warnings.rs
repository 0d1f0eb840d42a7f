//! Warnings about what an analysis found.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use crate::analysis::domain::ActiveDomain;
use crate::analysis::domain::heads::HeadPath;
use crate::analysis::ground::water_loads::WaterLoads;
use crate::analysis::ground::{Ground, Since, loading};
use crate::analysis::recording::monitors::STAKE_DEPTH;
use crate::analysis::stability::strengths::CAVITATION;
use crate::base::geometry::{Bounds, Point};
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::mesh::{Face, Locator};
use crate::model::fills::Height;
use crate::model::{Material, Model, Monitor, Stage};
use crate::results::{Results, StageResult};

/// The most that the solver may accept in one stage without a warning. The first is the sum of the estimated errors
/// beyond its tolerance. The second is the out-of-balance force at the end, as a fraction of the stage's load.
const MOST_WAIVED_ERROR: f64 = 0.5;

const MOST_IMBALANCE: f64 = 0.05;

/// The mean number of restarts per step above which there is a warning.
const MOST_RESTARTS: usize = 2;

/// The total sliding of tiny cells, in m, that the solver may undo without a warning.
const MOST_MOVED_BACK: f64 = 0.5;

/// The pressure in kPa that the sinking of a piezometer may add to its readings without a warning. It is about the
/// accuracy of the readings.
const MOST_PRESSURE_BY_SINKING: f64 = 2.0;

/// The distance in m by which graded fill may miss its level without a warning.
const MOST_LEVEL_ERROR: f64 = 0.03;

/// The height in m by which the surface may rise from the soil just below it without a warning.
const MOST_SURFACE_RISE: f64 = 0.1;

/// The warnings if a finished small-strain analysis should have been run in large strain. `first_heads` are the steady
/// heads before the first stage.
pub fn large_strain(ground: &Ground<'_>, first_heads: &Arc<HeadPath>) -> Vec<Message> {
    let (space, domain, state) = (ground.space, &*ground.domain, &*ground.state);
    // The volumetric strain is averaged with itself as the weight, so that the soil that causes the settlement
    // dominates.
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
    let mut first = ActiveDomain::new(domain.model, domain.mesh, &domain.model.start, None);
    first.heads = Arc::clone(first_heads);
    let (now, before) = (down(domain, None), down(&first, None));
    let water = WaterLoads::new(space, domain, domain.water());
    let weights =
        |moved| -loading::weights(space, moved, domain, &water, |_| 1.0).iter().skip(1).step_by(2).sum::<f64>();
    let (strain, lifted) = (sums[0] / sums[1], (weights(None) - weights(Some(&state.x))) / (now - before));
    let overstated = match (strain > 0.15, lifted > 0.1 && now - before > 1e-3 * now) {
        (_, true) => Some(message!("small-strain-ignores-buoyancy", percent = fixed(100.0 * lifted.min(1.0), 0))),
        (true, _) => Some(message!("small-strain-exceeded", percent = fixed(100.0 * strain, 0))),
        _ => None,
    };
    overstated.into_iter().chain(large_movement(ground)).collect()
}

/// A warning if the fill that a stage has just trimmed or topped up is not at the level that the stage asks for.
pub fn missed_level(ground: &Ground<'_>, stage: &Stage) -> Option<Message> {
    let (grading, section) = (stage.grading.as_ref()?, &ground.domain.model.section);
    let Height::Level(level) = grading.height else { return None };
    let x = section.fills[grading.fills[0]].centre.clamp(section.bounds().min[0], section.bounds().max[0]);
    let reached = ground.level_at(&ground.state, x)?;
    ((reached - level).abs() > MOST_LEVEL_ERROR)
        .then(|| message!("level-missed", stage = stage.name, level, reached = fixed(reached, 2), x))
}

/// Warnings about undrained soil that loses weight in the stage from the domain `before`, because the water falls in
/// it.
pub fn lightened_by_drawdown(before: &ActiveDomain<'_>, domain: &ActiveDomain<'_>, stage: &Stage) -> Vec<Message> {
    let mesh = domain.mesh;
    let emptied = |&(cell, material): &(usize, &Material)| {
        let falls = |at: Point| {
            let [then, now] = [0.0, 1.0].map(|fraction| domain.water_from(before, fraction).head_in(mesh, cell, at));
            now < at[1] && at[1] < then
        };
        material.is_undrained() && material.gamma_sat > 1.01 * material.gamma && falls(mesh.centre(cell))
    };
    let names: BTreeSet<&str> = domain.cells().filter(emptied).map(|(_, material)| material.name.as_str()).collect();
    names.into_iter().map(|name| message!("drawdown-lightens-clay", stage = stage.name, name)).collect()
}

/// A warning if the bare surface has risen in a spike. Beside a toe, soil with no weight on it can fail in horizontal
/// compression. It then moves at no cost, so its movement depends on the mesh.
pub fn surface_spike(ground: &Ground<'_>) -> Option<Message> {
    let (space, domain, x) = (ground.space, &*ground.domain, &ground.state.x);
    let locator = LazyCell::new(|| Locator::new(&space.mesh));
    let bare =
        |face: &Face| !domain.is_placed(face.cell) && domain.material(face.cell).is_some_and(|soil| soil.can_fail());
    let rise = |node: usize| {
        let [across, y] = space.positions[node];
        let (cell, within) = locator.find([across, y - STAKE_DEPTH], |cell| domain.has(cell))?;
        let shapes = space.u.of(cell).iter().zip(space.gauss_point(within, 0.0).u.value);
        Some([across, x[2 * node + 1] - shapes.map(|(below, shape)| shape * x[2 * below + 1]).sum::<f64>()])
    };
    let nodes = domain.top_faces().filter(bare).flat_map(|face| space.u.on(face));
    let [at, rise] = nodes.filter_map(rise).max_by(|a, b| a[1].total_cmp(&b[1]))?;
    (rise > MOST_SURFACE_RISE)
        .then(|| message!("surface-spike", x = fixed(at, 1), rise = fixed(rise, 2), depth = STAKE_DEPTH))
}

/// Warns about piezometers that sink. In small strain a monitor stays at its first depth, while the real tip reads a
/// higher pressure as it sinks.
pub fn sunk_piezometers(model: &Model, results: &Results) -> Vec<Message> {
    let warning = |monitor: &Monitor| {
        let sunk = results.rows.last()?.instruments[monitor.index].settlement;
        let added = monitor.hydrostatic.map(|_| model.water.gamma * sunk)?;
        (added > MOST_PRESSURE_BY_SINKING).then(|| {
            message!("piezometer-sinks", name = monitor.name, settlement = fixed(sunk, 2), pressure = fixed(added, 1))
        })
    };
    model.monitors.iter().filter_map(warning).collect()
}

/// Warns about very large movements. Ground that is held only by something which cannot break may move without limit,
/// and still be in equilibrium.
fn large_movement(ground: &Ground<'_>) -> Option<Message> {
    let (domain, mesh) = (&ground.domain, &ground.space.mesh);
    let original = || domain.cells().map(|(cell, _)| cell).filter(|&cell| !domain.is_placed(cell));
    let moves = original().flat_map(|cell| ground.displacements(&ground.state, cell, Since::Placing));
    let moved = moves.map(|[x, y]| x.hypot(y)).fold(0.0, f64::max);
    (moved > 0.2 * Bounds::of(original().flat_map(|cell| mesh.corners(cell))).height())
        .then(|| message!("large-movement", distance = fixed(moved, 1)))
}

/// Warnings about what the solver had to accept in a stage, and about the state at its end.
pub fn after_stage(ground: &Ground<'_>, result: &StageResult) -> Vec<Message> {
    let (StageResult { name: stage, solver, .. }, mut warnings) = (result, Vec::new());
    let accepted = [
        (solver.waived_error > MOST_WAIVED_ERROR, message!("large-step-errors", stage)),
        (solver.imbalance > MOST_IMBALANCE, message!("large-imbalance", stage)),
        (solver.restarts > MOST_RESTARTS * solver.steps.max(10), message!("many-restarts", stage)),
        (
            solver.moved_back > MOST_MOVED_BACK,
            message!("tiny-elements-moved-back", stage, distance = fixed(solver.moved_back, 1)),
        ),
    ];
    if result.carried.is_none() {
        warnings.extend(accepted.into_iter().filter(|(large, _)| *large).map(|(_, warning)| warning));
    }
    if result.face_held {
        warnings.push(message!("face-given-cohesion", depth = ground.domain.model.safety.min_depth));
    }
    if cavitates(ground) {
        warnings.push(message!("cavitation", stage, suction = CAVITATION));
    }
    warnings
}

/// Whether the mean pore pressure of some cell is below that at which water cavitates.
fn cavitates(ground: &Ground<'_>) -> bool {
    let (space, domain) = (ground.space, &ground.domain);
    let pressures = &ground.state.x[space.first_pressure()..];
    domain.cells().any(|(cell, material)| {
        let excess = space.p.of(cell).iter().map(|&node| pressures[node]).sum::<f64>() / space.p.per_cell as f64;
        let centre = space.mesh.centre(cell);
        let steady = || domain.model.water.pressure(domain.water().head(space.mesh.regions[cell], centre), centre[1]);
        material.is_undrained()
            && material.soil.shear.phi > 0.0
            && excess < -CAVITATION
            && excess + steady() < -CAVITATION
    })
}
