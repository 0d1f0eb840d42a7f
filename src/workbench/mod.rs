//! The workbench: a local server, and the page on which a model is edited, run and studied.
//!
//! The page keeps the text of the model and sends it with each request, so the server holds only the results of its
//! jobs. The page draws what it is given, and knows no geotechnics.

mod api;
mod assets;
mod draft;
mod editing;
mod forms;
mod guard;
mod handles;
mod jobs;
mod section;
mod server;

pub use server::Server;
