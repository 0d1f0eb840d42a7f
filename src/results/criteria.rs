//! How far consolidation has come, and the verdict on each criterion.

use serde::{Deserialize, Serialize};

use crate::base::message::{Message, any_in_english};

/// How far consolidation has come at the end of the last stage, at one monitor.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ConsolidationSummary {
    pub monitor: Option<String>,
    /// Once primary consolidation is over.
    pub final_settlement: Option<f64>,
    pub crest_level: Option<f64>,
    pub degree: Option<f64>,
    pub residual_settlement: Option<f64>,
    pub settlement_rate: Option<f64>,
    pub time_to_90: Option<f64>,
}

/// One criterion against the results.
#[derive(Clone, Debug, Serialize)]
pub struct Verdict {
    pub name: &'static str,
    pub value: Option<f64>,
    pub limit: f64,
    pub at_least: bool,
    /// In the criterion's own unit; negative where it fails.
    pub margin: Option<f64>,
    pub passed: bool,
    /// Why the criterion could not be evaluated, in which case it fails.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "any_in_english")]
    pub reason: Option<Message>,
    /// The margin on a scale that suits a search.
    #[serde(skip)]
    pub search_margin: f64,
}
