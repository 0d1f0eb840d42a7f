//! The cases of a sweep: every combination of some lists, ranges and rows of a table.

use super::span::{in_one_unit, invalid_end};
use crate::base::diagnostic::Error;
use crate::base::numbers::significant;
use crate::base::units;
use crate::model::Model;

pub const MOST_CASES: usize = 100_000;

/// Keys that change together, and their values in each case. An empty value keeps the value in the model.
#[derive(Clone, Debug)]
pub struct Axis {
    pub keys: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The indices of the rows that are the ends of a range.
    pub ends: Vec<usize>,
}

/// Splits text at the commas that are outside brackets and quotes.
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
        let (mut rows, mut ends) = (Vec::new(), Vec::new());
        for item in items(given) {
            let is_range =
                item.contains(':') && key.trim() != "title" && item.split(':').all(|part| units::split(part).is_ok());
            let (numbers, unit) = if is_range { in_one_unit(&item)? } else { Default::default() };
            match numbers.as_slice() {
                &[first, last, step] => {
                    let count = ((last - first) / step.abs().copysign(last - first) + 1e-9).floor();
                    if !(0.0..MOST_CASES as f64).contains(&count) {
                        return Err(format!("{item} has no step, or more than {MOST_CASES} values"));
                    }
                    let mut values: Vec<f64> =
                        (0..=count as u32).map(|i| first + f64::from(i) * step.abs().copysign(last - first)).collect();
                    values.extend((values[values.len() - 1] - last).abs().gt(&(1e-6 * step.abs())).then_some(last));
                    ends.extend([rows.len(), rows.len() + values.len() - 1]);
                    let shown = |value: f64| significant(if value.abs() < 1e-9 * step.abs() { 0.0 } else { value }, 12);
                    rows.extend(
                        values.into_iter().map(|value| vec![format!("{} {unit}", shown(value)).trim_end().to_owned()]),
                    );
                }
                [_, _, ..] => return Err(how.to_owned()),
                _ if item.is_empty() => return Err(how.to_owned()),
                _ => rows.push(vec![item]),
            }
        }
        if let [others @ .., last] = rows.as_slice()
            && key.trim() != "title"
            && let Ok((number, unit)) = units::split(&last[0])
            && units::of_any_kind(&last[0]).is_ok_and(|value| value != number)
            && let Some(bare) = others.iter().find(|row| row[0].parse().is_ok_and(|value: f64| value != 0.0))
        {
            return Err(format!(
                "{0} has no unit, but {1} has one; give each value its own, as in {0}{unit}",
                bare[0], last[0]
            ));
        }
        Ok(Self { keys: vec![key.trim().to_owned()], rows, ends })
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
            return Err(Error::new(message!("cases-key-twice", key = twice)));
        }
        if cases.count > MOST_CASES {
            return Err(Error::new(message!("cases-too-many", most = MOST_CASES)));
        }
        Ok(cases)
    }

    /// Fails if no case gives a valid model, since a key is then probably wrong. It also fails if no case at one end of
    /// a range is valid.
    pub fn check(&self, model: &Model) -> Result<(), Error> {
        const MOST_TRIED: usize = 2000;
        let any_valid = |cases: &mut dyn Iterator<Item = usize>| {
            let mut tried = cases.take(MOST_TRIED).map(|case| model.with_all(self.overrides(case)).map(drop));
            tried.next().unwrap_or(Ok(())).or_else(|error| tried.find(Result::is_ok).unwrap_or(Err(error)))
        };
        any_valid(&mut (0..self.count))?;
        let mut stride = self.count;
        for axis in &self.axes {
            stride /= axis.rows.len();
            for &end in &axis.ends {
                any_valid(&mut (0..self.count).filter(|case| case / stride % axis.rows.len() == end))
                    .map_err(|error| invalid_end(&axis.keys[0], &axis.rows[end][0], &error))?;
            }
        }
        Ok(())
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

    /// The name of a case: its `title` if that is varied, or else its values.
    pub fn name(&self, case: usize) -> String {
        self.overrides(case)
            .iter()
            .find(|(key, _)| *key == "title")
            .map_or_else(|| self.values(case).join(", "), |(_, title)| (*title).to_owned())
    }

    /// The heading for the names of the cases. It lists the keys, and is empty if the cases have titles.
    pub fn label(&self) -> String {
        if self.keys().contains(&"title") { String::new() } else { self.keys().join(", ") }
    }

    pub fn overrides(&self, case: usize) -> Vec<(&str, &str)> {
        self.keys().into_iter().zip(self.values(case)).filter(|(_, value)| !value.is_empty()).collect()
    }
}
