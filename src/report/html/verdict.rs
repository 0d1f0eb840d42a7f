//! The summary at the top of a report: the outcome, the criteria, the warnings and the table of stages.

use super::page::Page;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::Model;
use crate::report::tables::verdict_table;
use crate::results::{Results, StageResult, Status};

pub use crate::report::tables::criteria;

fn figures(lang: Lang, model: &Model, results: &Results) -> Vec<String> {
    let day = significant(results.rows.last().map_or(0.0, |row| row.time), 5);
    let settlements = model.monitors.iter().filter_map(|monitor| {
        Some((&monitor.name, *results.history(&format!("{}.settlement", monitor.name))?.last()?))
    });
    let mut figures: Vec<String> = settlements
        .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        .into_iter()
        .map(|(name, value)| text!(lang, "report-settlement-at", name, settlement = fixed(value, 3), day))
        .collect();
    if let Some((degree, end)) =
        results.consolidation.as_ref().and_then(|summary| Some((100.0 * summary.degree?, summary.final_settlement?)))
    {
        figures.push(text!(lang, "report-degree-reached", degree = fixed(degree, 1), settlement = fixed(end, 3)));
    }
    let factors = results.stages.iter().filter_map(|stage| Some((stage.safety_factor?, stage)));
    figures.extend(factors.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, stage)| {
        let (factor, name) = (stage.shown_factor(), &stage.name);
        text!(lang, "report-lowest-factor", factor, stage = name)
    }));
    figures
}

pub fn verdict(lang: Lang, model: &Model, results: &Results) -> Page {
    let mut page = Page::default();
    let outcome = match (results.status, results.passed()) {
        (Status::Collapsed, _) => text!(lang, "report-outcome-failed"),
        (Status::Completed, Some(true)) => text!(lang, "report-outcome-met"),
        (Status::Completed, Some(false)) => text!(lang, "report-outcome-not-met"),
        (Status::Completed, None) => text!(lang, "report-outcome-completed"),
        _ => text!(lang, "report-outcome-stopped"),
    };
    page.verdict(
        results.message.is_none() && results.passed() != Some(false),
        &format!("{outcome} {}", figures(lang, model, results).join(" ")),
    );
    results.message.iter().for_each(|message| page.warning(&message.text(lang)));
    let (header, rows) = verdict_table(&results.verdicts, lang, |name| criteria(lang, name));
    page.table(&header, &rows);
    for (name, reason) in
        results.verdicts.iter().filter_map(|verdict| Some((criteria(lang, verdict.name), verdict.reason.as_ref()?)))
    {
        page.warning(&text!(lang, "report-not-evaluated", name, reason));
    }
    for warning in &results.warnings {
        page.warning(&text!(lang, "report-warning", warning = warning.text(lang)));
    }

    let shown = &model.monitors[..model.monitors.len().min(3)];
    let settlements: Vec<Vec<f64>> =
        shown.iter().filter_map(|monitor| results.history(&format!("{}.settlement", monitor.name))).collect();
    let row = |stage: &StageResult| {
        let factors = [stage.bishop_factor, stage.ordinary_factor]
            .map(|factor| factor.map(|factor| fixed(factor, 2)).unwrap_or_default());
        let first = [stage.name.clone(), significant(stage.end_time, 5)]
            .into_iter()
            .chain(settlements.iter().map(|column| fixed(column[stage.row], 3)));
        first.chain([fixed(stage.max_excess_pressure, 1), stage.shown_factor()]).chain(factors).collect()
    };
    let names = shown.iter().map(|monitor| text!(lang, "report-column-settlement", name = monitor.name));
    let last = [
        text!(lang, "report-column-pressure"),
        text!(lang, "report-column-safety-factor"),
        "Bishop".to_owned(),
        text!(lang, "report-column-ordinary"),
    ];
    let header =
        [text!(lang, "report-column-stage"), text!(lang, "report-column-end")].into_iter().chain(names).chain(last);
    page.table(&header.collect::<Vec<_>>(), &results.stages.iter().map(row).collect::<Vec<_>>());
    page
}
