//! The options with which the user says what a field record itself does not.

use super::dates::{self, Order};
use crate::base::diagnostic::Error;

/// Spells the name of an option as the user would give it: as a flag, or as a key of a model.
pub type Spelling = fn(&str) -> String;

/// Spells an option as a flag of the command line.
pub fn flag(key: &str) -> String {
    format!("--{}", key.replace('_', "-"))
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Holds {
    Settlement,
    Level,
    Pressure,
    ExcessPressure,
    Lateral,
}

pub const HOLDS: [(&str, Holds); 5] = [
    ("settlement", Holds::Settlement),
    ("level", Holds::Level),
    ("pressure", Holds::Pressure),
    ("excess-pressure", Holds::ExcessPressure),
    ("lateral", Holds::Lateral),
];

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub struct Layout {
    /// The sheet of a workbook: its name, or its number from 1
    #[cfg_attr(feature = "cli", arg(long))]
    pub sheet: Option<String>,
    /// The column of days or dates: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub time_column: Option<String>,
    /// The column of readings: its number from 1, or its header
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub value_column: Option<String>,
    /// What that column holds, where its header does not say
    #[cfg_attr(feature = "cli", arg(long))]
    pub holds: Option<Holds>,
    /// The unit of the readings, in place of any in the header, such as mm or ft
    #[cfg_attr(feature = "cli", arg(long))]
    pub unit: Option<String>,
    /// The unit of time, in place of any in the header, such as days or weeks
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNIT"))]
    pub time_unit: Option<String>,
    /// The order of day and month, where the dates do not show it
    #[cfg_attr(feature = "cli", arg(long))]
    pub dates: Option<Order>,
    /// The date of day 0, as 2019-03-21 [default: that of the first reading]
    #[cfg_attr(feature = "cli", arg(long, value_name = "DATE"))]
    pub start: Option<String>,
    /// Whether a plate's readings are positive upwards. It is `None` if the user does not say.
    #[cfg_attr(feature = "cli", arg(skip))]
    pub upwards: Option<bool>,
    /// For an inclinometer, the column of depths or levels. `depth_unit` is the unit of that column.
    #[cfg_attr(feature = "cli", arg(skip))]
    pub depth_column: Option<String>,
    #[cfg_attr(feature = "cli", arg(skip))]
    pub depth_unit: Option<String>,
}

impl Layout {
    /// Parses a date that the user gives as an option. The order of its day and month must be unambiguous.
    pub fn date(&self, text: &str) -> Result<f64, Error> {
        let in_order =
            |order: Order| self.dates.and_then(|given| dates::parse(text, given)).or(dates::parse(text, order));
        let found = match [Order::Dmy, Order::Mdy].map(in_order) {
            [Some(one), Some(other)] => (one == other).then_some(one),
            [one, other] => one.or(other),
        };
        found.ok_or_else(|| Error::new(message!("date-unclear", text)))
    }
}
