//! The sparse solve, Newton's method and step control.

mod anderson;
mod dense;
mod dissection;
mod gauge;
mod limit;
mod lu;
mod march;
mod newton;
mod ordering;
mod ramp;
mod scheme;
mod substitution;
mod symbolic;
#[cfg(test)]
mod tests;
mod unknowns;

pub use gauge::Gauge;
pub use limit::{Burden, HIGHEST_FACTOR, Limit, find_limit};
pub use march::{Clock, March, Track};

pub use newton::Newton;
pub use ramp::{Actions, Ramp};
pub use scheme::HIGHEST_ORDER;
pub use unknowns::{Constraints, Unknowns};
