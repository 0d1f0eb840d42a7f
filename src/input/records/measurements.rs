//! What a field record holds, once it has been read.

use crate::base::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Settlement,
    ExcessPressure,
    PorePressure,
    Lateral,
}

/// Where each reading of an inclinometer was taken, in m.
pub enum Places {
    Depths(Vec<f64>),
    Levels(Vec<f64>),
}

pub struct Readings {
    pub measure: Measure,
    /// Day and value in m or kPa, in order of time.
    pub points: Vec<Point>,
    pub places: Option<Places>,
    /// The date of day 0, where that is known, and whether it is only that of the first reading.
    pub start: Option<f64>,
    pub start_assumed: bool,
    /// Settlement was taken to be negative downwards, only because most readings are negative.
    pub sign_assumed: bool,
    /// Which sheet, columns, units, sign and dates were taken, in words.
    pub taken: String,
    /// What is in doubt.
    pub warnings: Vec<String>,
}

/// Loggers write a row of nines, such as -9999, where they have no reading.
pub fn without_error_codes(mut values: Vec<Option<f64>>) -> Vec<Option<f64>> {
    let is_nines = |value: &f64| [999.0, 9999.0, 99_999.0, 999_999.0].contains(&value.abs().trunc());
    let others = values.iter().flatten().filter(|value| !is_nines(value));
    let [low, high] = others.fold([0f64; 2], |[low, high], &value| [low.min(value), high.max(value)]);
    values
        .iter_mut()
        .for_each(|value| *value = value.filter(|value| !is_nines(value) || (2.0 * low..=2.0 * high).contains(value)));
    values
}
