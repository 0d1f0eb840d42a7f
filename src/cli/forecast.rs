//! `softground forecast`.

use std::path::PathBuf;

use super::{lang, show, tell, warn};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::classical::forecast::Extrapolation;
use crate::input::records::layout::{Layout, flag};
use crate::input::records::measurements::Readings;
use crate::io::reading::read_book;
use crate::report::text_table::table;
use crate::study::forecast::{Forecast, Forecaster};

#[derive(clap::Args)]
pub struct Arguments {
    /// A settlement plate's record: CSV or xlsx
    readings: PathBuf,
    /// The day or date from which the load has been steady [default: the first reading]
    #[arg(long, value_name = "DAY")]
    from: Option<String>,
    /// The degree of consolidation whose day is wanted
    #[arg(long, value_name = "DEGREE", default_value_t = 0.9)]
    target: f64,
    /// Asaoka's step in days [default: a twelfth of the record, or the usual gap between readings]
    #[arg(long, value_name = "DAYS")]
    step: Option<f64>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    layout: Layout,
}

pub fn forecast(arguments: &Arguments) -> Result<u8, Error> {
    let Arguments { readings: path, from, layout, .. } = arguments;
    let forecaster = Forecaster::new(arguments.target, arguments.step)?;
    let readings = Readings::read(&read_book(path)?, layout, flag)?;
    tell(text!(lang(), "record-read-line", taken = readings.taken));
    let forecast = forecaster.run(&path.display().to_string(), readings, layout, from.as_deref())?;
    forecast.warnings.iter().for_each(warn);
    Ok(show(&forecast, arguments.json, |forecast| forecast_text(forecast, lang())))
}

fn forecast_text(forecast: &Forecast, lang: Lang) -> String {
    let row = |(name, found): (String, &Extrapolation)| {
        let range = found.range.map(|[low, high]| {
            let high = if high.is_finite() { fixed(high, 3) } else { "?".to_owned() };
            text!(lang, "forecast-from-to", low = format!("{low:.3}"), high)
        });
        let cells = [
            range,
            found.degree.map(|degree| fixed(100.0 * degree, 1)),
            found.target_day.map(|day| fixed(day, 0)),
            found.target_date.clone(),
        ];
        let end = found.final_settlement.map_or(text!(lang, "forecast-unknown"), |end| fixed(end, 3));
        [name, end].into_iter().chain(cells.map(Option::unwrap_or_default)).collect()
    };
    let summary = text!(
        lang,
        "forecast-summary",
        count = forecast.readings,
        first = significant(forecast.first_day, 6),
        last = significant(forecast.last_day, 6),
        settlement = format!("{:.3}", forecast.settlement),
        step = significant(forecast.step, 3)
    );
    let header = [
        text!(lang, "forecast-method"),
        text!(lang, "forecast-final"),
        text!(lang, "forecast-range"),
        text!(lang, "forecast-degree"),
        text!(lang, "forecast-target-day", percent = significant(100.0 * forecast.target, 4)),
        text!(lang, "forecast-date"),
    ];
    let rows = [("Asaoka".to_owned(), &forecast.asaoka), (text!(lang, "forecast-hyperbolic"), &forecast.hyperbolic)];
    format!("{summary}\n\n{}\n{}\n", table(&header, &rows.map(row)), text!(lang, "forecast-creep-note"))
}
