//! The tables of a run: `history.csv`, `summary.json`, the conversions and the verdicts.

use serde_json::json;

use super::text_table::{TextTable, table};
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::{FORMAT, Model};
use crate::results::{Conversion, Results, StageResult, Verdict};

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
    /// The level of a lateral reading.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub y: Option<f64>,
    pub measured: f64,
    pub computed: Option<f64>,
}

pub fn comparisons<'a>(model: &'a Model, results: &Results) -> Vec<Comparison<'a>> {
    let of_monitor = |monitor: &'a crate::model::Monitor| {
        monitor.readings.iter().map(|reading| {
            let (time, y) = (reading.day, monitor.levels.get(reading.level).copied());
            // A piezometer's measured and computed values are both given as the excess over the hydrostatic pressure of
            // that day.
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
        "code": results.english.code,
        "unknowns": results.unknowns,
        "elements": results.elements,
        "area": results.area,
        "warnings": results.warnings(),
        "diagnostics": results.english.diagnostics,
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

/// The table of conversions for the terminal. It is empty if there are none.
pub fn conversions(conversions: &[Conversion], lang: Lang) -> String {
    let (header, rows) = conversion_table(conversions, lang);
    if rows.is_empty() {
        String::new()
    } else {
        table(&header, &rows) + &text!(lang, "report-conversions-legend") + "\n"
    }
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
    let header = vec![
        text!(lang, "report-column-name"),
        text!(lang, "report-column-method"),
        "De (m)".to_owned(),
        "n".to_owned(),
        "μ".to_owned(),
        text!(lang, "report-column-area-ratio"),
        text!(lang, "report-column-wall"),
        text!(lang, "report-column-in-region"),
        "μw".to_owned(),
        "kx".to_owned(),
        text!(lang, "report-column-kx-smear"),
        "ky".to_owned(),
        "ΔU".to_owned(),
        text!(lang, "report-column-t90-ratio"),
    ];
    (header, rows)
}

/// The discharge and the checks of uplift and of the exit gradient, in the stages that have any.
pub fn groundwater(model: &Model, results: &Results, lang: Lang) -> TextTable {
    let place = |at: Option<[f64; 2]>| at.map(|[x, _]| fixed(x, 1)).unwrap_or_default();
    let row = |stage: &StageResult| {
        let gradient = stage.exit_gradient?;
        Some(vec![
            stage.name.clone(),
            // What is smaller than this is round-off.
            stage
                .seepage_discharge
                .map(|flow| significant(if flow < 1e-9 { 0.0 } else { flow }, 3))
                .unwrap_or_default(),
            stage.uplift_factor.map(|factor| fixed((100.0 * factor + 1e-3).floor() / 100.0, 2)).unwrap_or_default(),
            place(stage.uplift_at),
            fixed(gradient, 2),
            place(stage.exit_at),
        ])
    };
    let header = vec![
        text!(lang, "report-column-stage"),
        if model.axisymmetric {
            text!(lang, "groundwater-discharge-of-ring")
        } else {
            text!(lang, "groundwater-discharge-per-metre")
        },
        text!(lang, "criterion-uplift-factor"),
        text!(lang, "groundwater-at"),
        text!(lang, "criterion-exit-gradient"),
        text!(lang, "groundwater-at"),
    ];
    (header, results.groundwater().filter_map(row).collect())
}

/// The words for the criterion with the key `name`.
pub fn criteria(lang: Lang, name: &str) -> String {
    match name {
        "degree" => text!(lang, "report-criterion-degree"),
        "residual_settlement" => text!(lang, "report-criterion-residual-settlement"),
        "settlement_rate" => text!(lang, "report-criterion-settlement-rate"),
        "safety_factor" => text!(lang, "report-criterion-safety-factor"),
        "bishop_factor" => text!(lang, "report-criterion-bishop-factor"),
        "construction_bishop_factor" => text!(lang, "criterion-construction-bishop-factor"),
        "differential_settlement" => text!(lang, "criterion-differential-settlement"),
        "ordinary_factor" => text!(lang, "report-criterion-ordinary-factor"),
        "end_time" => text!(lang, "report-criterion-end-time"),
        "crest_level" => text!(lang, "report-criterion-crest-level"),
        "uplift_factor" => text!(lang, "criterion-uplift-factor"),
        "exit_gradient" => text!(lang, "criterion-exit-gradient"),
        "filling_settlement_rate" => text!(lang, "report-criterion-filling-settlement-rate"),
        "filling_lateral_rate" => text!(lang, "report-criterion-filling-lateral-rate"),
        "stages_completed" => text!(lang, "report-criterion-stages-completed"),
        _ => name.to_owned(),
    }
}

/// A value of the criterion `name` with its unit. Rates are shown in mm.
fn criterion_value(lang: Lang, name: &str, value: f64, digits: usize) -> String {
    let scaled = |scale: f64| significant(scale * value, digits);
    match name {
        "degree" | "stages_completed" => scaled(100.0) + " %",
        "settlement_rate" => text!(lang, "report-mm-per-year", value = scaled(365_250.0)),
        "filling_settlement_rate" | "filling_lateral_rate" => text!(lang, "report-mm-per-day", value = scaled(1000.0)),
        "residual_settlement" | "differential_settlement" | "crest_level" => scaled(1.0) + " m",
        "end_time" => text!(lang, "report-days", value = scaled(1.0)),
        _ => scaled(1.0),
    }
}

/// The table of verdicts. `label` turns the key of a criterion into the first cell of its row.
pub fn verdict_table(verdicts: &[Verdict], lang: Lang, label: impl Fn(&str) -> String) -> TextTable {
    let cited = verdicts.iter().any(|verdict| verdict.clause.is_some());
    // A value that fails is shown with enough digits to differ from its limit.
    let digits = |verdict: &Verdict| {
        let shown = |value: f64, digits| criterion_value(lang, verdict.name, value, digits);
        let clear = |digits: &usize| {
            verdict.passed || verdict.value.is_none_or(|value| shown(value, *digits) != shown(verdict.limit, *digits))
        };
        (3..8).find(clear).unwrap_or(8)
    };
    let row = |verdict: &Verdict| {
        let shown = |value: Option<f64>, digits| match value {
            Some(value) => criterion_value(lang, verdict.name, value, digits),
            None => text!(lang, "report-not-found"),
        };
        let limit = format!("{} {}", if verdict.at_least { '≥' } else { '≤' }, shown(Some(verdict.limit), 4));
        let outcome = if verdict.passed { text!(lang, "report-pass") } else { text!(lang, "report-fail") };
        let mut cells =
            vec![label(verdict.name), shown(verdict.value, digits(verdict)), limit, shown(verdict.margin, 2), outcome];
        cells.extend(cited.then(|| verdict.clause.clone().unwrap_or_default()));
        cells
    };
    let mut header = vec![
        text!(lang, "report-column-criterion"),
        text!(lang, "report-column-value"),
        text!(lang, "report-column-limit"),
        text!(lang, "report-column-margin"),
        text!(lang, "report-column-verdict"),
    ];
    header.extend(cited.then(|| text!(lang, "criterion-clause")));
    (header, verdicts.iter().map(row).collect())
}

/// The verdicts for the terminal. In English the criteria keep their keys, which are English words already.
pub fn verdicts(verdicts: &[Verdict], lang: Lang) -> String {
    let label = |name: &str| if lang == Lang::En { name.to_owned() } else { criteria(lang, name) };
    let why = |verdict: &Verdict| {
        let (name, reason) = (label(verdict.name), verdict.reason.as_ref()?);
        Some(text!(lang, "report-not-evaluated-line", name, reason) + "\n")
    };
    let (header, rows) = verdict_table(verdicts, lang, label);
    table(&header, &rows) + &verdicts.iter().filter_map(why).collect::<String>()
}
