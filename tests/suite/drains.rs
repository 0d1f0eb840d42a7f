use softground::Model;
use softground::classical::{carrillo_degree, hansbo_degree, hansbo_resistance, terzaghi_degree};

use crate::support::*;

const WAIT: &str = "{ activate = ['fill'] }, { duration = 30 }";
const PVD: &str = "{ pattern = 'square', spacing = 2, diameter = 0.112837917, depth = 10, smear = { diameter_ratio = 4, permeability_ratio = 3 } }";

/// The column with one drain of n = 20 in its middle. Its final settlement is 1 m, so settlement is degree.
fn drained(stages: &str, changes: &[(&str, &str)]) -> Model {
    with(column(stages, &[("drains.pvd", PVD)]), changes)
}

/// `area` is that which one drain serves.
fn hansbo(day: f64, area: f64) -> f64 {
    let square = 4.0 * area / std::f64::consts::PI;
    let mu = hansbo_resistance(square.sqrt() / 0.112837917, 4.0, 3.0);
    carrillo_degree(terzaghi_degree(0.001 * day), hansbo_degree(0.1 * day / square, mu))
}

/// The degree on day 30, and the conversion as `summary.json` has it.
fn degree_and_conversion(model: &Model) -> (f64, serde_json::Value) {
    let desk = Desk::new();
    let degree = model.run_into(desk.path("out")).unwrap().at_time("top.settlement", 30.0).unwrap();
    (degree, desk.json("out/summary.json")["conversions"][0].clone())
}

#[test]
fn zone_follows_hansbo_on_both_grids_and_in_both_geometries() {
    for (pattern, area) in [("square", 4.0), ("triangular", 12f64.sqrt())] {
        for analysis in ["plane-strain", "axisymmetric"] {
            let model = drained(WAIT, &[("drains.pvd.pattern", pattern), ("analysis", analysis)]);
            near(finish(&model).at_time("top.settlement", 30.0), hansbo(30.0, area), 0.003);
        }
    }
}

#[test]
fn each_conversion_gives_its_published_permeability_and_curve() {
    let (mu, scale) = (4.95901, std::f64::consts::PI / 4.0);
    let plane = |k: f64| carrillo_degree(terzaghi_degree(0.03), terzaghi_degree(3000.0 * k));
    let (hird, chai) = (0.001 * scale * 2.0 / (3.0 * mu), 0.001 * (1.0 + 250.0 * scale / (4.0 * mu)));
    for (method, key, k, degree) in [
        ("hird", "kx_equivalent", hird, plane(hird)),
        ("chai", "ky_equivalent", chai, terzaghi_degree(30.0 * chai)),
        ("lines", "kx_equivalent", 0.001, plane(0.001)),
    ] {
        let (computed, conversion) = degree_and_conversion(&drained(WAIT, &[("drains.pvd.method", method)]));
        near(conversion["mu"].as_f64(), mu, 1e-5);
        near(conversion["layers"][0][key].as_f64(), k, 1e-5 * k);
        near(computed, degree, 0.015);
        let deviation = conversion["layers"][0]["degree_deviation"].as_f64().unwrap();
        assert!(
            deviation.abs() > 0.02 && (degree - hansbo(30.0, 4.0)).abs() <= deviation.abs() + 1e-3,
            "{method} {deviation}"
        );
    }
}

#[test]
fn indraratna_and_redana_s_strip_is_in_the_mesh() {
    let (degree, conversion) = degree_and_conversion(&drained(WAIT, &[("drains.pvd.method", "indraratna-redana")]));
    let outer = 2.0 / 3.0 * 0.95f64.powi(2) / (20f64.ln() - 0.75);
    let [kx, smear] = ["kx_equivalent", "kx_smear"].map(|key| conversion["layers"][0][key].as_f64().unwrap());
    near(kx, 0.001 * std::f64::consts::PI / 4.0 * outer, 1e-9);
    near(smear / kx, 0.24237 / (outer * 4.95901 - 0.35930), 1e-4);
    near(degree, hansbo(30.0, 4.0), 0.025);
}

#[test]
fn line_methods_are_refused_in_axisymmetry_and_chai_is_not() {
    let round = drained(WAIT, &[("analysis", "axisymmetric")]);
    mentions(&round.with("drains.pvd.method", "hird").unwrap_err().to_string(), &["axisymmetry", "\"zone\""]);
    let [plane, round] =
        [drained(WAIT, &[]), round].map(|model| finish(&with(model, &[("drains.pvd.method", "chai")])));
    near(round.at_time("top.settlement", 30.0), plane.at_time("top.settlement", 30.0).unwrap(), 1e-3);
}

#[test]
fn drains_act_only_where_they_reach_and_from_when_they_are_installed() {
    let stages = "{ activate = ['fill'] }, { name = 'early', duration = 50 }, { name = 'late', activate = ['pvd'], duration = 30 }";
    let results = finish(&drained(stages, &[("materials.clay", TIGHT), SEALED, ("drains.pvd.depth", "3.7")]));
    near(results.at_stage("top.settlement", "early"), 0.0, 0.004);
    near(results.at_stage("top.settlement", "late"), 0.37 * radial(30.0), 0.005);
}

/// No vertical flow.
const TIGHT: &str =
    "{ model = 'linear-elastic', drainage = 'undrained', gamma = 0, E_oed = 1000, nu = 0.3, kx = 0.001, ky = 0 }";

const SEALED: (&str, &str) = ("boundaries.top.flow", "closed");

fn radial(day: f64) -> f64 {
    hansbo_degree(0.1 * day * std::f64::consts::PI / 16.0, 4.95901)
}

#[test]
fn each_layer_and_each_zone_drains_at_its_own_rate() {
    // Without vertical flow the pressure jumps between layers, which only small elements can follow.
    let layers = "[{ material = 'clay', thickness = 4 }, { material = 'silt', thickness = 6 }]";
    let silt = [
        ("materials.clay", TIGHT),
        SEALED,
        ("mesh.size", "0.15"),
        ("materials.silt", TIGHT),
        ("materials.silt.kx", "0.003"),
        ("ground.layers", layers),
    ];
    near(finish(&drained(WAIT, &silt)).at_time("top.settlement", 30.0), 0.4 * radial(30.0) + 0.6 * radial(90.0), 0.004);
    let second =
        [("mesh.size", "0.15"), ("materials.clay", TIGHT), SEALED, ("drains.short", PVD), ("drains.short.depth", "5")];
    near(finish(&drained(WAIT, &second)).at_time("top.settlement", 30.0), 0.5 * (radial(30.0) + radial(60.0)), 0.005);
}

#[test]
fn a_drain_that_opens_into_sand_has_half_the_drainage_length() {
    let well = [("drains.pvd.discharge_capacity", "0.02")];
    let half = [("ground.layers.clay.thickness", "5"), ("monitors.base.at", "[0, -5]")];
    let sand = [
        ("materials.sand", "{ model = 'linear-elastic', gamma = 0, E = 1e8, nu = 0.3 }"),
        ("ground.layers", "[{ material = 'clay', thickness = 10 }, { material = 'sand', thickness = 1 }]"),
    ];
    let settlement = |more: &[_]| finish(&with(drained(WAIT, &well), more)).at_time("top.settlement", 30.0).unwrap();
    near(settlement(&sand), 2.0 * settlement(&half), 0.003);
    assert!(settlement(&[]) < 0.9 * settlement(&sand));
}

#[test]
fn a_vacuum_settles_a_column_as_an_equal_load_does() {
    let stages = "{ name = 'on', vacuum = { pvd = 60 } }, { name = 'wait', duration = 30 }, { name = 'more', vacuum = { pvd = 80 }, activate = ['fill'], type = 'drained' },
        { name = 'less', vacuum = { pvd = 20 }, until = { excess_pressure = 0.1 } }, { name = 'off', vacuum = { pvd = 0 }, until = { residual_settlement = 0.0002 } }";
    for method in ["zone", "hird", "chai"] {
        let loaded = finish(&drained(WAIT, &[("drains.pvd.method", method)])).at_time("top.settlement", 30.0).unwrap();
        let results = finish(&drained(stages, &[("drains.pvd.method", method)]));
        near(results.at_stage("top.settlement", "wait"), 0.6 * loaded, 0.002);
        for (stage, suction) in [("more", 80.0), ("less", 20.0), ("off", 0.0)] {
            near(results.at_stage("top.settlement", stage), 1.0 + 0.01 * suction, 0.002);
            near(results.at_stage("base.excess_pressure", stage), -suction, 0.2);
        }
    }
}

#[test]
fn a_vacuum_over_an_open_base_draws_a_warning() {
    let results = finish(&drained("{ vacuum = { pvd = 60 }, duration = 1 }", &[("boundaries.base.flow", "open")]));
    mentions(&results.warnings().concat(), &["`pvd`", "leak"]);
}
