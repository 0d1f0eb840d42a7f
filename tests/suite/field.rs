//! `forecast` and `fit`.

use serde_json::Value;
use softground::classical::terzaghi_degree;

use crate::support::*;

/// In m: it tends to 1.2, and is at 90 % on day 100 ln 8.
fn plate(day: u32) -> f64 {
    1.2 - 0.96 * (-f64::from(day) / 100.0).exp()
}

/// Fortnightly rows from 1 March 2019.
fn record(header: &str, row: impl Fn(u32, [u32; 2], f64) -> String) -> String {
    let date = |day: u32| {
        let months = [31, 30, 31, 30, 31, 31, 30, 31];
        months
            .iter()
            .try_fold(
                [day + 1, 3],
                |[day, month], length| if day > *length { Ok([day - length, month + 1]) } else { Err([day, month]) },
            )
            .unwrap_err()
    };
    (0..13).map(|n| row(14 * n, date(14 * n), plate(14 * n)) + "\n").fold(header.to_owned(), |text, row| text + &row)
}

fn forecast(file: impl AsRef<[u8]>, options: &str) -> Value {
    serde_json::from_str(
        &Desk::new().write("r.csv", file).run(&format!("forecast r.csv --from 0 --json{options}"), 0).out,
    )
    .unwrap()
}

#[test]
fn asaoka_is_exact_for_an_exponential_however_the_record_was_saved() {
    let comma = |value: f64, decimals: usize| format!("{value:.decimals$}").replace('.', ",");
    let vietnamese = record("Bàn đo lún số 3\n\nNgày;Độ lún (mm);Ghi chú\n", |_, [day, month], s| {
        format!("{day:02}/{month:02}/2019;{};\n;;", comma(-1e3 * s, 2))
    });
    let files: [(Vec<u8>, &str); 6] = [
        (record("day,settlement (m)\n", |day, _, s| format!("{day},{s}")).into(), ""),
        (
            record("No.\tTime\tSettlement\tRate\n\t(weeks)\t(cm)\t(cm/day)\n", |day, _, s| {
                format!("7\t{}\t{}\t1", day / 7, 100.0 * s)
            })
            .into(),
            "",
        ),
        (format!("\u{feff}{vietnamese}").encode_utf16().flat_map(u16::to_le_bytes).collect(), ""),
        (vietnamese.into(), ""),
        (
            record("", |_, [day, month], s| format!("P1,{month}/{day}/2019,3.5,{s}")).into(),
            " --time-column 2 --value-column 4 --unit m",
        ),
        (std::fs::read(path("tests/site/plate/fortnightly.xlsx")).unwrap(), ""),
    ];
    for (file, options) in files {
        let found = forecast(file, options);
        near(found["asaoka"]["final_settlement"].as_f64(), 1.2, 1e-4);
        near(found["asaoka"]["degree"].as_f64(), plate(168) / 1.2, 1e-4);
        near(found["asaoka"]["target_day"].as_f64(), 100.0 * 8f64.ln(), 0.1);
        assert!(found["asaoka"]["target_date"].is_null() || found["asaoka"]["target_date"] == "2019-09-24", "{found}");
        assert_eq!(found["warnings"], serde_json::json!([]));
    }
}

#[test]
fn the_hyperbolic_method_is_exact_for_a_hyperbola() {
    let found = forecast(
        record("day,S (m)\n", |day, _, _| format!("{day},{}", 0.1 + f64::from(day) / (50.0 + 2.0 * f64::from(day)))),
        "",
    );
    near(found["hyperbolic"]["final_settlement"].as_f64(), 0.6, 1e-6);
}

#[test]
fn a_gap_in_the_first_rows_loses_neither_the_header_nor_a_reading() {
    for (gap, cell) in [(0, ""), (14, ""), (14, "n/a")] {
        let value = |day, s: f64| if day == gap { cell.to_owned() } else { (1e3 * s).to_string() };
        let found = forecast(record("day,Settlement （m m）\n", |day, _, s| format!("{day},{}", value(day, s))), "");
        assert_eq!(found["readings"], 12);
        near(found["settlement"].as_f64(), plate(168), 1e-9);
    }
}

#[test]
fn levels_count_from_the_first_and_a_date_can_start_the_forecast() {
    for (header, datum) in [("date,Elevation (m)\n", 2.35), ("Ngày,Cao độ bàn đo lún (m)\n", -0.5)] {
        let file = record(header, |_, [day, month], s| format!("{day}/{month}/2019,{}", datum - s));
        let out = Desk::new().write("r.csv", file).run("forecast r.csv --from 29/03/2019 --json", 0).out;
        let found: Value = serde_json::from_str(&out).unwrap();
        near(found["asaoka"]["final_settlement"].as_f64(), 0.96, 1e-3);
        near(found["first_day"].as_f64(), 28.0, 0.0);
        mentions(&found["warnings"].to_string(), &["holds levels"]);
    }
    let file = record("day,S (mm)\n", |day, _, s| format!("{day},{}", 100.0 * s));
    mentions(&forecast(file, " --unit cm")["warnings"].to_string(), &["header has another unit"]);
}

#[test]
fn what_cannot_be_told_is_said() {
    assert_eq!(
        forecast(record("day,S (m)\n", |day, _, _| format!("{day},{}", plate(day / 10) - 0.24)), "")["too_short"],
        true
    );
    mentions(
        &forecast(record("day,settlement\n", |day, _, s| format!("{day},{s}")), "")["warnings"].to_string(),
        &["no unit"],
    );
    for (file, parts) in [
        (
            "date,S (m)\n01/02/2019,0.1\n01/03/2019,0.2\n01/04/2019,0.25\n".to_owned(),
            &["day cannot be told from the month", "--dates"][..],
        ),
        (record("day,settlement\n", |day, _, s| format!("{day},{}", 1e3 * s)), &["unit", "--unit"]),
        (record("", |day, _, s| format!("{day},3.5,{s}")), &["which column", "--time-column"]),
        (record("day,plate 3 (m)\n", |day, _, s| format!("{day},{}", 2.35 - s)), &["no settlement", "Level (m)"]),
        ("day;S (mm)\n1;850\n2;990\n3;1.020\n".to_owned(), &["line 4", "thousands"]),
        ("day;S (mm)\n1;850\n\n9;990\n3;995\n".to_owned(), &["line 5", "backwards"]),
    ] {
        mentions(&Desk::new().write("r.csv", file).run("forecast r.csv", 2).err, parts);
    }
}

/// The column with readings from Terzaghi's solution for E_oed = 800 and k = 0.002, with noise of up to 0.5 %.
fn measured(last_day: u32) -> Desk {
    let (desk, mut rng) = (Desk::new(), fastrand::Rng::with_seed(4));
    let rows = (1..=30)
        .map(|n| f64::from(n * last_day) / 30.0)
        .map(|day| format!("{day},{}\n", 1250.0 * terzaghi_degree(0.0016 * day) * (0.995 + 0.01 * rng.f64())));
    desk.write("plate.csv", rows.fold("day,settlement (mm)\n".to_owned(), |text, row| text + &row));
    let model = COLUMN.replace("top = { at = [0, 0]", "top = { readings = 'plate.csv', at = [0, 0]");
    desk.write("m.toml", format!("stages = [{{ activate = ['fill'] }}, {{ duration = {last_day} }}]{model}"));
    desk
}

const FIT: &str = "fit m.toml --vary materials.clay.E_oed=300:5000 --vary materials.clay.k=1e-4:1e-2 --out out";

#[test]
fn a_fit_recovers_known_values_from_noisy_readings() {
    let desk = measured(900);
    desk.run(FIT, 0);
    let fit = desk.json("out/fit.json");
    for (key, value) in [("materials.clay.E_oed", 800.0), ("materials.clay.k", 0.002)] {
        near(fit["values"][key].as_f64(), value, 0.03 * value);
        near(fit["intervals"][key][1].as_f64(), value, 0.03 * value);
    }
    assert!(!fit["warnings"].to_string().contains("separate"));
    mentions(&desk.read("out/report.html"), &["Fitted to 30 readings", "top, measured"]);
}

#[test]
fn a_plate_that_was_zeroed_late_is_compared_with_the_settlement_since() {
    let (desk, exact) = (measured(900), |day: u32| 1250.0 * terzaghi_degree(0.0016 * f64::from(day)));
    let rows = (60..=900).step_by(60).map(|day| format!("{day},{}\n", exact(day) - exact(60)));
    desk.write("plate.csv", rows.fold("day,settlement (mm)\n".to_owned(), |text, row| text + &row));
    mentions(&desk.run(FIT, 0).err, &["reads zero on day 60"]);
    near(desk.json("out/fit.json")["values"]["materials.clay.E_oed"].as_f64(), 800.0, 8.0);
    near(desk.json("out/summary.json")["readings"][14]["computed"].as_f64(), 1e-3 * (exact(900) - exact(60)), 0.005);
}

#[test]
fn early_readings_cannot_separate_stiffness_from_permeability() {
    mentions(&measured(30).run(FIT, 0).err, &["cannot separate"]);
}
