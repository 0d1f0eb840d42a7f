//! Vertical drains and drained columns in the steady flow.
//!
//! The water in a drain stands at the head of its outlet, so drains change the steady heads wherever those vary with
//! depth. The drains are gathered into bundles across the section. Each bundle trades water with the soil round it at
//! Hansbo's rate, which is 2π kh / μ for each metre of drain and each metre of head.

use std::f64::consts::{PI, TAU};

use super::PorousGround;
use super::soil_network::SoilNetwork;
use crate::analysis::domain::ActiveDomain;
use crate::analysis::domain::heads::{HeadField, interpolate_head};
use crate::analysis::treatment::UnitCell;
use crate::base::geometry::{self, Bounds, Point, mix};
use crate::mesh::VerticalProfile;
use crate::model::{DRY, Drainage, Grid};
use crate::solver::Link;

/// A drain that ends within this distance of a layer, in m, touches it.
const TOUCHING: f64 = 0.01;

/// A drain without well resistance conducts this many times as much as all its contacts with the soil.
const IDEAL_CONDUCTANCE: f64 = 1e3;

/// A contact conducts at most this many times as much as the whole length of its drains. A better one would change
/// nothing in the drains, but would short-circuit the corners of its cell.
const MOST_CONTACT: f64 = 100.0;

/// The part of a bundle of drains that lies in one cell.
struct Contact {
    cell: usize,
    /// Its middle before the ground has moved, and the weights of the cell's corners there.
    at: Point,
    shares: [f64; 3],
    /// Its top and its middle as they now lie.
    levels: [f64; 2],
    conductance: f64,
}

struct Bundle<'a> {
    unit: UnitCell<'a>,
    /// The number of drains in it.
    count: f64,
    /// The contacts from the top down.
    contacts: Vec<Contact>,
    /// Whether no soil lies on the heads of the drains.
    bare: bool,
}

fn bundles<'a>(ground: &PorousGround<'a>) -> Vec<Bundle<'a>> {
    let (domain, mesh, mut bundles) = (&ground.domain, ground.domain.mesh, Vec::new());
    let active = || UnitCell::all(domain.model).filter(|unit| unit.is_in(domain.configuration));
    for (unit, drains) in active().filter_map(|unit| Some((unit, &domain.model.drains[unit.drains?]))) {
        let (grid, [left, right]) = (unit.grid, unit.grid.x);
        let number = (2.0 * (right - left) / grid.spacing).ceil().clamp(8.0, 80.0);
        let cells: Vec<(usize, Bounds)> =
            domain.cells().map(|(cell, _)| (cell, Bounds::of(mesh.corners(cell)))).collect();
        for x in (0..number as u32).map(|i| mix(left, right, (f64::from(i) + 0.5) / number)) {
            let (count, head) = ((right - left) / number * ground.breadth(x) / grid.cell_area(), grid.head(x));
            let (mut contacts, mut bare) = (Vec::new(), true);
            for &(cell, _) in cells.iter().filter(|(_, bounds)| (bounds.min[0]..=bounds.max[0]).contains(&x)) {
                let corners = mesh.corners(cell);
                let heights =
                    Bounds::of(geometry::sides(&corners).filter_map(|side| Some([x, geometry::height_at(side, x)?])));
                let (top, bottom) = (heights.max[1].min(head + TOUCHING), heights.min[1].max(grid.tip(x) - TOUCHING));
                if top <= bottom {
                    continue;
                }
                bare &= top < head + 0.5 * TOUCHING;
                let shares = |y: f64| {
                    let area = |i: usize| geometry::signed_area(&[[x, y], corners[(i + 1) % 3], corners[(i + 2) % 3]]);
                    [0, 1, 2].map(|i| (area(i) / geometry::signed_area(&corners)).max(0.0))
                };
                let level = |y: f64| {
                    shares(y)
                        .iter()
                        .zip(mesh.cells[cell])
                        .map(|(share, vertex)| share * ground.positions[vertex][1])
                        .sum()
                };
                // The end of a drain that only touches drained soil takes water like a disc, at 2 k d.
                let least = if domain.is_undrained(cell) { 0.0 } else { drains.diameter * unit.mu / PI };
                let conductance = count * TAU * ground.permeabilities[cell][0] * (top - bottom).max(least) / unit.mu;
                let conductance = conductance.min(MOST_CONTACT * count * unit.discharge_capacity / grid.depth);
                let middle = 0.5 * (top + bottom);
                contacts.push(Contact {
                    cell,
                    at: [x, middle],
                    shares: shares(middle),
                    levels: [top, middle].map(level),
                    conductance,
                });
            }
            contacts.sort_by(|a, b| b.at[1].total_cmp(&a.at[1]));
            bundles.push(Bundle { unit, count, contacts, bare });
        }
    }
    bundles
}

impl SoilNetwork {
    /// Links a `node` of a bundle to the corners of the cell that it touches.
    fn join(&mut self, node: usize, contact: &Contact) {
        for (corner, &other) in self.nodes[contact.cell].iter().flatten().enumerate() {
            self.network.links.push(Link {
                ends: [node, other],
                conductance: contact.conductance * contact.shares[corner],
                sill: self.network.levels[node].min(self.network.levels[other]),
            });
        }
    }
}

/// Adds the drains to a network of seepage, as pipes whose heads are unknown.
pub fn add_conduits(ground: &PorousGround<'_>, soil: &mut SoilNetwork, given: &HeadField) {
    for Bundle { unit, count, contacts, bare } in bundles(ground) {
        let ideal = IDEAL_CONDUCTANCE * contacts.iter().map(|contact| contact.conductance).sum::<f64>();
        // The last node, with the resistance of one drain below it to the end of its contact.
        let mut above = contacts.first().filter(|_| bare).map(|first| {
            let node = soil.network.add_node(first.levels[0], None);
            soil.open(node, Some(given.level(first.at[0])));
            (node, 0.0)
        });
        for contact in &contacts {
            let node = soil.network.add_node(contact.levels[1], None);
            soil.join(node, contact);
            // In an aquifer that carries far more than the drain, water enters at the nearest point.
            let bypassed =
                ground.permeabilities[contact.cell][1] * unit.grid.cell_area() > 10.0 * unit.discharge_capacity;
            let half =
                if bypassed { 0.0 } else { (contact.levels[0] - contact.levels[1]).abs() / unit.discharge_capacity };
            if let Some((other, resistance)) = above.replace((node, half)) {
                let (conductance, sill) =
                    ((count / (resistance + half)).min(ideal), contact.levels[1].min(soil.network.levels[other]));
                soil.network.links.push(Link { ends: [node, other], conductance, sill });
            }
        }
    }
}

/// The heads within drains and columns, where the model gives the heads of the soil.
pub struct DrainHeads<'a> {
    given: &'a HeadField,
    /// The regions of drained soil on any vertical.
    aquifers: VerticalProfile,
}

impl<'a> DrainHeads<'a> {
    pub fn new(domain: &ActiveDomain<'_>, given: &'a HeadField) -> Self {
        let drained = |region: &usize| {
            domain.model.materials[domain.configuration.materials[*region]].drainage == Drainage::Drained
        };
        let aquifer =
            |cell: usize| Some(domain.mesh.regions[cell]).filter(|region| domain.has(cell) && drained(region));
        Self { given, aquifers: VerticalProfile::new(domain.mesh, aquifer) }
    }

    /// The head at which water leaves the top of a drain at `x`.
    pub fn at_top(&self, grid: &Grid, x: f64) -> f64 {
        let top = grid.head(x);
        let blanket = self
            .aquifers
            .intervals(x)
            .into_iter()
            .find(|soil| (soil.bottom - TOUCHING..soil.top + TOUCHING).contains(&top));
        let head = blanket.map_or(self.given.level(x), |soil| self.given.head(soil.kind, [x, top]));
        if head == DRY { top } else { head }
    }

    /// The region, the top and the head of the first drained layer that a drain reaches below a point.
    pub fn aquifer_below(&self, grid: &Grid, [x, y]: Point) -> Option<(usize, f64, f64)> {
        let reached = |top: f64| (grid.tip(x) - TOUCHING..=y + 1e-9).contains(&top);
        let soil = self
            .aquifers
            .intervals(x)
            .into_iter()
            .find(|soil| reached(soil.top) && soil.top < grid.head(x) - TOUCHING)?;
        Some((soil.kind, soil.top, self.given.head(soil.kind, [x, soil.top])))
    }

    /// The head in a drain at a point. Between two outlets it varies linearly, but an `ideal` drain has no resistance
    /// to hold it above the head at its top.
    fn head(&self, grid: &Grid, ideal: bool, [x, y]: Point) -> f64 {
        let (top, at_top) = (grid.head(x), self.at_top(grid, x));
        let seam = self.aquifers.intervals(x).into_iter().rfind(|soil| (y - 1e-9..top).contains(&soil.bottom));
        let (level, upper) =
            seam.map_or((top, at_top), |soil| (soil.bottom, self.given.head(soil.kind, [x, soil.bottom])));
        let head = self
            .aquifer_below(grid, [x, y])
            .map_or(upper, |(_, bottom, lower)| interpolate_head([level, bottom], [upper, lower], y));
        if ideal { head.min(at_top) } else { head }
    }

    /// How far the pressure in a drain lies above that which the model gives to a region, as a head.
    fn change(&self, grid: &Grid, ideal: bool, region: usize, at: Point) -> f64 {
        self.head(grid, ideal, at).max(at[1]) - self.given.head(region, at).max(at[1])
    }
}

impl PorousGround<'_> {
    /// The network for the change that drains and drained columns make to the `given` heads of undrained soil. That
    /// change is zero on every open face, and above the water table.
    pub(super) fn drained_network(&self, given: &HeadField) -> SoilNetwork {
        let (domain, model, mesh) = (&self.domain, self.domain.model, self.domain.mesh);
        let (heads, natural) = (DrainHeads::new(domain, given), |cell: usize| {
            &model.materials[domain.configuration.materials[mesh.regions[cell]]]
        });
        let wall = |cell: usize| {
            let drains = natural(cell).is_undrained() && domain.is_porous(cell) && !domain.is_undrained(cell);
            model.columns.iter().find(|columns| drains && columns.wall_holds(mesh.centre(cell)))
        };
        let mut soil = SoilNetwork::new(
            self,
            |cell| domain.is_undrained(cell) || wall(cell).is_some(),
            |cell| domain.is_undrained(cell),
            false,
        );
        for face in domain.open_faces() {
            soil.on(mesh, face).into_iter().for_each(|(node, _)| soil.network.fixed[node] = Some(0.0));
        }
        for (cell, nodes) in soil.nodes.iter().enumerate() {
            for (&node, at) in nodes.iter().flatten().zip(mesh.corners(cell)) {
                if let Some(columns) = wall(cell) {
                    soil.network.fixed[node] = Some(heads.change(&columns.grid, false, mesh.regions[cell], at));
                } else if given.head(mesh.regions[cell], at) < at[1] {
                    soil.network.fixed[node].get_or_insert(0.0);
                }
            }
        }
        for Bundle { unit, contacts, .. } in bundles(self) {
            for contact in contacts.iter().filter(|contact| domain.is_undrained(contact.cell)) {
                let change = heads.change(
                    unit.grid,
                    unit.discharge_capacity.is_infinite(),
                    mesh.regions[contact.cell],
                    contact.at,
                );
                let node = soil.network.add_node(f64::NEG_INFINITY, Some(change));
                soil.join(node, contact);
            }
        }
        soil
    }
}
