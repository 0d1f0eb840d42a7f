//! The table and the charts of a sweep.

use super::chart::{Chart, Mark};
use super::tables::text_cell;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::study::sweep::{Record, Sweep};

/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 14;

pub const CHARTS: [&str; 3] = ["settlement.svg", "time.svg", "cost.svg"];

pub fn header(sweep: &Sweep<'_>) -> Vec<String> {
    let settlements = sweep.model.monitors.iter().map(|monitor| format!("{}.settlement", monitor.name));
    let rest = [
        "min_safety_factor",
        "min_bishop_factor",
        "time_to_90",
        "degree",
        "residual_settlement",
        "toe_movement",
        "drain_length",
        "cost",
        "passed",
        "reason",
        "warnings",
    ];
    let first = sweep.cases.keys().into_iter().chain(["status", "end_time"]).map(str::to_owned);
    first.chain(settlements).chain(rest.map(str::to_owned)).collect()
}

/// A case's cells, with numbers to some `digits`.
pub fn row(sweep: &Sweep<'_>, case: usize, record: &Record, digits: usize) -> Vec<String> {
    let Record { outlook, .. } = record;
    let settlements = sweep.model.monitors.iter().map(|monitor| record.settlements.get(&monitor.name).copied());
    let rest = [
        record.min_safety_factor,
        record.min_bishop_factor,
        outlook.time_to_90,
        outlook.degree,
        outlook.residual_settlement,
        record.toe_movement,
        record.drain_length,
        record.cost,
    ];
    let numbers = [record.end_time]
        .into_iter()
        .chain(settlements)
        .chain(rest)
        .map(|value| value.map(|value| significant(value, digits)).unwrap_or_default());
    let words = [
        record.passed.map(|passed| passed.to_string()).unwrap_or_default(),
        record.reason.clone().unwrap_or_default(),
        record.warnings.join(" | "),
    ];
    sweep
        .cases
        .values(case)
        .into_iter()
        .chain([record.status.as_str()])
        .map(str::to_owned)
        .chain(numbers)
        .chain(words)
        .collect()
}

pub fn csv(sweep: &Sweep<'_>) -> Vec<u8> {
    let rows = (0..sweep.cases.count).map(|case| row(sweep, case, &sweep.record(case), 9));
    let safe = |cell: String| if cell.parse::<f64>().is_ok() { cell } else { text_cell(&cell) };
    super::tables::csv(std::iter::once(header(sweep)).chain(rows).map(|row| row.into_iter().map(safe).collect()))
}

/// The charts, each with the name of its file.
pub fn charts(sweep: &Sweep<'_>, lang: Lang) -> Vec<(&'static str, Chart)> {
    let (cases, keys) = (sweep.cases, sweep.cases.keys());
    let mut curves = Chart {
        downwards: true,
        ..Chart::new(
            &cases.label(),
            lang.pick("time (days)", "thời gian (ngày)"),
            lang.pick("settlement (m)", "độ lún (m)"),
        )
    };
    let shown = cases.count.min(MOST_CURVES);
    for n in 0..shown {
        let case = n * (cases.count - 1) / (shown - 1).max(1);
        curves.add(&cases.name(case), if n < 7 { Mark::Line } else { Mark::Dashes }, n, sweep.record(case).curve);
    }
    // Against the numeric key with the most values, and a line for each combination of the others.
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
            let [time, cost] = [record.outlook.time_to_90, record.cost].map(|value| value.unwrap_or(f64::NAN));
            lines.extend((index == lines.len()).then_some((name, Vec::new())));
            lines[index]
                .1
                .extend(along.map_or(Some(case as f64 + 1.0), |key| number(case, key)).map(|x| [x, time, cost]));
        }
    }
    let against = |label: &str, column: usize| {
        let mut chart = Chart::new("", along.map_or(lang.pick("case", "phương án"), |key| keys[key]), label);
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
        (CHARTS[1], against(lang.pick("time to 90 % (days)", "thời gian đạt 90 % (ngày)"), 1)),
        (CHARTS[2], against(lang.pick("cost", "chi phí"), 2)),
    ]
}
