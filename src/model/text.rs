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

pub fn read(path: &Path) -> Result<Text, Error> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::new(format_args!("cannot read {}: {error}", path.display()), "check the path"))?;
    if bytes.len() as u64 > LARGEST_FILE {
        let message = format!("{} is larger than the limit of {} MB", path.display(), LARGEST_FILE >> 20);
        return Err(Error::new(message, "check that this is the file you meant"));
    }
    Ok(decode(&bytes))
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
