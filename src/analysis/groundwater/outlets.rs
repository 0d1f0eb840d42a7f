//! Finds drained soil and drains whose water has nowhere to go.
//!
//! The analysis lets both take any amount of water at zero excess pressure. That is right only if they lead out of the
//! clay.

use crate::analysis::domain::ActiveDomain;
use crate::base::diagnostic::Log;
use crate::base::geometry::Bounds;
use crate::mesh::Face;
use crate::model::{Drainage, Side};

/// A connected piece of drained soil, or a set of drains.
struct Conduit {
    has_outlet: bool,
    /// The conduits that it touches.
    joined: Vec<usize>,
}

/// Warns about each conduit that has no outlet. It is called for the domain of each consolidation stage.
pub fn check(domain: &ActiveDomain<'_>, log: &Log<'_>) {
    let (model, mesh, tolerance) = (domain.model, domain.mesh, 2.0 * domain.mesh.bounds.tolerance());
    let pieces =
        mesh.pieces(|cell| domain.material(cell).is_some_and(|material| material.drainage == Drainage::Drained));
    let mut piece_of = vec![None; mesh.cells.len()];
    for (piece, cells) in pieces.iter().enumerate() {
        cells.iter().for_each(|&cell| piece_of[cell] = Some(piece));
    }
    let mut conduits: Vec<Conduit> = pieces.iter().map(|_| Conduit { has_outlet: false, joined: Vec::new() }).collect();
    // Beyond the centre line of a half model, the soil only meets its own mirror image.
    let on_axis = |face: Face, side: Side| {
        matches!(side, Side::Left | Side::Right) && mesh.face_middle(face)[0].abs() <= tolerance
    };
    for &(face, _) in domain.outline().iter().filter(|&&(face, side)| !on_axis(face, side)) {
        piece_of[face.cell].into_iter().for_each(|piece| conduits[piece].has_outlet = true);
    }

    let open = domain.open_faces().filter(|&face| !mesh.beyond(face).is_some_and(|cell| domain.has(cell)));
    let exits: Vec<Face> = domain.top_faces().chain(open).collect();
    let drains: Vec<usize> = (0..model.drains.len()).filter(|&index| domain.configuration.drains[index]).collect();
    for &index in &drains {
        let zone = model.drains[index].grid.zone();
        let meets = |other: Bounds| {
            other.max[0] > zone.min[0] + tolerance
                && other.min[0] < zone.max[0] - tolerance
                && other.max[1] >= zone.min[1] - tolerance
                && other.min[1] <= zone.max[1] + tolerance
        };
        let pumped = model.configurations().any(|configuration| configuration.vacuum[index] > 0.0);
        let has_outlet = pumped || exits.iter().any(|&face| meets(Bounds::of(mesh.face_ends(face))));
        let touches = |piece: &usize| pieces[*piece].iter().any(|&cell| meets(Bounds::of(mesh.corners(cell))));
        let (joined, own): (Vec<usize>, _) = ((0..pieces.len()).filter(touches).collect(), conduits.len());
        joined.iter().for_each(|&piece| conduits[piece].joined.push(own));
        conduits.push(Conduit { has_outlet, joined });
    }
    while let Some(next) = conduits
        .iter()
        .position(|conduit| !conduit.has_outlet && conduit.joined.iter().any(|&other| conduits[other].has_outlet))
    {
        conduits[next].has_outlet = true;
    }

    let wets =
        |cell: usize| (0..3).filter_map(|side| mesh.beyond(Face { cell, side })).any(|at| domain.is_undrained(at));
    for (cells, _) in pieces.iter().zip(&conduits).filter(|(_, conduit)| !conduit.has_outlet) {
        let Some(&cell) = cells.iter().find(|&&cell| wets(cell)) else { continue };
        let region = &model.section.regions[mesh.regions[cell]];
        let mut columns = model.columns.iter().zip(&domain.configuration.columns);
        let (name, place) = columns
            .find(|(columns, present)| **present && columns.wall_holds(mesh.centre(cell)))
            .map_or((&region.name, &region.place), |(columns, _)| (&columns.name, &columns.place));
        log.warn(place, message!("drained-soil-without-outlet", name));
    }
    for (&index, _) in drains.iter().zip(&conduits[pieces.len()..]).filter(|(_, conduit)| !conduit.has_outlet) {
        let drains = &model.drains[index];
        log.warn(&drains.place, message!("drains-without-outlet", name = drains.name));
    }
}
