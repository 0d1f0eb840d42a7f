//! The product as its users meet it. One binary, since each takes long to link.

mod bounds;
mod collapse;
mod columns;
mod command_line;
mod consolidation;
mod drains;
mod examples;
mod factors;
mod field;
mod generated;
mod gmsh;
mod input;
mod invariance;
mod long_term;
mod properties;
mod report;
mod soil;
mod stability;
mod stages;
mod state;
mod studies;
mod support;
mod survey;
mod water;
