//! `softground sweep`.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use super::tally::Tally;
use super::{ModelFile, Output, STOPPED, interrupt, lang, say, tell, warn};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::io::claim;
use crate::io::reading::read_book;
use crate::io::results_folder::REPORT;
use crate::io::sweep_cache::{RECORDS, SweepCache};
use crate::io::writing::{make_folder, remove, replace};
use crate::report::html::study;
use crate::report::sweep::{CHARTS, add_notes, charts, csv, terminal_table};
use crate::study::case_table::CaseTable;
use crate::study::cases::{Axis, Cases};
use crate::study::sweep::{RecordStore, Sweep};

/// The most tasks that Slurm allows in an array, unless a cluster has raised that.
const USUAL_ARRAY_LIMIT: usize = 1000;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("varied").required(true).multiple(true))]
pub struct Arguments {
    #[command(flatten)]
    file: ModelFile,
    /// A key with a list or a range of values; every combination is run
    #[arg(long, value_name = "KEY=A,B | KEY=FIRST:LAST:STEP", group = "varied")]
    vary: Vec<Axis>,
    /// A CSV or xlsx table with a key at the head of each column, and a case in each row
    #[arg(long, value_name = "FILE", group = "varied")]
    cases: Option<PathBuf>,
    /// The sheet of that workbook: its name, or its number from 1
    #[arg(long, requires = "cases")]
    sheet: Option<String>,
    #[command(flatten)]
    pub output: Output,
    /// Run only part I of N, counted from 1, and write no table
    #[arg(long, value_name = "I/N", value_parser = shard, group = "part")]
    shard: Option<[usize; 2]>,
    /// Run nothing, and make the table from what the shards have left in DIR
    #[arg(long, group = "part")]
    merge: bool,
    /// Run nothing, and write DIR/sweep.sbatch, a Slurm job array of N shards, or of one for each case if that is fewer
    #[arg(long, value_name = "N", group = "part")]
    slurm: Option<NonZero<usize>>,
}

fn shard(text: &str) -> Result<[usize; 2], &'static str> {
    let parts = text.split_once('/').and_then(|(part, of)| Some([part.parse().ok()?, of.parse().ok()?]));
    parts.filter(|[part, of]| (1..=*of).contains(part)).ok_or("write I/N with I from 1 to N, as in 2/8")
}

/// Quotes a word, if need be, so that a POSIX shell takes it literally.
fn quoted(word: &str) -> String {
    let plain =
        !word.is_empty() && word.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_./=:,".contains(letter));
    if plain { word.to_owned() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}

/// Writes the Slurm job array that runs the present command in shards.
fn write_array(out: &Path, shards: usize) -> Result<u8, Error> {
    let lost = |error: std::io::Error| Error::new(message!("sweep-folder-unknown", error = error.to_string()));
    let (program, folder) = (std::env::current_exe().map_err(lost)?, std::env::current_dir().map_err(lost)?);
    let (mut words, mut given) = (
        vec![quoted(&program.to_string_lossy())],
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()),
    );
    while let Some(word) = given.next() {
        if word == "--slurm" || word == "--threads" {
            given.next();
        } else if !word.starts_with("--slurm=") && !word.starts_with("--threads=") {
            words.push(quoted(&word));
        }
    }
    let (command, path) = (words.join(" "), out.join("sweep.sbatch"));
    let script = format!(
        "#!/bin/sh\n#SBATCH --job-name=softground\n#SBATCH --array=1-{shards}\n#SBATCH --cpus-per-task=1\n\
         cd {} || exit\nexec {command} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\"\n",
        quoted(&folder.to_string_lossy())
    );
    if shards > USUAL_ARRAY_LIMIT {
        warn(&message!("sweep-array-too-large", limit = USUAL_ARRAY_LIMIT));
    }
    make_folder(out)?;
    replace(&path, script.as_bytes())?;
    say(&format!(
        "{}\n\n    sbatch --wait {}\n    {command} --merge\n",
        text!(lang(), "sweep-array-written", path = path.display()),
        quoted(&path.to_string_lossy())
    ));
    Ok(0)
}

pub fn sweep(arguments: &Arguments) -> Result<u8, Error> {
    let (model, out) = (arguments.file.load()?, &arguments.output.out);
    let table_of_cases = arguments
        .cases
        .as_ref()
        .map(|path| CaseTable::read(&read_book(path)?, arguments.sheet.as_deref()))
        .transpose()?;
    if let Some(CaseTable { taken, warnings, .. }) = &table_of_cases {
        tell(text!(lang(), "record-read-line", taken));
        warnings.iter().for_each(warn);
    }
    let cases = Cases::new(table_of_cases.into_iter().map(|table| table.axis).chain(arguments.vary.clone()).collect())?;
    cases.check(&model)?;
    let inputs = [model.inputs(&[]), arguments.cases.iter().cloned().collect()].concat();
    let writes = |name: &str| {
        ["sweep.csv", REPORT].contains(&name)
            || CHARTS.contains(&name)
            || (name == "sweep.sbatch" && arguments.slurm.is_some())
    };
    claim(out, writes, &inputs).and_then(|()| claim(&out.join(RECORDS), |_| false, &[]))?;
    if let Some(shards) = arguments.slurm {
        return write_array(out, shards.get().min(cases.count));
    }
    let cache = SweepCache::new(&model, &cases, out);
    let sweep = Sweep { model: &model, cases: &cases, store: &cache };
    let [part, of] = arguments.shard.unwrap_or([1, 1]);
    let (done, pending): (Vec<usize>, Vec<usize>) =
        (part - 1..cases.count).step_by(of).partition(|&case| cache.get(case).is_some());
    let (kept, stale) = (done.len(), pending.iter().filter(|&&case| cache.is_stale(case)).count());
    if stale > 0 {
        warn(&message!("sweep-model-changed", count = stale));
    }
    if !arguments.merge {
        if kept > 0 {
            tell(text!(lang(), "sweep-resuming", count = kept));
        }
        if stale > 0 {
            // If this sweep is interrupted, the old table must not be mistaken for its result.
            ["sweep.csv", REPORT].iter().for_each(|name| remove(&out.join(name)));
        }
        sweep.run(&pending, &Tally::new(Some(pending.len())))?;
    }
    let stopped = interrupt::is_asked();
    if stopped {
        tell(text!(lang(), "sweep-error-line", error = message!("sweep-interrupted")));
    }
    if arguments.shard.is_some() {
        return Ok(if stopped { STOPPED } else { 0 });
    }
    make_folder(out)?;
    replace(&out.join("sweep.csv"), &csv(&sweep))?;
    replace(&out.join(REPORT), study::sweep(lang(), &sweep).as_bytes())?;
    for (name, chart) in charts(&sweep, lang()) {
        replace(&out.join(name), chart.svg().as_bytes())?;
    }
    let records: Vec<_> = (0..cases.count.min(60)).map(|case| sweep.record(case)).collect();
    let mut notes = Vec::new();
    for (case, record) in records.iter().enumerate() {
        add_notes(&mut notes, &cases.name(case), record, lang());
    }
    notes.iter().take(20).for_each(|note| warn(&Message::verbatim(note)));
    let written = text!(lang(), "sweep-written", folder = out.display(), count = cases.count);
    say(&format!("\n{}\n{written}\n", terminal_table(&sweep, &records, lang())));
    if arguments.merge && !pending.is_empty() {
        tell(text!(lang(), "sweep-error-line", error = message!("sweep-cases-missing", count = pending.len())));
        return Ok(STOPPED);
    }
    Ok(if stopped { STOPPED } else { 0 })
}
