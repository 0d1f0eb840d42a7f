//! What a design must meet, in numbers or by the Vietnamese standards.

use crate::base::diagnostic::Place;

/// The limits of `[criteria]`. Rates are in m/day.
#[derive(Clone, Debug, Default)]
pub struct Criteria {
    pub place: Place,
    pub monitor: Option<usize>,
    pub degree: Option<f64>,
    pub residual_settlement: Option<f64>,
    pub settlement_rate: Option<f64>,
    pub safety_factor: Option<f64>,
    pub end_time: Option<f64>,
    /// The level of the crest once primary settlement is over.
    pub crest_level: Option<f64>,
    /// Whether the other limits of 22TCN 262-2000 and TCCS 41:2022 apply too.
    pub standard: bool,
    pub cost_per_day: f64,
}

impl Criteria {
    pub fn asks_about_settlement(&self) -> bool {
        self.degree.or(self.residual_settlement).or(self.settlement_rate).is_some()
    }
}
