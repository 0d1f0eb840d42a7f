//! The results against time: the loading, and every monitor.

use super::page::Page;
use super::{lateral, rounding};
use crate::base::geometry::{Point, mix};
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::mesh::{Interval, Mesh, VerticalProfile};
use crate::model::{Model, Monitor};
use crate::report::chart::{Chart, Mark};
use crate::report::text_table::TextTable;
use crate::results::Results;
use crate::study::estimate::Estimate;

/// The most computed curves in one chart. Each has its own colour, and black is kept for the hand calculation.
pub const MOST_CURVES: usize = 6;
const BLACK: usize = 6;

/// The days and the values of a column of the history.
pub fn curve(results: &Results, name: &str, quantity: &str) -> Vec<Point> {
    let values = results.history(&format!("{name}.{quantity}")).unwrap_or_default();
    results.rows.iter().zip(values).map(|(row, value)| [row.time, value]).collect()
}

/// The greatest thickness of the placed soil on any vertical, against time, of one `fill` or else of all regions. It
/// changes linearly while a stage places fill.
fn fill_thicknesses(model: &Model, mesh: &Mesh, results: &Results, fill: Option<usize>) -> Vec<Point> {
    let counts = |&region: &usize| {
        !model.start.regions[region] && fill.is_none_or(|fill| model.section.regions[region].is_in(&[fill]))
    };
    let profile = VerticalProfile::new(mesh, |cell| Some(mesh.regions[cell]).filter(counts));
    let vertical =
        |n: u32| profile.intervals(mix(mesh.bounds.min[0], mesh.bounds.max[0], (f64::from(n) + 0.5) / 500.0));
    let (verticals, mut points) = ((0..500).map(vertical).collect::<Vec<_>>(), vec![[0.0; 2]]);
    for (stage, result) in model.stages.iter().zip(&results.stages) {
        let placed = |intervals: &Vec<Interval>| {
            intervals.iter().filter(|it| stage.configuration.regions[it.kind]).map(|it| it.top - it.bottom).sum()
        };
        let [start, before] = points[points.len() - 1];
        let thickness = mix(before, verticals.iter().map(placed).fold(0.0, f64::max), result.carried.unwrap_or(1.0));
        points.extend([[(start + stage.duration).min(result.end_time), thickness], [result.end_time, thickness]]);
    }
    points
}

/// A monitor's readings against time, as they are drawn beside its curve in some `results`. An inclinometer has none.
pub fn measured(monitor: &Monitor, results: Option<&Results>) -> Vec<Point> {
    let offset = |day: f64| results?.offset(monitor, day.min(results?.rows.last()?.time));
    let readings =
        monitor.readings.iter().step_by(1 + monitor.readings.len() / 300).filter(|_| monitor.levels.is_empty());
    readings.map(|reading| [reading.day, reading.value + offset(reading.day).unwrap_or(0.0)]).collect()
}

/// The chart of one `quantity` at some monitors against time, with the readings of it.
fn chart(lang: Lang, monitors: &[Monitor], results: &Results, quantity: &str, label: &str) -> Chart {
    let mut chart = Chart::new("", &text!(lang, "report-axis-time"), label);
    for (colour, monitor) in monitors.iter().enumerate() {
        chart.add(&monitor.name, Mark::Line, colour, curve(results, &monitor.name, quantity));
        let readings = measured(monitor, Some(results));
        if monitor.measured == quantity && !readings.is_empty() {
            chart.add(&text!(lang, "report-measured-series", name = monitor.name), Mark::Dots, colour, readings);
        }
    }
    chart
}

/// Each monitor's place and its last values.
fn monitor_table(lang: Lang, model: &Model, results: &Results) -> TextTable {
    let row = |monitor: &Monitor| {
        let [settlement, ux, pressure] =
            ["settlement", "ux", "excess_pressure"].map(|it| curve(results, &monitor.name, it));
        let peak = pressure.iter().map(|at| at[1]).max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let [x, y] = monitor.at;
        let numbers =
            [(x, 2), (y, 2), (settlement.last()?[1], 3), (ux.last()?[1], 3), (pressure.last()?[1], 1), (peak, 1)];
        Some([monitor.name.clone()].into_iter().chain(numbers.map(|(value, places)| fixed(value, places))).collect())
    };
    let header = vec![
        text!(lang, "report-column-monitor"),
        "x (m)".to_owned(),
        "y (m)".to_owned(),
        text!(lang, "report-axis-settlement"),
        text!(lang, "report-axis-rightwards"),
        text!(lang, "report-axis-pressure"),
        text!(lang, "report-column-peak-pressure"),
    ];
    (header, model.monitors.iter().filter_map(row).collect())
}

/// The settlement of each monitor at the end of each stage.
fn settlement_table(lang: Lang, model: &Model, results: &Results) -> TextTable {
    let curves: Vec<_> = model.monitors.iter().map(|monitor| curve(results, &monitor.name, "settlement")).collect();
    let row = |stage: &crate::results::StageResult| {
        let values = curves.iter().map(|curve| curve.get(stage.row).map(|at| fixed(at[1], 3)).unwrap_or_default());
        [stage.name.clone()].into_iter().chain(values).collect()
    };
    let names = model.monitors.iter().map(|monitor| monitor.name.clone());
    ([text!(lang, "report-column-stage")].into_iter().chain(names).collect(), results.stages.iter().map(row).collect())
}

/// The tables and the charts. `by_hand` is the hand calculation, if its settlement is to be drawn.
pub fn figures(lang: Lang, model: &Model, mesh: &Mesh, results: &Results, by_hand: Option<&Estimate>) -> Page {
    let (mut page, end) = (Page::default(), results.rows.last().map_or(0.0, |row| row.time));
    page.captioned(
        &text!(lang, "report-monitors-caption", day = rounding::day(end)),
        monitor_table(lang, model, results),
    );
    if model.monitors.len() > 1 {
        page.captioned(&text!(lang, "report-settlements-caption"), settlement_table(lang, model, results));
    }
    if end > 0.0 {
        let time = &text!(lang, "report-axis-time");
        let mut fill = Chart::new("", time, &text!(lang, "report-axis-fill"));
        match &model.section.fills[..] {
            [] | [_] => fill.add("", Mark::Line, BLACK, fill_thicknesses(model, mesh, results, None)),
            fills => {
                for (index, own) in fills.iter().enumerate() {
                    fill.add(&own.name, Mark::Line, index, fill_thicknesses(model, mesh, results, Some(index)));
                }
            }
        }
        page.chart(&text!(lang, "report-fill-caption"), &fill);
        for group in model.loads.iter().filter(|load| !load.transient).collect::<Vec<_>>().chunks(MOST_CURVES) {
            let mut loads = Chart::new("", time, &text!(lang, "report-axis-load"));
            for (colour, load) in group.iter().enumerate() {
                loads.add(&load.name, Mark::Line, colour, curve(results, &load.name, "pressure"));
            }
            page.chart(&text!(lang, "report-loads-caption"), &loads);
        }
        // The hand calculation is drawn beside the monitor that is nearest to where it applies.
        let x = by_hand.map_or(0.0, |estimate| estimate.x);
        let surface = model.section.surface_at(x).unwrap_or(0.0);
        let off_centre = |monitor: &&Monitor| (monitor.at[0] - x).hypot(monitor.at[1] - surface);
        let nearest =
            model.monitors.iter().min_by(|a, b| off_centre(a).total_cmp(&off_centre(b))).map_or(0, |it| it.index);
        // A model without monitors still gets that chart.
        let none = model.monitors.is_empty().then_some(&model.monitors[..]);
        for (group, monitors) in model.monitors.chunks(MOST_CURVES).chain(none).enumerate() {
            let of = |quantity, label: String| chart(lang, monitors, results, quantity, &label);
            let mut settlement = Chart { downwards: true, ..of("settlement", text!(lang, "report-axis-settlement")) };
            if let Some(estimate) = by_hand.filter(|_| group == nearest / MOST_CURVES) {
                let name = text!(lang, "report-hand-series", x = significant(x, 6));
                settlement.add(&name, Mark::Dashes, BLACK, estimate.curve.iter().copied());
            }
            page.chart(&text!(lang, "report-settlement-caption"), &settlement);
            // The first steps are very short, and would take most of a logarithmic axis.
            let first = (1e-3 * end).min(1.0);
            settlement.series.iter_mut().for_each(|series| series.points.retain(|at| at[0] >= first));
            page.chart(&text!(lang, "report-log-time-caption"), &Chart { log_x: true, ..settlement });
            let pressure = of("excess_pressure", text!(lang, "report-axis-pressure"));
            page.chart(&text!(lang, "report-pressure-caption"), &pressure);
            page.chart(&text!(lang, "report-sideways-caption"), &of("ux", text!(lang, "report-axis-rightwards")));
        }
    }
    page.append(&lateral::figures(lang, model, results));
    model.records().for_each(|record| page.paragraph(&record.text(lang)));
    page
}
