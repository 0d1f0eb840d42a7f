//! Generated roads on uneven ground, many of them widened or graded. Each is judged by its mirror image at a tenth of
//! the tolerance, and by the methods of slices.

use std::fmt::Write;

use rayon::prelude::*;
use softground::{Model, Status};

use crate::generated::Dice;
use crate::support::*;

/// A model, in which every x is multiplied by `side`, which is 1 or −1.
fn road(seed: usize, side: f64) -> String {
    let mut dice = Dice::new(1000 + seed);
    let mut text =
        format!("format = 1\nlarge_strain = {}\nwater.level = {}\n", dice.chance(0.3), -dice.between(0.0, 2.0));
    let (creeps, count) = (dice.chance(0.2), dice.0.usize(1..=3));
    for layer in 0..count {
        let _ = writeln!(text, "materials.soft{layer} = {{ {} }}", dice.soft_soil(creeps, 0.0).0);
    }
    text += "materials.sand = { model = 'mohr-coulomb', gamma = 19, E = 25000, nu = 0.3, c = 1, phi = 33 }\n";
    let (gamma, c, phi) = (dice.between(17.0, 20.0), dice.between(2.0, 12.0), dice.between(26.0, 34.0));
    let _ = writeln!(
        text,
        "materials.fill = {{ model = 'mohr-coulomb', gamma = {gamma}, E = 15000, nu = 0.3, c = {c}, phi = {phi} }}"
    );

    let (tilt, mut boreholes) = (dice.between(-0.02, 0.02), Vec::new());
    for place in [-25.0, 0.0, 25.0].into_iter().take(dice.0.usize(2..=3)) {
        let x = place + dice.between(-8.0, 8.0);
        let mut levels = vec![tilt * x];
        for layer in 0..count {
            // The lowest soft layer is met everywhere, and the others may pinch out.
            let thickness = if layer + 1 < count && dice.chance(0.3) { 0.0 } else { dice.between(1.0, 4.0) };
            levels.push(levels[layer] - thickness);
        }
        levels.push(-15.0);
        boreholes.push(format!("{{ x = {}, levels = {levels:.3?} }}", side * x));
    }
    let layers: String = (0..count).map(|layer| format!("{{ material = 'soft{layer}' }}, ")).collect();
    let _ = writeln!(text, "ground.x = [-50, 50]\nground.layers = [{layers}{{ material = 'sand' }}]");
    let _ = writeln!(text, "ground.boreholes = [{}]", boreholes.join(", "));
    if dice.chance(0.4) {
        let (bank, depth) = (-dice.between(18.0, 24.0), dice.between(0.4, 1.0));
        let ditch = [(0.0, 0.0), (-4.0, depth), (-5.0, depth), (-9.0, 0.0)].map(|(x, depth)| (bank + x, depth));
        let points = [(50.0, 0.0)].into_iter().chain(ditch).chain([(-50.0, 0.0)]);
        let mut points: Vec<[f64; 2]> = points.map(|(x, depth)| [side * x, tilt * x - depth]).collect();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let _ = writeln!(text, "ground.surface = {points:.3?}");
    }

    let (centre, crest, top) = (dice.between(-2.0, 2.0), dice.between(8.0, 14.0), dice.between(1.4, 2.2));
    let fill = |name: &str, centre: f64, crest: f64, mut slopes: [f64; 2]| {
        slopes.rotate_left(usize::from(side < 0.0));
        let shape = format!("centre = {}, crest_width = {crest}, slope = {slopes:?}", side * centre);
        format!(
            "{name} = {{ material = 'fill', {shape}, lifts = [{{ level = {} }}, {{ level = {top} }}] }}\n",
            0.65 * top
        )
    };
    text += &fill("embankment", centre, crest, [dice.between(1.5, 3.0), dice.between(1.5, 3.0)]);
    let (widened, width) = (dice.chance(0.6), dice.between(3.0, 8.0));
    if widened {
        text += &fill("fills.widening", centre + 0.5 * (crest + width), width, [0.0, dice.between(1.5, 3.0)]);
    }
    if dice.chance(0.5) {
        let (spacing, depth) = (dice.between(1.2, 2.5), dice.between(4.0, 10.0));
        let _ = writeln!(
            text,
            "drains.pvd = {{ pattern = 'square', spacing = {spacing}, diameter = 0.052, depth = {depth} }}"
        );
    }
    let _ = writeln!(text, "monitors.plate.at = [{}, -1]", side * (centre + 0.3 * crest));
    let lifts = ["lift1", "lift2", "widening1", "widening2"];
    for lift in &lifts[..if widened { 4 } else { 2 }] {
        let (days, wait) = ([1, 10, 40][dice.0.usize(..3)], 10f64.powf(dice.between(1.5, 3.3)).round());
        let _ = writeln!(text, "[[stages]]\nactivate = ['{lift}']\nduration = {days}\nsafety = {}", dice.chance(0.3));
        let _ = writeln!(text, "[[stages]]\nduration = {wait}");
    }
    if dice.chance(0.5) {
        let fills = if widened { "'embankment', 'widening'" } else { "'embankment'" };
        let level = top - dice.between(0.0, 0.8);
        let _ = writeln!(text, "[[stages]]\nfill = {{ level = {level:.2}, of = [{fills}] }}\nduration = 10");
    }
    text
}

/// Makes the text of a model from a seed and a side.
type Generator = fn(usize, f64) -> String;

/// How a model ends, by what fraction its settlement differs in the second run, and what it did wrong.
pub fn compare(generate: Generator, seed: usize) -> (Status, f64, Vec<String>) {
    let [plain, mirrored] = [1.0, -1.0]
        .map(|side| Model::from_toml(&generate(seed, side)).unwrap_or_else(|error| panic!("seed {seed}: {error}")));
    let models = [plain, with(mirrored, &[("solver.tolerance", "1e-4")])];
    let run = |model: &Model| model.run().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    let mut runs = models.each_ref().map(run);
    // A run that is too far for small strain says so, and claims no settlement. It is repeated as its warning advises.
    if runs.iter().all(|results| results.warnings().concat().contains("too far for an analysis in small strain")) {
        println!("{seed} is repeated in large strain");
        runs = models.map(|model| run(&with(model, &[("large_strain", "true")])));
    }
    let mut faults = Vec::new();
    for results in &runs {
        faults.extend(results.message().filter(|_| results.status() != Status::Collapsed).map(str::to_owned));
        faults.extend(results.warnings().iter().filter(|warning| warning.contains("asks for the level")).cloned());
        for stage in results.stages() {
            let outflow = serde_json::to_value(stage).unwrap()["seepage_outflow"].as_f64();
            if let Some((inflow, outflow)) = stage
                .seepage_discharge
                .zip(outflow)
                .filter(|(inflow, outflow)| (inflow - outflow).abs() > 1e-4 * inflow + 1e-8)
            {
                faults.push(format!("`{}` takes in {inflow:e} and lets out {outflow:e}", stage.name));
            }
            // The best circle is nearly an upper bound. A factor below 1 claims nothing: on clay with no strength at its
            // surface, both methods then find the smallest slide that they can resolve.
            if let Some((factor, bishop)) = stage
                .safety_factor
                .zip(stage.bishop_factor)
                .filter(|(factor, bishop)| *factor > (1.15 * bishop).max(1.0))
            {
                faults.push(format!("`{}` has {factor:.2}, but Bishop's factor is {bishop:.2}", stage.name));
            }
        }
    }
    let mut change = 0.0;
    if runs.iter().all(|results| results.status() == Status::Completed) {
        let [first, second] = [0, 1].map(|run| *runs[run].history("plate.settlement").unwrap().last().unwrap());
        change = (first - second).abs() / first.abs().max(0.05);
    }
    if change > 0.03 {
        faults.push("the second run settles otherwise".to_owned());
    }
    // The two runs may end in different stages only if the one that collapsed was at the limit.
    let first_to_end =
        runs.iter().min_by_key(|results| (results.stages().len(), results.status() == Status::Completed)).unwrap();
    let ends = runs.each_ref().map(|results| (results.stages().len(), results.status()));
    if ends[0] != ends[1] && first_to_end.stages().last().unwrap().safety_factor.is_none_or(|factor| factor < 0.95) {
        faults.push(format!("the runs end otherwise: {ends:?}"));
    }
    (runs[0].status(), change, faults)
}

#[test]
fn a_generated_road_on_uneven_ground_agrees_with_its_mirror_image() {
    assert_eq!(compare(road, 4).2, Vec::<String>::new());
}

#[test]
#[ignore = "takes twenty minutes"]
fn thirty_generated_roads_on_uneven_ground() {
    survey("road", road);
}

/// The models are left in `target/tmp` under their `name`, to be run one by one.
pub fn survey(name: &str, generate: Generator) {
    let run = |seed: usize| {
        std::fs::write(format!("{}/{name}-{seed}.toml", env!("CARGO_TARGET_TMPDIR")), generate(seed, 1.0)).unwrap();
        let (alone, start) =
            (rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap(), std::time::Instant::now());
        let (status, change, faults) =
            std::thread::scope(|scope| scope.spawn(|| alone.install(|| compare(generate, seed))).join().unwrap());
        println!("{seed}: {} s, {status:?}, {:.2} % {}", start.elapsed().as_secs(), 100.0 * change, faults.join("; "));
        faults.len()
    };
    assert_eq!(seeds(0..30).par_bridge().map(run).sum::<usize>(), 0, "some models have faults");
}
