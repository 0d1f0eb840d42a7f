//! The steady heads at the nodes of a space, and the forces that they put on its faces.

use std::collections::BTreeSet;

use crate::analysis::domain::ActiveDomain;
use crate::analysis::domain::heads::{Groundwater, INWARDS, just_outside};
use crate::base::geometry;

use crate::base::lagrange::side_nodes;
use crate::fem::{Space, add_water_pressure};
use crate::mesh::Face;
use crate::model::DRY;

/// Two heads that differ by less than this, in m, count as equal.
const SAME_HEAD: f64 = 1e-4;

/// A face on which the pressure of the water jumps.
struct Jump {
    face: Face,
    /// The active cell beyond it, with the heads in that cell.
    beyond: Option<(usize, Vec<f64>)>,
    /// The heads in its own cell, and the level of standing water. Like all heads here, they are at the face's nodes.
    inside: Vec<f64>,
    standing: Vec<f64>,
}

pub struct WaterLoads {
    per_cell: usize,
    heads: Vec<f64>,
    jumps: Vec<Jump>,
    gamma: f64,
}

impl WaterLoads {
    pub fn new(space: &Space, domain: &ActiveDomain<'_>, water: Groundwater<'_>) -> Self {
        let (mesh, per_cell) = (&space.mesh, space.u.per_cell);
        let mut heads = vec![water.level(0.0); per_cell * space.cell_count()];
        for (cell, _) in domain.cells().filter(|_| !water.still) {
            let own = &mut heads[cell * per_cell..][..per_cell];
            for (head, &node) in own.iter_mut().zip(space.u.of(cell)) {
                *head = water
                    .head(mesh.regions[cell], geometry::between(space.positions[node], mesh.centre(cell), INWARDS));
            }
            // A cell that is partly without any head counts as dry.
            if own.iter().any(|head| !head.is_finite()) {
                own.fill(DRY);
            }
        }
        let mut loads = Self { per_cell, heads, jumps: Vec::new(), gamma: domain.model.water.gamma };
        if !water.still {
            loads.find_jumps(space, domain, water);
        }
        loads
    }

    /// The heads at the nodes of a cell.
    pub fn heads(&self, cell: usize) -> &[f64] {
        &self.heads[cell * self.per_cell..][..self.per_cell]
    }

    fn find_jumps(&mut self, space: &Space, domain: &ActiveDomain<'_>, water: Groundwater<'_>) {
        let mesh = &space.mesh;
        let mut skipped: BTreeSet<Face> = domain.supported_faces().collect();
        // Seepage gives an open face the pressure of the water outside it.
        if domain.model.water.seepage {
            let open = domain.seepage_faces().into_iter().filter(|(_, own)| own.is_none()).map(|(face, _)| face);
            skipped.extend(open.filter(|&face| !mesh.beyond(face).is_some_and(|cell| domain.has(cell))));
        }
        for edge in &mesh.edges {
            let mut active = edge.faces.into_iter().flatten().filter(|face| domain.has(face.cell));
            let Some(face) = active.next().filter(|face| !skipped.contains(face)) else { continue };
            let on = |face: Face| {
                side_nodes(space.u.order, face.side).map(|local| self.heads(face.cell)[local]).collect::<Vec<_>>()
            };
            let beyond = active.next().map(|other| (other.cell, on(other).into_iter().rev().collect::<Vec<_>>()));
            let level = |node: usize| water.level(just_outside(mesh, face, space.positions[node]));
            let (inside, standing) = (on(face), space.u.on(face).map(level).collect::<Vec<_>>());
            let between_regions =
                beyond.as_ref().is_none_or(|(cell, _)| mesh.regions[*cell] != mesh.regions[face.cell]);
            if beyond.as_ref().is_some_and(|(_, heads)| !same(heads, &inside))
                || (between_regions && !same(&inside, &standing))
            {
                self.jumps.push(Jump { face, beyond, inside, standing });
            }
        }
    }

    /// Adds the forces of the jumps in pressure. A cell whose weight has a `factor` below 1 is still partly replaced by
    /// standing water, or by air.
    pub fn add_jumps(&self, space: &Space, moved: Option<&[f64]>, factor: impl Fn(usize) -> f64, forces: &mut [f64]) {
        for Jump { face, beyond, inside, standing } in &self.jumps {
            let (own, other) = (factor(face.cell), beyond.as_ref().map_or(0.0, |(cell, _)| factor(*cell)));
            let outer = beyond.as_ref().map_or(standing, |(_, heads)| heads);
            if own == other && same(inside, outer) {
                continue;
            }
            for (heads, share) in [(inside, -own), (outer, other), (standing, own - other)] {
                if share != 0.0 {
                    add_water_pressure(space, moved, *face, heads, share * self.gamma, forces);
                }
            }
        }
    }
}

fn same(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b || (a - b).abs() < SAME_HEAD)
}
