//! A table from a CSV or xlsx file, as site staff and laboratories save them.

use std::path::Path;

use calamine::{Data, Reader, Xlsx};
use chrono::Datelike;
use unicode_normalization::UnicodeNormalization;

use crate::model::{Error, text};

/// In bytes, and in cells.
const LARGEST_FILE: u64 = 16 << 20;
const MOST_CELLS: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number(f64),
    /// In days since the start of the common era.
    Date(f64),
}

pub struct Row {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: usize,
    pub cells: Vec<Cell>,
}

/// The rows that are not blank.
pub struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
}

impl Cell {
    pub fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(value) | Self::Date(value) => value.to_string(),
        }
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) if text.is_empty())
    }
}

fn tidy(text: &str) -> Cell {
    Cell::Text(
        text.trim_matches(|letter: char| letter.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(letter))
            .nfc()
            .collect(),
    )
}

impl Sheet {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let (name, bytes) =
            (path.display().to_string(), text::bytes(path, LARGEST_FILE).map_err(|(why, help)| Error::new(why, help))?);
        let rows = if bytes.starts_with(b"PK\x03\x04") {
            workbook(bytes)
        } else if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
            Err("it is an old .xls file, or has a password".to_owned())
        } else {
            separated(&text::decode(&bytes).content)
        };
        let mut rows = rows
            .map_err(|why| Error::new(format_args!("cannot read {name}: {why}"), "save it again as .xlsx or .csv"))?;
        rows.retain(|row| !row.cells.iter().all(Cell::is_blank));
        Ok(Self { name, rows })
    }

    pub fn error(&self, line: usize, message: impl std::fmt::Display, help: impl std::fmt::Display) -> Error {
        Error::new(format_args!("{}, line {line}: {message}", self.name), help)
    }
}

/// The first sheet that has at least three rows, or else the first.
fn workbook(bytes: Vec<u8>) -> Result<Vec<Row>, String> {
    let mut book = Xlsx::new(std::io::Cursor::new(bytes)).map_err(|error| error.to_string())?;
    let mut first = None;
    for name in book.sheet_names() {
        // Cell by cell, since a stray cell far away would make a dense range enormous.
        let Ok(mut reader) = book.worksheet_cells_reader(&name) else { continue };
        let (mut rows, mut count): (Vec<Row>, _) = (Vec::new(), 0);
        while let Some(cell) = reader.next_cell().map_err(|error| error.to_string())? {
            let (line, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let value = match Data::from(cell.get_value().clone()) {
                Data::Empty => continue,
                Data::Float(value) => Cell::Number(value),
                Data::Int(value) => Cell::Number(value as f64),
                Data::DateTime(date) => Cell::Date(
                    date.as_datetime()
                        .map_or(f64::NAN, |day| f64::from(day.num_days_from_ce()) + date.as_f64().fract()),
                ),
                other => tidy(&other.to_string()),
            };
            if rows.last().is_none_or(|row| row.line != line) {
                rows.push(Row { line, cells: Vec::new() });
            }
            count += 1 + column.saturating_sub(rows.last().map_or(0, |row| row.cells.len()));
            let cells =
                &mut rows.last_mut().filter(|_| count < MOST_CELLS && column < 1000).ok_or("it is too large")?.cells;
            cells.resize(cells.len().max(column + 1), tidy(""));
            cells[column] = value;
        }
        if rows.len() >= 3 {
            return Ok(rows);
        }
        first.get_or_insert(rows);
    }
    Ok(first.unwrap_or_default())
}

fn separated(text: &str) -> Result<Vec<Row>, String> {
    // Excel writes its separator on a first line of its own, on request.
    let text = if text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("sep=")) {
        &text[text.find('\n').unwrap_or(0)..]
    } else {
        text
    };
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    // A comma may be a decimal mark, so it is the separator only where no other is.
    let in_most =
        |separator: &u8| 2 * lines().filter(|line| line.as_bytes().contains(separator)).count() > lines().count();
    let Some(separator) = b";\t|,".iter().copied().find(in_most) else {
        let spaced = 2 * lines().filter(|line| line.split_whitespace().count() > 1).count() > lines().count();
        let cells = |line: &str| if spaced { line.split_whitespace().map(tidy).collect() } else { vec![tidy(line)] };
        return Ok(text.lines().enumerate().map(|(n, line)| Row { line: n + 1, cells: cells(line) }).collect());
    };
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let row = |record: csv::StringRecord| {
        // The reader's position is before any blank lines that it skipped.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank = text.as_bytes()[byte..].iter().take_while(|&&letter| letter == b'\n').count();
        Row { line: line + blank, cells: record.iter().map(|cell| tidy(cell.trim().trim_matches('"'))).collect() }
    };
    reader.records().map(|record| record.map(row).map_err(|error| error.to_string())).collect()
}
