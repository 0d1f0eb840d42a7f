//! `softground run`.

use std::io::IsTerminal;
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::{ModelFile, Output, STOPPED, interrupt, lang, say, tell, warn_at};
use crate::analysis::{Analysis, Observer};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::numbers::{fixed, significant};
use crate::io::results_folder::ResultsFolder;
use crate::model::Model;
use crate::report::html::Page;
use crate::report::tables;
use crate::report::text_table::table;
use crate::results::{Fields, Results, Row, Status};

#[derive(clap::Args)]
pub struct Run {
    #[command(flatten)]
    file: ModelFile,
    #[command(flatten)]
    pub output: Output,
    /// Write no VTK files
    #[arg(long)]
    no_fields: bool,
}

/// The number of ticks of the progress bar for one stage.
const TICKS: f64 = 1000.0;

/// Shows the progress of the run, and passes everything on to the results folder.
struct RunProgress<'a> {
    model: &'a Model,
    folder: ResultsFolder<'a>,
    /// The progress bar, if the output is a terminal.
    bar: Option<ProgressBar>,

    stages_shown: usize,
    warnings_shown: usize,
}

impl Observer for RunProgress<'_> {
    fn step(&mut self, stage: usize, fraction: f64, row: &Row) {
        if let Some(bar) = &self.bar {
            bar.set_position(bar.position().max(((stage as f64 + fraction) * TICKS) as u64));
            bar.set_message(text!(
                lang(),
                "run-progress",
                stage = self.model.stages[stage].name,
                day = significant(row.time, 4)
            ));
        }
    }

    fn is_interrupted(&self) -> bool {
        self.folder.is_interrupted()
    }

    fn wants_fields(&self) -> bool {
        self.folder.wants_fields()
    }

    fn fields(&mut self, fields: Fields, time: f64) -> Result<(), Error> {
        self.folder.fields(fields, time)
    }

    fn checkpoint(&mut self, results: &Results) -> Result<(), Error> {
        self.folder.checkpoint(results)?;
        for warning in &results.warnings[self.warnings_shown..] {
            let show = || warn_at(warning);
            self.bar.as_ref().map_or_else(show, |bar| bar.suspend(show));
        }
        if self.bar.is_none() && results.message.is_none() {
            for (index, stage) in results.stages.iter().enumerate().skip(self.stages_shown) {
                let (count, day) = (self.model.stages.len(), significant(stage.end_time, 6));
                tell(text!(lang(), "run-stage-done", number = index + 1, count, stage = stage.name, day));
            }
        }
        (self.stages_shown, self.warnings_shown) = (results.stages.len(), results.warnings.len());
        Ok(())
    }
}

/// Lets Ctrl-C stop a preliminary run.
struct Interruptible;

impl Observer for Interruptible {
    fn is_interrupted(&self) -> bool {
        interrupt::is_asked()
    }
}

pub fn run(arguments: &Run) -> Result<u8, Error> {
    let model = arguments.file.load()?;
    if let Some(index) = model.next_to_grade() {
        tell(text!(lang(), "preliminary-run", stage = model.stages[index].name));
    }
    let model = model.on_settled_ground(&())?.unwrap_or(model);
    let analysis = Analysis::new(&model)?;
    let folder = ResultsFolder::create(&analysis, &arguments.output.out, !arguments.no_fields, lang())?
        .interrupted_by(interrupt::is_asked);
    let bar = std::io::stderr().is_terminal().then(|| {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3} %  {elapsed:>4}  {wide_msg}")
            .expect("the template is valid");
        ProgressBar::new(model.stages.len() as u64 * TICKS as u64).with_style(style)
    });
    interrupt::listen();
    let outcome =
        analysis.run(&mut RunProgress { model: &model, folder, bar: bar.clone(), stages_shown: 0, warnings_shown: 0 });

    bar.inspect(|bar| bar.finish_and_clear());
    let results = outcome.map_err(|error| error.while_writing(true))?;
    say(&closing_tables(&model, &results));
    let out = arguments.output.out.display();
    if let Some(message) = &results.message {
        tell_stopped(message, &arguments.output.out);
        return Ok(STOPPED);
    }
    let files = if arguments.no_fields {
        message!("run-files", folder = out)
    } else {
        message!("run-files-with-fields", folder = out)
    };
    say(&format!("\n{}\n", files.text(lang())));
    Ok(0)
}

fn closing_tables(model: &Model, results: &Results) -> String {
    let lang = lang();
    let shown = &model.monitors[..model.monitors.len().min(4)];
    let settlements: Vec<Vec<f64>> =
        shown.iter().filter_map(|monitor| results.history(&format!("{}.settlement", monitor.name))).collect();
    let mut header = vec![text!(lang, "report-column-stage"), text!(lang, "run-column-end")];
    header.extend(shown.iter().map(|monitor| format!("{} (m)", monitor.name)));
    header.extend([
        text!(lang, "run-column-pressure"),
        text!(lang, "report-column-safety-factor"),
        "Bishop".to_owned(),
        text!(lang, "run-column-ordinary"),
        "Spencer".to_owned(),
        text!(lang, "run-column-carried"),
    ]);
    let row = |stage: &crate::results::StageResult| {
        let mut cells = vec![stage.name.clone(), significant(stage.end_time, 5)];
        cells.extend(settlements.iter().map(|column| fixed(column[stage.row], 4)));
        cells.extend([
            fixed(stage.max_excess_pressure, 1),
            stage.shown_factor(),
            stage.bishop_factor.map(|factor| fixed(factor, 2)).unwrap_or_default(),
            stage.ordinary_factor.map(|factor| fixed(factor, 2)).unwrap_or_default(),
            stage.spencer_factor.map(|factor| fixed(factor, 2)).unwrap_or_default(),
            stage.carried.map(|fraction| fixed(100.0 * fraction, 1)).unwrap_or_default(),
        ]);
        cells
    };
    let legend = if shown.is_empty() { String::new() } else { text!(lang, "run-stages-legend") + "\n" };
    let title = if model.title.is_empty() { String::new() } else { format!("{}\n", model.title) };
    let mut text =
        format!("\n{title}{legend}\n{}", table(&header, &results.stages.iter().map(row).collect::<Vec<_>>()));

    let (header, rows) = tables::groundwater(model, results, lang);
    if !rows.is_empty() {
        text += &format!("\n{}", table(&header, &rows));
    }

    if !results.conversions.is_empty() {
        text += &format!("\n{}", tables::conversions(&results.conversions, lang));
    }

    if !results.verdicts.is_empty() {
        text += &format!("\n{}", tables::verdicts(&results.verdicts, lang));
    }

    let mut readings = tables::comparisons(model, results);
    // Only the last reading of each monitor is shown, and for an inclinometer the largest on that day. `summary.json`
    // has them all.
    for own in readings.chunk_by_mut(|a, b| a.monitor == b.monitor && a.time == b.time && a.y.is_some()) {
        own.sort_by(|a, b| a.measured.abs().total_cmp(&b.measured.abs()));
    }
    readings.reverse();
    readings.dedup_by_key(|reading| reading.monitor);
    for reading in readings.iter().rev() {
        let shown = |value: f64| {
            if reading.quantity != "excess_pressure" { fixed(value, 3) + " m" } else { fixed(value, 1) + " kPa" }
        };
        let place = match reading.y {
            Some(y) => message!("run-reading-level", name = reading.monitor, y = significant(y, 5)),
            None => Message::verbatim(reading.monitor),
        };
        let (day, measured) = (significant(reading.time, 5), shown(reading.measured));
        let line = match reading.computed.map(shown) {
            Some(computed) => text!(lang, "run-reading", place, day, measured, computed),
            None => text!(lang, "run-reading-not-reached", place, day, measured),
        };
        text += &format!("\n{line}\n");
    }
    text
}

/// Runs the model that a study has chosen into the folder `out`, with a `preface` in its report. Returns `None` if the
/// user interrupts it, after saying so.
pub fn run_chosen(model: &Model, out: &Path, preface: Page) -> Result<Option<Results>, Error> {
    let settled = model.on_settled_ground(&Interruptible)?;
    let analysis = Analysis::new(settled.as_ref().unwrap_or(model))?;
    let folder = ResultsFolder::create(&analysis, out, true, lang())?;
    let results = analysis.run(&mut folder.with_preface(preface).interrupted_by(interrupt::is_asked))?;
    let Some(message) = results.message.as_ref().filter(|_| results.status == Status::Interrupted) else {
        return Ok(Some(results));
    };
    tell_stopped(message, out);
    Ok(None)
}

fn tell_stopped(message: &Message, out: &Path) {
    tell(text!(lang(), "run-stopped", message));
    tell(text!(lang(), "run-partial-results", folder = out.display()));
}
