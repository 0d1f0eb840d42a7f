//! The cases of a sweep from a table, with a key at the head of each column and a case in each row.

use super::cases::Axis;
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::units;
use crate::input::records::book::Book;
use crate::input::records::header;
use crate::input::records::layout::flag;
use crate::input::records::sheet::{Cell, Row, Sheet};
use crate::input::records::table::{self, DataTable};
use crate::input::schema::schema;

pub struct CaseTable {
    pub axis: Axis,
    /// Says which sheet and columns were used.
    pub taken: Message,
    pub warnings: Vec<Message>,
}

/// Splits a header into a key and its unit. It is `None` unless the key is dotted, or starts with something like one of
/// the model's top-level keys, `own`.
fn key_in(header: &str, own: &[String]) -> Option<(String, String)> {
    let mut pieces = header.split(['(', ')', '[', ']', '（', '）']).map(str::trim).filter(|piece| !piece.is_empty());
    let (key, unit) = (pieces.next()?, pieces.next_back().unwrap_or_default().trim_matches('-'));
    let key = if key.contains(char::is_lowercase) { key.to_owned() } else { key.to_lowercase() };
    let (first, rest) = key.split_at(key.find('.').unwrap_or(key.len()));
    let first = first.to_lowercase().replace(' ', "_");
    // A misspelt key must give an error, and must not be skipped as a column of notes.
    let like = |known: &String| strsim::normalized_damerau_levenshtein(known, &first) >= 0.75;
    let dotted = rest.len() > 1 && !key.contains(' ') && rest[1..].starts_with(char::is_alphabetic);
    (own.iter().any(like) || dotted).then(|| (first + rest, unit.to_owned()))
}

/// Finds the header, which is the first of the rows that have the most keys.
fn head_of(sheet: &Sheet, own: &[String]) -> Option<usize> {
    let keys = |row: &Row| row.filled().filter(|&column| key_in(&row.cells[column].text(), own).is_some()).count();
    let counts: Vec<usize> = sheet.rows.iter().take(50).map(keys).collect();
    counts.iter().position(|count| *count > 0 && Some(count) == counts.iter().max())
}

/// Whether a row has only words in the columns where all the rows `below` it have numbers. It then gives their units.
fn has_no_numbers(row: &Row, below: &[Row]) -> bool {
    let is_number = |cell: &Cell| matches!(cell, Cell::Number(_)) || table::written(cell).is_some();
    let numeric = |column: &usize| !below.is_empty() && below.iter().all(|other| is_number(other.cell(*column)));
    let texts: Vec<String> = row.filled().filter(numeric).map(|column| row.cells[column].text()).collect();
    !texts.is_empty() && texts.iter().all(|text| units::split(text).is_err() || text.starts_with("10^"))
}

fn is_total(row: &Row) -> bool {
    let first = row.filled().next().map(|column| header::words(&row.cells[column].text()).join(" "));
    first.is_some_and(|words| ["total", "sum", "tong", "tong cong"].contains(&&*words))
}

impl CaseTable {
    pub fn read(book: &Book, sheet: Option<&str>) -> Result<Self, Error> {
        let own: Vec<String> =
            schema()["properties"].as_object().into_iter().flat_map(|keys| keys.keys().cloned()).collect();
        let (offered, mut warnings) = (book.offered(sheet, flag)?, Vec::new());
        let mut found = offered.iter().filter_map(|&sheet| Some((sheet, head_of(sheet, &own)?)));
        let (sheet, index) =
            found.next().ok_or_else(|| Error::new(message!("cases-without-header", at = offered[0].at(1))))?;
        for (other, _) in found {
            warnings.push(message!("cases-on-another-sheet", place = other.place()));
        }
        // A file of one column has no separator, so its commas are decimal ones.
        let joined;
        let sheet = if sheet.separator == Some(b',') && sheet.rows[index].cells.len() == 1 {
            let join = |row: &Row| Row {
                line: row.line,
                cells: vec![Cell::new(&row.cells.iter().map(Cell::text).collect::<Vec<_>>().join(","))],
            };
            joined =
                Sheet { file: sheet.file.clone(), rows: sheet.rows.iter().map(join).collect(), ..Sheet::default() };
            &joined
        } else {
            sheet
        };
        let units = sheet
            .rows
            .get(index + 1)
            .filter(|row| table::is_units(row) || has_no_numbers(row, &sheet.rows[index + 2..]));
        let heads: Vec<&Row> = std::iter::once(&sheet.rows[index]).chain(units).collect();
        let rows = sheet.rows[index + heads.len()..].iter().filter(|row| row.cells != heads[0].cells);
        let (totals, rows): (Vec<&Row>, Vec<&Row>) = rows.partition(|row| is_total(row));
        warnings.extend(totals.iter().map(|row| message!("cases-total-skipped", at = sheet.at(row.line))));
        let table = DataTable::under(sheet, &heads, rows, flag)?;

        let (mut keys, mut columns, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for column in (0..table.headers.len()).filter(|&column| !table.cells(column).all(Cell::is_blank)) {
            match key_in(&table.headers[column].text(), &own) {
                Some((key, unit)) => {
                    columns.push(values(&table, column, &key, &unit)?);
                    names.push(if unit.is_empty() {
                        Message::verbatim(&key)
                    } else {
                        message!("cases-key-in-unit", key, unit)
                    });
                    keys.push(key);
                }
                None => {
                    warnings.push(message!("cases-column-skipped", place = sheet.place(), column = table.name(column)))
                }
            }
        }
        if keys.is_empty() || (keys == ["title"] && table.headers.len() > 1) {
            return Err(Error::new(message!("cases-without-keys", at = sheet.at(heads[0].line))));
        }
        let case = |row: usize| columns.iter().map(|column| column[row].clone()).collect::<Vec<String>>();
        let rows = (0..table.rows.len()).map(case).filter(|row| row.iter().any(|value| !value.is_empty())).collect();
        Ok(Self {
            axis: Axis { keys, rows, ends: Vec::new() },
            taken: Message::join([table.extent(), message!("cases-keys", keys = Message::join(names, ", "))], " "),
            warnings,
        })
    }
}

/// Writes each cell of a column as a value for `--set`.
fn values(table: &DataTable<'_>, column: usize, key: &str, unit: &str) -> Result<Vec<String>, Error> {
    let texts = table.cells(column).map(Cell::text);
    if key == "title" {
        return Ok(texts.collect());
    }
    let value = |(text, number): (String, Option<f64>)| match number {
        Some(number) if unit.trim_start_matches(['x', '×']).starts_with("10") => {
            format!("{number}×{}", unit.trim_start_matches(['x', '×']))
        }
        Some(number) => format!("{number} {unit}").trim_end().to_owned(),
        None if ["true", "false"].contains(&&*text.to_lowercase()) => text.to_lowercase(),
        None => text,
    };
    Ok(texts.zip(table.plain_numbers(column)?).map(value).collect())
}
