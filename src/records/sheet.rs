//! The sheets of a CSV or xlsx file, and the choice among them.

use std::fmt::Display;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::layout::Spelling;
use super::table::Table;
use super::{dates, header, separated, workbook};
use crate::model::{Error, text};

/// In bytes.
const LARGEST_FILE: u64 = 16 << 20;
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

pub struct Book {
    name: String,
    pub sheets: Vec<Sheet>,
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
        Error::new(format_args!("{}, line {line}: {message}", self.place), help)
    }
}

impl Book {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = text::bytes(path, LARGEST_FILE).map_err(|(why, help)| Error::new(why, help))?;
        Self::new(path.display().to_string(), bytes)
    }

    pub fn new(name: String, bytes: Vec<u8>) -> Result<Self, Error> {
        let sheets = if bytes.starts_with(b"PK\x03\x04") {
            workbook::sheets(bytes)
        } else if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
            Err("it is an old .xls file, or has a password".to_owned())
        } else {
            separated::sheet(&text::decode(&bytes).content).map(|sheet| vec![sheet])
        };
        let mut sheets = sheets
            .map_err(|why| Error::new(format_args!("cannot read {name}: {why}"), "save it again as .xlsx or .csv"))?;
        for sheet in &mut sheets {
            sheet.rows.retain(|row| row.filled().next().is_some());
            sheet.place =
                if sheet.name.is_empty() { name.clone() } else { format!("{name}, sheet \"{}\"", sheet.name) };
        }
        Ok(Self { name, sheets })
    }

    fn ask(&self, message: impl Display, sheets: &[&Sheet], option: Spelling) -> Error {
        let names: Vec<String> = sheets.iter().take(40).map(|sheet| format!("\"{}\"", sheet.name)).collect();
        Error::new(
            format_args!("{} {message}", self.name),
            format_args!("give {} as one of {}", option("sheet"), names.join(", ")),
        )
    }

    /// The sheet that the user has `named`, by its name or its number among those that show; or else all that show.
    pub fn offered(&self, named: Option<&str>, option: Spelling) -> Result<Vec<&Sheet>, Error> {
        let shown: Vec<&Sheet> = self.sheets.iter().filter(|sheet| !sheet.hidden).collect();
        let Some(name) = named else {
            let hidden = || self.ask("has only hidden sheets", &self.sheets.iter().collect::<Vec<_>>(), option);
            return if shown.is_empty() { Err(hidden()) } else { Ok(shown) };
        };
        if self.sheets.iter().all(|sheet| sheet.name.is_empty()) {
            return Err(Error::new(
                format_args!("{} has no sheets", self.name),
                format_args!("leave out {}", option("sheet")),
            ));
        }
        let exact = self.sheets.iter().find(|sheet| sheet.name == Cell::new(name).text());
        let alike = || self.sheets.iter().find(|sheet| header::words(&sheet.name) == header::words(name));
        let numbered = || shown.get(name.parse::<usize>().ok()?.checked_sub(1)?).copied();
        let found = exact.or_else(alike).or_else(numbered);
        found.map(|sheet| vec![sheet]).ok_or_else(|| self.ask(format_args!("has no sheet \"{name}\""), &shown, option))
    }

    /// The one table of numbers among the sheets. Where there are several, it is the only one that `fits` the job.
    pub fn table(
        &self,
        named: Option<&str>,
        option: Spelling,
        fits: impl Fn(&Table<'_>) -> bool,
    ) -> Result<Table<'_>, Error> {
        let offered = self.offered(named, option)?;
        let mut sheets: Vec<&Sheet> = offered.iter().copied().filter(|sheet| Table::is_on(sheet)).collect();
        if sheets.len() > 1 {
            // A table that cannot be read may be the one that was meant.
            let fitting = |sheet: &&Sheet| Table::new(sheet, option).map_or(true, |table| fits(&table));
            let narrowed: Vec<&Sheet> = sheets.iter().copied().filter(fitting).collect();
            sheets = if narrowed.is_empty() { sheets } else { narrowed };
        }
        match sheets.as_slice() {
            [] => Table::new(offered.iter().max_by_key(|sheet| sheet.rows.len()).expect("one is offered"), option),
            [only] => Table::new(only, option),
            several => Err(self.ask("has a table on several sheets", several, option)),
        }
    }
}
