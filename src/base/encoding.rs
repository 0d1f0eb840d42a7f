//! Decodes text files in the encodings in which people save them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252, WINDOWS_1258};
use unicode_normalization::UnicodeNormalization;

pub struct Text {
    pub content: String,
    /// The encoding that was guessed, if the file was in no Unicode encoding.
    pub guessed: Option<&'static str>,
}

pub fn decode(bytes: &[u8]) -> Text {
    // UTF-16 without a byte-order mark is recognised by the zero byte in each ASCII letter.
    let zeros = |half: usize| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len();
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(found) => found,
        None if zeros(1) => (UTF_16LE, 0),
        None if zeros(0) => (UTF_16BE, 0),
        None if std::str::from_utf8(bytes).is_ok() => (encoding_rs::UTF_8, 0),
        None if is_vietnamese(bytes) => (WINDOWS_1258, 0),
        None => (WINDOWS_1252, 0),
    };
    let content = encoding.decode_without_bom_handling(&bytes[mark..]).0.replace("\r\n", "\n").replace('\r', "\n");
    if encoding == WINDOWS_1258 {
        return Text { content: content.nfc().collect(), guessed: Some("Windows-1258") };
    }
    Text { content, guessed: (encoding == WINDOWS_1252).then_some("Windows-1252") }
}

/// Whether bytes make more sense in Windows-1258 than in Windows-1252. The two differ in a few letters, and in the tone
/// marks, which follow a vowel in the first and are ì, ò and þ in the second.
fn is_vietnamese(bytes: &[u8]) -> bool {
    const TONES: [u8; 5] = [0xCC, 0xD2, 0xDE, 0xEC, 0xF2];
    // The escaped bytes are the lower-case â, ă, ê, ô, ơ and ư.
    let is_vowel = |byte: u8| b"aeiouy\xE2\xE3\xEA\xF4\xF5\xFD".contains(&(byte | 0x20));
    let vote = |index: usize| {
        let [before, after] = [index.wrapping_sub(1), index + 1].map(|at| bytes.get(at).copied().unwrap_or(b' '));
        match bytes[index] {
            tone if TONES.contains(&tone) => {
                if is_vowel(before) {
                    1
                } else {
                    -1
                }
            }
            // Portuguese has ão and õe, where Vietnamese would have ăo and ơe.
            0xC3 | 0xE3 | 0xD5 | 0xF5 => {
                if b"oe".contains(&(after | 0x20)) {
                    -1
                } else {
                    1
                }
            }
            0xD0 | 0xF0 | 0xDD | 0xFD => 1,
            _ => 0,
        }
    };
    (0..bytes.len()).map(vote).sum::<i64>() > 0
}
