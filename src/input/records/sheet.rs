//! One sheet of a CSV or xlsx file, as rows of cells.

use std::fmt::Display;

use unicode_normalization::UnicodeNormalization;

use super::dates;
use crate::base::diagnostic::Error;
use crate::base::message::old;

pub const MOST_COLUMNS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
    /// In days since the start of the common era.
    Date(f64),
}

static BLANK: Cell = Cell::Text(String::new());

pub struct Row {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: usize,
    pub cells: Vec<Cell>,
}

#[derive(Default)]
pub struct Sheet {
    /// The file, and in a workbook the sheet, as messages name them.
    pub place: String,
    /// Empty in a text file.
    pub name: String,
    pub hidden: bool,
    /// Of the columns of a text file.
    pub separator: Option<u8>,
    /// Those that are not blank.
    pub rows: Vec<Row>,
}

impl Cell {
    /// Text without the spaces and marks round it, in one Unicode form.
    pub fn new(text: &str) -> Self {
        let unseen = |letter: char| letter.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(letter);
        Self::Text(text.trim_matches(unseen).nfc().collect())
    }

    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(value) => value.to_string(),
            Self::Date(day) => dates::show(*day),
        }
    }

    pub fn is_blank(&self) -> bool {
        *self == BLANK
    }
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&BLANK)
    }

    /// The columns in which it has something.
    pub fn filled(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_blank())
    }
}

impl Sheet {
    pub fn error(&self, line: usize, message: impl Display, help: impl Display) -> Error {
        Error::new(old(format_args!("{}, line {line}: {message}", self.place), help))
    }
}
