//! Ground that fails must be reported as failed, with the share that it bears.

use softground::{Model, Results, Status};

use crate::support::*;

/// A half strip 1 m wide on weightless clay with su = 20 kPa.
pub fn strip(changes: &[(&str, &str)]) -> Model {
    let text = "format = 1
        materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 0, E = 1e4, nu = 0.3, c = 20, phi = 0, k0 = 1, tensile_strength = inf, k = 1e-4 }
        ground = { x = [0, 12], layers = [{ material = 'clay', thickness = 6 }] }
        loads.strip = { on = 'top', x = [0, 1], pressure = 60 }
        stages = [{ name = 'load', activate = ['strip'] }]";
    with(Model::from_toml(text).unwrap(), changes)
}

#[track_caller]
fn collapse(model: &Model) -> Results {
    let results = model.run().unwrap();
    assert_eq!(results.status(), Status::Collapsed, "{:?}", results.message());
    results
}

const PRANDTL: f64 = 2.0 + std::f64::consts::PI;

#[test]
fn a_small_failure_does_not_hide_beside_a_large_load_or_a_prescribed_settlement() {
    for other in ["{ on = 'top', pressure = 80 }", "{ on = 'top', x = [50, 60], settlement = 0.02 }"] {
        let changes = [
            ("ground.x", "[0, 60]"),
            ("loads.other", "{ on = 'top', pressure = 0 }"),
            ("stages.1.activate", "['strip', 'other']"),
            ("loads.other", other),
            ("loads.strip.pressure", "120"),
        ];
        let stage = collapse(&strip(&changes)).stages()[0].clone();
        near(stage.carried, PRANDTL * 20.0 / 120.0, 0.02);
        near(stage.safety_factor, PRANDTL * 20.0 / 120.0, 0.02);
    }
}

#[test]
fn slurry_bears_what_its_own_strength_allows() {
    let slurry = [("materials.clay.c", "0.3"), ("materials.clay.E", "100"), ("loads.strip.pressure", "2")];
    near(collapse(&strip(&slurry)).stages()[0].carried, PRANDTL * 0.3 / 2.0, 0.02);
}

#[test]
fn undrained_dilation_adds_no_capacity_and_draws_a_warning() {
    // With no effective stress, su = c cos φ.
    let dilating = [("materials.clay.phi", "20"), ("materials.clay.psi", "5"), ("loads.strip.pressure", "150")];
    let results = collapse(&strip(&dilating));
    near(results.stages()[0].carried, PRANDTL * 20.0 * 20f64.to_radians().cos() / 150.0, 0.02);
    mentions(&results.warnings().concat(), &["`clay`", "`psi`"]);
}

#[test]
fn fill_on_clay_without_strength_at_its_surface_fails_at_davis_and_booker_s_bound() {
    let fill = [
        ("materials.clay.gamma", "15"),
        ("materials.clay.c_increment", "5"),
        ("materials.clay.c", "0"),
        ("materials.fill", "{ model = 'mohr-coulomb', gamma = 18, E = 1e4, nu = 0.3, c = 15, phi = 25 }"),
        ("embankment", "{ material = 'fill', crest_width = 6, slope = 3, lifts = [1] }"),
        ("stages.1.activate", "['lift1']"),
        ("loads", "{}"),
    ];
    let (stage, bound) = (collapse(&strip(&fill)).stages()[0].clone(), 5.0 / (18.0 / 3.0));
    assert!(stage.safety_factor.unwrap() < 1.05 * bound && stage.bishop_factor.unwrap() < 1.0, "{stage:?}");
}

#[test]
fn foam_floats_when_the_flood_lifts_more_than_it_weighs() {
    // The half fill has 7 m² and weighs 21 kN/m. Water d deep lifts it with 10 (4.5 d − d² / 2), so d = 0.494 m.
    let foam = [
        ("water", "{ level = 0, gamma = 10 }"),
        ("materials.clay.gamma", "16"),
        ("materials.clay.tensile_strength", "0"),
        ("materials.foam", "{ model = 'linear-elastic', gamma = 3, E = 5000, nu = 0.1 }"),
        ("embankment", "{ material = 'foam', crest_width = 5, slope = 1, lifts = [2] }"),
        ("stages", "[{ activate = ['lift1'], type = 'drained' }, { water_level = 1.5, duration = 20 }]"),
        ("loads", "{}"),
    ];
    near(collapse(&strip(&foam)).stages()[1].carried, 0.494 / 1.5, 0.04);
}

#[test]
fn a_rough_footing_on_clay_that_gains_strength_with_depth_bears_davis_and_booker_s_load() {
    // With ρ B / c0 = 4, their factor F is 1.48, and q = F ((2 + π) c0 + ρ B / 4).
    let footing = [
        ("materials.clay.c", "10"),
        ("materials.clay.c_increment", "20"),
        ("loads.strip", "{ on = 'top', x = [0, 1], settlement = 0.3, rough = true }"),
    ];
    near(finish(&strip(&footing)).at_stage("strip.pressure", "load"), 1.48 * (PRANDTL + 1.0) * 10.0, 2.7);
}

#[test]
fn a_flood_cannot_pass_through_the_level_at_which_a_slope_fails() {
    let flood = |[first, level]: [f64; 2]| {
        let text = format!(
            "format = 1
            mesh.refinement = 0.6
            water.level = {first}
            materials.soil = {{ model = 'mohr-coulomb', gamma = 19, E = 1e4, nu = 0.3, c = 1, phi = 25, psi = 25 }}
            materials.sand = {{ model = 'mohr-coulomb', gamma = 18, E = 1e4, nu = 0.3, c = 1, phi = 35, psi = 35 }}
            ground = {{ x = [0, 22], layers = [{{ material = 'sand', thickness = 3 }}] }}
            embankment = {{ material = 'soil', crest_width = 10, slope = 1.7, lifts = [5] }}
            stages = [{{ activate = ['lift1'] }}, {{ water_level = {level}, type = 'drained' }}]"
        );
        collapse(&Model::from_toml(&text).unwrap())
    };
    let ([part, whole], level) =
        ([[-3.0, 2.0], [-3.0, 6.0]].map(flood), |run: &Results, rise: f64| rise * run.stages()[1].carried.unwrap());
    near(level(&whole, 9.0), level(&part, 5.0), 0.2);
    mentions(whole.message().unwrap(), &["with the water at"]);
    assert_eq!(flood([6.0, -3.0]).stages().len(), 2, "the slope stands under water, and fails as that falls");
}

#[test]
fn a_footing_on_frictional_soil_has_prandtl_s_factor_beyond_failure() {
    // Nc is 30.14 at φ = 30°, and 37.18 with tan φ / 0.9. With c / 0.9 too, that bears 413 kPa.
    let soil =
        "{ model = 'mohr-coulomb', gamma = 0, E = 3e4, nu = 0.3, c = 10, phi = 30, psi = 30, tensile_strength = inf }";
    let stage = collapse(&strip(&[("materials.clay", soil), ("ground.x", "[0, 20]"), ("loads.strip.pressure", "413")]))
        .stages()[0]
        .clone();
    near(stage.safety_factor, 0.9, 0.045);
    near(stage.carried, 301.4 / 413.0, 0.04);
}

#[test]
fn ground_that_hangs_on_an_elastic_crust_draws_a_warning() {
    let model = Model::from_toml(
        "format = 1
        mesh.refinement = 0.6
        materials.fill = { model = 'mohr-coulomb', gamma = 20, E = 1e4, nu = 0.3, c = 5, phi = 32 }
        materials.crust = { model = 'linear-elastic', gamma = 18, E = 1e4, nu = 0.3 }
        materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 16, E = 2000, nu = 0.3, c = 6, phi = 0 }
        ground = { x = [0, 30], layers = [{ material = 'crust', thickness = 0.5 }, { material = 'clay', thickness = 6 }] }
        embankment = { material = 'fill', crest_width = 10, slope = 2, lifts = [3] }
        stages = [{ activate = ['lift1'] }]",
    );
    mentions(&finish(&model.unwrap()).warnings().concat(), &["has moved by", "failed"]);
}

#[test]
fn a_low_cut_bears_the_share_that_its_factor_gives() {
    // A vertical cut stands to γ H = 3.78 su, and without friction its factor is also the share of its weight that it bears.
    let text = "format = 1
        materials.clay = { model = 'mohr-coulomb', gamma = 20, E = 1e4, nu = 0.3, c = 4.9, phi = 0, tensile_strength = inf }
        materials.marl = { model = 'mohr-coulomb', gamma = 20, E = 1e4, nu = 0.3, c = 50, phi = 0 }
        ground = { x = [0, 60], layers = [{ material = 'marl', thickness = 15 }] }
        regions.bank = { material = 'clay', polygon = [[0, 0], [30, 0], [30, 1], [0, 1]] }
        stages = [{ activate = ['bank'] }]";
    near(collapse(&Model::from_toml(text).unwrap()).stages()[0].carried, 3.78 * 4.9 / 20.0, 0.045);
}

#[test]
fn min_depth_holds_up_no_failure_in_clay() {
    let changes = [("materials.clay.drainage", "drained"), ("loads.strip.pressure", "130"), ("safety.min_depth", "3")];
    near(collapse(&strip(&changes)).stages()[0].carried, PRANDTL * 20.0 / 130.0, 0.02);
}
