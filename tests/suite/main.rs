//! The product as its users meet it. One binary, since each takes long to link.

mod command_line;
mod consolidation;
mod examples;
mod input;
mod soil;
mod stages;
mod support;
