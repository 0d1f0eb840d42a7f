use crate::support::*;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write(
        "m.toml",
        format!("stages = [{{ name = 'load', activate = ['fill'] }}, {{ name = 'wait', duration = 50 }}]\n{COLUMN}"),
    );
    desk
}

#[test]
fn new_writes_a_model_that_checks_and_runs_without_warnings() {
    let desk = Desk::new();
    desk.run("new road.toml", 0);
    mentions(&desk.run("new road.toml", 2).err, &["exists"]);
    mentions(&desk.run("check road.toml", 0).out, &["σp", "OCR", "λ*", "cv"]);
    let run = desk.run("run road.toml --out out", 0);
    mentions(&run.out, &["first lift", "plate (m)"]);
    mentions(&run.err, &["stage 4 of 4"]);
    assert_eq!(desk.json("out/summary.json")["warnings"], serde_json::json!([]));
}

#[test]
fn a_run_writes_its_history_and_summary() {
    let desk = desk();
    desk.run("run m.toml --out out --set output.times=[12.5] --no-fields", 0);
    let history = desk.read("out/history.csv");
    assert!(history.starts_with("time,stage,base.settlement,base.ux,base.excess_pressure,base.sigma_v,base.sigma_h,"));
    mentions(
        &history,
        &[
            "fill.pressure,base.pore_pressure,edge.pore_pressure,top.pore_pressure\n0,initial,",
            "\n12.5,wait,",
            "\n50,wait,",
        ],
    );
    let summary = desk.json("out/summary.json");
    assert_eq!((&summary["format"], &summary["status"]), (&1.into(), &"completed".into()));
    near(summary["area"].as_f64(), 20.0, 1e-9);
    near(summary["stages"][1]["end_time"].as_f64(), 50.0, 0.0);
    assert!(!desk.path("out/results.pvd").exists());
}

#[test]
fn a_rerun_replaces_its_own_files_and_no_others() {
    let desk = desk();
    desk.run("run m.toml --out out --set output.times=[1,2,3]", 0);
    assert!(desk.path("out/results-0005.vtu").exists());
    desk.write("out/results-old.vtu", "mine").run("run m.toml --out out", 0);
    assert!(!desk.path("out/results-0003.vtu").exists());
    assert_eq!(desk.read("out/results-old.vtu"), "mine");
    assert_eq!(desk.read("out/results.pvd").matches("<DataSet").count(), 3);
}

#[test]
fn bad_input_exits_with_2_and_leaves_earlier_results_alone() {
    let desk = desk();
    desk.run("run m.toml --out out", 0);
    mentions(&desk.run("run m.toml --out out --set water.levle=0", 2).err, &["levle", "`level`"]);
    mentions(&desk.run("run absent.toml --out out", 2).err, &["absent.toml"]);
    assert_eq!(desk.json("out/summary.json")["status"], "completed");
}

#[test]
fn a_run_that_cannot_go_on_exits_with_3_and_keeps_what_it_had() {
    let desk = desk();
    let run =
        desk.run("run m.toml --out out --set boundaries.top.flow=closed --set stages.wait.until.excess_pressure=1", 3);
    mentions(&run.err, &["`wait`", "on day", "never reached"]);
    assert_eq!(desk.json("out/summary.json")["status"], "not-converged");
    mentions(&desk.read("out/history.csv"), &["0,load,", "50,wait,"]);
}

#[test]
fn verify_passes_every_benchmark() {
    let desk = Desk::new();
    let names = [
        "Terzaghi",
        "Ramp",
        "free strain",
        "equal strain",
        "Hansbo",
        "Carrillo",
        "Mandel",
        "Cryer",
        "Raymond",
        "Thiem",
        "Charny",
        "All pass",
    ];
    mentions(&desk.run("verify --plots plots", 0).out, &names);
    mentions(&desk.read("plots/cryer-pressure.svg"), &["<svg", "time factor"]);
}

#[test]
fn a_run_that_is_killed_leaves_its_finished_stages() {
    use std::io::BufRead;
    let desk = desk();
    let steps = (1..=9000).map(|step| step.to_string()).collect::<Vec<_>>().join(",");
    let arguments = format!(
        "run m.toml --out out --set mesh.size=0.1 --set stages.wait={{steps=[{steps}]}} --set stages.1.duration=1"
    );
    let mut child = desk.command(&arguments).stderr(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines();
    mentions(&lines.next().unwrap().unwrap(), &["stage 1 of 2"]);
    child.kill().unwrap();
    child.wait().unwrap();
    let summary = desk.json("out/summary.json");
    assert_eq!((&summary["status"], &summary["stages"][0]["name"]), (&"interrupted".into(), &"load".into()));
    mentions(&desk.read("out/history.csv"), &["\n1,load,"]);
    mentions(&desk.read("out/results.pvd"), &["results-0001.vtu"]);
}

#[test]
fn names_stay_text_in_the_results() {
    let desk = desk();
    desk.run("run m.toml --out out --set stages.wait.name='=1+1,\"../<x>' --set monitors.@sum.at=[0,0]", 0);
    mentions(&desk.read("out/history.csv"), &[",'@sum.settlement,", ",\"'=1+1,\"\"../<x>\","]);
    assert_eq!(desk.json("out/summary.json")["stages"][1]["name"], "=1+1,\"../<x>");
}
