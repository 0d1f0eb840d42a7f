//! `sweep`, `design`, `estimate`, and criteria.

use std::collections::HashMap;

use softground::classical::{carrillo_degree, hansbo_degree, hansbo_resistance, terzaghi_degree};

use crate::support::*;

/// The column on drains, for 60 days.
fn desk() -> Desk {
    let desk = Desk::new();
    let more = "stages = [{ activate = ['fill'] }, { name = 'wait', duration = 60 }]\ndrains.pvd = { pattern = 'square', spacing = 2, diameter = 0.06, depth = 10, cost_per_metre = 3 }";
    desk.write("m.toml", format!("{more}{COLUMN}"));
    desk
}

fn hansbo(spacing: f64, day: f64) -> f64 {
    let cell = spacing * std::f64::consts::FRAC_2_SQRT_PI;
    carrillo_degree(
        terzaghi_degree(0.001 * day),
        hansbo_degree(0.1 * day / (cell * cell), hansbo_resistance(cell / 0.06, 1.0, 1.0)),
    )
}

/// Where a rising function passes zero.
fn root(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        *if function(middle) < 0.0 { &mut low } else { &mut high } = middle;
    }
    low
}

#[test]
fn a_sweep_follows_hansbo() {
    let desk = desk();
    desk.run("sweep m.toml --vary drains.pvd.spacing=1.5:3:0.5 --out out", 0);
    let table = rows(&desk.read("out/sweep.csv"));
    assert_eq!(table.len(), 4);
    for row in table {
        let number = |column: &str| row[column].parse::<f64>().unwrap();
        let (spacing, degree) = (number("drains.pvd.spacing"), hansbo(number("drains.pvd.spacing"), 60.0));
        let days = root(1.0, 1e3, |day| hansbo(spacing, day) - 0.9);
        near(number("top.settlement"), degree, 0.005 * degree);
        near(number("degree"), degree, 0.005 * degree);
        near(number("residual_settlement"), 1.0 - degree, 0.002);
        near(number("time_to_90"), days, 0.005 * days);
        near(number("cost"), 3.0 * 4.0 * 10.0 / (spacing * spacing), 1e-6);
    }
    ["settlement.svg", "time.svg", "cost.svg", "report.html"]
        .iter()
        .for_each(|name| mentions(&desk.read(&format!("out/{name}")), &["<svg"]));
}

#[test]
fn a_sweep_finds_the_least_factor_of_a_full_run_whichever_stage_has_it() {
    let desk = Desk::new();
    desk.run("new m.toml", 0);
    let model = "m.toml --set mesh.refinement=0.5 --set stages.1.safety=true --set stages.3.safety=true";
    for (lifts, weakest) in [("[1.2,1.3]", 2), ("[2.2,0.2]", 0)] {
        let model = format!("{model} --set embankment.lifts={lifts}");
        desk.run(&format!("run {model} --out run --no-fields"), 0);
        desk.run(&format!("sweep {model} --vary title=a --out out"), 0);
        let (row, stages) = (&rows(&desk.read("out/sweep.csv"))[0], &desk.json("run/summary.json")["stages"]);
        for key in ["safety_factor", "bishop_factor"] {
            near(row[&format!("min_{key}")].parse().ok(), stages[weakest][key].as_f64().unwrap(), 1e-7);
        }
    }
}

#[test]
fn a_failed_case_is_a_row_and_a_wrong_key_is_an_error() {
    let desk = desk();
    desk.write("cases.csv", "Spacing study;\ndrains.pvd.spacing;drains.pvd.depth\n1,5;8 m\n0,01;\n");
    desk.run("sweep m.toml --cases cases.csv --vary loads.fill.pressure=50,100 --out out", 0);
    let table = rows(&desk.read("out/sweep.csv"));
    assert_eq!(
        table.iter().map(|row| row["status"].as_str()).collect::<Vec<_>>(),
        ["completed", "completed", "invalid", "invalid"]
    );
    mentions(&table[2]["reason"], &["wider than its spacing"]);
    mentions(&desk.run("sweep m.toml --vary drains.pvd.spasing=1,2 --out out", 2).err, &["did you mean `spacing`"]);
}

#[test]
fn a_sweep_resumes_notices_a_change_and_merges_from_shards() {
    let (desk, sweep) = (desk(), "sweep m.toml --vary drains.pvd.spacing=1.5,2,2.5");
    desk.run(&format!("{sweep} --out whole"), 0);
    desk.run(&format!("{sweep} --out parts --shard 1/2"), 0);
    mentions(&desk.run(&format!("{sweep} --out parts --merge"), 3).err, &["1 cases have no result"]);
    desk.run(&format!("{sweep} --out parts --slurm 2"), 0);
    if cfg!(unix) {
        let task = std::process::Command::new("sh")
            .arg(desk.path("parts/sweep.sbatch"))
            .env("SLURM_ARRAY_TASK_ID", "2")
            .output()
            .unwrap();
        assert!(task.status.success(), "{task:?}");
        desk.run(&format!("{sweep} --out parts --merge"), 0);
        assert_eq!(desk.read("parts/sweep.csv"), desk.read("whole/sweep.csv"));
    }
    mentions(&desk.run(&format!("{sweep},3 --out whole"), 0).err, &["3 cases are done already", "run 1 of 1,"]);
    desk.write("m.toml", desk.read("m.toml").replace("1000", "2000"));
    mentions(&desk.run(&format!("{sweep} --out whole"), 0).err, &["model has changed", "run 3 of 3,"]);
    near(rows(&desk.read("whole/sweep.csv"))[1]["top.settlement"].parse().ok(), 0.5 * hansbo(2.0, 120.0), 0.002);
}

#[test]
fn a_range_may_have_units_and_an_array_has_no_idle_tasks() {
    let desk = desk();
    desk.run("sweep m.toml --vary drains.pvd.spacing=150cm:2.5m:50cm --out out", 0);
    let table = rows(&desk.read("out/sweep.csv"));
    assert_eq!(table.len(), 3);
    for (row, spacing) in table.iter().zip([1.5, 2.0, 2.5]) {
        near(row["degree"].parse().ok(), hansbo(spacing, 60.0), 0.005);
    }
    assert!(
        !desk.run("sweep m.toml --vary drains.pvd.spacing=1,2,3 --slurm 5000 --out out", 0).err.contains("warning")
    );
    mentions(&desk.read("out/sweep.sbatch"), &["--array=1-3\n"]);
    mentions(
        &desk.run("sweep m.toml --vary drains.pvd.spacing=1:3:0.001 --slurm 5000 --out out", 0).err,
        &["1000 tasks"],
    );
}

#[test]
fn design_finds_the_closed_form_spacing_or_says_what_stops_it() {
    let desk = desk();
    desk.run("design m.toml --set criteria.degree=0.9 --vary drains.pvd.spacing=1:3 --out out", 0);
    near(
        desk.json("out/design.json")["values"]["drains.pvd.spacing"].as_f64(),
        root(1.0, 3.0, |spacing| 0.9 - hansbo(spacing, 60.0)),
        0.01,
    );
    mentions(
        &desk.run("design m.toml --set criteria.degree=0.9 --vary drains.pvd.spacing=3:4 --out out", 3).err,
        &["stopped by degree"],
    );
    assert!(desk.json("out/design.json")["values"].is_null());
}

#[test]
fn design_trades_drains_against_waiting() {
    let desk = desk();
    desk.run("design m.toml --set criteria={degree=0.9,cost_per_day=0.4} --vary drains.pvd.spacing=1:4 --vary stages.wait.duration=10:200 --out out", 0);
    let cost = |spacing: f64| 120.0 / (spacing * spacing) + 0.4 * root(1.0, 1e3, |day| hansbo(spacing, day) - 0.9);
    let least = (100..400).map(|cm| cost(f64::from(cm) / 100.0)).fold(f64::INFINITY, f64::min);
    near(desk.json("out/design.json")["cost"].as_f64(), least, 0.015 * least);
}

/// An endless lift of 20 kN/m³ on the column.
const LIFT: [(&str, &str); 3] = [
    ("materials.sand", "{ model = 'linear-elastic', gamma = 20, E = 1e7, nu = 0.3 }"),
    ("embankment", "{ material = 'sand', crest_width = 4, slope = 0, lifts = [2] }"),
    ("loads.fill.pressure", "0"),
];

#[test]
fn the_overbuild_ends_at_the_design_level() {
    let desk = desk();
    let sets: Vec<String> = LIFT.iter().map(|(key, value)| format!("--set {key}={}", value.replace(' ', ""))).collect();
    let model = format!("m.toml {} --set stages.1.activate=['lift1'] --set criteria.crest_level=2.02", sets.join(" "));
    // A fifth of what is placed is lost to settlement, so 2.525 m is needed. The next step of 5 cm is 2.55 m.
    desk.run(&format!("design {model} --out out"), 0);
    near(desk.json("out/design.json")["values"]["embankment.lifts.1"].as_f64(), 2.55, 0.0);
    let hand: serde_json::Value = serde_json::from_str(&desk.run(&format!("estimate {model} --json"), 0).out).unwrap();
    near(hand["overbuilt_height"].as_f64(), 2.5, 1e-3);
}

#[test]
fn a_run_is_judged_by_the_standard() {
    let criteria = |ramp: f64| {
        let desk = Desk::new();
        let model = column(&format!("{{ activate = ['lift1'], duration = {ramp} }}, {{ until.degree = 0.92 }}"), &LIFT);
        let results = with(model, &[("criteria", "{ road = '60 km/h', position = 'culvert' }")])
            .run_into(desk.path("out"))
            .unwrap();
        let list = desk.json("out/summary.json")["criteria"].as_array().unwrap().clone();
        (
            results.passed(),
            list.into_iter().map(|item| (item["name"].as_str().unwrap().to_owned(), item)).collect::<HashMap<_, _>>(),
        )
    };
    let (passed, slow) = criteria(100.0);
    assert_eq!((passed, slow["residual_settlement"]["limit"].as_f64()), (Some(false), Some(0.3)));
    // No stage finds a safety factor, and only the limits on that fail.
    assert!(slow.iter().all(|(name, item)| item["passed"] != name.ends_with("_factor")), "{slow:?}");
    near(slow["residual_settlement"]["value"].as_f64(), 0.032, 1e-3);
    // At the end of a ramp, it settles by its final settlement times Terzaghi's degree, over the ramp's length.
    near(slow["filling_settlement_rate"]["value"].as_f64(), 0.4 * terzaghi_degree(0.1) / 100.0, 1e-4);
    let (passed, fast) = criteria(1.0);
    assert_eq!((passed, fast["filling_settlement_rate"]["passed"].as_bool()), (Some(false), Some(false)));
}

#[test]
fn a_lift_waits_until_the_next_one_is_safe() {
    let stages = "[{ activate = ['pvd', 'lift1'], duration = 5, until.safety_factor = 1.5 }, { activate = ['lift2'], duration = 2, safety = true }]";
    let model = with(
        load("examples/road.toml"),
        &[("mesh.refinement", "0.5"), ("loads", "{}"), ("embankment.lifts", "[1.5, 1.3]"), ("stages", stages)],
    );
    let results = finish(&model);
    assert!(results.stages()[0].end_time > 6.0, "{:?}", results.stages());
    near(results.stages()[1].safety_factor, 1.505, 0.012);
    mentions(
        with(model, &[("stages.1.until.safety_factor", "3")]).run().unwrap().message().unwrap(),
        &["however long it waits"],
    );
}

fn estimate(desk: &Desk, settings: &str) -> serde_json::Value {
    serde_json::from_str(&desk.run(&format!("estimate m.toml --json{settings}"), 0).out).unwrap()
}

#[test]
fn the_estimate_of_a_column_is_its_closed_form() {
    let desk = desk();
    let hand = estimate(&desk, "");
    near(hand["primary_settlement"].as_f64(), 1.0, 1e-5);
    near(hand["stages"][1]["settlement"].as_f64(), hansbo(2.0, 60.0), 1e-5);
    let ramp = estimate(&desk, " --set drains={} --set stages.1.duration=300");
    near(ramp["stages"][1]["settlement"].as_f64(), softground::classical::ramp_degree(0.36, 0.3), 1e-3);
    mentions(&desk.run("estimate m.toml", 0).out, &["Osterberg", "primary settlement Sc", "1.000 m"]);
}

#[test]
fn the_estimate_makes_fill_buoyant_under_water_and_as_it_sinks() {
    let desk = Desk::new();
    let fill = "materials.sand = { model = 'linear-elastic', gamma = 20, E = 1e4, nu = 0.3 }
        embankment = { material = 'sand', crest_width = 4, slope = 0, lifts = [3] }
        stages = [{ activate = ['lift1'], type = 'drained' }]";
    desk.write("m.toml", format!("{fill}{COLUMN}"));
    let settlement = |settings: &str| {
        let wet = format!(" --set materials.clay.gamma=11 --set loads.fill.pressure=0 {settings}");
        estimate(&desk, &wet)["primary_settlement"].as_f64()
    };
    // The clay settles 0.01 m for each kPa, and each metre of fill under water weighs 10 kPa less.
    near(settlement("--set water.level=1"), 0.5, 1e-3);
    near(settlement("--set water.level=0 --set large_strain=true"), 0.6 / 1.1, 1e-3);
}

#[test]
fn the_estimate_of_nguyen_trai_is_the_recomputed_one() {
    let desk = Desk::new();
    desk.write("m.toml", std::fs::read(path("examples/nguyen-trai.toml")).unwrap());
    let hand = estimate(&desk, " --set embankment.lifts=[1,1,1.09]");
    let clay = hand["sublayers"].as_array().unwrap().iter().filter(|sublayer| sublayer["layer"] == "clay");
    near(clay.map(|sublayer| sublayer["settlement"].as_f64().unwrap()).sum::<f64>(), 0.635, 0.002);
    // Six lorries of 30 t are 1.52 T/m².
    let traffic = estimate(&desk, " --set loads.traffic={on='top',trucks=6} --set stages=[{activate=['traffic']}]");
    near(traffic["load"].as_f64(), 1.52 * 9.80665, 0.05);
}

#[test]
fn the_estimate_takes_columns_and_piles() {
    let desk = desk();
    let stone = " --set drains={} --set materials.clay.E_oed=1381 --set loads.fill.pressure=153 --set materials.stone={model='mohr-coulomb',gamma=20,E=4e4,nu=0.3,c=0,phi=42}";
    near(estimate(&desk, stone)["primary_settlement"].as_f64(), 1.11, 0.005);
    let grid = " --set columns.c={material='stone',pattern='triangular',spacing=2,diameter=1,depth=10,stress_concentration=4.4}";
    near(estimate(&desk, &format!("{stone}{grid}"))["primary_settlement"].as_f64(), 1.11 * 0.565, 0.005);
    let piles = " --set materials.fill={model='mohr-coulomb',gamma=19,E=2e4,nu=0.3,c=0,phi=30} --set materials.pile={model='linear-elastic',gamma=24,E=3e7,nu=0.2} \
        --set embankment={material='fill',crest_width=4,slope=0,lifts=[4.5]} --set stages.1.activate=['lift1'] --set loads={} \
        --set columns.p={material='pile',pattern='square',spacing=2,diameter=0.3,depth=10,cap_width=1,capacity=400}";
    let found = &estimate(&desk, piles)["columns"][0];
    near(found["arching"]["cap_stress"].as_f64(), 311.9, 0.1);
    near(found["widest_spacing"].as_f64(), 2.16, 0.005);
}
