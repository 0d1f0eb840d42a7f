//! What an analysis found.

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, mix};
use crate::model::{Monitor, Reading};
use crate::solver::Effort;

/// How an analysis ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Every stage was finished.
    Completed,
    /// The ground could not bear a stage.
    Collapsed,
    /// The solver could not go on, and did not find the ground to have failed.
    NotConverged,
    /// The run was stopped from outside.
    Interrupted,
}

impl Status {
    /// As the result files have it.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Completed => "completed",
            Self::Collapsed => "collapsed",
            Self::NotConverged => "not-converged",
            Self::Interrupted => "interrupted",
        }
    }
}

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

/// How one set of drains or columns was brought into the section.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Conversion {
    pub name: String,
    pub method: &'static str,
    pub influence_diameter: f64,
    pub n: f64,
    pub mu: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area_ratio: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wall_thickness: Option<f64>,
    pub layers: Vec<ConvertedLayer>,
}

/// In the middle of the treated part of one region.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ConvertedLayer {
    pub region: String,
    pub kx: f64,
    pub ky: f64,
    pub mu_well: f64,
    pub kx_equivalent: f64,
    pub ky_equivalent: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kx_smear: Option<f64>,
    /// The most by which the degree of consolidation runs ahead of Hansbo's; negative where it lags.
    pub degree_deviation: f64,
    /// The time to 90 % over Hansbo's.
    pub time_ratio: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub time: f64,
    pub stage: String,
    pub values: Vec<f64>,
    /// The settlement under the middle of the works, and how far a toe has moved outwards.
    pub gauges: Point,
    /// For each monitor.
    pub instruments: Vec<Instrument>,
    /// Load was added in this step.
    pub filling: bool,
}

/// What a plate or a piezometer at a monitor knows, and the history does not show.
#[derive(Clone, Debug)]
pub(crate) struct Instrument {
    /// Since the soil was placed, whatever has been reset.
    pub settlement: f64,
    /// With the water level of the day, and in large strain at the depth to which the monitor has sunk.
    pub hydrostatic: f64,
    /// ux at each of the monitor's levels, since the soil was placed.
    pub lateral: Vec<f64>,
}

/// How far consolidation has come at the end of the last stage, at one monitor.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Outlook {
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
pub(crate) struct Verdict {
    pub name: &'static str,
    pub value: Option<f64>,
    pub limit: f64,
    pub at_least: bool,
    /// In the criterion's own unit; negative where it fails.
    pub margin: Option<f64>,
    pub passed: bool,
    /// Why the criterion could not be evaluated, in which case it fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    /// The margin on a scale that suits a search.
    #[serde(skip)]
    pub room: f64,
}

/// A sentence in both languages of the report. The result files have the English one.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Reason {
    pub english: &'static str,
    #[serde(skip)]
    pub vietnamese: &'static str,
}

/// The history and the summary of an analysis. One that could not go on has everything up to there.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) status: Status,
    /// Why the analysis stopped early.
    pub(crate) message: Option<String>,
    pub(crate) unknowns: usize,
    pub(crate) elements: usize,
    pub(crate) area: f64,
    pub(crate) warnings: Vec<String>,
    pub(crate) conversions: Vec<Conversion>,
    pub(crate) outlook: Option<Outlook>,
    pub(crate) verdicts: Vec<Verdict>,
    pub(crate) stages: Vec<StageResult>,
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

impl Results {
    /// How the analysis ended. Look at this before using any number.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Why the analysis stopped early, if it did.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// Doubts about the input or the result.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The stages that were run, in order.
    pub fn stages(&self) -> &[StageResult] {
        &self.stages
    }

    /// Whether the model's `[criteria]` are all met; nothing where it has none.
    pub fn passed(&self) -> Option<bool> {
        (!self.verdicts.is_empty()).then(|| self.verdicts.iter().all(|verdict| verdict.passed))
    }

    /// A numeric column of `history.csv`, such as `time` or `plate.settlement`.
    pub fn history(&self, column: &str) -> Option<Vec<f64>> {
        if column == "time" {
            return Some(self.rows.iter().map(|row| row.time).collect());
        }
        let index = self.columns.iter().position(|name| name == column)?;
        Some(self.rows.iter().map(|row| row.values[index]).collect())
    }

    /// A column's value on a day, interpolated between steps. Where stages that take no time make it jump, this
    /// is the value after them.
    pub fn at_time(&self, column: &str, day: f64) -> Option<f64> {
        let values = self.history(column)?;
        self.interpolate(day, |row| values[row])
    }

    /// The same for a value of each row.
    fn interpolate(&self, day: f64, value: impl Fn(usize) -> f64) -> Option<f64> {
        let next = self.rows.partition_point(|row| row.time <= day * (1.0 + 1e-12));
        let before = &self.rows[next.checked_sub(1)?];
        match self.rows.get(next) {
            Some(after) => Some(mix(value(next - 1), value(next), (day - before.time) / (after.time - before.time))),
            None => (day <= before.time * (1.0 + 1e-12)).then(|| value(next - 1)),
        }
    }

    /// What must be added to a reading of a monitor on a day, to compare it with the monitor's column in the history. A
    /// plate may have been set to zero late, and knows of no reset. A piezometer's hydrostatic pressure changes.
    pub(crate) fn offset(&self, monitor: &Monitor, day: f64) -> Option<f64> {
        let instrument = |day: f64, part: fn(&Instrument) -> f64| {
            self.interpolate(day, |row| part(&self.rows[row].instruments[monitor.index]))
        };
        if monitor.measured != "settlement" {
            return monitor.hydrostatic.map_or(Some(0.0), |first| Some(first - instrument(day, |at| at.hydrostatic)?));
        }
        let missed = monitor.zeroed_on().and_then(|day| instrument(day, |at| at.settlement)).unwrap_or(0.0);
        Some(missed + self.at_time(&monitor.measured_column(), day)? - instrument(day, |at| at.settlement)?)
    }

    /// What a monitor's instrument would give in the place of a reading.
    pub(crate) fn as_read(&self, monitor: &Monitor, &Reading { day, level, .. }: &Reading) -> Option<f64> {
        if monitor.levels.is_empty() {
            return Some(self.at_time(&monitor.measured_column(), day)? - self.offset(monitor, day)?);
        }
        let moved = |row: usize| {
            let lateral = &self.rows[row].instruments[monitor.index].lateral;
            lateral[level] - if monitor.from_foot { lateral[0] } else { 0.0 }
        };
        Some(
            self.interpolate(day, moved)?
                - monitor.zeroed_on().and_then(|day| self.interpolate(day, moved)).unwrap_or(0.0),
        )
    }

    /// A column's value at the end of the last stage with this name; `initial` is the state before the first.
    pub fn at_stage(&self, column: &str, stage: &str) -> Option<f64> {
        Some(self.history(column)?[self.rows.iter().rposition(|row| row.stage == stage)?])
    }
}

/// Stress and strain are xx, yy, zz and xy, positive in compression.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NodeValues {
    pub position: Point,
    pub displacement: Point,
    /// The displacement that keeps the mesh whole: a lift rides on the ground as that lay when it was placed.
    pub deformation: Point,
    /// How the ground would fail, scaled to a largest component of one.
    pub mechanism: Point,
    pub geogrid_force: f64,
    pub excess_pressure: f64,
    pub pore_pressure: f64,
    pub stress: [f64; 4],
    pub strain: [f64; 4],
    pub preconsolidation: f64,
}

/// The soil that is present at one moment.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fields {
    pub nodes: Vec<NodeValues>,
    pub nodes_per_cell: usize,
    pub connectivity: Vec<usize>,
    pub materials: Vec<usize>,
    pub regions: Vec<usize>,
    pub plastic_states: Vec<u8>,
    /// The shear strain of the mechanism.
    pub slips: Vec<f64>,
}
