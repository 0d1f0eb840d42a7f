//! The results of one stage.

use serde::Serialize;

use crate::base::geometry::Point;
use crate::solver::Effort;
/// The state at the end of one stage, or where it stopped.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct StageResult {
    /// The stage's name in the model.
    pub name: String,
    /// In days since the first stage began.
    pub end_time: f64,
    /// The highest excess pressure in the ground, in kPa.
    pub max_excess_pressure: f64,
    /// The lowest excess pressure in the ground, in kPa; suction is negative.
    pub min_excess_pressure: f64,
    /// The water that left the undrained soil by consolidation in this stage, in m³ per metre or per full ring.
    pub water_expelled: f64,
    /// In a stage that was not finished, the share of its change that the ground bore.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carried: Option<f64>,
    /// By strength reduction, where the stage asks for it. It goes no higher than 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safety_factor: Option<f64>,
    /// Strength reduction found equilibrium at `safety_factor`, but no limit: the true factor is higher.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub safety_is_lower_bound: bool,
    /// The mechanism is only a thin slide of a face without cohesion.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub skin_slide: bool,
    /// The least over slip circles by Bishop's simplified method, in plane strain and where it is below 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bishop_factor: Option<f64>,
    /// The same by the ordinary method of slices.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ordinary_factor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) bishop_circle: Option<SlipCircle>,
    /// Cohesion was added to a face that would only ravel, as `safety.min_depth` allows.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) face_held: bool,
    /// The most that was added in the analysis of the stage itself, in kPa.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) added_cohesion: Option<f64>,
    /// `safety_factor` counts on linear elastic material not to break.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) held_by_elastic: bool,
    /// By strength reduction where that material holds no tension, if that gives less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cracked_factor: Option<f64>,
    /// The ground has a face or a load that could slide, and the search found no circle to judge.
    #[serde(skip)]
    pub(crate) no_circle: bool,
    pub(crate) solver: Effort,
    /// The last row of the history in this stage.
    #[serde(skip)]
    pub(crate) row: usize,
}

impl StageResult {
    /// The safety factor as tables show it; empty where there is none.
    pub(crate) fn shown_factor(&self) -> String {
        self.safety_factor
            .map(|factor| format!("{}{factor:.2}", if self.safety_is_lower_bound { "> " } else { "" }))
            .unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct SlipCircle {
    pub centre: Point,
    pub radius: f64,
    /// Where it meets the surface, or a crack.
    pub x: [f64; 2],
    /// The x and the depth of the tension crack at its head.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crack: Option<[f64; 2]>,
}
