//! The soil models, one in each file.

pub mod linear_elastic;
pub mod mohr_coulomb;
pub mod soft_soil;
