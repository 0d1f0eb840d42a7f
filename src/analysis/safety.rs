//! How safe the ground is as it stands, and whether it has failed.

use std::borrow::Cow;

use super::ground::Ground;
use super::{reduction, slices};
use crate::classical::circles::Method;
use crate::fem::Space;
use crate::geometry::{self, Bounds};
use crate::mesh::Plumb;
use crate::model::SafetyOptions;
use crate::results::{SlipCircle, StageResult};
use crate::solver::{HIGHEST_FACTOR, Limit};

/// Ground that stands at this much more than some factor has its plateau above that factor too.
const MARGIN: f64 = 1.01;

/// Which factors of safety an analysis finds, of the stages that ask for them.
#[derive(Clone, Copy, PartialEq)]
pub enum Factors {
    All,
    /// Strength reduction is followed to its end only where it may give the least of them.
    Least,
    None,
}

pub struct Safety {
    pub limit: Limit,
    /// The depth of a mechanism that is only a skin slide.
    pub skin: Option<f64>,
}

fn as_it_lies<'a>(ground: &Ground<'a>) -> Cow<'a, Space> {
    ground.displaced().map_or(Cow::Borrowed(ground.space), Cow::Owned)
}

impl Safety {
    pub fn of(ground: &Ground<'_>) -> Self {
        Self::up_to(ground, HIGHEST_FACTOR)
    }

    fn up_to(ground: &Ground<'_>, enough: f64) -> Self {
        let space = as_it_lies(ground);
        let limit = reduction::limit(ground, &space, ground.site.model.safety, enough);
        Self { skin: skin_depth(ground, &space, &limit), limit }
    }

    /// How the ground fails, if it has. `spent` says that the solver has stalled and the stiffness along the load path
    /// has gone. Only then is allowance made for soil that fails before associated flow at its present stress would:
    /// clay that contracts, and sand with ψ < φ.
    pub fn of_failed(ground: &Ground<'_>, spent: bool) -> Option<Self> {
        let space = as_it_lies(ground);
        let below = |davis, factor: f64| {
            Some(reduction::limit(ground, &space, SafetyOptions { davis, min_depth: 0.0 }, MARGIN * factor))
                .filter(|limit| limit.plateau && limit.factor < factor)
        };
        let limit = if spent { below(false, 1.1).or_else(|| below(true, 1.0)) } else { below(false, 1.03) }?;
        Some(Self { skin: skin_depth(ground, &space, &limit), limit })
    }

    pub fn report(&self, result: &mut StageResult) {
        result.safety_factor = Some(self.limit.factor);
        (result.safety_is_lower_bound, result.skin_slide) = (!self.limit.plateau, self.skin.is_some());
    }

    pub fn warning(&self, result: &StageResult) -> Option<String> {
        let (stage, factor) = (&result.name, self.limit.factor);
        let weaker = result.bishop_factor.filter(|&bishop| bishop < 2.0 && factor > 1.1 * bishop);
        if let Some(depth) = self.skin {
            Some(format!(
                "after `{stage}`, the safety factor of {factor:.2} is that of a skin slide, about {depth:.1} m deep, in a \
                 face without cohesion. To look past it, add [safety] with min_depth = {:.1}",
                (1.5 * depth).max(0.5)
            ))
        } else if let Some((bishop, SlipCircle { x: [left, right], .. })) = weaker.zip(result.bishop_circle.as_ref()) {
            Some(format!(
                "after `{stage}`, Bishop's factor of {bishop:.2} is well below the {factor:.2} of strength reduction. The mesh \
                 may be too coarse for its circle, from x = {left:.1} to {right:.1}: design to the lower factor, or raise \
                 mesh.refinement. If so small a slide does not matter, look past it with [safety] min_depth"
            ))
        } else {
            (!self.limit.plateau && factor < HIGHEST_FACTOR).then(|| {
                format!("after `{stage}`, strength reduction reached no plateau: the ground stands at {factor:.2}, and its safety factor is higher")
            })
        }
    }
}

/// Finds the least factor over `stages`, given the ground at the end of some of them, and returns the warnings.
/// The weakest by its circles goes first, and the others are weakened only until they stand at the least so far.
pub fn report_least(mut grounds: Vec<(usize, Ground<'_>)>, stages: &mut [StageResult]) -> Vec<String> {
    let bishop = |index: usize| stages[index].bishop_factor.unwrap_or(HIGHEST_FACTOR);
    grounds.sort_by(|a, b| bishop(a.0).total_cmp(&bishop(b.0)).then(b.0.cmp(&a.0)));
    let (mut enough, mut warnings) = (f64::INFINITY, Vec::new());
    for (index, ground) in grounds {
        let safety = Safety::up_to(&ground, enough);
        safety.report(&mut stages[index]);
        warnings.extend(safety.warning(&stages[index]).filter(|_| safety.limit.factor < enough));
        enough = enough.min(MARGIN * safety.limit.factor);
    }
    warnings
}

/// Adds the factors of the slip circles, except round an axis, where a slide is no cylinder.
pub fn report_circles(ground: &Ground<'_>, result: &mut StageResult) {
    if ground.space.axisymmetric {
        return;
    }
    let slope = slices::slope(ground, &as_it_lies(ground));
    let search = |method| slope.search(method).filter(|found| found.0 < HIGHEST_FACTOR);
    let (bishop, ordinary) = rayon::join(|| search(Method::Bishop), || search(Method::Ordinary));
    result.bishop_circle =
        bishop.map(|(_, circle)| SlipCircle { centre: circle.centre, radius: circle.radius, x: circle.x });
    (result.bishop_factor, result.ordinary_factor) = (bishop.map(|found| found.0), ordinary.map(|found| found.0));
}

/// The depth of the mechanism, if it is thin beside the height of the slope and lies in soil with next to no cohesion.
fn skin_depth(ground: &Ground<'_>, space: &Space, limit: &Limit) -> Option<f64> {
    let (site, moved) = (&ground.site, &limit.mechanism);
    let size = |node: usize| geometry::distance([moved[2 * node], moved[2 * node + 1]], [0.0; 2]);
    let largest = (0..space.u.count()).map(size).fold(0.0, f64::max);
    let height = Bounds::of(site.top_faces().flat_map(|face| space.mesh.face_ends(face))).height();
    let (plumb, mut depth) = (Plumb::new(&space.mesh, |cell| site.has(cell).then_some(0)), 0f64);
    for (cell, material) in site.cells() {
        let (nodes, [x, y]) = (space.u.of(cell), space.mesh.centre(cell));
        if nodes.iter().map(|&node| size(node)).sum::<f64>() > 0.25 * largest * nodes.len() as f64 {
            if material.is_undrained() || material.cohesion_at(y) > 0.03 * material.gamma * height {
                return None;
            }
            depth = depth.max(plumb.slabs(x).first().map_or(0.0, |slab| slab.top - y));
        }
    }
    (limit.plateau && depth > 0.0 && depth < 0.25 * height).then_some(depth)
}
