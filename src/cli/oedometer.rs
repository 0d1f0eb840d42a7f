//! `softground oedometer`.

use std::path::PathBuf;

use serde::Serialize;

use super::{show, tell};
use crate::base::diagnostic::Error;
use crate::base::numbers::{fixed, significant};
use crate::input::records::laboratory::{Curve, Record, Specimen};
use crate::io::claim;
use crate::io::reading::read_book;
use crate::io::writing::{make_folder, replace};
use crate::report::chart::{Chart, Mark};
use crate::report::text_table::table;
use crate::study::load_step::{self, LoadStep};
use crate::study::oedometer::Reading;

const DRAWING: &str = "oedometer.svg";

#[derive(clap::Args)]
pub struct Arguments {
    /// The end of each step of a test, or the readings of one step against time: CSV or xlsx
    record: PathBuf,
    /// The effective stress that the sample had in the ground, in kPa
    #[arg(long, value_name = "KPA")]
    in_situ: Option<f64>,
    /// The name of the material
    #[arg(long, default_value = "clay")]
    name: String,
    /// For one load step, how many faces of the specimen drain
    #[arg(long, value_name = "1|2", default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=2))]
    drained_faces: u8,
    /// Draw the theory over the record, into DIR/oedometer.svg
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    specimen: Specimen,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

/// A result, with how its record was read.
#[derive(Serialize)]
struct Shown<'a, T> {
    #[serde(flatten)]
    result: &'a T,
    read: &'a str,
}

pub fn oedometer(arguments: &Arguments) -> Result<u8, Error> {
    let Record { curve, taken, warnings } = Record::read(&read_book(&arguments.record)?, &arguments.specimen)?;
    if let Some(out) = &arguments.out {
        claim(out, |name| name == DRAWING, std::slice::from_ref(&arguments.record))?;
    }
    tell(format_args!("read: {taken}"));
    let conclude = |warnings: &[String], [x, y, theory]: [&str; 3], points: Vec<[f64; 3]>, downwards: bool| {
        warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
        let Some(out) = &arguments.out else { return Ok(()) };
        let mut chart = Chart { log_x: true, downwards, ..Chart::new("", x, y) };
        chart.add(theory, Mark::Line, 0, points.iter().map(|at| [at[0], at[2]]));
        chart.add("test", Mark::Dots, 1, points.iter().step_by(1 + points.len() / 500).map(|at| [at[0], at[1]]));
        make_folder(out).and_then(|()| replace(&out.join(DRAWING), chart.svg().as_bytes()))
    };
    match curve {
        Curve::Test(record) => {
            let mut test = crate::study::oedometer::read(&record, arguments.in_situ, &arguments.name)?;
            test.warnings.extend(warnings);
            conclude(
                &test.warnings,
                ["vertical effective stress (kPa)", "void ratio", "Soft Soil"],
                test.steps.clone(),
                false,
            )?;
            Ok(show(&Shown { result: &test, read: &taken }, arguments.json, |_| test_text(&test)))
        }
        Curve::Step { strains, height, e0 } => {
            let mut step = load_step::read(&strains, height, e0, arguments.drained_faces)?;
            step.warnings.extend(warnings);
            let points = step.readings.iter().map(|at| [1440.0 * at[0], 100.0 * at[1], 100.0 * at[2]]).collect();
            conclude(&step.warnings, ["time (minutes)", "strain (%)", "Terzaghi"], points, true)?;
            Ok(show(&Shown { result: &step, read: &taken }, arguments.json, |_| {
                step_text(&step, arguments.drained_faces)
            }))
        }
    }
}

fn test_text(reading: &Reading) -> String {
    let rows: Vec<_> =
        reading.steps.iter().map(|step| vec![significant(step[0], 5), fixed(step[1], 3), fixed(step[2], 3)]).collect();
    let others = [("Casagrande's", reading.casagrande), ("Pacheco Silva's", reading.pacheco_silva)];
    let other = |(whose, stress): (&str, Option<f64>)| {
        Some(format!(" {whose} construction gives {} kPa.", significant(stress?, 3)))
    };
    format!(
        "{}\nCc = {} is the steepest step, and Cs = {} the slope of swelling.\nTheir lines meet at σp = {} kPa.{}\n\n{}",
        table(&["stress (kPa)", "e", "e of the model"], &rows),
        significant(reading.cc, 3),
        significant(reading.cs, 3),
        significant(reading.preconsolidation, 3),
        others.into_iter().filter_map(other).collect::<String>(),
        reading.material
    )
}

fn step_text(step: &LoadStep, faces: u8) -> String {
    let row = |name: &str, degree: &str, day: Option<f64>, cv: Option<f64>| {
        let numbers = [1440.0 * day?, 365.25 * cv?, cv? / 8.64].map(|value| significant(value, 3));
        Some([&[name.to_owned(), degree.to_owned()][..], &numbers].concat())
    };
    let rows = [
        row("Taylor", "90", Some(step.t90), Some(step.cv_taylor)),
        row("Casagrande", "50", step.t50, step.cv_casagrande),
    ];
    let creep = step.creep_strain.map(|strain| {
        let index = step.c_alpha.map(|index| format!(", so c_alpha = {}", significant(index, 3))).unwrap_or_default();
        format!("\nSecondary compression is {} % per decade of time{index}.\n", significant(100.0 * strain, 3))
    });
    format!(
        "The specimen drains at {}, over a path of {} mm.\n\n{}{}",
        if faces == 2 { "both faces" } else { "one face" },
        significant(1e3 * step.drainage_path, 3),
        table(
            &["construction", "degree (%)", "time (min)", "cv (m2/year)", "cv (cm2/s)"],
            &rows.into_iter().flatten().collect::<Vec<_>>()
        ),
        creep.unwrap_or_default()
    )
}
