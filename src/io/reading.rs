//! Loads model files, and the files that they name.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::base::diagnostic::Error;
use crate::base::encoding;
use crate::base::message::Message;
use crate::input::records::book::{Book, LARGEST_BOOK};
use crate::model::{Files, Model, Source};

/// The largest model file that is read, in bytes.
pub const LARGEST_MODEL: u64 = 4 << 20;

/// The content of a file. A file of more than `limit` bytes is an error.
pub fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let too_large = fs::metadata(path).is_ok_and(|file| file.len() > limit);
    File::open(path)
        .and_then(|file| file.take(if too_large { 0 } else { limit + 1 }).read_to_end(&mut bytes))
        .map_err(|error| Error::new(message!("file-unreadable", path = path.display(), error = error.to_string())))?;
    if too_large || bytes.len() as u64 > limit {
        return Err(Error::new(message!("file-too-large", path = path.display(), limit = limit >> 20)));
    }
    Ok(bytes)
}

/// Reads a CSV or xlsx file.
pub fn read_book(path: &Path) -> Result<Book, Error> {
    Book::new(path.display().to_string(), bytes(path, LARGEST_BOOK)?)
}

/// The folder that the paths in a model are relative to.
#[derive(Debug)]
pub struct RelativeTo(pub PathBuf);

impl Files for RelativeTo {
    /// The path may have been written on Windows, and its accents may be stored in either Unicode form.
    fn path(&self, written: &str) -> PathBuf {
        let forward = written.trim().replace('\\', "/");
        let [composed, decomposed] = [forward.clone(), forward.nfd().collect()].map(|path| self.0.join(path));
        if !composed.exists() && decomposed.exists() { decomposed } else { composed }
    }

    fn read(&self, written: &str, limit: u64) -> Result<Vec<u8>, Error> {
        bytes(&self.path(written), limit)
    }
}

impl Model {
    /// Reads and checks a model file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::load_with(path.as_ref(), &[])
    }

    /// Checks a model given as TOML text. Paths in it are relative to the working directory.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let text = encoding::decode(text.as_bytes()).content;
        Self::from_source(Source::new("model".to_owned(), text, Arc::new(RelativeTo(PathBuf::new()))))
    }

    /// Reads a model file, and applies overrides before anything is checked.
    pub(crate) fn load_with(path: &Path, overrides: &[(String, String)]) -> Result<Self, Error> {
        let (source, guessed) = Source::load(path, overrides)?;
        let mut model = Self::from_source(source)?;
        model.warnings.extend(guessed.map(Into::into));
        Ok(model)
    }
}

impl Source {
    /// Reads a model file without checking it. Also returns a warning if its encoding had to be guessed.
    pub fn load(path: &Path, overrides: &[(String, String)]) -> Result<(Self, Option<Message>), Error> {
        let text = encoding::decode(&bytes(path, LARGEST_MODEL)?);
        let folder = RelativeTo(path.parent().unwrap_or(path).to_owned());
        let source = Self::new(path.display().to_string(), text.content, Arc::new(folder));
        let guessed = text.guessed.map(|encoding| message!("file-not-unicode", encoding));
        Ok((Self { path: Some(path.to_owned()), overrides: overrides.to_vec(), ..source }, guessed))
    }
}
