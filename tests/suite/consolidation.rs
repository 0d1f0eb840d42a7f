use crate::support::*;

const LOAD: &str = r#"{ name = "load", activate = ["fill"] }"#;

#[test]
fn water_expelled_equals_volume_lost() {
    let stages = r#"{ activate = ["fill"], duration = 30 }, { duration = 200 }, { name = "end", duration = 1e5 }"#;
    let drains = "{ pattern = \"square\", spacing = 2, diameter = 0.06, depth = 6 }";
    for (analysis, area) in [("plane-strain", 2.0), ("axisymmetric", 4.0 * std::f64::consts::PI)] {
        for changes in [vec![], vec![("drains.pvd", drains), ("materials.clay.e0", "1.5"), ("materials.clay.ck", "1")]]
        {
            let results = finish(&with(column(stages, &[("analysis", analysis)]), &changes));
            let expelled: f64 = results.stages().iter().map(|stage| stage.water_expelled).sum();
            near(expelled, area * results.at_stage("top.settlement", "end").unwrap(), 1e-4 * expelled);
            near(expelled, area, 1e-3 * area);
        }
    }
}

#[test]
fn tiny_steps_raise_no_pressure_above_the_load() {
    for element in ["T6", "T15"] {
        for duration in [1e-7, 1e-4, 1e-2, 1.0] {
            let results =
                finish(&column(&format!("{LOAD}, {{ duration = {duration} }}"), &[("mesh.element", element)]));
            near(results.stages()[1].max_excess_pressure, 100.0, 2.0);
        }
    }
}

#[test]
fn the_surface_stays_level_when_consolidation_follows_an_undrained_stage() {
    let results = finish(&column(&format!("{LOAD}, {{ duration = 5 }}"), &[]));
    let [top, edge] = ["top", "edge"].map(|monitor| results.history(&format!("{monitor}.settlement")).unwrap());
    top.iter().zip(edge).for_each(|(&top, edge)| near(top, edge, 1e-3));
}

#[test]
fn until_finds_terzaghi_s_times() {
    // The first term of Terzaghi's series is enough this late: Tv = (4 / π²) ln(amplitude / what remains).
    let time = |ratio: f64| 1000.0 * 4.0 / std::f64::consts::PI.powi(2) * ratio.ln();
    let by_settlement = time(8.0 / std::f64::consts::PI.powi(2) / 0.1);
    let by_pressure = time(4.0 / std::f64::consts::PI / 0.1);
    for (target, day) in [
        ("degree = 0.9", by_settlement),
        ("residual_settlement = 0.1", by_settlement),
        ("excess_pressure = 10", by_pressure),
    ] {
        let results = finish(&column(&format!("{LOAD}, {{ until = {{ {target} }} }}"), &[]));
        near(results.stages()[1].end_time, day, 0.01 * day);
    }
}

#[test]
fn four_layers_follow_schiffman_and_stein() {
    let results = finish(&load("tests/models/layers.toml"));
    for (day, settlement, pressure) in [(740.0, 3.481, 98.2), (2930.0, 6.986, 70.59), (7195.0, 10.451, 35.46)] {
        near(results.at_time("top.settlement", day), settlement, 0.07);
        near(results.at_time("mid.excess_pressure", day), pressure, 0.6);
    }
}

#[test]
fn a_wide_fill_on_drains_follows_a_one_dimensional_solution() {
    let results = finish(&load("tests/models/wide-fill.toml"));
    for (day, settlement, pressure) in [(10.0, 0.056787, 26.395), (70.0, 0.40264, 33.622), (150.0, 0.70715, 2.8773)] {
        near(results.at_time("clay.settlement", day), settlement, 0.0073);
        near(results.at_time("piezometer.excess_pressure", day), pressure, 0.6);
    }
}
