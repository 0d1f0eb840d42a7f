//! `softground forecast`.

use std::path::PathBuf;

use serde::Serialize;

use super::{show, tell};
use crate::base::diagnostic::Error;
use crate::base::message::old;
use crate::base::numbers::{fixed, significant};
use crate::classical::forecast::{Extrapolation, asaoka, hyperbolic};
use crate::input::records::dates;
use crate::input::records::layout::{Layout, flag};
use crate::input::records::measurements::{Measure, Readings};
use crate::io::reading::read_book;
use crate::model::FORMAT;
use crate::report::text_table::table;

#[derive(clap::Args)]
pub struct Arguments {
    /// A settlement plate's record: CSV or xlsx
    readings: PathBuf,
    /// The day or date from which the load has been steady [default: the first reading]
    #[arg(long, value_name = "DAY")]
    from: Option<String>,
    /// The degree of consolidation whose day is wanted
    #[arg(long, value_name = "DEGREE", default_value_t = 0.9)]
    target: f64,
    /// Asaoka's step in days [default: a twelfth of the record, or the usual gap between readings]
    #[arg(long, value_name = "DAYS")]
    step: Option<f64>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layout: Layout,
}

#[derive(Serialize)]
struct Forecast {
    format: u32,
    /// How the record was understood.
    read: String,
    readings: usize,
    first_day: f64,
    last_day: f64,
    settlement: f64,
    step: f64,
    target: f64,
    too_short: bool,
    asaoka: Extrapolation,
    hyperbolic: Extrapolation,
    warnings: Vec<String>,
}

pub fn forecast(arguments: &Arguments) -> Result<u8, Error> {
    let (target, name) = (arguments.target, arguments.readings.display());
    if !(target > 0.0 && target < 1.0 && arguments.step.is_none_or(|step| step > 0.0)) {
        return Err(Error::new(old(
            "--target must lie between 0 and 1, and --step above 0",
            "write --target 0.9 --step 7",
        )));
    }
    let Readings { measure, points, start, taken, mut warnings, .. } =
        Readings::read(&read_book(&arguments.readings)?, &arguments.layout, flag)?;
    tell(format_args!("read: {taken}"));
    if measure != Measure::Settlement {
        return Err(Error::new(old(
            format_args!(
                "{name} holds {}, not settlements",
                if measure == Measure::Lateral { "lateral movements" } else { "pressures" }
            ),
            "give a plate's record, or name its column with --value-column",
        )));
    }
    let from = match (arguments.from.as_deref().map(|text| text.parse().map_err(|_| text)), start) {
        (None, _) => f64::NEG_INFINITY,
        (Some(Ok(day)), _) => day,
        (Some(Err(text)), Some(start)) => arguments.layout.date(text)? - start,
        (Some(Err(text)), None) => {
            let message = format!("--from {text} is no number of days, and {name} has no dates");
            return Err(Error::new(old(message, "give the day, as in --from 120, or the date of day 0 with --start")));
        }
    };
    let record = &points[points.partition_point(|reading| reading[0] < from)..];
    let &[[first_day, first], .., [last_day, settlement]] = record else {
        let message = format!(
            "{name} is too short to tell: it ends on day {}, with fewer than two readings after --from",
            points[points.len() - 1][0]
        );
        return Err(Error::new(old(message, "give the day on which filling ended")));
    };
    if settlement <= first {
        let message = format!("{name} shows no settlement from day {first_day} to day {last_day}");
        let help = "if it holds levels, head their column Level (m) or Cao độ (m); otherwise check --from";
        return Err(Error::new(old(message, help)));
    }
    warnings.extend(
        arguments
            .from
            .is_none()
            .then(|| "the load is taken as steady from the first reading; if filling went on, give --from".to_owned()),
    );
    let mut gaps: Vec<f64> = record.windows(2).map(|pair| pair[1][0] - pair[0][0]).collect();
    gaps.sort_by(f64::total_cmp);
    let step = arguments.step.unwrap_or(gaps[gaps.len() / 2].max((last_day - first_day) / 12.0)).max(1e-6);
    let [asaoka, hyperbolic] = [asaoka(record, step, target), hyperbolic(record, target)].map(|found| Extrapolation {
        target_date: start.zip(found.target_day).map(|(start, day)| dates::show(start + day)),
        ..found
    });
    // Both methods need a good part of what was left at the record's start to have happened.
    let seen = asaoka
        .final_settlement
        .zip(asaoka.range)
        .map(|(end, [low, high])| (settlement / end, (settlement - first) / (end - first), (high - low) / end));
    let too_short = record.len() < 6
        || seen.is_none_or(|(degree, share, width)| degree < 0.6 || (share < 0.35 && degree < 0.9) || width > 0.3);
    let why = if record.len() < 6 {
        "it has fewer than six readings under the steady load. Go on reading"
    } else {
        "it has not yet slowed enough. Go on reading, to a degree of at least 60 %"
    };
    warnings.extend(too_short.then(|| format!("the record is too short to tell the final settlement: {why}")));
    for (method, found) in [("Asaoka's", &asaoka), ("the hyperbolic", &hyperbolic)] {
        warnings.extend(found.final_settlement.filter(|&end| end < settlement).map(|end| {
            format!(
                "the plate has settled {settlement:.3} m, and so has already passed {method} forecast of {end:.3} m. It is probably \
                 creeping, and will go on. Give a later --from, and do not take that forecast as the end"
            )
        }));
    }
    warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    let forecast = Forecast {
        format: FORMAT,
        read: taken,
        readings: record.len(),
        first_day,
        last_day,
        settlement,
        step,
        target,
        too_short,
        asaoka,
        hyperbolic,
        warnings,
    };
    Ok(show(&forecast, arguments.json, text))
}

fn text(forecast: &Forecast) -> String {
    let row = |(name, found): (&str, &Extrapolation)| {
        let range = found.range.map(|[low, high]| {
            format!("{low:.3} to {}", if high.is_finite() { fixed(high, 3) } else { "?".to_owned() })
        });
        let cells = [
            found.degree.map(|degree| fixed(100.0 * degree, 1)),
            found.target_day.map(|day| fixed(day, 0)),
            found.target_date.clone(),
        ];
        let end = found.final_settlement.map_or("cannot tell".to_owned(), |end| fixed(end, 3));
        [name.to_owned(), end, range.unwrap_or_default()]
            .into_iter()
            .chain(cells.map(Option::unwrap_or_default))
            .collect()
    };
    let reached = format!("{} % on day", significant(100.0 * forecast.target, 4));
    format!(
        "{} readings from day {} to day {}, when it had settled {:.3} m. Asaoka's step is {} days.\n\n{}\nThe hyperbolic method takes in creep, and overstates primary settlement.\n",
        forecast.readings,
        significant(forecast.first_day, 6),
        significant(forecast.last_day, 6),
        forecast.settlement,
        significant(forecast.step, 3),
        table(
            &["method", "final (m)", "range (m)", "degree now (%)", &reached, "date"],
            &[("Asaoka", &forecast.asaoka), ("hyperbolic", &forecast.hyperbolic)].map(row)
        )
    )
}
