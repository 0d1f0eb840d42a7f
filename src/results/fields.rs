//! The fields over the soil that is present at one moment.

use serde::Serialize;

use crate::base::geometry::Point;
/// Stress and strain are xx, yy, zz and xy, positive in compression.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct NodeValues {
    pub position: Point,
    pub displacement: Point,
    /// The displacement that keeps the mesh whole: a lift rides on the ground as that lay when it was placed.
    pub deformation: Point,
    /// How the ground would fail, scaled to a largest component of one.
    pub mechanism: Point,
    pub geogrid_force: f64,
    pub excess_pressure: f64,
    pub pore_pressure: f64,
    pub stress: [f64; 4],
    pub strain: [f64; 4],
    pub preconsolidation: f64,
}

/// The soil that is present at one moment.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Fields {
    pub nodes: Vec<NodeValues>,
    pub nodes_per_cell: usize,
    pub connectivity: Vec<usize>,
    pub materials: Vec<usize>,
    pub regions: Vec<usize>,
    pub plastic_states: Vec<u8>,
    /// The shear strain of the mechanism.
    pub slips: Vec<f64>,
}
