//! Studies that run many analyses (sweep, design and fit), and calculations that need few or none: the hand estimate,
//! the forecast from a plate, the reading of an oedometer test, and tests on one material.

pub mod case_table;
pub mod cases;
mod costs;
pub mod design;
pub mod estimate;
pub mod fit;
pub mod forecast;
pub mod least_squares;
pub mod load_step;
pub mod oedometer;
mod overbuild;
mod parallel;
pub mod progress;
pub mod seepage_benchmarks;
#[cfg(test)]
mod soil_model_tests;
pub mod soil_test;
mod span;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod verification;

use parallel::in_parallel;
pub use span::Span;
