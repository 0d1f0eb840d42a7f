//! `report.html`: the calculation report of one run.

mod canvas;
mod drawings;
mod lateral;
mod page;
pub mod study;
mod verdict;

pub use page::Page;

use super::chart::{Chart, Mark};
use super::text_table::TextTable;
use super::{parameters, tables};
use crate::analysis::{Analysis, STAKE_DEPTH};
use crate::base::geometry::Point;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::model::Model;
use crate::results::{Fields, Results};

/// The largest number of stages that get contours and profiles.
const MOST_SHOWN: usize = 6;

/// Gathers the figures as the stages end, so that no fields need be kept.
pub struct Report<'a> {
    analysis: &'a Analysis<'a>,
    lang: Lang,
    pub preface: Page,
    contours: Page,
    trough: Chart,
    toe: Chart,
    /// The lowest safety factor so far, with its figure.
    mechanism: Option<(f64, Page)>,
}

impl<'a> Report<'a> {
    pub fn new(analysis: &'a Analysis<'a>, lang: Lang) -> Self {
        let trough = Chart { downwards: true, ..Chart::new("", "x (m)", &text!(lang, "report-axis-settlement")) };
        let toe = Chart::new("", &text!(lang, "report-axis-outwards"), "y (m)");
        Self { analysis, lang, preface: Page::default(), contours: Page::default(), trough, toe, mechanism: None }
    }

    /// Draws the figures of the latest stage in `results`, from the `fields` at its end.
    pub fn stage(&mut self, results: &Results, fields: &Fields) {
        let (model, mesh, lang) = (self.analysis.model, &self.analysis.space.mesh, self.lang);
        let Some(stage) = results.stages.last() else { return };
        if let Some(factor) =
            stage.safety_factor.filter(|&factor| self.mechanism.as_ref().is_none_or(|(least, _)| factor < *least))
            && let Some(svg) = drawings::contours(
                mesh,
                fields,
                |node| node.mechanism[0].hypot(node.mechanism[1]).min(1.0),
                stage.bishop_circle,
            )
        {
            let (mut page, name) = (Page::default(), &stage.name);
            page.figure(&text!(lang, "report-mechanism-caption", stage = name, factor = fixed(factor, 2)), &svg);
            self.mechanism = Some((factor, page));
        }
        let (done, count) = (results.stages.len(), model.stages.len());
        if done * MOST_SHOWN / count == done.saturating_sub(1) * MOST_SHOWN / count && stage.carried.is_none() {
            return;
        }
        let day = significant(stage.end_time, 5);
        if let Some(svg) = drawings::contours(mesh, fields, |node| -node.displacement[1], None) {
            self.contours.figure(&text!(lang, "report-settlement-contours", stage = stage.name, day), &svg);
        }
        if let Some(svg) = drawings::contours(mesh, fields, |node| node.excess_pressure, None)
            .filter(|_| stage.max_excess_pressure - stage.min_excess_pressure > 0.05)
        {
            self.contours.figure(&text!(lang, "report-pressure-contours", stage = stage.name, day), &svg);
        }
        let colour = self.trough.series.len();
        self.trough.add(&stage.name, Mark::Line, colour, drawings::trough(mesh, fields, &model.start.regions));
        if let Some(toes) = model.section.footprint {
            let toe = if toes[1] > 0.0 { toes[1] } else { toes[0] };
            let profile = drawings::inclinometer(fields, &model.start.regions, toe * (1.0 - 1e-6));
            let top = profile.last().map_or(0.0, |at| at[1]) - STAKE_DEPTH;
            self.toe.add(
                &stage.name,
                Mark::Line,
                colour,
                profile.into_iter().filter(|at| at[1] <= top).map(|[ux, y]| [ux * toe.signum(), y]),
            );
        }
    }

    pub fn html(&self, results: &Results) -> String {
        let (analysis, lang, model, mut page) = (self.analysis, self.lang, self.analysis.model, self.preface.clone());
        page.append(&verdict::verdict(lang, model, results));
        page.heading(&text!(lang, "report-heading-section"));
        let (count, element) = (results.elements, model.mesh.element);
        let geometry = parameters::geometry(model);
        let strain = if model.large_strain { message!("report-large-strain") } else { message!("report-small-strain") };
        page.figure(
            &text!(lang, "report-section-caption", geometry, strain, count, element = format!("{element:?}")),
            &drawings::section(analysis, lang),
        );
        let mut table = |caption: &str, (header, rows): TextTable| {
            if !rows.is_empty() {
                page.paragraph(caption);
                page.table(&header, &rows);
            }
        };
        table(&text!(lang, "report-materials-caption"), parameters::materials(model, lang));
        table(&text!(lang, "report-profile-caption"), parameters::profile(analysis, lang));
        table(&text!(lang, "report-drains-caption"), parameters::drains(model, lang));
        table(&text!(lang, "report-conversions-legend"), tables::conversion_table(&results.conversions, lang));

        page.heading(&text!(lang, "report-heading-time"));
        for chart in histories(model, results, lang)
            .iter()
            .filter(|chart| chart.series.iter().flat_map(|series| &series.points).any(|at| at[1].abs() > 1e-9))
        {
            page.figure(&chart.labels[1], &chart.svg());
        }
        page.append(&lateral::figures(lang, model, results));
        model.records().for_each(|record| page.paragraph(&record.text(lang)));
        if !self.trough.series.is_empty() {
            page.heading(&text!(lang, "report-heading-across"));
            page.figure(&text!(lang, "report-trough-caption"), &self.trough.svg());
            if !self.toe.series.is_empty() {
                page.figure(&text!(lang, "report-toe-caption", depth = STAKE_DEPTH), &self.toe.svg());
            }
            page.append(&self.contours);
        }
        if let Some((_, figure)) = &self.mechanism {
            page.heading(&text!(lang, "report-heading-mechanism"));
            page.append(figure);
        }
        page.heading(&text!(lang, "report-heading-model"));
        page.listing(&model.source.listing());
        page.finish(lang, &model.title)
    }
}

/// The height of the fill above the original surface against time. It rises linearly while a stage places fill.
fn fill_heights(model: &Model, results: &Results) -> Vec<Point> {
    let top = |regions: &[bool]| {
        model.section.rim(regions).as_flattened().iter().map(|at| at[1]).fold(f64::NEG_INFINITY, f64::max)
    };
    let (ground, mut points) = (top(&model.start.regions), vec![[0.0; 2]]);
    for (stage, result) in model.stages.iter().zip(&results.stages) {
        let [start, before] = points[points.len() - 1];
        let height = crate::base::geometry::mix(
            before,
            top(&stage.configuration.regions) - ground,
            result.carried.unwrap_or(1.0),
        );
        points.extend([[(start + stage.duration).min(result.end_time), height], [result.end_time, height]]);
    }
    points
}

/// The charts of fill height, settlement and excess pressure against time.
fn histories(model: &Model, results: &Results, lang: Lang) -> [Chart; 3] {
    let time = &text!(lang, "report-axis-time");
    let mut fill = Chart::new("", time, &text!(lang, "report-axis-fill"));
    fill.add("", Mark::Line, 6, fill_heights(model, results));
    let mut settlement = Chart { downwards: true, ..Chart::new("", time, &text!(lang, "report-axis-settlement")) };
    let mut pressure = Chart::new("", time, &text!(lang, "report-axis-pressure"));
    for (colour, monitor) in model.monitors.iter().take(6).enumerate() {
        for (chart, quantity) in [(&mut settlement, "settlement"), (&mut pressure, "excess_pressure")] {
            let values = results.history(&format!("{}.{quantity}", monitor.name)).unwrap_or_default();
            if values.iter().any(|value| value.abs() > 1e-6) {
                chart.add(
                    &monitor.name,
                    Mark::Line,
                    colour,
                    results
                        .rows
                        .iter()
                        .zip(values)
                        .step_by(1 + results.rows.len() / 3000)
                        .map(|(row, value)| [row.time, value]),
                );
            }
            if monitor.measured == quantity && !monitor.readings.is_empty() {
                let (end, every) = (results.rows.last().map_or(0.0, |row| row.time), 1 + monitor.readings.len() / 300);
                let offset = |day: f64| results.offset(monitor, day.min(end)).unwrap_or(0.0);
                let readings = monitor
                    .readings
                    .iter()
                    .step_by(every)
                    .map(|reading| [reading.day, reading.value + offset(reading.day)]);
                chart.add(&text!(lang, "report-measured-series", name = monitor.name), Mark::Dots, colour, readings);
            }
        }
    }
    // The cost of the hand calculation grows with the square of the number of stages. It is not shown if it has notes,
    // because they say that it left out part of the model.
    if results.message.is_none()
        && model.stages.len() <= 20
        && let Ok(hand) = crate::study::estimate::estimate(model)
        && hand.notes.is_empty()
    {
        settlement.add(&text!(lang, "report-hand-series"), Mark::Dashes, 6, hand.curve);
    }
    [fill, settlement, pressure]
}
