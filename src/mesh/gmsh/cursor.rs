//! Reads numbers from an MSH file, in text or binary.

use crate::base::message::Message;

pub struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The section being read, for messages.
    pub section: String,
    pub binary: bool,
    pub big_endian: bool,
    /// The number of bytes in a binary count or tag.
    pub width: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, section: "$MeshFormat".to_owned(), binary: false, big_endian: false, width: 4 }
    }

    /// Adds the present position to a description of what is wrong.
    fn located(&self, what: &Message) -> Message {
        let section = &self.section;
        if self.binary {
            message!("msh-at-byte", what, byte = self.at, section)
        } else {
            let line = 1 + self.bytes[..self.at].iter().filter(|&&byte| byte == b'\n').count();
            message!("msh-at-line", what, line, section)
        }
    }

    /// The error for a file that is damaged at the present position.
    pub fn damaged(&self, what: Message) -> Message {
        message!("msh-damaged", what = self.located(&what))
    }

    /// The error for valid content that cannot be used. It keeps the help of `error`.
    pub fn unsupported(&self, error: Message) -> Message {
        message!("msh-unsupported", what = self.located(&error), error)
    }

    fn cut_short(&self) -> Message {
        self.damaged(message!("msh-cut-short"))
    }

    /// Reads the next word between spaces. It is empty at the end of the file.
    pub fn word(&mut self) -> &'a [u8] {
        let rest = self.bytes[self.at..].trim_ascii_start();
        let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.at = self.bytes.len() - rest.len() + length;
        &rest[..length]
    }

    /// Reads the rest of the line.
    pub fn line(&mut self) -> &'a [u8] {
        let rest = &self.bytes[self.at..];
        let length = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |n| n + 1);
        self.at += length;
        rest[..length].trim_ascii()
    }

    /// Reads a number that is written as text even in a binary file.
    pub fn written<T: std::str::FromStr>(&mut self) -> Result<T, Message> {
        let word = self.word();
        std::str::from_utf8(word).ok().and_then(|text| text.parse().ok()).ok_or_else(|| match word {
            [] => self.cut_short(),
            [b'$', ..] => self.damaged(message!("msh-section-too-short")),
            _ => self.damaged(message!(
                "msh-not-a-number",
                word = format!("{:?}", String::from_utf8_lossy(&word[..word.len().min(30)]))
            )),
        })
    }

    fn raw<const N: usize>(&mut self) -> Result<[u8; N], Message> {
        let mut bytes = *self.bytes[self.at..].first_chunk::<N>().ok_or_else(|| self.cut_short())?;
        self.at += N;
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    pub fn integer(&mut self) -> Result<i32, Message> {
        if self.binary { self.raw().map(i32::from_le_bytes) } else { self.written() }
    }

    pub fn real(&mut self) -> Result<f64, Message> {
        if self.binary { self.raw().map(f64::from_le_bytes) } else { self.written() }
    }

    /// Reads a count or a tag.
    pub fn size(&mut self) -> Result<u64, Message> {
        match (self.binary, self.width) {
            (false, _) => self.written(),
            (true, 4) => self.raw().map(|bytes| u32::from_le_bytes(bytes).into()),
            (true, _) => self.raw().map(u64::from_le_bytes),
        }
    }

    /// Moves past the mark that ends the section. It must come next, unless the section is being `skipped`.
    pub fn close(&mut self, skipped: bool) -> Result<(), Message> {
        let mark = format!("$End{}", self.section.trim_start_matches('$'));
        if skipped {
            let found = self.bytes[self.at..].windows(mark.len()).position(|window| window == mark.as_bytes());
            self.at += found.ok_or_else(|| self.cut_short())?;
        }
        match self.word() {
            word if word == mark.as_bytes() => Ok(()),
            word if mark.as_bytes().starts_with(word) => Err(self.cut_short()),
            _ => Err(self.damaged(message!("msh-section-too-long"))),
        }
    }
}
