//! Writes files so that none is ever left half written.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::base::diagnostic::Error;

/// The suffix of a file's name while the file is being written.
pub const SCRATCH: &str = ".softground-part";

pub fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::new(message!("file-unwritable", path = path.display(), error = error.to_string())).while_writing(true)
}

pub fn make_folder(path: &Path) -> Result<(), Error> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

/// Writes a temporary file and then renames it, so that the old file survives if the process is killed or the disk is
/// full.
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
        io::ErrorKind::AlreadyExists => Error::new(message!("file-exists", path)),
        _ => Error::new(message!("file-not-created", path, error = error.to_string())),
    })
}

/// Removes a file of results, if it is there.
pub fn remove(path: &Path) {
    let _ = fs::remove_file(path);
}
