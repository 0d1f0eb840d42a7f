//! Where a model came from. It is kept so that the model can be read again with other values.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use crate::base::diagnostic::{Error, SourceFile};

/// Supplies the files that a model names: its mesh and its readings.
pub trait Files: Debug + Send + Sync + RefUnwindSafe {
    /// Where the file is that the model calls `written`.
    fn path(&self, written: &str) -> PathBuf;

    /// The content of that file. A file of more than `limit` bytes is an error.
    fn read(&self, written: &str, limit: u64) -> Result<Vec<u8>, Error>;
}

#[derive(Clone, Debug)]
pub struct Source {
    pub file: Arc<SourceFile>,
    /// The model file, if the model came from one.
    pub path: Option<PathBuf>,
    /// The keys and values that replace those of the file, in order.
    pub overrides: Vec<(String, String)>,
    pub files: Arc<dyn Files>,
}

impl Source {
    /// Each override as `key=value`.
    pub fn overrides_as_text(&self) -> Vec<String> {
        self.overrides.iter().map(|(key, value)| format!("{key}={value}")).collect()
    }

    /// The text of the file, with the overrides as comments after it.
    pub fn listing(&self) -> String {
        self.overrides_as_text().iter().fold(self.file.text.clone(), |text, set| format!("{text}\n# --set {set}"))
    }
}
