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
        let space = as_it_lies(ground);
        let limit = reduction::limit(ground, &space, ground.site.model.safety);
        Self { skin: skin_depth(ground, &space, &limit), limit }
    }

    /// How the ground fails, if it has. `spent` says that the solver has stalled and the stiffness along the load path
    /// has gone. Only then is allowance made for soil that fails before associated flow at its present stress would:
    /// clay that contracts, and sand with ψ < φ.
    pub fn of_failed(ground: &Ground<'_>, spent: bool) -> Option<Self> {
        let space = as_it_lies(ground);
        let below = |davis, factor: f64| {
            Some(reduction::limit(ground, &space, SafetyOptions { davis, min_depth: 0.0 }))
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
