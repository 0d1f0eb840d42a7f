//! The types in which the table of keys is written.

use std::any::Any;

use crate::base::units::{Dimension, LENGTH, TIME};

/// No quantity of a real model comes near this, and its square still fits a float.
pub const LARGEST_NUMBER: f64 = 1e15;

/// One atmosphere, in kPa.
pub const ATMOSPHERE: f64 = 101.3;

/// One key of the model file.
#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    pub kind: Kind,
    /// One or two English sentences, for the schema and the manual.
    pub help: &'static str,
    pub absent: Absent,
    /// A value in TOML, which the error for a missing key shows.
    pub example: Option<&'static str>,
    /// Whether the key is read by soil models, and so has no effect if the chosen model does not ask for it.
    pub soil: bool,
    /// The kinds of thing whose names the value may be, such as `materials`. A form offers those names.
    pub names: &'static [&'static str],
    /// The same for the keys of a table by names, if they are not the user's own choice.
    pub keyed_by: &'static [&'static str],
}

/// What happens if a key is not given.
#[derive(Clone, Copy, PartialEq)]
pub enum Absent {
    /// Nothing takes its place. A flag is false.
    Unset,
    /// It is always an error.
    Required,
    /// A quantity takes this default.
    Number(f64),
    /// A choice takes this default.
    Word(&'static str),
    /// It depends on other keys, in the way that these English words describe.
    Computed(&'static str),
}

/// The kind of value that a key takes.
#[derive(Clone, Copy)]
pub enum Kind {
    Quantity(Quantity),
    Choice(&'static dyn Choices),
    Flag,
    Text,
    /// Any text. The words are those that an editor should offer.
    TextSuchAs(&'static dyn Choices),
    TextOrNumber,
    /// The version of the file format.
    Format,
    Pair(Pair),
    List(&'static Kind),
    Table(&'static [Key]),
    /// A table whose keys are names that the user chooses.
    Named(&'static Kind),
    Either(&'static [Kind]),
}

/// A number, or text with a number and its unit.
#[derive(Clone, Copy, PartialEq)]
pub struct Quantity {
    pub dimension: Dimension,
    pub allowed: Allowed,
    /// Whether it may be `inf`.
    pub unlimited: bool,
}

/// The values that a quantity may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Allowed {
    Any,
    Positive,
    NotNegative,
    AtLeast(f64),
    /// From the first number up to, but not including, the second.
    Below(f64, f64),
    /// From the first number to the second, including both.
    Between(f64, f64),
    /// Strictly between the two numbers.
    Inside(f64, f64),
    /// From zero to one [`ATMOSPHERE`].
    Suction,
}

impl Allowed {
    /// The lower and the upper limit, as in `≥ 0`, as far as there are any.
    pub fn limits(self) -> Vec<String> {
        match self {
            Self::Any => Vec::new(),
            Self::Positive => vec!["> 0".to_owned()],
            Self::NotNegative => vec!["≥ 0".to_owned()],
            Self::AtLeast(low) => vec![format!("≥ {low}")],
            Self::Below(low, high) => vec![format!("≥ {low}"), format!("< {high}")],
            Self::Between(low, high) => vec![format!("≥ {low}"), format!("≤ {high}")],
            Self::Inside(low, high) => vec![format!("> {low}"), format!("< {high}")],
            Self::Suction => Self::Between(0.0, ATMOSPHERE).limits(),
        }
    }
}

/// The meaning of a list of two quantities.
#[derive(Clone, Copy, PartialEq)]
pub enum Pair {
    /// x and y.
    Point,
    /// A range of x, from left to right.
    Range,
    /// A day and a settlement.
    Reading,
    /// A level, and the value of a parameter there.
    Level(Quantity),
}

impl Pair {
    pub fn quantities(self) -> [Quantity; 2] {
        let any = |dimension| Quantity { dimension, allowed: Allowed::Any, unlimited: false };
        match self {
            Self::Point | Self::Range => [any(LENGTH); 2],
            Self::Reading => [any(TIME), any(LENGTH)],
            Self::Level(value) => [any(LENGTH), value],
        }
    }
}

/// The words of a choice, each with the value that it stands for.
pub trait Choices: Sync {
    fn words(&self) -> Vec<&'static str>;

    /// The value of the word at an index. Its type differs from one choice to another.
    fn value(&self, index: usize) -> Box<dyn Any>;
}

impl<T: Copy + Sync + 'static, const N: usize> Choices for [(&'static str, T); N] {
    fn words(&self) -> Vec<&'static str> {
        self.iter().map(|choice| choice.0).collect()
    }

    fn value(&self, index: usize) -> Box<dyn Any> {
        Box::new(self[index].1)
    }
}

/// The characters that all count as a hyphen in the word of a choice.
pub const HYPHENS: [char; 5] = ['-', ' ', '_', '–', '‑'];

impl Kind {
    /// The kind of the value under a key or at an index of a value of this kind.
    pub fn child(&self, key: Option<&str>) -> Option<Self> {
        self.alternatives().iter().find_map(|kind| match (*kind, key) {
            (Self::Table(keys), Some(name)) => keys.iter().find(|key| key.name == name).map(|key| key.kind),
            (Self::Named(item), Some(_)) | (Self::List(item), None) => Some(*item),
            _ => None,
        })
    }

    /// The kinds of an `Either`, or else this kind alone.
    pub fn alternatives(&self) -> &[Self] {
        if let Self::Either(kinds) = self { kinds } else { std::slice::from_ref(self) }
    }
}

pub const fn quantity(dimension: Dimension, allowed: Allowed) -> Kind {
    Kind::Quantity(Quantity { dimension, allowed, unlimited: false })
}

/// A quantity that may also be `inf`.
pub const fn unlimited(dimension: Dimension, allowed: Allowed) -> Kind {
    Kind::Quantity(Quantity { dimension, allowed, unlimited: true })
}

/// The kind of a parameter that is one quantity, or a table of `[y, value]`.
macro_rules! profile {
    ($dimension:expr, $allowed:expr) => {{
        use $crate::input::keys::{Kind, Pair, Quantity};
        const VALUE: Quantity = Quantity { dimension: $dimension, allowed: $allowed, unlimited: false };
        Kind::Either(&[Kind::Quantity(VALUE), Kind::List(&Kind::Pair(Pair::Level(VALUE)))])
    }};
}
pub(super) use profile;

/// An optional key without a default.
pub const fn key(name: &'static str, kind: Kind, help: &'static str) -> Key {
    Key { name, kind, help, absent: Absent::Unset, example: None, soil: false, names: &[], keyed_by: &[] }
}

/// A key of a material that soil models read.
pub const fn soil(name: &'static str, kind: Kind, help: &'static str) -> Key {
    Key { soil: true, ..key(name, kind, help) }
}

impl Key {
    pub const fn required(self) -> Self {
        Self { absent: Absent::Required, ..self }
    }

    pub const fn or(self, default: f64) -> Self {
        Self { absent: Absent::Number(default), ..self }
    }

    pub const fn or_word(self, default: &'static str) -> Self {
        Self { absent: Absent::Word(default), ..self }
    }

    pub const fn or_computed(self, description: &'static str) -> Self {
        Self { absent: Absent::Computed(description), ..self }
    }

    pub const fn names(self, kinds: &'static [&'static str]) -> Self {
        Self { names: kinds, ..self }
    }

    pub const fn keyed_by(self, kinds: &'static [&'static str]) -> Self {
        Self { keyed_by: kinds, ..self }
    }

    pub const fn example(self, toml: &'static str) -> Self {
        Self { example: Some(toml), ..self }
    }
}
