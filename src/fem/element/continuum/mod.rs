//! Soil.

pub mod kernel;
