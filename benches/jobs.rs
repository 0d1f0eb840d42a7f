//! Wall time and peak memory of whole commands: `cargo bench --bench jobs [-- PART_OF_A_NAME]`.
//!
//! Each job runs in a process of its own, which is this program acting as `softground`. Any model files that are named
//! become the jobs. If `SOFTGROUND_BASELINE` names another build of the program, the two take turns at each job.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

/// Set in the environment of a job's process.
const AS_PRODUCT: &str = "SOFTGROUND_BENCH_JOB";
/// The jobs that are compared take this many turns each, unless `SOFTGROUND_TURNS` gives another number, and
/// the medians are shown.
const TURNS: usize = 3;
/// Jobs whose first turns together take less than this many seconds take three times as many.
const SHORT: f64 = 4.0;

/// Names and arguments. `@` stands for a scratch folder, which has any `square-N.toml` that is named.
const JOBS: &[(&str, &str)] = &[
    ("nguyen-trai", "run examples/nguyen-trai.toml --out @/out"),
    (
        "nguyen-trai without safety factors",
        "run examples/nguyen-trai.toml --out @/out --set stages.1.safety=false --set stages.3.safety=false --set stages.5.safety=false",
    ),
    ("plaxis-tutorial", "run examples/plaxis-tutorial.toml --out @/out"),
    ("road: expressway", "run examples/expressway.toml --out @/out"),
    ("road: widening", "run examples/widening.toml --out @/out"),
    ("road: bridge approach", "run examples/bridge-approach.toml --out @/out"),
    ("water: dyke", "run examples/dyke.toml --out @/out"),
    ("water: pumped aquifer", "run examples/pumped-aquifer.toml --out @/out"),
    (
        "sweep of 4 spacings",
        "sweep examples/nguyen-trai.toml --vary drains.sand_drains.spacing=1.5:2.4:0.3 --out @/out",
    ),
    (
        "sweep of 20 spacings",
        "sweep examples/nguyen-trai.toml --vary drains.sand_drains.spacing=1.5:2.45:0.05 --out @/out",
    ),
    ("verify", "verify"),
    ("check a million elements", "check @/square-708.toml"),
];

/// Pairs of jobs whose times are compared with each other.
const PAIRS: &[[(&str, &str); 2]] = &[
    [
        ("threads: nguyen-trai on two", "run examples/nguyen-trai.toml --out @/out --threads 2"),
        ("threads: nguyen-trai on one", "run examples/nguyen-trai.toml --out @/out --threads 1"),
    ],
    [
        ("100,000 unknowns", "run @/square-105.toml --out @/out --no-fields"),
        ("1,000,000 unknowns", "run @/square-333.toml --out @/out --no-fields"),
    ],
];

const SOFT_SOIL: &str = "model='soft-soil',cc=0.673,cs=0.13,c=4,phi=23";

/// The clay of the Nguyen Trai road in each soil model, with about the same stiffness, and whether its top metre stays
/// Soft Soil. The others are compared with the first. Clay without cohesion gets a higher φ, or the road would collapse.
const CLAYS: &[(&str, &str, bool)] = &[
    ("Soft Soil", SOFT_SOIL, false),
    ("Soft Soil Creep", "model='soft-soil-creep',cc=0.673,cs=0.13,c=4,phi=23,c_alpha_ratio=0.04", false),
    ("Hardening Soil", "model='hardening-soil',E50=1300,E_oed=1050,E_ur=5000,m=1,c=4,phi=23", false),
    ("HS-small", "model='hardening-soil',E50=1300,E_oed=1050,E_ur=5000,m=1,c=4,phi=23,G0=12000,gamma_07=3e-4", false),
    ("Cam-Clay", "model='cam-clay',cc=0.673,cs=0.13,phi=33", true),
    ("S-CLAY1S", "model='s-clay1s',lambda=0.22,cs=0.13,phi=33,chi0=4,xi=9", true),
    ("Creep-SCLAY1S", "model='s-clay1s',lambda=0.22,cs=0.13,phi=33,chi0=4,xi=9,c_alpha_ratio=0.04", true),
    ("bare Soft Soil, c = 0", "model='soft-soil',cc=0.673,cs=0.13,c=0,phi=33", false),
    ("bare Cam-Clay", "model='cam-clay',cc=0.673,cs=0.13,phi=33", false),
    ("bare S-CLAY1S", "model='s-clay1s',cc=0.673,cs=0.13,phi=33", false),
];

fn with_clay(keys: &str, crust: bool) -> String {
    let same = "drainage='undrained',gamma=14.81,e0=2.065,preconsolidation=37.27,cv=0.00121,ch=0.01058";
    let run = format!("run examples/nguyen-trai.toml --out @/out --set materials.clay={{{same},{keys}}}");
    let layers = "[{material='crust',thickness=1},{material='clay',thickness=7.24},{material='sand',thickness=9}]";
    if crust { format!("{run} --set materials.crust={{{same},{SOFT_SOIL}}} --set ground.layers={layers}") } else { run }
}

/// In MB, where the system tells.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

/// A square of 2 n² triangles as a text MSH 2.2 file, the slowest kind to read, and a model on it.
fn write_square(folder: &Path, n: usize) -> std::io::Result<()> {
    let mut file = std::io::BufWriter::new(std::fs::File::create(folder.join("square.msh"))?);
    writeln!(file, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}", (n + 1) * (n + 1))?;
    for node in 0..(n + 1) * (n + 1) {
        let [x, y] = [node % (n + 1), node / (n + 1)].map(|i| 20.0 * i as f64 / n as f64);
        writeln!(file, "{} {x} {y} 0", node + 1)?;
    }
    writeln!(file, "$EndNodes\n$Elements\n{}", 2 * n * n)?;
    for square in 0..n * n {
        let (a, tag) = (square + square / n + 1, 2 * square);
        writeln!(file, "{} 2 2 1 1 {a} {} {}\n{} 2 2 1 1 {a} {2} {}", tag + 1, a + 1, a + n + 2, tag + 2, a + n + 1)?;
    }
    writeln!(file, "$EndElements")?;
    file.flush()?;
    std::fs::write(folder.join(format!("square-{n}.toml")), include_str!("square.toml"))
}

/// A program, if it is not this one, and its arguments.
type Job<'a> = (Option<&'a Path>, &'a str);

/// Seconds and MB. The job is run by this program, or by a `baseline`, whose memory is not known.
fn measure((baseline, arguments): Job<'_>) -> (f64, f64) {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    if let Some(n) =
        arguments.split(' ').find_map(|word| word.strip_prefix("@/square-")?.strip_suffix(".toml")?.parse().ok())
    {
        write_square(scratch.path(), n).expect("room for the mesh");
    }
    let arguments = arguments.split(' ').map(|argument| argument.replace('@', &scratch.path().to_string_lossy()));
    let mut command =
        Command::new(baseline.map_or_else(|| std::env::current_exe().expect("this program's path"), Path::to_owned));
    command.args(arguments).env(AS_PRODUCT, "1");
    let start = Instant::now();
    let output = command.output().expect("the job starts");
    let (seconds, text) = (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&output.stderr));
    // An older build may not know a model's keys.
    assert!(output.status.success() || baseline.is_some(), "{text}");
    (
        if output.status.success() { seconds } else { f64::NAN },
        text.lines().last().and_then(|line| line.parse().ok()).unwrap_or(f64::NAN),
    )
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Lets some jobs take turns. Returns the median seconds and MB of each, and the median ratio of its time to the first's.
fn compare(jobs: &[Job<'_>]) -> Vec<[f64; 3]> {
    let turn = || jobs.iter().map(|&job| measure(job)).collect::<Vec<_>>();
    let mut turns = vec![turn()];
    let short = turns[0].iter().map(|(seconds, _)| seconds).sum::<f64>() < SHORT;
    let usual = std::env::var("SOFTGROUND_TURNS").ok().and_then(|turns| turns.parse().ok()).unwrap_or(TURNS);
    turns.extend((1..if short { 3 * usual } else { usual }).map(|_| turn()));
    let figures = |job: usize| {
        let all: Vec<[f64; 3]> = turns.iter().map(|turn| [turn[job].0, turn[job].1, turn[job].0 / turn[0].0]).collect();
        [0, 1, 2].map(|figure| median(all.iter().map(|turn| turn[figure]).collect()))
    };
    (0..jobs.len()).map(figures).collect()
}

fn show(name: &str, [seconds, megabytes, _]: [f64; 3], remark: &str) {
    println!("{name:<36} {seconds:>9.2} {megabytes:>9.0}   {remark}");
}

/// Shows some named jobs, each with the ratio of its time to that of the first.
fn show_together(jobs: &[(&str, &str)]) {
    let figures = compare(&jobs.iter().map(|&(_, arguments)| (None, arguments)).collect::<Vec<_>>());
    for ((name, _), figures) in jobs.iter().zip(figures) {
        show(name, figures, &format!("{:.2} times as long as the first", figures[2]));
    }
}

fn main() -> ExitCode {
    if std::env::var_os(AS_PRODUCT).is_some() {
        let code = softground::command_line();
        eprintln!("{}", peak_memory().unwrap_or(f64::NAN));
        return code;
    }
    let (files, parts): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).partition(|word| word.ends_with(".toml"));
    let wanted = |name: &str| (files.is_empty() && parts.is_empty()) || parts.iter().any(|part| name.contains(part));
    let baseline = std::env::var_os("SOFTGROUND_BASELINE").map(PathBuf::from);
    println!("{:<36} {:>9} {:>9}   ", "job", "wall (s)", "peak (MB)");
    let own = JOBS.iter().filter(|(name, _)| wanted(name)).map(|&(name, arguments)| (name, arguments.to_owned()));
    for (name, arguments) in own.chain(files.iter().map(|file| (file.as_str(), format!("run {file} --out @/out")))) {
        let programs = std::iter::once(None).chain(baseline.as_deref().map(Some));
        let figures = compare(&programs.map(|program| (program, arguments.as_str())).collect::<Vec<_>>());
        let remark = figures.get(1).map(|[seconds, _, ratio]| format!("{ratio:.2} times as fast as {seconds:.2} s"));
        show(name, figures[0], &remark.unwrap_or_default());
    }
    PAIRS.iter().filter(|pair| wanted(pair[0].0)).for_each(|pair| show_together(pair));
    if wanted("soil models") {
        let arguments: Vec<String> = CLAYS.iter().map(|&(_, keys, crust)| with_clay(keys, crust)).collect();
        show_together(
            &CLAYS.iter().zip(&arguments).map(|(clay, arguments)| (clay.0, arguments.as_str())).collect::<Vec<_>>(),
        );
    }
    ExitCode::SUCCESS
}
