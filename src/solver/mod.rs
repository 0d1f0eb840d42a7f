//! The sparse solve, Newton's method and step control.

mod dense;
mod lu;
mod march;
mod newton;
mod ramp;
mod scheme;
mod symbolic;
mod unknowns;

pub use march::{Clock, March, Scales, Track};
pub use newton::Newton;
pub use ramp::{Actions, Bend, Ramp};
pub use scheme::HIGHEST_ORDER;
pub use unknowns::{Constraints, Unknowns};
