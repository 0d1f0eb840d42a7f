//! Sparse linear algebra.

mod dense;
mod dissection;
pub mod multifrontal;
mod ordering;
mod substitution;
pub mod symbolic;
