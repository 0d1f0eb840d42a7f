//! Numbers from an MSH file, in text or binary.

use super::Fault;

pub struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The section being read, for messages.
    pub section: String,
    pub binary: bool,
    pub big_endian: bool,
    /// The bytes in a count or a tag.
    pub width: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, section: "$MeshFormat".to_owned(), binary: false, big_endian: false, width: 4 }
    }

    pub fn fault(&self, what: impl std::fmt::Display) -> Fault {
        let place = if self.binary {
            format!("byte {}", self.at)
        } else {
            format!("line {}", 1 + self.bytes[..self.at].iter().filter(|&&byte| byte == b'\n').count())
        };
        Fault::new(
            format!("{what}, at {place} in {}", self.section),
            "mesh it again in Gmsh, and save it as a .msh file",
        )
    }

    fn cut_short(&self) -> Fault {
        self.fault("the file is cut short")
    }

    /// The next run of letters between spaces; empty at the end of the file.
    pub fn word(&mut self) -> &'a [u8] {
        let rest = self.bytes[self.at..].trim_ascii_start();
        let length = rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
        self.at = self.bytes.len() - rest.len() + length;
        &rest[..length]
    }

    /// The rest of the line, which is passed.
    pub fn line(&mut self) -> &'a [u8] {
        let rest = &self.bytes[self.at..];
        let length = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |n| n + 1);
        self.at += length;
        rest[..length].trim_ascii()
    }

    /// A number that is text in a binary file too.
    pub fn written<T: std::str::FromStr>(&mut self) -> Result<T, Fault> {
        let word = self.word();
        std::str::from_utf8(word).ok().and_then(|text| text.parse().ok()).ok_or_else(|| match word {
            [] => self.cut_short(),
            [b'$', ..] => self.fault("the section ends before its header says"),
            _ => self.fault(format_args!(
                "{:?} is not the number expected",
                String::from_utf8_lossy(&word[..word.len().min(30)])
            )),
        })
    }

    fn raw<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        let mut bytes = *self.bytes[self.at..].first_chunk::<N>().ok_or_else(|| self.cut_short())?;
        self.at += N;
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    pub fn integer(&mut self) -> Result<i32, Fault> {
        if self.binary { self.raw().map(i32::from_le_bytes) } else { self.written() }
    }

    pub fn real(&mut self) -> Result<f64, Fault> {
        if self.binary { self.raw().map(f64::from_le_bytes) } else { self.written() }
    }

    /// A count or a tag.
    pub fn size(&mut self) -> Result<u64, Fault> {
        match (self.binary, self.width) {
            (false, _) => self.written(),
            (true, 4) => self.raw().map(|bytes| u32::from_le_bytes(bytes).into()),
            (true, _) => self.raw().map(u64::from_le_bytes),
        }
    }

    /// Passes the mark that ends the section, which must come next unless the section is being `skipped`.
    pub fn close(&mut self, skipped: bool) -> Result<(), Fault> {
        let mark = format!("$End{}", self.section.trim_start_matches('$'));
        if skipped {
            let found = self.bytes[self.at..].windows(mark.len()).position(|window| window == mark.as_bytes());
            self.at += found.ok_or_else(|| self.cut_short())?;
        }
        match self.word() {
            word if word == mark.as_bytes() => Ok(()),
            word if mark.as_bytes().starts_with(word) => Err(self.cut_short()),
            _ => Err(self.fault("the section holds more than its header says")),
        }
    }
}
