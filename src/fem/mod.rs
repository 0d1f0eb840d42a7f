//! Finite elements for Biot consolidation: shape functions, unknowns, cell equations and their assembly.

mod assembly;
mod bars;
mod body;
mod forces;
mod kernel;
mod open_edges;
mod quadrature;
mod space;
#[cfg(test)]
mod tests;
mod trial;

pub use assembly::Assembly;
pub use bars::Bar;
pub use body::{Body, Medium, Phases, PointState, Sink, State, Step};
pub use forces::{Patch, Weight, add_pore_pressure, add_pressure, add_weight};
pub use open_edges::{LoadChange, OpenEdges};
pub use space::{Sample, Space};
