//! `[monitors]`: the places whose history is kept, and what was measured there.

use super::Water;
use super::diagnostic::Place;
use super::document::{Document, Value};
use super::reader::{Field, Table};
use super::units::{LENGTH, TIME};
use crate::geometry::Point;
use crate::records::dates::Order;
use crate::records::readings::{Layout, Measure, Readings};

#[derive(Clone, Debug)]
pub struct Monitor {
    pub name: String,
    /// Among the model's monitors.
    pub index: usize,
    pub place: Place,
    pub at: Point,
    /// Day and value, as measured in the field.
    pub readings: Vec<Point>,
    /// Which of its columns in the history was measured: `settlement` or `excess_pressure`.
    pub measured: &'static str,
    /// Where a piezometer reads the whole pore pressure, the hydrostatic part at the start, which its readings are without.
    pub hydrostatic: Option<f64>,
}

impl Monitor {
    pub fn measured_column(&self) -> String {
        format!("{}.{}", self.name, self.measured)
    }

    /// The day on which a plate was set to zero, where that was after the start.
    pub fn zeroed_on(&self) -> Option<f64> {
        let &[day, value] = self.readings.first()?;
        (self.measured == "settlement" && day > 0.0 && value == 0.0).then_some(day)
    }
}

pub fn read(index: usize, name: &str, table: &Table<'_>, document: &Document, water: Water) -> Monitor {
    let mut monitor = Monitor {
        name: name.to_owned(),
        index,
        hydrostatic: None,
        place: table.get("at").map(|at| at.place()).unwrap_or_default(),
        at: table.need("at", "[0, 0]").and_then(|at| at.point()).unwrap_or_default(),
        readings: Vec::new(),
        measured: "settlement",
    };
    let Some(field) = table.get("readings") else { return monitor };
    if let Value::List(_) = field.node.value {
        monitor.readings =
            field.list().iter().filter_map(|pair| pair.pair([TIME, LENGTH], "[day, settlement]")).collect();
        monitor.readings.sort_by(|a, b| a[0].total_cmp(&b[0]));
    } else if let Some(readings) = from_file(&field, document) {
        monitor.hydrostatic =
            (readings.measure == Measure::PorePressure).then(|| water.hydrostatic(water.level, monitor.at[1]));
        let hydrostatic = monitor.hydrostatic.unwrap_or(0.0);
        if hydrostatic > 0.0 {
            field.warn(format!("the header does not say \"excess\", so the hydrostatic {hydrostatic:.1} kPa is taken off the readings of `{name}`. It then follows the water level, and the tip as it sinks"));
        }
        monitor.readings = readings.points.iter().map(|&[day, value]| [day, value - hydrostatic]).collect();
        monitor.measured = if readings.measure == Measure::Settlement { "settlement" } else { "excess_pressure" };
    }
    if let Some(day) = monitor.zeroed_on() {
        field.warn(format!(
            "`{name}` reads zero on day {day}, so its readings are compared with the settlement since that day"
        ));
    }
    monitor
}

fn from_file(field: &Field<'_>, document: &Document) -> Option<Readings> {
    let (file, layout) = if field.is_table() {
        let table = field.table()?;
        let text = |key| {
            table.get(key).and_then(|field| {
                if let Value::Number(n) = field.node.value {
                    Some(n.to_string())
                } else {
                    field.text().map(str::to_owned)
                }
            })
        };
        let dates = table.choice("dates", &[("dmy", Order::Dmy), ("mdy", Order::Mdy)]);
        let layout = Layout {
            time_column: text("time_column"),
            value_column: text("value_column"),
            unit: text("unit"),
            dates,
            start: text("start"),
        };
        (table.need("file", "\"plate.csv\"")?.text()?, layout)
    } else {
        (field.text()?, Layout::default())
    };
    let outcome = Readings::read(&document.path_of(file), &layout, |key| {
        format!("`{key}` in readings = {{ file = \"...\", {key} = ... }}")
    });
    let readings = outcome
        .map_err(|error| {
            let [message, help] = error.parts();
            field.error(message, help)
        })
        .ok()?;
    readings.notes.iter().for_each(|note| field.warn(note));
    if let (Some(first), None) = (readings.start, layout.start) {
        field.warn(format!(
            "day 0 is taken as the date of the first reading in {file}, {}. If the first stage began on another, give `start`",
            crate::records::dates::show(first)
        ));
    }
    Some(readings)
}
