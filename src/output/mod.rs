//! The folder of results. Every file in it is whole at every moment.

pub mod chart;
pub mod echo;
pub mod estimate;
mod ownership;
pub mod report;
pub mod sweep;
pub mod tables;
pub mod text;
mod vtk;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use ownership::claim;
use report::{Lang, Page, Report};

use crate::analysis::{Analysis, Observer};
use crate::model::{Error, Model};
use crate::results::{Fields, Results, Status};

const HISTORY: &str = "history.csv";
const SUMMARY: &str = "summary.json";
pub const REPORT: &str = "report.html";
const COLLECTION: &str = "results.pvd";

/// Ends the name of a file while it is being written.
const SCRATCH: &str = ".softground-part";

/// Whether a file's name is one that a run writes.
pub fn is_of_a_run(name: &str) -> bool {
    let number = name.strip_prefix("results-").and_then(|rest| rest.strip_suffix(".vtu"));
    [HISTORY, SUMMARY, REPORT, COLLECTION].contains(&name)
        || number.is_some_and(|n| n.len() >= 4 && n.bytes().all(|byte| byte.is_ascii_digit()))
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let help =
        "see that the folder can be written to, that the disk has room, and that no other program has the file open";
    Error::new(format_args!("cannot write {}: {error}", path.display()), help).while_writing(true)
}

pub fn make_folder(path: &Path) -> Result<(), Error> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

/// Writes beside the file and then swaps, so that a kill or a full disk leaves the old one.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let mut part = path.as_os_str().to_owned();
    part.push(SCRATCH);
    fs::write(&part, bytes).and_then(|()| fs::rename(&part, path)).map_err(|error| {
        let _ = fs::remove_file(&part);
        cannot_write(path, &error)
    })
}

pub struct Folder<'a> {
    model: &'a Model,
    path: PathBuf,
    with_fields: bool,
    frames: Vec<(f64, String)>,
    report: Report<'a>,
    /// The fields last written, until the report has had them.
    latest: Option<Fields>,
}

impl<'a> Folder<'a> {
    /// Makes the folder, and clears an earlier run's files, and no others, out of it.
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
            frames: Vec::new(),
            report: Report::new(analysis, lang),
            latest: None,
        })
    }

    /// Puts something at the head of the report.
    pub fn with_preface(mut self, preface: Page) -> Self {
        self.report.preface = preface;
        self
    }
}

impl Observer for Folder<'_> {
    fn wants_fields(&self) -> bool {
        self.with_fields
    }

    fn fields(&mut self, fields: Fields, time: f64) -> Result<(), Error> {
        let name = format!("results-{:04}.vtu", self.frames.len());
        let path = self.path.join(&name);
        replace(&path, &vtk::grid(&fields).map_err(|error| cannot_write(&path, &error))?)?;
        self.latest = Some(fields);
        // ParaView shows one file for each time, so a stage that takes none is set a moment after the one before.
        let earliest = self.frames.last().map_or(0.0, |(last, _)| last + 1e-6 * last.max(1.0));
        self.frames
            .push((if self.frames.last().is_some_and(|(last, _)| time <= *last) { earliest } else { time }, name));
        replace(&self.path.join(COLLECTION), &vtk::collection(&self.frames))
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
