//! Dates as people write them. A day is a number, counted from the start of the common era.

use chrono::{Datelike, NaiveDate};

use super::header;

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Order {
    /// Day first
    Dmy,
    /// Month first
    Mdy,
    /// Year first, in two digits
    Ymd,
}

pub const ORDERS: [(&str, Order); 3] = [("dmy", Order::Dmy), ("mdy", Order::Mdy), ("ymd", Order::Ymd)];

/// The day on which spreadsheets start counting.
pub const SPREADSHEET_ZERO: f64 = 693_594.0;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/// Converts a time such as 8:30, 8:30:15 or 8:30 pm to a fraction of a day. Vietnamese has SA and CH for am and pm.
pub fn clock(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.".contains(c)).unwrap_or(text.len()));
    let parts: Vec<f64> = digits.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let hour = match rest.trim().replace('.', "").as_str() {
        "am" | "sa" => parts[0] % 12.0,
        "pm" | "ch" => parts[0] % 12.0 + 12.0,
        _ => parts[0],
    };
    let valid = (2..=3).contains(&parts.len()) && hour < 1e6 && parts[1..].iter().all(|&part| part < 60.0);
    valid.then(|| (hour + parts[1] / 60.0 + parts.get(2).unwrap_or(&0.0) / 3600.0) / 24.0)
}

/// Splits a date into its three parts. If the month is written as a word, the index of that part is returned too.
fn parts(date: &str) -> Option<([String; 3], Option<usize>)> {
    let (mut parts, mut month) = (Vec::new(), None);
    for word in header::words(date) {
        let digits = word.trim_matches(|letter: char| letter.is_ascii_alphabetic());
        let letters = word.replacen(digits, "", 1);
        if let Some(index) = MONTHS.iter().position(|name| letters.starts_with(name)) {
            month = Some(parts.len());
            parts.push((index + 1).to_string());
        } else if ["thg", "thang"].contains(&&*letters) {
            month = Some(parts.len());
        } else if !["", "st", "nd", "rd", "th", "t", "of", "ngay", "nam"].contains(&&*letters)
            && !WEEKDAYS.iter().any(|name| letters.starts_with(name))
        {
            return None;
        }
        parts.extend((!digits.is_empty()).then(|| digits.to_owned()));
    }
    // Eight digits together are the year, the month and the day.
    if let [joined] = parts.as_slice()
        && joined.len() == 8
        && date.trim().trim_end_matches('t') == joined
        && ["19", "20"].iter().any(|century| joined.starts_with(century))
    {
        return Some(([joined.get(..4)?, joined.get(4..6)?, joined.get(6..)?].map(str::to_owned), None));
    }
    Some((parts.try_into().ok()?, month))
}

/// Parses a date with an optional time of day. `order` is needed only if the date does not start with a four-digit year
/// and its month is a number.
pub fn parse(text: &str, order: Order) -> Option<f64> {
    let text = Some(text).filter(|text| text.len() < 100)?.trim_start_matches('\'').to_lowercase();
    let (date, time) = match text.find(':') {
        Some(colon) => text.split_at(text[..colon].rfind([' ', 't'])? + 1),
        None => (text.as_str(), "0:00"),
    };
    let ([a, b, c], named) = parts(date)?;
    let [year, month, day] = match (named, order) {
        _ if a.len() == 4 => [a, b, c],
        (Some(0), _) | (None, Order::Mdy) => [c, a, b],
        (_, Order::Ymd) if c.len() < 4 => [a, b, c],
        (None, Order::Ymd) => return None,
        _ => [c, b, a],
    };
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, year) => year + if year < 70 { 2000 } else { 1900 },
        (4, year @ 1900..2200) => year,
        _ => return None,
    };
    let day = NaiveDate::from_ymd_opt(year, month.parse().ok()?, day.parse().ok()?)?;
    Some(f64::from(day.num_days_from_ce()) + clock(time)?)
}

pub fn is_date(text: &str) -> bool {
    // Most cells are plain numbers, and this test rejects them cheaply.
    let may_be = text.len() >= 6 && (text.len() == 8 || text.parse::<f64>().is_err());
    may_be && ORDERS.iter().any(|&(_, order)| parse(text, order).is_some())
}

/// Formats a day as a date such as 2019-03-21.
pub fn show(day: f64) -> String {
    NaiveDate::from_num_days_from_ce_opt(day as i32).map(|date| date.to_string()).unwrap_or_default()
}
