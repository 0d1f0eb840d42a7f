//! `report.html`: the calculation report of one run.

mod across;
mod canvas;
mod column_forces;
mod contours;
mod depth;
pub mod facets;
mod geogrid_forces;
mod groundwater;
mod hand;
pub mod histories;
mod inputs;
mod labels;
mod lateral;
mod method;
mod page;
pub mod rounding;
pub mod section;
pub mod stability;
pub mod study;
pub mod verdict;

pub use page::Page;

use super::chart::{Chart, Mark};
use super::{parameters, tables};
use crate::analysis::Analysis;
use crate::base::message::Lang;
use crate::model::Model;
use crate::results::{Fields, Results};
use across::Across;
use column_forces::ColumnForces;
use geogrid_forces::GeogridForces;
use stability::Mechanism;

/// The largest number of stages that get contours and profiles.
const MOST_SHOWN: usize = 6;

/// Gathers what the figures need as the stages end, so that the whole fields need not be kept.
pub struct Report<'a> {
    analysis: &'a Analysis<'a>,
    lang: Lang,
    pub preface: Page,
    has_fields: bool,
    across: Across<'a>,
    geogrids: GeogridForces,
    columns: ColumnForces,
    /// The figures of the groundwater, each with the index of its stage.
    groundwater: Vec<(usize, Page)>,
    /// The mechanism with the lowest safety factor so far.
    mechanism: Option<Mechanism>,
}

/// Whether the stage with this index gets contours and profiles. Of many stages, those are the last that adds load, and
/// others at even intervals up to the last.
fn is_shown(model: &Model, index: usize) -> bool {
    let loading =
        model.stages.iter().zip(model.configurations()).map(|(it, before)| it.configuration.adds_load_to(before));
    let (count, spread) = (model.stages.len(), MOST_SHOWN - 1);
    count <= MOST_SHOWN
        || (index + 1) * spread / count != index * spread / count
        || loading.enumerate().filter(|(_, adds)| *adds).last().is_some_and(|(last, _)| last == index)
}

impl<'a> Report<'a> {
    pub fn new(analysis: &'a Analysis<'a>, lang: Lang) -> Self {
        let model = analysis.model;
        Self {
            analysis,
            lang,
            preface: Page::default(),
            has_fields: false,
            across: Across::new(lang, model, analysis.space.mesh.bounds),
            geogrids: GeogridForces::new(lang, model),
            columns: ColumnForces::new(model),
            groundwater: Vec::new(),
            mechanism: None,
        }
    }

    /// Takes in the latest stage in `results`, with the `fields` at its end.
    pub fn stage(&mut self, results: &Results, fields: &Fields) {
        let Some(stage) = results.stages.last() else { return };
        let (model, index) = (self.analysis.model, results.stages.len() - 1);
        self.has_fields = true;
        if stage.safety_factor.is_some_and(|factor| self.mechanism.as_ref().is_none_or(|least| factor < least.factor))
            && let Some(mechanism) = Mechanism::new(self.lang, self.analysis.space.mesh.bounds, results, fields)
        {
            self.mechanism = Some(mechanism);
        }
        self.columns.stage(model, index, fields);
        // Of several stages with the same groundwater, only the last is drawn.
        let configuration = |index: usize| &model.stages[index].configuration;
        if !model.is_still(&configuration(index).water) && stage.name == model.stages[index].name {
            self.groundwater.pop_if(|(last, _)| configuration(*last).water == configuration(index).water);
            if self.groundwater.len() < MOST_SHOWN {
                let figure = groundwater::figure(
                    self.lang,
                    model,
                    &self.analysis.space.mesh,
                    (&stage.name, configuration(index)),
                    fields,
                );
                self.groundwater.push((index, figure));
            }
        }
        if is_shown(model, index) || stage.carried.is_some() {
            self.across.stage(stage, fields);
            self.geogrids.stage(model, index, fields);
        }
    }

    /// The parameters that the program derived from the input.
    fn parameters(&self, results: &Results) -> Page {
        let (analysis, lang, mut page) = (self.analysis, self.lang, Page::default());
        page.captioned(&text!(lang, "report-materials-caption"), parameters::materials(analysis.model, lang));
        for (caption, table) in parameters::of_soil_models(analysis.model, lang) {
            page.captioned(&caption, table);
        }
        page.captioned(&text!(lang, "report-profile-caption"), parameters::profile(analysis, lang));
        page.append(&depth::figures(lang, analysis));
        page.captioned(&text!(lang, "report-drains-caption"), parameters::drains(analysis.model, lang));
        let caption = text!(lang, "report-conversions-caption", legend = message!("report-conversions-legend"));
        page.captioned(&caption, tables::conversion_table(&results.conversions, lang));
        page
    }

    pub fn html(&self, results: &Results) -> String {
        let (lang, model, mesh) = (self.lang, self.analysis.model, &self.analysis.space.mesh);
        let mut page = Page::default();
        page.title_block(lang, &model.title_block);
        page.heading(&text!(lang, "report-heading-summary"));
        page.append(&self.preface);
        page.append(&verdict::verdict(lang, model, results));
        page.section(&text!(lang, "report-heading-method"), &method::paragraphs(lang, model, results));
        page.section(&text!(lang, "report-heading-section"), &section::figures(lang, model, mesh));
        page.section(&text!(lang, "report-heading-inputs"), &inputs::tables(lang, model));
        page.section(&text!(lang, "report-heading-parameters"), &self.parameters(results));

        let by_hand = hand::calculate(model);
        page.section(&text!(lang, "report-heading-hand"), &hand::tables(lang, &by_hand));
        // Notes say that the hand calculation left out part of the model, so its curve would not be comparable.
        let comparable = by_hand.as_ref().ok().filter(|it| it.notes.is_empty() && results.message.is_none());
        let histories = histories::figures(lang, model, mesh, results, comparable);
        page.section(&text!(lang, "report-heading-time"), &histories);

        let mut across = self.across.figures();
        if let Some(carriageway) = results.consolidation.as_ref().and_then(|summary| summary.carriageway.as_ref()) {
            let mut chart =
                Chart { downwards: true, ..Chart::new("", "x (m)", &text!(lang, "report-axis-settlement")) };
            chart.add("", Mark::Line, 0, carriageway.profile.iter().copied());
            across.chart(&text!(lang, "report-residual-caption", stage = model.stages[model.paving()].name), &chart);
        }
        if !self.has_fields {
            across.paragraph(&text!(lang, "report-no-fields"));
        }
        page.section(&text!(lang, "report-heading-across"), &across);
        let mut water = Page::default();
        water.captioned(&text!(lang, "groundwater-table-caption"), tables::groundwater(model, results, lang));
        self.groundwater.iter().for_each(|(_, figure)| water.append(figure));
        page.section(&text!(lang, "groundwater-heading"), &water);
        page.section(&text!(lang, "report-heading-geogrids"), &self.geogrids.figures(lang, model, results));
        page.section(&text!(lang, "report-heading-columns"), &self.columns.figures(lang, model));
        let stability = stability::figures(lang, model, mesh, results, self.mechanism.as_ref());
        page.section(&text!(lang, "report-heading-mechanism"), &stability);
        page.heading(&text!(lang, "report-heading-model"));
        page.listing(&model.source.listing());
        page.finish(lang, &model.title)
    }
}
