//! Finite elements for Biot consolidation: the unknowns, the element equations and their assembly.
//!
//! A [`Body`] is the set of active elements, a [`State`] is their condition at one moment, and a [`Step`] is what acts
//! on them next. An [`Assembly`] computes the residual and the tangent matrix of a step, and a [`LinearSystem`] solves
//! with that matrix.

mod assembly;
mod dof_map;
mod element;
mod forces;
mod linear_system;
mod open_edges;
mod properties;
mod quadrature;
mod space;
mod stress_point;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use open_edges::Outflow;

pub use assembly::Assembly;
pub use dof_map::{Constraints, DofMap};
pub use element::geogrid::Bar;
pub use forces::{Patch, Weight, add_pore_pressure, add_pressure, add_water_pressure, add_weight};
pub use linear_system::LinearSystem;
pub use open_edges::{LoadChange, OpenEdges};
pub use properties::{CellKind, PointProperties, PointState, Sink};
pub use space::{Field, QuadraturePoint, Space};
pub use stress_point::Damping;

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// The kind of each cell.
    pub kinds: Vec<CellKind>,
    /// The sinks through which drains take water from each cell.
    pub sinks: Vec<Vec<Sink>>,
    /// The properties at each stress point.
    pub properties: Arc<Vec<PointProperties>>,
    /// The geogrids, as one bar for each of their integration points.
    pub bars: Vec<Bar>,
    /// Whether the equations are written on the displaced mesh (updated mesh), with logarithmic strains.
    pub large_strain: bool,
    /// Whether each cell stays in small strain during a large-strain analysis. It is empty in a small-strain analysis.
    pub small_strain_cells: Vec<bool>,
}

impl Body {
    /// Whether a cell is active.
    pub fn has(&self, cell: usize) -> bool {
        self.kinds[cell] != CellKind::Absent
    }

    /// Whether the equations are linear, so that the path of the load does not matter.
    pub fn is_linear(&self) -> bool {
        self.bars.is_empty()
            && !self.large_strain
            && self.properties.iter().all(|properties| properties.law.is_linear() && properties.k_decay == 0.0)
    }

    /// Whether the tangent matrix is symmetric in every state. A permeability that changes with strain would spoil that.
    pub fn is_symmetric(&self) -> bool {
        self.properties.iter().all(|properties| properties.law.is_symmetric() && properties.k_decay == 0.0)
    }

    /// Whether a cell is computed in large strain, on the updated mesh.
    pub fn is_updated(&self, cell: usize) -> bool {
        self.large_strain && self.small_strain_cells.get(cell) != Some(&true)
    }

    /// Whether a cell has excess pore pressure as an unknown.
    pub fn is_wet(&self, cell: usize) -> bool {
        self.kinds[cell] == CellKind::SolidAndWater
    }
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// All displacements, then all excess pressures.
    pub x: Vec<f64>,
    /// A copy of the state shares these until one of them changes.
    pub points: Arc<Vec<PointState>>,
    /// The elastic axial and hoop strain at each point of each geogrid. It is negative where the geogrid is slack.
    pub stretches: Vec<[f64; 2]>,
    /// The pressure nodes on open edges while time passes, each with the pressure on the edge. The unknown of such a
    /// node is the mean pressure of the soil round it.
    pub edge_pressures: Vec<(usize, f64)>,
}

impl State {
    /// The stress points of a shared state, which is first copied if it must be.
    pub fn points_mut(self: &mut Arc<Self>) -> &mut [PointState] {
        Arc::make_mut(&mut Arc::make_mut(self).points).as_mut_slice()
    }

    /// The excess pressure at each pressure node, as the results show it.
    pub fn pressures(&self, space: &Space) -> Vec<f64> {
        let mut pressures = self.x[space.first_pressure()..].to_vec();
        self.edge_pressures.iter().for_each(|&(node, pressure)| pressures[node] = pressure);
        pressures
    }
}

/// One step from a known state. Its equations, for the free unknowns, are
///
/// ```text
/// internal force = external force
/// storage + flow_time · outflow = storage carried over from earlier steps
/// ```
pub struct Step<'a> {
    pub from: &'a State,
    /// The step's length, times the weight that the time scheme gives to its end.
    pub flow_time: f64,
    /// The time since the drainage conditions last changed. It is `None` in an undrained step.
    pub drained_for: Option<f64>,
    /// The pressure in each set of drains.
    pub drain_pressures: &'a [f64],
    /// The external forces, followed by the storage that the time scheme carries over from earlier steps.
    pub applied: &'a [f64],
    /// The flows through the open edges, sorted by cell.
    pub outflows: &'a [Outflow],
    /// The time over which the soil creeps.
    pub days: f64,
    pub follower: Option<&'a Follower<'a>>,
}

/// Adds the follower loads, which move with the ground, to its second argument. Its first argument is the
/// displacements.
pub type Follower<'a> = dyn Fn(&[f64], &mut [f64]) + Sync + 'a;

impl<'a> Step<'a> {
    /// A step in which no time passes and nothing drains.
    pub fn instant(from: &'a State, drain_pressures: &'a [f64], applied: &'a [f64]) -> Self {
        Self {
            from,
            flow_time: 0.0,
            drained_for: None,
            drain_pressures,
            applied,
            outflows: &[],
            days: 0.0,
            follower: None,
        }
    }
}
