//! The cases of a sweep: every combination of some lists, ranges and rows of a table.

use std::path::Path;

use crate::model::Error;
use crate::output::text::significant;
use crate::records::sheet::Sheet;

pub const MOST_CASES: usize = 100_000;

/// Keys that change together, and their values in each case. An empty value leaves the model's own.
#[derive(Clone, Debug)]
pub struct Axis {
    pub keys: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// The parts between commas that are in no brackets or quotes.
fn items(text: &str) -> Vec<String> {
    let (mut depth, mut quote) = (0, None);
    let parts = text.split(|letter: char| {
        match (letter, quote) {
            (_, Some(open)) if letter == open => quote = None,
            ('"', None) => quote = Some(letter),
            ('[' | '{', None) => depth += 1,
            (']' | '}', None) => depth -= 1,
            _ => {}
        }
        letter == ',' && depth == 0 && quote.is_none()
    });
    parts.map(|part| part.trim().to_owned()).collect()
}

impl std::str::FromStr for Axis {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let how = "write KEY=1.2,1.6 for a list, or KEY=FIRST:LAST:STEP for a range";
        let (key, given) = text.split_once('=').ok_or(how)?;
        let mut rows = Vec::new();
        for item in items(given) {
            match item.split(':').map(|part| part.trim().parse()).collect::<Result<Vec<f64>, _>>().as_deref() {
                Ok(&[first, last, step]) => {
                    let count = ((last - first) / step.abs().copysign(last - first) + 1e-9).floor();
                    if !(0.0..MOST_CASES as f64).contains(&count) {
                        return Err(format!("{item} has no step, or more than {MOST_CASES} values"));
                    }
                    let mut values: Vec<f64> =
                        (0..=count as u32).map(|i| first + f64::from(i) * step.abs().copysign(last - first)).collect();
                    values.extend((values[values.len() - 1] - last).abs().gt(&(1e-6 * step.abs())).then_some(last));
                    rows.extend(
                        values.into_iter().map(|value| {
                            vec![significant(if value.abs() < 1e-9 * step.abs() { 0.0 } else { value }, 12)]
                        }),
                    );
                }
                Ok([_, _, ..]) => return Err(how.to_owned()),
                _ if item.is_empty() => return Err(how.to_owned()),
                _ => rows.push(vec![item]),
            }
        }
        Ok(Self { keys: vec![key.trim().to_owned()], rows })
    }
}

impl Axis {
    /// From a table with a key at the head of each column, and a case in each row.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let sheet = Sheet::read(path)?;
        let filled = |row: &&crate::records::sheet::Row| row.cells.iter().filter(|cell| !cell.is_blank()).count();
        let widest = sheet.rows.iter().map(|row| filled(&row)).max().unwrap_or(0);
        // A title above the keys has fewer cells than they have.
        let mut rows = sheet.rows.iter().skip_while(|row| filled(row) < widest.min(2));
        let help = "head each column with a key, as in drains.pvd.spacing, and give a case in each row";
        let head = rows.next().ok_or_else(|| sheet.error(1, "the table is empty", help))?;
        let columns: Vec<usize> = (0..head.cells.len()).filter(|&column| !head.cells[column].is_blank()).collect();
        let case = |row: &crate::records::sheet::Row| {
            if (0..row.cells.len()).any(|column| !columns.contains(&column) && !row.cells[column].is_blank()) {
                return Err(sheet.error(
                    row.line,
                    "there is a value under no key",
                    "with commas between the columns, use decimal points",
                ));
            }
            Ok(columns
                .iter()
                .map(|&column| row.cells.get(column).map(|cell| cell.text()).unwrap_or_default())
                .collect())
        };
        let rows: Vec<Vec<String>> = rows.map(case).collect::<Result<_, _>>()?;
        if rows.is_empty() {
            return Err(sheet.error(head.line, "there are no cases under the keys", help));
        }
        Ok(Self { keys: columns.iter().map(|&column| head.cells[column].text()).collect(), rows })
    }
}

pub struct Cases {
    pub axes: Vec<Axis>,
    pub count: usize,
}

impl Cases {
    pub fn new(axes: Vec<Axis>) -> Result<Self, Error> {
        let cases = Self { count: axes.iter().fold(1, |count, axis| axis.rows.len().saturating_mul(count)), axes };
        let keys = cases.keys();
        if let Some(twice) = keys.iter().enumerate().find_map(|(n, key)| keys[..n].contains(key).then_some(key)) {
            return Err(Error::new(format_args!("`{twice}` is varied twice"), "give all its values in one --vary"));
        }
        if cases.count > MOST_CASES {
            return Err(Error::new(format_args!("the sweep has more than {MOST_CASES} cases"), "take fewer values"));
        }
        Ok(cases)
    }

    pub fn keys(&self) -> Vec<&str> {
        self.axes.iter().flat_map(|axis| &axis.keys).map(String::as_str).collect()
    }

    /// The value of each key in one case. The last axis changes fastest.
    pub fn values(&self, mut case: usize) -> Vec<&str> {
        let mut values = Vec::new();
        for axis in self.axes.iter().rev() {
            values.splice(..0, axis.rows[case % axis.rows.len()].iter().map(String::as_str));
            case /= axis.rows.len();
        }
        values
    }

    /// What tells a case from the others: its `title` where that is varied, or else its values.
    pub fn name(&self, case: usize) -> String {
        self.overrides(case)
            .iter()
            .find(|(key, _)| *key == "title")
            .map_or_else(|| self.values(case).join(", "), |(_, title)| (*title).to_owned())
    }

    /// What those names are of.
    pub fn label(&self) -> String {
        if self.keys().contains(&"title") { String::new() } else { self.keys().join(", ") }
    }

    pub fn overrides(&self, case: usize) -> Vec<(&str, &str)> {
        self.keys().into_iter().zip(self.values(case)).filter(|(_, value)| !value.is_empty()).collect()
    }
}
