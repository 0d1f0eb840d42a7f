//! `softground oedometer`.

use std::path::PathBuf;

use serde::Serialize;

use super::{lang, show, tell, warn};
use crate::base::diagnostic::Error;
use crate::base::message::{Lang, Message, in_english};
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
    #[serde(serialize_with = "in_english")]
    read: &'a Message,
}

pub fn oedometer(arguments: &Arguments) -> Result<u8, Error> {
    let Record { curve, taken, warnings } = Record::read(&read_book(&arguments.record)?, &arguments.specimen)?;
    if let Some(out) = &arguments.out {
        claim(out, |name| name == DRAWING, std::slice::from_ref(&arguments.record))?;
    }
    let lang = lang();
    tell(text!(lang, "record-read-line", taken));
    let conclude =
        |warnings: &[Message], [x, y]: [Message; 2], theory: &str, points: Vec<[f64; 3]>, downwards: bool| {
            warnings.iter().for_each(warn);
            let Some(out) = &arguments.out else { return Ok(()) };
            let mut chart = Chart { log_x: true, downwards, ..Chart::new("", &x.text(lang), &y.text(lang)) };
            chart.add(theory, Mark::Line, 0, points.iter().map(|at| [at[0], at[2]]));
            let measured = points.iter().step_by(1 + points.len() / 500).map(|at| [at[0], at[1]]);
            chart.add(&text!(lang, "oedometer-test"), Mark::Dots, 1, measured);
            make_folder(out).and_then(|()| replace(&out.join(DRAWING), chart.svg().as_bytes()))
        };
    match curve {
        Curve::Test(record) => {
            let mut test = crate::study::oedometer::read(&record, arguments.in_situ, &arguments.name)?;
            test.warnings.extend(warnings);
            let axes = [message!("oedometer-stress-axis"), message!("oedometer-void-ratio")];
            conclude(&test.warnings, axes, "Soft Soil", test.steps.clone(), false)?;
            Ok(show(&Shown { result: &test, read: &taken }, arguments.json, |_| test_text(&test, lang)))
        }
        Curve::Step { strains, height, e0 } => {
            let mut step = load_step::read(&strains, height, e0, arguments.drained_faces)?;
            step.warnings.extend(warnings);
            let points = step.readings.iter().map(|at| [1440.0 * at[0], 100.0 * at[1], 100.0 * at[2]]).collect();
            let axes = [message!("step-time-axis"), message!("step-strain-axis")];
            conclude(&step.warnings, axes, "Terzaghi", points, true)?;
            Ok(show(&Shown { result: &step, read: &taken }, arguments.json, |_| {
                step_text(&step, arguments.drained_faces, lang)
            }))
        }
    }
}

fn test_text(reading: &Reading, lang: Lang) -> String {
    let rows: Vec<_> =
        reading.steps.iter().map(|step| vec![significant(step[0], 5), fixed(step[1], 3), fixed(step[2], 3)]).collect();
    let header = [text!(lang, "oedometer-stress"), "e".to_owned(), text!(lang, "oedometer-model-void-ratio")];
    let indices = text!(lang, "oedometer-indices", cc = significant(reading.cc, 3), cs = significant(reading.cs, 3));
    let mut constructions =
        vec![message!("oedometer-preconsolidation", stress = significant(reading.preconsolidation, 3))];
    for (author, stress) in [("Casagrande", reading.casagrande), ("Pacheco Silva", reading.pacheco_silva)] {
        constructions
            .extend(stress.map(|stress| message!("oedometer-construction", author, stress = significant(stress, 3))));
    }
    let constructions = Message::join(constructions, " ").text(lang);
    format!("{}\n{indices}\n{constructions}\n\n{}", table(&header, &rows), reading.material.text(lang))
}

fn step_text(step: &LoadStep, faces: u8, lang: Lang) -> String {
    let row = |name: &str, degree: &str, day: Option<f64>, cv: Option<f64>| {
        let numbers = [1440.0 * day?, 365.25 * cv?, cv? / 8.64].map(|value| significant(value, 3));
        Some([&[name.to_owned(), degree.to_owned()][..], &numbers].concat())
    };
    let rows = [
        row("Taylor", "90", Some(step.t90), Some(step.cv_taylor)),
        row("Casagrande", "50", step.t50, step.cv_casagrande),
    ];
    let creep = step.creep_strain.map(|strain| {
        let percent = significant(100.0 * strain, 3);
        let sentence = match step.c_alpha {
            Some(index) => text!(lang, "step-creep-with-index", percent, index = significant(index, 3)),
            None => text!(lang, "step-creep", percent),
        };
        format!("\n{sentence}\n")
    });
    let path = significant(1e3 * step.drainage_path, 3);
    let drainage = if faces == 2 { text!(lang, "step-both-faces", path) } else { text!(lang, "step-one-face", path) };
    let header = [
        text!(lang, "step-construction"),
        text!(lang, "study-degree"),
        text!(lang, "step-time"),
        text!(lang, "step-cv-per-year"),
        "cv (cm2/s)".to_owned(),
    ];
    let rows: Vec<_> = rows.into_iter().flatten().collect();
    format!("{drainage}\n\n{}{}", table(&header, &rows), creep.unwrap_or_default())
}
