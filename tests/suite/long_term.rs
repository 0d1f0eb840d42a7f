use softground::Model;

use crate::support::*;

#[test]
fn creep_under_a_constant_stress_is_logarithmic() {
    let results = finish(&load("tests/models/creep.toml"));
    for day in [1.0, 10.0, 1000.0, 36500.0f64] {
        near(results.at_time("top.settlement", day), 0.005 * day.ln_1p(), 1e-4);
    }
    mentions(&results.warnings().concat(), &["OCR of 1.00", "creeps under its present load"]);
    assert!(finish(&with(load("tests/models/creep.toml"), &[("materials.clay.ocr", "1.7")])).warnings().is_empty());
}

#[test]
fn a_creeping_column_agrees_with_d_settlement_and_kratos() {
    let results = finish(&load("tests/models/d-settlement-column.toml"));
    near(results.at_stage("top.settlement", "creep"), 3.22, 0.08);
    near(results.at_stage("top.settlement", "end"), 8.02, 0.16);
}

#[test]
fn a_creeping_layer_ends_on_its_isotache_and_meets_a_target_of_degree() {
    let clay = [
        ("materials.clay.cv", "0.01"),
        ("materials.clay.drainage", "undrained"),
        ("loads.fill", "{ on = 'top', pressure = 100 }"),
    ];
    let stages = ("stages", "[{ activate = ['fill'], until.degree = 0.9 }, { name = 'end', duration = 30000 }]");
    let results = finish(&with(with(load("tests/models/creep.toml"), &clay), &[stages]));
    near(results.at_stage("top.settlement", "end"), 0.12 * 2f64.ln() + 0.005 * 30000f64.ln(), 1e-3);
    // Terzaghi takes 85 days without creep.
    assert!((50.0..200.0).contains(&results.stages()[0].end_time), "{:?}", results.stages());
}

#[test]
fn large_strain_is_logarithmic_with_and_without_drains() {
    let soft = [("materials.clay.E_oed", "250"), ("large_strain", "true")];
    let drains = ("drains.pvd", "{ pattern = 'square', spacing = 2, diameter = 0.06, depth = 10 }");
    for (stage, more) in
        [("type = 'drained'", None), ("until.excess_pressure = 0.02", None), ("until.degree = 0.9999", Some(drains))]
    {
        let model = with(column(&format!("{{ name = 'end', activate = ['fill'], {stage} }}"), &soft), more.as_slice());
        near(finish(&model).at_stage("top.settlement", "end"), 10.0 * (1.0 - (-0.4f64).exp()), 0.01);
    }
}

#[test]
fn large_strain_consolidation_follows_xie_and_leo() {
    // With k falling as the square of the volume, the degree by settlement is Terzaghi's on the first depth.
    // ck = (1 + e0) ln 10 / 2 gives that to first order, which is enough for a strain of a tenth.
    let changes = [("large_strain", "true"), ("materials.clay.e0", "1"), ("materials.clay.ck", "2.2")];
    let results = finish(&column("{ activate = ['fill'] }, { duration = 197 }", &changes));
    near(results.at_time("top.settlement", 197.0), 0.5 * 10.0 * (1.0 - (-0.1f64).exp()), 0.005);
}

#[test]
fn fill_that_sinks_turns_buoyant_and_small_strain_says_that_it_should() {
    let model = load("tests/models/sinking-fill.toml");
    near(finish(&model).at_stage("top.settlement", "wait"), 1.6103, 0.01);
    let small = finish(&with(model, &[("large_strain", "false")]));
    near(small.at_stage("top.settlement", "wait"), 2.4, 0.01);
    mentions(&small.warnings().concat(), &["buoyancy", "large_strain = true"]);
}

#[test]
fn a_surcharge_that_is_taken_off_leaves_the_clay_preloaded() {
    let clay = "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.1, kappa_star = 0.01, c = 0, phi = 30, k = 0.01 }";
    let stages = "{ activate = ['fill'], until.degree = 0.9995 }, { name = 'off', loads.fill = 60, until.excess_pressure = 0.05 }";
    let results = finish(&column(stages, &[("materials.clay", clay), ("loads.seat", "{ on = 'top', pressure = 50 }")]));
    let mean = |vertical: f64| (vertical + 2.0 * (75.0 - (150.0 - vertical) * 0.15 / 0.85)) / 3.0;
    near(results.at_stage("top.settlement", "off"), 3f64.ln() + 0.1 * (mean(110.0) / mean(150.0)).ln(), 0.004);
}

#[test]
fn large_strain_works_with_drains_creep_a_geogrid_and_safety() {
    let model = |large: &str| {
        let changes = [
            ("large_strain", large),
            ("mesh.refinement", "0.6"),
            ("materials.clay.c_alpha", "0.02"),
            ("materials.clay.model", "soft-soil-creep"),
            ("geogrids.grid", "{ from = [0, 0], to = [13, 0], stiffness = 1000, strength = 100 }"),
            ("stages.wait", "{ name = 'wait', duration = 2000, safety = true }"),
        ];
        finish(&with(Model::load(path("examples/road.toml")).unwrap(), &changes))
    };
    let [small, large] = ["false", "true"].map(model);
    let ratio =
        large.at_stage("plate.settlement", "wait").unwrap() / small.at_stage("plate.settlement", "wait").unwrap();
    assert!((0.8..0.97).contains(&ratio), "{ratio}");
    let [before, last] = [&small, &large].map(|results| &results.stages()[3]);
    assert!(!last.safety_is_lower_bound && large.at_stage("grid.force", "wait").unwrap() > 1.0);
    // Settlement has flattened the slope, which both methods must see alike.
    let gain = last.bishop_factor.unwrap() / before.bishop_factor.unwrap();
    assert!(gain > 1.05, "{gain}");
    near(last.safety_factor.unwrap() / before.safety_factor.unwrap(), gain, 0.05);
}

#[test]
fn a_movement_that_is_too_far_for_small_strain_is_named_beside_the_compression() {
    // 300 kPa compresses the 10 m of clay by 3 m.
    let results = finish(&column("{ activate = ['fill'], type = 'drained' }", &[("loads.fill.pressure", "300")]));
    mentions(&results.warnings().concat(), &["compressed by about 30 %", "moved by 3.0 m"]);
}
