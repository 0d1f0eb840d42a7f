//! How safe the ground is as it stands: by strength reduction, and by slip circles.

pub mod collapse;
mod limit_mesh;
mod reduction;
pub mod safety;
mod slices;
pub mod strengths;

use std::cell::OnceCell;

use super::domain::{ActiveDomain, slopes};
use super::ground::Ground;
use crate::base::geometry::{Bounds, Point};
use crate::classical::circles::{Method, Slide, Slope};
use crate::fem::Space;
use crate::mesh::{Locator, VerticalProfile};
use crate::model::Material;
use crate::results::{SlipCircle, StageResult};
use crate::solver::HIGHEST_FACTOR;
use reduction::{Mechanism, Reduction, carried_over};
use safety::Safety;
use strengths::Strengths;

/// A face is held up to this much more than the factor that matters, so that it does not hide a deeper slide.
const HELD_MARGIN: f64 = 1.1;

/// The factor to which faces are held where no circle gives one.
const USUAL_FACTOR: f64 = 2.0;

/// Factors whose ratio is less than this differ by no more than their meshes may.
const SAME_FACTOR: f64 = 1.03;

/// Which factors of safety an analysis finds, of the stages that ask for them.
#[derive(Clone, Copy, PartialEq)]
pub enum Factors {
    All,
    /// Strength reduction is followed to its end only where it may give the least of them.
    Least,
    None,
}

/// The ground, ready to be tried under the loads of its stage.
pub struct Stability<'a> {
    ground: &'a Ground<'a>,
    before: &'a ActiveDomain<'a>,
    strengths: Strengths<'a>,
    displaced: Option<Space>,
    slope: OnceCell<Slope>,
    bishop: OnceCell<Option<Slide>>,
}

impl<'a> Stability<'a> {
    /// `before` is the site from which the stage started. With `drained`, no soil holds excess pressure.
    pub fn new(ground: &'a Ground<'a>, before: &'a ActiveDomain<'a>, drained: bool) -> Self {
        let (strengths, displaced) = (Strengths::new(ground, drained), ground.displaced());
        Self { ground, before, strengths, displaced, slope: OnceCell::new(), bishop: OnceCell::new() }
    }

    /// The same ground with its present strength, in the `shape` that it had earlier.
    pub fn in_shape(self, shape: Space) -> Self {
        Self { displaced: Some(shape), ..self }
    }

    fn reduction(&self, share: f64, factor: f64) -> Reduction<'_> {
        Reduction {
            strengths: &self.strengths,
            displaced: self.displaced.as_ref(),
            before: self.before,
            share,
            davis: false,
            cracked: false,
            held_to: HELD_MARGIN * factor,
        }
    }

    fn slope(&self) -> &Slope {
        self.slope.get_or_init(|| slices::slope(&self.strengths, self.displaced.as_ref().unwrap_or(self.ground.space)))
    }

    fn bishop(&self) -> Option<Slide> {
        *self.bishop.get_or_init(|| self.slope().search(Method::Bishop))
    }

    /// Whether strength reduction with associated flow gives at least a `factor` under a `share` of the stage's change.
    /// Nothing where the limit analysis finds no answer.
    pub fn stands(&self, share: f64, factor: f64) -> Option<bool> {
        if !self.ground.domain.can_fail() {
            return Some(true);
        }
        let reduction = self.reduction(share, factor);
        let mut found = reduction.factor([factor; 2], &[])?;
        if share == 1.0 && found.limit.reached && found.limit.value >= factor {
            found = self.with_the_circle(&reduction, [factor; 2], found);
        }
        Some(if found.held && share == 1.0 { self.without_holding(&found) } else { found.limit.value } >= factor)
    }

    /// Refinement follows one mechanism, and may have passed over a weaker one that the coarse mesh made too strong. So
    /// where Bishop's circle is weaker than what was `found`, the search is repeated along it.
    fn with_the_circle(&self, reduction: &Reduction<'_>, range: [f64; 2], found: Mechanism) -> Mechanism {
        let weaker =
            |slide: &Slide| SAME_FACTOR * slide.factor < found.limit.value.min(SAME_FACTOR * range[1]) && !found.held;
        let other = self.bishop().filter(weaker).and_then(|slide| reduction.factor(range, &slide.points(8)));
        other.filter(|other| other.limit.value < found.limit.value).unwrap_or(found)
    }

    /// Whether it is found to fail with Davis's strength.
    pub fn fails_by_davis(&self, share: f64) -> bool {
        let reduction = Reduction { davis: true, ..self.reduction(share, 1.5) };
        self.ground.domain.can_fail() && reduction.factor([1.0; 2], &[]).is_some_and(|found| found.limit.value < 1.0)
    }

    /// The share of the stage's change that the present strength can bear, sought from the `share` that is on.
    pub fn bearable_share(&self, share: f64) -> Option<f64> {
        let reduction = self.reduction(share, 1.0);
        let found = reduction.bearable_share(&[])?;
        // As with a factor, a weaker circle shows a slide that refinement may have passed over.
        let weaker = self.bishop().filter(|slide| SAME_FACTOR * slide.factor < found);
        Some(
            weaker.and_then(|slide| reduction.bearable_share(&slide.points(8))).map_or(found, |other| other.min(found)),
        )
    }

    /// The factor of a mechanism that was found with some face held. A deep one is corrected for the added cohesion that it
    /// cuts. That cohesion also holds up slides in the face which are just deep enough to count, so the circles stand in
    /// for those.
    fn without_holding(&self, found: &Mechanism) -> f64 {
        let deep = found.limit.reached
            && self.depth_of(found, |_| true).is_some_and(|depth| depth > self.ground.domain.model.safety.min_depth);
        let factor = found.limit.value * if deep { (-found.limit.added).exp() } else { 1.0 };
        let in_face = |slide: &Slide| slide.depth < 1.5 * self.ground.domain.model.safety.min_depth;
        // The circles know nothing of a rigid load.
        let circle = self.bishop().filter(|_| !self.ground.domain.has_rigid_load());
        circle.filter(|slide| !deep || in_face(slide)).map_or(factor, |slide| slide.factor.min(factor))
    }

    /// The factor under the stage's whole change. One above `enough` is only found as a lower bound.
    pub fn safety(&self, enough: f64) -> Safety {
        let (ground, options) = (self.ground, self.ground.domain.model.safety);
        if !ground.domain.can_fail() {
            return Safety { factor: Some(HIGHEST_FACTOR), ..Safety::default() };
        }
        let held_to = self.bishop().map_or(USUAL_FACTOR, |slide| slide.factor) * if options.davis { 1.25 } else { 1.0 };
        let reduction = Reduction { davis: options.davis, ..self.reduction(1.0, held_to) };
        let Some(found) = reduction.factor([0.0, enough], &[]) else { return Safety::default() };
        let found = self.with_the_circle(&reduction, [0.0, enough], found);
        let factor = if found.held { self.without_holding(&found) } else { found.limit.value };
        let mechanism = found.limit.reached.then(|| {
            let from = (&found.space, &ground.domain.on(&found.space.mesh), &Locator::new(&found.space.mesh));
            carried_over(from, (ground.space, &ground.domain), |node| {
                [0, 1].map(|axis| found.limit.velocities[2 * node + axis])
            })
        });
        let cracked = self.cracked(reduction, found.limit.value).map(|cracked| cracked * factor / found.limit.value);
        Safety {
            factor: Some(factor.min(HIGHEST_FACTOR)),
            mechanism,
            skin: self.skin_depth(&found),
            held: found.held,
            cracked,
        }
    }

    /// The factor where linear elastic fill, pavement or piles hold no tension, if that is clearly below `whole`.
    fn cracked(&self, reduction: Reduction<'_>, whole: f64) -> Option<f64> {
        safety::elastic_cover(&self.ground.domain)?;
        let found = Reduction { cracked: true, ..reduction }.factor([0.0, whole], &[])?;
        Some(found.limit.value).filter(|factor| found.limit.reached && SAME_FACTOR * factor < whole)
    }

    /// For a stage that finds no factors: a warning if the ground stands only because linear elastic material cannot break.
    pub fn hidden_collapse(&self, stage: &str) -> Option<String> {
        let elastic = safety::elastic_cover(&self.ground.domain)?;
        let circle = (!self.ground.space.axisymmetric && !self.ground.domain.has_rigid_load()).then(|| self.bishop());
        let factors = circle
            .flatten()
            .map(|slide| slide.factor)
            .into_iter()
            .chain(self.cracked(self.reduction(1.0, 1.0), SAME_FACTOR));
        let factor = factors.reduce(f64::min).filter(|&factor| factor < 1.0)?;
        Some(format!(
            "after `{stage}`, the ground stands only because `{}` is linear elastic and cannot break. If that cracks, the safety \
             factor is {factor:.2}. Make it mohr-coulomb, with its real c and phi",
            elastic.name
        ))
    }

    /// The depth below the surface above which nearly all of the plastic work is done. Nothing if much of that is in
    /// soil that is not `chosen`.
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

    /// The depth of the mechanism, if it is thin beside the height of the slope and lies in soil with next to no cohesion.
    fn skin_depth(&self, found: &Mechanism) -> Option<f64> {
        let domain = &self.ground.domain;
        let height = Bounds::of(domain.top_faces().flat_map(|face| domain.mesh.face_ends(face))).height().max(1.0);
        let loose = |material: &Material| {
            !self.strengths.is_undrained(material)
                && material.soil.shear.cohesion.value + material.soil.shear.cohesion.increment
                    <= 0.03 * material.gamma * height
        };
        let depth = self.depth_of(found, loose).filter(|_| found.limit.reached && !found.held)?;
        (depth < 0.25 * height && depth > domain.model.safety.min_depth).then_some(depth)
    }

    /// Adds the factors of the slip circles, except round an axis, where a slide is no cylinder.
    pub fn report_circles(&self, result: &mut StageResult) {
        if self.ground.space.axisymmetric {
            return;
        }
        let slope = self.slope();
        let (bishop, ordinary) = match self.bishop.get() {
            Some(&known) => (known, slope.search(Method::Ordinary)),
            None => rayon::join(|| slope.search(Method::Bishop), || slope.search(Method::Ordinary)),
        };
        let domain = &self.ground.domain;
        result.no_circle = (bishop.is_none() || ordinary.is_none())
            && !(slopes::faces(domain).is_empty() && slopes::load_edges(domain).is_empty());
        let [bishop, ordinary] = [*self.bishop.get_or_init(|| bishop), ordinary]
            .map(|slide| slide.filter(|slide| slide.factor < HIGHEST_FACTOR));
        result.bishop_circle = bishop.map(|Slide { circle, x, crack, .. }| SlipCircle {
            centre: circle.centre,
            radius: circle.radius,
            x,
            crack,
        });
        (result.bishop_factor, result.ordinary_factor) =
            (bishop.map(|slide| slide.factor), ordinary.map(|slide| slide.factor));
    }
}

/// Finds the least factor over `stages`, given the ground at the end of some of them, and returns the warnings.
/// The weakest by its circles goes first, and the others are weakened only until they stand at the least so far.
pub fn report_least(mut grounds: Vec<(usize, Ground<'_>)>, stages: &mut [StageResult]) -> Vec<String> {
    let bishop = |index: usize| stages[index].bishop_factor.unwrap_or(HIGHEST_FACTOR);
    grounds.sort_by(|a, b| bishop(a.0).total_cmp(&bishop(b.0)).then(b.0.cmp(&a.0)));
    let (mut enough, mut warnings) = (HIGHEST_FACTOR, Vec::new());
    for (index, ground) in grounds {
        let safety = Stability::new(&ground, &ground.domain, false).safety(enough);
        safety.report(&ground.domain, &mut stages[index]);
        if safety.factor.is_none_or(|factor| factor < enough) || stages[index].held_by_elastic {
            warnings.extend(safety.warnings(&ground.domain, &stages[index]));
        }
        enough = enough.min(safety.factor.unwrap_or(enough));
    }
    warnings
}
