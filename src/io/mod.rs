//! The disk: loading models and tables, the folder of results, and the cache of a sweep. No other folder opens a file.

pub mod model_folder;
mod ownership;
pub mod reading;
pub mod results_folder;
pub mod sweep_cache;
pub mod writing;

pub use ownership::claim;
