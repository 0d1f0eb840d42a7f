//! Seeded embankments of every ordinary kind. Each must finish on default settings, unless it is near failure.

use std::fmt::Write;

use fastrand::Rng;
use rayon::prelude::*;
use softground::{Model, Status};

struct Dice(Rng);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        ((low + (high - low) * self.0.f64()) * 1000.0).round() / 1000.0
    }

    fn chance(&mut self, share: f64) -> bool {
        self.0.f64() < share
    }

    /// Anything from stiff clay to peat.
    fn soft_soil(&mut self, creeps: bool) -> String {
        let softness = self.0.f64();
        let (gamma, e0) = (18.0 - 7.0 * softness, 0.9 + 5.0 * softness * softness);
        let lambda = (0.04 + 0.17 * softness) * self.between(0.8, 1.2);
        let k = 10f64.powf(self.between(-5.0, -2.0));
        let history = match self.0.u8(..4) {
            0 if !creeps => "ocr = 1".to_owned(),
            0 | 1 => format!("ocr = {}", self.between(1.3, 2.0)),
            _ => format!("pop = {}", self.between(5.0, 30.0)),
        };
        let cohesion = if self.chance(0.15) { 0.0 } else { self.between(1.0, 8.0) };
        let mut text = format!(
            "drainage = 'undrained', gamma = {gamma:.2}, e0 = {e0:.2}, lambda_star = {lambda:.4}, kappa_star = {:.4}, {history}, c = {cohesion}, phi = {}, kx = {:.2e}, ky = {k:.2e}",
            lambda / self.between(3.0, 10.0),
            self.between(19.0, 30.0),
            k * self.between(1.0, 3.0)
        );
        if self.chance(0.4) {
            let _ = write!(text, ", ck = {:.2}", 0.5 * e0);
        }
        if creeps {
            format!("model = 'soft-soil-creep', mu_star = {:.5}, {text}", lambda / self.between(18.0, 35.0))
        } else {
            format!("model = 'soft-soil', {text}")
        }
    }
}

pub fn embankment(seed: u64) -> String {
    let mut dice = Dice(Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)));
    let (creeps, mut layers, mut depth) = (dice.chance(0.3), String::new(), 0.0);
    let level = if dice.chance(0.3) { 0.0 } else { -dice.between(0.2, 3.0) };
    let mut text =
        format!("format = 1\nlarge_strain = {}\nwater.level = {level}\nmonitors.plate.at = [0, 0]\n", dice.chance(0.3));
    let _ = writeln!(
        text,
        "materials.sand = {{ model = 'mohr-coulomb', gamma = 19, E = 25000, nu = 0.3, c = {}, phi = 33, psi = {} }}",
        dice.0.u8(..2),
        3 * dice.0.u8(..2)
    );
    for layer in 0..dice.0.u8(1..=4) {
        if layer > 0 && dice.chance(0.25) {
            let thickness = dice.between(0.2, 0.6);
            let _ = write!(layers, "{{ material = 'sand', name = 'seam{layer}', thickness = {thickness} }}, ");
            depth += thickness;
        }
        let thickness = dice.between(1.0, 6.0);
        let _ = writeln!(text, "materials.soft{layer} = {{ {} }}", dice.soft_soil(creeps));
        let _ = write!(layers, "{{ material = 'soft{layer}', thickness = {thickness} }}, ");
        depth += thickness;
    }
    if dice.chance(0.6) {
        layers += "{ material = 'sand', thickness = 3 }";
    }
    let cohesionless = dice.chance(0.4);
    let (cohesion, phi, slope) = if cohesionless {
        (0.0, dice.between(32.0, 38.0), dice.between(2.0, 3.0))
    } else {
        (dice.between(2.0, 20.0), dice.between(22.0, 32.0), dice.between(1.5, 3.0))
    };
    let _ = writeln!(
        text,
        "materials.fill = {{ model = 'mohr-coulomb', gamma = {}, E = {}, nu = 0.3, c = {cohesion}, phi = {phi} }}",
        dice.between(17.0, 20.0),
        1000 * dice.0.u32(8..30)
    );
    let (crest, lifts): (f64, Vec<f64>) =
        (dice.between(8.0, 30.0), (0..dice.0.u8(1..=3)).map(|_| dice.between(0.4, 1.3)).collect());
    let width = 0.5 * crest + slope * lifts.iter().sum::<f64>() + 2.5 * depth + 5.0;
    let _ = writeln!(text, "ground = {{ x = [0, {width:.0}], layers = [{layers}] }}");
    let _ = writeln!(
        text,
        "embankment = {{ material = 'fill', crest_width = {crest}, slope = {slope}, lifts = {lifts:?} }}"
    );
    if dice.chance(0.55) {
        let method = ["zone", "zone", "zone", "zone", "zone", "chai", "hird"][dice.0.usize(..7)];
        let (spacing, reach) = (dice.between(1.2, 2.5), depth * dice.between(0.6, 1.3).min(1.0));
        let _ = writeln!(
            text,
            "drains.pvd = {{ method = '{method}', pattern = 'square', spacing = {spacing}, diameter = 0.052, depth = {reach:.3}, smear = {{ diameter_ratio = 2, permeability_ratio = 2 }} }}"
        );
    }
    for lift in 1..=lifts.len() {
        let duration = [0.0, 1.0, 5.0, 30.0][dice.0.usize(..4)];
        let _ = writeln!(
            text,
            "[[stages]]\nactivate = ['lift{lift}']\nduration = {duration}\nsafety = {}",
            lift == lifts.len() && dice.chance(0.3)
        );
        let wait = if lift == lifts.len() && dice.chance(0.5) {
            "until.degree = 0.9".to_owned()
        } else {
            format!("duration = {}", 10f64.powf(dice.between(1.0, 3.0)).round())
        };
        let _ = writeln!(text, "[[stages]]\n{wait}");
    }
    text
}

struct Outcome {
    status: Status,
    /// Why it stopped, if it did so with every Bishop factor above 1.2.
    surprise: Option<String>,
    /// For each factor of safety below 10 in a stage that finished, whether it is a plateau.
    plateaus: Vec<bool>,
}

fn outcome(seed: u64) -> Outcome {
    let results = Model::from_toml(&embankment(seed)).and_then(|model| model.run());
    let results = results.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    // A stage that stops has its Bishop factor too.
    let least = results.stages().iter().filter_map(|stage| stage.bishop_factor).fold(f64::INFINITY, f64::min);
    let last = results.stages().last().and_then(|stage| stage.safety_factor).unwrap_or(f64::NAN);
    let surprise = results.message().filter(|_| least > 1.2);
    let surprise = surprise.map(|message| format!("Bishop {least:.2}, strength reduction {last:.2}: {message}"));
    let judged = results
        .stages()
        .iter()
        .filter(|stage| stage.carried.is_none() && stage.safety_factor.is_some_and(|factor| factor < 10.0));
    Outcome { status: results.status(), surprise, plateaus: judged.map(|stage| !stage.safety_is_lower_bound).collect() }
}

#[test]
fn a_few_generated_embankments_finish() {
    // In the last two, extrapolation crushes a tiny cell at the toe.
    for seed in [0, 1, 2, 3, 52, 219] {
        assert_eq!(outcome(seed).surprise, None, "{}", embankment(seed));
    }
}

/// `SEEDS=20..30` picks other seeds. The models are left in `target/tmp`, to be run one by one.
/// It fails on seeds 15 and 195, which docs/robustness.md describes.
#[test]
#[ignore = "takes twenty minutes"]
fn three_hundred_generated_embankments_finish() {
    let range = std::env::var("SEEDS").unwrap_or("0..300".to_owned());
    let (first, end) = range.split_once("..").map(|(a, b)| (a.parse::<u64>().unwrap(), b.parse().unwrap())).unwrap();
    (first..end).for_each(|seed| {
        std::fs::write(format!("{}/embankment-{seed}.toml", env!("CARGO_TARGET_TMPDIR")), embankment(seed)).unwrap()
    });
    let run = |seed: u64| {
        let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let start = std::time::Instant::now();
        let outcome = std::thread::scope(|scope| scope.spawn(|| alone.install(|| outcome(seed))).join().unwrap());
        let (Outcome { status, surprise, plateaus }, seconds) = (&outcome, start.elapsed().as_secs());
        println!("{seed} {seconds} s {status:?} {plateaus:?} {}", surprise.as_deref().unwrap_or_default());
        outcome
    };
    let outcomes: Vec<Outcome> = (first..end).par_bridge().map(run).collect();
    for status in [Status::Completed, Status::Collapsed, Status::NotConverged] {
        println!("{status:?}: {}", outcomes.iter().filter(|outcome| outcome.status == status).count());
    }
    let plateaus: Vec<bool> = outcomes.iter().flat_map(|outcome| outcome.plateaus.clone()).collect();
    println!("Plateaus: {} of {}", plateaus.iter().filter(|&&plateau| plateau).count(), plateaus.len());
    let faults = outcomes.iter().filter(|outcome| outcome.surprise.is_some()).count();
    assert_eq!(faults, 0, "some stopped with a Bishop factor above 1.2");
}
