//! Finds the settlement at the start of each stage that trims or tops up the fill to a level.
//!
//! The mesh must follow the new surface, whose place in the mesh depends on that settlement. So the stages before it
//! are run once beforehand, without safety factors, and the section is then drawn again.

use super::Analysis;
use super::ground::Ground;
use super::recording::observer::Observer;
use super::recording::observer::TrialObserver;
use crate::base::diagnostic::Error;
use crate::base::geometry::mix;
use crate::base::polyline::Polyline;
use crate::model::Model;
use crate::model::fills::{Fill, Height};

/// The number of straight pieces in the surface of the graded fill.
const PIECES: u32 = 8;

/// The preliminary run has these multiples of the model's refinement and of its tolerance, the latter up to a limit. Its
/// error only shifts the graded surface, and the real run warns if that misses its level.
const COARSER: f64 = 0.6;
const LOOSER: f64 = 8.0;
const LOOSEST: f64 = 0.01;

impl Model {
    /// This model with its fill graded on the settled ground, or `None` if there is nothing to find. If the stages stop
    /// before one that grades, its settlement is taken as zero, since the real run will stop there too.
    pub(crate) fn on_settled_ground(&self, observer: &dyn Observer) -> Result<Option<Self>, Error> {
        let (mut settled, mut stopped): (Option<Self>, _) = (None, false);
        while let Some(index) = settled.as_ref().unwrap_or(self).next_to_grade() {
            let model = settled.as_ref().unwrap_or(self);
            let found = if stopped { None } else { settlement_before(model, index, observer)? };
            stopped = found.is_none();
            settled = Some(model.with_settlement(found.unwrap_or(Polyline::level(0.0)))?);
        }
        Ok(settled)
    }
}

/// The settlement across the crest at the start of a stage, or `None` if the analysis stops before it.
fn settlement_before(model: &Model, index: usize, observer: &dyn Observer) -> Result<Option<Polyline>, Error> {
    let mut model = model.clone();
    model.solver.tolerance = (LOOSER * model.solver.tolerance).min(LOOSEST).max(model.solver.tolerance);
    model.mesh.refinement *= COARSER;
    let (analysis, mut preliminary) = (Analysis::new(&model)?, TrialObserver(observer));
    analysis.check_memory()?;
    let mut staged = analysis.begin(&mut preliminary)?;
    if staged.initial().and_then(|()| (0..index).try_for_each(|stage| staged.stage(stage))).is_err() {
        return Ok(None);
    }
    let grading = model.stages[index].grading.as_ref().expect("the stage grades the fill");
    let (Height::Level(level), bounds) = (grading.height, model.section.bounds()) else { return Ok(None) };
    let fills = || grading.fills.iter().map(|&fill| &model.section.fills[fill]);
    let settlement = |x: f64, y: f64| settlement_near(&staged.ground, x, y);
    let edge = |side: usize| {
        let face = |fill: &Fill| fill.face(side, level + settlement(fill.face(side, level), level));
        fills().map(face).reduce([f64::min, f64::max][side]).expect("a fill is chosen")
    };
    let [left, right] = [edge(0).min(edge(1)), edge(1)];
    // In a half model the points are those of the whole crest, so that the two give the same surface.
    let places = (0..=PIECES).map(|piece| mix(left, right, f64::from(piece) / f64::from(PIECES)));
    let mut points: Vec<_> = places
        .map(|x| x.clamp(bounds.min[0], bounds.max[0]))
        .map(|x| [x, settlement(x, level + settlement(x, level))])
        // Whole millimetres keep a symmetric section symmetric.
        .map(|at| at.map(|value| (1e3 * value).round() / 1e3))
        .collect();
    points.dedup_by(|a, b| a[0] == b[0]);
    Ok(Some(Polyline::new(points)))
}

/// The settlement of the soil at `x` that is nearest to the level `y`. It is taken a little below the surface, where
/// soil without stress may have moved by itself.
fn settlement_near(ground: &Ground<'_>, x: f64, y: f64) -> f64 {
    const COVER: f64 = 0.3;
    let x = x.clamp(ground.space.mesh.bounds.min[0], ground.space.mesh.bounds.max[0]);
    let found = ground.domain.surface_at(x).and_then(|top| {
        [COVER, 0.0].into_iter().find_map(|cover| ground.displacement_at(&ground.state, [x, y.min(top - cover)]))
    });
    found.map_or(0.0, |moved| -moved[1])
}
