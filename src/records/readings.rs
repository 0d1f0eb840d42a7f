//! The record of a settlement plate or a piezometer.

use std::path::Path;

use super::dates::{self, Order, SPREADSHEET_ZERO};
use super::sheet::Sheet;
use super::table::{Table, date, is_date};
use crate::geometry::Point;
use crate::model::Error;
use crate::model::units::{self, LENGTH, STRESS, TIME};

/// What a file leaves open.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct Layout {
    /// The column of days or dates: its number from 1, or its header
    #[arg(long, value_name = "COLUMN")]
    pub time_column: Option<String>,
    /// The column of readings: its number from 1, or its header
    #[arg(long, value_name = "COLUMN")]
    pub value_column: Option<String>,
    /// The unit of the readings, in place of any in the header: m, cm or mm
    #[arg(long)]
    pub unit: Option<String>,
    /// The order of day and month, where the dates do not show it
    #[arg(long)]
    pub dates: Option<Order>,
    /// The date of day 0, as 2019-03-21 [default: that of the first reading]
    #[arg(long, value_name = "DATE")]
    pub start: Option<String>,
}

impl Layout {
    /// A date that is given beside the file.
    pub fn date(&self, text: &str) -> Result<f64, Error> {
        let found = match [Order::Dmy, Order::Mdy].map(|order| dates::parse(text, self.dates.unwrap_or(order))) {
            [Some(one), Some(other)] => (one == other).then_some(one),
            [one, other] => one.or(other),
        };
        found.ok_or_else(|| Error::new(format_args!("\"{text}\" is not a plain date"), "write it as 2019-03-21"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Settlement,
    ExcessPressure,
    PorePressure,
}

pub struct Readings {
    pub measure: Measure,
    /// Day and value in m or kPa, in order of time.
    pub points: Vec<Point>,
    /// The date of day 0, where that is known.
    pub start: Option<f64>,
    /// What was taken for granted.
    pub notes: Vec<String>,
}

const TIME_WORDS: [&str; 16] = [
    "day",
    "days",
    "date",
    "time",
    "t",
    "elapsed",
    "ngay",
    "thoi gian",
    "week",
    "weeks",
    "month",
    "months",
    "hours",
    "years",
    "datetime",
    "timestamp",
];
const SETTLEMENT_WORDS: [&str; 6] = ["settlement", "settlements", "settle", "lun", "s", "displacement"];
const PRESSURE_WORDS: [&str; 6] = ["pressure", "piezometer", "pwp", "ap luc", "ap suat", "u"];
const LEVEL_WORDS: [&str; 6] = ["level", "levels", "elevation", "rl", "cao do", "cao trinh"];
const RATE_WORDS: [&str; 6] = ["rate", "toc do", "increment", "incremental", "daily", "chu ky"];

impl Readings {
    /// `option` spells the name of a field of `layout` as the user would give it.
    pub fn read(path: &Path, layout: &Layout, option: fn(&str) -> String) -> Result<Self, Error> {
        let (sheet, mut notes) = (Sheet::read(path)?, Vec::new());
        let table = Table::new(&sheet)?;
        let [time, value] = columns(&table, layout, option)?;
        let given = |dimension| units::parse(&format!("1 {}", layout.unit.as_ref()?), dimension).ok();
        let (length, stress) = match layout.unit {
            Some(_) => (given(LENGTH), given(STRESS)),
            None => (table.unit(value, LENGTH), table.unit(value, STRESS)),
        };
        let line = table.sample.line;
        if let (Some(unit), None) = (&layout.unit, length.or(stress)) {
            return Err(Error::new(
                format_args!("\"{unit}\" is no unit of length or pressure"),
                "write m, cm, mm or kPa",
            ));
        }
        let headed = table.unit(value, LENGTH).or(table.unit(value, STRESS));
        if let Some(unit) = layout.unit.as_ref().filter(|_| headed.is_some() && headed != length.or(stress)) {
            notes.push(format!(
                "{} is read in {unit}, as {} says, though its header has another unit",
                sheet.name,
                option("unit")
            ));
        }
        let measure = match stress.is_some() || table.headed(&PRESSURE_WORDS).contains(&value) {
            false => Measure::Settlement,
            true if table.headed(&["excess", "du"]).contains(&value) => Measure::ExcessPressure,
            true => Measure::PorePressure,
        };
        let (days, dated) = days(&table, time, layout, option)?;
        let mut pairs = table.pairs([time, value], [days, table.numbers(value)?], &mut notes);
        if pairs.len() < 2 {
            return Err(sheet.error(
                line,
                "there are fewer than two readings",
                format_args!("name the columns with {} and {}", option("time_column"), option("value_column")),
            ));
        }
        if pairs[0].0[0] > pairs[pairs.len() - 1].0[0] {
            pairs.reverse();
        }
        if let Some(pair) = pairs.windows(2).find(|pair| pair[1].0[0] < pair[0].0[0]) {
            return Err(sheet.error(
                pair[1].1,
                "time runs backwards here",
                "mend that date, and keep each plate in a file of its own",
            ));
        }
        let largest = pairs.iter().map(|pair| pair.0[1].abs()).fold(0.0, f64::max);
        let size = match (measure, length, stress) {
            (Measure::Settlement, Some(size), _) | (_, _, Some(size)) => size,
            // A piezometer's metres are of water.
            (_, Some(size), _) => 9.80665 * size,
            (Measure::Settlement, ..) if largest < 10.0 => {
                notes.push(format!(
                    "{} gives no unit, and is read in m. If that is wrong, give {}",
                    sheet.name,
                    option("unit")
                ));
                1.0
            }
            _ => {
                return Err(sheet.error(
                    line,
                    "the unit of the readings cannot be told",
                    format_args!("put it in the header, as in Settlement (mm), or give {}", option("unit")),
                ));
            }
        };
        let start = match &layout.start {
            Some(text) => Some(layout.date(text)?),
            None => dated.then(|| pairs[0].0[0].floor()),
        };
        let [first, last] = [0, pairs.len() - 1].map(|n| pairs[n].0[1]);
        let [levels, settles] = [LEVEL_WORDS, SETTLEMENT_WORDS].map(|words| table.headed(&words).contains(&value));
        if measure == Measure::Settlement && levels && (last < first || !settles) {
            notes.push(format!("{} holds levels, so settlement counts from its first reading", sheet.name));
            pairs.iter_mut().for_each(|pair| pair.0[1] = first - pair.0[1]);
        } else if measure == Measure::Settlement && last.abs() < first.abs() {
            notes.push(format!(
                "the readings in {} end smaller than they begin. If they are levels, head their column Level (m) or Cao độ (m)", sheet.name));
        }
        // Some count downwards as negative.
        let falls = measure == Measure::Settlement && pairs.iter().map(|pair| pair.0[1]).sum::<f64>() < 0.0;
        let (zero, size) = (start.filter(|_| dated).unwrap_or(0.0), if falls { -size } else { size });
        Ok(Self {
            measure,
            points: pairs.iter().map(|([day, value], _)| [day - zero, value * size + 0.0]).collect(),
            start,
            notes,
        })
    }
}

fn columns(table: &Table<'_>, layout: &Layout, option: fn(&str) -> String) -> Result<[usize; 2], Error> {
    let first = &table.sample.cells;
    let (rates, used): (_, Vec<usize>) =
        (table.headed(&RATE_WORDS), (0..first.len()).filter(|&column| !first[column].is_blank()).collect());
    let (levels, mut settlements) = (table.headed(&LEVEL_WORDS), table.headed(&SETTLEMENT_WORDS));
    if settlements.iter().any(|column| !levels.contains(column)) {
        settlements.retain(|column| !levels.contains(column));
    }
    let mut values = [settlements, table.headed(&PRESSURE_WORDS), levels]
        .into_iter()
        .find(|found| !found.is_empty())
        .unwrap_or_default();
    values.retain(|column| !rates.contains(column) && first.get(*column).is_none_or(|cell| !is_date(cell)));
    let mut times = table.headed(&TIME_WORDS);
    times.retain(|column| !values.contains(column) && !rates.contains(column) && table.unit(*column, LENGTH).is_none());
    // Beside a column of dates, one of days needs no order of day and month, and has its own zero.
    times.sort_by_key(|&column| first.get(column).is_none_or(is_date));
    times.extend(used.iter().filter(|&&column| is_date(&first[column])));
    if let &[a, b] = used.as_slice() {
        times.push(if values == [a] { b } else { a });
        values = if values.is_empty() { vec![a + b - times[0]] } else { values };
    }
    times.truncate(1);
    Ok([
        table.column(layout.time_column.as_deref(), &times, "days or dates", &option("time_column"))?,
        table.column(layout.value_column.as_deref(), &values, "readings", &option("value_column"))?,
    ])
}

/// The day of each row, and whether those are dates.
fn days(
    table: &Table<'_>,
    column: usize,
    layout: &Layout,
    option: fn(&str) -> String,
) -> Result<(Vec<Option<f64>>, bool), Error> {
    let dates = |order| table.rows.iter().map(|row| date(row.cells.get(column)?, order)).collect::<Vec<_>>();
    let Some(row) = table.rows.iter().find(|row| row.cells.get(column).is_some_and(is_date)) else {
        let (numbers, unit) = (table.numbers(column)?, table.unit(column, TIME).unwrap_or(1.0));
        // A spreadsheet's dates that have lost their format.
        let serial = numbers.iter().flatten().all(|day| (30_000.0..70_000.0).contains(day));
        return Ok((
            numbers
                .into_iter()
                .map(|day| day.map(|day| if serial { day + SPREADSHEET_ZERO } else { day * unit }))
                .collect(),
            serial,
        ));
    };
    if let Some(order) = layout.dates {
        return Ok((dates(order), true));
    }
    let [day_first, month_first] = [Order::Dmy, Order::Mdy].map(dates);
    let merit = |days: &[Option<f64>]| {
        (days.iter().flatten().count(), days.iter().flatten().is_sorted() || days.iter().rev().flatten().is_sorted())
    };
    match merit(&day_first).cmp(&merit(&month_first)) {
        std::cmp::Ordering::Less => Ok((month_first, true)),
        std::cmp::Ordering::Equal if day_first != month_first => {
            let message =
                format!("in dates such as {} the day cannot be told from the month", row.cells[column].text());
            Err(table.sheet.error(row.line, message, format_args!("give {} as dmy or mdy", option("dates"))))
        }
        _ => Ok((day_first, true)),
    }
}
