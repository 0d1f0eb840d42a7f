//! Elements.

pub mod continuum;
pub mod geogrid;
