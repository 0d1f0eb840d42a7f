//! The folder of a model that is being edited. Nothing outside it is read or written, and no file is lost.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::reading::{LARGEST_MODEL, RelativeTo, bytes};
use super::writing::{SCRATCH, cannot_write, create_new};
use crate::base::diagnostic::Error;
use crate::base::encoding;
use crate::model::Files;

/// The endings of the files of readings that may be added.
const RECORDS: [&str; 4] = ["csv", "xlsx", "txt", "tsv"];

/// It holds the folder's real path, which has no links.
#[derive(Debug)]
pub struct ModelFolder(RelativeTo);

/// A model file as it is on the disk.
#[derive(serde::Serialize)]
pub struct SavedFile {
    pub name: String,
    pub text: String,
    /// It changes whenever the content does.
    pub revision: String,
}

fn revision_of(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// Whether a name is that of a file in the folder itself, with one of some endings, on any system.
fn is_plain(name: &str, endings: &[&str]) -> bool {
    let is_special = |letter: char| letter.is_control() || "/\\:*?\"<>|".contains(letter);
    let ending = name.rsplit_once('.').filter(|(stem, _)| !stem.is_empty()).map(|(_, ending)| ending.to_lowercase());
    !name.contains(is_special) && ending.is_some_and(|ending| endings.contains(&ending.as_str()))
}

impl Files for ModelFolder {
    fn path(&self, written: &str) -> PathBuf {
        written.into()
    }

    fn read(&self, written: &str, limit: u64) -> Result<Vec<u8>, Error> {
        bytes(&self.within(written)?, limit)
    }
}

impl ModelFolder {
    pub fn new(folder: &Path) -> Result<Self, Error> {
        let real = fs::canonicalize(if folder.as_os_str().is_empty() { Path::new(".") } else { folder });
        let unreadable =
            |error: std::io::Error| message!("file-unreadable", path = folder.display(), error = error.to_string());
        real.map(|real| Self(RelativeTo(real))).map_err(|error| Error::new(unreadable(error)))
    }

    /// The real path of a file, if that lies in the folder or below it. The error is the same whether or not a file
    /// outside exists.
    fn within(&self, written: &str) -> Result<PathBuf, Error> {
        let refused = || Error::new(message!("file-not-in-folder", path = written));
        // Even a look at a path on another computer would send the user's credentials there.
        if written.trim().starts_with(['/', '\\']) || written.contains(':') {
            return Err(refused());
        }
        let real = fs::canonicalize(self.0.path(written)).ok();
        real.filter(|real| real.starts_with(&self.0.0) && real.is_file()).ok_or_else(refused)
    }

    fn checked_name(name: &str) -> Result<&str, Error> {
        is_plain(name, &["toml"]).then_some(name).ok_or_else(|| Error::new(message!("model-name-invalid", name)))
    }

    /// The names of the TOML files in the folder, in order.
    pub fn models(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0.0).into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
        let mut names: Vec<String> =
            names.filter(|name| is_plain(name, &["toml"]) && self.within(name).is_ok()).collect();
        names.sort();
        names
    }

    pub fn load(&self, name: &str) -> Result<SavedFile, Error> {
        let bytes = self.read(Self::checked_name(name)?, LARGEST_MODEL)?;
        Ok(SavedFile { name: name.to_owned(), text: encoding::decode(&bytes).content, revision: revision_of(&bytes) })
    }

    /// Writes a model file that must not exist yet.
    pub fn create(&self, name: &str, text: &str) -> Result<SavedFile, Error> {
        create_new(&self.0.0.join(Self::checked_name(name)?), text.as_bytes())?;
        self.load(name)
    }

    /// Replaces a model file as a whole, unless it is no longer at the `revision` from which the text was made. The file
    /// keeps its permissions, its line endings and any byte-order mark of UTF-8.
    pub fn save(&self, name: &str, text: &str, revision: &str) -> Result<SavedFile, Error> {
        let path = self.within(Self::checked_name(name)?)?;
        let unchanged = || {
            let present = bytes(&path, LARGEST_MODEL)?;
            (revision_of(&present) == revision)
                .then_some(present)
                .ok_or_else(|| Error::new(message!("file-changed-outside", name)))
        };
        let old = unchanged()?;
        let mark = if old.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
        let new = mark.to_owned() + &text.replace('\n', if old.contains(&b'\r') { "\r\n" } else { "\n" });
        if new.len() as u64 > LARGEST_MODEL {
            return Err(Error::new(message!("file-too-large", path = name, limit = LARGEST_MODEL >> 20)));
        }
        let part = self.0.0.join(format!(".{name}.{}{SCRATCH}", std::process::id()));
        let write = || {
            // Renaming would replace even a file that may not be written.
            let permissions = fs::File::options().write(true).open(&path)?.metadata()?.permissions();
            let mut file = fs::File::create_new(&part)?;
            file.set_permissions(permissions)?;
            file.write_all(new.as_bytes())?;
            file.sync_all()
        };
        // Writing takes time, so the file is looked at again just before it is replaced.
        let saved = write().map_err(|error| cannot_write(&path, &error)).and_then(|()| unchanged());
        let saved = saved.and_then(|_| fs::rename(&part, &path).map_err(|error| cannot_write(&path, &error)));
        saved.inspect_err(|_| drop(fs::remove_file(&part)))?;
        Ok(SavedFile { name: name.to_owned(), text: text.to_owned(), revision: revision_of(new.as_bytes()) })
    }

    /// Adds a file of readings, and returns the name under which it is kept. If another file has its name, it gets a
    /// number.
    pub fn add_record(&self, name: &str, content: &[u8]) -> Result<String, Error> {
        let parts = name.rsplit_once('.').filter(|_| is_plain(name, &RECORDS));
        let (stem, ending) = parts.ok_or_else(|| Error::new(message!("record-name-invalid", name)))?;
        for name in std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{stem}-{number}.{ending}"))) {
            let path = self.0.0.join(&name);
            if path.symlink_metadata().is_err() {
                return create_new(&path, content).map(|()| name);
            } else if self.read(&name, content.len() as u64).is_ok_and(|known| known == content) {
                return Ok(name);
            }
        }
        unreachable!("a folder has a limited number of files")
    }
}
