//! Measured lateral movement beside the computed one.

use super::page::Page;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::model::{Model, Monitor, Reading};
use crate::report::chart::{Chart, Mark};
use crate::results::Results;

/// The largest number of profiles that are drawn for one inclinometer.
const MOST_PROFILES: usize = 6;

/// A figure for each stake and each inclinometer.
pub fn figures(lang: Lang, model: &Model, results: &Results) -> Page {
    let mut page = Page::default();
    for monitor in model.monitors.iter().filter(|monitor| !monitor.levels.is_empty()) {
        let caption = text!(lang, "report-lateral-caption", name = monitor.name);
        page.figure(&caption, &chart(lang, monitor, results).svg());
    }
    page
}

/// Plots the movement against time for a stake, and against depth for an inclinometer.
fn chart(lang: Lang, monitor: &Monitor, results: &Results) -> Chart {
    let movement = &text!(lang, "report-axis-rightwards");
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
        let mut chart = Chart::new("", &text!(lang, "report-axis-time"), movement);
        draw(&mut chart, "", &monitor.readings, &|reading, value| [reading.day, value]);
        return chart;
    }
    let mut chart = Chart::new("", movement, "y (m)");
    let days: Vec<&[Reading]> = monitor.readings.chunk_by(|a, b| a.day == b.day).collect();
    for profile in days.iter().rev().step_by(days.len().div_ceil(MOST_PROFILES)).rev() {
        let name = text!(lang, "report-on-day", day = significant(profile[0].day, 5));
        draw(&mut chart, &name, profile, &|reading, value| [value, monitor.levels[reading.level]]);
    }
    chart
}
