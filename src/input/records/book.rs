//! A CSV or xlsx file as a list of sheets, and the choice among them.

use super::layout::Spelling;
use super::sheet::{Cell, Sheet};
use super::table::DataTable;
use super::{header, separated, workbook};
use crate::base::diagnostic::Error;
use crate::base::encoding;
use crate::base::message::Message;

/// The largest file that is read, in bytes.
pub const LARGEST_BOOK: u64 = 16 << 20;

pub struct Book {
    name: String,
    pub sheets: Vec<Sheet>,
}

impl Book {
    pub fn new(name: String, bytes: Vec<u8>) -> Result<Self, Error> {
        let sheets = if bytes.starts_with(b"PK\x03\x04") {
            workbook::sheets(bytes)
        } else if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
            Err(message!("record-old-format"))
        } else {
            separated::sheet(&encoding::decode(&bytes).content).map(|sheet| vec![sheet])
        };
        let mut sheets = sheets.map_err(|why| Error::new(message!("record-unreadable", name, why)))?;
        for sheet in &mut sheets {
            sheet.rows.retain(|row| row.filled().next().is_some());
            sheet.file.clone_from(&name);
        }
        Ok(Self { name, sheets })
    }

    /// Returns the sheet that the user has `named`, by its name or by its number among the visible sheets. If none is
    /// named, it returns all the visible sheets.
    pub fn offered(&self, named: Option<&str>, option: Spelling) -> Result<Vec<&Sheet>, Error> {
        let shown: Vec<&Sheet> = self.sheets.iter().filter(|sheet| !sheet.hidden).collect();
        let Some(name) = named else {
            let all: Vec<&Sheet> = self.sheets.iter().collect();
            let hidden =
                || Error::new(message!("sheets-all-hidden", file = self.name, help = choose_sheet(&all, option)));
            return if shown.is_empty() { Err(hidden()) } else { Ok(shown) };
        };
        if self.sheets.iter().all(|sheet| sheet.name.is_empty()) {
            return Err(Error::new(message!("sheet-in-text-file", file = self.name, option = option("sheet"))));
        }
        let exact = self.sheets.iter().find(|sheet| sheet.name == Cell::new(name).text());
        let alike = || self.sheets.iter().find(|sheet| header::words(&sheet.name) == header::words(name));
        let numbered = || shown.get(name.parse::<usize>().ok()?.checked_sub(1)?).copied();
        let found = exact.or_else(alike).or_else(numbered);
        let unknown =
            || Error::new(message!("sheet-unknown", file = self.name, name, help = choose_sheet(&shown, option)));
        found.map(|sheet| vec![sheet]).ok_or_else(unknown)
    }

    /// Finds the one table of numbers among the sheets. If there are several, exactly one must pass the test `fits`.
    pub fn table(
        &self,
        named: Option<&str>,
        option: Spelling,
        fits: impl Fn(&DataTable<'_>) -> bool,
    ) -> Result<DataTable<'_>, Error> {
        let offered = self.offered(named, option)?;
        let mut sheets: Vec<&Sheet> = offered.iter().copied().filter(|sheet| DataTable::is_on(sheet)).collect();
        if sheets.len() > 1 {
            // A table that cannot be read may be the one that was meant.
            let fitting = |sheet: &&Sheet| DataTable::new(sheet, option).map_or(true, |table| fits(&table));
            let narrowed: Vec<&Sheet> = sheets.iter().copied().filter(fitting).collect();
            sheets = if narrowed.is_empty() { sheets } else { narrowed };
        }
        match sheets.as_slice() {
            [] => DataTable::new(offered.iter().max_by_key(|sheet| sheet.rows.len()).expect("one is offered"), option),
            [only] => DataTable::new(only, option),
            several => {
                Err(Error::new(message!("sheet-ambiguous", file = self.name, help = choose_sheet(several, option))))
            }
        }
    }
}

/// The help that lists the sheets to choose from.
fn choose_sheet(sheets: &[&Sheet], option: Spelling) -> Message {
    let names: Vec<String> = sheets.iter().take(40).map(|sheet| format!("\"{}\"", sheet.name)).collect();
    message!("record-choose-sheet", option = option("sheet"), names = names.join(", "))
}
