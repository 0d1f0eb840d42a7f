//! Headers and layouts that could be taken for something else.

use crate::support::*;

/// Rows from day 0 to day 182, of a plate that settles by 800 (1 − exp(−t / 60)) mm.
fn plate(header: &str, row: impl Fn(f64, f64) -> String) -> Desk {
    let desk = Desk::new();
    let rows = (0..14).map(|n| 14.0 * f64::from(n)).map(|day| row(day, 800.0 * (1.0 - (-day / 60.0).exp())));
    desk.write("r.csv", rows.fold(header.to_owned(), |text, row| format!("{text}\n{row}")));
    desk
}

#[test]
fn a_misleading_header_is_read_right() {
    for desk in [
        plate("Day,Cao độ (m),\n,Mặt đắp,Bàn lún", |t, s| {
            format!("{t},{},{}", 3.0 - 1e-3 * s, -0.35 - 1e-3 * s)
        }),
        plate("Day,Elevation (m)\n,Settlement plate", |t, s| format!("{t},{}", 2.0 - 1e-3 * s)),
        plate("Số tuần kể từ ngày đắp,Độ lún (mm)", |t, s| format!("{},{s}", t / 7.0)),
        plate("Time (weeks from day 0),S (mm)", |t, s| format!("{},{s}", t / 7.0)),
        plate("Weeks since first day,S (mm)", |t, s| format!("{},{s}", t / 7.0)),
        plate("Đơn vị: cm\nNgày,Độ lún", |t, s| format!("{t},{}", 0.1 * s)),
        plate("Day,Settlement (0.1 mm)", |t, s| format!("{t},{}", 10.0 * s)),
        plate("Day,Settlement (1/100 mm)", |t, s| format!("{t},{}", 100.0 * s)),
        plate("Ngày,Độ lún lý thuyết (mm),Thực đo (cm)", |t, s| format!("{t},{},{}", 1.5 * s, 0.1 * s)),
        plate("Day,Estimated settlement (mm),Plate level (m)", |t, s| format!("{t},{},{}", 1.5 * s, 2.0 - 1e-3 * s)),
    ] {
        let found = desk.run("forecast r.csv --json", 0).json();
        near(found["asaoka"]["final_settlement"].as_f64(), 0.8, 1e-5);
        near(found["asaoka"]["target_day"].as_f64(), 60.0 * 10f64.ln(), 0.01);
    }
}

#[test]
fn a_doubtful_record_is_refused_or_draws_a_warning() {
    for (desk, code, part) in [
        (plate("Day,Settlement (10 mm)", |t, s| format!("{t},{}", 0.1 * s)), 2, "\"10 mm\""),
        (plate("Day,Settlement ×10-3 (m)", |t, s| format!("{t},{s}")), 2, "no known unit"),
        (plate("Ngày;Cao độ (mm)", |t, s| format!("{t};{:.3}", 2.5 - 1e-3 * s)), 2, "thousands"),
        (plate("Day,Settlement 1 (mm),SP2 (cm)", |t, s| format!("{t},{s},{}", 0.2 * s)), 2, "--value-column"),
        (
            plate("Day,Month,S (mm)", |t, s| format!("{},{},{s}", 1.0 + t % 30.0, 1.0 + (t / 30.0).floor())),
            2,
            "--time-column",
        ),
        (plate("Ngày,Số đọc mia (mm)", |t, s| format!("{t},{}", 1200.0 + s)), 2, "staff"),
        (
            plate("Day,S (mm)", |t, s| format!("{}{t},{s}", if t == 154.0 { "Forecast\n" } else { "" })),
            2,
            "second table",
        ),
        (plate("Ngày,Số đọc (mm)", |t, s| format!("{t},{}", 1200.0 + s)), 0, "does not start from zero"),
        (plate("Day,Level (mm)", |t, s| format!("{t},{}", 100.0 * f64::from(t > 150.0) + 2000.0 - s)), 0, "falls back"),
    ] {
        mentions(&desk.run("forecast r.csv", code).err, &[part]);
    }
}

/// The last reading as it was understood, at a monitor 3 m under water, and what was said.
fn measured(record: &str, keys: &str, code: i32) -> (Option<f64>, String) {
    let desk = Desk::new();
    desk.write("r.csv", record).write("m.toml", format!("stages = [{{ duration = 200 }}]{COLUMN}"));
    let monitor = format!(
        "--set water.level=0 --set materials.clay.gamma=18 --set monitors.tip={{at=[0,-3],readings={{file='r.csv'{keys}}}}}"
    );
    let told = desk.run(&format!("run m.toml --no-fields --out out {monitor}"), code).err;
    let last = || desk.json("out/summary.json")["readings"].as_array()?.last()?["measured"].as_f64();
    ((code == 0).then(last).flatten(), told)
}

#[test]
fn only_a_header_that_says_so_holds_excess_pressure() {
    near(measured(",Dự án cao tốc\nNgày,Áp lực nước (kPa)\n10,70\n20,62\n", "", 0).0, 32.0, 1e-9);
    near(measured(",Dự án cao tốc\nNgày,Áp lực nước dư (kPa)\n10,70\n20,62\n", "", 0).0, 62.0, 1e-9);
    mentions(&measured("Day,Piezometric head (m)\n10,4\n20,3.3\n", "", 2).1, &["datum"]);
}

#[test]
fn a_plate_can_heave() {
    let record = "Day,Settlement (mm)\n10,-40\n20,-60\n";
    for (keys, expected) in [("", 0.06), (",positive='up'", 0.06), (",positive='down'", -0.06)] {
        let (found, told) = measured(record, keys, 0);
        near(found, expected, 1e-12);
        assert_eq!(told.contains("for heave"), keys.is_empty());
    }
}

#[test]
fn the_day_of_a_profile_is_the_number_beside_its_unit() {
    let rows = "\n1,80,90\n3,60,70\n";
    for header in [
        "Độ sâu (m),Ngày 40 - lần 1 (mm),Ngày thứ 112 - lần 2 (mm)",
        "Depth (m),Day 40 (H = 2.5 m) (mm),Day112 (mm)",
        "Depth (m),t = 40 d (mm),16 weeks (mm)",
    ] {
        mentions(&measured(&format!("{header}{rows}"), "", 0).1, &["the days 40, 112."]);
    }
    for (header, code, part) in [
        ("Depth (m),Day 40 (mm),Change in last 70 days (mm)", 2, "increments"),
        ("Depth (m),Day 40 (mm),Final (mm)", 0, "names no day"),
        ("Extensometer\nDepth (m),Day 40 (mm),Day 110 (mm)", 2, "settlement against depth"),
    ] {
        mentions(&measured(&format!("{header}{rows}"), "", code).1, &[part]);
    }
}

#[test]
fn the_units_of_cases_are_never_lost() {
    let desk = Desk::new();
    desk.write("m.toml", format!("stages = [{{ activate = ['fill'] }}, {{ duration = 197 }}]{COLUMN}"));
    // With k = 0.001 m/day, the time factor is 0.197.
    for cases in [
        "title,materials.clay.k,materials.clay.gamma\n,m/year,kN/m3\nA,0.36525,0\n",
        "title,materials.clay.k (10^-6 cm/s)\nA,1.1574\n",
    ] {
        desk.write("c.csv", cases).run("sweep m.toml --cases c.csv --out out", 0);
        near(rows(&desk.read("out/sweep.csv"))[0]["top.settlement"].parse().ok(), 0.5, 0.003);
    }
    mentions(&desk.run("sweep m.toml --vary stages.2.duration=2,4,6months --out out", 2).err, &["2 has no unit"]);
    desk.write("c.csv", "title;materials.clay.E_oed\nA;1.000\nB;1.500\n");
    mentions(&desk.run("sweep m.toml --cases c.csv --out out", 2).err, &["thousands"]);
}
