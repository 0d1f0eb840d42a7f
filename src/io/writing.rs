//! Writes files so that each is whole at every moment.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::base::diagnostic::Error;
use crate::base::message::old;

/// Ends the name of a file while it is being written.
pub const SCRATCH: &str = ".softground-part";

pub fn cannot_write(path: &Path, error: &io::Error) -> Error {
    let help =
        "see that the folder can be written to, that the disk has room, and that no other program has the file open";
    Error::new(old(format_args!("cannot write {}: {error}", path.display()), help)).while_writing(true)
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

/// Writes a file that must not exist yet.
pub fn create_new(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = fs::File::create_new(path).and_then(|mut file| file.write_all(bytes));
    let path = path.display();
    written.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Error::new(old(format!("{path} exists, and was left as it is"), "choose another name"))
        }
        _ => {
            Error::new(old(format!("cannot write {path}: {error}"), "see that its folder exists and can be written to"))
        }
    })
}

/// Removes a file of results, if it is there.
pub fn remove(path: &Path) {
    let _ = fs::remove_file(path);
}
