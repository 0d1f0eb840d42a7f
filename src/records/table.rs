//! The columns of a sheet: their headers, found under any titles, and their numbers.

use unicode_normalization::UnicodeNormalization;

use super::dates::{self, Order};
use super::sheet::{Cell, Row, Sheet};
use crate::model::Error;
use crate::model::units::{self, Dimension};

pub struct Table<'a> {
    pub sheet: &'a Sheet,
    /// One for each column; empty where there is none.
    pub headers: Vec<String>,
    pub rows: &'a [Row],
    /// The first of them that is sure to hold readings.
    pub sample: &'a Row,
}

/// Small letters without accents, so that `Độ lún` is found however it was typed.
fn plain(text: &str) -> String {
    text.to_lowercase()
        .replace('đ', "d")
        .nfd()
        .filter(char::is_ascii)
        .map(|letter| if letter.is_alphanumeric() { letter } else { ' ' })
        .collect()
}

/// A number with its sign and without spaces, with its marks as they were written.
fn digits(text: &str) -> Option<String> {
    let text: String = text
        .trim_start_matches('\'')
        .replace(['−', '–'], "-")
        .chars()
        .map(|letter| if ('！'..='～').contains(&letter) { letter.nfkc().next().unwrap_or(letter) } else { letter })
        .filter(|letter| !letter.is_whitespace())
        .collect();
    let text = text
        .strip_prefix('(')
        .and_then(|inner| inner.strip_suffix(')'))
        .map_or(text.clone(), |inner| format!("-{inner}"));
    text.replace([',', '.'], "").parse::<f64>().is_ok_and(f64::is_finite).then_some(text)
}

pub fn date(cell: &Cell, order: Order) -> Option<f64> {
    match cell {
        Cell::Date(day) => Some(*day),
        Cell::Text(text) => dates::parse(text.trim_start_matches('\''), order),
        Cell::Number(_) => None,
    }
}

pub fn is_date(cell: &Cell) -> bool {
    date(cell, Order::Dmy).or(date(cell, Order::Mdy)).is_some()
}

impl<'a> Table<'a> {
    pub fn new(sheet: &'a Sheet) -> Result<Self, Error> {
        let numbers =
            |row: &Row| row.cells.iter().filter(|cell| is_date(cell) || digits(&cell.text()).is_some()).count();
        let is_data = |row: &Row| numbers(row) >= 2;
        // A title may hold a date and a number, but has a header after it.
        let first = sheet.rows.windows(2).position(|pair| pair.iter().all(is_data));
        let help =
            "give a row for each reading, with a number in each column; separate them by semicolons, commas or tabs";
        let first = first.ok_or_else(|| sheet.error(1, "there are no two rows of numbers", help))?;
        // The first rows under the header may lack a reading.
        let gaps = sheet.rows[..first].iter().rev().take_while(|row| numbers(row) > 0).count();
        let ((above, rows), sample) = (sheet.rows.split_at(first - gaps), &sheet.rows[first]);
        let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_blank()).count();
        // The units may have a row of their own.
        let only_units = above.last().is_some_and(|row| {
            row.cells
                .iter()
                .all(|cell| cell.is_blank() || cell.text().starts_with(['(', '[']) || cell.text().chars().count() <= 4)
        });
        let heads: Vec<&Row> =
            above.iter().rev().take(1 + usize::from(only_units)).filter(|row| only_units || filled(row) > 1).collect();
        let heads = heads.iter().enumerate().rev().filter(|(n, row)| *n == 0 || filled(row) > 1);
        let header = |column: usize| {
            heads
                .clone()
                .filter_map(|(_, row)| row.cells.get(column))
                .map(Cell::text)
                .collect::<Vec<_>>()
                .join(" ")
                .trim()
                .to_owned()
        };
        let width = |row: &Row| row.cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1);
        if let (Some(named), Some(row)) = (
            heads.clone().map(|(_, row)| row.cells.len()).max(),
            rows.iter().filter(|row| is_data(row)).max_by_key(|row| width(row)),
        ) && width(row) > named
        {
            return Err(sheet.error(
                row.line,
                "this row has more cells than the header",
                "with decimal commas, separate the columns by semicolons",
            ));
        }
        Ok(Self { sheet, headers: (0..rows.iter().map(width).max().unwrap_or(0)).map(header).collect(), rows, sample })
    }

    /// The columns whose header has one of some words or phrases, in plain letters.
    pub fn headed(&self, words: &[&str]) -> Vec<usize> {
        let has = |column: &usize| {
            let header =
                format!(" {} ", plain(&self.headers[*column]).split_whitespace().collect::<Vec<_>>().join(" "));
            words.iter().any(|word| header.contains(&format!(" {word} ")))
        };
        (0..self.headers.len()).filter(has).collect()
    }

    /// The column that the user has `named` by number or header, or else the one `found`. `what` and `option` are for
    /// the message.
    pub fn column(&self, named: Option<&str>, found: &[usize], what: &str, option: &str) -> Result<usize, Error> {
        let by_header = |name: &str| self.headers.iter().position(|header| plain(header).trim() == plain(name).trim());
        let column = match (named, found) {
            (Some(name), _) => name
                .parse::<usize>()
                .ok()
                .filter(|n| (1..=self.headers.len()).contains(n))
                .map(|n| n - 1)
                .or_else(|| by_header(name)),
            (None, &[only]) => Some(only),
            _ => None,
        };
        column.ok_or_else(|| {
            let list = self.headers.iter().zip(&self.sample.cells).enumerate().take(20).map(|(n, (header, cell))| {
                format!("{} = {}", n + 1, if header.is_empty() { cell.text() } else { header.clone() })
            });
            self.sheet.error(
                self.sample.line,
                format_args!("cannot tell which column holds the {what}"),
                format_args!("give its number with {option}: {}", list.collect::<Vec<_>>().join(", ")),
            )
        })
    }

    /// The size of the unit in a column's header: in brackets, or its last word.
    pub fn unit(&self, column: usize, dimension: Dimension) -> Option<f64> {
        let header: String = self.headers[column].nfkc().collect();
        let last = header.rsplit([' ', '_', ',', '-', ':']).next().filter(|word| !word.contains([')', ']']));
        let candidates = header.split(['(', ')', '[', ']']).skip(1).chain(last);
        candidates
            .filter(|unit| unit.contains(char::is_alphabetic))
            .find_map(|unit| units::parse(&format!("1 {}", unit.replace(' ', "")), dimension).ok())
    }

    /// A number for each row, where it has one.
    pub fn numbers(&self, column: usize) -> Result<Vec<Option<f64>>, Error> {
        let written: Vec<Option<String>> = self
            .rows
            .iter()
            .map(|row| if let Some(Cell::Text(text)) = row.cells.get(column) { digits(text) } else { None })
            .collect();
        let grouped = |text: &str, mark: char| {
            let (first, rest) = text.trim_start_matches(['-', '+']).split_once(mark).unwrap_or_default();
            (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.len() == 3
        };
        let with = |mark: char| {
            written
                .iter()
                .zip(self.rows)
                .filter_map(move |(text, row)| Some((text.as_deref().filter(|text| text.contains(mark))?, row.line)))
        };
        let large = written.iter().flatten().any(|text| text.parse::<i64>().is_ok_and(|whole| whole.abs() >= 100));
        for (mark, other) in [(',', '.'), ('.', ',')] {
            // Whole hundreds beside 1.234 make that point doubtful too.
            let doubtful = (mark == ',' || large)
                && with(mark).all(|(text, _)| grouped(text, mark))
                && with(other).next().is_none();
            if let Some((text, line)) = with(mark).next().filter(|_| doubtful) {
                return Err(self.sheet.error(
                    line,
                    format_args!("the mark in {text} could be a decimal or a thousands mark"),
                    "save the numbers without thousands marks, and with a decimal point or as .xlsx",
                ));
            }
        }
        let decimal_comma =
            with(',').any(|(text, _)| text.rfind(',') > text.rfind('.') && (text.contains('.') || !grouped(text, ',')));
        let number = |(text, row): (&Option<String>, &Row)| match (text, row.cells.get(column)) {
            (Some(text), _) if decimal_comma && text.contains(',') => {
                text.replace('.', "").replace(',', ".").parse().ok()
            }
            (Some(text), _) => text.replace(',', "").parse().ok(),
            (_, Some(&Cell::Number(value))) => Some(value),
            _ => None,
        };
        Ok(written.iter().zip(self.rows).map(number).collect())
    }

    /// The rows that have both values. `notes` is told of others that have something else there.
    pub fn pairs(
        &self,
        columns: [usize; 2],
        values: [Vec<Option<f64>>; 2],
        notes: &mut Vec<String>,
    ) -> Vec<([f64; 2], usize)> {
        let (mut pairs, mut odd) = (Vec::new(), Vec::new());
        for (index, row) in self.rows.iter().enumerate() {
            match [values[0][index], values[1][index]] {
                [Some(a), Some(b)] => pairs.push(([a, b], row.line)),
                _ if row.cells.get(columns[1]).is_none_or(Cell::is_blank) => {}
                _ => odd.push(row.line.to_string()),
            }
        }
        if !odd.is_empty() {
            notes.push(format!(
                "{}: {} rows hold no reading and are left out, on lines {}",
                self.sheet.name,
                odd.len(),
                odd[..odd.len().min(10)].join(", ")
            ));
        }
        pairs
    }
}
