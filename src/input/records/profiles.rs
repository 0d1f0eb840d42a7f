//! The record of an inclinometer: lateral movement against depth, on some days.
//!
//! Either one column holds the days, with a row for each reading, or each day has a column of its own.

use super::dates;
use super::header::{self, Header, Quantity};
use super::layout::{Holds, Layout};
use super::measurements::{Measure, Places, Readings, without_error_codes};
use super::sheet::Cell;
use super::table::{DataTable, joined_by};
use super::times::{self, Times};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::units::LENGTH;

/// The most depths in one record.
const MOST_DEPTHS: usize = 1000;

/// The date in a header, if it has one.
fn date_in(header: &Header) -> Option<Cell> {
    let pieces = header.0.iter().flat_map(|cell| cell.split(['(', ')', '[', ']']).chain(cell.split_whitespace()));
    pieces.map(str::trim).find(|piece| dates::is_date(piece)).map(Cell::new)
}

/// The columns that are headed by a date or a day.
fn columns_of_days(table: &DataTable<'_>) -> Vec<usize> {
    table.headed(|header| date_in(header).is_some() || !header.days().is_empty())
}

/// The columns that may hold the depths or the levels.
fn places(table: &DataTable<'_>) -> Vec<usize> {
    let mut found = [Quantity::Depth, Quantity::Level].map(|quantity| table.holding(&[quantity])).into_iter();
    found
        .find_map(|mut columns| {
            columns.retain(|&column| table.varies(column));
            Some(columns).filter(|columns| !columns.is_empty())
        })
        .unwrap_or_default()
}

pub fn is_profile(table: &DataTable<'_>, layout: &Layout) -> bool {
    let Some(&place) = places(table).first().filter(|_| layout.holds.is_none_or(|holds| holds == Holds::Lateral))
    else {
        return layout.depth_column.is_some();
    };
    // A plate's record may have levels and lateral movement too, but its levels do not repeat.
    let first = table.cells(place).next();
    let repeats = table.cells(place).filter(|cell| Some(*cell) == first).count() > 1;
    let by_depth = table.headers[place].quantity() == Some(Quantity::Depth);
    let moves = !table.holding(&[Quantity::Lateral, Quantity::Movement]).is_empty() || layout.holds.is_some();
    let wide = !columns_of_days(table).is_empty() && table.holding(&[Quantity::Settlement]).is_empty();
    layout.depth_column.is_some() || wide || (moves && (by_depth || repeats))
}

/// The unit of length of a column. It is an error if there is none.
fn length(
    table: &DataTable<'_>,
    column: usize,
    option: (&str, Option<&str>),
    warnings: &mut Vec<Message>,
) -> Result<header::Unit, Error> {
    table.unit(column, &[LENGTH], option, warnings)?.ok_or_else(|| {
        let option = (table.option)(option.0);
        Error::new(message!("profile-unit-missing", at = table.at(), column = table.name(column), option))
    })
}

/// Reads the day of each of the `columns` from its header.
fn headed_times(table: &DataTable<'_>, columns: &[usize], layout: &Layout) -> Result<Times, Error> {
    let headers = || columns.iter().map(|&column| &table.headers[column]);
    if let Some(cells) = headers().map(date_in).collect::<Option<Vec<Cell>>>() {
        let (dates, words) = times::dated(table, cells.iter(), layout)?;
        return Times::from_dates(0, dates, message!("record-dates-in-headers", dates = words), layout);
    }
    if headers().any(|header| date_in(header).is_some()) {
        return Err(Error::new(message!("profile-dates-and-days", at = table.at())));
    }
    if let Some(&column) = columns.iter().find(|&&column| table.headers[column].days().len() > 1) {
        return Err(Error::new(message!("profile-several-days", at = table.at(), column = table.name(column))));
    }
    let days: Vec<f64> = headers().flat_map(Header::days).collect();
    let listed: Vec<String> = days.iter().map(|day| ((100.0 * day).round() / 100.0).to_string()).collect();
    let taken = message!("record-days-in-headers", days = listed.join(", "));
    Ok(Times { column: 0, days: days.into_iter().map(Some).collect(), start: None, start_assumed: false, taken })
}

pub fn read(table: &DataTable<'_>, layout: &Layout) -> Result<Readings, Error> {
    let (mut warnings, unit) = (Vec::new(), ("unit", layout.unit.as_deref()));
    let above = Header(table.above().map(|row| row.text()).collect());
    if layout.holds.is_none() && !above.names_lateral() && (above.names_settlement() || above.has("extensometer")) {
        return Err(Error::new(message!("profile-of-settlement", at = table.at(), option = (table.option)("holds"))));
    }
    let place =
        table.column(layout.depth_column.as_deref(), &places(table), message!("record-of-depths"), "depth_column")?;
    let depth_unit = length(table, place, ("depth_unit", layout.depth_unit.as_deref()), &mut warnings)?;
    let (depths, wide) = (table.numbers(place)?, columns_of_days(table));
    // Each row has the day, the depth and the movement, and its line in the file.
    let mut rows: Vec<([f64; 3], usize)> = Vec::new();
    let mut add = |column: usize, days: &[Option<f64>], warnings: &mut Vec<Message>| {
        let (unit, values) = (length(table, column, unit, warnings)?, without_error_codes(table.numbers(column)?));
        let found = table.complete(column, [days, &depths, &values], warnings).into_iter();
        rows.extend(found.map(|([day, depth, value], line)| ([day, depth * depth_unit.size, value * unit.size], line)));
        Ok::<_, Error>(unit.label())
    };
    let (times, columns, unit) = if wide.is_empty() || layout.time_column.is_some() {
        let times = Times::read(table, layout, &mut warnings)?;
        let mut found = table.headed(|header| {
            matches!(header.quantity(), None | Some(Quantity::Lateral | Quantity::Movement)) && !header.is_stepwise()
        });
        found.retain(|column| ![place, times.column].contains(column) && !times::is_clock(table, *column));
        let column = table.column(
            layout.value_column.as_deref(),
            &found,
            message!("record-of-lateral-movement"),
            "value_column",
        )?;
        let unit = add(column, &times.days, &mut warnings)?;
        (times, table.name(column), unit)
    } else {
        let (times, mut units) = (headed_times(table, &wide, layout)?, Vec::new());
        for (&column, &day) in wide.iter().zip(&times.days) {
            if table.headers[column].has("increment, incremental, change, gia so")
                && !table.headers[column].has("total, cumulative, initial")
            {
                return Err(Error::new(message!(
                    "profile-of-increments",
                    at = table.at(),
                    column = table.name(column)
                )));
            }
            units.push(add(column, &vec![day; table.rows.len()], &mut warnings)?);
        }
        units.dedup();
        for &other in
            table.columns.iter().filter(|&&column| column > wide[0] && column != place && !wide.contains(&column))
        {
            warnings.push(message!(
                "profile-column-without-day",
                place = table.sheet.place(),
                column = table.name(other)
            ));
        }
        let columns = message!("record-columns", first = wide[0] + 1, last = wide[wide.len() - 1] + 1);
        (times, columns, joined_by(&message!("record-and"), units))
    };

    rows.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]).then(a.0[1].total_cmp(&b.0[1])));
    if let Some(pair) = rows.windows(2).find(|pair| pair[0].0[..2] == pair[1].0[..2]) {
        return Err(Error::new(message!("profile-depth-twice", at = table.sheet.at(pair[1].1))));
    }
    let mut distinct: Vec<f64> = rows.iter().map(|row| row.0[1]).collect();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    if !(2..=MOST_DEPTHS).contains(&distinct.len()) {
        return Err(Error::new(message!(
            "profile-depth-count",
            at = table.at(),
            count = distinct.len(),
            most = MOST_DEPTHS
        )));
    }
    let values = rows.iter().map(|row| row.0[1]);
    let source = message!("record-column-in", column = table.name(place), unit = depth_unit.label());
    let (position, places) = if table.headers[place].quantity() == Some(Quantity::Level) {
        (message!("record-level", source), Places::Levels(values.collect()))
    } else if distinct.iter().sum::<f64>() < 0.0 {
        (message!("record-depth-negative", source), Places::Depths(values.map(|depth| -depth).collect()))
    } else {
        (message!("record-depth", source), Places::Depths(values.collect()))
    };
    let movement = message!("record-lateral", source = message!("record-column-in", column = columns, unit));
    warnings.dedup();
    Ok(Readings {
        measure: Measure::Lateral,
        points: rows.iter().map(|([day, _, value], _)| [*day, *value]).collect(),
        places: Some(places),
        start: times.start,
        start_assumed: times.start_assumed,
        sign_assumed: false,
        taken: Message::join([table.extent(), message!("record-time", source = times.taken), position, movement], " "),
        warnings,
    })
}
