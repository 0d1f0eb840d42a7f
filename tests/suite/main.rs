//! The product as its users meet it. One binary, since each takes long to link.

mod columns;
mod command_line;
mod consolidation;
mod drains;
mod examples;
mod field;
mod generated;
mod gmsh;
mod input;
mod long_term;
mod properties;
mod report;
mod soil;
mod stability;
mod stages;
mod studies;
mod support;
