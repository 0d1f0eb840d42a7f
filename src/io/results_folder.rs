//! The folder of the results of a run. It is brought up to date after each stage.

use std::fs;
use std::path::{Path, PathBuf};

use super::ownership::claim;
use super::writing::{SCRATCH, cannot_write, make_folder, replace};
use crate::analysis::{Analysis, Observer};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::model::Model;
use crate::report::html::{Page, Report};
use crate::report::vtk::Collection;
use crate::report::{tables, vtk};
use crate::results::{Fields, Results, Status};

pub const HISTORY: &str = "history.csv";
pub const SUMMARY: &str = "summary.json";
pub const REPORT: &str = "report.html";

/// Whether a file's name is one that a run writes.
pub fn is_of_a_run(name: &str) -> bool {
    let number = name.strip_prefix("results-").and_then(|rest| rest.strip_suffix(".vtu"));
    [HISTORY, SUMMARY, REPORT, Collection::NAME].contains(&name)
        || number.is_some_and(|n| n.len() >= 4 && n.bytes().all(|byte| byte.is_ascii_digit()))
}

pub struct ResultsFolder<'a> {
    model: &'a Model,
    path: PathBuf,
    with_fields: bool,
    collection: Collection,
    report: Report<'a>,
    /// The fields that were written last. They are kept until the report has drawn them.
    latest: Option<Fields>,
    /// Says whether the user has asked the run to stop.
    is_interrupted: fn() -> bool,
}

impl<'a> ResultsFolder<'a> {
    /// Makes the folder, and removes the files of an earlier run from it. Other files are left alone.
    pub fn create(analysis: &'a Analysis<'a>, path: &Path, with_fields: bool, lang: Lang) -> Result<Self, Error> {
        analysis.check_memory()?;
        claim(path, is_of_a_run, &analysis.model.inputs(&[]))?;
        make_folder(path)?;
        let is_earlier = |name: &str| is_of_a_run(name.strip_suffix(SCRATCH).unwrap_or(name));
        let entries = fs::read_dir(path).map_err(|error| cannot_write(path, &error))?;
        for entry in entries.flatten().filter(|entry| entry.file_name().to_str().is_some_and(is_earlier)) {
            fs::remove_file(entry.path()).map_err(|error| cannot_write(&entry.path(), &error))?;
        }
        Ok(Self {
            model: analysis.model,
            path: path.to_owned(),
            with_fields,
            collection: Collection::default(),
            report: Report::new(analysis, lang),
            latest: None,
            is_interrupted: || false,
        })
    }

    /// Puts a preface at the top of the report.
    pub fn with_preface(mut self, preface: Page) -> Self {
        self.report.preface = preface;
        self
    }

    /// Lets a run into this folder be interrupted.
    pub fn interrupted_by(self, is_interrupted: fn() -> bool) -> Self {
        Self { is_interrupted, ..self }
    }
}

impl Observer for ResultsFolder<'_> {
    fn is_interrupted(&self) -> bool {
        (self.is_interrupted)()
    }

    fn wants_fields(&self) -> bool {
        self.with_fields
    }

    fn fields(&mut self, fields: Fields, time: f64) -> Result<(), Error> {
        let path = self.path.join(self.collection.add(time));
        replace(&path, &vtk::grid(&fields).map_err(|error| cannot_write(&path, &error))?)?;
        self.latest = Some(fields);
        replace(&self.path.join(Collection::NAME), &self.collection.bytes())
    }

    fn checkpoint(&mut self, results: &Results) -> Result<(), Error> {
        replace(&self.path.join(HISTORY), &tables::history(results))?;
        if let Some(fields) = self.latest.take() {
            self.report.stage(results, &fields);
        }
        if results.status != Status::Interrupted || results.message.is_some() {
            replace(&self.path.join(REPORT), self.report.html(results).as_bytes())?;
        }
        replace(&self.path.join(SUMMARY), &tables::summary(self.model, results))
    }
}

impl Model {
    /// Analyses the model, and writes the files of `softground run` into a folder. It refuses to replace a file there
    /// that is one of the model's inputs, or that softground did not write.
    pub fn run_into(&self, folder: impl AsRef<Path>) -> Result<Results, Error> {
        // The report must have the section that is analysed, with its fill graded.
        let settled = self.on_settled_ground(&())?;
        let analysis = Analysis::new(settled.as_ref().unwrap_or(self))?;
        analysis.run(&mut ResultsFolder::create(&analysis, folder.as_ref(), true, Lang::En)?)
    }
}
