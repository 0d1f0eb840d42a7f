//! The command line: arguments, progress and exit codes.

mod check;
mod design;
mod estimate;
mod fit;
mod forecast;
mod interrupt;
mod new;
mod oedometer;
mod open;
mod run;
mod soil_test;
mod sweep;
mod tally;
mod verify;

use std::io::Write;
use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::{Args, CommandFactory, Parser, Subcommand};

use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::message::{Lang, Message};
use crate::model::Model;

const BAD_INPUT: u8 = 2;
const STOPPED: u8 = 3;

/// Finite element analysis of embankments on soft clay.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit codes: 0 done; 2 bad input or usage; 3 the ground failed or the analysis could not go on."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The language of messages, tables and the report
    #[arg(long, global = true, value_enum, default_value_t)]
    lang: Lang,
}

static LANG: OnceLock<Lang> = OnceLock::new();

/// The language that the user has asked for.
fn lang() -> Lang {
    LANG.get().copied().unwrap_or_default()
}

#[derive(Subcommand)]
enum Command {
    /// Analyse a model
    Run(run::Run),
    /// Validate and mesh a model, and show what was understood
    Check(ModelFile),
    /// Write a commented example to start from
    New(new::New),
    /// Edit, run and study a model in the browser
    Open(open::Open),
    /// Run every combination of some values, and tabulate the results
    Sweep(sweep::Arguments),
    /// Find the cheapest values of some keys that meet the model's [criteria]
    Design(design::Arguments),
    /// The classical hand calculation of a model
    Estimate {
        #[command(flatten)]
        file: ModelFile,
        /// Print it as JSON
        #[arg(long)]
        json: bool,
    },
    /// The final settlement from a plate's record
    Forecast(forecast::Arguments),
    /// Fit some keys to the monitors' readings
    Fit(fit::Arguments),
    /// A material from the record of an oedometer test
    Oedometer(oedometer::Arguments),
    /// Triaxial, oedometer and simple shear tests on a material, and its fit to a laboratory's records
    #[command(name = "soiltest")]
    SoilTest(Box<soil_test::Arguments>),
    /// Print a JSON Schema of the model file, for an editor's completion
    Schema,
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
    /// Run the built-in benchmarks against their exact solutions
    Verify(verify::Verify),
}

#[derive(Args)]
struct ModelFile {
    /// The model file (TOML)
    model: PathBuf,
    /// Override a value of the model, as in drains.pvd.spacing=1.8
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    set: Vec<(String, String)>,
}

#[derive(Args)]
struct Output {
    /// The folder for the results; an earlier run's files in it are replaced, and no others
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many threads to use [default: one per core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<u8>>,
}

impl Output {
    fn on_threads(&self, job: impl FnOnce() -> Result<u8, Error> + Send) -> Result<u8, Error> {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, |count| count.get().into())).build();
        pool.map_err(|error| Error::new(message!("threads-not-started", error = error.to_string())))?.install(job)
    }
}

/// Prints a result as JSON, or as text.
fn show<T: serde::Serialize>(result: &T, json: bool, text: impl Fn(&T) -> String) -> u8 {
    say(&if json {
        serde_json::to_string_pretty(result).expect("results have text for keys") + "\n"
    } else {
        text(result)
    });
    0
}

fn completions(shell: clap_complete::Shell) -> u8 {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "softground", &mut script);
    say(&String::from_utf8_lossy(&script));
    0
}

impl ModelFile {
    fn load(&self) -> Result<Model, Error> {
        let model = Model::load_with(&self.model, &self.set)?;
        model.records().for_each(|record| tell(text!(lang(), "run-record-read", record)));
        Ok(model)
    }
}

fn key_and_value(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').ok_or("write KEY=VALUE, as in drains.pvd.spacing=1.8")?;
    Ok((key.to_owned(), value.to_owned()))
}

/// Prints a result. Errors are ignored, so that a closed pipe, such as one into `head`, does not end the run.
fn say(text: &str) {
    let _ = std::io::stdout().write_all(text.as_bytes());
}

/// Prints progress, a warning or an error.
fn tell(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Prints a warning that has no place in the model.
fn warn(warning: &Message) {
    tell(text!(lang(), "warning-line", warning));
}

/// Prints a warning with its place in the model.
fn warn_at(warning: &Diagnostic) {
    warn(&Message::verbatim(warning.text(lang())));
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    LANG.get_or_init(|| cli.lang);
    let outcome = match cli.command {
        Command::Run(arguments) => arguments.output.on_threads(|| run::run(&arguments)),
        Command::Sweep(arguments) => arguments.output.on_threads(|| sweep::sweep(&arguments)),
        Command::Design(arguments) => arguments.output.on_threads(|| design::design(&arguments)),
        Command::Estimate { file, json } => estimate::estimate(&file, json),
        Command::Forecast(arguments) => forecast::forecast(&arguments),
        Command::Fit(arguments) => arguments.output.on_threads(|| fit::fit(&arguments)),
        Command::Oedometer(arguments) => oedometer::oedometer(&arguments),
        Command::SoilTest(arguments) => arguments.output.on_threads(|| soil_test::soil_test(&arguments)),
        Command::Schema => Ok(show(&crate::input::schema::schema(), true, |_| String::new())),
        Command::Completions { shell } => Ok(completions(shell)),
        Command::Check(file) => check::check(&file),
        Command::New(arguments) => new::new(&arguments),
        Command::Open(arguments) => open::open(&arguments),
        Command::Verify(arguments) => verify::verify(&arguments),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        tell(error.text(lang()));
        if error.while_writing || interrupt::is_asked() { STOPPED } else { BAD_INPUT }
    }))
}
