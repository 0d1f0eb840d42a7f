//! Each kind of change that a stage can make, on a column where the answer is plain.

use crate::support::*;

const HEAVY: [(&str, &str); 3] = [("materials.clay.gamma", "18"), ("water.level", "0"), ("loads.fill.pressure", "0")];
const SAND: (&str, &str) = ("materials.sand", "{ model = 'linear-elastic', gamma = 20, E_oed = 1e5, nu = 0.3 }");

#[test]
fn the_k0_procedure_and_gravity_loading_agree_on_level_ground() {
    for method in ["k0", "gravity"] {
        let results = finish(&with(column("{ name = 'rest' }", &HEAVY), &[("initial.method", method)]));
        near(results.at_stage("base.sigma_v", "rest"), 80.0, 1e-6);
        near(results.at_stage("base.sigma_h", "rest"), 80.0 * 3.0 / 7.0, 1e-6);
        near(results.at_stage("top.settlement", "rest"), 0.0, 1e-9);
    }
}

#[test]
fn lowering_the_water_level_loads_the_soil_and_ponding_does_not() {
    let stages =
        "{ name = 'flood', water_level = 3, type = 'drained' }, { name = 'pump', water_level = -4, type = 'drained' }";
    let results = finish(&column(stages, &HEAVY));
    near(results.at_stage("top.settlement", "flood"), 0.0, 1e-9);
    near(results.at_stage("top.settlement", "pump"), (0.5 * 40.0 * 4.0 + 40.0 * 6.0) / 1000.0, 1e-4);
}

#[test]
fn fill_that_is_placed_and_removed_leaves_elastic_ground_as_it_was() {
    let lift = ("regions.lift", "{ material = 'sand', polygon = [[0, 0], [2, 0], [2, 1.5], [0, 1.5]] }");
    let stages = "[{ name = 'place', activate = ['lift'], type = 'drained' }, { name = 'dig', deactivate = ['lift'], type = 'drained' }]";
    let results = finish(&with(column("{}", &HEAVY), &[SAND, lift, ("stages", stages)]));
    near(results.at_stage("top.settlement", "place"), 0.3, 1e-6);
    near(results.at_stage("top.settlement", "dig"), 0.0, 1e-6);
}

#[test]
fn a_new_material_brings_its_own_weight_and_stiffness() {
    let stages = "[{ name = 'swap', materials = { clay = 'sand' }, type = 'drained' }]";
    let results = finish(&with(column("{}", &HEAVY), &[SAND, ("stages", stages)]));
    near(results.at_stage("top.settlement", "swap"), 0.5 * 2.0 * 100.0 / 1e5, 1e-8);
}

#[test]
fn resetting_displacements_keeps_the_stresses() {
    let results = finish(&column(
        "{ activate = ['fill'], type = 'drained' }, { name = 'reset', reset_displacements = true }",
        &[],
    ));
    near(results.at_stage("top.settlement", "reset"), 0.0, 1e-9);
    near(results.at_stage("base.sigma_v", "reset"), 100.0, 1e-6);
}

#[test]
fn a_prescribed_settlement_reports_its_reaction() {
    let model = column("{ name = 'push', activate = ['fill'], type = 'drained' }", &[]);
    let model = with(model, &[("loads.fill", "{ on = 'top', settlement = 0.25 }")]);
    near(finish(&model).at_stage("fill.pressure", "push"), 25.0, 1e-6);
}

#[test]
fn non_porous_material_bears_the_total_stress() {
    let block =
        ("materials.clay", "{ model = 'linear-elastic', drainage = 'non-porous', gamma = 24, E = 1e6, nu = 0.2 }");
    let results = finish(&with(column("{ name = 'rest' }", &HEAVY), &[block, ("initial.method", "gravity")]));
    near(results.at_stage("base.sigma_v", "rest"), 240.0, 1e-6);
}
