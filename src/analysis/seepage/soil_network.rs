//! The soil as a flow network, with a node at each vertex and a link along each edge.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::PorousGround;
use crate::base::geometry::{self, Point};
use crate::mesh::{Face, Mesh};
use crate::solver::{FlowNetwork, Link};

pub struct SoilNetwork {
    pub network: FlowNetwork,
    /// The nodes at the corners of each cell that takes part. A vertex has one for each side of a closed line.
    pub nodes: Vec<Option<[usize; 3]>>,
}

impl PorousGround<'_> {
    /// The out-of-plane width at `x`.
    pub(super) fn breadth(&self, x: f64) -> f64 {
        if self.domain.model.axisymmetric { TAU * x } else { 1.0 }
    }

    /// Where the corners of a cell now lie. A tiny cell at a toe may have been crushed, and then keeps its first shape.
    fn shape(&self, cell: usize) -> [Point; 3] {
        let mesh = self.domain.mesh;
        let (at_rest, moved) = (mesh.corners(cell), mesh.cells[cell].map(|vertex| self.positions[vertex]));
        if geometry::signed_area(&moved) > 0.1 * geometry::signed_area(&at_rest) { moved } else { at_rest }
    }

    /// The conductance of each side of a cell, as linear finite elements give it.
    fn conductances(&self, cell: usize) -> [f64; 3] {
        let (corners, [kx, ky]) = (self.shape(cell), self.permeabilities[cell]);
        let scale = self.breadth(geometry::centroid(corners)[0]) / (4.0 * geometry::signed_area(&corners));
        [0, 1, 2].map(|side| {
            let [a, b] = [side, side + 1].map(|corner| geometry::sub(corners[corner % 3], corners[(side + 2) % 3]));
            scale * (kx * a[1] * b[1] + ky * a[0] * b[0])
        })
    }

    /// The mean Darcy flux in a cell that has these `heads` at its corners, from the flows along its sides.
    pub(super) fn flux(&self, cell: usize, heads: [f64; 3]) -> Point {
        let (corners, levels) =
            (self.shape(cell), self.domain.mesh.cells[cell].map(|vertex| self.positions[vertex][1]));
        let volume = geometry::signed_area(&corners) * self.breadth(geometry::centroid(corners)[0]);
        self.conductances(cell).into_iter().enumerate().fold([0.0; 2], |sum, (from, conductance)| {
            let (to, sill) = ((from + 1) % 3, levels[from].min(levels[(from + 1) % 3]));
            let flow = conductance * (heads[from].max(sill) - heads[to].max(sill));
            [0, 1].map(|axis| sum[axis] + flow * (corners[to][axis] - corners[from][axis]) / volume)
        })
    }
}

impl SoilNetwork {
    /// Gives nodes to the `chosen` cells, and links to those of them that `conduct`. Without a `free_surface`, water
    /// flows through dry soil too.
    pub fn new(
        ground: &PorousGround<'_>,
        chosen: impl Fn(usize) -> bool,
        conduct: impl Fn(usize) -> bool,
        free_surface: bool,
    ) -> Self {
        let (domain, mesh) = (&ground.domain, ground.domain.mesh);
        let boundaries = domain.flow_boundaries();
        let closed =
            |face: &Face| boundaries.get(face).is_some_and(|&index| domain.model.boundaries[index].open == Some(false));
        // The corners of two cells are one node if water can cross the edge between them.
        let mut parents: Vec<usize> = (0..3 * mesh.cells.len()).collect();
        let root = |parents: &[usize], corner: usize| {
            std::iter::successors(Some(corner), |&at| Some(parents[at]).filter(|&parent| parent != at))
                .last()
                .unwrap_or(corner)
        };
        for edge in &mesh.edges {
            if let [Some(a), Some(b)] = edge.faces
                && [a, b].iter().all(|face| chosen(face.cell) && !closed(face))
            {
                for (own, other) in [(0, 1), (1, 0)] {
                    let [first, second] =
                        [(a, own), (b, other)].map(|(face, end)| root(&parents, 3 * face.cell + (face.side + end) % 3));
                    parents[first.max(second)] = first.min(second);
                }
            }
        }
        let (mut network, mut numbers) = (FlowNetwork::default(), vec![None; parents.len()]);
        let level = |corner: usize| {
            if free_surface { ground.positions[mesh.cells[corner / 3][corner % 3]][1] } else { f64::NEG_INFINITY }
        };
        let mut number = |corner: usize| {
            *numbers[root(&parents, corner)].get_or_insert_with(|| network.add_node(level(corner), None))
        };
        let nodes: Vec<_> =
            (0..mesh.cells.len()).map(|cell| chosen(cell).then(|| [0, 1, 2].map(|i| number(3 * cell + i)))).collect();
        let (mut links, mut least) = (BTreeMap::new(), f64::INFINITY);
        for (cell, own) in
            nodes.iter().enumerate().filter(|(cell, _)| conduct(*cell)).filter_map(|(cell, own)| Some((cell, (*own)?)))
        {
            for (side, conductance) in ground.conductances(cell).into_iter().enumerate() {
                let [a, b] = [own[side], own[(side + 1) % 3]];
                let sill = network.levels[a].min(network.levels[b]);
                links
                    .entry([a.min(b), a.max(b)])
                    .or_insert(Link { ends: [a, b], conductance: 0.0, sill })
                    .conductance += conductance;
            }
            let flows = ground.permeabilities[cell].into_iter().filter(|&k| k > 0.0);
            least = flows.fold(least, |least, k| least.min(k * ground.breadth(mesh.centre(cell)[0])));
        }
        (network.links, network.least_conductance) =
            (links.into_values().collect(), if least.is_finite() { least } else { 1e-9 });
        Self { network, nodes }
    }

    /// The nodes at the ends of a face, each with its vertex.
    pub fn on(&self, mesh: &Mesh, face: Face) -> Vec<(usize, usize)> {
        let ends = |nodes: [usize; 3]| {
            [face.side, (face.side + 1) % 3].map(|corner| (nodes[corner], mesh.cells[face.cell][corner]))
        };
        self.nodes[face.cell].into_iter().flat_map(ends).collect()
    }

    /// Opens a node. Under the `head` outside it has that head, and above it water may only leave.
    pub fn open(&mut self, node: usize, head: Option<f64>) {
        let y = self.network.levels[node];
        match head.filter(|&head| head >= y - 1e-9) {
            Some(head) => {
                self.network.fixed[node] = Some(self.network.fixed[node].map_or(head, |other| other.max(head)))
            }
            None => self.network.outlets.push((node, y)),
        }
    }
}
