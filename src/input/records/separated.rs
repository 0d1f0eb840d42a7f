//! The cells of a text file, whatever separates them.

use super::dates;
use super::numbers::Written;
use super::sheet::{Cell, MOST_COLUMNS, Row, Sheet};
use crate::base::message::Message;

pub fn sheet(text: &str) -> Result<Sheet, Message> {
    // Excel can name its separator on an extra first line.
    let stated = text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("sep="));
    let text = if stated { &text[text.find('\n').unwrap_or(0)..] } else { text };
    let separator = separator(text);
    let rows: Vec<Row> = match separator {
        Some(b' ') => text.lines().zip(1..).map(|(text, line)| Row { line, cells: spaced(text) }).collect(),
        other => delimited(text, other.unwrap_or(b';')).map_err(Message::verbatim)?,
    };
    if rows.iter().any(|row| row.cells.len() > MOST_COLUMNS) {
        return Err(message!("record-too-many-columns", most = MOST_COLUMNS));
    }
    Ok(Sheet { separator, rows, ..Sheet::default() })
}

/// Detects the separator, which is `None` in a file of one column. A comma may be a decimal mark, so it is chosen only
/// if no other separator is found.
fn separator(text: &str) -> Option<u8> {
    let has_digit = |line: &&str| line.contains(|letter: char| letter.is_ascii_digit());
    let is_value = |word: &str| !word.ends_with(',') && (Written::new(word).is_some() || dates::is_date(word));
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(2000).collect();
    // Titles and notes are not separated as the table is, and they seldom start with a digit.
    let starts_with_digit = |line: &&str| {
        line.trim_start_matches(|letter: char| !letter.is_alphanumeric())
            .starts_with(|letter: char| letter.is_ascii_digit())
    };
    let numbered: Vec<&str> = lines.iter().copied().filter(starts_with_digit).collect();
    let sample = if numbered.len() >= 3 { &numbered } else { &lines };
    let in_most = |test: &dyn Fn(&str) -> bool| 2 * sample.iter().filter(|line| test(line)).count() > sample.len();
    let has = |separator: &u8| in_most(&|line| line.as_bytes().contains(separator));
    let spaced = in_most(&|line| line.split_whitespace().filter(|word| is_value(word)).count() > 1);
    let commas_in_header = lines.iter().any(|line| !has_digit(line) && line.contains(','));
    let last = if spaced && !(has(&b',') && commas_in_header) { Some(b' ') } else { Some(b',').filter(has) };
    b";\t|".iter().copied().find(has).or(last)
}

/// Splits a line at spaces. In a header that is aligned in columns, single spaces do not split a cell. A unit in
/// brackets joins the cell before it.
fn spaced(line: &str) -> Vec<Cell> {
    let in_columns = line.trim().contains("  ") && line.split_whitespace().all(|word| Written::new(word).is_none());
    let mut cells: Vec<String> = Vec::new();
    for word in line.split(if in_columns { "  " } else { " " }).map(str::trim).filter(|word| !word.is_empty()) {
        let is_unit = word.starts_with(['(', '[']) && Written::new(word).is_none();
        match cells.last_mut().filter(|last| is_unit && !last.ends_with([')', ']'])) {
            Some(last) => *last += &format!(" {word}"),
            None => cells.push(word.to_owned()),
        }
    }
    cells.iter().map(|text| Cell::new(text)).collect()
}

fn delimited(text: &str, separator: u8) -> Result<Vec<Row>, csv::Error> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // The CSV reader does not remove quotes that follow a space.
    let unquoted = |cell: &str| {
        let inner = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        Cell::new(inner.filter(|inner| !inner.contains('"')).unwrap_or(cell))
    };
    let row = |record: csv::StringRecord| {
        // The reader's position is before any blank lines that it skipped.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank = text.as_bytes()[byte..].iter().take_while(|&&letter| letter == b'\n').count();
        Row { line: line + blank, cells: record.iter().map(unquoted).collect() }
    };
    reader.records().map(|record| record.map(row)).collect()
}
