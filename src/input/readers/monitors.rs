//! Reads `[monitors]`, and their files of readings.

use crate::base::geometry::Point;
use crate::base::message::old_text;
use crate::base::units::{LENGTH, TIME};
use crate::input::document::Value;
use crate::input::reader::{Field, Table};
use crate::input::records::book::{Book, LARGEST_BOOK};
use crate::input::records::dates::{self, ORDERS};
use crate::input::records::layout::{HOLDS, Layout};
use crate::input::records::measurements::{Measure, Places, Readings};
use crate::model::{Files, Monitor, Reading, Water};

pub const DIRECTIONS: [(&str, Point); 4] =
    [("left", [-1.0, 0.0]), ("right", [1.0, 0.0]), ("down", [0.0, -1.0]), ("up", [0.0, 1.0])];

pub fn read(index: usize, name: &str, table: &Table<'_>, files: &dyn Files, water: Water) -> Monitor {
    let mut monitor = Monitor {
        name: name.to_owned(),
        index,
        hydrostatic: None,
        place: table.get("at").map(|at| at.place()).unwrap_or_default(),
        at: table.need("at", "[0, 0]").and_then(|at| at.point()).unwrap_or_default(),
        readings: Vec::new(),
        measured: "settlement",
        levels: Vec::new(),
        from_foot: false,
        taken: None,
    };
    let Some(field) = table.get("readings") else { return monitor };
    let reading = |[day, value]: Point| Reading { day, value, level: 0 };
    if let Value::List(_) = field.node.value {
        monitor.readings = field
            .list()
            .iter()
            .filter_map(|pair| pair.pair([TIME, LENGTH], "[day, settlement]"))
            .map(reading)
            .collect();
        monitor.readings.sort_by(|a, b| a.day.total_cmp(&b.day));
    } else if let Some((Readings { measure, points, places, mut taken, .. }, positive)) = from_file(&field, files) {
        monitor.hydrostatic = (measure == Measure::PorePressure).then(|| water.hydrostatic(water.level, monitor.at[1]));
        let hydrostatic = monitor.hydrostatic.unwrap_or(0.0);
        if hydrostatic > 0.0 {
            field.warn( old_text(format!("the header does not say \"excess\", so the hydrostatic {hydrostatic:.1} kPa is taken off the readings of `{name}`. It then follows the water level, and in large strain the tip as it sinks")));
        }
        monitor.readings = points.into_iter().map(|[day, value]| reading([day, value - hydrostatic])).collect();
        monitor.measured = match measure {
            Measure::Settlement => "settlement",
            Measure::ExcessPressure | Measure::PorePressure => "excess_pressure",
            Measure::Lateral => "ux",
        };
        let sideways = positive.map(|[x, _]| x).filter(|&x| x != 0.0);
        if measure == Measure::Lateral {
            taken += &monitor.take_lateral(places, sideways.unwrap_or(if monitor.at[0] < 0.0 { -1.0 } else { 1.0 }));
        }
        if positive.is_some() && measure != if sideways.is_some() { Measure::Lateral } else { Measure::Settlement } {
            field.warn(old_text("`positive` has no effect, since these readings are of no movement in that direction"));
        }
        monitor.taken = Some(old_text(taken));
    }
    if let Some(day) = monitor.zeroed_on() {
        let what = if monitor.measured == "ux" { "movement" } else { "settlement" };
        field.warn(old_text(format!(
            "`{name}` reads zero on day {day}, so its readings are compared with the {what} since that day"
        )));
    }
    monitor
}

/// The readings, and the direction in which they are said to be positive.
fn from_file(field: &Field<'_>, files: &dyn Files) -> Option<(Readings, Option<Point>)> {
    let (file, layout, positive) = if field.is_table() {
        let table = field.table()?;
        let text = |key| {
            let field = table.get(key)?;
            if let Value::Number(n) = field.node.value { Some(n.to_string()) } else { field.text().map(str::to_owned) }
        };
        let positive = table.choice("positive", &DIRECTIONS);
        let layout = Layout {
            upwards: positive.filter(|[_, y]| *y != 0.0).map(|[_, y]| y > 0.0),
            sheet: text("sheet"),
            time_column: text("time_column"),
            value_column: text("value_column"),
            holds: table.choice("holds", &HOLDS),
            unit: text("unit"),
            time_unit: text("time_unit"),
            dates: table.choice("dates", &ORDERS),
            start: text("start"),
            depth_column: text("depth_column"),
            depth_unit: text("depth_unit"),
        };
        (table.need("file", "\"plate.csv\"")?.text()?, layout, positive)
    } else {
        (field.text()?, Layout::default(), None)
    };
    let key = |key: &str| format!("`{key}` in readings = {{ file = \"...\", {key} = ... }}");
    let outcome = files
        .read(file, LARGEST_BOOK)
        .and_then(|bytes| Book::new(files.path(file).display().to_string(), bytes))
        .and_then(|book| Readings::read(&book, &layout, key));
    let readings = outcome.map_err(|error| field.pass_on(&error)).ok()?;
    readings.warnings.iter().for_each(|warning| field.warn(old_text(warning)));
    if readings.sign_assumed {
        field.warn( old_text(format!(
            "the readings in {file} are negative, and are taken as settlement. Confirm that with `positive = \"up\"`, or for heave give \"down\""
        )));
    }
    if let Some(first) = readings.start.filter(|_| readings.start_assumed) {
        field.warn( old_text(format!(
            "day 0 is taken as the date of the first reading in {file}, {}. If the first stage began on another, give `start`",
            dates::show(first)
        )));
    }
    Some((readings, positive))
}

impl Monitor {
    /// Takes the readings of a stake or an inclinometer, which are positive along x times `sense`, and says how.
    fn take_lateral(&mut self, places: Option<Places>, sense: f64) -> String {
        let own: Vec<f64> = match places {
            Some(Places::Depths(depths)) => depths.into_iter().map(|depth| self.at[1] - depth).collect(),
            Some(Places::Levels(levels)) => levels,
            None => vec![self.at[1]; self.readings.len()],
        };
        self.levels.clone_from(&own);
        self.levels.sort_by(f64::total_cmp);
        self.levels.dedup();
        for (reading, y) in self.readings.iter_mut().zip(own) {
            (reading.value, reading.level) =
                (sense * reading.value + 0.0, self.levels.partition_point(|&level| level < y));
        }
        self.from_foot =
            self.levels.len() > 1 && self.readings.iter().all(|reading| reading.level > 0 || reading.value == 0.0);
        let foot = if self.from_foot {
            format!(", and counts from the foot of the casing at y = {:.2}", self.levels[0])
        } else {
            String::new()
        };
        format!(" It is positive to the {}{foot}.", if sense > 0.0 { "right" } else { "left" })
    }
}
