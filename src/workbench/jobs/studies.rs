//! Sweeps, designs and fits, and their results as one kind of table whose rows can be adopted.

use std::sync::OnceLock;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Job, locked};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::base::numbers::significant;
use crate::model::Model;
use crate::report::chart::{Chart, Mark};
use crate::report::html::study::{MOST_ROWS, SweepSummary, failed_criteria, fit_header, sweep_summary};
use crate::report::sweep::charts;
use crate::study::cases::{Axis, Cases};
use crate::study::design::{Search, Trial, spans_for};
use crate::study::least_squares::Fit;
use crate::study::sweep::{Record, RecordStore, Sweep};
use crate::study::{Span, fit};

/// A dotted key, with its bounds and perhaps a step. They are in `unit`, or in the model's own if that is empty.
#[derive(Deserialize)]
pub struct Range {
    key: String,
    numbers: Vec<f64>,
    unit: String,
}

impl Range {
    /// Reads the range as `--vary` would.
    fn parse<T: std::str::FromStr>(&self) -> Result<T, Error> {
        let numbers: Vec<String> = self.numbers.iter().map(|number| format!("{number} {}", self.unit)).collect();
        let parsed = format!("{}={}", self.key, numbers.join(":")).parse().ok();
        parsed.ok_or_else(|| Error::new(message!("job-range-invalid", key = self.key)))
    }
}

fn parse_all<T: std::str::FromStr>(ranges: &[Range]) -> Result<Vec<T>, Error> {
    ranges.iter().map(Range::parse).collect()
}

/// The records of a sweep, by the number of the case.
pub struct Records(Vec<OnceLock<Record>>);

impl RecordStore for Records {
    fn get(&self, case: usize) -> Option<Record> {
        self.0[case].get().cloned()
    }

    fn put(&self, case: usize, record: Record) -> Result<(), Error> {
        self.0[case].get_or_init(|| record);
        Ok(())
    }
}

pub enum Study {
    Sweep(Cases, Records),
    /// The trials are in the order of their cost, and the best is given once more.
    Design(Vec<Span>, Vec<Trial>, Trial),
    Fit(Vec<Span>, Fit),
}

/// Each key with a value, in the user's units.
fn written(spans: &[Span], values: &[f64]) -> Vec<(String, String)> {
    spans.iter().zip(values).map(|(span, &value)| (span.key.clone(), span.as_written(value))).collect()
}

impl Study {
    /// A sweep that is cancelled keeps the cases that it has finished.
    pub(super) fn sweep(job: &Job, ranges: &[Range]) -> Result<Self, Error> {
        let cases = Cases::new(parse_all::<Axis>(ranges)?)?;
        if cases.count > MOST_ROWS {
            return Err(Error::new(message!("job-too-many-cases", count = cases.count, most = MOST_ROWS)));
        }
        cases.check(&job.model)?;
        locked(&job.advance).runs.1 = Some(cases.count);
        let store = Records(vec![OnceLock::new(); cases.count]);
        Sweep { model: &job.model, cases: &cases, store: &store }.run(&Vec::from_iter(0..cases.count), job)?;
        Ok(Self::Sweep(cases, store))
    }

    pub(super) fn design(job: &Job, ranges: &[Range]) -> Result<Self, Error> {
        let (spans, lowest) = spans_for(&job.model, &parse_all(ranges)?)?;
        let mut search = Search { model: &job.model, spans: &spans, lowest, trials: Vec::new(), progress: job };
        search.run()?;
        let (best, mut trials) = (search.best().clone(), search.trials);
        trials.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        best.error.clone().map_or(Ok(Self::Design(spans, trials, best)), Err)
    }

    pub(super) fn fit(job: &Job, ranges: &[Range]) -> Result<Self, Error> {
        let spans = parse_all(ranges)?;
        Span::check_for_a_fit(&spans)?;
        Span::check(&spans, &job.model)?;
        fit::fit(&job.model, &spans, job).map(|fit| Self::Fit(spans, fit))
    }

    /// Each row has its cells, whether it passes, and the keys and values to `adopt`. The study's own choice is `best`.
    pub fn describe(&self, model: &Model, lang: Lang) -> Value {
        match self {
            Self::Sweep(cases, store) => describe_sweep(&Sweep { model, cases, store }, lang),
            Self::Design(spans, trials, best) => describe_design(spans, trials, best, lang),
            Self::Fit(spans, fit) => describe_fit(spans, fit, lang),
        }
    }
}

fn describe_sweep(sweep: &Sweep<'_>, lang: Lang) -> Value {
    let (cases, SweepSummary { done, cheapest, table: (header, rows), notes }) =
        (sweep.cases, sweep_summary(lang, sweep));
    // A case that a cancelled sweep has not run might be the cheapest.
    let cheapest = cheapest.filter(|_| (0..cases.count).all(|case| sweep.store.get(case).is_some()));
    let row = |(case, cells): (usize, Vec<String>)| {
        let record = sweep.record(case);
        let passed = if record.status == "completed" { record.passed } else { Some(false) };
        json!({ "cells": cells, "passed": passed, "adopt": cases.overrides(case), "best": cheapest == Some(case) })
    };
    let mut sentences = vec![text!(lang, "sweep-done", done, count = cases.count)];
    sentences.extend(cheapest.map(|case| text!(lang, "sweep-cheapest", keys = cases.label(), case = cases.name(case))));
    let none_passes = cheapest.is_none() && (0..cases.count).any(|case| sweep.record(case).passed.is_some());
    json!({
        "good": done == cases.count && !none_passes,
        "summary": sentences.join(" "),
        "header": header,
        "rows": rows.into_iter().enumerate().map(row).collect::<Vec<_>>(),
        "notes": notes,
        "charts": charts(sweep, lang).into_iter().map(|(_, chart)| chart).collect::<Vec<_>>(),
        "best": cheapest.map(|case| cases.overrides(case)),
    })
}

fn describe_design(spans: &[Span], trials: &[Trial], best: &Trial, lang: Lang) -> Value {
    let row = |trial: &Trial| {
        let adopt = written(spans, &trial.values);
        let cost = if trial.cost.is_finite() { significant(trial.cost, 5) } else { String::new() };
        let why = trial.error.as_ref().map_or_else(|| failed_criteria(lang, trial), |error| error.summary().text(lang));
        let cells: Vec<String> = adopt.iter().map(|(_, value)| value.clone()).chain([cost, why]).collect();
        json!({ "cells": cells, "passed": trial.passes(), "adopt": adopt, "best": best.passes() && trial.values == best.values })
    };
    let chart = |(index, span): (usize, &Span)| {
        let unit = if span.unit().is_empty() { String::new() } else { format!(" ({})", span.unit()) };
        let mut chart = Chart::new("", &(span.key.clone() + &unit), &text!(lang, "study-cost"));
        for (colour, name) in [text!(lang, "job-design-passes"), text!(lang, "job-design-fails")].iter().enumerate() {
            let own = trials.iter().filter(|trial| trial.passes() == (colour == 0));
            chart.add(name, Mark::Dots, colour, own.map(|trial| [span.in_own_unit(trial.values[index]), trial.cost]));
        }
        chart
    };
    let chosen = written(spans, &best.values);
    let values = chosen.iter().map(|(key, value)| format!("{key} = {value}")).collect::<Vec<_>>().join(", ");
    let at_ends = spans.iter().zip(&best.values).filter(|(span, value)| best.passes() && span.bounds.contains(value));
    let notes = at_ends
        .map(|(span, &value)| text!(lang, "design-at-end-of-range", key = span.key, value = span.as_written(value)));
    let header =
        spans.iter().map(|span| span.key.clone()).chain([text!(lang, "study-cost"), text!(lang, "design-fails-on")]);
    json!({
        "good": best.passes(),
        "summary": if best.passes() { text!(lang, "design-report-cheapest", values) } else { text!(lang, "design-report-nearest", values) },
        "header": header.collect::<Vec<_>>(),
        "rows": trials.iter().map(row).collect::<Vec<_>>(),
        "notes": notes.collect::<Vec<_>>(),
        "charts": spans.iter().enumerate().map(chart).collect::<Vec<_>>(),
        "best": best.passes().then_some(chosen),
    })
}

fn describe_fit(spans: &[Span], fit: &Fit, lang: Lang) -> Value {
    let row = |(index, span): (usize, &Span)| {
        let numbers = [fit.values[index], fit.intervals[index][0], fit.intervals[index][1]];
        let cells = [span.key.clone()].into_iter().chain(numbers.map(|value| span.as_written(value)));
        json!({ "cells": cells.collect::<Vec<_>>(), "passed": null, "adopt": null, "best": false })
    };
    let misfit = format!("{:.1}", 100.0 * fit.rms_misfit);
    json!({
        "good": fit.warnings.is_empty(),
        "summary": text!(lang, "fit-report-verdict", count = fit.readings, misfit),
        "header": fit_header(lang),
        "rows": spans.iter().enumerate().map(row).collect::<Vec<_>>(),
        "notes": fit.warnings.iter().map(|warning| warning.text(lang)).collect::<Vec<_>>(),
        "charts": [],
        "best": written(spans, &fit.values),
    })
}
