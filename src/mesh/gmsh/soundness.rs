//! Faults that show only when the cells are put together.

use super::Fault;
use crate::base::geometry::{self, Point};
use crate::mesh::{Face, Mesh};

/// `tags` are the file's numbers of the cells.
pub fn check(mesh: &Mesh, tags: &[u64]) -> Result<(), Fault> {
    for (cell, edges) in mesh.cell_edges.iter().enumerate() {
        if (0..3).any(|side| !mesh.edges[edges[side]].faces.contains(&Some(Face { cell, side }))) {
            let [x, y] = mesh.centre(cell);
            let message =
                format!("the mesh is tangled: element {} near ({x:.3}, {y:.3}) lies over a neighbour", tags[cell]);
            return Err(Fault::new(
                message,
                "see that no surface is drawn twice and no node was moved, and mesh it again",
            ));
        }
    }
    match covered_outline(mesh) {
        Some([x, y]) => Err(Fault::new(
            format!("two bodies touch or overlap near ({x:.3}, {y:.3}) without sharing their nodes"),
            "in the .geo, let both surfaces use the same curves, or add `Coherence;` or `BooleanFragments`",
        )),
        None => Ok(()),
    }
}

/// A point just outside the outline that lies in the mesh all the same, by the outline's winding number.
fn covered_outline(mesh: &Mesh) -> Option<Point> {
    let outline: Vec<[Point; 2]> =
        mesh.faces().filter(|(_, beyond)| beyond.is_none()).map(|(face, _)| mesh.face_ends(face)).collect();
    // Every edge is probed unless the outline has tens of thousands.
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
