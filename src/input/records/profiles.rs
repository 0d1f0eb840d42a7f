//! The record of an inclinometer: lateral movement against depth, on some days.
//!
//! The days stand either in a column, with a row for each reading, or at the head of a column each.

use super::dates;
use super::header::{self, Header, Quantity};
use super::layout::{Holds, Layout};
use super::measurements::{Measure, Places, Readings, without_error_codes};
use super::sheet::Cell;
use super::table::Table;
use super::times::{self, Times};
use crate::base::diagnostic::Error;
use crate::base::units::LENGTH;

/// The most depths in one record.
const MOST_DEPTHS: usize = 1000;

/// The date in a header, if it has one.
fn date_in(header: &Header) -> Option<Cell> {
    let pieces = header.0.iter().flat_map(|cell| cell.split(['(', ')', '[', ']']).chain(cell.split_whitespace()));
    pieces.map(str::trim).find(|piece| dates::is_date(piece)).map(Cell::new)
}

/// The columns that are headed by a date or a day.
fn columns_of_days(table: &Table<'_>) -> Vec<usize> {
    table.headed(|header| date_in(header).is_some() || !header.days().is_empty())
}

/// The columns that may hold the depths or the levels.
fn places(table: &Table<'_>) -> Vec<usize> {
    let mut found = [Quantity::Depth, Quantity::Level].map(|quantity| table.holding(&[quantity])).into_iter();
    found
        .find_map(|mut columns| {
            columns.retain(|&column| table.varies(column));
            Some(columns).filter(|columns| !columns.is_empty())
        })
        .unwrap_or_default()
}

pub fn is_profile(table: &Table<'_>, layout: &Layout) -> bool {
    let Some(&place) = places(table).first().filter(|_| layout.holds.is_none_or(|holds| holds == Holds::Lateral))
    else {
        return layout.depth_column.is_some();
    };
    // A plate's record may have levels and lateral movement too, but then no level comes again.
    let first = table.cells(place).next();
    let repeats = table.cells(place).filter(|cell| Some(*cell) == first).count() > 1;
    let by_depth = table.headers[place].quantity() == Some(Quantity::Depth);
    let moves = !table.holding(&[Quantity::Lateral, Quantity::Movement]).is_empty() || layout.holds.is_some();
    let wide = !columns_of_days(table).is_empty() && table.holding(&[Quantity::Settlement]).is_empty();
    layout.depth_column.is_some() || wide || (moves && (by_depth || repeats))
}

/// The size of a column's unit of length, which must be known, and its name.
fn length(
    table: &Table<'_>,
    column: usize,
    option: (&str, Option<&str>),
    warnings: &mut Vec<String>,
) -> Result<header::Unit, Error> {
    table.unit(column, &[LENGTH], option, warnings)?.ok_or_else(|| {
        let help =
            format!("put it in the header, as in Depth (m) and Movement (mm), or give {}", (table.option)(option.0));
        table.error(format_args!("the unit of {} cannot be told", table.name(column)), help)
    })
}

/// The day of each of some columns, from its header.
fn headed_times(table: &Table<'_>, columns: &[usize], layout: &Layout) -> Result<Times, Error> {
    let headers = || columns.iter().map(|&column| &table.headers[column]);
    if let Some(cells) = headers().map(date_in).collect::<Option<Vec<Cell>>>() {
        let (dates, words) = times::dated(table, cells.iter(), layout)?;
        return Times::from_dates(0, dates, &format!("the headers, as {words}"), layout);
    }
    if headers().any(|header| date_in(header).is_some()) {
        return Err(table.error("some columns are headed by a date, and some by a day", "head them all in one way"));
    }
    if let Some(&column) = columns.iter().find(|&&column| table.headers[column].days().len() > 1) {
        return Err(table
            .error(format_args!("{} names several days", table.name(column)), "head it with one, as in Day 40 (mm)"));
    }
    let days: Vec<f64> = headers().flat_map(Header::days).collect();
    let listed: Vec<String> = days.iter().map(|day| ((100.0 * day).round() / 100.0).to_string()).collect();
    let taken = format!("the headers, as the days {}", listed.join(", "));
    Ok(Times { column: 0, days: days.into_iter().map(Some).collect(), start: None, start_assumed: false, taken })
}

pub fn read(table: &Table<'_>, layout: &Layout) -> Result<Readings, Error> {
    let (mut warnings, unit) = (Vec::new(), ("unit", layout.unit.as_deref()));
    let above = Header(table.above().map(|row| row.text()).collect());
    if layout.holds.is_none() && !above.names_lateral() && (above.names_settlement() || above.has("extensometer")) {
        return Err(table.error(
            "this table seems to hold settlement against depth",
            format_args!(
                "give each depth a monitor and a table of its own; or, for an inclinometer, give {} as lateral",
                (table.option)("holds")
            ),
        ));
    }
    let place = table.column(layout.depth_column.as_deref(), &places(table), "depths", "depth_column")?;
    let depth_unit = length(table, place, ("depth_unit", layout.depth_unit.as_deref()), &mut warnings)?;
    let (depths, wide) = (table.numbers(place)?, columns_of_days(table));
    // Day, depth and movement, with the line.
    let mut rows: Vec<([f64; 3], usize)> = Vec::new();
    let mut add = |column: usize, days: &[Option<f64>], warnings: &mut Vec<String>| {
        let (unit, values) = (length(table, column, unit, warnings)?, without_error_codes(table.numbers(column)?));
        let found = table.complete(column, [days, &depths, &values], warnings).into_iter();
        rows.extend(found.map(|([day, depth, value], line)| ([day, depth * depth_unit.size, value * unit.size], line)));
        Ok::<_, Error>(unit.name)
    };
    let (times, columns, unit) = if wide.is_empty() || layout.time_column.is_some() {
        let times = Times::read(table, layout, &mut warnings)?;
        let mut found = table.headed(|header| {
            matches!(header.quantity(), None | Some(Quantity::Lateral | Quantity::Movement)) && !header.is_stepwise()
        });
        found.retain(|column| ![place, times.column].contains(column) && !times::is_clock(table, *column));
        let column = table.column(layout.value_column.as_deref(), &found, "lateral movement", "value_column")?;
        let unit = add(column, &times.days, &mut warnings)?;
        (times, table.name(column), unit)
    } else {
        let (times, mut units) = (headed_times(table, &wide, layout)?, Vec::new());
        for (&column, &day) in wide.iter().zip(&times.days) {
            if table.headers[column].has("increment, incremental, change, gia so")
                && !table.headers[column].has("total, cumulative, initial")
            {
                return Err(table.error(
                    format_args!("{} holds increments", table.name(column)),
                    "give only the cumulative movement",
                ));
            }
            units.push(add(column, &vec![day; table.rows.len()], &mut warnings)?);
        }
        units.dedup();
        for &other in
            table.columns.iter().filter(|&&column| column > wide[0] && column != place && !wide.contains(&column))
        {
            warnings.push(format!("{}: {} names no day, and is passed over", table.sheet.place, table.name(other)));
        }
        (times, format!("columns {} to {}", wide[0] + 1, wide[wide.len() - 1] + 1), units.join(" and "))
    };

    rows.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]).then(a.0[1].total_cmp(&b.0[1])));
    if let Some(pair) = rows.windows(2).find(|pair| pair[0].0[..2] == pair[1].0[..2]) {
        return Err(table.sheet.error(
            pair[1].1,
            "this depth has two readings on one day",
            "keep each casing and each axis on a sheet or in a file of its own",
        ));
    }
    let mut distinct: Vec<f64> = rows.iter().map(|row| row.0[1]).collect();
    distinct.sort_by(f64::total_cmp);
    distinct.dedup();
    if !(2..=MOST_DEPTHS).contains(&distinct.len()) {
        return Err(table.error(
            format_args!("there are {} depths with readings", distinct.len()),
            format_args!("give from 2 to {MOST_DEPTHS}"),
        ));
    }
    let values = rows.iter().map(|row| row.0[1]);
    let (what, places) = if table.headers[place].quantity() == Some(Quantity::Level) {
        ("The level", Places::Levels(values.collect()))
    } else if distinct.iter().sum::<f64>() < 0.0 {
        ("Depth below the monitor, negative downwards,", Places::Depths(values.map(|depth| -depth).collect()))
    } else {
        ("Depth below the monitor", Places::Depths(values.collect()))
    };
    warnings.dedup();
    Ok(Readings {
        measure: Measure::Lateral,
        points: rows.iter().map(|([day, _, value], _)| [*day, *value]).collect(),
        places: Some(places),
        start: times.start,
        start_assumed: times.start_assumed,
        sign_assumed: false,
        taken: format!(
            "{}. Time is {}. {what} is {}, in {}. Lateral movement is {columns}, in {unit}.",
            table.place(),
            times.taken,
            table.name(place),
            depth_unit.name
        ),
        warnings,
    })
}
