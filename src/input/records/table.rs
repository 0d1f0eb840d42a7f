//! The table on a sheet, found among titles and notes: its headers, and its columns of numbers.

use super::dates;
use super::header::{self, Header, Quantity, Unit};
use super::layout::Spelling;
use super::numbers::{self, Written};
use super::sheet::{Cell, Row, Sheet};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::units::{Dimension, LENGTH, STRESS, TIME};

/// The most rows that one header spans: a group, its columns, and their units.
const HEADER_ROWS: usize = 3;

pub struct DataTable<'a> {
    pub sheet: &'a Sheet,
    pub option: Spelling,
    /// The header of each column.
    pub headers: Vec<Header>,
    /// The rows under the header. There is at least one.
    pub rows: Vec<&'a Row>,
    /// The columns that hold numbers or dates.
    pub columns: Vec<usize>,
    decimal_marks: [bool; 2],
}

/// Lists some `parts` with a `word` such as "and" between them.
pub fn joined_by(word: &Message, parts: impl IntoIterator<Item = Message>) -> Message {
    Message::join(parts.into_iter().flat_map(|part| [word.clone(), part]).skip(1), " ")
}

pub fn written(cell: &Cell) -> Option<Written> {
    if let Cell::Text(text) = cell { Written::new(text) } else { None }
}

pub fn is_date(cell: &Cell) -> bool {
    matches!(cell, Cell::Date(_)) || dates::is_date(&cell.text())
}

fn is_value(cell: &Cell) -> bool {
    match cell {
        Cell::Text(text) => Written::new(text).is_some() || dates::is_date(text) || dates::clock(text).is_some(),
        _ => true,
    }
}

fn values(row: &Row) -> impl Iterator<Item = usize> {
    row.filled().filter(|&column| is_value(&row.cells[column]))
}

/// The index of the first row of numbers, and the first column that most such rows fill.
fn first_row(sheet: &Sheet) -> Option<(usize, usize)> {
    let (rows, mut counts) = (&sheet.rows, std::collections::BTreeMap::new());
    let full: Vec<Vec<usize>> = rows.iter().map(|row| values(row).collect()).collect();
    full.iter().filter(|row| row.len() > 1).flatten().for_each(|&column| *counts.entry(column).or_insert(0) += 1);
    let most = counts.values().copied().max().filter(|&most| most >= 2)?;
    let lead = *counts.iter().find(|(_, count)| 4 * **count >= 3 * most)?.0;
    let leads = |index: usize| full.get(index).is_some_and(|row| row.contains(&lead));
    // A title may hold a date and a number too, but a header follows it. The first rows of the table may lack a
    // reading.
    let first = (0..rows.len()).find(|&index| full[index].len() > 1 && leads(index) && leads(index + 1))?;
    let first = first - (0..first).rev().take_while(|&index| leads(index)).count();
    Some((first + usize::from(numbers_the_columns(&rows[first], &rows[first + 1])), lead))
}

/// Whether a row only numbers the columns, as the row under the header does in Vietnamese reports.
fn numbers_the_columns(row: &Row, next: &Row) -> bool {
    let texts: Vec<String> = row.filled().map(|column| row.cells[column].text()).collect();
    let counts = texts.iter().zip(1..).all(|(text, n)| text.trim_matches(['(', ')', '[', ']', '-']) == n.to_string());
    // The row "1, 2" is data if a later day follows it: day 1 has a reading of 2.
    let follows = next.filled().next().is_some_and(|column| {
        next.cells[column].text().replace(',', ".").parse().is_ok_and(|day: f64| day > 1.0 && day < 3e4)
    });
    counts && texts.len() > 1 && (texts.len() > 2 || texts[0] != "1" || !follows)
}

/// Whether a row holds only, or mostly, the units of the columns.
pub fn is_units(row: &Row) -> bool {
    let is_unit = |text: &String| {
        let bracketed = text.strip_prefix(['(', '[']).is_some_and(|inner| {
            inner.starts_with(|c: char| c.is_alphabetic() || "-%°".contains(c)) && !inner.contains(',')
        });
        bracketed
            || text == "-"
            || text.to_lowercase().contains("yy")
            || header::is_unit(text.trim_matches(['(', ')', '[', ']']))
    };
    // "Day" is a unit, but beside "Settlement (mm)" it is a header.
    let (units, others): (Vec<String>, _) = row.filled().map(|column| row.cells[column].text()).partition(is_unit);
    units.len() >= others.len() && others.into_iter().all(|text| Header(vec![text]).quantity().is_none())
}

/// Picks the rows of the header, from the top down, among the rows `above` a table that starts in the column `lead`.
fn header_rows(above: &[Row], lead: usize) -> Vec<&Row> {
    let mut rows: Vec<&Row> = Vec::new();
    let counts =
        |row: &&Row| row.filled().count() > 1 && row.filled().all(|column| written(&row.cells[column]).is_some());
    for row in above.iter().rev().skip_while(|row| counts(row) && !row.cell(lead).is_blank()).take(HEADER_ROWS + 2) {
        let named = rows.last().filter(|_| rows.iter().any(|row| !is_units(row)));
        let is_title = row.filled().all(|column| column <= lead);
        let is_form = row.filled().any(|column| row.cells[column].text().ends_with(':'));
        match named {
            _ if is_form && !rows.is_empty() => break,
            Some(below)
                if is_title
                    || row.line + 1 < below.line
                    || values(row).next().is_some()
                    || rows.len() == HEADER_ROWS =>
            {
                break;
            }
            // A remark may stand between the header and the numbers.
            None if row.filled().all(|column| column <= lead) && !is_units(row) => {}
            _ => rows.push(row),
        }
    }
    rows.reverse();
    rows
}

/// Builds the header of each column. A cell that was merged over several columns is saved in the first of them, with
/// the others blank.
fn headers(rows: &[&Row], width: usize) -> Vec<Header> {
    let mut headers = vec![Header::default(); width];
    for (index, row) in rows.iter().enumerate() {
        let is_divided = |column: usize| rows[index + 1..].iter().any(|below| !below.cell(column).is_blank());
        let units = index > 0
            && is_units(row)
            && row.filled().all(|column| {
                headers
                    .get(column)
                    .is_none_or(|header| !header.0.is_empty() && !rows[index - 1].cell(column).is_blank())
            });
        let mut merged = None;
        for (column, header) in headers.iter_mut().enumerate() {
            let own = Some(row.cell(column).text()).filter(|text| !text.is_empty());
            let text = own.or(merged.filter(|_| is_divided(column)));
            merged = text.clone().filter(|_| is_divided(column));
            header
                .0
                .extend(text.map(|text| if units && !text.contains(['(', '[']) { format!("({text})") } else { text }));
        }
    }
    headers
}

impl<'a> DataTable<'a> {
    pub fn is_on(sheet: &Sheet) -> bool {
        first_row(sheet).is_some()
    }

    /// The table of numbers on a sheet.
    pub fn new(sheet: &'a Sheet, option: Spelling) -> Result<Self, Error> {
        let (first, lead) =
            first_row(sheet).ok_or_else(|| Error::new(message!("table-not-found", at = sheet.at(1))))?;
        let heads = header_rows(&sheet.rows[..first], lead);
        // The header may be repeated on each printed page.
        let rows: Vec<&Row> =
            sheet.rows[first..].iter().filter(|row| heads.iter().all(|head| head.cells != row.cells)).collect();
        let is_header = |row: &Row| {
            let named = |column: &usize| {
                Header(vec![row.cells[*column].text()]).quantity().is_some_and(|found| found != Quantity::Other)
            };
            let foretells = |column: usize| Header(vec![row.cells[column].text()]).has("forecast, predicted, du bao");
            values(row).next().is_none() && (row.filled().filter(named).count() > 1 || row.filled().any(foretells))
        };
        if let Some(other) = rows.windows(3).find(|run| is_header(run[0]) && values(run[2]).count() > 1) {
            return Err(Error::new(message!("table-followed-by-another", at = sheet.at(other[0].line))));
        }
        Self::under(sheet, &heads, rows, option)
    }

    /// Builds a table from the rows of its header, `heads`, and the `rows` under them.
    pub fn under(sheet: &'a Sheet, heads: &[&Row], rows: Vec<&'a Row>, option: Spelling) -> Result<Self, Error> {
        let last = heads.last().map_or(1, |head| head.line);
        if rows.is_empty() {
            return Err(Error::new(message!("table-without-rows", at = sheet.at(last))));
        }
        let width = rows.iter().chain(heads).filter_map(|row| row.filled().last()).max().map_or(0, |last| last + 1);
        let mut counts = vec![0; width];
        rows.iter().flat_map(|row| values(row)).for_each(|column| counts[column] += 1);
        let numbers: Vec<Written> = rows.iter().flat_map(|row| row.cells.iter().filter_map(written)).collect();
        let table = Self {
            sheet,
            option,
            headers: headers(heads, width),
            columns: (0..width).filter(|&column| counts[column] >= rows.len().min(2)).collect(),
            decimal_marks: numbers::decimal_marks(numbers.iter()),
            rows,
        };
        table.check_commas(heads.iter().map(|head| head.cells.len()).max())?;
        Ok(table)
    }

    /// Detects decimal commas in a comma-separated file. Such a comma splits a number in two, and the decimals land
    /// beyond the `named` columns or in a column of notes.
    fn check_commas(&self, named: Option<usize>) -> Result<(), Error> {
        let Some(named) = named.filter(|_| self.sheet.separator == Some(b',')) else { return Ok(()) };
        let spills = |row: &&&Row| {
            let digits = |column: usize| {
                !row.cell(column).is_blank() && row.cell(column).text().bytes().all(|letter| letter.is_ascii_digit())
            };
            let in_notes = |column: usize| {
                self.headers[column].0.is_empty()
                    || self.headers[column].has("note, notes, remark, remarks, comment, comments, ghi chu")
            };
            let split =
                |column: usize| digits(column) && written(row.cell(column - 1)).is_some() && !self.decimal_marks[1];
            (1..row.cells.len())
                .any(|column| if column >= named { digits(column) } else { split(column) && in_notes(column) })
        };
        match self.rows.iter().find(spills) {
            Some(row) => Err(Error::new(message!("table-decimal-commas", at = self.sheet.at(row.line)))),
            None => Ok(()),
        }
    }

    /// Names the table's first row, as the start of an error.
    pub fn at(&self) -> Message {
        self.sheet.at(self.rows[0].line)
    }

    /// The sentence that names the file, the sheet and the lines of the table.
    pub fn extent(&self) -> Message {
        message!(
            "record-lines",
            place = self.sheet.place(),
            first = self.rows[0].line,
            last = self.rows[self.rows.len() - 1].line
        )
    }

    /// The rows above the table, which hold its titles and its header.
    pub fn above(&self) -> impl Iterator<Item = Header> {
        let rows = self.sheet.rows.iter().take_while(|row| row.line < self.rows[0].line);
        rows.map(|row| Header(row.cells.iter().map(Cell::text).collect()))
    }

    /// Names a column by its number and its header.
    pub fn name(&self, column: usize) -> Message {
        match self.headers[column].text().as_str() {
            "" => message!("record-column", number = column + 1),
            header => message!("record-headed-column", number = column + 1, header),
        }
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a Cell> + Clone {
        self.rows.iter().map(move |row| row.cell(column))
    }

    pub fn holds_dates(&self, column: usize) -> bool {
        let values = || self.cells(column).filter(|cell| is_value(cell)).take(50);
        2 * values().filter(|cell| is_date(cell)).count() > values().count()
    }

    pub fn varies(&self, column: usize) -> bool {
        let mut values = self.cells(column).filter(|cell| is_value(cell));
        values.next().is_some_and(|first| values.any(|other| other != first))
    }

    /// The columns of numbers whose headers pass a test.
    pub fn headed(&self, test: impl Fn(&Header) -> bool) -> Vec<usize> {
        self.columns
            .iter()
            .copied()
            .filter(|&column| test(&self.headers[column]) && !self.holds_dates(column))
            .collect()
    }

    /// The columns of numbers that hold one of some quantities.
    pub fn holding(&self, quantities: &[Quantity]) -> Vec<usize> {
        self.headed(|header| header.quantity().is_some_and(|found| quantities.contains(&found)))
    }

    /// Chooses the column that the user has `named` by its number or by words of its header, or else the only one
    /// `found`. The error says `what` the column should hold, and suggests the option `key`.
    pub fn column(&self, named: Option<&str>, found: &[usize], what: Message, key: &str) -> Result<usize, Error> {
        let matches = named.map(|name| {
            let (wanted, all) = (header::words(name), 0..self.headers.len());
            let own = |column: &usize| header::words(&self.headers[*column].text());
            let within =
                |column: &usize| !wanted.is_empty() && own(column).windows(wanted.len()).any(|run| run == wanted);
            let numbered = all.clone().filter(|column| name.trim().parse() == Ok(column + 1)).collect();
            let choices: [Vec<usize>; 3] =
                [numbered, all.clone().filter(|column| own(column) == wanted).collect(), all.filter(within).collect()];
            choices.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default()
        });
        let found = matches.as_deref().unwrap_or(found);
        if let &[only] = found {
            return Ok(only);
        }
        let label = |&column: &usize| {
            let first = || self.cells(column).map(Cell::text).find(|text| !text.is_empty()).unwrap_or_default();
            format!(
                "{} = {}",
                column + 1,
                Some(self.headers[column].text()).filter(|text| !text.is_empty()).unwrap_or_else(first)
            )
        };
        let list: Vec<String> =
            if found.is_empty() { &self.columns } else { found }.iter().take(30).map(label).collect();
        let (at, option, columns) = (self.at(), (self.option)(key), list.join(", "));
        Err(Error::new(match named.filter(|_| found.is_empty()) {
            Some(name) => message!("table-column-unknown", at, name, option, columns),
            None => message!("table-column-ambiguous", at, what, option, columns),
        }))
    }

    /// The unit of a column: the one `given` by the option `key`, or else that of its cells or its header.
    pub fn unit(
        &self,
        column: usize,
        dimensions: &[Dimension],
        (key, given): (&str, Option<&str>),
        warnings: &mut Vec<Message>,
    ) -> Result<Option<Unit>, Error> {
        let known = [
            (TIME, "s, min, hours, days, weeks, months, years"),
            (LENGTH, "m, cm, mm, ft, in"),
            (STRESS, "kPa, MPa, kG/cm2, T/m2, bar, psf, psi, ksf, tsf"),
        ];
        let known: Vec<&str> =
            known.iter().filter(|(dimension, _)| dimensions.contains(dimension)).map(|(_, names)| *names).collect();
        let unknown = |name: &str| {
            let (option, units) = ((self.option)(key), known.join(", "));
            Error::new(message!("table-unit-unknown", at = self.at(), name, column = self.name(column), option, units))
        };
        let mut in_cells: Vec<String> =
            self.cells(column).filter_map(written).map(|number| number.unit).filter(|unit| !unit.is_empty()).collect();
        in_cells.dedup();
        let own = match (in_cells.as_slice(), self.headers[column].unit(dimensions)) {
            ([], Ok(None)) => Ok(self.above().find_map(|row| header::noted_unit(&row.text(), dimensions))),
            ([], headed) => headed,
            ([name], Ok(Some(headed))) if Unit::new(name, dimensions).is_some_and(|unit| unit.size == headed.size) => {
                Ok(Some(headed))
            }
            ([name], Ok(None) | Err(_)) => Unit::new(name, dimensions).map(Some).ok_or(name.clone()),
            _ => return Err(Error::new(message!("table-units-mixed", at = self.at(), column = self.name(column)))),
        };
        let Some(name) = given else { return own.map_err(|name| unknown(&name)) };
        let unit = Unit::new(name, dimensions).ok_or_else(|| unknown(name))?;
        if own.is_ok_and(|own| own.is_some_and(|own| own.size != unit.size)) {
            warnings.push(message!(
                "table-unit-overridden",
                place = self.sheet.place(),
                name,
                option = (self.option)(key)
            ));
        }
        Ok(Some(unit))
    }

    /// Like [`numbers`](Self::numbers), but gives `None` for a cell that has a unit of its own.
    pub fn plain_numbers(&self, column: usize) -> Result<Vec<Option<f64>>, Error> {
        let plain = |(number, cell): (Option<f64>, &Cell)| {
            number.filter(|_| written(cell).is_none_or(|number| number.unit.is_empty()))
        };
        Ok(self.numbers(column)?.into_iter().zip(self.cells(column)).map(plain).collect())
    }

    /// The number in each row of a column, or `None` where there is no number.
    pub fn numbers(&self, column: usize) -> Result<Vec<Option<f64>>, Error> {
        let texts: Vec<Option<Written>> = self.cells(column).map(written).collect();
        // Files with semicolons usually have decimal commas. Void ratios, and lengths in m or ft, never reach
        // thousands.
        let header = &self.headers[column];
        let small = header.has("void, he so rong")
            || header.text() == "e"
            || header.unit(&[LENGTH]).is_ok_and(|unit| unit.is_some_and(|unit| unit.size > 0.3));
        let semicolons = self.sheet.separator == Some(b';');
        let values = numbers::values(&texts, self.decimal_marks, [small || semicolons, small || !semicolons]).map_err(
            |index| {
                let row = self.rows[index];
                Error::new(message!(
                    "table-mark-ambiguous",
                    at = self.sheet.at(row.line),
                    number = row.cell(column).text()
                ))
            },
        )?;
        let number =
            |(value, cell): (Option<f64>, &Cell)| if let Cell::Number(number) = cell { Some(*number) } else { value };
        Ok(values.into_iter().zip(self.cells(column)).map(number).collect())
    }

    /// Returns the rows that have all the `values`, each with its line. It warns of any other rows that are not blank
    /// in the `column` of the readings.
    pub fn complete<const N: usize>(
        &self,
        column: usize,
        values: [&[Option<f64>]; N],
        warnings: &mut Vec<Message>,
    ) -> Vec<([f64; N], usize)> {
        let (mut complete, mut odd) = (Vec::new(), Vec::new());
        for (index, row) in self.rows.iter().enumerate() {
            if values.iter().all(|values| values[index].is_some()) {
                complete.push((values.map(|values| values[index].unwrap_or_default()), row.line));
            } else if !row.cell(column).is_blank() {
                odd.push(row.line.to_string());
            }
        }
        if !odd.is_empty() {
            let lines = odd[..odd.len().min(10)].join(", ");
            warnings.push(message!("table-rows-skipped", place = self.sheet.place(), count = odd.len(), lines));
        }
        complete
    }
}
