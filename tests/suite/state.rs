//! What the ground must remember from stage to stage.

use softground::Model;

use crate::support::*;

/// 10 m of weightless Soft Soil under 50 kPa, with a twin that differs only in its permeability.
fn oedometer(stages: &str, history: &str, changes: &[(&str, &str)]) -> Model {
    let soil = |k: f64| {
        format!(
            "{{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.1, kappa_star = 0.02, nu = 0.2, k0_nc = 0.6, c = 0, phi = 25, k = {k}, {history} }}"
        )
    };
    let (clay, twin) = (soil(1e-3), soil(5e-4));
    let base =
        [("materials.clay", &*clay), ("materials.twin", &*twin), ("loads.seat", "{ on = 'top', pressure = 50 }")];
    column(stages, &[&base, changes].concat())
}

const LOAD: &str = "{ name = 'load', activate = ['fill'], type = 'drained' }";

#[test]
fn a_new_material_neither_forgets_a_preload_nor_is_granted_its_pop_again() {
    let stages = format!(
        "{LOAD}, {{ name = 'off', loads.fill = 50, type = 'drained' }}, {{ materials.clay = 'twin' }},
        {{ name = 'back', loads.fill = 100, type = 'drained' }}, {{ materials.clay = 'clay' }},
        {{ name = 'more', loads.fill = 130, type = 'drained' }}"
    );
    let results = finish(&oedometer(&stages, "pop = 30", &[]));
    let at = |stage: &str| results.at_stage("top.settlement", stage).unwrap();
    near(at("back"), at("load"), 1e-3);
    near(at("more") - at("back"), 10.0 * 0.1 * (180.0f64 / 150.0).ln(), 1e-3);
}

#[test]
fn a_new_material_keeps_the_permeability_that_its_void_ratio_gives() {
    let wait = |change: &str| {
        let stages = format!("{LOAD}, {{ loads.fill = 110 {change} }}, {{ until.excess_pressure = 2 }}");
        finish(&oedometer(&stages, "e0 = 1, ck = 0.2", &[("materials.twin.k", "1e-3")])).stages()[2].end_time
    };
    near(wait(", materials.clay = 'twin'"), wait(""), 0.005 * wait(""));
}

#[test]
fn soil_that_is_cemented_under_water_does_not_move() {
    let block = "{ model = 'linear-elastic', drainage = 'non-porous', gamma = 18, E_oed = 1000, nu = 0.3 }";
    let wet = [("water.level", "0"), ("materials.clay.gamma", "18"), ("materials.block", block)];
    let piles = ("columns.piles", "{ material = 'block', pattern = 'square', spacing = 2, diameter = 1, depth = 10 }");
    for (change, changes) in
        [("materials.clay = 'block'", wet.to_vec()), ("activate = ['piles']", [&wet[..], &[piles]].concat())]
    {
        let results = finish(&column(&format!("{{ name = 'cement', {change}, type = 'drained' }}, {LOAD}"), &changes));
        near(results.at_stage("top.settlement", "cement"), 0.0, 1e-4);
    }
}

#[test]
fn gravity_loading_starts_overconsolidated_soil_from_the_stress_of_its_history() {
    let gravity = [("initial.method", "gravity"), ("loads.fill.pressure", "30")];
    let results = finish(&oedometer(LOAD, "pop = 40", &gravity));
    let side = 0.6 * 90.0 - 0.25 * 40.0;
    near(results.at_stage("base.sigma_h", "initial"), side, 0.1);
    let mean = |added: f64| 50.0 + added + 2.0 * (side + 0.25 * added);
    near(results.at_stage("top.settlement", "load"), 10.0 * 0.02 * (mean(30.0) / mean(0.0)).ln(), 3e-4);
}

#[test]
fn a_reset_changes_neither_the_degree_nor_the_verdict() {
    let stages = "{ activate = ['fill'] }, { duration = 500 }, { reset_displacements = true, until.degree = 0.9 }";
    let results = finish(&column(stages, &[("criteria", "{ degree = 0.9, settlement_rate = 3e-4 }")]));
    near(results.stages()[2].end_time, 848.1, 6.0);
    // Terzaghi's rate at 90 % is 0.1 π² / 4 of the settlement per unit of time factor, or 0.247 mm a day.
    assert_eq!(results.passed(), Some(true));
}

#[test]
fn a_given_cv_stays_unless_ck_says_otherwise() {
    let clay = "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.1, kappa_star = 0.02, c = 0, phi = 25, cv = 0.1 }";
    let model = oedometer("{ activate = ['fill'] }, { until.degree = 0.9 }", "ocr = 1", &[("materials.clay", clay)]);
    // By Davis and Raymond, the settlement then follows Terzaghi's curve.
    near(finish(&model).stages()[1].end_time, 848.1, 15.0);
    // With k held, cv grows as the stress does, which is up to threefold.
    let held = finish(&with(model, &[("materials.clay.ck", "inf")])).stages()[1].end_time;
    assert!((848.0 / 3.0..848.0 / 2.0).contains(&held), "{held}");
}

#[test]
fn a_sloping_base_is_fixed_closed_and_unloaded() {
    let model = Model::from_toml(
        "format = 1
        materials.clay = { model = 'linear-elastic', gamma = 0, E_oed = 2000, nu = 0.3 }
        regions.clay = { material = 'clay', polygon = [[0, -5], [30, -5], [30, -4], [40, -3], [70, -3], [70, 0], [0, 0]] }
        loads.fill = { on = 'top', pressure = 20 }
        monitors.right.at = [70, 0]
        stages = [{ name = 'load', activate = ['fill'] }]",
    );
    near(finish(&model.unwrap()).at_stage("right.settlement", "load"), 20.0 * 3.0 / 2000.0, 1e-4);
}

#[test]
fn drained_shear_of_soft_soil_is_within_one_per_cent_on_the_default_tolerance() {
    // In triaxial compression on the cap p + q² / (M² p) = pp, the strains are integrals along the path of the stress.
    let (lambda, kappa, nu, k0) = (0.1, 0.02, 0.2, 0.6f64);
    let m2 = 9.0 * ((1.0 - k0) / (1.0 + 2.0 * k0)).powi(2)
        + 9.0 * (1.0 - k0) * (1.0 - 2.0 * nu) * 4.0
            / ((1.0 + 2.0 * k0) * (1.0 - 2.0 * nu) * 5.0 - (1.0 - k0) * (1.0 + nu));
    let (mut axial, mut radial, cap) = (0.0, 0.0, |q: f64| 30.0 + q / 3.0 + q * q / (m2 * (30.0 + q / 3.0)));
    for q in (0..2000).map(|i| 20.0 + 0.01 * (f64::from(i) + 0.5)) {
        let (p, plastic) = (30.0 + q / 3.0, (lambda - kappa) * (cap(q + 0.005) / cap(q - 0.005)).ln());
        let volume = plastic + kappa * 0.01 / (3.0 * p);
        let shear = plastic * 2.0 * (q / p) / (m2 - (q / p).powi(2))
            + 0.01 * kappa * 2.0 * (1.0 + nu) / (9.0 * p * (1.0 - 2.0 * nu));
        (axial, radial) = (axial + volume / 3.0 + shear, radial + volume / 3.0 - 0.5 * shear);
    }
    let sample = [
        ("analysis", "axisymmetric"),
        ("boundaries", "{ right.fix = 'none', base.fix = 'y' }"),
        ("loads.cell", "{ on = 'right', pressure = 30 }"),
        ("loads.fill.pressure", "20"),
    ];
    let results = finish(&oedometer(LOAD, "e0 = 1", &sample));
    near(results.at_stage("top.settlement", "load"), 10.0 * axial, 0.1 * axial);
    near(results.at_stage("edge.ux", "load"), -2.0 * radial, 0.06 * radial.abs());
}

#[test]
fn a_change_of_material_that_loses_or_ignores_a_history_draws_a_warning() {
    let warnings =
        |stages: &str, change: (&str, &str)| finish(&oedometer(stages, "pop = 30", &[change])).warnings().concat();
    let sand = ("materials.sand", "{ model = 'mohr-coulomb', gamma = 0, E = 5000, nu = 0.3, c = 0, phi = 25 }");
    let there_and_back = "{ materials.clay = 'sand' }, { materials.clay = 'clay' }";
    mentions(&warnings(there_and_back, sand), &["lost its stress history while it was `sand`"]);
    mentions(
        &warnings("{ materials.clay = 'twin' }", ("materials.twin.pop", "5")),
        &["history of `twin` has no effect"],
    );
    assert!(!warnings("{ materials.clay = 'twin' }", sand).contains("history"));
}
