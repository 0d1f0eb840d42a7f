//! The sparse solve, Newton's method and step control.

mod anderson;
mod cone;
mod dense;
mod dissection;
mod gauge;
mod imbalance;
mod limit;
mod limit_point;
mod lu;
mod march;
mod newton;
mod ordering;
mod ramp;
mod restart;
mod scheme;
mod substitution;
mod symbolic;
#[cfg(test)]
mod tests;
mod unknowns;

pub use gauge::Gauge;
pub use limit::{HIGHEST_FACTOR, Limit, LimitProblem};
pub use march::{Clock, Effort, March, Track};

pub use newton::Newton;
pub use ramp::{Actions, Ramp};
pub use scheme::HIGHEST_ORDER;
pub use unknowns::{Constraints, Unknowns};
