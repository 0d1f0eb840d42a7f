//! Reads `[materials]`.

use crate::base::message::Message;
use crate::base::units::{ANGLE, DIFFUSIVITY, Dimension, GRADIENT, LENGTH, NUMBER, PERMEABILITY, STRESS, UNIT_WEIGHT};
use crate::input::reader::Allowed::{self, Any, AtLeast, Below, NotNegative, Positive};
use crate::input::reader::Table;
use crate::model::{DRAINAGES, Drainage, Flow, Material};
use crate::soil::{Keys, Soil, model_names, read_soil};

const FLOW_KEYS: [&str; 6] = ["k", "kx", "ky", "cv", "ch", "ck"];

/// The keys that belong to the soil models, each with its dimension and range.
const SOIL_KEYS: [(&str, Dimension, Allowed); 21] = [
    ("e0", NUMBER, Positive),
    ("nu", NUMBER, Below(0.0, 0.5)),
    ("E", STRESS, Positive),
    ("E_oed", STRESS, Positive),
    ("E_increment", GRADIENT, NotNegative),
    ("c_increment", GRADIENT, NotNegative),
    ("y_ref", LENGTH, Any),
    ("c", STRESS, NotNegative),
    ("phi", ANGLE, Below(0.0, 70.0)),
    ("psi", ANGLE, NotNegative),
    ("tensile_strength", STRESS, NotNegative),
    ("lambda_star", NUMBER, Positive),
    ("kappa_star", NUMBER, Positive),
    ("mu_star", NUMBER, Positive),
    ("cc", NUMBER, Positive),
    ("cs", NUMBER, Positive),
    ("c_alpha", NUMBER, Positive),
    ("k0_nc", NUMBER, Below(0.1, 1.0)),
    ("ocr", NUMBER, AtLeast(1.0)),
    ("pop", STRESS, NotNegative),
    ("preconsolidation", STRESS, Positive),
];

/// The table of a material, as its soil model reads it.
struct MaterialKeys<'a> {
    table: &'a Table<'a>,
    surface: Option<f64>,
}

fn rule(key: &str) -> (Dimension, Allowed) {
    SOIL_KEYS.iter().find(|rule| rule.0 == key).map(|rule| (rule.1, rule.2)).expect("the key is listed")
}

impl Keys for MaterialKeys<'_> {
    fn path(&self) -> &str {
        &self.table.field.path
    }

    fn surface(&self) -> Option<f64> {
        self.surface
    }

    fn has(&self, key: &'static str) -> bool {
        self.table.get(key).is_some()
    }

    fn optional(&self, key: &'static str) -> Option<f64> {
        let (field, (dimension, allowed)) = (self.table.get(key)?, rule(key));
        if key == "tensile_strength" { field.unlimited(dimension, allowed) } else { field.quantity(dimension, allowed) }
    }

    fn required(&self, key: &'static str) -> f64 {
        self.table.required(key, rule(key).0, rule(key).1)
    }

    fn flag(&self, key: &'static str) -> bool {
        self.table.flag(key)
    }

    fn one_of(&self, keys: &[&'static str]) -> Option<&'static str> {
        self.table.one_of(keys).map(|(key, _)| key)
    }

    fn error(&self, key: Option<&'static str>, message: Message) {
        match key.and_then(|key| self.table.get(key)) {
            Some(field) => field.error(message),
            None => self.table.error(message),
        }
    }

    fn warn(&self, key: Option<&'static str>, message: Message) {
        let place = key
            .and_then(|key| self.table.get(key))
            .map_or(self.table.field.node.key_place.clone(), |field| field.place());
        self.table.field.log.warn(&place, message);
    }
}

/// `surface` is the level of the ground, where the model has one.
pub fn read(name: &str, table: &Table<'_>, surface: Option<f64>) -> Material {
    let names: Vec<_> = model_names().into_iter().map(|name| (name, name)).collect();
    let model = table.need("model", "\"soft-soil\"").and_then(|field| field.choice(&names));
    let soil = model.map_or_else(Soil::unknown, |model| read_soil(model, &MaterialKeys { table, surface }));
    let gamma = table.required("gamma", UNIT_WEIGHT, NotNegative);
    let mut material = Material {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        model: model.unwrap_or_default(),
        law: (soil.law_at)(0.0),
        soil,
        drainage: Drainage::Drained,
        gamma,
        gamma_sat: table.quantity("gamma_sat", UNIT_WEIGHT, NotNegative).unwrap_or(gamma),
        e0: table.quantity("e0", NUMBER, Positive).unwrap_or(1.0),

        k0: table.quantity("k0", NUMBER, NotNegative),

        flow: None,
        ck: None,
        cost_per_cubic_metre: table.quantity("cost_per_cubic_metre", NUMBER, NotNegative).unwrap_or(0.0),
    };
    read_drainage(table, &mut material);
    let needs_e0 = |key: &&'static str| table.has(key) && (*key != "ck" || material.ck != Some(f64::INFINITY));
    if let (None, Some(key)) = (table.get("e0"), ["cc", "cs", "c_alpha", "ck"].into_iter().find(needs_e0)) {
        table.missing(&format!("`e0`, since it has `{key}`"), "add the initial void ratio, as in e0 = 1.8");
    }
    for key in SOIL_KEYS.iter().map(|rule| rule.0).chain(["cohesion_shift"]).filter(|key| !table.was_asked(key)) {
        // If the soil model is not known, there is no telling which keys belong to it.
        if let (Some(field), Some(model)) = (table.get(key), model) {
            field.warn(message!("key-of-another-soil-model", path = &field.path, model));
        }
    }
    crate::input::warnings::material(table, &material);
    material
}

fn read_drainage(table: &Table<'_>, material: &mut Material) {
    let has_flow = FLOW_KEYS.iter().any(|key| table.get(key).is_some());
    match table.get("drainage") {
        Some(field) => match field.choice(&DRAINAGES) {
            Some(drainage) => material.drainage = drainage,
            None => return,
        },
        None if has_flow || material.has_stress_history() => {
            let help = "add drainage = \"undrained\" for soil that consolidates, or \"drained\" for soil that never \
                        holds excess pressure";
            return table.missing("`drainage`", help);
        }
        None => {}
    }
    if !material.is_undrained() {
        return table.without_effect(&FLOW_KEYS, "unless drainage = \"undrained\"");
    }
    let k = |key| table.required(key, PERMEABILITY, NotNegative);
    table.one_of(&["k", "ky"]);
    table.one_of(&["k", "kx", "ch"]);
    table.one_of(&["ky", "cv"]);
    material.flow = match table.one_of(&["k", "kx", "cv"]).or_else(|| table.one_of(&["ky", "ch"])) {
        Some(("k", _)) => Some(Flow::Permeability([k("k"); 2])),
        Some(("kx" | "ky", _)) => Some(Flow::Permeability([k("kx"), k("ky")])),
        Some(_) => {
            let cv = table.required("cv", DIFFUSIVITY, Positive);
            Some(Flow::Consolidation([table.quantity("ch", DIFFUSIVITY, Positive).unwrap_or(cv), cv]))
        }
        None => None,
    };
    material.ck = table.get("ck").and_then(|field| field.unlimited(NUMBER, Positive));
}
