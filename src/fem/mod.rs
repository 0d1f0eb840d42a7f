//! Finite elements for Biot consolidation: shape functions, unknowns, cell equations and their assembly.
//!
//! A [`Body`] is the elements that are present, a [`State`] is their condition at one moment, and a [`Step`] is what acts on them next.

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

use open_edges::Outflow;

pub use assembly::Assembly;
pub use dof_map::Constraints;
pub use element::geogrid::Bar;
pub use forces::{Patch, Weight, add_pore_pressure, add_pressure, add_weight};
pub use linear_system::LinearSystem;
pub use open_edges::{LoadChange, OpenEdges};
pub use properties::{CellKind, PointProperties, PointState, Sink};
pub use space::{Field, QuadraturePoint, Space};

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// For each cell.
    pub kinds: Vec<CellKind>,
    pub sinks: Vec<Vec<Sink>>,
    /// For each stress point.
    pub properties: Vec<PointProperties>,
    /// The geogrids, as one bar for each of their integration points.
    pub bars: Vec<Bar>,
    /// The equations are taken on the displaced mesh, and strains are logarithmic.
    pub large_strain: bool,
    /// The cells that stay in small strain even so. It is empty in small strain.
    pub small_strain_cells: Vec<bool>,
}

impl Body {
    pub fn has(&self, cell: usize) -> bool {
        self.kinds[cell] != CellKind::Absent
    }

    /// Whether the equations are linear, so that the path of the load does not matter.
    pub fn is_linear(&self) -> bool {
        self.bars.is_empty()
            && !self.large_strain
            && self
                .properties
                .iter()
                .all(|point_properties| point_properties.law.is_linear() && point_properties.k_decay == 0.0)
    }

    pub fn is_updated(&self, cell: usize) -> bool {
        self.large_strain && self.small_strain_cells.get(cell) != Some(&true)
    }

    pub fn is_wet(&self, cell: usize) -> bool {
        self.kinds[cell] == CellKind::SolidAndWater
    }
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// All displacements, then all excess pressures.
    pub x: Vec<f64>,
    pub points: Vec<PointState>,
    /// At each point of each geogrid, the elastic stretch along it and round the axis. Slack is negative.
    pub stretches: Vec<[f64; 2]>,
    /// The pressure nodes on open edges while time passes, each with the pressure on the edge. The unknown of such a
    /// node is the mean pressure of the soil round it.
    pub edge_pressures: Vec<(usize, f64)>,
}

impl State {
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
/// water gained + flow_time · outflow = carried
/// ```
pub struct Step<'a> {
    pub from: &'a State,
    /// The step's length, times the weight that the time scheme gives to its end.
    pub flow_time: f64,
    /// The time since drainage last changed; none while nothing drains.
    pub drained_for: Option<f64>,
    /// The pressure in each set of drains.
    pub drain_pressures: &'a [f64],
    /// External forces, then what the time scheme carries over from earlier steps.
    pub applied: &'a [f64],
    /// Through the open edges, in the order of their cells.
    pub outflows: &'a [Outflow],
    /// The time for creep.
    pub days: f64,
    pub follower: Option<&'a Follower<'a>>,
}

/// Adds the external forces that move with the displacements given first.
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
