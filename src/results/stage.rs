//! The results of one stage.

use serde::Serialize;

use crate::base::geometry::Point;
use crate::base::message::Message;
use crate::solver::Effort;

/// The state at the end of one stage, or where it stopped.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct StageResult {
    /// The stage's name in the model.
    pub name: String,
    /// The time at the end of the stage, in days since the first stage began.
    pub end_time: f64,
    /// The highest excess pressure in the ground, in kPa.
    pub max_excess_pressure: f64,
    /// The lowest excess pressure in the ground, in kPa; suction is negative.
    pub min_excess_pressure: f64,
    /// The water that left the undrained soil by consolidation in this stage, in m³ per metre or per full ring.
    pub water_expelled: f64,
    /// If the stage was not finished, the fraction of its change of load that the ground carried, like ΣMstage in
    /// PLAXIS.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carried: Option<f64>,
    /// The safety factor by strength reduction, if the stage asks for it. It is at most 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safety_factor: Option<f64>,
    /// Whether `safety_factor` is only a lower bound: strength reduction found equilibrium there, but did not reach
    /// failure.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub safety_is_lower_bound: bool,
    /// Whether the failure mechanism is only a thin surface slide in a slope without cohesion.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub skin_slide: bool,
    /// The lowest factor of any slip circle by Bishop's simplified method. It is given only in plane strain, and only
    /// if it is below 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bishop_factor: Option<f64>,
    /// The lowest factor of any slip circle by the ordinary method of slices, under the same conditions as
    /// `bishop_factor`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ordinary_factor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) bishop_circle: Option<SlipCircle>,
    /// The lowest factor of any slip surface by Spencer's method. The surface need not be a circle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) spencer_factor: Option<f64>,
    /// The corners of that surface, from left to right. A tension crack is a vertical piece at one end.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) spencer_surface: Vec<Point>,
    /// Whether cohesion was added to a slope face to prevent surface slides, as `safety.min_depth` allows.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) face_held: bool,
    /// The largest cohesion that was added in the analysis of the stage itself, in kPa.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) added_cohesion: Option<f64>,
    /// Whether `safety_factor` relies on linear elastic material not breaking.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) held_by_elastic: bool,
    /// The factor by strength reduction when linear elastic material carries no tension, if that is lower.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cracked_factor: Option<f64>,
    /// Whether the search found no slip circle, although the ground has a slope or a load that could slide.
    #[serde(skip)]
    pub(crate) no_circle: bool,
    /// The warnings of the methods of slices, until they are added to those of the run.
    #[serde(skip)]
    pub(crate) slip_warnings: Vec<Message>,
    /// With seepage, the steady inflow, in m³/day per metre or per full ring.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seepage_discharge: Option<f64>,
    /// The steady outflow, which should equal the inflow.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) seepage_outflow: Option<f64>,
    /// The least ratio of the weight of a cover to the water pressure under it, if that is below 10, and where it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) uplift_factor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) uplift_at: Option<Point>,
    /// The highest gradient at which water leaves the surface, and where it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exit_gradient: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) exit_at: Option<Point>,
    pub(crate) solver: Effort,
    /// The index of the last row of the history in this stage.
    #[serde(skip)]
    pub(crate) row: usize,
}

impl StageResult {
    /// The safety factor as tables show it. It is empty if there is none.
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
    /// The values of x at which the circle meets the surface or a crack.
    pub x: [f64; 2],
    /// The x and the depth of the tension crack at its head.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crack: Option<[f64; 2]>,
}
