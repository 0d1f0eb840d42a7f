//! The parameters as they were understood, for `check` and the report.

use super::report::Lang;
use super::text::{fixed, significant};
use crate::analysis::{Analysis, LayerState};
use crate::model::{DRAIN_METHODS, DRAINAGES, Model, SOIL_MODELS, word_for};

/// A header, and rows.
pub type Table = (Vec<&'static str>, Vec<Vec<String>>);

fn optional(value: Option<f64>) -> String {
    value.map(|value| significant(value, 3)).unwrap_or_default()
}

pub fn materials(model: &Model, lang: Lang) -> Table {
    let row = |m: &crate::model::Material| {
        let strong = m.law_at(0.0).strength().is_some();
        let numbers = [
            Some(m.gamma),
            Some(m.gamma_sat),
            m.soft.is_none().then_some(m.young),
            Some(m.nu),
            m.soft.map(|soil| soil.lambda),
            m.soft.map(|soil| soil.kappa),
            m.soft.map(|soil| soil.mu).filter(|&mu| mu > 0.0),
            strong.then_some(m.cohesion),
            strong.then_some(m.phi.to_degrees()),
        ];
        let words = [m.name.as_str(), word_for(&SOIL_MODELS, m.model), word_for(&DRAINAGES, m.drainage)];
        words.map(str::to_owned).into_iter().chain(numbers.map(optional)).collect()
    };
    let header = [
        lang.pick("name", "tên"),
        lang.pick("model", "mô hình"),
        lang.pick("drainage", "thoát nước"),
        "γ (kN/m3)",
        "γsat",
        "E (kPa)",
        "ν",
        "λ*",
        "κ*",
        "μ*",
        "c (kPa)",
        "φ (°)",
    ];
    (header.to_vec(), model.materials.iter().map(row).collect())
}

pub fn profile(analysis: &Analysis<'_>, lang: Lang) -> Table {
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

pub fn drains(model: &Model, lang: Lang) -> Table {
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
