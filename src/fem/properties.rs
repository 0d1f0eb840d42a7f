//! The soil that is present, its state, and what acts on it during one step.

use super::element::geogrid::Bar;
use super::open_edges::Outflow;
use crate::base::lagrange::MOST_NODES;
use crate::soil::{Law, SoilState};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Absent,
    /// Drained or non-porous: it holds no excess pressure.
    Solid,
    SolidAndWater,
}

/// The properties at one stress point.
#[derive(Clone, Copy, Debug)]
pub struct PointProperties {
    pub law: Law,
    /// k / γw along x and y, before any compression.
    pub conductivity: [f64; 2],
    /// How fast ln k falls with volumetric strain.
    pub k_decay: f64,
    /// In Soft Soil that keeps its cv, the virgin modulus that goes with `conductivity`. k falls as that grows.
    pub first_modulus: Option<f64>,
    /// Porosity over the bulk modulus of water.
    pub storage: f64,
}

impl PointProperties {
    /// k / k0 after a volumetric strain, and the slope of its logarithm to that.
    #[inline(always)]
    pub fn k_ratio(&self, compression: f64, state: &SoilState, large_strain: bool) -> (f64, f64) {
        if let Some(first) = self.first_modulus {
            return (first / self.law.loading_modulus(state), -self.law.stiffening(state));
        }
        let volume = if large_strain { (-compression).exp() } else { 1.0 };
        let compression = if large_strain { 1.0 - volume } else { compression };
        // A wild iterate must not overflow; no real void ratio takes k through thirteen decades.
        const LEAST: f64 = -30.0;
        // No soil swells by two decades of k. A point that opens so far has cracked, and must not swamp the flow equations.
        const MOST: f64 = 2.0 * std::f64::consts::LN_10;
        match -self.k_decay * compression {
            0.0 => (1.0, -self.k_decay),
            exponent @ LEAST..MOST => (exponent.exp(), -self.k_decay * volume),
            exponent => (exponent.clamp(LEAST, MOST).exp(), 0.0),
        }
    }
}

/// A share of a cell from which drains draw water, at (p − the drain's pressure) / resistance.
#[derive(Clone, Copy, Debug)]
pub struct Sink {
    /// The pressure shape functions here.
    pub shape: [f64; MOST_NODES],
    /// The cell's stress point whose permeability applies.
    pub point: usize,
    pub drains: usize,
    /// The resistance of the soil before any compression, and that of the drain itself.
    pub soil_resistance: f64,
    pub well_resistance: f64,
}

impl Sink {
    /// The flow per unit of pressure, and the share of the resistance that is the soil's.
    #[inline(always)]
    pub fn conductance(&self, k_ratio: f64) -> (f64, f64) {
        let soil = self.soil_resistance / k_ratio;
        let conductance = 1.0 / (soil + self.well_resistance);
        (conductance, soil * conductance)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// For each cell.
    pub kinds: Vec<CellKind>,
    pub sinks: Vec<Vec<Sink>>,
    /// For each stress point.
    pub properties: Vec<PointProperties>,
    /// In the order of their cells.
    pub bars: Vec<Bar>,
    /// The equations are taken on the displaced mesh, and strains are logarithmic.
    pub large_strain: bool,
    /// The cells that stay in small strain even so, where the list reaches.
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

#[derive(Clone, Copy, Debug, Default)]
pub struct PointState {
    pub soil: SoilState,
    /// The volumetric strain since the soil was placed.
    pub compression: f64,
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
    pub fn pressures(&self, space: &super::space::Space) -> Vec<f64> {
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
