//! `softground new`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;

use crate::model::Error;

#[derive(clap::Args)]
pub struct New {
    /// The model file to write
    model: PathBuf,
}

pub fn new(arguments: &New) -> Result<u8, Error> {
    let path = arguments.model.display();
    File::create_new(&arguments.model).and_then(|mut file| file.write_all(include_bytes!("template.toml"))).map_err(
        |error| match error.kind() {
            ErrorKind::AlreadyExists => {
                Error::new(format_args!("{path} exists, and was left as it is"), "choose another name")
            }
            _ => Error::new(
                format_args!("cannot write {path}: {error}"),
                "see that its folder exists and can be written to",
            ),
        },
    )?;
    super::say(&format!(
        "Wrote {path}. Edit it, then:\n\n    softground check {path}\n    softground run {path} --out out\n"
    ));
    Ok(0)
}
