//! Reads `[monitors]`, and their files of readings.

use crate::base::geometry::Point;
use crate::base::message::{Argument, Message};
use crate::input::document::Value;
use crate::input::reader::{Field, Table};
use crate::input::records::book::{Book, LARGEST_BOOK};
use crate::input::records::dates;
use crate::input::records::layout::Layout;
use crate::input::records::measurements::{Measure, Places, Readings};
use crate::model::{Files, Monitor, Reading, Water, WaterConditions};

pub fn read(
    index: usize,
    name: &str,
    table: &Table<'_>,
    files: &dyn Files,
    (water, conditions): (&Water, &WaterConditions),
) -> Monitor {
    let mut monitor = Monitor {
        name: name.to_owned(),
        index,
        hydrostatic: None,
        place: table.get("at").map(|at| at.place()).unwrap_or_default(),
        at: table.need("at").and_then(|at| at.pair()).unwrap_or_default(),
        readings: Vec::new(),
        measured: "settlement",
        levels: Vec::new(),
        from_foot: false,
        taken: None,
    };
    let Some(field) = table.get("readings") else { return monitor };
    let reading = |[day, value]: Point| Reading { day, value, level: 0 };
    if field.is_list() {
        monitor.readings = field.list().iter().filter_map(|pair| pair.pair()).map(reading).collect();
        monitor.readings.sort_by(|a, b| a.day.total_cmp(&b.day));
    } else if let Some((Readings { measure, points, places, taken, .. }, positive)) = from_file(&field, files) {
        monitor.hydrostatic = (measure == Measure::PorePressure)
            .then(|| water.pressure(conditions.level_at(monitor.at[0]), monitor.at[1]));
        let hydrostatic = monitor.hydrostatic.unwrap_or(0.0);
        if measure == Measure::PorePressure && (water.seepage || !conditions.heads.is_empty()) {
            field.warn(message!("steady-pressure-taken-off", name));
        } else if hydrostatic > 0.0 {
            field.warn(message!("hydrostatic-taken-off", name, pressure = format!("{hydrostatic:.1}")));
        }
        monitor.readings = points.into_iter().map(|[day, value]| reading([day, value - hydrostatic])).collect();
        monitor.measured = match measure {
            Measure::Settlement => "settlement",
            Measure::ExcessPressure | Measure::PorePressure => "excess_pressure",
            Measure::Lateral => "ux",
        };
        let mut sentences = vec![taken.to_message()];
        let sideways = positive.map(|[x, _]| x).filter(|&x| x != 0.0);
        if measure == Measure::Lateral {
            let sign = sideways.unwrap_or(if monitor.at[0] < 0.0 { -1.0 } else { 1.0 });
            sentences.push(monitor.take_lateral(places, sign));
        }
        if positive.is_some() && measure != if sideways.is_some() { Measure::Lateral } else { Measure::Settlement } {
            field.warn(message!("positive-without-effect"));
        }
        monitor.taken = Some(Message::join(sentences, " "));
    }
    if let Some(day) = monitor.zeroed_on() {
        field.warn(if monitor.measured == "ux" {
            message!("movement-zeroed-late", name, day)
        } else {
            message!("settlement-zeroed-late", name, day)
        });
    }
    monitor
}

/// Reads a file of readings. It also returns their positive direction, if the user gave one.
fn from_file(field: &Field<'_>, files: &dyn Files) -> Option<(Readings, Option<Point>)> {
    let (file, layout, positive) = if field.is_table() {
        let table = field.table()?;
        let text = |key| {
            let field = table.get(key)?;
            if let Value::Number(n) = field.node.value { Some(n.to_string()) } else { field.text().map(str::to_owned) }
        };
        let positive: Option<Point> = table.optional_choice("positive");
        let layout = Layout {
            upwards: positive.filter(|[_, y]| *y != 0.0).map(|[_, y]| y > 0.0),
            sheet: text("sheet"),
            time_column: text("time_column"),
            value_column: text("value_column"),
            holds: table.optional_choice("holds"),
            unit: text("unit"),
            time_unit: text("time_unit"),
            dates: table.optional_choice("dates"),
            start: text("start"),
            depth_column: text("depth_column"),
            depth_unit: text("depth_unit"),
        };
        (table.need("file")?.text()?, layout, positive)
    } else {
        (field.text()?, Layout::default(), None)
    };
    let spelling = |key: &str| format!("`{key}` (readings = {{ file = \"...\", {key} = ... }})");
    let outcome = files
        .read(file, LARGEST_BOOK)
        .and_then(|bytes| Book::new(files.path(file).display().to_string(), bytes))
        .and_then(|book| Readings::read(&book, &layout, spelling));
    let readings = outcome.map_err(|error| field.pass_on(&error)).ok()?;
    readings.warnings.iter().for_each(|warning| field.warn(warning.to_message()));
    if readings.sign_assumed {
        field.warn(message!("negative-readings-as-settlement", file));
    }
    if let Some(first) = readings.start.filter(|_| readings.start_assumed) {
        field.warn(message!("day-zero-assumed", file, date = dates::show(first)));
    }
    Some((readings, positive))
}

impl Monitor {
    /// Sets the levels of lateral readings, whose positive direction is `sign` times x. Returns a note on how.
    fn take_lateral(&mut self, places: Option<Places>, sign: f64) -> Message {
        let reading_levels: Vec<f64> = match places {
            Some(Places::Depths(depths)) => depths.into_iter().map(|depth| self.at[1] - depth).collect(),
            Some(Places::Levels(levels)) => levels,
            None => vec![self.at[1]; self.readings.len()],
        };
        self.levels.clone_from(&reading_levels);
        self.levels.sort_by(f64::total_cmp);
        self.levels.dedup();
        for (reading, y) in self.readings.iter_mut().zip(reading_levels) {
            (reading.value, reading.level) =
                (sign * reading.value + 0.0, self.levels.partition_point(|&level| level < y));
        }
        self.from_foot =
            self.levels.len() > 1 && self.readings.iter().all(|reading| reading.level > 0 || reading.value == 0.0);
        let side = if sign > 0.0 { message!("lateral-right") } else { message!("lateral-left") };
        if self.from_foot {
            message!("lateral-read-from-foot", side, y = format!("{:.2}", self.levels[0]))
        } else {
            message!("lateral-read", side)
        }
    }
}
