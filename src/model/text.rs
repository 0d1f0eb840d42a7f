//! Text files as people save them.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Error;

/// The largest text file that is read, in bytes.
pub const LARGEST_FILE: u64 = 4 << 20;

pub struct Text {
    pub content: String,
    /// The file was in no Unicode encoding, and was taken for Windows-1252.
    pub guessed: bool,
}

/// A file of at most `limit` bytes. The error is the message and the mend.
pub fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, (String, &'static str)> {
    let mut bytes = Vec::new();
    let too_large = std::fs::metadata(path).is_ok_and(|file| file.len() > limit);
    std::fs::File::open(path)
        .and_then(|file| file.take(if too_large { 0 } else { limit + 1 }).read_to_end(&mut bytes))
        .map_err(|error| (format!("cannot read {}: {error}", path.display()), "check the path"))?;
    if too_large || bytes.len() as u64 > limit {
        let message = format!("{} is larger than the limit of {} MB", path.display(), limit >> 20);
        return Err((message, "check that this is the file you meant"));
    }
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Text, Error> {
    bytes(path, LARGEST_FILE).map(|bytes| decode(&bytes)).map_err(|(message, help)| Error::new(message, help))
}

pub fn decode(bytes: &[u8]) -> Text {
    // UTF-16 without a mark shows in the zero half of its ASCII letters.
    let zeros = |half: usize| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len();
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(found) => found,
        None if zeros(1) => (UTF_16LE, 0),
        None if zeros(0) => (UTF_16BE, 0),
        None if std::str::from_utf8(bytes).is_ok() => (encoding_rs::UTF_8, 0),
        None => (WINDOWS_1252, 0),
    };
    let content = encoding.decode_without_bom_handling(&bytes[mark..]).0.replace("\r\n", "\n").replace('\r', "\n");
    Text { content, guessed: encoding == WINDOWS_1252 }
}
