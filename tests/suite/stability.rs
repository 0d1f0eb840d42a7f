use softground::{Model, StageResult, Status};

use crate::support::*;

fn last(model: &Model) -> StageResult {
    finish(model).stages().last().unwrap().clone()
}

#[test]
fn published_slopes() {
    for (name, reduction, bishop, band) in
        [("griffiths-lane", 1.37, 1.38, 0.04), ("taylor", 1.46, 1.47, 0.04), ("tandjiria", 1.2, 1.22, 0.07)]
    {
        let stage = last(&load(&format!("tests/models/{name}.toml")));
        near(stage.safety_factor, reduction, band);
        near(stage.bishop_factor, bishop, 0.02);
        assert!(!stage.safety_is_lower_bound && stage.ordinary_factor.unwrap() <= stage.bishop_factor.unwrap() + 1e-3);
    }
}

#[test]
fn the_griffiths_lane_factor_does_not_depend_on_the_mesh() {
    let [coarse, fine] = ["1", "2"]
        .map(|by| last(&with(load("tests/models/griffiths-lane.toml"), &[("mesh.refinement", by)])).safety_factor);
    near(coarse, fine.unwrap(), 0.03 * fine.unwrap());
}

/// A strip 2 m wide on clay with su = 20 kPa.
fn strip(pressure: &str) -> Model {
    with(load("tests/models/overload.toml"), &[("loads.fill.pressure", pressure), ("stages.1.safety", "true")])
}

#[test]
fn a_strip_load_has_prandtl_s_factor_and_fellenius_s_circle() {
    let stage = last(&strip("60"));
    near(stage.safety_factor, 5.1416 / 3.0, 0.03);
    near(stage.bishop_factor, 5.52 / 3.0, 0.03);
}

#[test]
fn an_overload_ends_as_a_collapse_with_the_share_carried() {
    let results = strip("120").run().unwrap();
    assert_eq!(results.status(), Status::Collapsed);
    near(results.stages()[0].carried, 102.83 / 120.0, 0.01);
    assert_eq!(strip("105").run().unwrap().status(), Status::Collapsed);
    mentions(results.message().unwrap(), &["`heavy lift`", "ground failed"]);
}

/// Dry sand with φ = 35°, 5 m high at 1:2, on firm ground.
fn sand_slope(changes: &[(&str, &str)]) -> Model {
    let sand = [
        ("materials.soil0.c", "0"),
        ("materials.soil0.phi", "35"),
        ("materials.soil0.psi", "0"),
        ("regions.soil0.polygon", "[[0, 0], [16, 0], [6, 5], [0, 5]]"),
    ];
    with(with(load("tests/models/griffiths-lane.toml"), &sand), changes)
}

#[test]
fn a_skin_slide_is_named_and_can_be_looked_past() {
    let (results, infinite_slope) = (finish(&sand_slope(&[])), 2.0 * 35f64.to_radians().tan());
    let skin = &results.stages()[0];
    near(skin.safety_factor, infinite_slope, 0.04);
    near(skin.bishop_factor, infinite_slope, 0.02);
    assert!(skin.skin_slide);
    mentions(&results.warnings().concat(), &["skin slide", "min_depth"]);
    let deep = last(&sand_slope(&[("safety.min_depth", "1.5")]));
    assert!(
        !deep.skin_slide
            && deep.safety_factor.unwrap() > infinite_slope + 0.1
            && deep.bishop_factor.unwrap() > infinite_slope + 0.05,
        "{deep:?}"
    );
}

#[test]
fn davis_s_rule_puts_the_sine_in_place_of_the_tangent() {
    // The slope stands while sin φ, reduced, exceeds tan β = ½, which is at φ = 30°.
    near(last(&sand_slope(&[("safety.flow", "davis")])).safety_factor, 35f64.to_radians().tan() * 3f64.sqrt(), 0.04);
}

#[test]
fn ground_that_cannot_fail_has_only_a_lower_bound() {
    let stage = last(&column("{ activate = ['fill'], safety = true }", &[]));
    assert!(stage.safety_is_lower_bound && stage.safety_factor == Some(10.0) && stage.bishop_factor.is_none());
}

#[test]
fn a_geogrid_stretches_with_the_soil_up_to_its_strength_and_takes_no_compression() {
    // A block with ν = 0, 2 m wide and 10 m high, pulled through a stiff end plate with the grid at its middle.
    let block = [
        ("materials.clay.nu", "0"),
        ("materials.plate", "{ model = 'linear-elastic', gamma = 0, E = 1e10, nu = 0 }"),
        ("regions.plate", "{ material = 'plate', polygon = [[2, -10], [3, -10], [3, 0], [2, 0]] }"),
        ("boundaries", "{ right.fix = 'none', base.fix = 'y' }"),
        ("geogrids.grid", "{ from = [0, -5], to = [2, -5], stiffness = 5000, strength = 60 }"),
        ("loads.fill", "{ on = 'right', pressure = -9 }"),
    ];
    let stages = "{ name = 'taut', activate = ['fill'], type = 'drained' }, { name = 'broken', loads.fill = -30, type = 'drained' }, { name = 'slack', loads.fill = 10, type = 'drained' }";
    let results = finish(&column(stages, &block));
    for (stage, force, strain) in [("taut", 30.0, 0.006), ("broken", 60.0, 0.024), ("slack", 0.0, -0.01)] {
        near(results.at_stage("grid.force", stage), force, 0.2);
        near(results.at_stage("edge.ux", stage), 2.0 * strain, 1e-4);
    }
}

/// 3 m of sand on 4 m of clay with su = 14 kPa.
const BANK: &str = r#"
format = 1
materials.clay = { model = "mohr-coulomb", drainage = "undrained", gamma = 16, E = 4000, nu = 0.3, c = 14, phi = 0, k = 1e-4 }
materials.fill = { model = "mohr-coulomb", gamma = 20, E = 15000, nu = 0.3, c = 3, phi = 35 }
materials.foam = { model = "mohr-coulomb", gamma = 8, E = 8000, nu = 0.1, c = 20, phi = 30 }
ground = { x = [0, 30], layers = [{ material = "clay", thickness = 4 }] }
embankment = { material = "fill", crest_width = 16, slope = 2, lifts = [3] }
monitors.plate.at = [0, 0]
stages = [{ name = "fill", activate = ["lift1"], safety = true }]
"#;
const GRID: (&str, &str) = ("geogrids.grid", "{ from = [0, 0], to = [14, 0], stiffness = 2000, strength = 60 }");

fn bank(changes: &[(&str, &str)]) -> Model {
    with(Model::from_toml(BANK).unwrap(), changes)
}

#[test]
fn a_geogrid_raises_both_factors_alike() {
    let (plain, held) = (last(&bank(&[])), last(&bank(&[GRID])));
    let gains = [
        held.safety_factor.unwrap() / plain.safety_factor.unwrap(),
        held.bishop_factor.unwrap() / plain.bishop_factor.unwrap(),
    ];
    assert!(gains[1] > 1.1, "{plain:?} {held:?}");
    near(gains[0], gains[1], 0.06);
    near(held.safety_factor, held.bishop_factor.unwrap(), 0.1 * held.bishop_factor.unwrap());
}

#[test]
fn resetting_displacements_keeps_a_geogrid_s_force() {
    let results = finish(&bank(&[
        GRID,
        ("stages", "[{ name = 'fill', activate = ['lift1', 'grid'] }, { name = 'reset', reset_displacements = true }]"),
    ]));
    let force = results.at_stage("grid.force", "fill").unwrap();
    assert!(force > 1.0);
    near(results.at_stage("grid.force", "reset"), force, 0.01 * force);
}

#[test]
fn traffic_lowers_the_factor_and_light_fill_and_replacement_raise_it() {
    let factor = |changes: &[(&str, &str)]| last(&bank(changes)).safety_factor.unwrap();
    let plain = factor(&[]);
    let traffic = [
        ("loads.traffic", "{ on = 'top', x = [0, 8], pressure = 8 }"),
        ("stages.fill.activate", "['lift1', 'traffic']"),
    ];
    assert!(factor(&traffic) < 0.95 * plain);
    assert!(factor(&[("embankment.material", "foam")]) > 2.0 * plain);
    let dug = [
        ("regions.trench", "{ material = 'clay', polygon = [[7, 0], [9, -2], [17, -2], [19, 0]] }"),
        (
            "stages",
            "[{ deactivate = ['trench'] }, { activate = ['trench'], materials.trench = 'fill' }, { activate = ['lift1'], safety = true }]",
        ),
    ];
    assert!(factor(&dug) > 1.05 * plain);
}

#[test]
fn the_textbook_embankment_needs_two_lifts_or_berms() {
    let at_once = load("examples/textbook-at-once.toml").run().unwrap();
    assert!(at_once.stages()[0].safety_factor.unwrap() < 1.1, "{:?}", at_once.stages());
    assert!(last(&load("examples/textbook-berms.toml")).safety_factor.unwrap() > 1.3);
    let factors: Vec<f64> = finish(&load("examples/textbook-two-lifts.toml"))
        .stages()
        .iter()
        .filter_map(|stage| stage.safety_factor)
        .collect();
    assert!(factors[1] > 1.1 * factors[0] && factors.iter().all(|&factor| factor > 1.25), "{factors:?}");
}

#[test]
fn a_skin_slide_in_low_fill_is_not_lost_beside_the_ground_under_it() {
    let sand = [
        ("materials.fill.c", "0"),
        ("materials.clay.c", "30"),
        ("embankment.lifts", "[1.5]"),
        ("mesh", "{ element = 'T15' }"),
    ];
    let stage = last(&bank(&sand));
    near(stage.safety_factor, 2.0 * 35f64.to_radians().tan(), 0.1);
    assert!(!stage.safety_is_lower_bound, "{stage:?}");
}

#[test]
fn a_coarse_mesh_does_not_raise_the_factor() {
    let coarse = with(load("tests/models/griffiths-lane.toml"), &[("mesh.refinement", "0.25")]);
    near(last(&coarse).safety_factor, 1.37, 0.04);
}
