//! What a command may write over, and what it leaves when it is stopped.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::support::*;

const PLATE: &str = "day,settlement (m)\n10,0.11\n20,0.16\n30,0.195\n40,0.225\n";

fn desk() -> Desk {
    let desk = Desk::new();
    let stages = "stages = [{ name = 'load', activate = ['fill'] }, { name = 'wait', duration = 50 }]";
    let model = COLUMN.replace("top = { at = [0, 0]", "top = { readings = 'plate.csv', at = [0, 0]");
    desk.write("m.toml", format!("criteria.end_time = 100\n{stages}{model}")).write("plate.csv", PLATE);
    desk.write("test.csv", std::fs::read(path("tests/site/oedometer/ref.csv")).unwrap());
    desk
}

/// Everything under a folder.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut all = BTreeMap::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            all.extend(contents(&path));
        }
        all.insert(path.clone(), std::fs::read(path).unwrap_or_default());
    }
    all
}

/// The message of a command that must be refused, and leave all as it was.
#[track_caller]
fn refused(desk: &Desk, command: &str) -> String {
    let before = contents(&desk.path(""));
    let message = desk.run(command, 2).err;
    assert!(contents(&desk.path("")) == before, "{command} wrote something");
    message
}

const COMMANDS: [&str; 7] = [
    "run m.toml --out",
    "sweep m.toml --vary loads.fill.pressure=50,100 --out",
    "sweep m.toml --vary loads.fill.pressure=50,100 --slurm 2 --out",
    "design m.toml --vary stages.wait.duration=45:50 --out",
    "fit m.toml --vary materials.clay.k=5e-4:2e-3 --out",
    "oedometer test.csv --out",
    "verify --plots",
];

#[test]
fn each_command_replaces_its_own_results_and_no_other_file_of_that_name() {
    for command in COMMANDS {
        let (desk, command) = (desk(), format!("{command} out"));
        desk.run(&command, 0);
        desk.run(&command, 0);
        let mut written = contents(&desk.path("out"));
        written.retain(|file, _| file.is_file() && file.parent() == Some(&desk.path("out")));
        assert!(!written.is_empty());
        for (file, own) in written {
            for other in [PLATE, "", "{\"format\": 1}", "<svg width=\"680\"></svg>"] {
                std::fs::write(&file, other).unwrap();
                let name = file.file_name().unwrap().to_str().unwrap();
                mentions(&refused(&desk, &command), &[name, "softground did not write it"]);
            }
            std::fs::write(file, own).unwrap();
        }
    }
}

#[test]
fn no_command_replaces_an_input_even_one_that_softground_wrote() {
    let desk = desk();
    desk.run("run m.toml --out .", 0);
    let reads = "--set monitors.top.readings={file='history.csv',value_column='top.settlement',unit='m'}";
    for command in [COMMANDS[0], COMMANDS[3], COMMANDS[4]] {
        mentions(&refused(&desk, &format!("{command} . {reads}")), &["history.csv", "is an input"]);
    }
    let model = softground::Model::load(desk.path("m.toml")).unwrap();
    let model = with(model, &[reads.trim_start_matches("--set ").split_once('=').unwrap()]);
    mentions(&model.run_into(desk.path("")).unwrap_err().to_string(), &["is an input"]);

    desk.run("sweep m.toml --vary loads.fill.pressure=50,100 --out .", 0);
    mentions(&refused(&desk, "sweep m.toml --cases sweep.csv --out ."), &["error"]);
    desk.write("sweep.csv", "loads.fill.pressure\n50\n");
    mentions(&refused(&desk, "sweep m.toml --cases sweep.csv --out ."), &["is an input"]);
}

#[test]
fn a_table_to_which_a_column_was_added_is_the_user_s() {
    let desk = desk();
    for (command, table) in [(COMMANDS[0], "out/history.csv"), (COMMANDS[1], "out/sweep.csv")] {
        desk.run(&format!("{command} out"), 0);
        desk.write(table, desk.read(table).replacen('\n', ",measured\n", 1));
        mentions(&refused(&desk, &format!("{command} out")), &["did not write it"]);
    }
}

#[test]
fn the_results_of_version_0_1_count_as_its_own() {
    let desk = desk();
    std::fs::create_dir(desk.path("out")).unwrap();
    for command in &COMMANDS[..6] {
        for file in std::fs::read_dir(path("tests/released/0.1")).unwrap().flatten() {
            std::fs::copy(file.path(), desk.path("out").join(file.file_name())).unwrap();
        }
        desk.run(&format!("{command} out"), 0);
    }
    desk.run("run m.toml --out out", 0);
    assert_eq!(desk.json("out/summary.json")["version"], env!("CARGO_PKG_VERSION"));
}

#[test]
fn a_folder_that_cannot_be_written_is_refused_before_the_first_run() {
    let desk = desk();
    for command in COMMANDS {
        mentions(&refused(&desk, &format!("{command} plate.csv/out")), &["plate.csv is not a folder"]);
    }
}

#[test]
fn a_range_is_checked_before_the_first_run() {
    let desk = desk();
    for (command, part) in [
        ("fit m.toml --vary materials.clay.nu=0.2:0.7", "cannot reach 0.7"),
        ("design m.toml --vary stages.wait.duration=-5:50", "cannot reach -5"),
        ("sweep m.toml --vary materials.clay.nu=0.2:0.7:0.1", "cannot reach 0.7"),
        ("fit m.toml --vary materials.clay.E_oed=1m:2m", "length"),
        ("sweep m.toml --vary materials.clay.E_oed=1MPa:2m:1", "not of one kind"),
    ] {
        mentions(&refused(&desk, &format!("{command} --out out")), &[part]);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_command_and_keeps_any_results() {
    use std::io::BufRead;
    use std::process::Stdio;
    let desk = desk();
    let steps = (1..=9000).map(|step| step.to_string()).collect::<Vec<_>>().join(",");
    let interrupt = |command: String, first: &str| {
        let mut child = desk.command(&command).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
        assert!(lines.any(|line| line.contains(first)));
        std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        mentions(&lines.collect::<String>(), &["interrupted"]);
        assert_eq!(child.wait().unwrap().code(), Some(3));
    };
    let long = format!("m.toml --set stages.wait={{steps=[{steps}]}} --set stages.1.duration=1");
    interrupt(format!("run {long} --set mesh.size=0.1 --out run"), "stage 1 of 2");
    let summary = desk.json("run/summary.json");
    assert_eq!((&summary["status"], &summary["stages"][0]["name"]), (&"interrupted".into(), &"load".into()));
    mentions(&desk.read("run/history.csv"), &["\n1,load,"]);
    mentions(&desk.read("run/report.html"), &["interrupted"]);

    interrupt(format!("sweep {long} --vary mesh.size=9,0.1 --threads 1 --out sweep"), "run 1 of 2");
    assert_eq!(rows(&desk.read("sweep/sweep.csv"))[0]["status"], "completed");
    assert_eq!(std::fs::read_dir(desk.path("sweep/cases")).unwrap().count(), 1);

    let search = "--set criteria.end_time=9999 --vary mesh.refinement=0.25:6 --threads 1";
    interrupt(format!("design {long} {search} --out design"), "run 1,");
    assert!(!desk.path("design").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_model_too_large_for_the_memory_gets_a_message() {
    let desk = desk();
    let within = |megabytes: u32, size: f64| {
        let program = env!("CARGO_BIN_EXE_softground");
        let script = format!(
            "ulimit -v {}; exec \"$0\" run m.toml --out out --threads 1 --set mesh.size={size}",
            1024 * megabytes
        );
        let output = std::process::Command::new("sh")
            .args(["-c", &script, program])
            .current_dir(desk.path(""))
            .output()
            .unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    let (code, message) = within(600, 0.03);
    mentions(&message, &["GB of memory", "coarser"]);
    assert_eq!((code, desk.path("out").exists()), (Some(2), false));
    // Here it runs out before the unknowns can be counted.
    let (code, message) = within(150, 0.01);
    mentions(&message, &["memory has run out"]);
    assert_eq!(code, Some(3));
}
