//! Measured lateral movement beside the computed one.

use super::page::Page;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::model::{Model, Monitor, Reading};
use crate::report::chart::{Chart, Mark};
use crate::results::Results;

/// The most days of one inclinometer that are drawn.
const MOST_PROFILES: usize = 6;

/// A figure for each stake and each inclinometer.
pub fn figures(lang: Lang, model: &Model, results: &Results) -> Page {
    let mut page = Page::default();
    for monitor in model.monitors.iter().filter(|monitor| !monitor.levels.is_empty()) {
        let caption = lang.pick(
            "lateral movement, as measured (dots) and computed (lines)",
            "chuyển vị ngang theo quan trắc (chấm) và tính toán (đường)",
        );
        page.figure(&format!("{}: {caption}", monitor.name), &chart(lang, monitor, results).svg());
    }
    page
}

/// Against time for a stake, and against depth for an inclinometer.
fn chart(lang: Lang, monitor: &Monitor, results: &Results) -> Chart {
    let movement = lang.pick("movement to the right (m)", "chuyển vị ngang sang phải (m)");
    let draw = |chart: &mut Chart, name: &str, readings: &[Reading], place: &dyn Fn(&Reading, f64) -> [f64; 2]| {
        let (colour, shown) = (chart.series.len() / 2, readings.iter().step_by(1 + readings.len() / 300));
        chart.add(
            name,
            Mark::Line,
            colour,
            shown.clone().filter_map(|reading| Some(place(reading, results.as_read(monitor, reading)?))),
        );
        chart.add("", Mark::Dots, colour, shown.map(|reading| place(reading, reading.value)));
    };
    if monitor.levels.len() == 1 {
        let mut chart = Chart::new("", lang.pick("time (days)", "thời gian (ngày)"), movement);
        draw(&mut chart, "", &monitor.readings, &|reading, value| [reading.day, value]);
        return chart;
    }
    let mut chart = Chart::new("", movement, "y (m)");
    let days: Vec<&[Reading]> = monitor.readings.chunk_by(|a, b| a.day == b.day).collect();
    for profile in days.iter().rev().step_by(days.len().div_ceil(MOST_PROFILES)).rev() {
        let name = format!("{} {}", lang.pick("day", "ngày"), significant(profile[0].day, 5));
        draw(&mut chart, &name, profile, &|reading, value| [value, monitor.levels[reading.level]]);
    }
    chart
}
