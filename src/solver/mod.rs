//! Solves the nonlinear equations that `fem` assembles.
//!
//! [`TimeStepper`] chooses the steps along a [`Ramp`] of loads, and [`Newton`] finds equilibrium at the end of each.
//! [`LimitProblem`] finds collapse loads and safety factors. The constants of all three are in `settings.rs`.

mod anderson;
mod error_norm;
mod flow_network;
mod imbalance;
mod limit;
mod local_solve;
mod newton;
mod ramp;
mod restart;
mod runaway;
mod scheme;
#[cfg(test)]
mod tests;
mod time_stepper;

pub use error_norm::ErrorNorm;
pub use flow_network::{FlowNetwork, Link, SteadyFlow};
pub use limit::{HIGHEST_FACTOR, Limit, LimitProblem};
pub use newton::Newton;
pub use ramp::{Actions, Ramp};
pub use scheme::HIGHEST_ORDER;
pub use time_stepper::{Clock, Effort, StepState, TimeStepper};
