//! The parameters as they were understood, for `check` and the report.

use super::text_table::TextTable;
use crate::analysis::{Analysis, LayerState};
use crate::base::message::Lang;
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
    let first = [
        lang.pick("name", "tên"),
        lang.pick("model", "mô hình"),
        lang.pick("drainage", "thoát nước"),
        "γ (kN/m3)",
        "γsat",
    ];
    ([&first[..], &symbols, &["c (kPa)", "φ (°)"]].concat(), model.materials.iter().map(row).collect())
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
    let header = [
        lang.pick("region", "lớp"),
        "y (m)",
        "σv",
        "σh",
        "σp",
        "OCR",
        "su",
        "E_oed",
        lang.pick("kx (m/day)", "kx (m/ngày)"),
        lang.pick("ky (m/day)", "ky (m/ngày)"),
        lang.pick("cv (m2/year)", "cv (m2/năm)"),
    ];
    (header.to_vec(), analysis.profile().iter().map(row).collect())
}

pub fn drains(model: &Model, lang: Lang) -> TextTable {
    let row = |drains: &crate::model::Drains| {
        let grid = &drains.grid;
        let words = [
            drains.name.as_str(),
            word_for(&DRAIN_METHODS, drains.method),
            if grid.triangular { lang.pick("triangular", "tam giác") } else { lang.pick("square", "ô vuông") },
        ];
        let numbers = [grid.spacing, drains.diameter, grid.x[0], grid.x[1], grid.top - grid.depth];
        words.map(str::to_owned).into_iter().chain(numbers.map(|value| significant(value, 4))).collect()
    };
    let header = lang.pick(
        ["name", "method", "pattern", "spacing (m)", "dw (m)", "from x", "to x", "tip y"],
        ["tên", "phương pháp", "lưới", "khoảng cách (m)", "dw (m)", "từ x", "đến x", "cao độ mũi"],
    );
    (header.to_vec(), model.drains.iter().map(row).collect())
}
