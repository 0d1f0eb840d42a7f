//! Tables of measurements from the field and the laboratory.

pub mod dates;
pub mod readings;
pub mod sheet;
pub mod table;
