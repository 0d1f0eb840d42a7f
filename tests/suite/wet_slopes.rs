//! The safety factors of slopes in flowing water.

use softground::{Model, Results};

use crate::support::*;

/// The factors of the last stage by strength reduction, by Bishop's method and by Spencer's.
fn factors(results: &Results) -> [f64; 3] {
    let stage = serde_json::to_value(results.stages().last().unwrap()).unwrap();
    ["safety_factor", "bishop_factor", "spencer_factor"].map(|key| stage[key].as_f64().unwrap_or(f64::NAN))
}

fn slope(soil: &str, polygon: &str, rest: &str) -> Model {
    let text = format!(
        "format = 1
        initial.method = 'gravity'
        materials.soil = {{ model = 'mohr-coulomb', drainage = 'drained', E = 1e5, nu = 0.3, {soil} }}
        regions.slope = {{ material = 'soil', polygon = {polygon} }}
        stages = [{{ type = 'drained', safety = true }}]
        {rest}"
    );
    Model::from_toml(&text).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn arai_and_tagyo_s_slope_with_a_water_table_has_its_published_factor() {
    // This is their example 3 (1985). They give 1.138 by Bishop's method, and Slide gives 1.118 by Bishop's and
    // Spencer's.
    let model = slope(
        "gamma = 18.82, c = 41.65, phi = 15, psi = 15, tensile_strength = inf",
        "[[0, 0], [66, 0], [66, 35], [48, 35], [18, 15], [0, 15]]",
        "water.level = [[0, 15], [18, 15], [30, 23], [48, 29], [66, 32]]",
    );
    let found = factors(&finish(&model));

    near(found[1], 1.138, 0.03 * 1.138);
    found.into_iter().for_each(|factor| near(factor, 1.118, 0.03 * 1.118));
}

#[test]
fn an_infinite_slope_with_parallel_flow_has_its_closed_form() {
    // Sand 2 m deep lies on rock at 1 in 4, and is full of water. The factor is (γ' / γ) tan φ / tan β.
    let exact = 0.5 * 35f64.to_radians().tan() / 0.25;
    let model = slope(
        "gamma = 20, c = 0, phi = 35, psi = 35, k = 1",
        "[[0, 18], [80, -2], [80, 0], [0, 20]]",
        "water = { gamma = 10, method = 'seepage', level = [[0, 20], [80, 0]] }
        materials.rock = { model = 'linear-elastic', drainage = 'non-porous', gamma = 20, E = 1e6, nu = 0.3 }
        regions.rock = { material = 'rock', polygon = [[0, -4], [80, -4], [80, -2], [0, 18]] }
        boundaries = { left.head = [[0, 19.94], [1, 19.94]], right.head = -0.06 }
        monitors.base.at = [40, 8.1]",
    );
    let results = finish(&model);
    // The lines of equal head are normal to the slope.
    near(results.at_stage("base.pore_pressure", "initial"), 19.0 * 16.0 / 17.0, 0.02);

    factors(&results).into_iter().for_each(|factor| near(factor, exact, 0.03 * exact));
}

const BANK: &str = "[[-30, -6], [30, -6], [30, 0], [12, 0], [2, 5], [-2, 5], [-12, 0], [-30, 0]]";

#[test]
fn a_flood_on_one_side_weakens_a_dyke() {
    let dyke = |water: &str| factors(&finish(&slope("gamma = 19, c = 8, phi = 30", BANK, water)));
    let [dry, both, one, mirrored] = ["0", "4.5", "[[-3, 4.5], [12, 0]]", "[[-12, 0], [3, 4.5]]"]
        .map(|level| dyke(&format!("water.level = {level}")));

    for method in 0..3 {
        assert!(one[method] < 0.9 * dry[method] && dry[method] < both[method], "{one:?} {dry:?} {both:?}");
        near(mirrored[method], one[method], 0.015 * one[method]);
        near(one[method], one[0], 0.04 * one[0]);
    }
}

#[test]
fn still_water_gives_the_same_factors_however_it_is_described() {
    let dyke = |soil: &str, water: &str| {
        let text = format!("safety.seismic = 0.05\nwater = {{ level = 3, {water} }}");
        factors(&finish(&slope(&format!("gamma = 18, gamma_sat = 20, c = 5, phi = 30, {soil}"), BANK, &text)))
    };
    let level = dyke("", "");
    for other in
        [dyke("", "heads.slope = 3"), dyke("", "heads.slope = 'interpolate'"), dyke("k = 1", "method = 'seepage'")]
    {
        (0..3).for_each(|method| near(other[method], level[method], 0.003 * level[method]));
    }
}

#[test]
fn rapid_drawdown_gives_clay_taylor_s_factor_for_its_total_weight() {
    // Taylor's number for a 60° slope is 0.191. The slope is 5 m high, and has its buoyant weight under water.
    let model = slope(
        "gamma = 20, c = 30, phi = 0, tensile_strength = inf",
        "[[-15, -2], [20, -2], [20, 5], [2.887, 5], [0, 0], [-15, 0]]",
        "water = { gamma = 10, level = 5 }",
    );
    let stages = "[{ safety = true }, { water_level = [[0, 0], [2.887, 5]], safety = true }]";
    let results = finish(&with(model, &[("materials.soil.drainage", "undrained"), ("stages", stages)]));
    for (stage, gamma) in results.stages().iter().zip([10.0, 20.0]) {
        let exact = 30.0 / (0.191 * gamma * 5.0);
        near(stage.bishop_factor, exact, 0.015 * exact);
        near(stage.safety_factor, exact, 0.04 * exact);
    }
}
