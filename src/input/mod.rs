//! Turns the text of a model file into a checked [`Model`], and field records into readings.
//!
//! Nothing here touches the disk. The files that a model names come through [`Files`].

mod checks;
mod criteria_checks;
mod document;
pub mod entered;
pub mod keys;
#[cfg(test)]
mod manual_tests;
mod materials_alone;
pub mod outline;
mod reader;
mod readers;
pub mod records;
pub mod schema;
mod warnings;
mod water_checks;

use std::path::PathBuf;
use std::sync::Arc;

use crate::base::diagnostic::{Error, Log, SourceFile};
use crate::base::polyline::Polyline;
use crate::model::{FORMAT, Files, Model, Source};
use document::{Document, Value};
use reader::Field;

/// The files of a model that is built into the program. Every name stands for the same mesh.
#[derive(Debug)]
struct BuiltInMesh(&'static [u8]);

impl Files for BuiltInMesh {
    fn path(&self, written: &str) -> PathBuf {
        written.into()
    }

    fn read(&self, _written: &str, _limit: u64) -> Result<Vec<u8>, Error> {
        Ok(self.0.to_vec())
    }
}

impl Document {
    /// Parses a model file, and refuses a format that this release does not know.
    fn parse_known_format(source: &Source) -> Result<Self, Error> {
        let document = Self::parse(source)?;
        if let Value::Table(entries) = &document.root.value
            && let Some(node) = entries.get("format")
            && !matches!(node.value, Value::Number(format) if format == f64::from(FORMAT))
        {
            return Err(source.file.error(&node.place, message!("unknown-format")));
        }
        Ok(document)
    }
}

impl Source {
    /// `name` is what messages call the model.
    pub fn new(name: String, text: String, files: Arc<dyn Files>) -> Self {
        let file = Arc::new(SourceFile { name, text: document::with_forward_slashes(text) });
        Self { file, path: None, overrides: Vec::new(), files }
    }

    /// Returns this source with more overrides added.
    pub fn with<K: AsRef<str>, V: ToString>(mut self, values: impl IntoIterator<Item = (K, V)>) -> Self {
        self.overrides.extend(values.into_iter().map(|(key, value)| (key.as_ref().to_owned(), value.to_string())));
        self
    }
}

impl Model {
    /// This model with the value at one dotted key replaced, as `--set` does it.
    pub fn with(&self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.with_all([(key, value.to_string())])
    }

    /// This model with the values at several keys replaced. They are checked together.
    pub fn with_all<K: AsRef<str>, V: ToString>(
        &self,
        values: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Self, Error> {
        Self::from_source(Source::clone(&self.source).with(values))
    }

    /// A model that is built into the program. `mesh` is the content of any mesh file that it names.
    pub(crate) fn built_in<'a>(
        text: &str,
        overrides: impl IntoIterator<Item = (&'a str, &'a str)>,
        mesh: &'static [u8],
    ) -> Result<Self, Error> {
        Self::from_source(
            Source::new("built-in model".to_owned(), text.to_owned(), Arc::new(BuiltInMesh(mesh))).with(overrides),
        )
    }

    /// The paths of the model file and of the files that it names, with some further `overrides` applied.
    pub(crate) fn inputs(&self, overrides: &[(&str, &str)]) -> Vec<PathBuf> {
        let mut document = Document::parse(&self.source).expect("the model has been read before");
        overrides.iter().for_each(|(key, value)| _ = document.set(key, value));
        let named = document.named_files().into_iter().map(|written| self.source.files.path(written));
        named.chain(self.source.path.clone()).collect()
    }

    /// Reads and checks a model. All the errors in it are reported together.
    pub(crate) fn from_source(source: Source) -> Result<Self, Error> {
        Self::settled_by(source, Vec::new())
    }

    /// This model with the settlement at the start of the next stage that grades the fill to a level.
    pub(crate) fn with_settlement(&self, settlement: Polyline) -> Result<Self, Error> {
        Self::settled_by(Source::clone(&self.source), [self.settlements.clone(), vec![settlement]].concat())
    }

    fn settled_by(source: Source, settlements: Vec<Polyline>) -> Result<Self, Error> {
        let (document, source) = (Document::parse_known_format(&source)?, Arc::new(source));
        let log = Log::new(&source.file);
        let root = Field::root(&document.root, &log);
        let Some(mut model) = Self::read(&root.table().expect("a document is a table"), &source) else {
            return Err(log.finish().expect_err("an unusable mesh is logged"));
        };
        checks::names(&model, &log);
        if log.is_clean() {
            model.complete_regions(settlements);
            checks::whole(&model, &log);
            model.find_heads(&log);
        }
        if log.is_clean() {
            warnings::whole(&model, &log);
        }
        model.warnings = log.finish()?;
        Ok(model)
    }
}
