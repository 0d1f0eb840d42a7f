//! A CSV or xlsx file as a list of sheets, and the choice among them.

use std::fmt::Display;

use super::layout::Spelling;
use super::sheet::{Cell, Sheet};
use super::table::Table;
use super::{header, separated, workbook};
use crate::base::diagnostic::Error;
use crate::base::encoding;
use crate::base::message::old;

/// In bytes.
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
            Err("it is an old .xls file, or has a password".to_owned())
        } else {
            separated::sheet(&encoding::decode(&bytes).content).map(|sheet| vec![sheet])
        };
        let mut sheets = sheets.map_err(|why| {
            Error::new(old(format_args!("cannot read {name}: {why}"), "save it again as .xlsx or .csv"))
        })?;
        for sheet in &mut sheets {
            sheet.rows.retain(|row| row.filled().next().is_some());
            sheet.place =
                if sheet.name.is_empty() { name.clone() } else { format!("{name}, sheet \"{}\"", sheet.name) };
        }
        Ok(Self { name, sheets })
    }

    fn ask(&self, message: impl Display, sheets: &[&Sheet], option: Spelling) -> Error {
        let names: Vec<String> = sheets.iter().take(40).map(|sheet| format!("\"{}\"", sheet.name)).collect();
        Error::new(old(
            format_args!("{} {message}", self.name),
            format_args!("give {} as one of {}", option("sheet"), names.join(", ")),
        ))
    }

    /// The sheet that the user has `named`, by its name or its number among those that show; or else all that show.
    pub fn offered(&self, named: Option<&str>, option: Spelling) -> Result<Vec<&Sheet>, Error> {
        let shown: Vec<&Sheet> = self.sheets.iter().filter(|sheet| !sheet.hidden).collect();
        let Some(name) = named else {
            let hidden = || self.ask("has only hidden sheets", &self.sheets.iter().collect::<Vec<_>>(), option);
            return if shown.is_empty() { Err(hidden()) } else { Ok(shown) };
        };
        if self.sheets.iter().all(|sheet| sheet.name.is_empty()) {
            return Err(Error::new(old(
                format_args!("{} has no sheets", self.name),
                format_args!("leave out {}", option("sheet")),
            )));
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
