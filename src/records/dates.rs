//! Dates as people write them. A day is a number, counted from the start of the common era.

use chrono::{Datelike, NaiveDate};

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Order {
    /// Day first
    Dmy,
    /// Month first
    Mdy,
}

/// The day on which spreadsheets start counting.
pub const SPREADSHEET_ZERO: f64 = 693_594.0;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A date with an optional time of day. `order` counts only where neither the year comes first nor the month has a name.
pub fn parse(text: &str, order: Order) -> Option<f64> {
    let text = text.to_lowercase();
    let (date, time) = match text.find(':') {
        Some(colon) => text.split_at(text[..colon].rfind([' ', 't'])? + 1),
        None => (text.as_str(), "0"),
    };
    let words: Vec<&str> =
        date.trim_end_matches('t').split(['/', '-', '.', ' ', ',']).filter(|word| !word.is_empty()).collect();
    let named = |word: &str| MONTHS.iter().position(|month| word.starts_with(month)).map(|index| index as u32 + 1);
    let &[a, b, c] = words.as_slice() else { return None };
    let (year, month, day) = match (named(a), named(b)) {
        _ if a.len() == 4 && named(a).is_none() => (a, named(b).or(b.parse().ok())?, c),
        (Some(month), _) => (c, month, b),
        (_, Some(month)) => (c, month, a),
        _ if order == Order::Dmy => (c, b.parse().ok()?, a),
        _ => (c, a.parse().ok()?, b),
    };
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, year) => year + if year < 70 { 2000 } else { 1900 },
        (4, year) => year,
        _ => return None,
    };
    let mut clock = time.split(|letter: char| !letter.is_ascii_digit()).filter_map(|part| part.parse::<f64>().ok());
    let (hour, minute) = (clock.next()?, clock.next().unwrap_or(0.0));
    let hour = if time.contains('m') { hour % 12.0 + if time.contains('p') { 12.0 } else { 0.0 } } else { hour };
    Some(
        f64::from(NaiveDate::from_ymd_opt(year, month, day.parse().ok()?)?.num_days_from_ce())
            + (hour + minute / 60.0) / 24.0,
    )
}

/// As 2019-03-21.
pub fn show(day: f64) -> String {
    NaiveDate::from_num_days_from_ce_opt(day as i32).map(|date| date.to_string()).unwrap_or_default()
}
