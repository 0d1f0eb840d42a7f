//! The points whose history is kept, and what was measured there.

use crate::base::diagnostic::Place;
use crate::base::geometry::Point;
use crate::base::message::Message;

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub day: f64,
    pub value: f64,
    /// Of a lateral movement: its index among the monitor's levels.
    pub level: usize,
}

#[derive(Clone, Debug)]
pub struct Monitor {
    pub name: String,
    /// Among the model's monitors.
    pub index: usize,
    pub place: Place,
    pub at: Point,
    /// As measured in the field, in order of time.
    pub readings: Vec<Reading>,
    /// Which of its quantities in the history was measured: `settlement`, `excess_pressure` or `ux`.
    pub measured: &'static str,
    /// Where a piezometer reads the whole pore pressure, the hydrostatic part at the start, which its readings are without.
    pub hydrostatic: Option<f64>,
    /// The y at which lateral movement was read, from the lowest up.
    pub levels: Vec<f64>,
    /// The lowest of them always reads zero, so the others count from the foot of the casing.
    pub from_foot: bool,
    /// How the file of readings was understood, in words.
    pub taken: Option<Message>,
}

impl Monitor {
    pub fn measured_column(&self) -> String {
        format!("{}.{}", self.name, self.measured)
    }

    /// The day on which a plate or an inclinometer was set to zero, where that was after the start.
    pub fn zeroed_on(&self) -> Option<f64> {
        let (day, count) = (self.readings.first()?.day, self.levels.len().max(1));
        let zero =
            self.readings.iter().take(count).filter(|reading| reading.day == day).all(|reading| reading.value == 0.0);
        (self.measured != "excess_pressure" && day > 0.0 && zero).then_some(day)
    }
}
