//! Tables of measurements from the field and the laboratory.
//!
//! A file becomes sheets of cells, a sheet a table with headers, and a table the record of one instrument or test.

pub mod book;
pub mod dates;
pub mod header;
pub mod laboratory;
pub mod layout;
pub mod measurements;
mod numbers;
mod profiles;
mod readings;
mod separated;
pub mod sheet;
pub mod table;
mod times;
mod workbook;
