//! Tables of measurements from the field and the laboratory.

pub mod sheet;
