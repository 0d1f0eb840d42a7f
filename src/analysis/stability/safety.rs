//! What a reader of a stage's factors of safety must know.

use std::collections::HashSet;

use crate::analysis::domain::ActiveDomain;
use crate::base::geometry;
use crate::model::Material;
use crate::results::{SlipCircle, StageResult};
use crate::solver::HIGHEST_FACTOR;

/// Two factors disagree if one is this much higher than the other, and the lower is low enough to matter.
const DISAGREEMENT: f64 = 1.1;
const LOW_FACTOR: f64 = 2.0;

/// What strength reduction found.
#[derive(Default)]
pub struct Safety {
    /// Nothing where the limit analysis failed.
    pub factor: Option<f64>,
    /// For each unknown of the ground's own space. Nothing where the factor is only a lower bound.
    pub mechanism: Option<Vec<f64>>,
    /// The depth of a mechanism that is only a skin slide.
    pub skin: Option<f64>,
    /// Some face was held up.
    pub held: bool,
    /// The factor where linear elastic fill, pavement or piles crack, if that is lower.
    pub cracked: Option<f64>,
}

/// Linear elastic material that may hold other soil together: any that is placed, is a column, or lies at the surface.
pub fn elastic_cover<'a>(domain: &ActiveDomain<'a>) -> Option<&'a Material> {
    let on_top: HashSet<usize> = domain.top_faces().map(|face| face.cell).collect();
    let in_column =
        |cell: usize| domain.materials[cell] != Some(domain.configuration.materials[domain.mesh.regions[cell]]);
    let covers = |cell: usize| domain.is_placed(cell) || in_column(cell) || on_top.contains(&cell);
    let found = domain.cells().find(|(cell, material)| !material.can_fail() && covers(*cell));
    found.filter(|_| domain.can_fail()).map(|(_, material)| material)
}

/// Linear elastic material that strength reduction may be counting on not to break. That is any whose cracking lowers the
/// factor, or that lies on a weaker circle. Round an axis, where there are no circles, it is any cover.
fn unbreakable<'a>(domain: &ActiveDomain<'a>, result: &StageResult) -> Option<&'a Material> {
    if domain.model.axisymmetric || result.cracked_factor.is_some() {
        return elastic_cover(domain);
    }
    let mut elastic = domain.cells().filter(|(_, material)| !material.can_fail());
    let weaker = result.bishop_factor? < result.safety_factor?;
    let SlipCircle { centre, radius, x, .. } = result.bishop_circle.filter(|_| weaker)?;
    let slides = |cell: usize| {
        let at = domain.mesh.centre(cell);
        (x[0]..x[1]).contains(&at[0]) && (geometry::distance(at, centre) < radius || at[1] > centre[1])
    };
    elastic.find(|(cell, _)| slides(*cell)).map(|(_, material)| material)
}

impl Safety {
    /// `result` has the factors of the circles already.
    pub fn report(&self, domain: &ActiveDomain<'_>, result: &mut StageResult) {
        (result.safety_factor, result.skin_slide) = (self.factor, self.skin.is_some());
        result.safety_is_lower_bound = self.factor.is_some() && self.mechanism.is_none();
        (result.face_held, result.cracked_factor) = (result.face_held | self.held, self.cracked);
        result.held_by_elastic = unbreakable(domain, result).is_some();
    }

    pub fn warnings(&self, domain: &ActiveDomain<'_>, result: &StageResult) -> Vec<String> {
        let Some(factor) = self.factor else {
            return vec![format!(
                "after `{}`, strength reduction found no factor. Try another `mesh.refinement`",
                result.name
            )];
        };
        let skin = self.skin.map(|depth| {
            format!(
                "the safety factor of {factor:.2} is that of a skin slide, about {:.1} m deep, in soil without cohesion. \
                 To look past it, add [safety] with min_depth = {:.1}",
                depth.max(0.1),
                (1.5 * depth).max(1.0)
            )
        });
        let no_limit = (self.mechanism.is_none() && factor < HIGHEST_FACTOR).then(|| {
            format!(
                "strength reduction reached no limit: the ground stands at {factor:.2}, and its safety factor is higher"
            )
        });
        let prescribed = domain.model.prescribed_load(domain.configuration).map(|load| {
            format!(
                "the safety factors take `{}` as a support, since its settlement is prescribed. They say nothing of what it can bear",
                load.name
            )
        });
        let circles =
            [result.bishop_factor, result.ordinary_factor].map(|found| found.filter(|_| !domain.has_rigid_load()));
        let least = circles.into_iter().flatten().fold(factor, f64::min);
        let below_one = (least < 1.0 && result.carried.is_none()).then(|| {
            format!(
                "one of the safety factors is {least:.2}. The analysis goes on, but take the ground to be at failure"
            )
        });
        let notes = [skin.or(no_limit), prescribed, disagreement(domain, result, factor), below_one];
        notes.into_iter().flatten().map(|note| format!("after `{}`, {note}", result.name)).collect()
    }
}

/// Why Bishop's factor is not that of strength reduction.
fn disagreement(domain: &ActiveDomain<'_>, result: &StageResult, factor: f64) -> Option<String> {
    let both = |bishop: f64| format!("Bishop's factor is {bishop:.2} and that of strength reduction {factor:.2}");
    if let Some(elastic) = unbreakable(domain, result) {
        let (first, last) = match (result.bishop_factor, result.cracked_factor) {
            (Some(bishop), Some(cracked)) => (
                format!("{}, which falls to {cracked:.2} if elastic material cracks", both(bishop)),
                "Until then, the criteria take the least of these",
            ),
            (Some(bishop), None) => (both(bishop), "Until then, the criteria take Bishop's factor"),
            (None, _) => {
                (format!("the safety factor of {factor:.2} may be far too high"), "Until then, it meets no criterion")
            }
        };
        return Some(format!(
            "{first}. `{}` is linear elastic, so in strength reduction it cannot break, and holds the slide together. \
             Make it mohr-coulomb, with its real c and phi. {last}",
            elastic.name
        ));
    }
    let bishop = result.bishop_factor.filter(|bishop| bishop.min(factor) < LOW_FACTOR && !result.skin_slide)?;
    let why = if bishop.max(factor) <= DISAGREEMENT * bishop.min(factor) {
        return None;
    } else if bishop < factor && domain.has_rigid_load() {
        "A rigid load holds the ground together. The circles leave that out, so their factors are too low"
    } else if bishop < factor {
        "The slices leave out the shear between them, which matters on a steep arc or across soils of very different \
         strength. Strength reduction may also be too high for a slide that is small beside the section. Design to the lower factor"
    } else if domain.model.safety.davis {
        "Davis's rule lowers the second alone, and the weakest slide need not be a circle. Design to the lower factor"
    } else {
        "The weakest slide is no circle, as happens in a thin or shallow weak layer, or where the ground lifts. Design to the lower factor"
    };
    Some(format!("{}. {why}", both(bishop)))
}
