//! The command line: arguments, progress and exit codes.

mod check;
mod new;
mod run;
mod verify;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::model::{Error, Model};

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
}

#[derive(Subcommand)]
enum Command {
    /// Analyse a model
    Run(run::Run),
    /// Validate and mesh a model, and show what was understood
    Check(ModelFile),
    /// Write a commented example to start from
    New(new::New),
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

impl ModelFile {
    fn load(&self) -> Result<Model, Error> {
        Model::load_with(&self.model, &self.set)
    }
}

fn key_and_value(text: &str) -> Result<(String, String), String> {
    let (key, value) = text.split_once('=').ok_or("write KEY=VALUE, as in drains.pvd.spacing=1.8")?;
    Ok((key.to_owned(), value.to_owned()))
}

/// Prints a result. A reader that has gone away, as `head` does, is no reason to lose the run.
fn say(text: &str) {
    let _ = std::io::stdout().write_all(text.as_bytes());
}

/// Prints progress, a warning or an error.
fn tell(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Check(file) => check::check(&file),
        Command::New(arguments) => new::new(&arguments),
        Command::Verify(arguments) => verify::verify(&arguments),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        tell(error);
        BAD_INPUT
    }))
}
