//! What a field record holds, once it has been read.

use crate::base::geometry::Point;
use crate::base::message::Message;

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
    /// The day and the value of each reading, in order of time. Values are in m or kPa.
    pub points: Vec<Point>,
    pub places: Option<Places>,
    /// The date of day 0, if it is known.
    pub start: Option<f64>,
    /// Day 0 was not given, and is assumed to be the date of the first reading.
    pub start_assumed: bool,
    /// Settlement is assumed to be negative downwards, because most readings are negative.
    pub sign_assumed: bool,
    /// Says which sheet, columns, units, sign and dates were used.
    pub taken: Message,
    pub warnings: Vec<Message>,
}

/// Removes the error codes, such as -9999, that data loggers write where they have no reading.
pub fn without_error_codes(mut values: Vec<Option<f64>>) -> Vec<Option<f64>> {
    let is_nines = |value: &f64| [999.0, 9999.0, 99_999.0, 999_999.0].contains(&value.abs().trunc());
    let others = values.iter().flatten().filter(|value| !is_nines(value));
    let [low, high] = others.fold([0f64; 2], |[low, high], &value| [low.min(value), high.max(value)]);
    values
        .iter_mut()
        .for_each(|value| *value = value.filter(|value| !is_nines(value) || (2.0 * low..=2.0 * high).contains(value)));
    values
}
