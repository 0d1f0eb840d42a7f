//! `softground oedometer`.

use std::path::PathBuf;

use super::{show, tell};
use crate::model::Error;
use crate::model::units::{self, STRESS};
use crate::output::chart::{Chart, Mark};
use crate::output::text::{fixed, significant, table};
use crate::output::{make_folder, replace};
use crate::records::sheet::Sheet;
use crate::records::table::Table;
use crate::study::oedometer::{Reading, read};

#[derive(clap::Args)]
pub struct Arguments {
    /// The test's stresses and void ratios, step by step: CSV or xlsx
    record: PathBuf,
    /// The effective stress that the sample had in the ground, in kPa
    #[arg(long, value_name = "KPA")]
    in_situ: Option<f64>,
    /// The name of the material
    #[arg(long, default_value = "clay")]
    name: String,
    /// Draw the simulated test over the record, into DIR/oedometer.svg
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The column of stresses: its number from 1, or its header
    #[arg(long, value_name = "COLUMN")]
    stress_column: Option<String>,
    /// The column of void ratios: its number from 1, or its header
    #[arg(long, value_name = "COLUMN")]
    void_ratio_column: Option<String>,
    /// The unit of the stresses, where the header has none: kPa, kG/cm2, T/m2
    #[arg(long)]
    unit: Option<String>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn oedometer(arguments: &Arguments) -> Result<u8, Error> {
    let (sheet, mut notes) = (Sheet::read(&arguments.record)?, Vec::new());
    let table = Table::new(&sheet)?;
    let or_place = |found: Vec<usize>, place: usize| {
        if found.is_empty() && table.headers.len() == 2 { vec![place] } else { found }
    };
    let stresses =
        or_place(table.headed(&["stress", "pressure", "load", "sigma", "p", "kpa", "ap luc", "ung suat", "tai"]), 0);
    let stress = table.column(arguments.stress_column.as_deref(), &stresses, "stresses", "--stress-column")?;
    let void = table.column(
        arguments.void_ratio_column.as_deref(),
        &or_place(table.headed(&["void", "e", "rong"]), usize::from(stress == 0)),
        "void ratios",
        "--void-ratio-column",
    )?;
    let pairs = table.pairs([stress, void], [table.numbers(stress)?, table.numbers(void)?], &mut notes);
    let size = match (&arguments.unit, table.unit(stress, STRESS)) {
        (Some(unit), _) => {
            units::parse(&format!("1 {unit}"), STRESS).map_err(|why| Error::new(why, "write kPa, kG/cm2 or T/m2"))?
        }
        (None, Some(size)) => size,
        (None, None) if pairs.iter().any(|pair| pair.0[0] >= 100.0) => {
            notes.push(format!("{} gives no unit, and is read in kPa. If that is wrong, give --unit", sheet.name));
            1.0
        }
        _ => {
            return Err(sheet.error(
                table.sample.line,
                "the unit of the stresses cannot be told",
                "put it in the header, as in Stress (kPa), or give --unit",
            ));
        }
    };
    let record: Vec<_> = pairs.iter().map(|([stress, e], _)| [stress * size, *e]).collect();
    let mut reading = read(&record, arguments.in_situ, &arguments.name)?;
    reading.warnings.extend(notes);
    reading.warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    if let Some(out) = &arguments.out {
        let mut chart = Chart { log_x: true, ..Chart::new("", "vertical effective stress (kPa)", "void ratio") };
        chart.add("Soft Soil", Mark::Line, 0, reading.steps.iter().map(|step| [step[0], step[2]]));
        chart.add("test", Mark::Dots, 1, reading.steps.iter().map(|step| [step[0], step[1]]));
        make_folder(out)?;
        replace(&out.join("oedometer.svg"), chart.svg().as_bytes())?;
    }
    Ok(show(&reading, arguments.json, text))
}

fn text(reading: &Reading) -> String {
    let rows: Vec<_> =
        reading.steps.iter().map(|step| vec![significant(step[0], 5), fixed(step[1], 3), fixed(step[2], 3)]).collect();
    let other = reading
        .pacheco_silva
        .map(|stress| format!(" Pacheco Silva's construction gives {} kPa.", significant(stress, 3)))
        .unwrap_or_default();
    format!(
        "{}\nCc = {} is the steepest step, and Cs = {} the slope of swelling.\nTheir lines meet at σp = {} kPa.{other}\n\n{}",
        table(&["stress (kPa)", "e", "e of the model"], &rows),
        significant(reading.cc, 3),
        significant(reading.cs, 3),
        significant(reading.preconsolidation, 3),
        reading.material
    )
}
