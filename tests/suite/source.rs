//! The project's own source, for the tests that check how it is built.

use std::path::Path;

use crate::support::path;

pub struct SourceFile {
    /// The path below `src`, with forward slashes.
    pub name: String,
    /// The code without its comments.
    pub code: String,
}

impl SourceFile {
    /// The path of its module, below `crate`.
    pub fn module(&self) -> Vec<&str> {
        self.name.trim_end_matches(".rs").split('/').filter(|part| !["mod", "lib", "main"].contains(part)).collect()
    }
}

/// The name and the text of each file below a folder of `src` that has this extension.
pub fn files_below(folder: &str, extension: &str) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(path("src").join(folder)).unwrap().map(Result::unwrap) {
        let name = format!("{folder}{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            found.extend(files_below(&format!("{name}/"), extension));
        } else if Path::new(&name).extension().is_some_and(|own| own == extension) {
            found.push((name, std::fs::read_to_string(entry.path()).unwrap()));
        }
    }
    found
}

pub fn source_files() -> Vec<SourceFile> {
    let read = |(name, text): (String, String)| {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        SourceFile { name, code: lines.join("\n") }
    };
    files_below("", "rs").into_iter().map(read).collect()
}

/// Splits a list at its commas, up to the bracket that closes it. Commas within brackets or strings do not count.
pub fn items(list: &str) -> Vec<&str> {
    let (mut found, mut start, mut depth, mut quoted, mut escaped) = (Vec::new(), 0, 0, false, false);
    for (at, letter) in list.char_indices() {
        match letter {
            '"' if !escaped => quoted = !quoted,
            _ if quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ',' | ')' | ']' | '}' if depth == 0 => {
                found.push(list[start..at].trim());
                start = at + 1;
                if letter != ',' {
                    break;
                }
            }
            _ => {}
        }
        escaped = letter == '\\' && !escaped;
    }
    found.retain(|item| !item.is_empty());
    found
}

/// The identifier at the start of a text.
pub fn first_word(text: &str) -> &str {
    &text[..text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(text.len())]
}
