//! The record of an oedometer: the end of each step of a test, or one step against time.

use super::book::Book;
use super::header::{Header, Unit};
use super::layout::flag;
use super::sheet::Cell;
use super::table::{self, Table};
use super::{dates, times};
use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::message::old;
use crate::base::units::{self, LENGTH, STRESS, TIME};

/// What the record leaves open.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub struct Specimen {
    /// The sheet of a workbook: its name, or its number from 1
    #[cfg_attr(feature = "cli", arg(long))]
    pub sheet: Option<String>,
    /// The column of stresses: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub stress_column: Option<String>,
    /// The column of void ratios: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub void_ratio_column: Option<String>,
    /// The unit of the stresses, in place of any in the header, such as kPa, kG/cm2 or psf
    #[cfg_attr(feature = "cli", arg(long))]
    pub unit: Option<String>,
    /// For one load step, the column of times: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub time_column: Option<String>,
    /// The unit of time, in place of any in the header, such as s or min
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNIT"))]
    pub time_unit: Option<String>,
    /// The column of heights, dial readings or strains: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub value_column: Option<String>,
    /// The unit of that column, in place of any in the header, such as mm or "0.01 mm"
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNIT"))]
    pub value_unit: Option<String>,
    /// The void ratio at the first reading, where the record has none
    #[cfg_attr(feature = "cli", arg(long))]
    pub e0: Option<f64>,
    /// The specimen's height at the first reading, with its unit, as in 20mm
    #[cfg_attr(feature = "cli", arg(long))]
    pub height: Option<String>,
}

pub enum Curve {
    /// The stress in kPa and the void ratio, in the order of the test.
    Test(Vec<Point>),
    /// The day and the strain since the first reading, with the height in m and the void ratio then.
    Step { strains: Vec<Point>, height: f64, e0: Option<f64> },
}

pub struct Record {
    pub curve: Curve,
    /// Which sheet, columns and units were taken, in words.
    pub taken: String,
    pub warnings: Vec<String>,
}

/// How a record gives the compression of the specimen.
#[derive(Clone, Copy, PartialEq)]
enum ErrorNorm {
    VoidRatio,
    Strain,
    Height,
    Dial,
}

fn gauge(header: &Header) -> Option<ErrorNorm> {
    let moves = header.names_settlement() || header.has("dial, reading, gauge, compression, deformation, displacement, change, delta, dh, so doc, dong ho, bien dang, chuyen vi");
    let relative = header.has("strain, tuong doi") || header.text().contains('%');
    let void = header.has("void, rong") || header.has_symbol("e, ei");
    let rules = [
        (
            header.has("porosity, do rong, index, modulus, coefficient, cv, mv, av, solids, hat")
                || header.has("initial, start, average, mean, ban dau, trung binh")
                || (void && header.is_in(LENGTH))
                || (void && header.has("delta, change")),
            None,
        ),
        (relative && (moves || header.has("strain") || header.has_symbol("e")), Some(ErrorNorm::Strain)),
        (void && !relative, Some(ErrorNorm::VoidRatio)),
        (moves || header.has_symbol("s"), Some(ErrorNorm::Dial)),
        (header.has("height, thickness, chieu cao") || header.has_symbol("h"), Some(ErrorNorm::Height)),
    ];
    rules.into_iter().find(|(holds, _)| *holds).and_then(|(_, gauge)| gauge)
}

fn stresses(table: &Table<'_>) -> Vec<usize> {
    let named =
        |header: &Header| header.has("stress, pressure, load, sigma, ap luc, ung suat, tai") || header.has_symbol("p");
    let other = |header: &Header| {
        gauge(header).is_some()
            || header.has("pore, back, modulus, mo dun, lo rong, step, no, increment")
            || header.has_symbol("e, u")
    };
    let mut found = table.headed(|header| header.is_in(STRESS) && !other(header));
    if found.is_empty() {
        found = table.headed(|header| named(header) && !other(header));
    }
    found.retain(|&column| table.varies(column));
    found
}

impl Record {
    pub fn read(book: &Book, given: &Specimen) -> Result<Self, Error> {
        if given.e0.is_some_and(|e0| !(e0 > 0.0 && e0 < 50.0)) {
            return Err(Error::new(old("--e0 must lie between 0 and 50", "give the void ratio, as in --e0 1.8")));
        }
        let fits = |table: &Table<'_>| !table.headed(|header| gauge(header).is_some()).is_empty();
        let (table, mut warnings) = (book.table(given.sheet.as_deref(), flag, fits)?, Vec::new());
        let (stresses, times) = (stresses(&table), times::counts(&table));
        let timed =
            given.time_column.is_some() || (stresses.is_empty() && given.stress_column.is_none() && !times.is_empty());
        let (first, along, words) = if timed {
            let column = table.column(given.time_column.as_deref(), &times, "times", "time_column")?;
            let (days, unit) = elapsed(&table, column, given, &mut warnings)?;
            (column, days, format!("Time is {}, in {unit}", table.name(column)))
        } else {
            let found = if stresses.is_empty() && table.columns.len() == 2 { &table.columns[..1] } else { &stresses };
            let column = table.column(given.stress_column.as_deref(), found, "stresses", "stress_column")?;
            let (stresses, unit) = in_kilopascals(&table, column, given, &mut warnings)?;
            let repeats = stresses.windows(2).any(|pair| pair[0].is_some() && pair[0] == pair[1]);
            let last = if repeats { ", and of several rows at one stress the last is taken" } else { "" };
            (column, stresses, format!("Stress is {}, in {unit}{last}", table.name(column)))
        };
        let (column, gauge) = gauge_column(&table, first, given)?;
        let rows = table.complete(column, [&along, &table.numbers(column)?], &mut warnings);
        let mut points: Vec<Point> = rows.iter().map(|row| row.0).collect();
        if points.len() < 2 {
            return Err(
                table.error("there are fewer than two readings", "give a row for each, with a number in both columns")
            );
        }
        let Strains { height, e0, taken } = to_strains(&table, (column, gauge), &mut points, given, &mut warnings)?;
        let needs =
            |what: &str, help: &str| table.error(format_args!("{} does not give {what}", table.name(column)), help);
        let curve = if timed {
            if let Some(pair) = rows.windows(2).find(|pair| pair[1].0[0] <= pair[0].0[0]) {
                return Err(table.sheet.error(
                    pair[1].1,
                    "time does not go on here",
                    "give the readings of one load step, in order",
                ));
            }
            Curve::Step { strains: points, height: height.ok_or_else(|| needs("the specimen's height", HEIGHT))?, e0 }
        } else {
            let e0 = e0.ok_or_else(|| needs("the void ratio", "give that of the first row, as in --e0 1.8"))?;
            Curve::Test(points.into_iter().map(|[stress, strain]| [stress, e0 - (1.0 + e0) * strain]).collect())
        };
        Ok(Self { curve, taken: format!("{}. {words}. {taken}.", table.place()), warnings })
    }
}

const HEIGHT: &str = "give the height at the first reading with its unit, as in --height 20mm";

fn in_kilopascals(
    table: &Table<'_>,
    column: usize,
    given: &Specimen,
    warnings: &mut Vec<String>,
) -> Result<(Vec<Option<f64>>, String), Error> {
    let numbers = table.numbers(column)?;
    let (size, name) = match table.unit(column, &[STRESS], ("unit", given.unit.as_deref()), warnings)? {
        Some(unit) => (unit.size, unit.name),
        None if numbers.iter().flatten().any(|&stress| stress >= 100.0) => {
            warnings.push(format!(
                "{} gives no unit, and is read in kPa. If that is wrong, give --unit",
                table.sheet.place
            ));
            (1.0, "kPa".to_owned())
        }
        None => {
            return Err(table.error(
                "the unit of the stresses cannot be told",
                "put it in the header, as in Stress (kPa), or give --unit",
            ));
        }
    };
    let highest = size * numbers.iter().flatten().copied().fold(0.0, f64::max);
    if !(10.0..1e5).contains(&highest) {
        return Err(table.error(
            format_args!("in {name}, the test would end at {highest} kPa, as no oedometer test does"),
            "give the right unit with --unit",
        ));
    }
    // A load may be written only beside the first of its readings.
    let mut load = None;
    let carried = |(stress, cell): (Option<f64>, &Cell)| {
        load = stress.or(load.filter(|_| cell.is_blank()));
        Some(load? * size)
    };
    Ok((numbers.into_iter().zip(table.cells(column)).map(carried).collect(), name))
}

/// The days since the load was put on.
fn elapsed(
    table: &Table<'_>,
    column: usize,
    given: &Specimen,
    warnings: &mut Vec<String>,
) -> Result<(Vec<Option<f64>>, String), Error> {
    // With two parts, 1:30 could be hours or minutes.
    let whole = |text: String| dates::clock(&text).filter(|_| text.matches(':').count() == 2);
    if times::is_clock(table, column) {
        let days: Vec<Option<f64>> = table.cells(column).map(|cell| whole(cell.text())).collect();
        if days.iter().flatten().next().is_none_or(|first| *first > 1.0 / 1440.0) {
            return Err(table.error(
                format_args!("{} does not count hours, minutes and seconds from zero", table.name(column)),
                "give the time since the load was put on, as in 0:00:15",
            ));
        }
        return Ok((days, "hours, minutes and seconds".to_owned()));
    }
    let own: Vec<String> =
        table.cells(column).map(|cell| table::written(cell).map(|time| time.unit).unwrap_or_default()).collect();
    let mixed = own.iter().any(|unit| !unit.is_empty()) && given.time_unit.is_none();
    let usual = match mixed {
        true => table.headers[column].unit(&[TIME]).ok().flatten(),
        false => table.unit(column, &[TIME], ("time_unit", given.time_unit.as_deref()), warnings)?,
    };
    let day = |(time, own): (Option<f64>, &String)| {
        let unit = match own.as_str() {
            "" => usual.clone(),
            name => Unit::new(&name.replace('"', "s").replace('\'', "min"), &[TIME]),
        };
        let help = "put it in the header, as in Time (min), or give --time-unit";
        let size = unit.map(|unit| unit.size).or((time.unwrap_or(0.0) == 0.0).then_some(0.0));
        size.map(|size| time.map(|time| time * size))
            .ok_or_else(|| table.error("the unit of time cannot be told", help))
    };
    let days = table.numbers(column)?.into_iter().zip(&own).map(day).collect::<Result<_, _>>()?;
    Ok((days, usual.filter(|_| !mixed).map_or("the unit of each cell".to_owned(), |unit| unit.name)))
}

/// The column that gives the compression, beside the `first` one.
fn gauge_column(table: &Table<'_>, first: usize, given: &Specimen) -> Result<(usize, ErrorNorm), Error> {
    if let Some(named) = given.void_ratio_column.as_deref() {
        return Ok((table.column(Some(named), &[], "void ratios", "void_ratio_column")?, ErrorNorm::VoidRatio));
    }
    let of = |wanted: Option<ErrorNorm>| {
        let found = table.headed(|header| gauge(header) == wanted).into_iter();
        Some(found.filter(|&column| column != first && table.varies(column)).collect::<Vec<_>>())
            .filter(|found| !found.is_empty())
    };
    // Whoever gives the height expects the dial to be read.
    let dial = given.height.is_some().then_some(ErrorNorm::Dial);
    let found = [ErrorNorm::VoidRatio]
        .into_iter()
        .chain(dial)
        .chain([ErrorNorm::Height, ErrorNorm::Strain, ErrorNorm::Dial])
        .find_map(|gauge| of(Some(gauge)));
    let found = found.or_else(|| of(None).filter(|_| table.columns.len() == 2)).unwrap_or_default();
    let plain = given.value_column.is_none()
        && found.first().is_none_or(|&column| gauge(&table.headers[column]) == Some(ErrorNorm::VoidRatio));
    let (what, key) = if plain { ("void ratios", "void_ratio_column") } else { ("compression", "value_column") };
    let column = table.column(given.value_column.as_deref(), &found, what, key)?;
    let header = &table.headers[column];
    let unnamed = match header.0.is_empty() && given.value_unit.is_none() {
        true => table
            .numbers(column)?
            .into_iter()
            .flatten()
            .all(|e| (0.1..15.0).contains(&e))
            .then_some(ErrorNorm::VoidRatio),
        false => given.value_column.as_ref().filter(|_| given.height.is_some()).map(|_| ErrorNorm::Dial),
    };
    let help = format!(
        "head it Void ratio, Height (mm), Dial (mm) or Strain (%); for void ratios, --void-ratio-column {} will do",
        column + 1
    );
    let gauge = gauge(header)
        .or(unnamed)
        .ok_or_else(|| table.error(format_args!("cannot tell what {} holds", table.name(column)), help))?;
    Ok((column, gauge))
}

/// What is known of the specimen at the first reading, and how its compression was read.
struct Strains {
    height: Option<f64>,
    e0: Option<f64>,
    taken: String,
}

/// Turns the readings of `points` into strains since the first.
fn to_strains(
    table: &Table<'_>,
    (column, gauge): (usize, ErrorNorm),
    points: &mut [Point],
    given: &Specimen,
    warnings: &mut Vec<String>,
) -> Result<Strains, Error> {
    let parsed = |text: &String| {
        units::parse(text, LENGTH)
            .ok()
            .filter(|height| (1e-3..0.5).contains(height))
            .ok_or_else(|| Error::new(old(format_args!("\"{text}\" is not the height of a specimen"), HEIGHT)))
    };
    let (mut height, mut e0) = (given.height.as_ref().map(parsed).transpose()?, given.e0);
    let (name, first) = (table.name(column), points[0][1]);
    let furthest =
        points.iter().map(|point| point[1] - first).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
    let mut unit = || {
        let unit = table.unit(column, &[LENGTH], ("value_unit", given.value_unit.as_deref()), warnings)?;
        unit.ok_or_else(|| {
            table.error(
                format_args!("the unit of {name} cannot be told"),
                "put it in the header, as in Dial (mm), or give --value-unit",
            )
        })
    };
    let (per_unit, taken) = match gauge {
        ErrorNorm::VoidRatio => {
            e0 = Some(first);
            (-1.0 / (1.0 + first), format!("The void ratio is {name}"))
        }
        ErrorNorm::Height => {
            let unit = unit()?;
            if height.replace(first * unit.size).is_some_and(|given| (given / (first * unit.size) - 1.0).abs() > 0.02) {
                warnings.push(format!("--height is not used, since {name} starts at {first} {}", unit.name));
            }
            (-1.0 / first, format!("The specimen's height is {name}, in {}", unit.name))
        }
        ErrorNorm::Dial => {
            let missing = || table.error(format_args!("{name} does not give the specimen's height"), HEIGHT);
            let (unit, way) = (unit()?, if furthest < 0.0 { "falling" } else { "rising" });
            (
                furthest.signum() * unit.size / height.ok_or_else(missing)?,
                format!("Compression is {name}, in {} and {way}", unit.name),
            )
        }
        ErrorNorm::Strain => {
            let percent = table.headers[column].text().contains('%')
                || table.headers[column].has("percent")
                || furthest.abs() >= 1.0;
            let (size, unit) = if percent { (0.01, "in %") } else { (1.0, "as a fraction") };
            // The strain is of the height at which it was zero.
            (furthest.signum() * size / (1.0 - (first * size).abs()), format!("Strain is {name}, {unit}"))
        }
    };
    points.iter_mut().for_each(|point| point[1] = (point[1] - first) * per_unit);
    let most = e0.map_or(0.9, |e0| e0 / (1.0 + e0));
    if !points.iter().all(|point| point[1].abs() < most) {
        return Err(table.error(
            format_args!("{name} compresses the specimen by more than its voids"),
            "check its unit, --height and --e0",
        ));
    }
    Ok(Strains { height, e0, taken })
}
