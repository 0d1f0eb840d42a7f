//! Finite element analysis of staged embankments on soft clay.
//!
//! Load a [`Model`], change it if you like, run it, and read its [`Results`]:
//!
//! ```
//! use softground::{Model, Status};
//!
//! let model = Model::load("examples/nguyen-trai.toml")?.with("drains.sand_drains.spacing", 1.8)?;
//! let results = model.run()?;
//! assert_eq!(results.status(), Status::Completed);
//! println!("{:?} m on day 299", results.at_time("plate.settlement", 299.0));
//! # Ok::<(), softground::Error>(())
//! ```
//!
//! Units are m, kN, kPa, days and degrees. Stress and pore pressure are positive in compression, and settlement
//! is positive downwards.

#![warn(missing_docs)]
// Parts of the library serve only the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// It comes first, so that its macros for messages are known everywhere.
#[macro_use]
mod base;

mod analysis;
pub mod classical;
#[cfg(feature = "cli")]
mod cli;
mod fem;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod io;
mod linalg;
mod mesh;
mod model;
mod report;
mod results;
mod settings;
mod soil;
mod solver;
mod study;
#[cfg(feature = "cli")]
mod workbench;

pub use base::diagnostic::Error;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use model::Model;
pub use results::{Results, StageResult, Status};
