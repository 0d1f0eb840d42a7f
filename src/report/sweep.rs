//! The table and the charts of a sweep.

use super::chart::{Chart, Mark};
use super::tables::text_cell;
use super::text_table::table;
use crate::base::message::{Lang, Message};
use crate::base::numbers::significant;
use crate::study::sweep::{Record, Sweep};

/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 14;

pub const CHARTS: [&str; 3] = ["settlement.svg", "time.svg", "cost.svg"];

/// The header of `sweep.csv`.
fn header(sweep: &Sweep<'_>) -> Vec<String> {
    let settlements = sweep.model.monitors.iter().map(|monitor| format!("{}.settlement", monitor.name));
    let rest = [
        "min_safety_factor",
        "min_bishop_factor",
        "min_spencer_factor",
        "time_to_90",
        "degree",
        "residual_settlement",
        "toe_movement",
        "drain_length",
        "cost",
    ];
    let water = ["min_uplift_factor", "max_exit_gradient"].into_iter().filter(|_| sweep.model.has_flowing_water());
    let rest = rest.into_iter().chain(water).chain(["passed", "reason", "warnings"]);
    let first = sweep.cases.keys().into_iter().chain(["status", "end_time"]).map(str::to_owned);
    first.chain(settlements).chain(rest.map(str::to_owned)).collect()
}

/// The numeric cells of a case, from `end_time` on, to some significant `digits`.
fn numbers(sweep: &Sweep<'_>, record: &Record, digits: usize) -> Vec<String> {
    let Record { consolidation, .. } = record;
    let settlements = sweep.model.monitors.iter().map(|monitor| record.settlements.get(&monitor.name).copied());
    let rest = [
        record.min_safety_factor,
        record.min_bishop_factor,
        record.min_spencer_factor,
        consolidation.time_to_90,
        consolidation.degree,
        consolidation.residual_settlement,
        record.toe_movement,
        record.drain_length,
        record.cost,
    ];
    let water =
        [record.min_uplift_factor, record.max_exit_gradient].into_iter().filter(|_| sweep.model.has_flowing_water());
    [record.end_time]
        .into_iter()
        .chain(settlements)
        .chain(rest)
        .chain(water)
        .map(|value| value.map(|value| significant(value, digits)).unwrap_or_default())
        .collect()
}

/// A row of `sweep.csv`, which is always in English.
fn row(sweep: &Sweep<'_>, case: usize, record: &Record) -> Vec<String> {
    let warnings: Vec<String> = record.warnings.iter().map(|warning| warning.text(Lang::En)).collect();
    let words = [
        record.passed.map(|passed| passed.to_string()).unwrap_or_default(),
        record.reason.as_ref().map(Message::to_string).unwrap_or_default(),
        warnings.join(" | "),
    ];
    let first = sweep.cases.values(case).into_iter().chain([record.status.as_str()]).map(str::to_owned);
    first.chain(numbers(sweep, record, 9)).chain(words).collect()
}

/// The table for a terminal. `records` are those of the first cases.
pub fn terminal_table(sweep: &Sweep<'_>, records: &[Record], lang: Lang) -> String {
    let keys = sweep.cases.keys().into_iter().map(Message::verbatim);
    let settlements =
        sweep.model.monitors.iter().map(|monitor| message!("sweep-column-settlement", monitor = monitor.name));
    let rest = [
        message!("sweep-column-safety-factor"),
        message!("sweep-column-bishop-factor"),
        message!("sweep-column-spencer-factor"),
        message!("sweep-column-time-to-90"),
        message!("sweep-column-degree"),
        message!("sweep-column-residual"),
        message!("sweep-column-toe-movement"),
        message!("sweep-column-drain-length"),
        message!("study-cost"),
    ];
    let water = [message!("criterion-uplift-factor"), message!("criterion-exit-gradient")]
        .into_iter()
        .filter(|_| sweep.model.has_flowing_water());
    let rest = rest.into_iter().chain(water).chain([message!("sweep-column-passed")]);
    let first = keys.chain([message!("sweep-column-status"), message!("sweep-column-end-time")]);
    let header: Vec<String> = first.chain(settlements).chain(rest).map(|name| name.text(lang)).collect();
    let row = |(case, record): (usize, &Record)| {
        // A value that is a whole TOML table would not fit a terminal.
        let shown = |value: &str| if value.starts_with('{') { String::new() } else { value.to_owned() };
        let passed = match record.passed {
            Some(true) => text!(lang, "sweep-passed-true"),
            Some(false) => text!(lang, "sweep-passed-false"),
            None => String::new(),
        };
        let first = sweep.cases.values(case).into_iter().map(shown).chain([record.status_text().text(lang)]);
        first.chain(numbers(sweep, record, 4)).chain([passed]).collect()
    };
    table(&header, &records.iter().enumerate().map(row).collect::<Vec<_>>())
}

/// Adds the reason why a case stopped to `notes`, and those of its warnings that are not there yet.
pub fn add_notes(notes: &mut Vec<String>, case: &str, record: &Record, lang: Lang) {
    notes.extend(record.reason.as_ref().map(|note| text!(lang, "sweep-case-note", case, note)));
    let warnings = record.warnings.iter().map(|warning| warning.text(lang));
    notes.extend(warnings.filter(|warning| !notes.contains(warning)).collect::<Vec<_>>());
}

pub fn csv(sweep: &Sweep<'_>) -> Vec<u8> {
    let rows = (0..sweep.cases.count).map(|case| row(sweep, case, &sweep.record(case)));
    let safe = |cell: String| if cell.parse::<f64>().is_ok() { cell } else { text_cell(&cell) };
    super::tables::csv(std::iter::once(header(sweep)).chain(rows).map(|row| row.into_iter().map(safe).collect()))
}

/// The charts, each with the name of its file.
pub fn charts(sweep: &Sweep<'_>, lang: Lang) -> Vec<(&'static str, Chart)> {
    let (cases, keys) = (sweep.cases, sweep.cases.keys());
    let mut curves = Chart {
        downwards: true,
        ..Chart::new(&cases.label(), &text!(lang, "sweep-time"), &text!(lang, "study-settlement"))
    };
    let shown = cases.count.min(MOST_CURVES);
    for n in 0..shown {
        let case = n * (cases.count - 1) / (shown - 1).max(1);
        curves.add(&cases.name(case), if n < 7 { Mark::Line } else { Mark::Dashes }, n, sweep.record(case).curve);
    }
    // The x axis is the numeric key with the most values. Each combination of the other keys gets a line.
    let number = |case: usize, key: usize| {
        crate::base::units::of_any_kind(cases.values(case)[key]).ok().filter(|_| keys[key] != "title")
    };
    let distinct = |key: &usize| {
        (0..cases.count.min(2000))
            .filter_map(|case| number(case, *key).map(f64::to_bits))
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    let along = (0..keys.len()).rev().max_by_key(distinct).filter(|key| distinct(key) > 0);
    let mut lines: Vec<(String, Vec<[f64; 3]>)> = Vec::new();
    for case in 0..cases.count {
        let others =
            cases.values(case).into_iter().enumerate().filter(|(key, _)| along.is_some_and(|along| along != *key));
        let name = others.map(|(_, value)| value).collect::<Vec<_>>().join(", ");
        let index = lines.iter().position(|line| line.0 == name).unwrap_or(lines.len());
        if index < MOST_CURVES {
            let record = sweep.record(case);
            let [time, cost] = [record.consolidation.time_to_90, record.cost].map(|value| value.unwrap_or(f64::NAN));
            lines.extend((index == lines.len()).then_some((name, Vec::new())));
            lines[index]
                .1
                .extend(along.map_or(Some(case as f64 + 1.0), |key| number(case, key)).map(|x| [x, time, cost]));
        }
    }
    let x_label = along.map_or(text!(lang, "sweep-case"), |key| keys[key].to_owned());
    let against = |label: &str, column: usize| {
        let mut chart = Chart::new("", &x_label, label);
        for (colour, (name, points)) in lines.iter().enumerate() {
            let mut points: Vec<[f64; 2]> = points.iter().map(|point| [point[0], point[column]]).collect();
            points.sort_by(|a, b| a[0].total_cmp(&b[0]));
            chart.add(name, if colour < 7 { Mark::Line } else { Mark::Dashes }, colour, points.clone());
            chart.add("", Mark::Dots, colour, points.into_iter().take(200));
        }
        chart
    };
    vec![
        (CHARTS[0], curves),
        (CHARTS[1], against(&text!(lang, "sweep-time-to-90"), 1)),
        (CHARTS[2], against(&text!(lang, "study-cost"), 2)),
    ]
}
