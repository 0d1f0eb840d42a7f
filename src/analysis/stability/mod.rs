//! The safety factors of the ground in its present state, by strength reduction and by slip circles.

pub mod collapse;
mod composite;
mod earthquake;
mod limit_mesh;
mod reduction;
pub mod safety;
mod slices;
pub mod slip_surfaces;
mod smoothing;
pub mod strengths;

use std::cell::OnceCell;

use super::domain::ActiveDomain;
use super::ground::Ground;
use crate::base::geometry::{Bounds, Point};
use crate::base::message::Message;
use crate::base::numbers::fixed;
use crate::classical::slices::{Slide, Slope};
use crate::fem::Space;
use crate::mesh::{Locator, VerticalProfile};
use crate::model::Material;
use crate::results::StageResult;
use crate::solver::HIGHEST_FACTOR;
use limit_mesh::has_weak_band;
use reduction::{Mechanism, Reduction, interpolate_onto};
use safety::Safety;
use strengths::Strengths;

/// Slope faces are supported up to this multiple of the factor of interest, so that a surface slide does not hide a
/// deeper one.
const SUPPORT_MARGIN: f64 = 1.1;

/// The factor up to which slope faces are supported if no slip circle gives one.
const USUAL_FACTOR: f64 = 2.0;

/// Two factors whose ratio is less than this count as equal, because the mesh alone can cause such a difference.
const SAME_FACTOR: f64 = 1.03;

/// Which safety factors an analysis computes, in the stages that ask for them.
#[derive(Clone, Copy, PartialEq)]
pub enum Factors {
    All,
    /// Only the lowest factor over all stages is needed. Strength reduction stops early in a stage that cannot give it.
    Least,
    None,
}

/// The stability analyses of the ground under the loads of its stage.
pub struct Stability<'a> {
    ground: &'a Ground<'a>,
    before: &'a ActiveDomain<'a>,
    strengths: Strengths<'a>,
    displaced: Option<Space>,
    /// Whether the check for collapse starts from the same mesh as the safety factors, even if there is a coarser one.
    thorough: bool,
    slope: OnceCell<Slope>,
    bishop: OnceCell<Option<Slide>>,
}

impl<'a> Stability<'a> {
    /// Judges the ground by the strength of its soil models, as the check for collapse does. `before` is the domain at
    /// the start of the stage. With `drained`, all soil has its drained strength.
    pub fn new(ground: &'a Ground<'a>, before: &'a ActiveDomain<'a>, drained: bool) -> Self {
        Self::with(Strengths::new(ground, drained), before)
    }

    /// Judges the ground as the safety factors do, with any measured strength and any earthquake. The `ground` should
    /// have its [transient loads](Ground::with_transient).
    pub fn for_factors(ground: &'a Ground<'a>, before: &'a ActiveDomain<'a>, drained: bool) -> Self {
        Self::with(Strengths::for_factors(ground, drained), before)
    }

    fn with(strengths: Strengths<'a>, before: &'a ActiveDomain<'a>) -> Self {
        let (ground, displaced) = (strengths.ground, strengths.ground.displaced());
        Self { ground, before, strengths, displaced, thorough: false, slope: OnceCell::new(), bishop: OnceCell::new() }
    }

    /// The same ground with its present strength, but in the `shape` that it had earlier.
    pub fn in_shape(self, shape: Space) -> Self {
        Self { displaced: Some(shape), ..self }
    }

    /// The same ground, for a check that must agree with the safety factor.
    pub fn thoroughly(self) -> Self {
        Self { thorough: true, ..self }
    }

    fn reduction(&self, fraction: f64, factor: f64) -> Reduction<'_> {
        Reduction {
            strengths: &self.strengths,
            thorough: self.thorough,
            displaced: self.displaced.as_ref(),
            before: self.before,
            fraction,
            davis: false,
            cracked: false,
            supported_to: SUPPORT_MARGIN * factor,
            seismic: self.strengths.seismic,
        }
    }

    /// Whether strength reduction with associated flow gives at least `factor` under a `fraction` of the stage's
    /// change. It is `None` if the limit analysis finds no answer.
    pub fn stands(&self, fraction: f64, factor: f64) -> Option<bool> {
        if !self.ground.domain.can_fail() {
            return Some(true);
        }
        let reduction = self.reduction(fraction, factor);
        let mut found = reduction.factor([factor; 2], &[])?;
        if fraction == 1.0 && found.limit.reached && found.limit.value >= factor {
            found = self.with_the_circle(&reduction, [factor; 2], found);
        }
        Some(
            if found.face_supported && fraction == 1.0 { self.without_face_support(&found) } else { found.limit.value }
                >= factor,
        )
    }

    /// Refinement follows one mechanism, and may miss a weaker one that the coarse mesh made too strong. So if Bishop's
    /// circle is weaker than the mechanism `found`, the search is repeated with a mesh refined along the circle.
    /// So it is if a table has a weak band, because the long cells that are cut for it make refinement slow.
    fn with_the_circle(&self, reduction: &Reduction<'_>, range: [f64; 2], found: Mechanism) -> Mechanism {
        let weaker = |slide: &Slide| {
            let is_lower = SAME_FACTOR * slide.factor < found.limit.value.min(SAME_FACTOR * range[1]);
            (is_lower || (found.limit.reached && has_weak_band(&self.ground.domain))) && !found.face_supported
        };
        let other = self.bishop().filter(weaker).and_then(|slide| reduction.factor(range, &slide.points(8)));
        other.filter(|other| other.limit.value < found.limit.value).unwrap_or(found)
    }

    /// Whether the ground fails when its strength is reduced by Davis's rule for non-associated flow.
    pub fn fails_by_davis(&self, fraction: f64) -> bool {
        let reduction = Reduction { davis: true, ..self.reduction(fraction, 1.5) };
        self.ground.domain.can_fail() && reduction.factor([1.0; 2], &[]).is_some_and(|found| found.limit.value < 1.0)
    }

    /// The fraction of the stage's change that the present strength can carry. The search starts from the `fraction`
    /// that has been applied.
    pub fn limit_fraction(&self, fraction: f64) -> Option<f64> {
        let reduction = self.reduction(fraction, 1.0);
        let found = reduction.limit_fraction(&[])?;
        // As in `with_the_circle`, a weaker circle shows a slide that refinement may have missed.
        let weaker = self.bishop().filter(|slide| SAME_FACTOR * slide.factor < found);
        Some(
            weaker.and_then(|slide| reduction.limit_fraction(&slide.points(8))).map_or(found, |other| other.min(found)),
        )
    }

    /// Corrects the factor of a mechanism that was found with cohesion added to a slope face. For a deep mechanism, the
    /// work of the added cohesion is taken out. That cohesion also prevents slides in the face that are only just
    /// deeper than `min_depth`, so Bishop's factor is used for those.
    fn without_face_support(&self, found: &Mechanism) -> f64 {
        let deep = found.limit.reached
            && self.depth_of(found, |_| true).is_some_and(|depth| depth > self.ground.domain.model.safety.min_depth);
        let factor = found.limit.value * if deep { (-found.limit.added).exp() } else { 1.0 };
        let in_face = |slide: &Slide| slide.depth < 1.5 * self.ground.domain.model.safety.min_depth;
        // The slip circles ignore the restraint of a rigid load.
        let circle = self.bishop().filter(|_| !self.ground.domain.has_rigid_load());
        circle.filter(|slide| !deep || in_face(slide)).map_or(factor, |slide| slide.factor.min(factor))
    }

    /// The safety factor under the stage's whole change. If it is above `enough`, only a lower bound is found.
    pub fn safety(&self, enough: f64) -> Safety {
        let seismic = self.strengths.seismic;
        let right = self.safety_under(seismic, enough);
        // An earthquake is tried in both directions, because a slope may face either way, even in a half model.
        let Some(factor) = right.factor.filter(|&factor| seismic > 0.0 && factor > 0.0) else { return right };
        // The work of added cohesion is taken out of a factor only once its mechanism is found.
        let left = self.safety_under(-seismic, if right.face_supported { enough } else { factor.min(enough) });
        if left.factor.is_none_or(|other| other < factor) { left } else { right }
    }

    /// The safety factor under a horizontal force of `seismic` times the weight, which is positive to the right.
    fn safety_under(&self, seismic: f64, enough: f64) -> Safety {
        let (ground, options) = (self.ground, self.ground.domain.model.safety);
        if !ground.domain.can_fail() {
            return Safety { factor: Some(HIGHEST_FACTOR), ..Safety::default() };
        }
        let supported_to =
            self.bishop().map_or(USUAL_FACTOR, |slide| slide.factor) * if options.davis { 1.25 } else { 1.0 };
        let reduction =
            Reduction { thorough: true, davis: options.davis, seismic, ..self.reduction(1.0, supported_to) };
        let Some(found) = reduction.factor([0.0, enough], &[]) else { return Safety::default() };
        let found = self.with_the_circle(&reduction, [0.0, enough], found);
        let factor = if found.face_supported { self.without_face_support(&found) } else { found.limit.value };
        let mechanism = found.limit.reached.then(|| {
            let from = (&found.space, &ground.domain.on(&found.space.mesh), &Locator::new(&found.space.mesh));
            interpolate_onto(from, (ground.space, &ground.domain), |node| {
                [0, 1].map(|axis| found.limit.velocities[2 * node + axis])
            })
        });
        let sides_reached = if seismic != 0.0 && found.limit.reached {
            earthquake::sides_reached(&found.space, &ground.domain.on(&found.space.mesh), &found.limit)
        } else {
            Vec::new()
        };
        let cracked = self.cracked(reduction, found.limit.value).map(|cracked| cracked * factor / found.limit.value);
        Safety {
            factor: Some(factor.min(HIGHEST_FACTOR)),
            mechanism,
            skin: self.skin_depth(&found),
            face_supported: found.face_supported,
            cracked,
            sides_reached,
        }
    }

    /// The factor when linear elastic fill, pavement or piles carry no tension. It is `None` unless that is clearly
    /// below the uncracked factor `whole`.
    fn cracked(&self, reduction: Reduction<'_>, whole: f64) -> Option<f64> {
        safety::elastic_cover(&self.ground.domain)?;
        let found = Reduction { cracked: true, ..reduction }.factor([0.0, whole], &[])?;
        Some(found.limit.value).filter(|factor| found.limit.reached && SAME_FACTOR * factor < whole)
    }

    /// A warning if the ground stands only because linear elastic material cannot break. It is for stages that do not
    /// ask for safety factors.
    pub fn hidden_collapse(&self, stage: &str) -> Option<Message> {
        let elastic = safety::elastic_cover(&self.ground.domain)?;
        let circle = (!self.ground.space.axisymmetric && !self.ground.domain.has_rigid_load()).then(|| self.bishop());
        let factors = circle
            .flatten()
            .map(|slide| slide.factor)
            .into_iter()
            .chain(self.cracked(self.reduction(1.0, 1.0), SAME_FACTOR));
        let factor = factors.reduce(f64::min).filter(|&factor| factor < 1.0)?;
        Some(message!("stable-only-by-elastic-material", stage, name = elastic.name, factor = fixed(factor, 2)))
    }

    /// The depth below the surface above which nearly all of the plastic work is done. It is `None` if much of the work
    /// is done in soil that is not `chosen`.
    fn depth_of(&self, Mechanism { limit, space, .. }: &Mechanism, chosen: impl Fn(&Material) -> bool) -> Option<f64> {
        let domain = self.ground.domain.on(&space.mesh);
        let profile = VerticalProfile::new(&space.mesh, |cell| domain.has(cell).then_some(0));
        let part = |(cell, material): (usize, &Material)| {
            let [x, y] = space.mesh.centre(cell);
            let depth = if chosen(material) {
                profile.intervals(x).first().map_or(0.0, |interval| interval.top - y)
            } else {
                f64::INFINITY
            };
            [depth, limit.work[cell]]
        };
        let mut parts: Vec<Point> = domain.cells().map(part).collect();
        parts.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut left = 0.9 * limit.work.iter().sum::<f64>();
        let last = parts.into_iter().find(|[_, work]| {
            left -= work;
            left <= 0.0
        });
        last.map(|[depth, _]| depth).filter(|depth| depth.is_finite())
    }

    /// The depth of the mechanism, if it is shallow compared with the height of the slope and lies in soil with almost
    /// no cohesion.
    fn skin_depth(&self, found: &Mechanism) -> Option<f64> {
        let domain = &self.ground.domain;
        let height = Bounds::of(domain.top_faces().flat_map(|face| domain.mesh.face_ends(face))).height().max(1.0);
        let loose = |material: &Material| {
            !self.strengths.is_undrained(material)
                && material.soil.shear.cohesion.value + material.soil.shear.cohesion.first_increment()
                    <= 0.03 * material.gamma * height
        };
        let depth = self.depth_of(found, loose).filter(|_| found.limit.reached && !found.face_supported)?;
        (depth < 0.25 * height && depth > domain.model.safety.min_depth).then_some(depth)
    }
}

/// Finds the lowest factor over `stages`, given the ground at the end of some of them with its transient loads, and
/// returns the warnings. The stage with the lowest Bishop's factor goes first. In the others, strength is reduced only
/// as far as the lowest factor so far.
pub fn report_least(mut grounds: Vec<(usize, Ground<'_>)>, stages: &mut [StageResult]) -> Vec<Message> {
    let bishop = |index: usize| stages[index].bishop_factor.unwrap_or(HIGHEST_FACTOR);
    grounds.sort_by(|a, b| bishop(a.0).total_cmp(&bishop(b.0)).then(b.0.cmp(&a.0)));
    let (mut enough, mut warnings) = (HIGHEST_FACTOR, Vec::new());
    for (index, ground) in grounds {
        let safety = Stability::for_factors(&ground, &ground.domain, false).safety(enough);
        safety.report(&ground.domain, &mut stages[index]);
        if safety.factor.is_none_or(|factor| factor < enough) || stages[index].held_by_elastic {
            warnings.extend(safety.warnings(&ground.domain, &stages[index]));
        }
        enough = enough.min(safety.factor.unwrap_or(enough));
    }
    warnings
}
