//! The soil models, one in each file. Each implements `SoilModel`, and is listed in `soil/mod.rs`.

pub mod linear_elastic;
pub mod mohr_coulomb;
pub mod soft_soil;
