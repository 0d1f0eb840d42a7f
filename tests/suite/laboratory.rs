//! `oedometer`.

use softground::classical::terzaghi_degree;

use crate::support::*;

#[test]
fn the_cubzac_record_gives_the_book_s_values_and_a_material_that_runs() {
    let desk = Desk::new();
    desk.write("test.csv", std::fs::read(path("examples/cubzac.csv")).unwrap());
    let found = desk.run("oedometer test.csv --json --out out", 0).json();
    for (key, value, tolerance) in
        [("cc", 1.23, 0.01), ("cs", 0.05, 0.003), ("preconsolidation", 67.0, 4.0), ("e0", 2.641, 0.0)]
    {
        near(found[key].as_f64(), value, tolerance);
    }
    near(found["steps"][13][2].as_f64(), 1.435, 0.06);
    mentions(&desk.read("out/oedometer.svg"), &["void ratio"]);
    let model = "format = 1\nstages = [{}]\nground = { x = [0, 1], layers = [{ material = 'clay', thickness = 2 }] }\n";
    desk.write("m.toml", format!("{model}{}", found["material"].as_str().unwrap())).run("check m.toml", 0);
}

/// The sharpest bend is at 40 kPa, between slopes of 0.1 and 0.6, so the bisector falls at a quarter of the sum of their angles.
/// The virgin line has a slope of 0.8, and passes 0.2 log 2 above that point.
#[test]
fn casagrande_s_bisector_meets_the_virgin_line() {
    let mut e = 2.0;
    let steps =
        [(10, 0.0), (20, 0.05), (40, 0.1), (80, 0.6), (160, 0.8), (320, 0.8), (160, -0.05)].map(|(stress, slope)| {
            e -= slope * 2f64.log10();
            format!("{stress},{e}\n")
        });
    let desk = Desk::new();
    let found =
        desk.write("t.csv", format!("Stress (kPa),e\n{}", steps.concat())).run("oedometer t.csv --json", 0).json();
    let bisector = (0.25 * (0.1f64.atan() + 0.6f64.atan())).tan();
    near(found["casagrande"].as_f64(), 40.0 * 2f64.powf(0.2 / (0.8 - bisector)), 0.01);
}

/// With Cc = 0.6, Cs = 0.06 and σp = 100 kPa, in loading.
fn void_ratio(stress: f64) -> f64 {
    1.6 - 0.06 * (stress / 6.25).log10() - 0.54 * (stress / 100.0).log10().max(0.0)
}

#[test]
fn a_test_gives_its_indices_among_other_rows_and_columns() {
    let dial = |stress: f64| 20.0 * (1.6 - void_ratio(stress)) / 2.6;
    let record = |header: &str, rows: &dyn Fn(f64) -> String| {
        (0..7).fold(format!("{header}\n{}", rows(0.0)), |text, n| text + &rows(12.5 * 2f64.powi(n)))
    };
    // The dial before and after a load.
    let ends = |stress: f64| [0.5 * stress, stress].map(|stress| dial(stress.max(6.25)));
    for text in [
        record("Stress (kPa),Time (min),Dial (mm)", &|p| format!("{p},0,{}\n{p},1440,{}\n", ends(p)[0], ends(p)[1])),
        record("Stress (kPa),Time (min),Dial (mm)", &|p| format!("{p},0,{}\n,1440,{}\n", ends(p)[0], ends(p)[1])),
        record("Stress (kPa),Dial (mm),Height of voids (mm)", &|p| {
            format!("{p},{},{}\n", ends(p)[1], 12.3 - ends(p)[1])
        }),
        record("Stress (kPa),Initial height (mm),Dial (mm)", &|p| {
            format!("{p},{},{}\n", 20.0 - ends(p)[0], ends(p)[1])
        }),
    ] {
        let outcome =
            Desk::new().write("t.csv", text).run("oedometer t.csv --height 20mm --e0 1.6 --in-situ 0.4 --json", 0);
        for (key, value) in [("cc", 0.6), ("preconsolidation", 100.0), ("casagrande", 100.0)] {
            near(outcome.json()[key].as_f64(), value, 1e-6 * value);
        }
        mentions(&outcome.err, &["--in-situ 0.4 kPa lies outside"]);
    }
    for (header, part) in [("Áp lực x10^5 Pa,e", "no known unit"), ("Stress (Pa),e", "no oedometer test")] {
        let text = record(header, &|p| format!("{},{}\n", p / 100.0, void_ratio(p.max(6.25))));
        mentions(&Desk::new().write("t.csv", text).run("oedometer t.csv", 2).err, &[part]);
    }
}

#[test]
fn the_scatter_of_a_continuous_test_does_not_steepen_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    let stresses = (0..1000).map(|n| 6.25 * 1.005f64.powi(n));
    let rows: String = stresses.map(|p| format!("{p},{}\n", void_ratio(p) + 0.007 * (rng.f64() - 0.5))).collect();
    let found = Desk::new().write("t.csv", format!("Stress (kPa),e\n{rows}")).run("oedometer t.csv --json", 0).json();
    for (key, value) in [("cc", 0.6), ("preconsolidation", 100.0), ("casagrande", 100.0)] {
        near(found[key].as_f64(), value, 0.05 * value);
    }
}

/// In m²/day.
const CV: f64 = 2.0 / 365.25;
const MINUTES: [f64; 15] = [0.0, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 15.0, 30.0, 60.0, 120.0, 240.0, 480.0, 1440.0];

/// In mm, of a specimen 20 mm high that drains at both faces: 0.05 at once, 1 by Terzaghi's theory over the mean path, and from a
/// time factor of 1.5 on, `creep` in each decade.
fn compression(minutes: f64, creep: f64) -> f64 {
    let factor = CV * minutes / 1440.0 / (0.5e-3 * (20.0 - 0.55f64)).powi(2);
    if minutes == 0.0 { 0.0 } else { 0.05 + terzaghi_degree(factor) + creep * (factor / 1.5).log10().max(0.0) }
}

fn step(header: &str, times: &[f64], row: impl Fn(f64) -> String) -> Desk {
    let desk = Desk::new();
    desk.write("s.csv", times.iter().fold(header.to_owned(), |text, &minutes| format!("{text}\n{}", row(minutes))));
    desk
}

#[test]
fn a_load_step_gives_cv_and_c_alpha_however_it_was_read() {
    let moved = |minutes| compression(minutes, 0.08);
    let logged: Vec<f64> = (0..=14_400).map(|tenth| 0.1 * f64::from(tenth)).collect();
    for (desk, options) in [
        (step("Time (min),Dial (mm)", &MINUTES, |t| format!("{t},{:.3}", 5.0 - moved(t))), " --height 20mm --e0 1.5"),
        (
            step("Thời gian (phút);Số đọc (0,01 mm)", &MINUTES, |t| {
                format!("{t};{:.1}", 100.0 * moved(t)).replace('.', ",")
            }),
            " --height 2cm --e0 1.5",
        ),
        (
            step("Thời gian;Số đọc (mm)", &MINUTES, |t| {
                let time = if t < 1.0 {
                    format!("{}\"", 60.0 * t)
                } else if t < 60.0 {
                    format!("{t}'")
                } else {
                    format!("{}h", t / 60.0)
                };
                format!("{time};{:.4}", moved(t))
            }),
            " --height 20mm --e0 1.5",
        ),
        (
            step("Time (s),Height (in)", &logged, |t| format!("{:.0},{:.5}", 60.0 * t, (20.0 - moved(t)) / 25.4)),
            " --e0 1.5",
        ),
        (
            step("Time (min),Void ratio", &MINUTES, |t| format!("{t},{:.4}", 1.5 - 2.5 * moved(t) / 20.0)),
            " --height 20mm",
        ),
    ] {
        let found = desk.run(&format!("oedometer s.csv --json --out out{options}"), 0).json();
        near(found["cv_taylor"].as_f64(), CV, 0.04 * CV);
        near(found["cv_casagrande"].as_f64(), CV, 0.06 * CV);
        near(found["c_alpha"].as_f64(), 2.5 * 0.08 / 20.0, 2e-4);
        mentions(&desk.read("out/oedometer.svg"), &["Terzaghi"]);
        let one_face = desk.run(&format!("oedometer s.csv --json --drained-faces 1{options}"), 0).json();
        near(one_face["cv_taylor"].as_f64(), 4.0 * CV, 0.16 * CV);
    }
}

#[test]
fn a_load_step_says_what_it_lacks() {
    let until =
        |count: usize| step("Time (min),Dial (mm)", &MINUTES[..count], |t| format!("{t},{:.3}", compression(t, 0.0)));
    mentions(&until(15).run("oedometer s.csv", 2).err, &["--height"]);
    mentions(&until(8).run("oedometer s.csv --height 20mm", 2).err, &["end of primary"]);
    let early = until(11).run("oedometer s.csv --height 20mm --e0 1.5 --json", 0);
    mentions(&early.err, &["too soon"]);
    assert!(early.json()["c_alpha"].is_null());
}
