//! Inclinometers and stakes.
//!
//! A free-standing elastic wall takes on its own weight over 100 days. Away from its base it spreads by
//! ux = ν (1 + ν) γ z x / E, at the depth z.

use crate::support::*;

const WALL: &str = r#"
format = 1
mesh.size = 0.4
materials.soil = { model = "linear-elastic", gamma = 20, E = 2000, nu = 0.25 }
materials.rock = { model = "linear-elastic", gamma = 0, E = 1e7, nu = 0.25 }
ground = { x = [0, 1], layers = [{ material = "rock", thickness = 1 }] }
regions.wall = { material = "soil", polygon = [[0, 0], [1, 0], [1, 12], [0, 12]] }
boundaries.right.fix = "none"
monitors.casing = { at = [0.8, 12], readings = "casing.csv" }
stages = [{ activate = ["wall"], duration = 100 }, { duration = 20, reset_displacements = true }]
"#;

const DEPTHS: [u32; 4] = [2, 4, 6, 8];

/// In mm.
fn exact(day: u32, depth: u32) -> f64 {
    1e3 * 0.25 * 1.25 * 20.0 * f64::from(depth) * 0.8 / 2000.0 * f64::from(day.min(100)) / 100.0
}

/// A row for each depth, with its label and then a column for each day.
fn by_days(header: &str, days: &[u32], label: impl Fn(u32) -> String, value: impl Fn(u32, u32) -> f64) -> String {
    let row = |depth| days.iter().fold(label(depth), |row, &day| format!("{row},{}", value(day, depth)));
    DEPTHS.into_iter().fold(header.to_owned(), |text, depth| format!("{text}\n{}", row(depth)))
}

fn usual() -> String {
    by_days("Depth (m),Day 40 (mm),Day 110 (mm)", &[40, 110], |depth| depth.to_string(), exact)
}

/// Runs the wall, whose `count` readings must all be met, and gives the last as it was understood.
#[track_caller]
fn matched(desk: &Desk, options: &str, count: usize) -> [f64; 3] {
    desk.run(&format!("run m.toml --out out{options}"), 0);
    let summary = desk.json("out/summary.json");
    let readings = summary["readings"].as_array().unwrap();
    assert_eq!(readings.len(), count);
    readings.iter().for_each(|reading| near(reading["computed"].as_f64(), reading["measured"].as_f64().unwrap(), 2e-5));
    ["time", "y", "measured"].map(|key| readings[count - 1][key].as_f64().unwrap())
}

fn desk(record: String) -> Desk {
    let desk = Desk::new();
    desk.write("m.toml", WALL).write("casing.csv", record);
    desk
}

#[test]
fn a_profile_is_met_in_each_layout() {
    let long =
        [40, 110].iter().flat_map(|&day| DEPTHS.map(|depth| format!("{day};{depth};{}\n", exact(day, depth) / 10.0)));
    let long = long.fold("Ngày thứ;Độ sâu (m);Chuyển vị ngang (cm)\n".to_owned(), |text, row| {
        text + &row.replace('.', ",")
    });
    let dated = by_days(
        "Level (m),Deflection (mm),\n,10/04/2019,19/06/2019",
        &[40, 110],
        |depth| (12 - depth).to_string(),
        exact,
    );
    let leftwards = by_days(
        "Depth (cm),Day 40 (mm),Day 110 (mm)",
        &[40, 110],
        |depth| format!("-{depth}00"),
        |day, depth| -exact(day, depth),
    );
    for (record, keys) in [(usual(), ""), (long, ""), (dated, ",start='2019-03-01'"), (leftwards, ",positive='left'")] {
        let [day, y, moved] =
            matched(&desk(record), &format!(" --set monitors.casing.readings={{file='casing.csv'{keys}}}"), 8);
        near(day, 110.0, 0.0);
        near(moved, 1e-3 * exact(110, (12.0 - y).round() as u32), 1e-12);
    }
}

#[test]
fn a_casing_counts_from_its_foot_and_from_its_first_day() {
    let relative = |day, depth| exact(day, depth) - exact(day, 8) - exact(30, depth) + exact(30, 8);
    let rounded = |day, depth| (1e6 * relative(day, depth)).round() / 1e6;
    let desk = desk(by_days("Depth (m),Day 30 (mm),Day 80 (mm)", &[30, 80], |depth| depth.to_string(), rounded));
    matched(&desk, "", 8);
    mentions(&desk.run("check m.toml", 0).err, &["foot of the casing at y = 4.00", "reads zero on day 30"]);
}

#[test]
fn on_the_left_a_reading_is_positive_away_from_the_centre() {
    let mirrored = " --set ground.x=[-1,0] --set regions.wall.polygon=[[0,0],[-1,0],[-1,12],[0,12]] \
        --set boundaries={left.fix='none'} --set monitors.casing.at=[-0.8,12]";
    assert!(matched(&desk(usual()), mirrored, 8)[2] < 0.0);
}

#[test]
fn a_stake_is_met_against_time() {
    let record = [20, 60, 120].map(|day| format!("{day},{}\n", exact(day, 4))).concat();
    matched(&desk(format!("Day,Horizontal movement (mm)\n{record}")), " --set monitors.casing.at=[0.8,8]", 3);
}

#[test]
fn a_profile_is_drawn_in_both_languages_and_can_be_fitted() {
    let desk = desk(usual());
    desk.run("fit m.toml --vary materials.soil.E=0.5MPa:20MPa --out out", 0);
    near(desk.json("out/fit.json")["values"]["materials.soil.E"].as_f64(), 2000.0, 5.0);
    mentions(&desk.read("out/report.html"), &["casing: lateral movement", "day 110"]);
    desk.run("run m.toml --out out --lang vi", 0);
    mentions(&desk.read("out/report.html"), &["casing: chuyển vị ngang", "ngày 110"]);
}

#[test]
fn a_casing_that_misses_the_soil_or_is_taken_for_a_plate_is_refused() {
    let desk = desk(usual());
    mentions(
        &desk.run("check m.toml --set monitors.casing.at=[0.8,0]", 2).err,
        &["outside the soil", "top of the casing"],
    );
    mentions(&desk.run("forecast casing.csv", 2).err, &["lateral movements"]);
}

#[test]
fn a_foot_below_the_model_stands_still() {
    matched(&desk(format!("{}\n20,0,0", usual())), "", 10);
}
