//! The stresses and the undrained strength at rest against depth, for the user to compare with the site data.

use super::Analysis;

use super::initial::layer_state::LayerState;
use super::initial::overburden::Overburden;
use crate::base::geometry::mix;
use crate::base::numbers::round_step;
use crate::mesh::VerticalProfile;
use crate::model::{Model, StageConfiguration};

/// About this many points lie at round levels over the height of a profile.
const ROUND_LEVELS: f64 = 16.0;

/// The ground on one vertical line before the first stage. The stresses are those of the K0 procedure.
pub struct ProfileAt {
    /// The name of the borehole, if the line is at one.
    pub name: Option<String>,
    pub x: f64,
    /// The points from the top down. Each region has its own point at its top and at its bottom.
    pub points: Vec<LayerState>,
}

/// The name and the x of each vertical line that is shown: the boreholes within the section, or else the centre of the
/// first fill, the axis of a half model, or the middle of the section.
fn verticals(model: &Model) -> Vec<(Option<String>, f64)> {
    let (section, bounds) = (&model.section, model.section.bounds());
    let [left, right] = [bounds.min[0], bounds.max[0]];
    let boreholes =
        section.ground.iter().flat_map(|ground| &ground.boreholes).filter(|at| (left..=right).contains(&at.x));
    let verticals: Vec<_> = boreholes.map(|borehole| (Some(borehole.name.clone()), borehole.x)).collect();
    let middle = if left == 0.0 || right == 0.0 { 0.0 } else { mix(left, right, 0.5) };
    let centre = section.fills.first().map_or(middle, |fill| fill.centre.clamp(left, right));
    if verticals.is_empty() { vec![(None, centre)] } else { verticals }
}

impl Analysis<'_> {
    pub fn depth_profiles(&self) -> Vec<ProfileAt> {
        self.profiles_at(verticals(self.model), ROUND_LEVELS)
    }

    /// The profiles on some verticals, without any columns. Beside about `count` round levels, each has a point
    /// wherever it bends: at the water level, and at the levels of a material's tables.
    pub(super) fn profiles_at(&self, verticals: Vec<(Option<String>, f64)>, count: f64) -> Vec<ProfileAt> {
        let (model, mesh) = (self.model, &self.space.mesh);
        let configuration = StageConfiguration { columns: vec![false; model.columns.len()], ..model.start.clone() };
        let domain = self.first_domain(&configuration);
        let (overburden, tolerance) = (Overburden::new(&domain), mesh.bounds.tolerance());
        let regions = VerticalProfile::new(mesh, |cell| domain.has(cell).then(|| mesh.regions[cell]));
        let profile = |(name, x): (Option<String>, f64)| {
            let (intervals, mut points) = (regions.intervals(x), Vec::new());
            let step = round_step(intervals.iter().map(|part| part.top - part.bottom).sum::<f64>() / count);
            for part in intervals.iter().filter(|part| part.top - part.bottom > tolerance) {
                let material = &model.materials[configuration.materials[part.kind]];
                let round = ((part.bottom / step) as i64..=(part.top / step) as i64).map(|n| n as f64 * step);
                let bends = material.tables().flat_map(|(_, table)| table.points()).map(|[y, _]| y);
                let inside = |y: &f64| *y > part.bottom + tolerance && *y < part.top - tolerance;
                let inner = round.chain(bends).chain([domain.water().head(part.kind, [x, part.top])]).filter(inside);
                let mut levels: Vec<f64> = inner.chain([part.top, part.bottom]).collect();
                levels.sort_by(|a, b| b.total_cmp(a));
                levels.dedup_by(|lower, upper| *upper - *lower <= tolerance);
                points.extend(
                    levels.iter().map(|&y| LayerState::at_rest(model, &overburden, material, part.kind, [x, y])),
                );
            }
            ProfileAt { name, x, points }
        };
        verticals.into_iter().map(profile).collect()
    }
}
