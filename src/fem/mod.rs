//! Finite elements for Biot consolidation: shape functions, unknowns, cell equations and their assembly.

mod assembly;
mod dof_map;
mod element;
mod forces;
mod open_edges;
mod properties;
mod quadrature;
mod space;
mod stress_point;
#[cfg(test)]
mod tests;

pub use assembly::Assembly;
pub use dof_map::{Constraints, DofMap};
pub use element::geogrid::Bar;
pub use forces::{Patch, Weight, add_pore_pressure, add_pressure, add_weight};
pub use open_edges::{LoadChange, OpenEdges};
pub use properties::{Body, CellKind, PointProperties, PointState, Sink, State, Step};
pub use space::{QuadraturePoint, Space};
