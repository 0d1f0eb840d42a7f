//! The cells of an xlsx workbook.

use calamine::{Data, Reader, SheetVisible, Xlsx};
use chrono::Datelike;

use super::sheet::{Cell, MOST_COLUMNS, Row, Sheet};
use crate::base::message::Message;

const MOST_CELLS: usize = 5_000_000;

fn cell(data: Data) -> Cell {
    match data {
        Data::Float(value) if value.is_finite() => Cell::Number(value),
        Data::Int(value) => Cell::Number(value as f64),
        // A time of day or a length of time has no date.
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            let seconds = (86_400.0 * time.as_f64()).round() as u64;
            Cell::Text(format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
        }
        // Spreadsheets end with the year 9999.
        Data::DateTime(date) => match Some(date).filter(|date| date.as_f64() < 3e6).and_then(|date| date.as_datetime())
        {
            Some(day) => Cell::Date(f64::from(day.num_days_from_ce()) + date.as_f64().fract()),
            None => Cell::new("####"),
        },
        other => Cell::new(&other.to_string()),
    }
}

pub fn sheets(bytes: Vec<u8>) -> Result<Vec<Sheet>, Message> {
    let mut book = Xlsx::new(std::io::Cursor::new(bytes)).map_err(Message::verbatim)?;
    let (mut sheets, mut count) = (Vec::new(), 0);
    for listed in book.sheets_metadata().to_vec() {
        // The sheet is read cell by cell, since one stray cell far away would make a dense range enormous. A chart has
        // no cells, and is skipped.
        let Ok(mut reader) = book.worksheet_cells_reader(&listed.name) else { continue };
        let mut rows: Vec<Row> = Vec::new();
        while let Some(found) = reader.next_cell().map_err(Message::verbatim)? {
            let (line, column) = (found.get_position().0 as usize + 1, found.get_position().1 as usize);
            let value = cell(found.get_value().clone().into());
            if value.is_blank() {
                continue;
            }
            if rows.last().is_none_or(|row| row.line != line) {
                rows.push(Row { line, cells: Vec::new() });
            }
            count += 1 + column.saturating_sub(rows.last().map_or(0, |row| row.cells.len()));
            let fits = count < MOST_CELLS && column < MOST_COLUMNS;
            let cells = &mut rows.last_mut().filter(|_| fits).ok_or_else(|| message!("record-too-large"))?.cells;
            cells.resize(cells.len().max(column + 1), Cell::new(""));
            cells[column] = value;
        }
        let (name, hidden) = (Cell::new(&listed.name).text(), listed.visible != SheetVisible::Visible);
        sheets.push(Sheet { name, hidden, rows, ..Sheet::default() });
    }
    if sheets.is_empty() { Err(message!("record-no-cells")) } else { Ok(sheets) }
}
