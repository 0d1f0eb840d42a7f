//! The parts of a step, and whole runs: `cargo bench --features internals --bench parts`.
//!
//! With `SOFTGROUND_MATRICES` set to a folder, the matrices are also written there, for `benches/pardiso.py`.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use softground::{Model, internals};

fn parts(criterion: &mut Criterion) {
    let road = Model::load("examples/nguyen-trai.toml").expect("the example is sound");
    let plain = [1, 3, 5]
        .iter()
        .fold(road, |road, stage| road.with(&format!("stages.{stage}.safety"), false).expect("the stage exists"));
    let strip = Model::from_toml(include_str!("strip.toml")).expect("the model is sound");
    for (name, model, stages) in [("nguyen-trai", &plain, 5), ("strip", &strip, 1)] {
        let mut group = criterion.benchmark_group(name);
        group.sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
        let entries = internals::parts(model, stages, &mut |part, work| {
            // Elastic soil has no factor of safety.
            if name != "strip" || !["safety factor", "slip circles"].contains(&part) {
                group.bench_function(part, |bencher| bencher.iter(&mut *work));
            }
        });
        group.bench_function("whole run", |bencher| bencher.iter(|| model.run()));
        internals::report(model, &mut |work| _ = group.bench_function("report", |bencher| bencher.iter(&mut *work)));
        if let Some(folder) = std::env::var_os("SOFTGROUND_MATRICES") {
            let numbers = entries.into_iter().flat_map(|(row, column, value)| [row as f64, column as f64, value]);
            let bytes: Vec<u8> = numbers.flat_map(f64::to_le_bytes).collect();
            std::fs::write(std::path::Path::new(&folder).join(format!("{name}.f64")), bytes)
                .expect("the folder exists");
        }
    }
}

criterion_group!(benches, parts);
criterion_main!(benches);
