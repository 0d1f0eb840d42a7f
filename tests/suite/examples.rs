use crate::support::*;

#[test]
fn nguyen_trai_does_not_depend_on_mesh_steps_or_element() {
    let model = load("examples/nguyen-trai.toml");
    let outcome = |changes: &[_]| {
        let results = finish(&with(model.clone(), changes));
        [results.at_time("plate.settlement", 299.0).unwrap(), results.stages()[4].safety_factor.unwrap()]
    };
    let [settlement, factor] = outcome(&[]);
    for changes in [&[("mesh.refinement", "2"), ("solver.tolerance", "1e-4")][..], &[("mesh.element", "T15")]] {
        let other = outcome(changes);
        near(other[0], settlement, 0.01 * settlement);
        near(other[1], factor, 0.03 * factor);
    }
}

#[test]
fn nguyen_trai_as_published_is_near_its_plaxis_result() {
    // The source leaves out the domain and the stress history, hence the width of the band.
    near(finish(&load("examples/nguyen-trai-as-published.toml")).at_time("plate.settlement", 299.0), 3.42, 0.68);
}

#[test]
fn the_plaxis_tutorial_settles_about_a_metre() {
    near(finish(&load("examples/plaxis-tutorial.toml")).at_stage("plate.settlement", "end"), 1.0, 0.3);
}

#[test]
fn the_drain_unit_cell_takes_hansbo_s_time() {
    let mu = softground::classical::hansbo_resistance(0.8463 / 0.026, 3.0, 2.0);
    let days = 10f64.ln() * mu * 1.6926f64.powi(2) / (8.0 * 20.0 / 365.25);
    near(finish(&load("examples/drain-unit-cell.toml")).stages()[0].end_time, days, 0.02 * days);
}

#[test]
fn a_vacuum_pulls_the_toe_in_and_the_ground_rebounds_without_it() {
    let results = finish(&load("examples/vacuum-preloading.toml"));
    let at = |column: &str, stage: &str| results.at_stage(column, stage).unwrap();
    assert!(at("toe.ux", "pumps on") < at("toe.ux", "blanket and drains"));
    assert!(at("piezometer.excess_pressure", "hold") < -30.0);
    assert!(at("plate.settlement", "rebound") < at("plate.settlement", "hold"));
}

#[test]
fn the_dyke_s_polder_comes_nearest_to_uplift_in_the_flood() {
    let results = finish(&load("examples/dyke.toml"));
    let [raised, flooded, fallen] =
        ["rest", "flood", "drawdown"].map(|stage| results.at_stage("in_sand.pore_pressure", stage).unwrap());
    // The head in the sand is linear between the river and the polder, apart from the little that leaks through the
    // clay.
    near(flooded - raised, 9.81 * 2.7 * 23.0 / 80.0, 0.5);
    near(fallen, raised, 0.01);
    assert_eq!((results.passed(), results.warnings()), (Some(true), &[][..]));
}

#[test]
fn pumping_sinks_the_land_beside_the_road() {
    let results = finish(&load("examples/pumped-aquifer.toml"));
    let sunk = ["centre", "field"].map(|name| results.at_stage(&format!("{name}.settlement"), "pumping").unwrap());
    assert!(sunk[0] > sunk[1] && sunk[1] > 0.05, "{sunk:?}");
    assert_eq!((results.passed(), results.warnings()), (Some(true), &[][..]));
}

#[test]
fn stone_columns_lessen_the_tank_s_settlement() {
    // Elastic layers under an endless load, without columns, settle 153 kPa · Σ h / E_oed = 0.69 m.
    let settlement = finish(&load("examples/stone-columns-tank.toml")).at_stage("centre.settlement", "wait").unwrap();
    assert!((0.2..0.69).contains(&settlement), "{settlement}");
}

#[test]
fn the_valley_settles_most_where_its_clay_is_thickest() {
    let results = finish(&load("examples/gmsh-valley.toml"));
    let [left, right] =
        ["left", "right"].map(|side| results.at_stage(&format!("{side}.settlement"), "traffic").unwrap());
    assert!(right > 1.1 * left && left > 0.1, "{left} {right}");
}
