//! The edges of the mesh on which the geogrids lie.

use super::ActiveDomain;
use crate::base::diagnostic::Log;
use crate::base::geometry;
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::fem::{Bar, Body, Space, State};
use crate::mesh::Mesh;
use crate::model::Geogrid;

fn edges<'a>(mesh: &'a Mesh, geogrid: &'a Geogrid) -> impl Iterator<Item = &'a crate::mesh::Edge> {
    let near = |at: &geometry::Point| geometry::distance_to_segment(*at, geogrid.ends) <= 3.0 * mesh.bounds.tolerance();
    mesh.edges.iter().filter(move |edge| mesh.segment(edge).iter().all(near))
}

/// Returns the bar elements that have active soil beside them, and the number of stress points in all geogrids.
pub fn bars(space: &Space, domain: &ActiveDomain<'_>) -> (Vec<Bar>, usize) {
    let (mut bars, mut count) = (Vec::new(), 0);
    for (index, geogrid) in domain.model.geogrids.iter().enumerate() {
        for edge in edges(&space.mesh, geogrid) {
            if let Some(face) = edge
                .faces
                .into_iter()
                .flatten()
                .find(|face| domain.configuration.geogrids[index] && domain.has(face.cell))
            {
                bars.extend(Bar::on(space, face, count, index, [geogrid.stiffness, geogrid.strength]));
            }
            count += Bar::per_edge(space);
        }
    }

    (bars, count)
}

/// The largest tension in a geogrid.
pub fn force(body: &Body, state: &State, geogrid: usize) -> f64 {
    let own = body.bars.iter().filter(|bar| bar.geogrid == geogrid);
    own.flat_map(|bar| state.stretches[bar.index].map(|stretch| bar.tension(stretch))).fold(0.0, f64::max)
}

/// Reports active geogrids that do not lie in the soil. `when` names the stage in the messages.
pub fn check(domain: &ActiveDomain<'_>, when: &Message, log: &Log<'_>) {
    for (geogrid, _) in
        domain.model.geogrids.iter().zip(&domain.configuration.geogrids).filter(|(_, present)| **present)
    {
        let in_soil = edges(domain.mesh, geogrid).filter(|edge| edge.views().any(|(face, _)| domain.has(face.cell)));
        let length: f64 = in_soil.map(|edge| domain.mesh.segment(edge)).map(|[a, b]| geometry::distance(a, b)).sum();
        let (name, whole) = (&geogrid.name, geometry::distance(geogrid.ends[0], geogrid.ends[1]));
        if length == 0.0 {
            log.error(&geogrid.place, message!("geogrid-outside-soil", name, when));
        } else if length < 0.98 * whole {
            log.warn(
                &geogrid.place,
                message!("geogrid-partly-outside-soil", name, length = fixed(length, 2), whole = fixed(whole, 2)),
            );
        }
    }
}
