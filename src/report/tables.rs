//! `history.csv` and `summary.json`.

use serde_json::json;

use super::text_table::{TextTable, table};
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::{FORMAT, Model};
use crate::results::{Conversion, Results, Verdict};

/// The user's text as a CSV cell that a spreadsheet will not run as a formula.
pub fn text_cell(text: &str) -> String {
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
}

/// Rows as CSV. Excel reads accents only after a byte-order mark, so a table that has any gets one.
pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("rows are of one length, and memory takes any write");
    }
    let bytes = writer.into_inner().expect("memory takes any write");
    if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() }
}

pub fn history(results: &Results) -> Vec<u8> {
    let header =
        ["time", "stage"].into_iter().chain(results.columns.iter().map(String::as_str)).map(text_cell).collect();
    let rows = results.rows.iter().map(|row| {
        let values = row.values.iter().map(|&value| significant(value, 9));
        [significant(row.time, 12), text_cell(&row.stage)].into_iter().chain(values).collect()
    });
    csv(std::iter::once(header).chain(rows))
}

/// A field reading beside the computed value, which is missing where the analysis did not reach that day.
#[derive(serde::Serialize)]
pub struct Comparison<'a> {
    pub monitor: &'a str,
    pub quantity: &'static str,
    pub time: f64,
    /// Of a lateral movement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    pub measured: f64,
    pub computed: Option<f64>,
}

pub fn comparisons<'a>(model: &'a Model, results: &Results) -> Vec<Comparison<'a>> {
    let of_monitor = |monitor: &'a crate::model::Monitor| {
        monitor.readings.iter().map(|reading| {
            let (time, y) = (reading.day, monitor.levels.get(reading.level).copied());
            // Both are excess pressures over the hydrostatic pressure of that day.
            let shift = monitor.hydrostatic.and_then(|_| results.offset(monitor, time)).unwrap_or(0.0);
            let (measured, computed) =
                (reading.value + shift, results.as_read(monitor, reading).map(|value| value + shift));
            Comparison { monitor: &monitor.name, quantity: monitor.measured, time, y, measured, computed }
        })
    };
    model.monitors.iter().flat_map(of_monitor).collect()
}

pub fn summary(model: &Model, results: &Results) -> Vec<u8> {
    let summary = json!({
        "format": FORMAT,
        "version": env!("CARGO_PKG_VERSION"),
        "title": model.title,
        "status": results.status.word(),
        "message": results.message(),
        "unknowns": results.unknowns,
        "elements": results.elements,
        "area": results.area,
        "warnings": results.warnings(),
        "stages": results.stages,
        "outlook": results.consolidation,
        "criteria": results.verdicts,
        "passed": results.passed(),
        "conversions": results.conversions,
        "readings": comparisons(model, results),
        "records": model.records().map(|record| record.to_string()).collect::<Vec<_>>(),
        "materials": model.materials.iter().map(|material| &material.name).collect::<Vec<_>>(),
        "regions": model.section.regions.iter().map(|region| &region.name).collect::<Vec<_>>(),
    });
    format!("{summary:#}\n").into_bytes()
}

pub const CONVERSION_LEGEND: &str =
    "k is as analysed, in m/day. Against Hansbo's unit cell, ΔU is the largest lead in degree of consolidation.";

/// The conversions for the terminal; empty where there are none.
pub fn conversions(conversions: &[Conversion]) -> String {
    let (header, rows) = conversion_table(conversions, Lang::En);
    if rows.is_empty() { String::new() } else { table(&header, &rows) + CONVERSION_LEGEND + "\n" }
}

pub fn conversion_table(conversions: &[Conversion], lang: Lang) -> TextTable {
    let number = |value: Option<f64>| value.map(|value| significant(value, 4)).unwrap_or_default();
    let mut rows = Vec::new();
    for set in conversions {
        let numbers = [Some(set.influence_diameter), Some(set.n), Some(set.mu), set.area_ratio, set.wall_thickness];
        let head = [vec![set.name.clone(), set.method.to_owned()], numbers.map(number).to_vec()].concat();
        for layer in &set.layers {
            let well = (layer.mu_well > 0.0).then_some(layer.mu_well);
            let numbers = [well, Some(layer.kx_equivalent), layer.kx_smear, Some(layer.ky_equivalent)].map(number);
            let errors = [fixed(layer.degree_deviation, 3), fixed(layer.time_ratio, 2)];
            rows.push([&head[..], std::slice::from_ref(&layer.region), &numbers, &errors].concat());
        }
        if set.layers.is_empty() {
            rows.push([head, vec![String::new(); 7]].concat());
        }
    }
    let header = [
        "name",
        "method",
        "De (m)",
        "n",
        "μ",
        "area ratio",
        "wall (m)",
        "in",
        "μw",
        "kx",
        "kx smear",
        "ky",
        "ΔU",
        "t90 ratio",
    ];
    (
        lang.pick(
            header,
            [
                "tên",
                "phương pháp",
                "De (m)",
                "n",
                "μ",
                "tỷ diện tích",
                "bề dày (m)",
                "lớp",
                "μw",
                "kx",
                "kx xáo động",
                "ky",
                "ΔU",
                "tỷ số t90",
            ],
        )
        .to_vec(),
        rows,
    )
}

/// A verdict as name, value, limit and margin, with rates in mm.
pub fn verdict_cells(verdict: &Verdict) -> [String; 4] {
    let (scale, unit) = match verdict.name {
        "degree" | "stages_completed" => (100.0, " %"),
        "settlement_rate" => (365_250.0, " mm/year"),
        "filling_settlement_rate" | "filling_lateral_rate" => (1000.0, " mm/day"),
        "residual_settlement" | "crest_level" => (1.0, " m"),
        "end_time" => (1.0, " days"),
        _ => (1.0, ""),
    };
    let shown = |value: Option<f64>, digits| {
        value.map_or("not found".to_owned(), |value| significant(scale * value, digits) + unit)
    };
    let limit = format!("{} {}", if verdict.at_least { '≥' } else { '≤' }, shown(Some(verdict.limit), 4));
    [verdict.name.to_owned(), shown(verdict.value, 4), limit, shown(verdict.margin, 2)]
}

pub fn verdicts(verdicts: &[Verdict], lang: Lang) -> String {
    let row = |verdict: &Verdict| {
        [&verdict_cells(verdict)[..], &[if verdict.passed { "pass" } else { "FAIL" }.to_owned()]].concat()
    };
    let why = |verdict: &Verdict| {
        Some(format!("{} cannot be evaluated: {}.\n", verdict.name, verdict.reason.as_ref()?.text(lang)))
    };
    table(&["criterion", "value", "limit", "margin", "verdict"], &verdicts.iter().map(row).collect::<Vec<_>>())
        + &verdicts.iter().filter_map(why).collect::<String>()
}
