//! One run, kept in memory. Its report and its files are made when they are asked for.

use std::io::{Cursor, Write};

use serde::Deserialize;
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::frames::Frames;
use super::{Job, locked};
use crate::analysis::{Analysis, Observer};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::io::results_folder::{HISTORY, SUMMARY};
use crate::model::Model;
use crate::report::html::{Report, rounding, stability, verdict};
use crate::report::tables;
use crate::report::vtk::{self, Collection};
use crate::results::{Fields, Results, Row};
use crate::study::progress::Progress;

pub struct Run {
    /// The model that was run, with its fill graded.
    pub model: Model,
    pub results: Results,
    pub frames: Frames,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Download {
    Report,
    History,
    /// A zip file of the VTK files, with the history and the summary.
    Vtk,
}

/// Follows a run for its job.
struct Follower<'a> {
    job: &'a Job,
    frames: Frames,
    /// The number of rows of the history so far.
    rows: usize,
}

impl Observer for Follower<'_> {
    fn step(&mut self, stage: usize, fraction: f64, row: &Row) {
        let mut advance = locked(&self.job.advance);
        advance.share =
            Some(((stage as f64 + fraction) / self.job.model.stages.len() as f64).max(advance.share.unwrap_or(0.0)));
        advance.note = Some(message!("run-progress", stage = row.stage, day = significant(row.time, 4)));
        advance.rows.push([&[row.time], &row.values[..]].concat());
        self.rows += 1;
    }

    fn is_interrupted(&self) -> bool {
        self.job.is_cancelled()
    }

    fn wants_fields(&self) -> bool {
        true
    }

    fn fields(&mut self, fields: Fields, _time: f64) -> Result<(), Error> {
        self.frames.add(fields, self.rows - 1, true);
        Ok(())
    }

    fn wants_snapshots(&self) -> bool {
        true
    }

    fn snapshot(&mut self, fields: Fields) {
        self.frames.add(fields, self.rows - 1, false);
    }

    fn checkpoint(&mut self, results: &Results) -> Result<(), Error> {
        locked(&self.job.advance).columns.clone_from(&results.columns);
        self.frames.close(results.stages.len());
        Ok(())
    }
}

impl Run {
    pub(super) fn new(job: &Job) -> Result<Self, Error> {
        let mut follower = Follower { job, frames: Frames::default(), rows: 0 };
        let model = job.model.on_settled_ground(&follower)?.unwrap_or_else(|| job.model.clone());
        let results = Analysis::new(&model)?.run(&mut follower)?;
        follower.frames.end_at(results.rows.len());
        Ok(Self { model, results, frames: follower.frames })
    }

    /// The verdict, the history and the list of frames. The numbers in text are rounded as the report rounds them.
    pub fn describe(&self, lang: Lang) -> Value {
        let Self { model, results, frames } = self;
        let (good, outcome) = verdict::outcome(lang, results);
        let criteria = verdict::criteria_table(lang, results).1.into_iter().zip(&results.verdicts);
        let criteria = criteria.map(|(row, it)| json!({ "name": row[0], "value": row[1], "limit": row[2], "passed": it.passed, "clause": it.clause }));
        let warnings =
            verdict::not_evaluated(lang, results).chain(results.warnings.iter().map(|warning| warning.text(lang)));
        let listed = frames.list().map(|(row, closes, shape)| {
            let stage = closes.and_then(|count| results.stages.get(count.checked_sub(1)?));
            json!({
                "time": results.rows[row].time,
                "day": rounding::day(results.rows[row].time),
                "stage": results.rows[row].stage,
                "ends": stage.and(closes).map(|count| count - 1),
                "shape": shape,
                "factor": stage.map(rounding::safety_factor),
                "surfaces": stage.map(|stage| stability::surfaces(model.section.bounds(), stage)).unwrap_or_default(),
            })
        });
        json!({
            "status": results.status,
            "good": good,
            "outcome": outcome,
            "figures": verdict::figures(lang, model, results),
            "message": results.message.as_ref().map(|message| message.text(lang)),
            "criteria": criteria.collect::<Vec<_>>(),
            "stages": verdict::stages(lang, model, results),
            "warnings": warnings.collect::<Vec<_>>(),
            "columns": results.columns,
            "rows": results.rows.iter().map(|row| [&[row.time], &row.values[..]].concat()).collect::<Vec<_>>(),
            "frames": listed.collect::<Vec<_>>(),
            "fields": frames.ranges(),
            "largeStrain": model.large_strain,
        })
    }

    /// The same bytes as `softground run` writes.
    pub fn download(&self, what: Download, lang: Lang) -> Result<Vec<u8>, Error> {
        match what {
            Download::Report => self.report(lang).map(String::into_bytes),
            Download::History => Ok(tables::history(&self.results)),
            Download::Vtk => Ok(self.zipped().expect("memory takes any write")),
        }
    }

    fn report(&self, lang: Lang) -> Result<String, Error> {
        let (analysis, mut so_far) = (Analysis::new(&self.model)?, self.results.clone());
        let mut report = Report::new(&analysis, lang);
        for (count, fields) in self.frames.at_stage_ends() {
            so_far.stages = self.results.stages[..count].to_vec();
            report.stage(&so_far, fields);
        }
        Ok(report.html(&self.results))
    }

    fn zipped(&self) -> std::io::Result<Vec<u8>> {
        let (mut archive, mut collection) = (ZipWriter::new(Cursor::new(Vec::new())), Collection::default());
        let mut add = |name: &str, bytes: &[u8]| {
            // The VTK files are compressed already.
            archive
                .start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))?;
            archive.write_all(bytes)
        };
        for (row, fields) in self.frames.written() {
            add(&collection.add(self.results.rows[row].time), &vtk::grid(fields)?)?;
        }
        add(Collection::NAME, &collection.bytes())?;
        add(HISTORY, &tables::history(&self.results))?;
        add(SUMMARY, &tables::summary(&self.model, &self.results))?;
        Ok(archive.finish()?.into_inner())
    }
}
