//! Tables of the parameters as the program understood them, for `check` and the report.

use super::text_table::TextTable;
use crate::analysis::{Analysis, LayerState};
use crate::base::message::{Lang, Message};
use crate::base::numbers::{fixed, significant};
use crate::base::word_for;
use crate::model::{DRAIN_METHODS, DRAINAGES, Material, Model};

fn optional(value: Option<f64>) -> String {
    value.map(|value| significant(value, 3)).unwrap_or_default()
}

/// The symbols of all the listed parameters. Each soil model's own order is kept.
fn symbols(model: &Model) -> Vec<&'static str> {
    let mut symbols = Vec::new();
    for material in &model.materials {
        let mut next = symbols.len();
        for &(symbol, _) in material.soil.listed.iter().rev() {
            match symbols.iter().position(|known| *known == symbol) {
                Some(place) => next = place,
                None => symbols.insert(next, symbol),
            }
        }
    }
    symbols
}

/// Names the geometry of the analysis: plane strain or axisymmetric.
pub fn geometry(model: &Model) -> Message {
    if model.axisymmetric { message!("report-axisymmetric") } else { message!("report-plane-strain") }
}

pub fn materials(model: &Model, lang: Lang) -> TextTable {
    let symbols = symbols(model);
    let row = |m: &Material| {
        let listed = symbols.iter().map(|symbol| m.soil.listed.iter().find(|own| own.0 == *symbol).map(|own| own.1));
        let strength =
            [m.soil.shear.cohesion.value, m.soil.shear.phi.to_degrees()].map(|value| m.can_fail().then_some(value));
        let numbers = [Some(m.gamma), Some(m.gamma_sat)].into_iter().chain(listed).chain(strength);
        let words = [m.name.as_str(), m.model, word_for(&DRAINAGES, m.drainage)];
        words.map(str::to_owned).into_iter().chain(numbers.map(optional)).collect()
    };
    let words =
        [text!(lang, "report-column-name"), text!(lang, "report-column-model"), text!(lang, "report-column-drainage")];
    let symbols = [&["γ (kN/m3)", "γsat"][..], &symbols, &["c (kPa)", "φ (°)"]].concat();
    (
        words.into_iter().chain(symbols.into_iter().map(str::to_owned)).collect(),
        model.materials.iter().map(row).collect(),
    )
}

pub fn profile(analysis: &Analysis<'_>, lang: Lang) -> TextTable {
    let model = analysis.model;
    let row = |layer: &LayerState| {
        let numbers = [
            Some(layer.vertical),
            Some(layer.horizontal),
            layer.preconsolidation,
            layer.preconsolidation.filter(|_| layer.vertical > 0.0).map(|past| past / layer.vertical),
            layer.strength,
            Some(layer.modulus),
            layer.permeability.map(|k| k[0]),
            layer.permeability.map(|k| k[1]),
            layer.permeability.map(|k| k[1] * layer.modulus / model.water.gamma * 365.25),
        ];
        [model.section.regions[layer.region].name.clone(), fixed(layer.at[1], 2)]
            .into_iter()
            .chain(numbers.map(optional))
            .collect()
    };
    let mut header = vec![text!(lang, "report-column-region")];
    header.extend(["y (m)", "σv", "σh", "σp", "OCR", "su", "E_oed"].map(str::to_owned));
    header.extend([text!(lang, "report-column-kx"), text!(lang, "report-column-ky"), text!(lang, "report-column-cv")]);
    (header, analysis.profile().iter().map(row).collect())
}

pub fn drains(model: &Model, lang: Lang) -> TextTable {
    let row = |drains: &crate::model::Drains| {
        let grid = &drains.grid;
        let pattern = if grid.triangular { text!(lang, "report-triangular") } else { text!(lang, "report-square") };
        let words = [drains.name.as_str(), word_for(&DRAIN_METHODS, drains.method), &pattern];
        let numbers = [grid.spacing, drains.diameter, grid.x[0], grid.x[1], grid.top - grid.depth];
        words.map(str::to_owned).into_iter().chain(numbers.map(|value| significant(value, 4))).collect()
    };
    let header = vec![
        text!(lang, "report-column-name"),
        text!(lang, "report-column-method"),
        text!(lang, "report-column-pattern"),
        text!(lang, "report-column-spacing"),
        "dw (m)".to_owned(),
        text!(lang, "report-column-from-x"),
        text!(lang, "report-column-to-x"),
        text!(lang, "report-column-tip"),
    ];
    (header, model.drains.iter().map(row).collect())
}
