//! The groundwater as the model describes it: the water level, and the heads in regions and on boundaries.

use std::collections::BTreeMap;

use super::Model;
use crate::base::diagnostic::Place;
use crate::base::polyline::Polyline;

#[derive(Clone, Debug)]
pub struct Water {
    pub place: Place,
    pub gamma: f64,
    /// Whether the steady pore pressure is solved for from the permeabilities.
    pub seepage: bool,
}

impl Water {
    /// The pore pressure at the height `y` under a `head`.
    pub fn pressure(&self, head: f64, y: f64) -> f64 {
        self.gamma * (head - y).max(0.0)
    }
}

/// The head of dry ground.
pub const DRY: f64 = f64::NEG_INFINITY;

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    Line(Polyline),
    /// The head lies between those of the regions above and below.
    Interpolated,
}

/// The water level and the heads at one time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WaterConditions {
    /// The phreatic line. Where it lies above the ground, it is the surface of standing water.
    pub level: Option<Polyline>,
    /// The heads of some of the section's areas.
    pub heads: BTreeMap<usize, Head>,
    /// The heads of some of the model's boundaries.
    pub boundary_heads: BTreeMap<usize, Polyline>,
}

impl WaterConditions {
    pub fn level_at(&self, x: f64) -> f64 {
        self.level.as_ref().map_or(DRY, |level| level.at(x))
    }

    /// Every line that these conditions give.
    pub fn lines(&self) -> impl Iterator<Item = &Polyline> {
        let heads = self.heads.values().filter_map(|head| if let Head::Line(line) = head { Some(line) } else { None });
        self.level.iter().chain(heads).chain(self.boundary_heads.values())
    }

    /// The conditions at a `fraction` of the way to `other`. They are `None` if only one of the two has some line.
    pub fn towards(&self, other: &Self, fraction: f64) -> Option<Self> {
        let level = match (&self.level, &other.level) {
            (Some(from), Some(to)) => Some(from.towards(to, fraction)),
            (None, None) => None,
            _ => return None,
        };
        let head = |(area, to): (&usize, &Head)| match (self.heads.get(area), to) {
            (Some(Head::Line(from)), Head::Line(to)) => Some((*area, Head::Line(from.towards(to, fraction)))),
            (None | Some(Head::Interpolated), Head::Interpolated) => Some((*area, Head::Interpolated)),
            _ => None,
        };
        let on_boundary = |(index, to): (&usize, &Polyline)| (*index, self.boundary_heads[index].towards(to, fraction));
        Some(Self {
            level,
            heads: other.heads.iter().map(head).collect::<Option<_>>()?,
            boundary_heads: other.boundary_heads.iter().map(on_boundary).collect(),
        })
    }
}

impl Model {
    /// The head that some conditions give to a region. If several of its names have one, that of the smallest area
    /// counts.
    pub(crate) fn head_of<'c>(&self, conditions: &'c WaterConditions, region: usize) -> Option<&'c Head> {
        let regions = |area: &usize| &self.section.areas[*area].regions;
        let own = conditions.heads.iter().filter(|(area, _)| regions(area).contains(&region));
        own.min_by_key(|(area, _)| regions(area).len()).map(|(_, head)| head)
    }

    /// Whether some conditions give one level water table, or no water at all.
    pub(crate) fn is_still(&self, conditions: &WaterConditions) -> bool {
        !self.water.seepage && conditions.heads.is_empty() && conditions.level.as_ref().is_none_or(Polyline::is_level)
    }

    /// Whether the groundwater is more than a level water table at some time.
    pub(crate) fn has_flowing_water(&self) -> bool {
        self.configurations().any(|configuration| !self.is_still(&configuration.water))
    }
}
