//! The factor of safety by strength reduction, and the share of a stage that the ground can bear.
//!
//! Both are found by limit analysis on a mesh of their own. That starts coarse but for the faces and the edges of
//! loads, and is refined where the mechanism lies until the answer stops falling.

use super::limit_mesh::{first_mesh, least_sides, most_worked};
use super::strengths::Strengths;
use crate::analysis::domain::{ActiveDomain, geogrids, supports};
use crate::analysis::ground::extension::untangled;
use crate::analysis::ground::face_support::FaceSupport;
use crate::analysis::ground::loading;
use crate::base::geometry::{self, Point};
use crate::base::lagrange::Shape;
use crate::fem::{Body, CellKind, Space};
use crate::mesh::{Locator, Mesh};
use crate::soil::Resistance;
use crate::solver::{HIGHEST_FACTOR, Limit, LimitProblem};

/// The error allowed on one mesh, and the fall from one mesh to the next at which refinement stops.
const ACCURACY: f64 = 0.003;
const SETTLED: f64 = 0.012;

const MOST_REFINEMENTS: i32 = 6;

pub struct Reduction<'a> {
    pub strengths: &'a Strengths<'a>,
    /// The ground's own space as it now lies, in large strain.
    pub displaced: Option<&'a Space>,
    /// The site before the stage, and the share of the way from there at which the loads are taken.
    pub before: &'a ActiveDomain<'a>,
    pub share: f64,
    pub davis: bool,
    /// Linear elastic material holds no tension.
    pub cracked: bool,
    /// The factor up to which faces are held, where `min_depth` allows that.
    pub held_to: f64,
}

/// A limit, with the space on which it was found.
pub struct Mechanism {
    pub limit: Limit,
    pub space: Space,
    /// Some face was held.
    pub held: bool,
}

impl Reduction<'_> {
    /// The factor, or as soon as it is sure to be above `enough`, a value at which the ground stands. A factor below
    /// `too_low` is not followed further down. `suspected` are points on a slip surface that must not be missed.
    pub fn factor(&self, [too_low, enough]: [f64; 2], suspected: &[Point]) -> Option<Mechanism> {
        let enough = |error: f64| (enough * (1.0 + 0.5 * error)).min(HIGHEST_FACTOR);
        self.refine(false, too_low, enough, suspected)
    }

    /// The share of the stage's change that the ground can bear with the strength that it has now; at most 1.
    pub fn bearable_share(&self, suspected: &[Point]) -> Option<f64> {
        let from = self.share;
        let further = self.refine(true, -from, |error| 1.0 - from + 1.5 * error, suspected)?.limit.value;
        Some((from + further).clamp(0.0, 1.0))
    }

    /// `enough` takes the error that a mesh may still have, over that of the first.
    fn refine(
        &self,
        of_share: bool,
        too_low: f64,
        enough: impl Fn(f64) -> f64,
        suspected: &[Point],
    ) -> Option<Mechanism> {
        let ground = self.strengths.ground;
        let (own, least_sides) = (Locator::new(&ground.space.mesh), least_sides(&ground.domain));
        let mut mesh = first_mesh(ground.limit_mesh, &ground.domain, &least_sides, suspected);
        let (mut found, mut fall): (Option<Mechanism>, f64) = (None, 0.0);
        for round in 0..=MOST_REFINEMENTS {
            let Some(mechanism) = self.solve(mesh, &own, of_share, enough(0.5f64.powi(round))) else { break };
            let Limit { value, reached, .. } = mechanism.limit;
            fall = found.map_or(0.0, |coarser| coarser.limit.value - value);
            if !reached || value <= too_low || (fall < SETTLED * if of_share { 1.0 } else { value } && round > 1) {
                return Some(mechanism);
            }
            let marked = most_worked(&mechanism.space, &mechanism.limit.work, &least_sides);
            let finest = marked.is_empty();
            (mesh, found) = (mechanism.space.mesh.refined(marked), Some(mechanism));
            if finest {
                break;
            }
        }
        // The answer was still falling. Each refinement halves the error, so as much is left as the last one took off.
        found
            .iter_mut()
            .for_each(|found| found.limit.value = (found.limit.value - fall.max(0.0)).max(too_low.min(0.0)));
        found
    }

    fn solve(&self, mesh: Mesh, own: &Locator<'_>, of_share: bool, enough: f64) -> Option<Mechanism> {
        let ground = self.strengths.ground;
        // Quadratic cells lock where soil flows at constant volume round an axis.
        let space = Space::new(mesh, if ground.space.axisymmetric { 4 } else { 2 }, ground.space.axisymmetric);
        let [before, domain] = [self.before, &*ground.domain].map(|domain| domain.on(&space.mesh));
        let lying = self.displaced.map(|displaced| {
            let moved = |node: usize| geometry::sub(displaced.positions[node], ground.space.positions[node]);
            untangled(&space, &domain, carried_over((ground.space, &ground.domain, own), (&space, &domain), moved))
        });
        let moved: Option<Vec<f64>> = lying.as_ref().map(|lying| {
            lying
                .positions
                .iter()
                .zip(&space.positions)
                .flat_map(|(&now, &at_rest)| geometry::sub(now, at_rest))
                .collect()
        });
        let loads = |share: f64| loading::borne(&space, [&before, &domain], share, moved.as_deref());
        // The loads are taken to go on changing at the rate that they have near here.
        let other = self.share + if self.share < 0.75 { 0.25 } else { -0.25 };
        let (loads, far) = (loads(self.share), of_share.then(|| loads(other)));
        let further =
            far.map(|far| far.iter().zip(&loads).map(|(far, now)| (far - now) / (other - self.share)).collect());
        let kinds =
            (0..space.cell_count()).map(|cell| if domain.has(cell) { CellKind::Solid } else { CellKind::Absent });
        let body = Body { kinds: kinds.collect(), bars: geogrids::bars(&space, &domain).0, ..Body::default() };
        let (resistances, constraints) =
            (self.resistances(&space, &domain, own), supports::constraints(&space, &domain));
        let held = resistances.iter().any(|resistance| resistance.added > 0.0);
        let problem = LimitProblem {
            space: lying.as_ref().unwrap_or(&space),
            body: &body,
            constraints,
            resistances,
            loads,
            further,
        };
        let limit = problem.solve(enough, ACCURACY)?;
        Some(Mechanism { limit, space, held })
    }

    fn resistances(&self, space: &Space, domain: &ActiveDomain<'_>, own: &Locator<'_>) -> Vec<Resistance> {
        let (ground, support) = (self.strengths.ground, FaceSupport::new(&self.strengths.ground.domain));
        let elastic = Resistance { tension: if self.cracked { 0.0 } else { f64::INFINITY }, ..Resistance::UNLIMITED };
        let mut resistances = vec![elastic; space.points(space.cell_count()).start];
        for (cell, material) in domain.cells().filter(|(_, material)| material.can_fail()) {
            for (point, gauss_point) in space.points(cell).zip(&space.gauss_points) {
                let (at, _) = space.place(cell, gauss_point);
                let alike = |other: usize| ground.domain.materials[other] == domain.materials[cell];
                let Some((other, within)) = own.find(at, alike).or_else(|| own.find(at, |_| true)) else { continue };
                let real = self.strengths.at(material, other, within, at[1]);
                let added = support.as_ref().map_or(0.0, |support| support.cohesion(material, at, self.held_to));
                let davis = self.davis.then(|| material.soil.shear.psi.tan());
                resistances[point] = Resistance { cohesion: real.cohesion + added, added, davis, ..real };
            }
        }
        resistances
    }
}

/// A field of vectors at the nodes of one space, at the displacement unknowns of another. Only the soil that is present
/// in each has values.
pub fn carried_over(
    (from, from_domain, locator): (&Space, &ActiveDomain<'_>, &Locator<'_>),
    (to, to_domain): (&Space, &ActiveDomain<'_>),
    field: impl Fn(usize) -> Point,
) -> Vec<f64> {
    let (mut values, mut done) = (vec![0.0; to.dof_count()], vec![false; to.u.count()]);
    for &node in to_domain.cells().flat_map(|(cell, _)| to.u.of(cell)) {
        if !std::mem::replace(&mut done[node], true)
            && let Some((cell, within)) = locator.find(to.positions[node], |cell| from_domain.has(cell))
        {
            for (&source, shape) in from.u.of(cell).iter().zip(Shape::at(from.u.order, within).value) {
                (0..2).for_each(|axis| values[2 * node + axis] += shape * field(source)[axis]);
            }
        }
    }
    values
}
