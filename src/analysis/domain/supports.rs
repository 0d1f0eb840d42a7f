//! The Dirichlet conditions on the displacements of an active domain, and the check that they prevent rigid-body
//! motion.

use super::ActiveDomain;
use crate::base::diagnostic::{Log, Place};
use crate::base::geometry::Bounds;
use crate::base::message::Message;
use crate::fem::{Constraints, Space};
use crate::mesh::Face;
use crate::model::Target;

/// The nodes under a load.
pub fn load_nodes(space: &Space, domain: &ActiveDomain<'_>, load: usize) -> Vec<usize> {
    let (range, tolerance) =
        (domain.model.loads[load].x.unwrap_or([f64::NEG_INFINITY, f64::INFINITY]), space.mesh.bounds.tolerance());
    let within = |node: &usize| (range[0] - tolerance..=range[1] + tolerance).contains(&space.positions[*node][0]);
    let mut nodes: Vec<usize> =
        domain.patches[load].iter().flat_map(|patch| space.u.on(patch.face)).filter(within).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// Marks the degrees of freedom that `[boundaries]` and the axis of symmetry fix.
fn fixed(space: &Space, domain: &ActiveDomain<'_>) -> Vec<bool> {
    let mut dirichlet = vec![false; space.dof_count()];
    let mut constrain = |node: usize, fix: [bool; 2]| (0..2).for_each(|axis| dirichlet[2 * node + axis] |= fix[axis]);
    for (face, fix) in domain.fixities() {
        space.u.on(face).for_each(|node| constrain(node, fix));
    }
    for boundary in &domain.model.boundaries {
        if let (Target::Region(region), Some(fix)) = (boundary.target, boundary.fix) {
            let cells = domain
                .cells()
                .filter(|(cell, _)| domain.model.section.areas[region].regions.contains(&space.mesh.regions[*cell]));
            cells.flat_map(|(cell, _)| space.u.of(cell)).for_each(|&node| constrain(node, fix));
        }
    }
    if space.axisymmetric {
        let on_axis = (0..space.u.count()).filter(|&node| space.positions[node][0] <= space.mesh.bounds.tolerance());
        on_axis.for_each(|node| constrain(node, [true, false]));
    }
    dirichlet
}

/// The constraints on the displacements. Pore pressures are left free.
pub fn constraints(space: &Space, domain: &ActiveDomain<'_>) -> Constraints {
    let (mut dirichlet, mut ties): (_, Vec<Vec<usize>>) = (fixed(space, domain), Vec::new());
    for (index, load) in domain.model.loads.iter().enumerate() {
        let nodes = load_nodes(space, domain, index);
        for &node in &nodes {
            dirichlet[2 * node] |= load.rough;
            dirichlet[2 * node + 1] |= load.prescribed;
        }
        if load.rigid && !load.prescribed {
            // Rigid loads that touch move as one.
            let mut tie: Vec<usize> = nodes.iter().map(|node| 2 * node + 1).collect();
            let touching: Vec<_> =
                ties.extract_if(.., |other| other.iter().any(|dof| tie.binary_search(dof).is_ok())).collect();
            tie.extend(touching.concat());
            tie.sort_unstable();
            tie.dedup();
            ties.push(tie);
        }
    }
    Constraints { dirichlet, ties }
}

/// Reports loads that act on no soil or conflict with a support, and soil that can move as a rigid body. `when` names
/// the stage in the messages.
pub fn check(space: &Space, domain: &ActiveDomain<'_>, when: &Message, stage: &Place, log: &Log<'_>) {
    let (model, constraints) = (domain.model, constraints(space, domain));
    let mut taken = fixed(space, domain);
    for (index, load) in
        model.loads.iter().enumerate().filter(|(index, _)| domain.configuration.loads[*index].is_some())
    {
        let (name, nodes) = (&load.name, load_nodes(space, domain, index));
        if domain.patches[index].is_empty() {
            log.error(&load.place, message!("load-without-soil", name, when));
        }
        let pinned = nodes.iter().filter(|&&node| constraints.dirichlet[2 * node + 1]).count();
        let doubled = load.prescribed
            && nodes.iter().fold(false, |any, &node| any | std::mem::replace(&mut taken[2 * node + 1], true));
        if doubled || (load.rigid && pinned > 0 && pinned < nodes.len()) {
            log.error(&load.place, message!("settlement-prescribed-twice", name, when));
        }
    }
    for boundary in model.boundaries.iter().filter(|boundary| boundary.open == Some(false)) {
        let within_clay = |face: &Face| {
            domain.is_undrained(face.cell) && space.mesh.beyond(*face).is_some_and(|cell| domain.is_undrained(cell))
        };
        if domain.faces_of(boundary.target).iter().any(within_clay) {
            log.warn(&boundary.place, message!("closed-boundary-within-clay"));
        }
    }
    for piece in space.mesh.pieces(|cell| domain.has(cell)) {
        let nodes = || piece.iter().flat_map(|&cell| space.u.of(cell)).copied();
        let [along_x, along_y] = [0, 1].map(|axis| {
            Bounds::of(nodes().filter(|n| constraints.dirichlet[2 * n + axis]).map(|n| space.positions[n]))
        });
        let tolerance = space.mesh.bounds.tolerance();
        let levelled =
            || constraints.ties.iter().any(|tie| nodes().any(|node| tie.binary_search(&(2 * node + 1)).is_ok()));
        let motion = if along_y.width() < 0.0 {
            message!("motion-fall")
        } else if space.axisymmetric {
            continue;
        } else if along_x.width() < 0.0 {
            message!("motion-slide")
        } else if along_y.width() <= tolerance && along_x.height() <= tolerance && !levelled() {
            message!("motion-turn")
        } else {
            continue;
        };
        let region = &model.section.regions[space.mesh.regions[piece[0]]];
        let place =
            model.boundaries.iter().find(|boundary| boundary.fix.is_some()).map_or(stage, |boundary| &boundary.place);
        let place = if *place == Place::Nowhere { &region.place } else { place };
        let name = &region.name;
        if piece.len() < domain.cells().count() && domain.cells().count() < space.cell_count() {
            log.error(&region.place, message!("region-floating", name, when, motion));
        } else {
            log.error(place, message!("region-unsupported", name, when, motion));
        }
    }
}
