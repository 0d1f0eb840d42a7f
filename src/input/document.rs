//! A model file as a tree of values that remember where they were written, and overrides on that tree.

use std::collections::BTreeMap;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use unicode_normalization::UnicodeNormalization;

use crate::base::diagnostic::{Error, Log, Place, SourceFile, suggest};
use crate::base::message::Message;
use crate::model::Source;

#[derive(Clone, Debug)]
pub struct Document {
    file: Arc<SourceFile>,
    pub root: Node,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub value: Value,
    pub place: Place,
    pub key_place: Place,
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(f64),
    Text(String),
    Flag(bool),
    List(Vec<Node>),
    /// The entries are sorted by key, so that nothing depends on their order in the file.
    Table(BTreeMap<String, Node>),
}

/// Brings text to one Unicode form, so that a Vietnamese name matches itself however it was typed.
fn composed(text: &str) -> String {
    text.nfc().collect()
}

impl Node {
    fn new(value: Value, place: Place) -> Self {
        Self { value, key_place: place.clone(), place }
    }

    fn from_toml(value: &Spanned<DeValue<'_>>, place: &dyn Fn(std::ops::Range<usize>) -> Place) -> Self {
        let converted = match value.get_ref() {
            DeValue::String(text) => Value::Text(composed(text)),
            DeValue::Integer(n) if n.radix() == 10 => Value::Number(n.as_str().parse().unwrap_or(f64::NAN)),
            DeValue::Integer(n) => {
                Value::Number(i64::from_str_radix(n.as_str(), n.radix()).map_or(f64::NAN, |n| n as f64))
            }
            DeValue::Float(x) => Value::Number(x.as_str().parse().unwrap_or(f64::NAN)),
            DeValue::Boolean(flag) => Value::Flag(*flag),
            DeValue::Datetime(date) => Value::Text(date.to_string()),
            DeValue::Array(items) => Value::List(items.iter().map(|item| Self::from_toml(item, place)).collect()),
            DeValue::Table(table) => {
                let mut entries = BTreeMap::new();
                for (key, item) in table {
                    let node = Self { key_place: place(key.span()), ..Self::from_toml(item, place) };
                    // Two Unicode spellings of one key must not overwrite each other. The second gets a control
                    // character, which no name may have, so it is reported when it is read.
                    let mut name = composed(key.get_ref());
                    while entries.contains_key(&name) {
                        name.push('\u{1}');
                    }
                    entries.insert(name, node);
                }
                Value::Table(entries)
            }
        };
        Self::new(converted, place(value.span()))
    }

    fn entries(&self) -> Option<&BTreeMap<String, Self>> {
        if let Value::Table(entries) = &self.value { Some(entries) } else { None }
    }

    fn child(&self, key: &str) -> Option<&Self> {
        self.entries()?.get(key)
    }

    /// What an item of a list is called in a key path: its `name`, or else its `material`.
    pub fn label(&self) -> Option<&str> {
        match &self.child("name").or_else(|| self.child("material"))?.value {
            Value::Text(name) => Some(name),
            _ => None,
        }
    }

    /// Returns the child `key`, and creates it if this is a table that lacks it. The error is a help text.
    fn enter(&mut self, key: &str, place: &Place) -> Result<&mut Self, Message> {
        match &mut self.value {
            Value::Table(entries) => Ok(entries
                .entry(key.to_owned())
                .or_insert_with(|| Self::new(Value::Table(BTreeMap::new()), place.clone()))),
            Value::List(items) => {
                let named: Vec<usize> = (0..items.len()).filter(|&i| items[i].label() == Some(key)).collect();
                let numbered = key.parse::<usize>().ok().filter(|n| (1..=items.len()).contains(n));
                match (named.as_slice(), numbered) {
                    (&[index], _) => Ok(&mut items[index]),
                    (_, Some(number)) => Ok(&mut items[number - 1]),
                    ([], None) if items.iter().any(|item| item.label().is_some()) => {
                        Err(suggest(key, items.iter().filter_map(Self::label)))
                    }
                    _ => Err(message!("override-item-number", count = items.len())),
                }
            }
            _ => Err(message!("override-inside-value", key)),
        }
    }
}

impl Document {
    /// Parses the text of a source, and applies its overrides.
    pub fn parse(source: &Source) -> Result<Self, Error> {
        let empty = Node::new(Value::Table(BTreeMap::new()), Place::Nowhere);
        let mut document = Self { file: Arc::clone(&source.file), root: empty };
        let (table, errors) = DeTable::parse_recoverable(&source.file.text);
        if !errors.is_empty() {
            return Err(document.syntax_errors(&errors));
        }
        let root = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
        document.root.value = Node::from_toml(&root, &Place::File).value;
        source.overrides.iter().try_for_each(|(key, value)| document.set(key, value))?;
        Ok(document)
    }

    /// The mesh file and the files of readings, as the model writes them.
    pub fn named_files(&self) -> Vec<&str> {
        let monitors = self.root.child("monitors").and_then(Node::entries).into_iter().flat_map(BTreeMap::values);
        let named = monitors.filter_map(|monitor| monitor.child("readings")).chain(self.root.child("mesh"));
        let values = named.map(|node| &node.child("file").unwrap_or(node).value);
        values
            .filter_map(|value| if let Value::Text(written) = value { Some(written.as_str()) } else { None })
            .collect()
    }

    /// Reports the first syntax error of each line. The line's other errors follow from that one.
    fn syntax_errors(&self, errors: &[toml::de::Error]) -> Error {
        let line_start =
            |at: usize| self.file.text.as_bytes()[..at].iter().rposition(|&b| b == b'\n').map_or(0, |n| n + 1);
        let mut by_line = BTreeMap::new();
        for error in errors.iter().take(200) {
            let span = error.span().unwrap_or(0..0);
            by_line.entry(line_start(span.start.min(self.file.text.len()))).or_insert((span, error.message()));
        }
        // If `[stages]` has single brackets, all its keys are repeated too, so only the header is reported.
        let single = |start: &usize| self.file.text[*start..].trim_start().starts_with("[stages]");
        if let Some((_, (span, _))) = by_line.iter().find(|(start, _)| single(start)) {
            return self.file.error(&Place::File(span.clone()), message!("stages-in-single-brackets"));
        }
        let log = Log::new(&self.file);
        for (start, (span, message)) in by_line {
            let line = self.file.text[start..].lines().next().unwrap_or_default();
            log.error(&Place::File(span), message!("toml-syntax", reason = message, help = syntax_help(line, message)));
        }
        log.finish().expect_err("the errors have been logged")
    }

    /// Replaces or adds the value at a dotted key. `value` is TOML, or else plain text.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let place = Place::Override(format!("{key}={value}"));

        let node = match DeValue::parse(value.trim()) {
            // A title is text, even where it looks like a number.
            Ok(parsed) if key.trim() != "title" || parsed.get_ref().is_str() => {
                Node::from_toml(&parsed, &|_| place.clone())
            }
            _ => Node::new(Value::Text(composed(value.trim())), place.clone()),
        };
        let path = split_key(&composed(key));
        if path.len() > 8 || path.iter().any(String::is_empty) {
            return Err(self.file.error(&place, message!("override-not-a-key", key)));
        }
        match path.iter().try_fold(&mut self.root, |parent, part| parent.enter(part, &place)) {
            Ok(target) => *target = node,
            Err(help) => return Err(self.file.error(&place, message!("override-not-in-model", key, help))),
        }
        Ok(())
    }
}

/// Turns the backslashes of Windows paths into slashes, since TOML would take them for escapes. A Unicode
/// escape for a letter with an accent, which programs write, is kept.
pub fn with_forward_slashes(mut text: String) -> String {
    for key in ["file", "readings"] {
        let mut from = 0;
        while let Some(found) = text[from..].find(key) {
            from += found + key.len();
            let Some(value) = text[from..]
                .trim_start_matches([' ', '\t'])
                .strip_prefix('=')
                .and_then(|rest| rest.trim_start_matches([' ', '\t']).strip_prefix('"'))
            else {
                continue;
            };
            let (start, length) = (text.len() - value.len(), value.find(['"', '\n']).unwrap_or(0));
            let mut parts = value[..length].split('\\');
            let mut path = parts.next().unwrap_or_default().to_owned();
            let mut doubled = false;
            for part in parts {
                path.push(if !doubled && starts_with_escape(part) { '\\' } else { '/' });
                path.push_str(part);
                doubled = part.is_empty() && !doubled;
            }
            text.replace_range(start..start + length, &path);
        }
    }
    text
}

/// Whether what follows a backslash is TOML's code of a letter beyond ASCII.
fn starts_with_escape(text: &str) -> bool {
    let digits = [('u', 4), ('U', 8)].into_iter().find_map(|(mark, count)| text.strip_prefix(mark)?.get(..count));
    let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    code.and_then(char::from_u32).is_some_and(|letter| !letter.is_ascii())
}

fn syntax_help(line: &str, message: &str) -> Message {
    let digits_round_comma =
        line.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit());
    if message.contains("duplicate") {
        message!("syntax-help-duplicate")
    } else if line.contains(['“', '”', '‘', '’']) {
        message!("syntax-help-quotes")
    } else if line.contains('\\') {
        message!("syntax-help-backslash")
    } else if digits_round_comma && !line.contains('[') {
        message!("syntax-help-comma")
    } else if line.split('=').next().is_some_and(|key| !key.is_ascii()) {
        message!("syntax-help-accents")
    } else {
        message!("syntax-help-general")
    }
}

/// Splits a dotted key into its parts. A dot between quotes is part of a name.
fn split_key(key: &str) -> Vec<String> {
    let (mut parts, mut part, mut quoted) = (Vec::new(), String::new(), false);
    for letter in key.trim().chars() {
        match letter {
            '"' => quoted = !quoted,
            '.' if !quoted => parts.push(std::mem::take(&mut part)),
            _ => part.push(letter),
        }
    }
    parts.push(part);
    parts
}
