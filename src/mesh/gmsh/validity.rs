//! Errors that show only when the cells are put together.

use crate::base::geometry::{self, Point};
use crate::base::message::Message;
use crate::mesh::{Face, Mesh};

/// Checks that no cells overlap, and that touching bodies share nodes. `tags` are the cells' numbers in the file.
pub fn check(mesh: &Mesh, tags: &[u64]) -> Result<(), Message> {
    for (cell, edges) in mesh.cell_edges.iter().enumerate() {
        if (0..3).any(|side| !mesh.edges[edges[side]].faces.contains(&Some(Face { cell, side }))) {
            let [x, y] = mesh.centre(cell);
            return Err(message!(
                "msh-elements-overlap",
                element = message!("msh-element", tag = tags[cell], x = format!("{x:.3}"), y = format!("{y:.3}"))
            ));
        }
    }
    match covered_outline(mesh) {
        Some([x, y]) => Err(message!("msh-bodies-not-joined", x = format!("{x:.3}"), y = format!("{y:.3}"))),
        None => Ok(()),
    }
}

/// Finds a point that is just outside the outline and yet inside the mesh, by the outline's winding number.
fn covered_outline(mesh: &Mesh) -> Option<Point> {
    let outline: Vec<[Point; 2]> =
        mesh.faces().filter(|(_, beyond)| beyond.is_none()).map(|(face, _)| mesh.face_ends(face)).collect();
    // Every edge is probed, unless the outline has tens of thousands of edges.
    let stride = 1 + outline.len() * outline.len() / 1_000_000_000;
    let outside = |&[a, b]: &[Point; 2]| {
        let [x, y] = geometry::between(a, b, 0.47);
        [x + 1e-4 * (b[1] - a[1]), y - 1e-4 * (b[0] - a[0])]
    };
    let mut probes: Vec<(Point, i32)> = outline.iter().step_by(stride).map(|edge| (outside(edge), 0)).collect();
    probes.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    for &[a, b] in &outline {
        let [from, to] = [a[0].min(b[0]), a[0].max(b[0])].map(|x| probes.partition_point(|probe| probe.0[0] < x));
        for (at, winding) in &mut probes[from..to] {
            if geometry::height_at([a, b], at[0]).is_some_and(|y| y > at[1]) {
                *winding += if b[0] < a[0] { 1 } else { -1 };
            }
        }
    }
    probes.into_iter().find(|probe| probe.1 > 0).map(|probe| probe.0)
}
