//! The points whose history is kept, and what was measured there.

use crate::base::diagnostic::Place;
use crate::base::geometry::Point;
use crate::base::message::Message;

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub day: f64,
    pub value: f64,
    /// For a lateral movement, the index of its level in [`Monitor::levels`].
    pub level: usize,
}

#[derive(Clone, Debug)]
pub struct Monitor {
    pub name: String,
    /// The index of this monitor in the model.
    pub index: usize,
    pub place: Place,
    pub at: Point,
    /// The field readings, in order of time.
    pub readings: Vec<Reading>,
    /// Which of its quantities in the history was measured: `settlement`, `excess_pressure` or `ux`.
    pub measured: &'static str,
    /// If a piezometer reads the total pore pressure, the initial hydrostatic part that was taken off its readings.
    pub hydrostatic: Option<f64>,
    /// The y at which lateral movement was read, from the lowest up.
    pub levels: Vec<f64>,
    /// Whether the lowest level always reads zero, so that movement counts from the foot of the casing.
    pub from_foot: bool,
    /// How the file of readings was understood, in words.
    pub taken: Option<Message>,
}

impl Monitor {
    pub fn measured_column(&self) -> String {
        format!("{}.{}", self.name, self.measured)
    }

    /// The day on which a plate or an inclinometer was set to zero, if that was after the start.
    pub fn zeroed_on(&self) -> Option<f64> {
        let (day, count) = (self.readings.first()?.day, self.levels.len().max(1));
        let zero =
            self.readings.iter().take(count).filter(|reading| reading.day == day).all(|reading| reading.value == 0.0);
        (self.measured != "excess_pressure" && day > 0.0 && zero).then_some(day)
    }
}
