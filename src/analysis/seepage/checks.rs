//! The checks of the groundwater that need a mesh.

use std::collections::BTreeSet;

use super::drains::DrainHeads;
use crate::analysis::domain::ActiveDomain;
use crate::analysis::domain::heads::{HeadField, INWARDS, just_outside};
use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::{self, Point, mix};
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::mesh::Face;
use crate::model::{DRY, Drainage, Side, Target};

/// A difference of head below this, in m, is not worth a warning.
const NOTABLE: f64 = 0.25;

/// Checks the groundwater of a domain. `when` names the stage in the messages, and `place` is where it is written.
pub fn check(domain: &ActiveDomain<'_>, when: &Message, place: &Place, log: &Log<'_>) {
    let (model, configuration) = (domain.model, domain.configuration);
    if model.is_still(&configuration.water) {
        return;
    }
    let given = HeadField::given(model, domain.mesh, configuration, &configuration.water);
    sloping_pond(domain, log);
    sealed_aquifers(domain, &given, log);
    if model.water.seepage {
        seepage_edges(domain, &given, when, place, log);
    } else {
        given_heads(domain, &given, log);
        bare_faces(domain, &given, log);
        drains_in_aquifers(domain, &given, log);
    }
}

/// Warns if water stands on the ground under a slope or a step in the phreatic line.
fn sloping_pond(domain: &ActiveDomain<'_>, log: &Log<'_>) {
    let (mesh, water) = (domain.mesh, &domain.configuration.water);
    let tilted = |face: Face| {
        let [a, b] = mesh.face_ends(face);
        let [first, last] = [a, b].map(|end| water.level_at(just_outside(mesh, face, end)));
        let depth = (first - a[1]).min(last - b[1]);
        ((first - last).abs() > 0.01 * (a[0] - b[0]).abs() + 1e-3 && depth > NOTABLE)
            .then_some([mesh.face_middle(face)[0], depth])
    };
    let steps = water.level.iter().flat_map(|level| level.points().windows(2)).filter(|pair| pair[0][0] == pair[1][0]);
    let wall_of_water = |pair: &[Point]| {
        let (x, margin) = (pair[0][0], 10.0 * mesh.bounds.tolerance());
        let depth = pair[0][1].max(pair[1][1]) - domain.surface_at(x - margin)?.max(domain.surface_at(x + margin)?);
        (depth > NOTABLE && x + margin < mesh.bounds.max[0]).then_some([x, depth])
    };
    if let Some([x, depth]) = domain
        .top_faces()
        .filter_map(tilted)
        .chain(steps.filter_map(wall_of_water))
        .max_by(|a, b| a[1].total_cmp(&b[1]))
    {
        log.warn(
            &domain.model.water.place,
            message!("standing-water-slopes", x = fixed(x, 1), depth = fixed(depth, 1)),
        );
    }
}

/// Refuses seepage without any head, and warns of levels and heads that do not act as they seem to.
fn seepage_edges(domain: &ActiveDomain<'_>, given: &HeadField, when: &Message, place: &Place, log: &Log<'_>) {
    let (model, mesh, water) = (domain.model, domain.mesh, &domain.configuration.water);
    let (open, supported): (_, Vec<Face>) = (domain.seepage_faces(), domain.supported_faces().collect());
    let head = |face: Face, own: Option<usize>, at: Point| {
        own.map_or(water.level_at(just_outside(mesh, face, at)), |index| {
            water.boundary_heads[&index].at(just_outside(mesh, face, at))
        })
    };
    let wet =
        open.iter().any(|(&face, &own)| mesh.face_ends(face).iter().any(|&at| head(face, own, at) >= at[1] - 1e-9));
    let wet =
        wet || domain.cells().any(|(cell, _)| domain.is_porous(cell) && given.line_of(mesh.regions[cell]).is_some());
    if !wet {
        log.error(place, message!("seepage-without-head", when));
    }
    for &(face, side) in domain.outline() {
        let at = mesh.face_middle(face);
        let level = water.level_at(just_outside(mesh, face, at));
        match open.get(&face) {
            Some(&Some(index))
                if supported.binary_search(&face).is_err()
                    && head(face, Some(index), at) > level.max(at[1]) + NOTABLE =>
            {
                let boundary = &model.boundaries[index];
                log.warn(&boundary.place, message!("boundary-head-loads-nothing", name = boundary.name));
            }
            Some(&Some(index)) if matches!(side, Side::Left | Side::Right) && domain.is_undrained(face.cell) => {
                let surface = domain.surface_at(at[0]).unwrap_or(f64::INFINITY).max(level);
                if head(face, Some(index), at) > surface + NOTABLE {
                    let boundary = &model.boundaries[index];
                    log.warn(&boundary.place, message!("side-head-acts-on-cover", name = boundary.name));
                }
            }
            None if matches!(side, Side::Left | Side::Right)
                && at[0].abs() > mesh.bounds.tolerance()
                && domain.is_porous(face.cell) =>
            {
                let chosen = model
                    .boundaries
                    .iter()
                    .any(|boundary| boundary.target == Target::Side(side) && boundary.open.is_some());
                let buried = domain.surface_at(at[0]).is_some_and(|surface| level > at[1] && level < surface - NOTABLE);
                if wet && buried && !chosen {
                    log.warn(
                        &model.water.place,
                        message!("level-at-closed-side", side = if side == Side::Left { "left" } else { "right" }),
                    );
                }
            }
            _ => {}
        }
    }
}

/// Warns of undrained regions that have a head of their own and no open edge, and so cannot follow it.
fn sealed_aquifers(domain: &ActiveDomain<'_>, given: &HeadField, log: &Log<'_>) {
    let (model, mesh) = (domain.model, domain.mesh);
    let has_head = |cell: usize| domain.is_undrained(cell) && given.line_of(mesh.regions[cell]).is_some();
    let open: BTreeSet<usize> = domain.open_faces().map(|face| face.cell).collect();
    for cells in mesh.pieces(has_head).iter().filter(|cells| !cells.iter().any(|cell| open.contains(cell))) {
        let region = &model.section.regions[mesh.regions[cells[0]]];
        log.warn(&region.place, message!("undrained-aquifer-is-sealed", name = region.name));
    }
}

/// Warns where the surface has more pore pressure than the water outside it.
fn bare_faces(domain: &ActiveDomain<'_>, given: &HeadField, log: &Log<'_>) {
    let (mesh, closed) = (domain.mesh, domain.flow_boundaries());
    let unbalanced = |face: Face| {
        let at = mesh.face_middle(face);
        let head = given.head(mesh.regions[face.cell], geometry::between(at, mesh.centre(face.cell), INWARDS));
        let excess = head - given.level(just_outside(mesh, face, at)).max(at[1]);
        (domain.is_porous(face.cell) && !closed.contains_key(&face) && excess > NOTABLE).then_some((at, excess))
    };
    if let Some(([x, y], _)) = domain.top_faces().filter_map(unbalanced).max_by(|a, b| a.1.total_cmp(&b.1)) {
        log.warn(&domain.model.water.place, message!("pressure-on-bare-face", x = fixed(x, 1), y = fixed(y, 1)));
    }
}

/// Warns where the pressure jumps between two soils, and where a confined aquifer only follows the phreatic line.
fn given_heads(domain: &ActiveDomain<'_>, given: &HeadField, log: &Log<'_>) {
    let (model, mesh, water) = (domain.model, domain.mesh, &domain.configuration.water);
    let (name, closed) = (|cell: usize| &model.section.regions[mesh.regions[cell]].name, domain.flow_boundaries());
    let pairs = mesh.edges.iter().filter_map(|edge| Some([edge.faces[0]?, edge.faces[1]?]));
    let between_soils = |pair: &[Face; 2]| {
        mesh.regions[pair[0].cell] != mesh.regions[pair[1].cell]
            && pair.iter().all(|face| domain.is_porous(face.cell) && !closed.contains_key(face))
    };
    let follows_line = water.level.as_ref().is_some_and(|level| {
        let [low, high] = level.extremes([mesh.bounds.min[0], mesh.bounds.max[0]]);
        high - low > NOTABLE
    });
    for mut pair in pairs.filter(between_soils) {
        // The face that runs to the right has its cell above it.
        pair.sort_by_key(|&face| mesh.face_ends(face)[1][0] <= mesh.face_ends(face)[0][0]);
        let ([upper, lower], at) = (pair.map(|face| face.cell), mesh.face_middle(pair[0]));
        let [above, below] = [upper, lower]
            .map(|cell| given.head(mesh.regions[cell], geometry::between(at, mesh.centre(cell), INWARDS)).max(at[1]));
        if (above - below).abs() > NOTABLE {
            log.warn(&model.water.place, message!("pressure-jumps", upper = name(upper), lower = name(lower)));
        }
        let confined =
            domain.is_undrained(upper) && domain.material(lower).is_some_and(|soil| soil.drainage == Drainage::Drained);
        let natural = domain.materials[lower] == Some(domain.configuration.materials[mesh.regions[lower]])
            && !domain.is_placed(lower);
        if follows_line && confined && natural && below > at[1] && model.head_of(water, mesh.regions[lower]).is_none() {
            log.warn(&model.water.place, message!("aquifer-follows-line", name = name(lower)));
        }
    }
}

/// Warns of drains and drained columns that reach a layer with another head, because that head is kept.
fn drains_in_aquifers(domain: &ActiveDomain<'_>, given: &HeadField, log: &Log<'_>) {
    let (model, configuration, heads) = (domain.model, domain.configuration, DrainHeads::new(domain, given));
    let drains = model
        .drains
        .iter()
        .zip(&configuration.drains)
        .map(|(drains, &on)| (&drains.name, &drains.place, &drains.grid, on));
    let columns = model.columns.iter().zip(&configuration.columns).map(|(columns, &on)| {
        (
            &columns.name,
            &columns.place,
            &columns.grid,
            on && model.materials[columns.material].drainage == Drainage::Drained,
        )
    });
    for (name, place, grid, _) in drains.chain(columns).filter(|(.., on)| *on) {
        let differs = |step: u32| {
            let x = mix(grid.x[0], grid.x[1], f64::from(step) / 10.0);
            let below = |y: f64| heads.aquifer_below(grid, [x, y]);
            let mut reached = std::iter::successors(below(grid.head(x)), |&(_, top, _)| below(top - 1e-6));
            reached.find(|&(.., head)| head != DRY && (head - heads.at_top(grid, x)).abs() > NOTABLE)
        };
        if let Some((region, ..)) = (1..10).find_map(differs) {
            log.warn(place, message!("drains-reach-aquifer", name, aquifer = model.section.regions[region].name));
        }
    }
}
