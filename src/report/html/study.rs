//! The report of a sweep, and the prefaces that a design and a fit add to the report of their run.

use super::page::Page;
use super::verdict::criteria;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::report::sweep::{add_notes, charts};
use crate::report::text_table::TextTable;
use crate::study::Span;
use crate::study::design::Trial;
use crate::study::least_squares::Fit;
use crate::study::sweep::Sweep;

/// The most cases that the table of a sweep shows.
pub const MOST_ROWS: usize = 300;

/// What a sweep has found.
pub struct SweepSummary {
    /// The number of cases that were finished.
    pub done: usize,
    /// The cheapest case that passes.
    pub cheapest: Option<usize>,
    pub table: TextTable,
    pub notes: Vec<String>,
}

pub fn sweep_summary(lang: Lang, sweep: &Sweep<'_>) -> SweepSummary {
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    let (mut done, mut cheapest): (usize, Option<(f64, usize)>) = (0, None);
    for (case, record) in (0..sweep.cases.count).map(|case| (case, sweep.record(case))) {
        done += usize::from(record.status == "completed");
        cheapest = cheapest
            .into_iter()
            .chain(record.cost.filter(|_| record.passed == Some(true)).map(|cost| (cost, case)))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if case < MOST_ROWS {
            let number = |value: Option<f64>| value.map(|value| significant(value, 3)).unwrap_or_default();
            let settlement =
                record.consolidation.monitor.as_ref().and_then(|name| record.settlements.get(name)).copied();
            let numbers = [
                settlement,
                record.consolidation.time_to_90,
                record.consolidation.degree.map(|degree| 100.0 * degree),
                record.consolidation.residual_settlement,
                record.min_safety_factor,
                record.toe_movement,
                record.cost,
            ];
            let verdict = match record.passed {
                _ if record.status != "completed" => text!(lang, "sweep-stopped"),
                Some(true) => text!(lang, "sweep-pass"),
                Some(false) => text!(lang, "sweep-fail"),
                None => String::new(),
            };
            let name = sweep.cases.name(case);
            add_notes(&mut notes, &name, &record, lang);
            rows.push([name].into_iter().chain(numbers.map(number)).chain([verdict]).collect());
        }
    }
    let header = vec![
        sweep.cases.label(),
        text!(lang, "study-settlement"),
        text!(lang, "sweep-day-of-90"),
        text!(lang, "study-degree"),
        text!(lang, "sweep-residual"),
        text!(lang, "sweep-safety-factor"),
        text!(lang, "sweep-toe-movement"),
        text!(lang, "study-cost"),
        text!(lang, "sweep-verdict"),
    ];
    notes.truncate(30);
    SweepSummary { done, cheapest: cheapest.map(|(_, case)| case), table: (header, rows), notes }
}

pub fn sweep(lang: Lang, sweep: &Sweep<'_>) -> String {
    let (mut page, SweepSummary { done, cheapest, table, notes }) = (Page::default(), sweep_summary(lang, sweep));
    let (count, keys) = (sweep.cases.count, sweep.cases.label());
    page.verdict(done == count, &text!(lang, "sweep-done", done, count));
    if let Some(case) = cheapest {
        page.paragraph(&text!(lang, "sweep-cheapest", keys, case = sweep.cases.name(case)));
    }
    page.captioned("", table);
    notes.iter().for_each(|note| page.warning(note));
    page.heading(&text!(lang, "sweep-charts"));
    charts(sweep, lang).iter().for_each(|(_, chart)| page.figure(&chart.labels[1], &chart.svg()));
    page.heading(&text!(lang, "sweep-model"));
    page.listing(&sweep.model.source.listing());
    page.finish(lang, &sweep.model.title)
}

/// The names of the criteria that a trial fails.
pub fn failed_criteria(lang: Lang, trial: &Trial) -> String {
    let failed = trial.verdicts.iter().filter(|verdict| !verdict.passed).map(|verdict| criteria(lang, verdict.name));
    failed.collect::<Vec<_>>().join(", ")
}

pub fn design(lang: Lang, spans: &[Span], best: &Trial, trials: &[Trial]) -> Page {
    let mut page = Page::default();
    let values = spans
        .iter()
        .zip(&best.values)
        .map(|(span, value)| format!("{} = {value}", span.key))
        .collect::<Vec<_>>()
        .join(", ");
    let found = if best.passes() {
        text!(lang, "design-report-cheapest", values)
    } else {
        text!(lang, "design-report-nearest", values)
    };
    page.verdict(best.passes(), &found);
    let mut sorted: Vec<&Trial> = trials.iter().collect();
    sorted.sort_by(|a, b| (a.cost - best.cost).abs().total_cmp(&(b.cost - best.cost).abs()));
    sorted.truncate(10);
    sorted.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let row = |trial: &&Trial| {
        trial
            .values
            .iter()
            .map(f64::to_string)
            .chain([significant(trial.cost, 5), failed_criteria(lang, trial)])
            .collect()
    };
    let keys = spans.iter().map(|span| span.key.clone());
    let header: Vec<String> = keys.chain([text!(lang, "study-cost"), text!(lang, "design-fails-on")]).collect();
    page.table(&header, &sorted.iter().map(row).collect::<Vec<_>>());
    page
}

/// The header of the table of a fit, in the report and on a terminal.
pub fn fit_header(lang: Lang) -> [String; 4] {
    [text!(lang, "fit-key"), text!(lang, "fit-value"), text!(lang, "fit-interval-from"), text!(lang, "fit-interval-to")]
}

/// Each of the `rows` has a key, its value and the ends of its interval.
pub fn fit(lang: Lang, rows: &[Vec<String>], fit: &Fit) -> Page {
    let (mut page, misfit) = (Page::default(), format!("{:.1}", 100.0 * fit.rms_misfit));
    page.verdict(fit.warnings.is_empty(), &text!(lang, "fit-report-verdict", count = fit.readings, misfit));
    page.table(&fit_header(lang), rows);
    fit.warnings.iter().for_each(|warning| page.warning(&warning.text(lang)));
    page
}
