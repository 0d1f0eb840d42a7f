//! `softground verify`.

use std::path::PathBuf;

use rayon::prelude::*;

use super::{STOPPED, lang, say};
use crate::base::diagnostic::Error;
use crate::base::numbers::fixed;
use crate::io::claim;
use crate::io::writing::{make_folder, replace};
use crate::report::chart::{Chart, Mark};
use crate::report::text_table::table;
use crate::study::seepage_benchmarks;
use crate::study::verification::{Benchmark, TOLERANCE, benchmarks};

#[derive(clap::Args)]
pub struct Verify {
    /// Also draw each benchmark into this folder, as SVG
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
}

fn chart(benchmark: &Benchmark, computed: &[[f64; 2]]) -> Chart {
    let (lang, settles) = (lang(), benchmark.is_settlement());
    let label = if settles { text!(lang, "verify-axis-settlement") } else { text!(lang, "verify-axis-pressure") };
    let chart = Chart::new(&benchmark.name.text(lang), &text!(lang, "verify-time-factor"), &label);
    let mut chart = Chart { log_x: true, downwards: settles, ..chart };
    let (first, last) = (0.1 * benchmark.times[0], benchmark.times[3]);
    let times = (0..=80).map(|i| first * (last / first).powf(f64::from(i) / 80.0));
    chart.add(&text!(lang, "verify-exact"), Mark::Line, 0, times.map(|time| [time, (benchmark.exact)(time)]));
    chart.add(
        &text!(lang, "verify-each-step"),
        Mark::Dots,
        1,
        computed.iter().copied().filter(|at| (first..=last).contains(&at[0])),
    );
    chart
}

/// The name is English in every language, so that a later run replaces the same files.
fn file_name(benchmark: &Benchmark) -> String {
    format!("{} {}.svg", benchmark.name, benchmark.quantity()).to_lowercase().replace(' ', "-")
}

pub fn verify(arguments: &Verify) -> Result<u8, Error> {
    let (benchmarks, lang) = (benchmarks(), lang());
    if let Some(folder) = &arguments.plots {
        claim(folder, |name| benchmarks.iter().any(|benchmark| file_name(benchmark) == name), &[])?;
    }
    let curves: Vec<_> = benchmarks.par_iter().map(Benchmark::compute).collect::<Result<_, _>>()?;
    let (mut rows, mut worst) = (Vec::new(), 0f64);
    for (benchmark, curve) in benchmarks.iter().zip(&curves) {
        for time in benchmark.times {
            let computed = curve.iter().find(|at| (at[0] - time).abs() < 1e-9).map_or(f64::INFINITY, |at| at[1]);
            let exact = (benchmark.exact)(time);
            worst = worst.max((computed - exact).abs());
            let words = [benchmark.name.text(lang), benchmark.quantity().text(lang)];
            let numbers = [fixed(time, 2), fixed(exact, 4), fixed(computed, 4), fixed(computed - exact, 4)];
            rows.push([&words[..], &numbers].concat());
        }
        if let Some(folder) = &arguments.plots {
            make_folder(folder)?;
            replace(&folder.join(file_name(benchmark)), chart(benchmark, curve).svg().as_bytes())?;
        }
    }
    let header = [
        text!(lang, "verify-benchmark"),
        text!(lang, "verify-quantity"),
        text!(lang, "verify-time-factor"),
        text!(lang, "verify-exact"),
        text!(lang, "verify-computed"),
        text!(lang, "verify-error"),
    ];
    say(&table(&header, &rows));
    say(&verdict(worst, TOLERANCE));
    let seepage_passes = verify_seepage()?;
    Ok(if worst <= TOLERANCE && seepage_passes { 0 } else { STOPPED })
}

fn verdict(worst: f64, allowed: f64) -> String {
    let (lang, error) = (lang(), fixed(worst, 4));
    let verdict = if worst <= allowed {
        text!(lang, "verify-passed", error, allowed)
    } else {
        text!(lang, "verify-failed", error, allowed)
    };
    format!("\n{verdict}\n")
}

/// Shows the benchmarks of steady seepage, and returns whether they all pass.
fn verify_seepage() -> Result<bool, Error> {
    let (lang, mut rows, mut worst) = (lang(), Vec::new(), 0f64);
    for benchmark in seepage_benchmarks::benchmarks() {
        let computed = benchmark.compute()?;
        let error = computed / benchmark.exact - 1.0;
        worst = worst.max(error.abs());
        rows.push(
            [vec![benchmark.name.text(lang)], [benchmark.exact, computed, error].map(|value| fixed(value, 4)).to_vec()]
                .concat(),
        );
    }
    let header = [
        text!(lang, "verify-discharge"),
        text!(lang, "verify-exact"),
        text!(lang, "verify-computed"),
        text!(lang, "verify-relative-error"),
    ];
    say(&format!("\n{}{}", table(&header, &rows), verdict(worst, seepage_benchmarks::TOLERANCE)));
    Ok(worst <= seepage_benchmarks::TOLERANCE)
}
