//! The summary at the top of a report: the outcome, the criteria, the warnings and the table of stages.

use super::page::Page;
use super::rounding;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::{Model, Stage};
use crate::report::tables::verdict_table;
use crate::report::text_table::TextTable;
use crate::results::{Results, StageResult, Status};

pub use crate::report::tables::criteria;

/// The name and the history of settlement of the monitor that ends up with the most.
fn settles_most<'a>(model: &'a Model, results: &Results) -> Option<(&'a str, Vec<f64>)> {
    let histories = model
        .monitors
        .iter()
        .filter_map(|monitor| Some((monitor.name.as_str(), results.history(&format!("{}.settlement", monitor.name))?)));
    let last = |history: &[f64]| history.last().map_or(0.0, |value| value.abs());
    histories.filter(|(_, history)| !history.is_empty()).max_by(|a, b| last(&a.1).total_cmp(&last(&b.1)))
}

/// The headline figures, as sentences.
pub fn figures(lang: Lang, model: &Model, results: &Results) -> Vec<String> {
    let (day, mut figures) = (rounding::day(results.rows.last().map_or(0.0, |row| row.time)), Vec::new());
    if let Some((name, history)) = settles_most(model, results) {
        figures.push(text!(lang, "report-settlement-at", name, settlement = fixed(history[history.len() - 1], 3), day));
    }
    if let Some(summary) = &results.consolidation
        && let (Some(degree), Some(end), Some(name)) = (summary.degree, summary.final_settlement, &summary.monitor)
    {
        let judged = results.verdicts.iter().find(|verdict| verdict.name == "degree");
        let degree = match judged.and_then(|verdict| rounding::verdict(lang, verdict)) {
            Some([value, ..]) => value,
            None => fixed(100.0 * degree, 1) + " %",
        };
        let stage = &model.stages[model.paving()].name;
        figures.push(text!(lang, "report-degree-reached", stage, name, degree, settlement = fixed(end, 3)));
    }
    let factors = results.stages.iter().filter_map(|stage| Some((stage.safety_factor?, stage)));
    figures.extend(factors.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stage)| {
        text!(lang, "report-lowest-factor", factor = rounding::safety_factor(stage), stage = stage.name)
    }));
    figures
}

/// The transient loads that count in the factors of a stage, with their mean pressures.
fn transient_loads(model: &Model, stage: &Stage) -> String {
    let values = stage.with_transient.iter().flat_map(|configuration| model.loads.iter().zip(&configuration.loads));
    let named = values
        .filter(|(load, _)| load.transient)
        .filter_map(|(load, value)| Some(format!("{} {}\u{a0}kPa", load.name, significant((*value)?, 3))));
    named.collect::<Vec<_>>().join(", ")
}

pub fn stages(lang: Lang, model: &Model, results: &Results) -> TextTable {
    let (name, settlements) = settles_most(model, results).unwrap_or_default();
    let row = |(stage, result): (Option<&Stage>, &StageResult)| {
        vec![
            result.name.clone(),
            rounding::day(result.end_time),
            settlements.get(result.row).map(|&value| fixed(value, 3)).unwrap_or_default(),
            fixed(result.max_excess_pressure, 1),
            result.carried.map(|carried| rounding::down(100.0 * carried, 0)).unwrap_or_default(),
            rounding::safety_factor(result),
            rounding::factor(result.cracked_factor),
            rounding::factor(result.bishop_factor),
            rounding::factor(result.spencer_factor),
            rounding::factor(result.ordinary_factor),
            stage.map(|stage| transient_loads(model, stage)).unwrap_or_default(),
        ]
    };
    let header = vec![
        text!(lang, "report-column-stage"),
        text!(lang, "report-column-end"),
        text!(lang, "report-column-settlement", name),
        text!(lang, "report-column-pressure"),
        text!(lang, "report-column-carried"),
        text!(lang, "report-column-safety-factor"),
        text!(lang, "report-column-cracked"),
        "Bishop".to_owned(),
        "Spencer".to_owned(),
        text!(lang, "report-column-ordinary"),
        text!(lang, "report-column-transient"),
    ];
    // A run that stops while it finds the initial stress has a result, but no stage.
    let stages = model.stages.iter().zip(&results.stages);
    (header, stages.map(|(stage, result)| row(((stage.name == result.name).then_some(stage), result))).collect())
}

/// Whether the outcome is good, and a sentence that says what it is.
pub fn outcome(lang: Lang, results: &Results) -> (bool, String) {
    let sentence = match (results.status, results.passed()) {
        (Status::Collapsed, _) => text!(lang, "report-outcome-failed"),
        (Status::Completed, Some(true)) => text!(lang, "report-outcome-met"),
        (Status::Completed, Some(false)) => text!(lang, "report-outcome-not-met"),
        (Status::Completed, None) => text!(lang, "report-outcome-completed"),
        _ => text!(lang, "report-outcome-stopped"),
    };
    (results.message.is_none() && results.passed() != Some(false), sentence)
}

/// The table of the criteria, whose rows start with the name, the value and the limit.
pub fn criteria_table(lang: Lang, results: &Results) -> TextTable {
    let (header, mut rows) = verdict_table(&results.verdicts, lang, |name| criteria(lang, name));
    for (row, verdict) in rows.iter_mut().zip(&results.verdicts) {
        if let Some([value, limit, margin]) = rounding::verdict(lang, verdict) {
            (row[1], row[2], row[3]) = (value, format!("{} {limit}", if verdict.at_least { '≥' } else { '≤' }), margin);
        }
    }
    (header, rows)
}

/// Why each criterion that has no value could not be evaluated.
pub fn not_evaluated(lang: Lang, results: &Results) -> impl Iterator<Item = String> {
    results.verdicts.iter().filter_map(move |verdict| {
        Some(text!(
            lang,
            "report-not-evaluated",
            name = criteria(lang, verdict.name),
            reason = verdict.reason.as_ref()?
        ))
    })
}

pub fn verdict(lang: Lang, model: &Model, results: &Results) -> Page {
    let (mut page, (good, outcome)) = (Page::default(), outcome(lang, results));
    page.verdict(good, &format!("{outcome} {}", figures(lang, model, results).join(" ")));
    results.message.iter().for_each(|message| page.warning(&message.text(lang)));
    page.captioned(&text!(lang, "report-criteria-caption"), criteria_table(lang, results));
    not_evaluated(lang, results).for_each(|reason| page.warning(&reason));
    page.captioned(&text!(lang, "report-stages-caption"), stages(lang, model, results));
    for warning in &results.warnings {
        page.warning(&text!(lang, "report-warning", warning = warning.text(lang)));
    }
    page
}
