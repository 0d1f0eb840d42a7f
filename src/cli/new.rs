//! `softground new`.

use std::path::PathBuf;

use super::{lang, say};
use crate::base::diagnostic::Error;
use crate::io::writing::create_new;

#[derive(clap::Args)]
pub struct New {
    /// The model file to write
    model: PathBuf,
}

pub fn new(arguments: &New) -> Result<u8, Error> {
    let path = arguments.model.display();
    create_new(&arguments.model, include_bytes!("../../examples/road.toml"))?;
    let written = text!(lang(), "new-written", path);
    say(&format!("{written}\n\n    softground check {path}\n    softground run {path} --out out\n"));
    Ok(0)
}
