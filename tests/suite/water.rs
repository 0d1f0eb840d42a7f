//! Water leaves at the right rate, and only where it has somewhere to go.

use std::f64::consts::PI;

use crate::support::*;

#[test]
fn an_open_edge_gives_water_at_terzaghi_s_rate_from_the_first_instant() {
    for element in ["T6", "T15"] {
        let changes = [("mesh.element", element), ("output.times", "[1e-3, 0.03, 1]")];
        let results = finish(&column("{ name = 'load', activate = ['fill'] }, { duration = 30 }", &changes));
        let first = results.at_stage("top.settlement", "load").unwrap();
        for day in [1e-3, 0.03, 1.0, 30.0] {
            let exact = 2.0 * (day / 1000.0 / PI).sqrt();
            near(results.at_time("top.settlement", day).unwrap() - first, exact, (0.1 * exact).clamp(3e-4, 0.003));
        }
    }
}

#[test]
fn tight_clay_gives_next_to_no_water_during_a_lift() {
    // Under a ramp, 4/3 √(cv t / π) of the strain leaves each of the two metres.
    let results = finish(&column("{ activate = ['fill'], duration = 1 }", &[("materials.clay.k", "1e-8")]));
    let exact = 2.0 * 0.1 * 4.0 / 3.0 * (1e-6 / PI).sqrt();
    near(results.stages()[0].water_expelled, exact, 0.05 * exact);
}

#[test]
fn flow_to_drain_lines_under_a_plate_is_terzaghi_s() {
    // The drainage path is 0.5 m, so the time factor is 0.4 a day.
    let lines = [
        ("drains.pvd", "{ pattern = 'square', spacing = 1, diameter = 0.05, depth = 10, method = 'lines' }"),
        ("boundaries", "{ top.flow = 'closed', base.fix = 'y' }"),
        ("loads.fill.rigid", "true"),
        ("output.times", "[0.01, 0.05, 0.25]"),
    ];
    let results = finish(&column("{ activate = ['fill'] }, { duration = 1.25 }", &lines));
    for (day, degree) in [(0.01, 0.0714), (0.05, 0.1596), (0.25, 0.3568), (1.25, 0.7640)] {
        near(results.at_time("top.settlement", day), degree, 0.005);
    }
}

#[test]
fn the_zone_method_follows_a_unit_cell_whose_drain_and_smear_are_meshed() {
    let stages = "{ activate = ['fill'] }, { duration = 8 }";
    let smear = "{ diameter_ratio = 3, permeability_ratio = 3 }";
    let drains = format!("{{ pattern = 'square', spacing = 1.7725, diameter = 0.1, depth = 10, smear = {smear} }}");
    let times = ("output.times", "[2, 4]");
    let zone = finish(&column(stages, &[times, ("drains.pvd", &drains)]));
    let meshed = [
        times,
        ("analysis", "axisymmetric"),
        ("ground.x", "[0.05, 1]"),
        ("monitors", "{ top.at = [0.7, 0] }"),
        ("boundaries.left.flow", "open"),
        ("loads.fill.rigid", "true"),
        (
            "materials.smear",
            "{ model = 'linear-elastic', drainage = 'undrained', gamma = 0, E_oed = 1000, nu = 0.3, kx = 3.333e-4, ky = 1e-3 }",
        ),
        ("regions.smear", "{ material = 'smear', polygon = [[0.05, 0], [0.05, -10], [0.15, -10], [0.15, 0]] }"),
    ];
    let meshed = finish(&column(stages, &meshed));
    // Free strain and equal strain differ by up to 0.02 in the degree.
    for day in [2.0, 4.0, 8.0] {
        near(zone.at_time("top.settlement", day), meshed.at_time("top.settlement", day).unwrap(), 0.02);
    }
}

const SAND: (&str, &str) = ("materials.sand", "{ model = 'linear-elastic', gamma = 0, E_oed = 2000, nu = 0.3 }");
const DRAINS: (&str, &str) = ("drains.wicks", "{ pattern = 'square', spacing = 1, diameter = 0.05, depth = 7 }");

#[test]
fn a_drained_seam_under_a_vacuum_gains_the_suction() {
    let layers = "[{ material = 'clay', thickness = 4 }, { material = 'sand', thickness = 2 }, { material = 'clay', name = 'deep', thickness = 4 }]";
    let changes =
        [SAND, DRAINS, ("drains.wicks.depth", "10"), ("ground.layers", layers), ("monitors.seam.at", "[1, -5]")];
    let stages =
        "{ vacuum.wicks = 60, duration = 1 }, { name = 'hold', until.excess_pressure = 0.01 }, { activate = ['fill'] }";
    let results = finish(&column(stages, &changes));
    near(results.at_stage("seam.sigma_v", "hold"), 60.0, 0.1);
    near(results.at_stage("top.settlement", "hold"), 60.0 * (8.0 / 1000.0 + 2.0 / 2000.0), 0.002);
}

#[test]
fn a_lens_or_drains_without_an_outlet_draw_a_warning() {
    let warnings = |changes: &[(&str, &str)]| {
        finish(&column("{ activate = ['fill'], duration = 1 }", &[&[SAND], changes].concat())).warnings().concat()
    };
    let lens =
        |right: f64| format!("{{ material = 'sand', polygon = [[0, -5], [{right}, -5], [{right}, -4.5], [0, -4.5]] }}");
    let (sealed, through, buried) = (lens(1.5), lens(2.0), ("drains.wicks.top", "-2"));
    mentions(&warnings(&[("regions.pocket", &sealed)]), &["`pocket`", "no outlet", "undrained", "real k"]);
    mentions(&warnings(&[DRAINS, buried]), &["`wicks`", "outlet"]);
    mentions(&warnings(&[DRAINS, buried, ("regions.pocket", &sealed)]), &["`wicks`", "`pocket`"]);
    for sound in [&[("regions.pocket", &*through), DRAINS, buried][..], &[("regions.pocket", &*sealed), DRAINS]] {
        assert!(!warnings(sound).contains("outlet"));
    }
}

#[test]
fn a_piezometer_follows_the_water_level_and_its_own_sinking() {
    let desk = Desk::new();
    let wet = "--set water.level=0 --set materials.clay.gamma=18 --set monitors.tip={at=[0,-5],readings='tip.csv'}";
    desk.write(
        "m.toml",
        format!(
            "stages = [{{ activate = ['fill'], water_level = -1, type = 'drained' }}, {{ duration = 10 }}]\n{COLUMN}"
        ),
    );
    // The tip sinks by 110 × 5 / 1000 = 0.55 m, and so lies 4.55 m under the new level.
    desk.write("tip.csv", "day,pore pressure (kPa)\n5,45.5\n8,45.5\n");
    let excess = || desk.json("out/summary.json")["readings"][0]["measured"].as_f64();
    mentions(&desk.run(&format!("run m.toml --out out {wet}"), 0).err, &["sinks by 0.55 m", "adds 5.5 kPa"]);
    near(excess(), 5.5, 1e-6);
    desk.run(&format!("run m.toml --out out {wet} --set large_strain=true"), 0);
    let sunk: f64 = rows(&desk.read("out/history.csv")).pop().unwrap()["tip.settlement"].parse().unwrap();
    near(excess(), 45.5 - 10.0 * (4.0 + sunk), 1e-3);
}
