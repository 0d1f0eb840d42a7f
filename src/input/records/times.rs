//! The time of each row of a field record: from dates, from a count of days or weeks, or from both.

use super::dates::{self, ORDERS, Order, SPREADSHEET_ZERO};
use super::header::Quantity;
use super::layout::Layout;
use super::sheet::Cell;
use super::table::{DataTable, joined_by};
use crate::base::diagnostic::Error;
use crate::base::message::Message;
use crate::base::units::TIME;

pub struct Times {
    pub column: usize,
    /// The day of each row.
    pub days: Vec<Option<f64>>,
    /// The date of day 0, if it is known.
    pub start: Option<f64>,
    /// Day 0 was not given, and is assumed to be the date of the first reading.
    pub start_assumed: bool,
    /// Says how the times were read.
    pub taken: Message,
}

fn is_ordered(days: &[Option<f64>]) -> bool {
    days.iter().flatten().is_sorted() || days.iter().rev().flatten().is_sorted()
}

fn range(days: impl Iterator<Item = f64>) -> f64 {
    let [low, high] = days.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], day| [low.min(day), high.max(day)]);
    high - low
}

/// The columns that count the time since the start.
pub fn counts(table: &DataTable<'_>) -> Vec<usize> {
    let mut columns = table.headed(|header| {
        header.quantity() == Some(Quantity::Time) && !header.is_stepwise() && !header.has("sqrt, root, log, lg, can")
    });
    columns.retain(|&column| table.varies(column));
    columns
}

/// The dates in a column that a spreadsheet shows as plain numbers, since they have lost their format.
fn serial_dates(table: &DataTable<'_>, column: usize) -> Option<Vec<Option<f64>>> {
    let numbers = table.numbers(column).ok().filter(|_| !table.holds_dates(column))?;
    let in_days = !table.headers[column].unit(&[TIME]).is_ok_and(|unit| unit.is_some_and(|unit| unit.size != 1.0));
    let serial = in_days && numbers.iter().flatten().all(|day| (30_000.0..70_000.0).contains(day));
    serial.then(|| numbers.into_iter().map(|day| Some(day? + SPREADSHEET_ZERO)).collect())
}

/// Reads the cells as dates in each order of day, month and year, and returns the orders that fit them best.
fn likeliest<'c>(
    cells: impl Iterator<Item = &'c Cell> + Clone,
    given: Option<Order>,
) -> Vec<(Order, Vec<Option<f64>>)> {
    let date =
        |cell: &Cell, order| if let Cell::Date(day) = cell { Some(*day) } else { dates::parse(&cell.text(), order) };
    let orders = ORDERS.iter().map(|&(_, order)| order).filter(|order| given.is_none_or(|given| given == *order));
    let mut found: Vec<(Order, Vec<Option<f64>>)> = Vec::new();
    for order in orders {
        let days: Vec<Option<f64>> = cells.clone().map(|cell| date(cell, order)).collect();
        if found.iter().all(|(_, known)| *known != days) {
            found.push((order, days));
        }
    }
    let merit = |days: &[Option<f64>]| (days.iter().flatten().count(), is_ordered(days));
    let best = found.iter().map(|(_, days)| merit(days)).max();
    found.retain(|(_, days)| Some(merit(days)) == best);
    // An order that mistakes days for years spreads the record over decades, and is dropped.
    let span = |days: &[Option<f64>]| range(days.iter().flatten().copied());
    let shortest = found.iter().map(|(_, days)| span(days)).fold(f64::INFINITY, f64::min);
    found.retain(|(_, days)| span(days) <= (5.0 * shortest).max(1000.0));
    found
}

/// Reads some cells of a table as dates. The message shows by an example which order of day and month was used.
pub fn dated<'c>(
    table: &DataTable<'_>,
    cells: impl Iterator<Item = &'c Cell> + Clone,
    layout: &Layout,
) -> Result<(Vec<Option<f64>>, Message), Error> {
    let mut found = likeliest(cells.clone(), layout.dates);
    let first = found.first().and_then(|(_, days)| cells.zip(days).filter(|(_, day)| day.is_some()).last());
    let Some((cell, &Some(day))) = first else {
        return Err(Error::new(message!(
            "dates-not-in-given-order",
            at = table.at(),
            option = (table.option)("dates")
        )));
    };
    if found.len() > 1 {
        let orders = found.iter().map(|(order, _)| Message::verbatim(crate::base::word_for(&ORDERS, *order)));
        let (option, orders) = ((table.option)("dates"), joined_by(&message!("record-or"), orders));
        return Err(Error::new(message!("dates-order-ambiguous", at = table.at(), date = cell.text(), option, orders)));
    }
    let (written, shown) = (cell.text(), dates::show(day));
    let words =
        if written == shown { message!("record-dates") } else { message!("record-dates-where", written, shown) };
    Ok((found.swap_remove(0).1, words))
}

impl Times {
    /// Converts dates to days. Day 0 is the `start` of the layout, or else the earliest date.
    pub fn from_dates(column: usize, dates: Vec<Option<f64>>, source: Message, layout: &Layout) -> Result<Self, Error> {
        let first = dates.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let start = layout.start.as_deref().map_or(Ok(first), |text| layout.date(text))?;
        let days = dates.into_iter().map(|date| Some(date? - start)).collect();
        let taken = message!("record-day-zero", source, date = dates::show(start));
        Ok(Self { column, days, start: Some(start), start_assumed: layout.start.is_none(), taken })
    }

    pub fn read(table: &DataTable<'_>, layout: &Layout, warnings: &mut Vec<Message>) -> Result<Self, Error> {
        let choose = |found: &[usize]| {
            table.column(layout.time_column.as_deref(), found, message!("record-of-days"), "time_column")
        };
        let mut dates: Vec<usize> =
            table.columns.iter().copied().filter(|&column| table.holds_dates(column) && table.varies(column)).collect();
        let mut counts = counts(table);
        dates.extend(
            counts
                .iter()
                .filter(|&&column| dates.is_empty() && serial_dates(table, column).is_some())
                .collect::<Vec<_>>(),
        );
        counts.retain(|column| !is_clock(table, *column) && !dates.contains(column));
        if layout.time_column.is_some() || dates.len() > 1 {
            return Self::in_column(table, choose(&dates)?, layout, warnings);
        }
        if !dates.is_empty() {
            // Beside dates, a count that goes up and down holds the days between readings, or the day of the month.
            counts.retain(|&column| table.numbers(column).is_ok_and(|days| is_ordered(&days)));
        }
        let column = match (dates.as_slice(), counts.as_slice(), table.columns.as_slice()) {
            (&[dates], &[count], _) => return Self::from_both(table, [dates, count], layout, warnings),
            ([], [], &[a, b]) => match table.headers[a].quantity() {
                None | Some(Quantity::Time) if !table.headers[a].is_stepwise() => a,
                _ if table.headers[b].0.is_empty() => b,
                _ => choose(&[])?,
            },
            _ => choose(&[dates, counts].concat())?,
        };
        Self::in_column(table, column, layout, warnings)
    }

    fn in_column(
        table: &DataTable<'_>,
        column: usize,
        layout: &Layout,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Error> {
        let name = table.name(column);
        if table.holds_dates(column) {
            let (mut dates, mut words) = dated(table, table.cells(column), layout)?;
            let whole = dates.iter().flatten().all(|date| date.fract() == 0.0);
            if let Some(clock) = table.columns.iter().copied().find(|&other| whole && is_clock(table, other)) {
                for (date, cell) in dates.iter_mut().zip(table.cells(clock)) {
                    *date = date.map(|date| date + dates::clock(&cell.text()).unwrap_or(0.0));
                }
                words = message!("record-dates-with-clock", dates = words, column = table.name(clock));
            }
            return Self::from_dates(column, dates, message!("record-column-as", column = name, dates = words), layout);
        }
        let (numbers, given) = (table.numbers(column)?, layout.time_unit.as_deref());
        let unit = table.unit(column, &[TIME], ("time_unit", given), warnings);
        if let Some(dates) = serial_dates(table, column).filter(|_| given.is_none()) {
            return Self::from_dates(column, dates, message!("record-spreadsheet-dates", column = name), layout);
        }
        let (size, unit) = unit?.map_or((1.0, None), |unit| (unit.size, Some(unit.label())));
        let option = (table.option)("time_unit");
        if unit.is_none() {
            warnings.push(message!("time-unit-assumed", place = table.sheet.place(), option));
        }
        if range(numbers.iter().flatten().copied()) * size > 1e6 {
            return Err(Error::new(message!("time-span-implausible", at = table.at(), column = name, option)));
        }
        Ok(Self {
            column,
            days: numbers.into_iter().map(|count| Some(count? * size)).collect(),
            start: layout.start.as_deref().map(|text| layout.date(text)).transpose()?,
            start_assumed: false,
            taken: message!("record-column-in", column = name, unit = unit.unwrap_or(message!("record-unit-days"))),
        })
    }

    /// Reads a table that has both dates and a count of time. The count fixes day 0 and needs no order of day and
    /// month, but it must agree with the dates.
    fn from_both(
        table: &DataTable<'_>,
        [dates, count]: [usize; 2],
        layout: &Layout,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Error> {
        let (mut counted, counts) = (Self::in_column(table, count, layout, &mut Vec::new())?, table.numbers(count)?);
        let unit = range(counted.days.iter().flatten().copied()) / range(counts.into_iter().flatten());
        let starts = |dates: &[Option<f64>]| -> Vec<f64> {
            dates.iter().zip(&counted.days).filter_map(|(date, day)| Some((*date)? - (*day)?)).collect()
        };
        let written = likeliest(table.cells(dates), layout.dates).into_iter().map(|(_, dates)| dates);
        let mut orders = written.chain(serial_dates(table, dates)).map(|dates| starts(&dates));
        match orders.find(|starts| !starts.is_empty() && range(starts.iter().copied()) <= unit.max(1.0) + 1e-6) {
            // A count of weeks or months is rounded, so the dates are more exact.
            Some(_) if unit > 1.5 => Self::in_column(table, dates, layout, warnings),
            Some(starts) => {
                counted.start = counted.start.or(Some(starts[0]));
                counted.taken =
                    message!("record-agrees-with-dates", source = counted.taken, column = table.name(dates));
                Ok(counted)
            }
            None => Err(Error::new(message!(
                "time-columns-disagree",
                at = table.at(),
                dates = table.name(dates),
                count = table.name(count),
                option = (table.option)("time_column"),
                first = dates + 1,
                second = count + 1
            ))),
        }
    }
}

/// Whether a column holds times of day, or hours and minutes.
pub fn is_clock(table: &DataTable<'_>, column: usize) -> bool {
    let filled = || table.cells(column).filter(|cell| !cell.is_blank()).take(50);
    2 * filled().filter(|cell| dates::clock(&cell.text()).is_some()).count() > filled().count()
}
