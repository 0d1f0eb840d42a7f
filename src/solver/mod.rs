//! The sparse solve, Newton's method and step control.

mod anderson;
mod error_norm;
mod imbalance;
mod limit;
mod newton;
mod ramp;
mod restart;
mod runaway;
mod scheme;
#[cfg(test)]
mod tests;
mod time_stepper;

pub use error_norm::ErrorNorm;
pub use limit::{HIGHEST_FACTOR, Limit, LimitProblem};
pub use time_stepper::{Clock, Effort, StepState, TimeStepper};

pub use newton::Newton;
pub use ramp::{Actions, Ramp};
pub use scheme::HIGHEST_ORDER;
