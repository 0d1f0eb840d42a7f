//! One sheet of a CSV or xlsx file, as rows of cells.

use unicode_normalization::UnicodeNormalization;

use super::dates;
use crate::base::message::Message;

pub const MOST_COLUMNS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
    /// A date, in days since the start of the common era.
    Date(f64),
}

static BLANK: Cell = Cell::Text(String::new());

pub struct Row {
    /// The line, counted from 1 as an editor or a spreadsheet shows it.
    pub line: usize,
    pub cells: Vec<Cell>,
}

#[derive(Default)]
pub struct Sheet {
    /// The name of the file.
    pub file: String,
    /// The name of the sheet. It is empty for a text file.
    pub name: String,
    pub hidden: bool,
    /// The separator of the columns in a text file.
    pub separator: Option<u8>,
    /// The rows that are not blank.
    pub rows: Vec<Row>,
}

impl Cell {
    /// Makes a cell of text in composed Unicode form, without the spaces and invisible marks around it.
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

    /// The columns in which the row is not blank.
    pub fn filled(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_blank())
    }
}

impl Sheet {
    /// Names the file and, in a workbook, the sheet.
    pub fn place(&self) -> Message {
        match self.name.as_str() {
            "" => Message::verbatim(&self.file),
            name => message!("record-sheet", file = self.file, name),
        }
    }

    /// Names a line of the sheet, as the start of an error or a warning.
    pub fn at(&self, line: usize) -> Message {
        message!("record-at-line", place = self.place(), line)
    }
}
