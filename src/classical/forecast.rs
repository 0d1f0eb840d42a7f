//! Predicts the final settlement from the record of a settlement plate under a constant load, by Asaoka's method and by
//! the hyperbolic method.

use serde::Serialize;

use super::bisect;

type Point = [f64; 2];

#[derive(Clone, Debug, Default, Serialize)]
pub struct Extrapolation {
    /// It is `None` if the settlement does not slow down.
    pub final_settlement: Option<f64>,
    /// The lowest and the highest estimate, from other time steps or parts of the record and from its scatter. The
    /// highest may be infinite.
    pub range: Option<[f64; 2]>,
    /// The degree of consolidation at the last reading.
    pub degree: Option<f64>,
    pub target_day: Option<f64>,
    pub target_date: Option<String>,
}

/// A least-squares line.
struct Line {
    mean: Point,
    slope: f64,
    /// Two standard errors of the slope.
    slope_error: f64,
}

fn line(points: &[Point]) -> Option<Line> {
    let count = points.len() as f64;
    let mean = [0, 1].map(|i| points.iter().map(|at| at[i]).sum::<f64>() / count);
    let moment = |i: usize, j: usize| points.iter().map(|at| (at[i] - mean[i]) * (at[j] - mean[j])).sum::<f64>();
    let slope = moment(0, 1) / moment(0, 0);
    let slope_error = 2.0 * ((moment(1, 1) - slope * moment(0, 1)).max(0.0) / (count - 2.0) / moment(0, 0)).sqrt();
    (points.len() >= 3 && (slope + slope_error).is_finite()).then_some(Line { mean, slope, slope_error })
}

/// The settlement on a day between two readings, on a curve whose slope decays at some `rate` per day.
fn between([t0, s0]: Point, [t1, s1]: Point, rate: f64, day: f64) -> f64 {
    let progress = |day: f64| if rate > 0.0 { (rate * (t0 - day)).exp_m1() } else { day - t0 };
    if t1 > t0 { s0 + (s1 - s0) * progress(day) / progress(t1) } else { s1 }
}

/// Builds the result from the final settlement `end`. `ends` are other estimates of it, and `day_of` predicts the day
/// on which a future settlement is reached.
fn extrapolation(
    end: f64,
    ends: impl Iterator<Item = f64>,
    (record, rate): (&[Point], f64),
    target: f64,
    day_of: impl Fn(f64) -> f64,
) -> Extrapolation {
    if !(end.is_finite() && end > 0.0) {
        return Extrapolation::default();
    }
    let passed = record.windows(2).find(|pair| pair[1][1] >= target * end);
    let measured =
        passed.map(|pair| bisect(pair[0][0], pair[1][0], |day| between(pair[0], pair[1], rate, day) - target * end));
    Extrapolation {
        final_settlement: Some(end),
        range: Some(ends.fold([end; 2], |[low, high], other| [low.min(other), high.max(other)])),
        degree: Some(record[record.len() - 1][1] / end),
        target_day: measured
            .or(Some(day_of(target * end).max(record[record.len() - 1][0])))
            .filter(|day| day.is_finite()),
        target_date: None,
    }
}

/// Asaoka's method. A plot of each settlement against the one a `step` earlier is a straight line, which meets the
/// diagonal at the final settlement. `target` is a degree of consolidation.
pub fn asaoka(record: &[Point], step: f64, target: f64) -> Extrapolation {
    let (first, last) = (record[0][0], record[record.len() - 1][0]);
    let at = |day: f64, rate: f64| {
        let next = record.partition_point(|reading| reading[0] <= day).clamp(1, record.len() - 1);
        between(record[next - 1], record[next], rate, day)
    };
    let fitted_with = |step: f64, rate: f64| {
        let days = (0..((last - first) / step + 1e-9).min(1e5) as u32).map(|n| last - step * f64::from(n));
        line(&days.map(|day| [at(day - step, rate), at(day, rate)]).collect::<Vec<_>>())
    };
    // Linear interpolation between the readings would lie below the curve, so the interpolation follows the exponential
    // decay that the previous fit found.
    let decay = |rate: f64| fitted_with(step, rate).map_or(0.0, |line| -line.slope.clamp(0.01, 1.0).ln() / step);
    let rate = (0..5).fold(0.0, |rate, _| decay(rate));
    let fitted = |step: f64| fitted_with(step, rate);
    let end = |line: &Line, slope: f64| {
        if slope < 1.0 { line.mean[0] + (line.mean[1] - line.mean[0]) / (1.0 - slope) } else { f64::INFINITY }
    };
    let Some(main) = fitted(step) else { return Extrapolation::default() };
    let others = [0.5, 0.7, 1.0, 1.4, 2.0].into_iter().filter_map(|fraction| fitted(fraction * step));
    // Each reading is in two pairs, where its errors cancel, so one standard error is enough.
    let scattered = [-0.5, 0.5].map(|fraction| end(&main, main.slope + fraction * main.slope_error));
    let (whole, ends) = (end(&main, main.slope), others.map(|line| end(&line, line.slope)).chain(scattered));
    extrapolation(whole, ends, (record, rate), target, |wanted| {
        last + step * ((whole - wanted) / (whole - at(last, rate))).ln() / main.slope.ln()
    })
}

/// The hyperbolic method. Time and settlement are counted from the first reading. A plot of time divided by settlement
/// against time is a straight line, whose slope is the reciprocal of the final settlement.
pub fn hyperbolic(record: &[Point], target: f64) -> Extrapolation {
    let ([first, zero], span) = (record[0], record[record.len() - 1][0] - record[0][0]);
    // On this plot the first readings show only scatter, so they are skipped.
    let fitted = |skipped: f64| {
        let later = record.iter().filter(|[day, value]| day - first > skipped * span && *value > zero);
        line(&later.map(|[day, value]| [day - first, (day - first) / (value - zero)]).collect::<Vec<_>>())
    };
    let end = |slope: f64| if slope > 1e-9 { zero + 1.0 / slope } else { f64::INFINITY };
    let Some(main) = fitted(0.25) else { return Extrapolation::default() };
    let ends = [0.1, 0.25, 0.5]
        .into_iter()
        .filter_map(fitted)
        .flat_map(|line| [-1.0, 1.0].map(|sign| end(line.slope + sign * line.slope_error)));
    let intercept = main.mean[1] - main.slope * main.mean[0];
    extrapolation(end(main.slope), ends, (record, 0.0), target, |wanted| {
        first + intercept * (wanted - zero) / (1.0 - main.slope * (wanted - zero))
    })
}
