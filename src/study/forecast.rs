//! The final settlement, extrapolated from a plate's record by Asaoka's method and by the hyperbolic method.

use serde::Serialize;

use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::message::{Message, all_in_english, in_english};
use crate::classical::forecast::{Extrapolation, asaoka, hyperbolic};
use crate::input::records::dates;
use crate::input::records::layout::Layout;
use crate::input::records::measurements::{Measure, Readings};
use crate::model::FORMAT;

#[derive(Serialize)]
pub struct Forecast {
    format: u32,
    /// Says how the record was read.
    #[serde(serialize_with = "in_english")]
    read: Message,
    /// The number of readings under the steady load.
    pub readings: usize,
    pub first_day: f64,
    pub last_day: f64,
    /// The settlement at the last reading.
    pub settlement: f64,
    pub step: f64,
    pub target: f64,
    too_short: bool,
    pub asaoka: Extrapolation,
    pub hyperbolic: Extrapolation,
    #[serde(serialize_with = "all_in_english")]
    pub warnings: Vec<Message>,
}

/// The checked options of a forecast.
pub struct Forecaster {
    /// The degree of consolidation whose day is wanted.
    target: f64,
    /// Asaoka's step in days. If it is `None`, it is chosen from the record.
    step: Option<f64>,
}

impl Forecaster {
    pub fn new(target: f64, step: Option<f64>) -> Result<Self, Error> {
        let valid = target > 0.0 && target < 1.0 && step.is_none_or(|step| step > 0.0);
        valid.then_some(Self { target, step }).ok_or_else(|| Error::new(message!("forecast-options-out-of-range")))
    }

    /// Extrapolates the `readings` of the file `name`. `from` is the day or the date from which the load has been
    /// steady.
    pub fn run(&self, name: &str, readings: Readings, layout: &Layout, from: Option<&str>) -> Result<Forecast, Error> {
        let Readings { measure, points, start, taken, mut warnings, .. } = readings;
        match measure {
            Measure::Settlement => {}
            Measure::Lateral => return Err(Error::new(message!("forecast-of-lateral-movements", name))),
            Measure::ExcessPressure | Measure::PorePressure => {
                return Err(Error::new(message!("forecast-of-pressures", name)));
            }
        }
        let steady_from = match (from.map(|text| text.parse().map_err(|_| text)), start) {
            (None, _) => f64::NEG_INFINITY,
            (Some(Ok(day)), _) => day,
            (Some(Err(text)), Some(start)) => layout.date(text)? - start,
            (Some(Err(text)), None) => return Err(Error::new(message!("forecast-from-without-dates", text, name))),
        };
        let record = &points[points.partition_point(|reading| reading[0] < steady_from)..];
        let &[[first_day, first], .., [last_day, settlement]] = record else {
            return Err(Error::new(message!("forecast-ends-before-from", name, day = points[points.len() - 1][0])));
        };
        if settlement <= first {
            return Err(Error::new(message!("forecast-no-settlement", name, first = first_day, last = last_day)));
        }
        warnings.extend(from.is_none().then(|| message!("forecast-steady-load-assumed")));

        let mut gaps: Vec<f64> = record.windows(2).map(|pair| pair[1][0] - pair[0][0]).collect();
        gaps.sort_by(f64::total_cmp);
        let (target, usual_step) = (self.target, gaps[gaps.len() / 2].max((last_day - first_day) / 12.0));
        let step = self.step.unwrap_or(usual_step).max(1e-6);
        let [asaoka, hyperbolic] =
            [asaoka(record, step, target), hyperbolic(record, target)].map(|found| Extrapolation {
                target_date: start.zip(found.target_day).map(|(start, day)| dates::show(start + day)),
                ..found
            });

        let shortness = too_short(record, &asaoka);
        let too_short = shortness.is_some();
        warnings.extend(shortness);
        for (method, found) in
            [(message!("forecast-of-asaoka"), &asaoka), (message!("forecast-of-hyperbola"), &hyperbolic)]
        {
            if let Some(end) = found.final_settlement.filter(|&end| end < settlement) {
                let [settlement, end] = [settlement, end].map(|value| format!("{value:.3}"));
                warnings.push(message!("forecast-already-passed", settlement, method, end));
            }
        }
        Ok(Forecast {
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
        })
    }
}

/// Warns if the record is too short for a forecast. Both methods need the record to cover a good part of the settlement
/// that remained at its start.
fn too_short(record: &[Point], asaoka: &Extrapolation) -> Option<Message> {
    if record.len() < 6 {
        return Some(message!("forecast-too-few-readings"));
    }
    let (first, last) = (record[0][1], record[record.len() - 1][1]);
    let too_early = asaoka.final_settlement.zip(asaoka.range).is_none_or(|(end, [low, high])| {
        let (degree, covered, width) = (last / end, (last - first) / (end - first), (high - low) / end);
        degree < 0.6 || (covered < 0.35 && degree < 0.9) || width > 0.3
    });
    too_early.then(|| message!("forecast-not-slowed"))
}
