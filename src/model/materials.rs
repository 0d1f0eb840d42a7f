//! `[materials]`: soil parameters, from the laboratory's values or the models' own.

use std::f64::consts::LN_10;

use super::diagnostic::Place;
use super::reader::Allowed::{Any, AtLeast, Below, NotNegative, Positive};
use super::reader::Table;
use super::units::{ANGLE, DIFFUSIVITY, GRADIENT, LENGTH, NUMBER, PERMEABILITY, STRESS, UNIT_WEIGHT};
use crate::soil::{Law, Moduli, MohrCoulomb, SoftSoil, Strength, cap_slope_squared};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drainage {
    Drained,
    Undrained,
    NonPorous,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SoilModel {
    LinearElastic,
    MohrCoulomb,
    SoftSoil,
    SoftSoilCreep,
}

impl SoilModel {
    pub fn is_soft(self) -> bool {
        matches!(self, Self::SoftSoil | Self::SoftSoilCreep)
    }
}

pub const SOIL_MODELS: [(&str, SoilModel); 4] = [
    ("linear-elastic", SoilModel::LinearElastic),
    ("mohr-coulomb", SoilModel::MohrCoulomb),
    ("soft-soil", SoilModel::SoftSoil),
    ("soft-soil-creep", SoilModel::SoftSoilCreep),
];

pub const DRAINAGES: [(&str, Drainage); 3] =
    [("drained", Drainage::Drained), ("undrained", Drainage::Undrained), ("non-porous", Drainage::NonPorous)];

/// The largest vertical stress that the soil has borne.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum History {
    Ocr(f64),
    Pop(f64),
    Preconsolidation(f64),
}

impl History {
    pub fn preconsolidation(self, vertical: f64) -> f64 {
        match self {
            Self::Ocr(ratio) => ratio * vertical,
            Self::Pop(pop) => vertical + pop,
            Self::Preconsolidation(stress) => stress.max(vertical),
        }
    }
}

/// How easily water passes, along x and along y.
#[derive(Clone, Copy, Debug)]
pub enum Flow {
    Permeability([f64; 2]),
    /// ch and cv.
    Consolidation([f64; 2]),
}

/// Angles are in radians. A value that the material's model does not use is zero.
#[derive(Clone, Debug)]
pub struct Material {
    pub name: String,
    pub place: Place,
    pub model: SoilModel,
    pub drainage: Drainage,
    pub gamma: f64,
    pub gamma_sat: f64,
    pub e0: f64,
    pub nu: f64,
    pub young: f64,
    pub cohesion: f64,
    pub young_increment: f64,
    pub cohesion_increment: f64,
    pub y_ref: f64,
    pub phi: f64,
    pub psi: f64,
    pub tensile_strength: f64,
    pub k0: Option<f64>,
    pub soft: Option<SoftSoil>,
    pub history: History,
    pub flow: Option<Flow>,
    pub ck: Option<f64>,
    /// Of placing it.
    pub cost_per_cubic_metre: f64,
}

impl Material {
    pub fn cohesion_at(&self, y: f64) -> f64 {
        self.cohesion + self.cohesion_increment * (self.y_ref - y).max(0.0)
    }

    pub fn law_at(&self, y: f64) -> Law {
        if let Some(soil) = self.soft {
            return Law::SoftSoil(soil);
        }
        let moduli = Moduli::from_young(self.young + self.young_increment * (self.y_ref - y).max(0.0), self.nu);
        if self.model == SoilModel::LinearElastic {
            return Law::Elastic(moduli);
        }
        let strength = Strength::new(self.cohesion_at(y), self.phi, self.psi, self.tensile_strength);
        Law::MohrCoulomb(MohrCoulomb { moduli, strength })
    }

    /// The horizontal effective stress at rest, under a vertical one at the level `y`.
    pub fn stress_at_rest(&self, vertical: f64, y: f64) -> f64 {
        let unloading = self.nu / (1.0 - self.nu);
        let horizontal = match (self.k0, &self.soft) {
            (Some(k0), _) => k0 * vertical,
            (None, Some(soil)) => {
                let past = self.history.preconsolidation(vertical);
                soil.k0_nc * past - unloading * (past - vertical)
            }
            (None, None) if self.model == SoilModel::MohrCoulomb => (1.0 - self.phi.sin()) * vertical,
            (None, None) => unloading * vertical,
        };
        match self.law_at(y).strength().map(|strength| strength.horizontal_limits(vertical)) {
            Some([active, passive]) => horizontal.max(active).min(passive),
            None => horizontal,
        }
    }

    /// kx and ky, where the soil's oedometer modulus is `modulus`.
    pub fn permeability(&self, modulus: f64, gamma_water: f64) -> [f64; 2] {
        match self.flow {
            Some(Flow::Permeability(k)) => k,
            Some(Flow::Consolidation(c)) => c.map(|c| c * gamma_water / modulus),
            None => [0.0; 2],
        }
    }

    /// Whether its k falls as it stiffens, so that the cv that was given stays.
    pub fn keeps_cv(&self) -> bool {
        self.model.is_soft() && matches!(self.flow, Some(Flow::Consolidation(_))) && self.ck.is_none()
    }

    pub fn creeps(&self) -> bool {
        self.model == SoilModel::SoftSoilCreep
    }

    /// Whether columns of it are piles or cemented, and not granular.
    pub fn is_cemented(&self) -> bool {
        self.model == SoilModel::LinearElastic || self.cohesion >= 20.0
    }

    pub fn is_undrained(&self) -> bool {
        self.drainage == Drainage::Undrained
    }
}

const LINEAR_KEYS: [&str; 5] = ["E", "E_oed", "E_increment", "c_increment", "y_ref"];
const STRENGTH_KEYS: [&str; 4] = ["c", "phi", "psi", "tensile_strength"];
const SOFT_KEYS: [&str; 9] =
    ["lambda_star", "kappa_star", "cc", "cs", "k0_nc", "ocr", "pop", "preconsolidation", "cohesion_shift"];
const CREEP_KEYS: [&str; 2] = ["mu_star", "c_alpha"];
const FLOW_KEYS: [&str; 6] = ["k", "kx", "ky", "cv", "ch", "ck"];

/// `surface` is the level of the ground, where the model has one.
pub fn read(name: &str, table: &Table<'_>, surface: Option<f64>) -> Material {
    let model = table.need("model", "\"soft-soil\"").and_then(|field| field.choice(&SOIL_MODELS));
    let gamma = table.required("gamma", UNIT_WEIGHT, NotNegative);
    let mut material = Material {
        name: name.to_owned(),
        place: table.field.node.key_place.clone(),
        model: model.unwrap_or(SoilModel::LinearElastic),
        drainage: Drainage::Drained,
        gamma,
        gamma_sat: table.quantity("gamma_sat", UNIT_WEIGHT, NotNegative).unwrap_or(gamma),
        e0: table.quantity("e0", NUMBER, Positive).unwrap_or(1.0),
        nu: 0.0,
        young: 0.0,
        cohesion: 0.0,
        young_increment: 0.0,
        cohesion_increment: 0.0,
        y_ref: 0.0,
        phi: 0.0,
        psi: 0.0,
        tensile_strength: 0.0,
        k0: table.quantity("k0", NUMBER, NotNegative),
        soft: None,
        history: History::Ocr(1.0),
        flow: None,
        ck: None,
        cost_per_cubic_metre: table.quantity("cost_per_cubic_metre", NUMBER, NotNegative).unwrap_or(0.0),
    };
    read_drainage(table, &mut material);
    let needs_e0 =
        |key: &&'static str| table.get(key).is_some() && (*key != "ck" || material.ck != Some(f64::INFINITY));
    if let (None, Some(key)) = (table.get("e0"), ["cc", "cs", "c_alpha", "ck"].into_iter().find(needs_e0)) {
        table.missing(&format!("`e0`, since it has `{key}`"), "add the initial void ratio, as in e0 = 1.8");
    }
    let Some(model) = model else {
        // Without a model there is no telling which of these belong.
        for key in LINEAR_KEYS.iter().chain(&STRENGTH_KEYS).chain(&SOFT_KEYS).chain(&CREEP_KEYS).chain(&["nu"]) {
            table.get(key);
        }
        return material;
    };
    match model {
        SoilModel::LinearElastic => {
            read_stiffness(table, &mut material, surface);
            table.without_effect(&STRENGTH_KEYS, "in linear elastic soil, which never fails");
        }
        SoilModel::MohrCoulomb => {
            read_stiffness(table, &mut material, surface);
            read_strength(table, &mut material);
        }
        SoilModel::SoftSoil | SoilModel::SoftSoilCreep => {
            read_strength(table, &mut material);
            read_soft_soil(table, &mut material);
        }
    }
    if model != SoilModel::SoftSoilCreep {
        table.without_effect(&CREEP_KEYS, "unless model = \"soft-soil-creep\"");
    }
    if model.is_soft() {
        table.without_effect(&LINEAR_KEYS, "in Soft Soil, whose stiffness and strength follow its stress");
    } else {
        table.without_effect(&SOFT_KEYS, "outside the Soft Soil models");
    }
    super::doubts::material(table, &material);
    material
}

fn read_stiffness(table: &Table<'_>, material: &mut Material, surface: Option<f64>) {
    let nu = table.required("nu", NUMBER, Below(0.0, 0.5));
    material.nu = nu;
    let mut to_young = 1.0;
    match table.one_of(&["E", "E_oed"]) {
        Some((key, field)) => {
            if key == "E_oed" {
                to_young = (1.0 + nu) * (1.0 - 2.0 * nu) / (1.0 - nu);
            }
            material.young = to_young * field.quantity(STRESS, Positive).unwrap_or(f64::NAN);
        }
        None => table.missing("`E` or `E_oed`", "add Young's modulus or the oedometer modulus, in kPa"),
    }
    material.young_increment = to_young * table.quantity("E_increment", GRADIENT, NotNegative).unwrap_or(0.0);
    if material.model == SoilModel::MohrCoulomb {
        material.cohesion_increment = table.quantity("c_increment", GRADIENT, NotNegative).unwrap_or(0.0);
    } else {
        table.without_effect(&["c_increment"], "in linear elastic soil, which never fails");
    }
    if material.young_increment == 0.0 && material.cohesion_increment == 0.0 {
        table.without_effect(&["y_ref"], "without `E_increment` or `c_increment`");
    } else if let (Some(surface), None) = (surface, table.get("y_ref")) {
        material.y_ref = surface;
    } else {
        material.y_ref = table.required("y_ref", LENGTH, Any);
    }
}

fn read_strength(table: &Table<'_>, material: &mut Material) {
    material.cohesion = table.required("c", STRESS, NotNegative);
    material.phi = table.required("phi", ANGLE, Below(0.0, 70.0)).to_radians();
    material.psi = table.quantity("psi", ANGLE, NotNegative).unwrap_or(0.0).to_radians();
    material.tensile_strength =
        table.get("tensile_strength").and_then(|f| f.unlimited(STRESS, NotNegative)).unwrap_or(0.0);
    if let Some(psi) = table.get("psi").filter(|_| material.psi > material.phi) {
        psi.error(format!("`{}` is larger than `phi`", psi.path), "soil dilates at no more than its friction angle");
    }
    if material.phi == 0.0 && material.model.is_soft() {
        let help = "give the effective friction angle; for a total-stress analysis use model = \"mohr-coulomb\"";
        table.missing("a `phi` above zero", help);
    } else if material.phi == 0.0 && material.cohesion == 0.0 && material.cohesion_increment == 0.0 {
        table.missing("some strength", "make `c` or `phi` larger than zero");
    }
}

/// λ* or κ*, from itself or from the laboratory's index, which `factor` converts.
fn modified_index(table: &Table<'_>, keys: [&'static str; 2], factor: f64) -> f64 {
    let Some((key, field)) = table.one_of(&keys) else {
        table.missing(
            &format!("`{}` or `{}`", keys[0], keys[1]),
            format!("add `{}` and `e0` from the oedometer test", keys[1]),
        );
        return f64::NAN;
    };
    field.quantity(NUMBER, Positive).map_or(f64::NAN, |value| if key == keys[0] { value } else { value * factor })
}

fn read_soft_soil(table: &Table<'_>, material: &mut Material) {
    let per_index = 1.0 / (LN_10 * (1.0 + material.e0));
    let lambda = modified_index(table, ["lambda_star", "cc"], per_index);
    let kappa = modified_index(table, ["kappa_star", "cs"], 2.0 * per_index);
    let mu =
        if material.model == SoilModel::SoftSoilCreep { modified_index(table, CREEP_KEYS, per_index) } else { 0.0 };
    let nu = table.quantity("nu", NUMBER, Below(0.0, 0.5)).unwrap_or(0.15);
    let k0_nc = table.quantity("k0_nc", NUMBER, Below(0.1, 1.0)).unwrap_or(1.0 - material.phi.sin());
    material.nu = nu;
    material.history = match table.one_of(&["ocr", "pop", "preconsolidation"]) {
        Some(("ocr", field)) => field.quantity(NUMBER, AtLeast(1.0)).map(History::Ocr),
        Some(("pop", field)) => field.quantity(STRESS, NotNegative).map(History::Pop),
        Some((_, field)) => field.quantity(STRESS, Positive).map(History::Preconsolidation),
        None => None,
    }
    .unwrap_or(History::Ocr(1.0));
    let shifted = table.flag("cohesion_shift");
    if (lambda + kappa + mu + material.phi + material.cohesion).is_nan() || material.phi == 0.0 {
        return;
    }
    if kappa >= lambda {
        let message =
            format!("`{}` swells more than it compresses: κ* = {kappa:.4}, λ* = {lambda:.4}", table.field.path);
        let help = if table.get("cs").is_some() {
            "κ* takes a factor of 2, as in PLAXIS: κ* = 2 Cs / (2.303 (1 + e0)). So `cs` must be below half of `cc`; check it, or give `kappa_star`"
        } else {
            "`kappa_star` must be below `lambda_star`"
        };
        return table.error(message, help);
    }
    let Some(m2) = cap_slope_squared(lambda, kappa, nu, k0_nc) else {
        let message = format!("no cap gives `{}` a K0 of {k0_nc:.3} in virgin compression", table.field.path);
        return table.error(message, "lower `nu` (0.15 is usual), raise `k0_nc`, or check the ratio of λ* to κ*");
    };
    let attraction = material.cohesion / material.phi.tan();
    material.soft = Some(SoftSoil {
        lambda,
        kappa,
        mu,
        nu,
        k0_nc,
        m2,
        attraction,
        shift: if shifted { attraction } else { 0.0 },
        strength: Strength::new(material.cohesion, material.phi, material.psi, material.tensile_strength),
    });
}

fn read_drainage(table: &Table<'_>, material: &mut Material) {
    let has_flow = FLOW_KEYS.iter().any(|key| table.get(key).is_some());
    match table.get("drainage") {
        Some(field) => match field.choice(&DRAINAGES) {
            Some(drainage) => material.drainage = drainage,
            None => return,
        },
        None if has_flow || material.model.is_soft() => {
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
