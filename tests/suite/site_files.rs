//! The files in `tests/site`, as people save them. All are made up from closed forms.
//!
//! Each plate is 800 (1 − exp(−t / 60)) mm. Each oedometer test has e0 = 1.8, Cc = 0.6, Cs = 0.06 and σp = 50 kPa.

use serde_json::Value;

use crate::support::*;

fn desk() -> Desk {
    let desk = Desk::new();
    for folder in ["", "plate", "oedometer", "sweep", "mesh"] {
        std::fs::create_dir_all(desk.path(folder)).unwrap();
        for file in std::fs::read_dir(path("tests/site").join(folder)).unwrap().flatten() {
            if file.path().is_file() {
                std::fs::copy(file.path(), desk.path(folder).join(file.file_name())).unwrap();
            }
        }
    }
    desk
}

#[test]
fn a_plate_gives_its_forecast_and_says_how_it_was_read() {
    let desk = desk();
    desk.write("plate/tabs.csv", desk.read("plate/levels-comma.csv").replace(';', "\t"));
    for (file, said) in [
        ("tabs.csv", "The level"),
        ("ref.csv", "Settlement, positive downwards, is column 2 \"Settlement (mm)\", in mm"),
        ("three-plates-merged.csv --value-column Tim", "column 3 \"Độ lún (mm) Tim\""),
        ("merged-increment-total.csv", "Tổng"),
        ("sheet-per-plate.xlsx --sheet 2", "sheet \""),
        ("cover-sheet.xlsx", "sheet \""),
        ("side-note.xlsx", "column 2"),
        ("date-and-time.csv", "at the times in column 2"),
        ("units-row.csv", "column 3 \"Settlement (mm)\""),
        ("thg.csv", "day 0 on 2019-03-01"),
        ("levels-negative-cp1258.csv", "The level is column 2 \"Cao độ (m)\""),
        ("weeks-cp1258.csv", "in tuần"),
        ("weeks-no.csv", "in weeks"),
        ("yyyymmdd.csv", "day 0 on 2019-03-01"),
        ("interval-column-en.csv", "Time is column 1 \"Date\""),
        ("feet.csv", "in ft"),
        ("levels-comma.csv", "The level"),
    ] {
        let outcome = desk.run(&format!("forecast plate/{file} --from 0 --json"), 0);
        let found = outcome.json();
        near(found["asaoka"]["final_settlement"].as_f64(), 0.8, 0.002);
        near(found["asaoka"]["target_day"].as_f64(), 60.0 * 10f64.ln(), 0.4);
        mentions(&outcome.err, &[said]);
        mentions(found["read"].as_str().unwrap(), &[said]);
    }
}

#[test]
fn a_real_choice_is_an_error_that_lists_the_options() {
    let desk = desk();
    let columns = desk.run("forecast plate/three-plates-merged.csv", 2).err;
    mentions(&columns, &["--value-column", "2 = Độ lún (mm) Trái", "3 = Độ lún (mm) Tim", "4 = Độ lún (mm) Phải"]);
    mentions(&desk.run("forecast plate/sheet-per-plate.xlsx", 2).err, &["several sheets", "--sheet"]);
    let in_model = "check cell.toml --set monitors.plate.readings";
    mentions(&desk.run(&format!("{in_model}=plate/sheet-per-plate.xlsx"), 2).err, &["several sheets", "`sheet`"]);
    mentions(&desk.run(&format!("{in_model}={{file='plate/sheet-per-plate.xlsx',sheet=2}}"), 0).err, &["sheet \""]);
    desk.write("yards.csv", desk.read("plate/feet.csv").replace("(ft)", "(cubits)"));
    mentions(&desk.run("forecast yards.csv", 2).err, &["\"cubits\"", "--unit", "mm, ft"]);
}

#[test]
fn a_piezometer_in_windows_1258_is_known_to_read_excess_pressure() {
    let desk = desk();
    desk.run("run cell.toml --out out --set monitors.tip={at=[0,-4],readings='plate/piezo-cp1258.csv'}", 0);
    let summary = desk.json("out/summary.json");
    near(summary["readings"][2]["measured"].as_f64(), 15.1, 1e-9);
    mentions(summary["records"][0].as_str().unwrap(), &["`tip`", "Excess pore pressure", "in kPa"]);
    mentions(&desk.read("out/report.html"), &["piezo-cp1258.csv"]);
}

#[test]
fn the_whole_pore_pressure_follows_a_lowered_water_table() {
    let desk = desk();
    desk.run("run piezometer-drawdown.toml --out out", 0);
    let summary = desk.json("out/summary.json");
    assert!(!summary["readings"].as_array().unwrap().is_empty());
    for reading in summary["readings"].as_array().unwrap() {
        near(reading["computed"].as_f64(), reading["measured"].as_f64().unwrap(), 0.3);
    }
    desk.run("fit piezometer-drawdown.toml --vary materials.clay.k=1e-4:2e-2 --out out", 0);
    near(desk.json("out/fit.json")["values"]["materials.clay.k"].as_f64(), 0.001, 2e-5);
}

#[test]
fn a_forecast_that_the_plate_has_passed_draws_a_warning() {
    let (desk, mut passed) = (desk(), 0);
    for from in [0, 20, 100, 200] {
        let found = desk.run(&format!("forecast creeping-plate.csv --from {from} --json"), 0).json();
        for (method, words) in [("asaoka", "passed Asaoka's"), ("hyperbolic", "passed the hyperbolic")] {
            let below =
                found[method]["final_settlement"].as_f64().is_some_and(|end| Some(end) < found["settlement"].as_f64());
            assert_eq!(found["warnings"].to_string().contains(words), below, "{found}");
            passed += usize::from(below);
        }
    }
    assert!(passed > 0);
}

#[test]
fn an_oedometer_test_gives_its_indices() {
    let desk = desk();
    for file in
        ["ref.csv", "height.csv --e0 1.8", "psf.csv", "vn-comma.csv", "vn-comma4-cp1258.csv", "crs-1200-rows.csv"]
    {
        let found = desk.run(&format!("oedometer oedometer/{file} --json"), 0).json();
        for (key, value, tolerance) in [
            ("e0", 1.8, 0.006),
            ("cc", 0.6, 0.006),
            ("cs", 0.06, 0.002),
            ("preconsolidation", 50.0, 1.0),
            ("casagrande", 50.0, 1.0),
        ] {
            near(found[key].as_f64(), value, tolerance);
        }
    }
    mentions(&desk.run("oedometer oedometer/height.csv", 2).err, &["Specimen height", "--e0"]);
}

#[test]
fn a_table_of_cases_runs_with_its_titles() {
    let desk = desk();
    let run = |file: &str| {
        let outcome = desk.run(&format!("sweep cell.toml --cases sweep/{file} --out out"), 0);
        let table = rows(&desk.read("out/sweep.csv"));
        assert!(table.iter().all(|row| row["status"] == "completed"), "{file}: {table:?}");
        (table, outcome.err)
    };
    desk.write("sweep/shouted.csv", "TITLE,DRAINS.PVD.SPACING （CM）\n,cm\nclose,120\nwide,180\nTotal,300\n");
    for (file, titles) in [
        ("shouted.csv", ["close", "wide"]),
        ("capital-title.csv", ["close", "wide"]),
        ("cp1258.csv", ["Phương án một", "Bấc thấm thưa"]),
        ("notes-column.csv", ["close", "wide"]),
        ("numbered-titles.csv", ["1", "2"]),
        ("unit-in-header.csv", ["close", "wide"]),
        ("excel-TRUE.csv", ["", ""]),
        ("one-column-comma.csv", ["", ""]),
        ("one-column-units.csv", ["", ""]),
    ] {
        let (table, told) = run(file);
        assert_eq!(table.len(), 2);
        for ((row, title), spacing) in table.iter().zip(titles).zip([1.2f64, 1.8]) {
            assert_eq!(row.get("title").map_or("", String::as_str), title);
            // Drains 8 m long under both halves of a model 4 m wide.
            near(row["drain_length"].parse().ok(), 64.0 / spacing.powi(2), 1e-3);
        }
        assert_eq!(told.contains("\"notes\" is no key"), file == "notes-column.csv", "{told}");
    }
    assert_eq!(run("one-case-then-notes.xlsx").0.len(), 1);
}

#[test]
fn a_model_in_windows_1258_keeps_its_words() {
    let desk = desk();
    mentions(&desk.run("run model-cp1258.toml --out out", 0).err, &["Windows-1258"]);
    let summary = desk.json("out/summary.json");
    assert_eq!(summary["title"], "Đường đắp trên đất yếu");
    near(summary["stages"][1]["end_time"].as_f64(), 10.0 + 2.0 * 365.25, 1e-9);
}

#[test]
fn a_mesh_is_read_or_its_option_is_named() {
    let desk = desk();
    let run = |mesh: &str, code| desk.run(&format!("run mesh/block.toml --out out --set mesh.file={mesh}.msh"), code);
    let settlement = || rows(&desk.read("out/history.csv")).pop().unwrap()["plate.settlement"].parse::<f64>().ok();
    assert!(!run("v2.2a-parametric", 0).err.contains("warning"));
    near(settlement(), 0.15, 1e-6);
    mentions(&run("v2.2a-saveall", 2).err, &["Mesh.SaveAll"]);
    mentions(&run("v4.1a-mm", 0).err, &["warning", "mm", "Mesh.ScalingFactor"]);
}

#[test]
fn a_sweep_notices_a_changed_mesh() {
    let desk = desk();
    let sweep = |varied: &str| {
        desk.run(&format!("sweep mesh/block.toml --vary {varied} --out out"), 0);
        rows(&desk.read("out/sweep.csv"))[0]["plate.settlement"].parse::<f64>().ok()
    };
    let [shallow, deep] = ["v4.1a-T6", "twice-as-deep"].map(|name| desk.read(&format!("mesh/{name}.msh")));
    for (file, varied) in [("mesh/other.msh", "mesh.file=other.msh"), ("mesh/v4.1a-T6.msh", "loads.fill.pressure=50")] {
        for (mesh, settlement) in [(&shallow, 0.15), (&deep, 0.3)] {
            desk.write(file, mesh);
            near(sweep(varied), settlement, 1e-6);
        }
    }
}

#[test]
fn a_mesh_over_the_limit_is_refused_whichever_key_makes_it_so() {
    let desk = desk();
    mentions(&desk.run("check refinement-99.toml", 2).err, &["2000000 elements", "mesh.refinement"]);
    for change in
        ["mesh.size=0.005", "mesh.refine=[{at=[0,0],size=1e-9},{at=[9,0],size=1e-9}] --set mesh.refinement=90"]
    {
        let outcome = desk.run(&format!("check refinement-99.toml --set mesh.refinement=1 --set {change}"), 2);
        mentions(&outcome.err, &["2000000 elements"]);
    }
}

#[test]
fn a_geogrid_over_piles_has_the_least_line_load() {
    let found: Value = desk().run("estimate piles.toml --json", 0).json();
    near(found["columns"][0]["arching"]["line_load"].as_f64(), 0.15 * 1.8 * 19.0 * 4.5, 1e-6);
}
