//! The lines that make the results more accurate, but that the mesh can do without.

use super::sizing::Sizing;
use crate::base::geometry::{self, Bounds, Point};
use crate::model::{DrainMethod, Grid, Model};

/// A line that is closer to another than this fraction of the element size would only make slivers.
const CLOSEST: f64 = 0.15;

/// Gives the region and the element size at a point, or `None` outside the soil.
type Soil<'a> = dyn Fn(Point) -> Option<(usize, f64)> + 'a;

/// Adds lines at the water level and around treated zones. Cells are clipped or cut there in any case, so a line is
/// left out if it would only make a sliver beside another.
pub fn add(model: &Model, sizing: &Sizing, soil: &Soil<'_>, segments: &mut Vec<[Point; 2]>) {
    let bounds = model.section.bounds();
    let mut candidates: Vec<[Point; 2]> = model
        .start
        .water
        .level
        .iter()
        .filter(|level| level.is_level())
        .map(|level| [bounds.min[0], bounds.max[0]].map(|x| [x, level.at(x)]))
        .collect();
    let from_boreholes = model.section.has_boreholes();
    for grid in model.grids() {
        let mut zone = grid.zone();
        zone.min[1] = zone.min[1].max(sizing.soft_bounds.min[1]);
        if from_boreholes {
            candidates.extend(grid.x.map(|x| [[x, grid.head(x)], [x, (grid.head(x) - grid.depth).max(zone.min[1])]]));
        } else {
            candidates.extend(geometry::sides(&zone.corners()));
        }
    }
    // The other grids are cut into the mesh afterwards.
    for drains in model.drains.iter().filter(|drains| from_boreholes && drains.method == DrainMethod::Zone) {
        segments.extend(tip_lines(model, &drains.grid, sizing, soil, segments));
    }
    for candidate in candidates {
        if candidate[0] == candidate[1] {
            continue;
        }
        let along = usize::from(candidate[0][0] == candidate[1][0]);
        let sizes = (1..20).filter_map(|i| soil(geometry::between(candidate[0], candidate[1], f64::from(i) / 20.0)));
        let Some(size) = sizes.map(|(_, size)| size.min(sizing.longest)).reduce(f64::max) else { continue };
        let reach = Bounds::of(candidate);
        let crowds = |segment: &[Point; 2]| {
            let other = Bounds::of(*segment);
            let overlaps = other.min[along] < reach.max[along] && other.max[along] > reach.min[along];
            overlaps && segment.iter().all(|end| (end[1 - along] - candidate[0][1 - along]).abs() < CLOSEST * size)
        };
        if !segments.iter().any(crowds) {
            segments.push(candidate);
        }
    }
}

/// The parts of the line through the tips of a grid that lie within soft soil, and clear of the other `segments`.
fn tip_lines(model: &Model, grid: &Grid, sizing: &Sizing, soil: &Soil<'_>, segments: &[[Point; 2]]) -> Vec<[Point; 2]> {
    const PIECES: u32 = 8;
    let corners = grid.surface.iter().flat_map(|surface| surface.points()).copied();
    let [left, right] = grid.x.map(|x| [x, grid.head(x)]);
    let heads = [left].into_iter().chain(corners.filter(|at| at[0] > left[0] && at[0] < right[0])).chain([right]);
    let tips: Vec<Point> = heads.map(|[x, y]| [x, y - grid.depth]).collect();
    let is_clear = |at: Point| {
        soil(at).is_some_and(|(region, size)| {
            let apart =
                |segment: &[Point; 2]| geometry::distance_to_segment(at, *segment) > CLOSEST * size.min(sizing.longest);
            model.configurations().any(|now| model.materials[now.materials[region]].is_undrained())
                && segments.iter().all(apart)
        })
    };
    let mut lines: Vec<[Point; 2]> = Vec::new();
    for pair in tips.windows(2) {
        let at = |piece: u32| geometry::between(pair[0], pair[1], f64::from(piece) / f64::from(PIECES));
        for piece in (0..PIECES).filter(|&piece| is_clear(geometry::between(at(piece), at(piece + 1), 0.5))) {
            match lines.last_mut().filter(|line| piece > 0 && line[1] == at(piece)) {
                Some(line) => line[1] = at(piece + 1),
                None => lines.push([at(piece), at(piece + 1)]),
            }
        }
    }
    lines
}
