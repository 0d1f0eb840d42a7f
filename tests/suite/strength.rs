//! Measured strength: su, vane tests and SHANSEP.

use fastrand::Rng;
use softground::{Model, Results, StageResult, Status};

use crate::collapse::strip;
use crate::support::*;

const PRANDTL: f64 = 2.0 + std::f64::consts::PI;

/// A weightless block with a free side, under 12 kPa on its top and 6 kPa on that side. It fails when su is half the
/// difference between the two.
const BLOCK: &str = "format = 1
    materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 0, E = 5000, nu = 0.3, c = 8, phi = 30, k0 = 0.5, k = 0.001 }
    ground = { x = [0, 1], layers = [{ material = 'clay', thickness = 1 }] }
    boundaries = { right.fix = 'none', base.fix = 'y' }
    loads = { seat = { on = 'top', pressure = 12 }, cell = { on = 'right', pressure = 6 } }
    monitors.top.at = [0, 0]
    stages = [{ safety = true }]\n";

const VANE: (&str, &str) = ("materials.clay.vane", "{ su = 9, correction = 0.8, gain = 0.25 }");

/// Ten metres of Soft Soil under water, in which σ'v = 20 kPa + 6 kPa/m × depth.
const LAYER: &str = "format = 1
    water = { level = 0, gamma = 10 }
    materials.clay = { model = 'soft-soil', drainage = 'undrained', gamma = 16, lambda_star = 0.1, kappa_star = 0.02, c = 1, phi = 25, k = 0.001 }
    ground = { x = [0, 2], layers = [{ material = 'clay', thickness = 10 }] }
    loads = { seat = { on = 'top', pressure = 20 }, fill = { on = 'top', pressure = 50 } }
    monitors.top.at = [0, 0]
    stages = [{ name = 'end', type = 'drained', activate = ['fill'] }]\n";

fn model(text: &str, changes: &[(&str, &str)]) -> Model {
    with(Model::from_toml(text).unwrap(), changes)
}

fn last(model: &Model) -> StageResult {
    finish(model).stages().last().unwrap().clone()
}

fn warnings(results: &Results) -> String {
    results.warnings().join("\n")
}

/// Checks the safety factor of each stage, to within 1.5 %.
#[track_caller]
fn has_factors(model: &Model, expected: &[f64]) {
    let results = finish(model);
    assert_eq!(results.stages().len(), expected.len());
    results
        .stages()
        .iter()
        .zip(expected)
        .for_each(|(stage, &factor)| near(stage.safety_factor, factor, 0.015 * factor));
}

#[test]
fn a_table_of_the_stress_history_settles_like_the_number_that_it_stands_for() {
    let settlement =
        |changes: &[(&str, &str)]| finish(&model(LAYER, changes)).at_stage("top.settlement", "end").unwrap();
    let by_pop = settlement(&[("materials.clay.pop", "15")]);
    near(
        settlement(&[("materials.clay.preconsolidation", "[[-10, 95], ['0 m', '0.035 MPa'], ['-400 cm', 59]]")]),
        by_pop,
        1e-6,
    );
    near(
        settlement(&[("materials.clay.pop", "[[0, 10], [-10, 40]]")]),
        settlement(&[("materials.clay.ocr", "1.5")]),
        1e-6,
    );
    // Under water of the soil's own weight, σ'v is 20 kPa throughout. Beyond its ends a table is constant.
    // The two inputs agree only as closely as σ'v is known, so the solver's own error must be smaller than usual.
    let (afloat, fine) = (("materials.clay.gamma", "10"), ("solver.tolerance", "1e-5"));
    near(
        settlement(&[afloat, fine, ("materials.clay.ocr", "[[-2, 3], [-6, 1.5]]")]),
        settlement(&[afloat, fine, ("materials.clay.preconsolidation", "[[0, 60], [-2, 60], [-6, 30], [-10, 30]]")]),
        1e-6,
    );
}

#[test]
fn su_that_grows_with_depth_bears_what_davis_and_booker_found() {
    // A smooth rigid strip on clay with kB / su0 = 4 bears 7.819 su0.
    let start = "model = 'mohr-coulomb', drainage = 'undrained', gamma = 0, E = 1e4, nu = 0.3, tensile_strength = inf";
    for strength in [
        "su = 10, su_increment = 20",
        "su = [[-6, 130], [0, 10]]",
        "c = 50, phi = 0, vane = { su = [[0, 20], [-6, 260]], correction = 0.5 }",
    ] {
        let clay = format!("{{ {start}, {strength} }}");
        let stage =
            last(&strip(&[("materials.clay", &clay), ("loads.strip.rigid", "true"), ("stages.1.safety", "true")]));
        near(stage.safety_factor, 78.19 / 60.0, 0.05 * 78.19 / 60.0);
    }
}

#[test]
fn bad_strengths_are_refused_by_name() {
    let refused = |changes: &str, parts: &[&str]| {
        let text = BLOCK.replace("c = 8, phi = 30", changes);
        mentions(&Model::from_toml(&text).unwrap_err().to_string(), parts);
    };
    refused("su = 8, phi = 30", &["both `su` and `phi`"]);
    refused("su = [[0, 8], [-1, 9], ['0 m', 10]]", &["materials.clay.su", "two values at y = 0"]);
    refused("su = [[0, 8], [-1, -9]]", &["materials.clay.su.2.2"]);
    refused("su = [0, 8]", &["[y, value]"]);
    refused("su = []", &["has no points"]);
    refused("su = 0", &["zero at every level"]);
    refused("su = [[0, 8], [-1, 9]], su_increment = 1", &["table of `su` and `su_increment`"]);
    refused("c = 8, phi = 30, su_increment = 1", &["needs `su`"]);
    refused("su = 8, vane = { su = 9, correction = 1 }, shansep.S = 0.2", &["`vane` and `shansep`"]);
    refused(
        "su = 8, vane = { su = 9, correction = 1, plasticity_index = 40 }",
        &["`correction` and `plasticity_index`"],
    );
    refused("su = 8, vane = { su = 9, plasticity_index = 0.4 }", &["materials.clay.vane.plasticity_index"]);
    refused("su = 8, shansep.S = 0.2, ocr = [[0, 2], [-1, 0.5]]", &["materials.clay.ocr.2.2"]);
    let elastic = column("{}", &[]).with(VANE.0, VANE.1);
    mentions(&elastic.unwrap_err().to_string(), &["linear elastic soil, which cannot fail"]);
    let round = model(LAYER, &[("analysis", "axisymmetric")]).with("safety.seismic", "0.1");
    mentions(&round.unwrap_err().to_string(), &["`safety.seismic`", "axisymmetry"]);
}

#[test]
fn doubtful_strengths_are_warned_about() {
    let said = |changes: &[(&str, &str)]| warnings(&finish(&model(LAYER, changes)));
    mentions(
        &said(&[("materials.clay.pop", "[[0, 30], [10, 5]]")]),
        &["`pop` of `clay` runs from y = 10 to 0", "depths"],
    );
    assert!(!said(&[("materials.clay.pop", "[[0, 30], [-10, 5]]")]).contains("depths"));
    mentions(
        &said(&[("materials.clay.vane.su", "60")]),
        &[
            "neither `correction` nor",
            "no stage computes them",
            "from y = 0 to -10",
            "gives 60 kPa",
            "may move too much",
        ],
    );
    mentions(
        &said(&[("materials.clay.shansep.S", "0.1")]),
        &["`shansep` gives only", "go on where the real ground would fail"],
    );
    // A thin crust is not lost in the mean of its layer.
    mentions(
        &said(&[("materials.clay.vane.su", "[[-1.5, 60], [-1.6, 9], [-10, 23]]")]),
        &["from y = 0 to -1.5", "may move too much"],
    );
    // Normally consolidated Soft Soil with φ = 25° has su = 0.29 σ'v.
    assert!(!said(&[("materials.clay.shansep.S", "0.29")]).contains("mean su"));
}

#[test]
fn a_vane_s_strength_grows_by_consolidation_alone() {
    let stages = "[{ safety = true },
        { loads = { seat = 120, cell = 114 }, safety = true },
        { type = 'drained', loads = { seat = 120, cell = 90 }, safety = true },
        { type = 'drained', loads = { seat = 6, cell = 3 }, safety = true }]";
    has_factors(&model(BLOCK, &[VANE, ("stages", stages)]), &[2.4, 2.4, (7.2 + 0.25 * 108.0) / 15.0, 4.8]);
    // Shearing raises σ'v even if time passes and no water leaves.
    let sealed = [
        VANE,
        ("materials.clay.k", "1e-12"),
        ("materials.clay.tensile_strength", "inf"),
        ("stages", "[{ duration = 1, loads.seat = 26, safety = true }]"),
    ];
    has_factors(&model(BLOCK, &sealed), &[0.72]);
}

#[test]
fn the_plasticity_index_gives_bjerrum_s_correction() {
    for (index, correction) in [(100, 0.62), (10, 1.0)] {
        let vane = format!("{{ su = 9, plasticity_index = {index} }}");
        has_factors(&model(BLOCK, &[(VANE.0, &vane)]), &[3.0 * correction]);
    }
}

#[test]
fn shansep_remembers_the_largest_stress_on_any_drained_path() {
    for seed in seeds(0..6) {
        let mut dice = Rng::with_seed(seed as u64);
        let mut between = |low: f64, high: f64| low + (high - low) * dice.f64();
        let (ratio, m, ocr) = (between(0.18, 0.3), between(0.6, 0.95), between(1.0, 4.0));
        let (mut most, mut stages, mut factors) = (12.0 * ocr, Vec::new(), Vec::new());
        for _ in 0..4 {
            let (seat, k) = (between(15.0, 150.0), between(0.55, 0.75));
            most = most.max(seat);
            stages.push(format!(
                "{{ type = 'drained', loads = {{ seat = {seat}, cell = {} }}, safety = true }}",
                k * seat
            ));
            factors.push((ratio * seat * (most / seat).powf(m)).max(5.0) / (0.5 * (1.0 - k) * seat));
        }
        let shansep = format!("{{ S = {ratio}, m = {m}, minimum = 5 }}");
        let changes = [
            ("materials.clay.shansep", shansep.as_str()),
            ("materials.clay.ocr", &ocr.to_string()),
            ("stages", &format!("[{}]", stages.join(", "))),
        ];
        let factors: Vec<f64> = factors.into_iter().map(|factor| factor.min(10.0)).collect();
        has_factors(&model(BLOCK, &changes), &factors);
    }
}

#[test]
fn a_new_material_keeps_the_gain_only_with_the_same_vane_readings() {
    let stages = "[{ type = 'drained', loads = { seat = 120, cell = 90 } , safety = true },
        { type = 'drained', materials.clay = 'later', safety = true }]";
    for (readings, su) in [(9, 7.2 + 27.0), (30, 24.0)] {
        let later = format!(
            "{{ model = 'mohr-coulomb', drainage = 'undrained', gamma = 0, E = 9000, nu = 0.3, c = 8, phi = 30, k = 1, \
             vane = {{ su = {readings}, correction = 0.8, gain = 0.25 }} }}"
        );
        has_factors(&model(BLOCK, &[VANE, ("materials.later", &later), ("stages", stages)]), &[34.2 / 15.0, su / 15.0]);
    }
}

#[test]
fn a_measured_strength_changes_neither_the_deformation_nor_the_collapse() {
    let plain = strip(&[("monitors.top.at", "[0, 0]"), ("stages.1.safety", "true")]);
    let history = |results: &Results| results.history("top.settlement").unwrap();
    let weak = finish(&with(plain.clone(), &[(VANE.0, "{ su = 10, correction = 1 }")]));
    assert_eq!(history(&weak), history(&finish(&plain)));
    near(weak.stages()[0].safety_factor, PRANDTL / 6.0, 0.03);
    near(weak.stages()[0].bishop_factor, 5.52 / 6.0, 0.015);
    mentions(&warnings(&weak), &["one of the safety factors is 0.8"]);

    let strong =
        with(plain, &[(VANE.0, "{ su = 60, correction = 1 }"), ("loads.strip.pressure", "150")]).run().unwrap();
    assert_eq!(strong.status(), Status::Collapsed);
    near(strong.stages()[0].carried, PRANDTL * 20.0 / 150.0, 0.025);
    near(strong.stages()[0].safety_factor, PRANDTL * 60.0 / 150.0, 0.07);
    mentions(&warnings(&strong), &["own strength gives a factor of 0."]);
    assert!(!strong.message().unwrap().contains("dilat"), "{:?}", strong.message());
}

#[test]
fn the_stress_history_of_mohr_coulomb_soil_leaves_its_k0_alone() {
    let clay = "{ model = 'mohr-coulomb', drainage = 'undrained', gamma = 16, E = 5000, nu = 0.3, c = 5, phi = 30, k = 1, ocr = 3, shansep.S = 0.25 }";
    let results = finish(&model(LAYER, &[("materials.clay", clay), ("monitors.middle.at", "[1, -5]")]));
    near(results.history("middle.sigma_h").unwrap()[0], 0.5 * 50.0, 1e-6);
}

#[test]
fn a_transient_load_counts_in_the_factors_and_cannot_cause_a_collapse() {
    let traffic = [
        ("loads.strip.transient", "true"),
        ("loads.strip.pressure", "120"),
        ("monitors.top.at", "[0, 0]"),
        ("stages.1.safety", "true"),
    ];
    let results = finish(&strip(&traffic));
    near(results.stages()[0].safety_factor, PRANDTL / 6.0, 0.03);
    near(results.stages()[0].bishop_factor, 5.52 / 6.0, 0.015);
    near(results.at_stage("top.settlement", "load"), 0.0, 0.0);
    mentions(&warnings(&results), &["one of the safety factors is 0.8"]);
    mentions(&warnings(&finish(&strip(&traffic[..1]))), &["`loads.strip` counts in the safety factors alone"]);
}

#[test]
fn a_wait_and_a_sweep_count_the_transient_load_and_the_vane() {
    let text = BLOCK.replace("stages = [{ safety = true }]", "")
        + "stages = [{ loads = { seat = 120, cell = 114 } }, { until.safety_factor = 1.5 }, { activate = ['traffic'], safety = true }]\n";
    let text = text.replace("k = 0.001", "k = 0.001, vane = { su = 9, correction = 0.8, gain = 0.25 }").replace(
        "loads = { seat = { on",
        "loads = { traffic = { on = 'top', pressure = 20, transient = true }, seat = { on",
    );
    let stage = last(&model(&text, &[]));
    assert!(stage.end_time > 0.0);
    near(stage.safety_factor, 1.505, 0.02);

    let desk = Desk::new();
    let drained = text.replace("until.safety_factor = 1.5", "type = 'drained'");
    desk.write("block.toml", drained).run("sweep block.toml --vary loads.traffic.pressure=20,40 --out out", 0);
    let found = rows(&desk.read("out/sweep.csv"));
    for (row, traffic) in [(0, 20.0), (1, 40.0)] {
        near(found[row]["min_safety_factor"].parse::<f64>().ok(), 34.2 / (0.5 * (6.0 + traffic)), 0.03);
    }
}

#[test]
fn a_pressure_that_varies_fails_at_its_higher_edge() {
    for pressure in ["[60, 90]", "[90, 60]"] {
        let changes = [
            ("ground.x", "[-20, 20]"),
            ("loads.strip.x", "[-5, 5]"),
            ("loads.strip.pressure", pressure),
            ("stages.1.safety", "true"),
        ];
        near(last(&strip(&changes)).safety_factor, PRANDTL * 20.0 / 90.0, 0.05 * PRANDTL * 20.0 / 90.0);
    }
}

#[test]
fn an_earthquake_shakes_a_sand_slope_outwards_with_its_total_weight() {
    let slope = "format = 1
        safety.seismic = 0.1
        materials.rock = { model = 'linear-elastic', gamma = 20, E = 1e6, nu = 0.3 }
        materials.sand = { model = 'mohr-coulomb', gamma = 20, E = 3e4, nu = 0.3, c = 0, phi = 35, psi = 35 }
        ground = { x = [0, 30], layers = [{ material = 'rock', thickness = 2 }] }
        embankment = { material = 'sand', crest_width = 16, slope = 3, lifts = [4] }
        stages = [{ activate = ['lift1'], safety = true }]";
    // An infinite slope has tan φ (1 − k tan β) / (tan β + k). Under water, k grows by the ratio of γsat to γ'.
    let exact = |k: f64| 35f64.to_radians().tan() * (1.0 - k / 3.0) / (1.0 / 3.0 + k);
    for (change, k) in
        [(("ground.x", "[0, 30]"), 0.1), (("ground.x", "[-30, 0]"), 0.1), (("water", "{ level = 9, gamma = 10 }"), 0.2)]
    {
        near(last(&model(slope, &[change])).safety_factor, exact(k), 0.03 * exact(k));
    }
}

#[test]
fn an_earthquake_shears_a_wide_soft_layer_by_its_own_inertia() {
    let layer = "format = 1
        safety.seismic = 0.3
        materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 16, E = 5000, nu = 0.3, su = 14, tensile_strength = inf }
        ground = { x = [0, 100], layers = [{ material = 'clay', thickness = 4 }] }
        stages = [{ safety = true }]";
    let results = finish(&model(layer, &[]));
    // An endless layer has su / (k γ H). A sliding block with a wedge at each end gives an upper bound.
    let (endless, factor) = (14.0 / (0.3 * 16.0 * 4.0), results.stages()[0].safety_factor.unwrap());
    assert!(factor > endless && factor < endless * (100.0 + 16.0) / (100.0 - 4.0), "{factor}");
    mentions(&warnings(&results), &["spans the whole section", "one of the safety factors is 0."]);
}

#[test]
fn check_draws_su_against_depth() {
    let desk = Desk::new();
    desk.write(
        "layer.toml",
        LAYER.replace("k = 0.001", "k = 0.001, vane = { su = [[-2.5, 10], [-10, 40]], correction = 0.5 }"),
    );
    let out = desk.run("check layer.toml", 0).out;
    let chart = out.split_once("Undrained strength at rest, at x = 0 (kPa)").expect("there is a chart").1;
    for (y, vertical, su) in
        [("0.00", "20.0", "5.0"), ("-2.50", "35.0", "5.0"), ("-5.00", "50.0", "10.0"), ("-10.00", "80.0", "20.0")]
    {
        let mut lines = chart.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let row = lines.find(|row| row.get(1) == Some(&y)).expect("the level has a row");
        assert_eq!([row[2], row[5]], [vertical, su], "{out}");
        assert!(row[6].starts_with('#'));
    }
}

/// The cells are ten times as thick as the band, so their stress points would miss it.
#[test]
fn a_weak_band_in_a_table_gives_the_factor_of_a_weak_layer() {
    let factor = |materials: &str, layers: &str| {
        let model = Model::from_toml(&format!(
            "format = 1
             ground = {{ x = [0, 20], layers = [{layers}] }}
             loads.strip = {{ on = 'top', x = [0, 3], pressure = 30 }}
             stages = [{{ activate = ['strip'], safety = true }}]
             {materials}"
        ));
        finish(&model.unwrap()).stages()[0].safety_factor.unwrap()
    };
    let clay = |name: &str, su: &str| {
        format!(
            "materials.{name} = {{ model = 'mohr-coulomb', gamma = 0, E = 1e4, nu = 0.3, su = {su}, tensile_strength = inf }}\n"
        )
    };
    let layers = "{ material = 'firm', thickness = 1.4 }, { material = 'weak', thickness = 0.1 }, \
                  { material = 'firm', name = 'lower', thickness = 6.5 }";
    let layered = factor(&(clay("firm", "25") + &clay("weak", "2")), layers);
    assert!(layered < 0.85 * (2.0 + std::f64::consts::PI) * 25.0 / 30.0, "the band matters: {layered}");
    for table in
        ["[[-1.399, 25], [-1.4, 2], [-1.5, 2], [-1.501, 25]]", "[[-1.39, 25], [-1.4, 2], [-1.5, 2], [-1.51, 25]]"]
    {
        near(factor(&clay("firm", table), "{ material = 'firm', thickness = 8 }"), layered, 0.02 * layered);
    }
}

/// With φ = 0, the factor of a circle is the moment of su along its arc over that of the load.
#[test]
fn the_circles_follow_a_table_of_strength_between_the_nodes() {
    let dip = [[0.0, 40.0], [-1.0, 16.0], [-1.5, 14.0], [-1.75, 5.0], [-2.0, 15.0], [-6.0, 18.0], [-8.0, 40.0]];
    let step = [[0.0, 25.0], [-1.399, 25.0], [-1.4, 9.0], [-2.0, 9.0], [-2.001, 25.0], [-7.0, 25.0], [-8.0, 25.0]];
    for table in [dip, step] {
        let text = format!(
            "format = 1
             ground = {{ x = [0, 40], layers = [{{ material = 'clay', thickness = 8 }}] }}
             materials.clay = {{ model = 'mohr-coulomb', gamma = 0, E = 1e4, nu = 0.3, su = {table:?}, tensile_strength = inf }}
             loads.strip = {{ on = 'top', x = [15, 21], pressure = 30 }}
             stages = [{{ activate = ['strip'], safety = true }}]"
        );
        let desk = Desk::new();
        desk.write("m.toml", text).run("run m.toml --out out --no-fields", 0);
        let stage = &desk.json("out/summary.json")["stages"][0];
        let circle = &stage["bishop_circle"];
        let [xc, yc, radius] =
            [&circle["centre"][0], &circle["centre"][1], &circle["radius"]].map(|it| it.as_f64().unwrap());
        let half = (radius * radius - yc * yc).sqrt();
        let su = |y: f64| {
            let &[a, b] = table.windows(2).find(|pair| pair[1][0] <= y).unwrap() else { unreachable!() };
            a[1] + (b[1] - a[1]) * (y - a[0]) / (b[0] - a[0])
        };
        let step = 2.0 * (yc / radius).acos() / 1e4;
        let depths = (-5000..5000).map(|piece| yc - radius * ((f64::from(piece) + 0.5) * step).cos());
        let resisting = radius * radius * step * depths.map(su).sum::<f64>();
        let [left, right] = [(xc - half).max(15.0), (xc + half).min(21.0)];
        let exact = resisting / (30.0 * (right - left) * (0.5 * (left + right) - xc).abs());
        near(stage["bishop_factor"].as_f64(), exact, 0.02 * exact);
    }
}
