//! The record of a settlement plate, a piezometer, a stake or an inclinometer.

use super::book::Book;
use super::header::{Quantity, Unit};
use super::layout::{Holds, Layout, Spelling};
use super::measurements::{Measure, Readings, without_error_codes};
use super::profiles;
use super::table::Table;
use super::times::Times;
use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::units::{LENGTH, STRESS, WATER};

/// The kinds of reading, from the one that is taken first where a table has several.
const KINDS: [&[Quantity]; 5] = [
    &[Quantity::Settlement, Quantity::Movement],
    &[Quantity::Pressure],
    &[Quantity::Level],
    &[Quantity::Lateral],
    &[Quantity::WaterLevel],
];

impl Readings {
    pub fn read(book: &Book, layout: &Layout, option: Spelling) -> Result<Self, Error> {
        let fits = |table: &Table<'_>| {
            KINDS.iter().any(|kind| !table.holding(kind).is_empty()) || profiles::is_profile(table, layout)
        };
        let (table, mut warnings) = (book.table(layout.sheet.as_deref(), option, fits)?, Vec::new());
        if profiles::is_profile(&table, layout) {
            return profiles::read(&table, layout);
        }
        let times = Times::read(&table, layout, &mut warnings)?;
        let found = candidates(&table, times.column, layout, &mut warnings);
        let column = table.column(layout.value_column.as_deref(), &found, "readings", "value_column")?;
        let unit = table.unit(column, &[LENGTH, STRESS], ("unit", layout.unit.as_deref()), &mut warnings)?;
        let rows = table.complete(column, [&times.days, &without_error_codes(table.numbers(column)?)], &mut warnings);
        let (mut points, lines): (Vec<Point>, Vec<usize>) = in_order(&table, rows)?.into_iter().unzip();

        let holds = layout.holds.map_or_else(|| what_it_holds(&table, column, unit.as_ref(), &points), Ok)?;
        let unit = sized(&table, column, holds, unit, &points, &mut warnings)?;
        let sense = if holds == Holds::Level {
            warnings.push(format!("{} holds levels, so settlement counts from its first reading", table.sheet.place));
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
        points.iter_mut().for_each(|point| point[1] = point[1] * sense * unit.size + 0.0);
        let (measure, what) = match holds {
            Holds::Settlement if sense < 0.0 => (Measure::Settlement, "Settlement, negative downwards,"),
            Holds::Settlement => (Measure::Settlement, "Settlement, positive downwards,"),
            Holds::Level => (Measure::Settlement, "The level"),
            Holds::Pressure => (Measure::PorePressure, "The whole pore pressure"),
            Holds::ExcessPressure => (Measure::ExcessPressure, "Excess pore pressure"),
            Holds::Lateral => (Measure::Lateral, "Lateral movement"),
        };
        if measure == Measure::Settlement {
            let header = &table.headers[column];
            let unnamed = layout.holds.is_none() && !header.0.is_empty() && header.quantity().is_none();
            warnings.extend((unnamed && points[0][1] > 0.2 * points[points.len() - 1][1]).then(|| {
                format!(
                    "{}: {} does not start from zero, and is taken as settlement. If it holds the readings of a gauge, take the first off them",
                    table.sheet.place,
                    table.name(column)
                )
            }));
            warnings.extend(falls_back(&table, &points, &lines).filter(|_| layout.upwards.is_none()));
        }
        let taken =
            format!("{}. Time is {}. {what} is {}, in {}.", table.place(), times.taken, table.name(column), unit.name);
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
fn candidates(table: &Table<'_>, time: usize, layout: &Layout, warnings: &mut Vec<String>) -> Vec<usize> {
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
        warnings.push(format!(
            "{} has {piezometer} too, and {plate} is taken. For the other, give {option}",
            table.sheet.place
        ));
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
        // A column that never changes is mostly a level or a setting, but a piezometer may stand still.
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
fn are_increments(table: &Table<'_>, steps: usize, totals: usize) -> bool {
    let (Ok(steps), Ok(totals)) = (table.numbers(steps), table.numbers(totals)) else { return false };
    let rows: Vec<Point> = steps.into_iter().zip(totals).filter_map(|(step, total)| Some([step?, total?])).collect();
    let slack = 0.003 * rows.iter().map(|row| row[1].abs()).fold(0.0, f64::max);
    rows.len() > 3 && rows.windows(2).all(|pair| ((pair[1][1] - pair[0][1]).abs() - pair[1][0].abs()).abs() <= slack)
}

/// The readings with their lines, from the first to the last.
fn in_order(table: &Table<'_>, mut rows: Vec<(Point, usize)>) -> Result<Vec<(Point, usize)>, Error> {
    let option = table.option;
    let &[(first, _), .., (last, _)] = rows.as_slice() else {
        let help = format!("name the columns with {} and {}", option("time_column"), option("value_column"));
        return Err(table.error("there are fewer than two readings", help));
    };
    if first[0] > last[0] {
        rows.reverse();
    }
    let help = "mend that date, and keep each plate on a sheet or in a file of its own";
    if let Some(pair) = rows.windows(2).find(|pair| pair[1].0[0] < pair[0].0[0]) {
        return Err(table.sheet.error(pair[1].1, "time runs backwards here", help));
    }
    // A plate may be read before and after a lift, but not twice on most days.
    let repeated: Vec<usize> = rows
        .windows(2)
        .filter(|pair| pair[1].0[0] == pair[0].0[0] && pair[1].0 != pair[0].0)
        .map(|pair| pair[1].1)
        .collect();
    if repeated.len() > 1 && 4 * repeated.len() > rows.len() {
        return Err(table.sheet.error(
            repeated[0],
            "here and on many other days there are several readings at one time",
            help,
        ));
    }
    Ok(rows)
}

fn what_it_holds(table: &Table<'_>, column: usize, unit: Option<&Unit>, points: &[Point]) -> Result<Holds, Error> {
    let (header, name, [first, last]) =
        (&table.headers[column], table.name(column), [0, points.len() - 1].map(|n| points[n][1]));
    let pressure = if header.is_excess() { Holds::ExcessPressure } else { Holds::Pressure };
    match header.quantity() {
        _ if unit.is_some_and(|unit| unit.dimension == STRESS) => Ok(pressure),
        Some(Quantity::Pressure) => Ok(pressure),
        Some(Quantity::Lateral) => Ok(Holds::Lateral),
        Some(Quantity::Level) if last < first || !header.names_settlement() => Ok(Holds::Level),
        Some(Quantity::Level | Quantity::Settlement) => Ok(Holds::Settlement),
        Some(Quantity::WaterLevel) => Err(table.error(
            format_args!("{name} holds levels of water, whose datum cannot be told"),
            "give the pore pressure at the tip, in kPa or in m of water",
        )),
        None if header.has("staff, mia") => Err(table.error(
            format_args!("{name} holds the readings of a staff, which change with the place of the instrument"),
            "give the plate's level or its settlement",
        )),
        // Levels below the datum fall just as settlement does that is negative downwards.
        _ if last < first && first < 0.02 * last && last < 0.0 => Err(table.error(
            format_args!("{name} may hold settlement or levels"),
            format_args!("head it Settlement or Level, or give {} as settlement or level", (table.option)("holds")),
        )),
        _ => Ok(Holds::Settlement),
    }
}

/// The unit of the readings, with its size in m or kPa.
fn sized(
    table: &Table<'_>,
    column: usize,
    holds: Holds,
    unit: Option<Unit>,
    points: &[Point],
    warnings: &mut Vec<String>,
) -> Result<Unit, Error> {
    let (option, largest) = ((table.option)("unit"), points.iter().map(|point| point[1].abs()).fold(0.0, f64::max));
    match (holds, unit) {
        (Holds::Pressure | Holds::ExcessPressure, Some(unit)) if unit.dimension == LENGTH => {
            Ok(Unit { name: format!("{} of water", unit.name), size: WATER * unit.size, dimension: STRESS })
        }
        (Holds::Pressure | Holds::ExcessPressure, Some(unit)) => Ok(unit),
        (_, Some(unit)) if unit.dimension == LENGTH => Ok(unit),
        // The lower cell of a header may be a unit that is not known.
        (Holds::Settlement | Holds::Level, None) if largest < 10.0 && table.headers[column].0.len() < 2 => {
            warnings.push(format!(
                "{} gives no unit, and is read in m. If that is wrong, give {option}",
                table.sheet.place
            ));
            Ok(Unit { name: "m".to_owned(), size: 1.0, dimension: LENGTH })
        }
        _ => Err(table.error(
            format_args!("the unit of {} cannot be told", table.name(column)),
            format_args!("put it in the header, as in Settlement (mm) or Pressure (kPa), or give {option} as one of m, cm, mm, ft, in, kPa, psf"),
        )),
    }
}

/// A warning where settlement falls back further than its scatter and most rebounds do.
fn falls_back(table: &Table<'_>, points: &[Point], lines: &[usize]) -> Option<String> {
    let (largest, mut most) = (points.iter().map(|point| point[1].abs()).fold(0.0, f64::max), f64::NEG_INFINITY);
    let index = points.iter().position(|point| {
        most = most.max(point[1]);
        point[1] < most - (0.05 * largest).max(0.01)
    })?;
    Some(format!(
        "{}, line {}: the settlement falls back here. See whether the rod was extended, or the column holds increments. If it \
         holds levels, head it Level (m) or Cao độ (m)",
        table.sheet.place, lines[index]
    ))
}
