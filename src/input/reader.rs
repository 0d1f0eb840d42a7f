//! Typed access to a document. A bad value is logged and read as missing, so that reading goes on.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use super::document::{Node, Value};
use crate::base::diagnostic::{Error, Log, Place, suggest};
use crate::base::geometry::Point;
use crate::base::message::{Message, old, old_text};
use crate::base::units::{self, Dimension, LENGTH};

/// No quantity of a real model comes near this, and squares of it still fit a float.
const LARGEST_NUMBER: f64 = 1e15;

/// The most items in a list, and the most things of one kind.
const MOST_ITEMS: usize = 10_000;
const MOST_NAMES: usize = 1000;

/// The values that a quantity may take.
#[derive(Clone, Copy)]
pub enum Allowed {
    Any,
    Positive,
    NotNegative,
    AtLeast(f64),
    /// From the first, up to but not including the second.
    Below(f64, f64),
    /// Strictly between the two.
    Inside(f64, f64),
}

impl Allowed {
    fn complaint(self, x: f64) -> Option<String> {
        match self {
            Self::Positive if x <= 0.0 => Some("above zero".to_owned()),
            Self::Positive if x < 1e-20 => Some("at least 1e-20".to_owned()),
            Self::NotNegative if x < 0.0 => Some("zero or more".to_owned()),
            Self::AtLeast(low) if x < low => Some(format!("at least {low}")),
            Self::Below(low, high) if x < low || x >= high => Some(format!("at least {low} and below {high}")),
            Self::Inside(low, high) if x <= low || x >= high => Some(format!("between {low} and {high}")),
            _ => None,
        }
    }
}

/// One value, with its dotted key.
#[derive(Clone)]
pub struct Field<'a> {
    pub node: &'a Node,
    pub path: String,
    pub log: &'a Log<'a>,
}

/// A table being read. When it is dropped, the keys that nobody asked for are errors.
pub struct Table<'a> {
    pub field: Field<'a>,
    entries: &'a BTreeMap<String, Node>,
    asked: RefCell<Vec<&'static str>>,
    abandoned: Cell<bool>,
}

impl<'a> Field<'a> {
    pub fn place(&self) -> Place {
        self.node.place.clone()
    }

    pub fn error(&self, message: Message) {
        self.log.error(&self.node.place, message);
    }

    /// Logs an error from a file that this value names.
    pub fn pass_on(&self, error: &Error) {
        self.error(error.message().clone());
    }

    pub fn warn(&self, message: Message) {
        self.log.warn(&self.node.place, message);
    }

    fn must_be<T>(&self, what: &str, help: impl std::fmt::Display) -> Option<T> {
        self.error(old(format!("`{}` must be {what}", self.path), help));
        None
    }

    fn child(&self, key: &str, node: &'a Node) -> Self {
        let path = if self.path.is_empty() { key.to_owned() } else { format!("{}.{key}", self.path) };
        Self { node, path, log: self.log }
    }

    /// A quantity that may be `inf`.
    pub fn unlimited(&self, dimension: Dimension, allowed: Allowed) -> Option<f64> {
        let value = match &self.node.value {
            Value::Number(value) if !value.is_nan() => *value,
            Value::Text(text) => match units::parse(text, dimension) {
                Ok(value) if !value.is_nan() => value,
                Ok(_) => return self.must_be(dimension.noun, dimension.advice()),
                Err(why) => return self.must_be(&format!("{}, but {why}", dimension.noun), dimension.advice()),
            },
            _ => return self.must_be(dimension.noun, dimension.advice()),
        };
        match allowed.complaint(value) {
            Some(range) => self.must_be(&format!("{range}, not {value}"), dimension.advice()),
            None => Some(value),
        }
    }

    pub fn quantity(&self, dimension: Dimension, allowed: Allowed) -> Option<f64> {
        let value = self.unlimited(dimension, allowed)?;
        if value.abs() > LARGEST_NUMBER {
            return self.must_be(&format!("smaller than {LARGEST_NUMBER:e}"), dimension.advice());
        }
        Some(value)
    }

    pub fn text(&self) -> Option<&'a str> {
        match &self.node.value {
            Value::Text(text) => Some(text),
            _ => self.must_be("text", "put it in quotes"),
        }
    }

    /// Text that names something in the results.
    pub fn name(&self) -> Option<&'a str> {
        self.text().filter(|name| check_name(name, &self.node.place, self.log))
    }

    pub fn flag(&self) -> Option<bool> {
        match self.node.value {
            Value::Flag(flag) => Some(flag),
            _ => self.must_be("true or false", "write true or false, in small letters and without quotes"),
        }
    }

    /// One of some words, in any letter case and with spaces or underscores for hyphens.
    pub fn choice<T: Copy>(&self, options: &[(&str, T)]) -> Option<T> {
        let plain = |word: &str| word.trim().to_lowercase().replace([' ', '_', '–', '‑'], "-");
        let text = self.text()?;
        let found = options.iter().find(|(word, _)| plain(word) == plain(text));
        if found.is_none() {
            self.error(old(
                format!("`{}` cannot be \"{text}\"", self.path),
                suggest(text, options.iter().map(|o| o.0)),
            ));
        }
        found.map(|option| option.1)
    }

    /// The index of the thing that this text names.
    pub fn reference<'n>(&self, what: &str, names: impl Iterator<Item = &'n str> + Clone) -> Option<usize> {
        lookup(self.text()?, &self.node.place, what, names, self.log)
    }

    pub fn list(&self) -> Vec<Self> {
        match &self.node.value {
            Value::List(items) if items.len() > MOST_ITEMS => {
                self.must_be(&format!("a list of at most {MOST_ITEMS} items"), "shorten it").unwrap_or_default()
            }
            Value::List(items) => {
                items.iter().enumerate().map(|(i, item)| self.child(&(i + 1).to_string(), item)).collect()
            }
            _ => {
                let help = format!("write [a, b, ...], or head each table of the list with [[{}]]", self.path);
                self.must_be("a list", help).unwrap_or_default()
            }
        }
    }

    pub fn pair(&self, dimensions: [Dimension; 2], example: &str) -> Option<[f64; 2]> {
        if !matches!(&self.node.value, Value::List(items) if items.len() == 2) {
            return self.must_be("a pair of values", format!("write {example}, with decimal points"));
        }
        let items = self.list();
        let [a, b] = [0, 1].map(|i| items[i].quantity(dimensions[i], Allowed::Any));
        Some([a?, b?])
    }

    pub fn point(&self) -> Option<Point> {
        self.pair([LENGTH; 2], "[x, y]")
    }

    /// A range of x.
    pub fn span(&self) -> Option<[f64; 2]> {
        let span = self.pair([LENGTH; 2], "[from, to]")?;
        if span[0] >= span[1] {
            return self.must_be("a range from left to right", "put the smaller x first");
        }
        Some(span)
    }

    pub fn is_table(&self) -> bool {
        matches!(self.node.value, Value::Table(_))
    }

    fn map(&self) -> Option<&'a BTreeMap<String, Node>> {
        match &self.node.value {
            Value::Table(entries) => Some(entries),
            _ => self.must_be("a table", format!("write {{ key = value }}, or head its keys with [{}]", self.path)),
        }
    }

    pub fn table(&self) -> Option<Table<'a>> {
        self.map().map(|entries| Table {
            field: self.clone(),
            entries,
            asked: RefCell::default(),
            abandoned: Cell::default(),
        })
    }

    /// The entries of a table whose keys are the user's names.
    pub fn named(&self) -> Vec<(&'a str, Self)> {
        if self.map().is_some_and(|entries| entries.len() > MOST_NAMES) {
            return self.must_be(&format!("a table of at most {MOST_NAMES} names"), "shorten it").unwrap_or_default();
        }
        let entries =
            self.map().into_iter().flatten().filter(|(name, node)| check_name(name, &node.key_place, self.log));
        entries.map(|(name, node)| (name.as_str(), self.child(name, node))).collect()
    }
}

pub fn check_name(name: &str, place: &Place, log: &Log<'_>) -> bool {
    let sound = !name.trim().is_empty() && name.chars().count() <= 200 && !name.chars().any(char::is_control);
    if !sound {
        let help = "use one line of 1 to 200 characters, and use it once";
        log.error(place, old("this name is empty, too long, repeated, or holds a control character", help));
    }
    sound
}

pub fn lookup<'n>(
    name: &str,
    place: &Place,
    what: &str,
    names: impl Iterator<Item = &'n str> + Clone,
    log: &Log<'_>,
) -> Option<usize> {
    let found = names.clone().position(|known| known == name);
    if found.is_none() {
        log.error(place, old(format!("there is no {what} named `{name}`"), suggest(name, names)));
    }
    found
}

impl<'a> Table<'a> {
    pub fn get(&self, key: &'static str) -> Option<Field<'a>> {
        self.asked.borrow_mut().push(key);
        self.entries.get(key).map(|node| self.field.child(key, node))
    }

    /// Whether a key is given. This does not count as reading it.
    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key)
    }

    pub fn was_asked(&self, key: &str) -> bool {
        self.asked.borrow().contains(&key)
    }

    /// An error about the table as a whole.
    pub fn error(&self, message: Message) {
        self.field.log.error(&self.field.node.key_place, message);
    }

    pub fn missing(&self, what: &str, help: impl Into<String>) {
        let owner = if self.field.path.is_empty() { "the model".to_owned() } else { format!("`{}`", self.field.path) };
        let mut help = help.into();
        if matches!(&self.field.node.key_place, Place::Override(set) if set.starts_with(&format!("{}.", self.field.path)))
        {
            help = format!("the file has no {owner}, so check its spelling. If it is new, {help}");
        }
        self.error(old(format!("{owner} needs {what}"), help));
    }

    pub fn need(&self, key: &'static str, example: &str) -> Option<Field<'a>> {
        let field = self.get(key);
        if field.is_none() {
            self.missing(&format!("`{key}`"), format!("add it, as in {key} = {example}"));
        }
        field
    }

    pub fn quantity(&self, key: &'static str, dimension: Dimension, allowed: Allowed) -> Option<f64> {
        self.get(key)?.quantity(dimension, allowed)
    }

    /// A quantity that must be there; NaN, with the error logged, where it is not.
    pub fn required(&self, key: &'static str, dimension: Dimension, allowed: Allowed) -> f64 {
        if self.get(key).is_none() {
            self.missing(&format!("`{key}`"), format!("add `{key} = ...`: {}", dimension.advice()));
        }
        self.quantity(key, dimension, allowed).unwrap_or(f64::NAN)
    }

    pub fn flag(&self, key: &'static str) -> bool {
        self.get(key).and_then(|field| field.flag()).unwrap_or(false)
    }

    pub fn choice<T: Copy>(&self, key: &'static str, options: &[(&str, T)]) -> Option<T> {
        self.get(key)?.choice(options)
    }

    pub fn table(&self, key: &'static str) -> Option<Self> {
        self.get(key)?.table()
    }

    pub fn list(&self, key: &'static str) -> Vec<Field<'a>> {
        self.get(key).map(|field| field.list()).unwrap_or_default()
    }

    pub fn named(&self, key: &'static str) -> Vec<(&'a str, Field<'a>)> {
        self.get(key).map(|field| field.named()).unwrap_or_default()
    }

    /// The one that is given of some keys that say the same thing in different ways.
    pub fn one_of(&self, keys: &[&'static str]) -> Option<(&'static str, Field<'a>)> {
        let given: Vec<_> = keys.iter().filter_map(|&key| Some((key, self.get(key)?))).collect();
        if let [(first, _), (second, field), ..] = given.as_slice() {
            let message = format!("`{}` has both `{first}` and `{second}`, which exclude each other", self.field.path);
            self.field.log.error(&field.node.key_place, old(message, "keep one of them"));
        }
        given.into_iter().next()
    }

    /// Gives up on this table, so that the keys not yet read are not called unknown.
    pub fn abandon(&self) {
        self.abandoned.set(true);
    }

    /// Warns of each of these keys that is given.
    pub fn without_effect(&self, keys: &[&'static str], why: &str) {
        for field in keys.iter().filter_map(|key| self.get(key)) {
            field.warn(old_text(format!("`{}` has no effect {why}", field.path)));
        }
    }
}

impl Drop for Table<'_> {
    fn drop(&mut self) {
        let mut asked = self.asked.take();
        asked.sort_unstable();
        asked.dedup();
        for (key, node) in
            self.entries.iter().filter(|(key, _)| !self.abandoned.get() && !asked.contains(&key.as_str()))
        {
            let message = format!("unknown key `{}`", self.field.child(key, node).path);
            self.field.log.error(&node.key_place, old(message, suggest(key, asked.iter().copied())));
        }
    }
}
