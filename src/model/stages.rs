//! The construction sequence, and what is active after each stage.

use super::fills::Grading;
use super::{Activatable, Model, WaterConditions};
use crate::base::diagnostic::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StageKind {
    Undrained,
    Drained,
    Consolidation,
}

pub const STAGE_KINDS: [(&str, StageKind); 3] =
    [("undrained", StageKind::Undrained), ("drained", StageKind::Drained), ("consolidation", StageKind::Consolidation)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Degree(f64),
    ExcessPressure(f64),
    ResidualSettlement(f64),
}

#[derive(Clone, Copy, Debug)]
pub struct Until {
    pub goal: Goal,
    pub monitor: Option<usize>,
}

/// What is active at one time, and the values of the loads and the groundwater.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StageConfiguration {
    pub regions: Vec<bool>,
    /// The material of each region, present or not.
    pub materials: Vec<usize>,
    /// The pressure or settlement of each load that acts.
    pub loads: Vec<Option<f64>>,
    pub drains: Vec<bool>,
    /// The suction in each set of drains.
    pub vacuum: Vec<f64>,
    pub columns: Vec<bool>,
    pub geogrids: Vec<bool>,
    pub water: WaterConditions,
}

impl StageConfiguration {
    /// Whether all of an item is present (if `on`), or all of it is absent (if not).
    pub fn is(&self, item: Activatable, on: bool, model: &Model) -> bool {
        match item {
            Activatable::Region(i) => model.section.areas[i].regions.iter().all(|&region| self.regions[region] == on),
            Activatable::Load(i) => self.loads[i].is_some() == on,
            Activatable::Drains(i) => self.drains[i] == on,
            Activatable::Columns(i) => self.columns[i] == on,
            Activatable::Geogrid(i) => self.geogrids[i] == on,
        }
    }

    /// Whether this configuration has soil that the one `before` lacks.
    pub fn adds_soil_to(&self, before: &Self) -> bool {
        self.regions.iter().zip(&before.regions).any(|(now, before)| now > before)
    }

    /// Whether this configuration has soil or load that the one `before` lacks.
    pub fn adds_load_to(&self, before: &Self) -> bool {
        self.adds_soil_to(before)
            || self.loads.iter().zip(&before.loads).any(|(now, before)| now.unwrap_or(0.0) > before.unwrap_or(0.0))
    }

    /// Whether the loads, the vacuum, the groundwater and the geogrids are those of the `other` configuration.
    pub fn bears_the_same(&self, other: &Self) -> bool {
        (&self.loads, &self.vacuum, &self.geogrids, &self.water)
            == (&other.loads, &other.vacuum, &other.geogrids, &other.water)
    }

    /// Whether the soil, the drains and the groundwater are those of the `other` configuration.
    pub fn flows_the_same(&self, other: &Self) -> bool {
        (&self.regions, &self.materials, &self.drains, &self.columns, &self.water)
            == (&other.regions, &other.materials, &other.drains, &other.columns, &other.water)
    }

    pub fn switch(&mut self, item: Activatable, on: bool, model: &Model) {
        match item {
            Activatable::Region(i) => {
                model.section.areas[i].regions.iter().for_each(|&region| self.regions[region] = on)
            }
            Activatable::Load(i) => self.loads[i] = on.then_some(model.loads[i].value),
            Activatable::Drains(i) => (self.drains[i], self.vacuum[i]) = (on, 0.0),
            Activatable::Columns(i) => self.columns[i] = on,
            Activatable::Geogrid(i) => self.geogrids[i] = on,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Stage {
    pub name: String,
    pub place: Place,
    pub kind: StageKind,
    /// The time over which the stage's changes are ramped.
    pub duration: f64,
    pub until: Option<Until>,
    /// After its duration, the stage waits until the next stage would end with this safety factor.
    pub next_safety: Option<f64>,
    /// Fixed times at which the steps end, counted from the start of the stage.
    pub steps: Vec<f64>,
    pub grading: Option<Grading>,
    pub reset_displacements: bool,
    /// Whether the safety factors are computed at the end of the stage.
    pub safety: bool,
    /// The configuration at the end of the stage.
    pub configuration: StageConfiguration,
    /// That configuration with its transient loads, if any acts. It is the one that the safety factors are for.
    pub with_transient: Option<StageConfiguration>,
}

impl Stage {
    /// The configuration at the end of the stage, with its transient loads if any acts.
    pub fn loaded_configuration(&self) -> &StageConfiguration {
        self.with_transient.as_ref().unwrap_or(&self.configuration)
    }
}
