//! The checks of uplift under a cover of clay, and of the gradient where water leaves the ground.
//!
//! Both use the steady heads, which the pore pressure has in drained soil at once and in clay in the long term.

use crate::analysis::domain::heads::{Groundwater, just_outside};
use crate::analysis::domain::{ActiveDomain, weight};
use crate::analysis::ground::Ground;
use crate::analysis::initial::overburden::Overburden;
use crate::base::geometry::{self, Point, mix};
use crate::base::lagrange::Shape;
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::mesh::{Face, Locator, VerticalProfile};
use crate::model::{Drainage, Side};
use crate::results::StageResult;
use crate::solver::HIGHEST_FACTOR;

/// There is a warning if the factor against uplift is below this.
const LEAST_UPLIFT_FACTOR: f64 = 1.2;

/// There is a warning if the exit gradient of drained soil is above this fraction of its critical gradient.
const MOST_OF_CRITICAL_GRADIENT: f64 = 0.5;

/// The exit gradient is the mean over this depth, in m. At a corner, the gradient on the surface itself is unbounded.
const EXIT_DEPTH: f64 = 0.5;

/// Water presses upwards only if its head is this far above the water level, in m.
const LEAST_EXCESS_HEAD: f64 = 0.1;

/// Adds the discharge and the two checks to the `result` of a stage, and returns their warnings. The ground is at a
/// `fraction` of the way from the domain `before`.
pub fn report(ground: &Ground<'_>, before: &ActiveDomain<'_>, fraction: f64, result: &mut StageResult) -> Vec<Message> {
    let (domain, water) = (&*ground.domain, ground.domain.water_from(before, fraction));
    (result.seepage_discharge, result.seepage_outflow) =
        water.discharge().map(|[inflow, outflow]| (inflow, outflow)).unzip();
    if !domain.model.water.seepage && domain.configuration.water.heads.is_empty() {
        return Vec::new();
    }
    // Both checks are for the stage's whole change, like the safety factors.
    let (stage, mut warnings) = (&result.name, Vec::new());
    let uplift = least_uplift_factor(domain).filter(|(factor, _)| *factor < HIGHEST_FACTOR);
    (result.uplift_factor, result.uplift_at) = uplift.unzip();
    if let Some((factor, [x, y])) = uplift.filter(|(factor, _)| *factor < LEAST_UPLIFT_FACTOR) {
        warnings.push(message!(
            "uplift",
            stage,
            factor = fixed((100.0 * factor + 1e-3).floor() / 100.0, 2),
            x = fixed(x, 1),
            y = fixed(y, 1)
        ));
    }
    let exits = exit_gradients(ground, domain.water());
    let steepest = exits.iter().max_by(|a, b| a.1.total_cmp(&b.1));
    result.exit_gradient = Some(steepest.map_or(0.0, |(_, gradient)| *gradient));
    result.exit_at = steepest.map(|(face, _)| domain.mesh.face_middle(*face));
    let against_critical = |&(face, gradient): &(Face, f64)| {
        let soil = domain.material(face.cell).filter(|soil| soil.drainage == Drainage::Drained)?;
        let gamma = domain.model.water.gamma;
        Some((face, gradient, (weight(soil, gamma).below / gamma).max(0.01)))
    };
    if let Some((face, gradient, critical)) =
        exits.iter().filter_map(against_critical).max_by(|a, b| (a.1 / a.2).total_cmp(&(b.1 / b.2)))
        && gradient > MOST_OF_CRITICAL_GRADIENT * critical
    {
        let x = fixed(domain.mesh.face_middle(face)[0], 1);
        warnings.push(message!(
            "high-exit-gradient",
            stage,
            gradient = fixed(gradient, 2),
            critical = fixed(critical, 2),
            x
        ));
    }
    warnings
}

/// The least ratio of the total vertical stress to the water pressure under any layer, and where it is.
/// It is `None` if no layer has a head under it that is above the water level.
fn least_uplift_factor(domain: &ActiveDomain<'_>) -> Option<(f64, Point)> {
    let (model, mesh, water, overburden) = (domain.model, domain.mesh, domain.water(), Overburden::new(domain));
    let count = model.materials.len();
    let profile = VerticalProfile::new(mesh, |cell| Some(mesh.regions[cell] * count + domain.materials[cell]?));
    let places = domain.top_faces().flat_map(|face| {
        let [a, b] = mesh.face_ends(face);
        [0.01, 0.5, 0.99].map(|share| mix(a[0], b[0], share))
    });
    let mut factors = Vec::new();
    for x in places {
        let layers = profile.intervals(x);
        for (index, cover) in layers.iter().enumerate() {
            // Drained soil is a cover only if another layer lies under it.
            if index + 1 == layers.len() && model.materials[cover.kind % count].drainage == Drainage::Drained {
                continue;
            }
            let (under, at) = (layers.get(index + 1).unwrap_or(cover), [x, cover.bottom]);
            let (soil, head) = (
                &model.materials[under.kind % count],
                water.head(under.kind / count, [x, at[1] - mesh.bounds.tolerance()]),
            );
            // Water that stands no higher than the water table does not press upwards.
            let above = water.level(x).min(water.head(layers[0].kind / count, [x, layers[0].top]).max(layers[0].top));
            if soil.drainage != Drainage::NonPorous && head > above.max(at[1]) + LEAST_EXCESS_HEAD {
                factors.push((overburden.total(at, soil) / model.water.pressure(head, at[1]), at));
            }
        }
    }
    factors.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))
}

/// The open faces of the surface and of the sides through which water leaves, each with its gradient.
fn exit_gradients(ground: &Ground<'_>, water: Groundwater<'_>) -> Vec<(Face, f64)> {
    const STEPS: u32 = 20;
    let (domain, mesh, open) = (&*ground.domain, &ground.space.mesh, ground.domain.seepage_faces());
    let (locator, displaced) = (Locator::new(mesh), ground.displaced());
    let now = |(cell, within): (usize, Point)| {
        displaced.as_ref().unwrap_or(ground.space).map(cell, &Shape::at(ground.space.u.order, within)).at
    };
    let gradient = |face: Face| {
        let ([a, b], middle, own) = (mesh.face_ends(face), mesh.face_middle(face), *open.get(&face)?);
        let inwards = [a[1] - b[1], b[0] - a[0]].map(|part| part / geometry::distance(a, b));
        let below = |step: u32| {
            let depth = EXIT_DEPTH * f64::from(step) / f64::from(STEPS);
            locator.find([0, 1].map(|axis| middle[axis] + depth * inwards[axis]), |cell| domain.has(cell))
        };
        // A cover that is thinner than that depth takes the whole fall of head.
        let in_cover =
            (1..=STEPS).map_while(below).take_while(|(cell, _)| domain.materials[*cell] == domain.materials[face.cell]);
        let ((cell, within), surface) = (in_cover.last()?, now(locator.find(middle, |cell| cell == face.cell)?));
        let x = just_outside(mesh, face, middle);
        let outside = own.map_or(water.level(x), |index| domain.configuration.water.boundary_heads[&index].at(x));
        let drop =
            water.head_in(mesh, cell, geometry::in_triangle(mesh.corners(cell), within)) - outside.max(surface[1]);
        let length = geometry::distance(now((cell, within)), surface).max(0.5 * EXIT_DEPTH / f64::from(STEPS));
        (drop > 1e-4).then_some((face, drop / length))
    };
    let is_exit = |side: Side| side == Side::Top || (side != Side::Base && domain.model.water.seepage);
    domain.outline().iter().filter(|(_, side)| is_exit(*side)).filter_map(|&(face, _)| gradient(face)).collect()
}
