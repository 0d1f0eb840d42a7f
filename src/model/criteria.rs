//! What a design must meet, in numbers or by the Vietnamese standards.

use super::Model;
use crate::base::diagnostic::Place;

/// A wait of more days than this after the last fill is taken for the road's service, unless `paving` says otherwise.
pub const LONGEST_PRELOADING: f64 = 2.0 * 365.25;

/// A Vietnamese standard for roads on soft ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standard {
    Tcn262,
    Tccs41,
}

impl Standard {
    pub fn title(self) -> &'static str {
        match self {
            Self::Tcn262 => "22TCN 262-2000",
            Self::Tccs41 => "TCCS 41:2022",
        }
    }
}

/// The limits of `[criteria]`. Rates are in m/day.
#[derive(Clone, Debug, Default)]
pub struct Criteria {
    pub place: Place,
    pub monitor: Option<usize>,
    pub degree: Option<f64>,
    pub residual_settlement: Option<f64>,
    /// Whether that limit comes from the standard, and not from the user.
    pub residual_by_standard: bool,
    /// The largest difference between the residual settlements of two points of the carriageway.
    pub differential_settlement: Option<f64>,
    pub settlement_rate: Option<f64>,
    pub safety_factor: Option<f64>,
    pub uplift_factor: Option<f64>,
    pub exit_gradient: Option<f64>,
    pub end_time: Option<f64>,
    /// The level of the crest once settlement is over.
    pub crest_level: Option<f64>,
    /// The standard whose other limits apply too.
    pub standard: Option<Standard>,
    /// The stage at whose end settlement is judged, if the user named one.
    pub paving: Option<usize>,
    /// The time after paving over which residual settlement is counted, creep included.
    pub design_life: Option<f64>,
    /// The range of x of the carriageway, if the user gave it.
    pub carriageway: Option<[f64; 2]>,
    pub cost_per_day: f64,
}

impl Criteria {
    pub fn asks_about_settlement(&self) -> bool {
        self.degree.or(self.residual_settlement).or(self.settlement_rate).or(self.differential_settlement).is_some()
    }

    /// Whether residual settlement is judged at the worst point of the carriageway. It is, unless the user names one
    /// monitor and TCCS 41 does not apply.
    pub fn judges_carriageway(&self) -> bool {
        self.monitor.is_none() || self.carriageway.is_some() || self.standard == Some(Standard::Tccs41)
    }
}

impl Model {
    /// The index of the last stage that places soil, or of the first stage if none does.
    pub(crate) fn last_fill(&self) -> usize {
        let stages = self.stages.iter().zip(self.configurations()).enumerate();
        stages
            .filter(|(_, (stage, before))| stage.configuration.adds_soil_to(before))
            .last()
            .map_or(0, |(index, _)| index)
    }

    /// The index of the stage that ends the works. The stages after it are the road's service.
    pub(crate) fn paving(&self) -> usize {
        self.criteria.as_ref().and_then(|criteria| criteria.paving).unwrap_or(self.stages.len().saturating_sub(1))
    }
}
