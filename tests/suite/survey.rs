//! Generated embankments, judged by the bounds of plasticity and by a run at a tenth of the tolerance.

use rayon::prelude::*;
use softground::{Model, Results, Status};

use crate::bounds::Fill;
use crate::generated::{ALL_MODELS, Embankment, embankment};
use crate::support::*;

/// The accuracy that is claimed for a safety factor.
const ACCURACY: f64 = 1.05;

impl Embankment {
    /// The most that su can be at a depth before any fill: the strength at the centre of the Mohr circle at rest.
    fn most_strength(&self, depth: f64) -> f64 {
        let (mut top, mut total) = (0.0, 0.0);
        for layer in &self.layers {
            total += layer.gamma * (depth - top).min(layer.thickness);
            top += layer.thickness;
            if depth < top && !layer.drained {
                let ((sin, cos), vertical) =
                    (layer.phi.to_radians().sin_cos(), total - 9.81 * (depth - self.water_depth).max(0.0));
                let horizontal = (1.0 - sin) * (layer.ocr * vertical + layer.pop);
                return layer.c * cos + 0.5 * (vertical + horizontal) * sin;
            } else if depth < top {
                break;
            }
        }
        f64::INFINITY
    }

    /// What a run did that the bounds rule out.
    fn faults(&self, results: &Results) -> Vec<String> {
        let mut faults = Vec::new();
        let clays = || self.layers.iter().filter(|layer| !layer.drained);
        let least_strength = clays().map(|layer| layer.c * layer.phi.to_radians().cos()).fold(f64::INFINITY, f64::min);
        for (index, stage) in results.stages().iter().enumerate() {
            let (fill, name) = (&self.fills[index / 2], &stage.name);
            // In large strain the face is flatter, by no more than the settlement under the crest.
            let sunk = if self.large_strain { results.at_stage("plate.settlement", name).unwrap() } else { 0.0 };
            let height = (fill.height - sunk).clamp(0.01, fill.height);
            let mut bound = Fill { height, slope: fill.slope * fill.height / height, ..*fill }.factor_by_log_spiral();
            // That bound is for the section as it is drawn, and a run in large strain may say that it has left that shape.
            let slid = results.warnings().iter().any(|warning| warning.contains(&format!("`{name}` is too heavy")));
            if index == 0 && self.starts_undrained && !slid {
                bound = bound.min(fill.factor_by_turning_block(|depth| self.most_strength(depth), f64::INFINITY));
            }
            // A stage that is finished claims a factor of at least 1.
            let factor = stage.safety_factor.unwrap_or(1.0);
            if factor > ACCURACY * bound {
                faults.push(format!("`{name}` has {factor:.2}, above the upper bound of {bound:.2}"));
            }
            if stage.carried.is_some() && (factor > ACCURACY || fill.surely_stands_on(least_strength)) {
                faults.push(format!("`{name}` stopped with {factor:.2}, on ground that bears it"));
            }
        }
        faults.extend(results.message().filter(|_| results.status() != Status::Collapsed).map(str::to_owned));
        faults
    }
}

struct Outcome {
    status: Status,
    /// By how much the last settlement differs at the tighter tolerance, as a share.
    change: f64,
    faults: Vec<String>,
    /// The time of the run on default settings.
    seconds: f64,
}

/// Starts a clock of the processor time of this thread, which other work on the machine does not lengthen. Where the
/// system does not tell that, it is the wall clock.
fn start_clock() -> impl Fn() -> f64 {
    let used = || std::fs::read_to_string("/proc/thread-self/schedstat").ok()?.split(' ').next()?.parse::<f64>().ok();
    let (first, start) = (used(), std::time::Instant::now());
    move || used().zip(first).map_or(start.elapsed().as_secs_f64(), |(now, first)| 1e-9 * (now - first))
}

fn outcome(seed: usize) -> Outcome {
    let embankment = embankment(seed);
    let model = Model::from_toml(&embankment.text).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
    let clock = start_clock();
    let (results, seconds) = (model.run().unwrap(), clock());
    let mut outcome = Outcome { status: results.status(), change: 0.0, faults: embankment.faults(&results), seconds };
    if outcome.status == Status::Completed {
        let tight = with(model, &[("solver.tolerance", "1e-4")]).run().unwrap();
        let [usual, closer] = [&results, &tight].map(|run| *run.history("plate.settlement").unwrap().last().unwrap());
        match tight.message() {
            Some(message) => outcome.faults.push(format!("at a tenth of the tolerance, {message}")),
            None => outcome.change = (usual / closer - 1.0).abs(),
        }
    }
    outcome
}

#[test]
fn a_few_generated_embankments_keep_within_the_bounds() {
    // The first four fail at the toe. In the next two, extrapolation crushes a tiny cell there, and in the last it cracks open.
    for (seed, status) in [
        (15, Status::Collapsed),
        (87, Status::Collapsed),
        (156, Status::Collapsed),
        (195, Status::Collapsed),
        (52, Status::Completed),
        (219, Status::Completed),
        (45, Status::Completed),
    ] {
        let embankment = embankment(seed);
        let results = Model::from_toml(&embankment.text).unwrap().run().unwrap();
        assert_eq!((results.status(), embankment.faults(&results)), (status, Vec::new()), "{}", embankment.text);
    }
}

#[test]
fn a_few_embankments_of_the_other_soil_models_keep_within_the_bounds() {
    for seed in [308, 316, 327, 331] {
        let embankment = embankment(seed);
        let results = Model::from_toml(&embankment.text).unwrap().run().unwrap();
        assert_eq!(
            (results.status(), embankment.faults(&results)),
            (Status::Completed, Vec::new()),
            "{}",
            embankment.text
        );
    }
}

/// The bare peat beside the toe is crushed in horizontal compression, most of all in the forecast of the last stage.
#[test]
fn a_crushed_toe_does_not_stop_a_run_at_a_tight_tolerance() {
    let model = Model::from_toml(&embankment(114).text).unwrap();
    let last = |model: &Model| *finish(model).history("plate.settlement").unwrap().last().unwrap();
    let usual = last(&model);
    near(last(&with(model, &[("solver.tolerance", "1e-4")])), usual, 0.01 * usual);
}

/// A block that turns under the toe shows that the first lift has a factor of at most 0.88.
#[test]
fn a_lift_that_stands_only_by_sliding_draws_a_warning() {
    let model = with(Model::from_toml(&embankment(144).text).unwrap(), &[("stages", "[{ activate = ['lift1'] }]")]);
    let model = with(model, &[("embankment.lifts", "[0.847]"), ("embankment.crest_width", "16")]);
    mentions(&finish(&model).warnings().concat(), &["`stage 1` is too heavy"]);
    assert_eq!(with(model.clone(), &[("large_strain", "false")]).run().unwrap().status(), Status::Collapsed);
    assert!(!finish(&with(model, &[("embankment.lifts", "[0.5]")])).warnings().concat().contains("too heavy"));
}

#[test]
#[ignore = "takes an hour"]
fn three_hundred_generated_embankments() {
    survey(seeds(0..ALL_MODELS));
}

#[test]
#[ignore = "takes a quarter of an hour"]
fn sixty_embankments_of_all_the_soil_models() {
    survey(seeds(ALL_MODELS..ALL_MODELS + 60));
}

/// The models are left in `target/tmp`, to be run one by one.
fn survey(seeds: std::ops::Range<usize>) {
    for seed in seeds.clone() {
        std::fs::write(format!("{}/embankment-{seed}.toml", env!("CARGO_TARGET_TMPDIR")), embankment(seed).text)
            .unwrap();
    }
    let run = |seed: usize| {
        let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let outcome = std::thread::scope(|scope| scope.spawn(|| alone.install(|| outcome(seed))).join().unwrap());
        let Outcome { status, change, faults, seconds } = &outcome;
        println!("{seed}: {seconds:.1} s, {status:?}, {:.2} % {}", 100.0 * change, faults.join("; "));
        outcome
    };
    let outcomes: Vec<Outcome> = seeds.par_bridge().map(run).collect();
    for status in [Status::Completed, Status::Collapsed, Status::NotConverged] {
        println!("{status:?}: {}", outcomes.iter().filter(|outcome| outcome.status == status).count());
    }
    let most = outcomes.iter().map(|outcome| outcome.change).fold(0.0, f64::max);
    println!("At a tenth of the tolerance, no settlement changes by more than {:.1} %", 100.0 * most);
    let mut times: Vec<f64> = outcomes.iter().map(|outcome| outcome.seconds).collect();
    times.sort_by(f64::total_cmp);
    println!("The median run takes {:.1} s, and the slowest {:.1} s", times[times.len() / 2], times[times.len() - 1]);
    assert_eq!(outcomes.iter().filter(|outcome| !outcome.faults.is_empty()).count(), 0, "some break the bounds");
}
