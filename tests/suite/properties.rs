//! What must not change the answer.

use fastrand::Rng;
use softground::Model;

use crate::support::*;

/// A bank and a strip load on clay with drains, with every x and y passed through `place`. Settlement and ux at the toe.
fn bank(place: impl Fn(f64, f64) -> [f64; 2]) -> [f64; 2] {
    let span = |from: f64, to: f64| {
        let [a, b] = [from, to].map(|x| place(x, 0.0)[0]);
        [a.min(b), a.max(b)]
    };
    let text = format!(
        "format = 1
        mesh.refinement = 0.6
        solver.tolerance = 2e-5
        
        water.level = {}
        materials.clay = {{ model = 'soft-soil', drainage = 'undrained', gamma = 16, lambda_star = 0.1, kappa_star = 0.02, pop = 10, c = 4, phi = 24, k = 1e-3 }}
        materials.fill = {{ model = 'linear-elastic', gamma = 18, E = 9000, nu = 0.3 }}
        ground = {{ x = {:?}, surface = {}, layers = [{{ material = 'clay', thickness = 5 }}] }}
        regions.bank = {{ material = 'fill', polygon = {:?} }}
        drains.pvd = {{ pattern = 'square', spacing = 1.5, diameter = 0.05, depth = 4, x = {:?} }}
        monitors.toe.at = {:?}
        stages = [{{ activate = ['bank'], duration = 10 }}, {{ name = 'end', duration = 30 }}]",
        place(0.0, -1.0)[1], span(1.0, 24.0), place(0.0, 0.0)[1],
        [place(3.0, 0.0), place(11.3, 0.0), place(9.0, 1.2), place(4.1, 1.2)], span(3.0, 9.0), place(11.3, 0.0));
    let results = finish(&Model::from_toml(&text).unwrap());
    ["toe.settlement", "toe.ux"].map(|column| results.at_stage(column, "end").unwrap())
}

#[test]
fn a_model_that_is_moved_or_mirrored_gives_the_same_results() {
    let [settlement, ux] = bank(|x, y| [x, y]);
    let (moved, mirrored) = (bank(|x, y| [x + 584_321.37, y + 1234.56]), bank(|x, y| [-x, y]));

    for (value, expected) in [(moved[0], settlement), (moved[1], ux), (mirrored[0], settlement), (mirrored[1], -ux)] {
        near(value, expected, 1e-3 * expected.abs());
    }
}

#[test]
fn a_half_model_equals_the_whole() {
    let half = with(
        load("examples/road.toml"),
        &[("stages", "[{ name = 'end', activate = ['pvd', 'lift1', 'lift2'], duration = 200 }]")],
    );
    let [half, whole] = [half.clone(), with(half, &[("ground.x", "[-45, 45]")])]
        .map(|model| finish(&model).at_stage("plate.settlement", "end"));
    near(half, whole.unwrap(), 0.003 * whole.unwrap());
}

#[test]
fn the_mesher_fills_any_section_exactly() {
    let (mut rng, desk) = (Rng::with_seed(11), Desk::new());
    for _ in 0..40 {
        // A star-shaped polygon, half in layered ground with an embankment and half above it.
        let (corners, thin, slope) = (rng.usize(3..9), 10f64.powf(-1.3 * rng.f64()), 3.0 * rng.f64());
        let mut corner = |i: usize| {
            let (angle, radius) =
                (std::f64::consts::PI * (i as f64 + 0.1 + 0.8 * rng.f64()) / corners as f64, 1.0 + 3.0 * rng.f64());
            [22.0 + radius * angle.cos(), radius * angle.sin()]
        };
        let above: Vec<[f64; 2]> =
            [[25.0, 0.0]].into_iter().chain((0..corners).map(&mut corner)).chain([[19.5, 0.0]]).collect();
        let star =
            0.5 * above.windows(2).map(|pair| (pair[0][0] - pair[1][0]) * (pair[0][1] + pair[1][1])).sum::<f64>();
        let polygon = [above, vec![[22.0 + rng.f64(), -thin - 2.0 * rng.f64()]]].concat();
        desk.write("m.toml", format!(
            "format = 1
            mesh.refinement = 0.3
            water.level = {}
            materials.soil = {{ model = 'linear-elastic', gamma = 0, E = 1000, nu = 0.3 }}
            ground = {{ x = [0, 30], layers = [{{ material = 'soil', thickness = {thin} }}, {{ material = 'soil', name = 'deep', thickness = 4 }}] }}
            embankment = {{ material = 'soil', crest_width = 10, slope = {slope}, lifts = [{thin}, 2] }}
            regions.star = {{ material = 'soil', polygon = {polygon:?} }}
            stages = [{{}}]", -3.0 * rng.f64()));
        desk.run("run m.toml --out out --no-fields", 0);
        let height = 2.0 + thin;
        near(
            desk.json("out/summary.json")["area"].as_f64(),
            30.0 * (4.0 + thin) + height * (5.0 + 0.5 * slope * height) + star,
            1e-5,
        );
    }
}

#[test]
fn results_are_the_same_to_the_bit_on_any_number_of_threads() {
    let desk = Desk::new();
    desk.run("new m.toml", 0);
    let files = |threads: u8| {
        desk.run(
            &format!("run m.toml --out out --threads {threads} --set stages.3.safety=true --set mesh.refinement=0.8"),
            0,
        );
        ["history.csv", "summary.json", "results-0004.vtu"].map(|name| desk.read(&format!("out/{name}")))
    };
    let one = files(1);
    assert!(one == files(2) && one == files(5));
}

#[test]
fn what_has_run_ahead_of_a_stage_that_ends_in_collapse_leaves_no_trace() {
    // The clay swells once it is uncovered. Its loss of strength is found only when that stage is closed.
    let model = "format = 1
        materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 19, E = 8000, nu = 0.3, c = 1, phi = 22, k = 1e-4, k0 = 1 }
        ground = { x = [0, 12], layers = [{ material = 'clay', thickness = 6 }] }
        mesh.refinement = 0.4
        loads.cover = { on = 'top', x = [2, 12], pressure = 60 }
        loads.footing = { on = 'top', x = [0, 2], pressure = 60 }
        monitors.centre.at = [0, 0]
        output.times = [400, 4000]
        stages = [
            { name = 'load', activate = ['cover', 'footing'], type = 'drained' },
            { name = 'dig', deactivate = ['cover'], type = 'undrained' },
            { name = 'swell', duration = 300 },
            { name = 'later', duration = 5000 },
        ]";
    let files = |threads: u8| {
        let desk = Desk::new();
        desk.write("m.toml", model).run(&format!("run m.toml --out out --threads {threads}"), 3);
        let last = rows(&desk.read("out/history.csv")).pop().unwrap();
        assert_eq!([&last["stage"], &last["time"]], ["swell", "300"]);
        assert!(desk.path("out/results-0003.vtu").exists() && !desk.path("out/results-0004.vtu").exists());
        ["history.csv", "summary.json", "results.pvd"].map(|name| desk.read(&format!("out/{name}")))
    };
    let one = files(1);
    assert!(one == files(2) && one == files(5));
}
