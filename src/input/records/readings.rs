//! The record of a settlement plate, a piezometer, a stake or an inclinometer.

use super::book::Book;
use super::header::{Quantity, Unit};
use super::layout::{Holds, Layout, Spelling};
use super::measurements::{Measure, Readings, without_error_codes};
use super::profiles;
use super::table::DataTable;
use super::times::Times;
use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::message::Message;
use crate::base::units::{LENGTH, STRESS, WATER};

/// The kinds of reading. If a table has several, the earliest in this list is used.
const KINDS: [&[Quantity]; 5] = [
    &[Quantity::Settlement, Quantity::Movement],
    &[Quantity::Pressure],
    &[Quantity::Level],
    &[Quantity::Lateral],
    &[Quantity::WaterLevel],
];

impl Readings {
    pub fn read(book: &Book, layout: &Layout, option: Spelling) -> Result<Self, Error> {
        let fits = |table: &DataTable<'_>| {
            KINDS.iter().any(|kind| !table.holding(kind).is_empty()) || profiles::is_profile(table, layout)
        };
        let (table, mut warnings) = (book.table(layout.sheet.as_deref(), option, fits)?, Vec::new());
        if profiles::is_profile(&table, layout) {
            return profiles::read(&table, layout);
        }
        let times = Times::read(&table, layout, &mut warnings)?;
        let found = candidates(&table, times.column, layout, &mut warnings);
        let column =
            table.column(layout.value_column.as_deref(), &found, message!("record-of-readings"), "value_column")?;
        let unit = table.unit(column, &[LENGTH, STRESS], ("unit", layout.unit.as_deref()), &mut warnings)?;
        let rows = table.complete(column, [&times.days, &without_error_codes(table.numbers(column)?)], &mut warnings);
        let (mut points, lines): (Vec<Point>, Vec<usize>) = in_order(&table, rows)?.into_iter().unzip();

        let holds = layout.holds.map_or_else(|| what_it_holds(&table, column, unit.as_ref(), &points), Ok)?;
        let (size, unit) = resolve_unit(&table, column, holds, unit, &points, &mut warnings)?;
        let sense = if holds == Holds::Level {
            warnings.push(message!("readings-are-levels", place = table.sheet.place()));
            let first = points[0][1];
            points.iter_mut().for_each(|point| point[1] = first - point[1]);
            1.0
        } else if holds == Holds::Settlement
            && layout.upwards.unwrap_or(points.iter().map(|point| point[1]).sum::<f64>() < 0.0)
        {
            -1.0
        } else {
            1.0
        };
        points.iter_mut().for_each(|point| point[1] = point[1] * sense * size + 0.0);
        let source = message!("record-column-in", column = table.name(column), unit);
        let (measure, what) = match holds {
            Holds::Settlement if sense < 0.0 => (Measure::Settlement, message!("record-settlement-negative", source)),
            Holds::Settlement => (Measure::Settlement, message!("record-settlement", source)),
            Holds::Level => (Measure::Settlement, message!("record-level", source)),
            Holds::Pressure => (Measure::PorePressure, message!("record-pore-pressure", source)),
            Holds::ExcessPressure => (Measure::ExcessPressure, message!("record-excess-pressure", source)),
            Holds::Lateral => (Measure::Lateral, message!("record-lateral", source)),
        };
        if measure == Measure::Settlement {
            let header = &table.headers[column];
            let unnamed = layout.holds.is_none() && !header.0.is_empty() && header.quantity().is_none();
            if unnamed && points[0][1] > 0.2 * points[points.len() - 1][1] {
                warnings.push(message!(
                    "readings-not-from-zero",
                    place = table.sheet.place(),
                    column = table.name(column)
                ));
            }
            warnings.extend(falls_back(&table, &points, &lines).filter(|_| layout.upwards.is_none()));
        }
        let taken = Message::join([table.extent(), message!("record-time", source = times.taken), what], " ");
        Ok(Self {
            measure,
            points,
            places: None,
            start: times.start,
            start_assumed: times.start_assumed,
            sign_assumed: sense < 0.0 && layout.upwards.is_none(),
            taken,
            warnings,
        })
    }
}

/// The columns that may hold the readings.
fn candidates(table: &DataTable<'_>, time: usize, layout: &Layout, warnings: &mut Vec<Message>) -> Vec<usize> {
    let usable = |column: &usize| *column != time && !table.headers[*column].is_stepwise() && table.varies(*column);
    let of_kind = |kind: &[Quantity]| table.holding(kind).into_iter().filter(usable).collect::<Vec<_>>();
    let mut kinds = KINDS.map(of_kind);
    let wanted = layout.holds.map(|holds| match holds {
        Holds::Settlement => 0,
        Holds::Pressure | Holds::ExcessPressure => 1,
        Holds::Level => 2,
        Holds::Lateral => 3,
    });
    if let (None, None, [plate, ..], [piezometer, ..]) = (wanted, &layout.value_column, &*kinds[0], &*kinds[1]) {
        let (plate, piezometer, option) = (table.name(*plate), table.name(*piezometer), (table.option)("value_column"));
        warnings.push(message!("readings-of-two-instruments", place = table.sheet.place(), piezometer, plate, option));
    }
    let kind = wanted.or_else(|| kinds.iter().position(|found| !found.is_empty()));
    let mut found = kind.map(|kind| std::mem::take(&mut kinds[kind])).unwrap_or_default();
    // Beside "Settlement, left (mm)", a column "Centre (mm)" is another plate.
    let unit = |column: usize| table.headers[column].unit(&[LENGTH, STRESS]).ok().flatten();
    let first = found.first().copied();
    let is_rival = |column: &usize| match first {
        Some(first) => {
            (table.headers[*column].0.is_empty() && *column > first)
                || unit(*column).zip(unit(first)).is_some_and(|(own, other)| {
                    own.size == other.size
                        || (own.dimension == other.dimension && !table.headers[*column].has_symbol("h, x, y, z"))
                })
        }
        None => true,
    };
    found.extend(table.headed(|header| header.quantity().is_none()).into_iter().filter(usable).filter(is_rival));
    if found.is_empty() {
        // A constant column is usually a level or an instrument setting, but a piezometer's readings may be constant
        // too.
        found = table.holding(&KINDS.concat());
        found.retain(|&column| !table.varies(column));
    }
    found.sort_unstable();
    if let &[a, b] = found.as_slice() {
        found.retain(|&column| !are_increments(table, column, a + b - column));
    }
    found
}

/// Whether one column holds the changes of another from row to row.
fn are_increments(table: &DataTable<'_>, steps: usize, totals: usize) -> bool {
    let (Ok(steps), Ok(totals)) = (table.numbers(steps), table.numbers(totals)) else { return false };
    let rows: Vec<Point> = steps.into_iter().zip(totals).filter_map(|(step, total)| Some([step?, total?])).collect();
    let tolerance = 0.003 * rows.iter().map(|row| row[1].abs()).fold(0.0, f64::max);
    rows.len() > 3
        && rows.windows(2).all(|pair| ((pair[1][1] - pair[0][1]).abs() - pair[1][0].abs()).abs() <= tolerance)
}

/// Puts the readings, each with its line, in order of time. The file may list them forwards or backwards.
fn in_order(table: &DataTable<'_>, mut rows: Vec<(Point, usize)>) -> Result<Vec<(Point, usize)>, Error> {
    let option = table.option;
    let &[(first, _), .., (last, _)] = rows.as_slice() else {
        let (time, value) = (option("time_column"), option("value_column"));
        return Err(Error::new(message!("readings-too-few", at = table.at(), time, value)));
    };
    if first[0] > last[0] {
        rows.reverse();
    }
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].0[0] < pair[0].0[0]) {
        return Err(Error::new(message!("readings-time-backwards", at = table.sheet.at(pair[1].1))));
    }
    // A plate may be read before and after a lift, but not twice on most days.
    let repeated: Vec<usize> = rows
        .windows(2)
        .filter(|pair| pair[1].0[0] == pair[0].0[0] && pair[1].0 != pair[0].0)
        .map(|pair| pair[1].1)
        .collect();
    if repeated.len() > 1 && 4 * repeated.len() > rows.len() {
        return Err(Error::new(message!("readings-at-one-time", at = table.sheet.at(repeated[0]))));
    }
    Ok(rows)
}

fn what_it_holds(table: &DataTable<'_>, column: usize, unit: Option<&Unit>, points: &[Point]) -> Result<Holds, Error> {
    let (header, name, [first, last]) =
        (&table.headers[column], table.name(column), [0, points.len() - 1].map(|n| points[n][1]));
    let pressure = if header.is_excess() { Holds::ExcessPressure } else { Holds::Pressure };
    match header.quantity() {
        _ if unit.is_some_and(|unit| unit.dimension == STRESS) => Ok(pressure),
        Some(Quantity::Pressure) => Ok(pressure),
        Some(Quantity::Lateral) => Ok(Holds::Lateral),
        Some(Quantity::Level) if last < first || !header.names_settlement() => Ok(Holds::Level),
        Some(Quantity::Level | Quantity::Settlement) => Ok(Holds::Settlement),
        Some(Quantity::WaterLevel) => {
            Err(Error::new(message!("readings-of-water-level", at = table.at(), column = name)))
        }
        None if header.has("staff, mia") => {
            Err(Error::new(message!("readings-of-staff", at = table.at(), column = name)))
        }
        // Falling negative values may be levels below the datum, or settlement that is negative downwards.
        _ if last < first && first < 0.02 * last && last < 0.0 => {
            let option = (table.option)("holds");
            Err(Error::new(message!("readings-settlement-or-level", at = table.at(), column = name, option)))
        }
        _ => Ok(Holds::Settlement),
    }
}

/// Decides the unit of the readings, and returns its size in m or kPa and its name.
fn resolve_unit(
    table: &DataTable<'_>,
    column: usize,
    holds: Holds,
    unit: Option<Unit>,
    points: &[Point],
    warnings: &mut Vec<Message>,
) -> Result<(f64, Message), Error> {
    let (option, largest) = ((table.option)("unit"), points.iter().map(|point| point[1].abs()).fold(0.0, f64::max));
    match (holds, unit) {
        (Holds::Pressure | Holds::ExcessPressure, Some(unit)) if unit.dimension == LENGTH => {
            Ok((WATER * unit.size, message!("record-unit-of-water", unit = unit.name)))
        }
        (Holds::Pressure | Holds::ExcessPressure, Some(unit)) => Ok((unit.size, unit.label())),
        (_, Some(unit)) if unit.dimension == LENGTH => Ok((unit.size, unit.label())),
        // Metres are not assumed under a header of two cells, since the lower cell may be an unknown unit.
        (Holds::Settlement | Holds::Level, None) if largest < 10.0 && table.headers[column].0.len() < 2 => {
            warnings.push(message!("readings-unit-assumed", place = table.sheet.place(), option));
            Ok((1.0, Message::verbatim("m")))
        }
        _ => Err(Error::new(message!("readings-unit-missing", at = table.at(), column = table.name(column), option))),
    }
}

/// Warns if the settlement decreases by more than scatter or a usual rebound would explain.
fn falls_back(table: &DataTable<'_>, points: &[Point], lines: &[usize]) -> Option<Message> {
    let (largest, mut most) = (points.iter().map(|point| point[1].abs()).fold(0.0, f64::max), f64::NEG_INFINITY);
    let index = points.iter().position(|point| {
        most = most.max(point[1]);
        point[1] < most - (0.05 * largest).max(0.01)
    })?;
    Some(message!("readings-fall-back", at = table.sheet.at(lines[index])))
}
