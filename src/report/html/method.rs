//! The method of the analysis, in sentences that apply to the model at hand.

use std::collections::BTreeSet;

use super::page::Page;
use crate::base::message::{Lang, Message};
use crate::base::numbers::significant;
use crate::base::word_for;
use crate::model::{DRAIN_METHODS, Element, Material, Model};
use crate::report::parameters::geometry;
use crate::results::{Results, StageResult};

/// The materials that any stage uses.
fn materials(model: &Model) -> Vec<&Material> {
    model.used_materials().into_iter().map(|index| &model.materials[index]).collect()
}

fn analysis(model: &Model, results: &Results) -> Vec<Option<Message>> {
    let consolidates = materials(model).iter().any(|material| material.is_undrained());
    let nodes = if model.mesh.element == Element::T15 { 15 } else { 6 };
    let is_changed = !model.boundaries.is_empty();
    vec![
        Some(message!("report-method-elements", geometry = geometry(model), count = results.elements, nodes)),
        Some(if consolidates { message!("report-method-biot") } else { message!("report-method-drained") }),
        Some(if model.large_strain {
            message!("report-method-large-strain")
        } else {
            message!("report-method-small-strain")
        }),
        Some(if model.gravity_loading { message!("report-method-gravity") } else { message!("report-method-k0") }),
        Some(message!("report-method-supports")),
        model
            .has_flowing_water()
            .then(|| if model.water.seepage { message!("method-seepage") } else { message!("method-given-heads") }),
        consolidates.then(|| message!("report-method-outlets")),
        is_changed.then(|| message!("report-method-boundaries")),
    ]
}

fn soils(model: &Model) -> Vec<Option<Message>> {
    let materials = materials(model);
    let sentence = |kind: &str| {
        let names: Vec<&str> = materials.iter().filter(|it| it.model == kind).map(|it| it.name.as_str()).collect();
        Some(message!("report-method-soil", kind, names = names.join(", ")))
    };
    materials.iter().map(|material| material.model).collect::<BTreeSet<_>>().into_iter().map(sentence).collect()
}

fn structures(model: &Model) -> Vec<Option<Message>> {
    let drains = model.drains.iter().map(|drains| {
        message!("report-method-drains", name = drains.name, method = word_for(&DRAIN_METHODS, drains.method))
    });
    let columns = model.columns.iter().map(|columns| {
        let shape = if model.axisymmetric { message!("report-ring") } else { message!("report-wall") };
        let thickness = significant(columns.wall_thickness(), 3);
        message!("report-method-columns", name = columns.name, method = columns.method(), shape, thickness)
    });
    let has_vacuum = model.configurations().flat_map(|it| &it.vacuum).any(|&suction| suction > 0.0);
    let others = [
        has_vacuum.then(|| message!("report-method-vacuum")),
        (has_vacuum && model.drains.iter().any(|drains| !drains.membrane)).then(|| message!("method-no-membrane")),
        (!model.geogrids.is_empty()).then(|| message!("report-method-geogrids")),
        (!model.settlements.is_empty()).then(|| message!("method-grading")),
    ];
    drains.chain(columns).map(Some).chain(others).collect()
}

fn stability(model: &Model, results: &Results) -> Vec<Option<Message>> {
    let has = |factor: fn(&StageResult) -> Option<f64>| results.stages.iter().any(|stage| factor(stage).is_some());
    let (reduces, circles, safety) = (has(|it| it.safety_factor), has(|it| it.bishop_factor), model.safety);
    let measured = materials(model).into_iter().filter(|it| it.measured.is_some());
    let names = measured.map(|it| it.name.as_str()).collect::<Vec<_>>().join(", ");
    let is_transient = model.stages.iter().any(|stage| stage.with_transient.is_some());
    let transient = is_transient.then(|| message!("report-method-transient"));
    if !reduces && !circles {
        return vec![Some(message!("report-method-no-factors")), transient];
    }
    vec![
        reduces.then(|| message!("report-method-reduction")),
        safety.davis.then(|| message!("report-method-davis")),
        circles.then(|| message!("report-method-circles")),
        has(|it| it.spencer_factor).then(|| message!("report-method-spencer")),
        materials(model).iter().any(|it| it.is_undrained() && it.can_fail()).then(|| message!("report-method-su")),
        (!names.is_empty()).then(|| message!("report-method-measured", names)),
        (safety.min_depth > 0.0).then(|| message!("report-method-min-depth", depth = significant(safety.min_depth, 4))),
        (safety.seismic > 0.0).then(|| message!("report-method-seismic", share = significant(safety.seismic, 4))),
        transient,
        Some(message!("report-method-rounding")),
    ]
}

fn criteria(model: &Model, results: &Results) -> Vec<Option<Message>> {
    let Some(criteria) = &model.criteria else { return Vec::new() };
    let (stage, settles) = (&model.stages[model.paving()].name, criteria.asks_about_settlement());
    let has_road = results.consolidation.as_ref().is_some_and(|summary| summary.carriageway.is_some());
    let residual = match criteria.design_life {
        Some(days) => message!("method-design-life", years = significant(days / 365.25, 3)),
        None => message!("method-primary-residual"),
    };
    vec![
        criteria.standard.map(|standard| message!("method-standard", title = standard.title())),
        settles.then(|| message!("method-paving", stage)),
        settles.then_some(residual),
        (settles && has_road && criteria.judges_carriageway()).then(|| message!("method-carriageway")),
    ]
}

fn conventions(model: &Model) -> Vec<Option<Message>> {
    let resets = model.stages.iter().filter(|stage| stage.reset_displacements);
    let resets = resets.map(|stage| Some(message!("report-method-reset", stage = stage.name)));
    [Some(message!("report-method-signs"))].into_iter().chain(resets).collect()
}

pub fn paragraphs(lang: Lang, model: &Model, results: &Results) -> Page {
    let mut page = Page::default();
    for sentences in [
        analysis(model, results),
        soils(model),
        structures(model),
        stability(model, results),
        criteria(model, results),
        conventions(model),
    ] {
        if sentences.iter().any(Option::is_some) {
            page.paragraph(&Message::join(sentences.into_iter().flatten(), " ").text(lang));
        }
    }
    page
}
