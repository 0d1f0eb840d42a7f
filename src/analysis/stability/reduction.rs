//! The safety factor by strength reduction, and the fraction of a stage's change that the ground can carry.
//!
//! Both are found by limit analysis on a separate mesh. That mesh starts coarse, except at slope faces and the edges of
//! loads. It is refined along the mechanism until the answer stops falling.

use super::earthquake::add_inertia;
use super::limit_mesh::{cells_to_refine, first_mesh, least_sides};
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

/// `ACCURACY` is the error allowed on one mesh. Refinement stops once the answer falls by less than `CONVERGED` from
/// one mesh to the next.
const ACCURACY: f64 = 0.003;
const CONVERGED: f64 = 0.012;

const MOST_REFINEMENTS: i32 = 6;

pub struct Reduction<'a> {
    pub strengths: &'a Strengths<'a>,
    /// Whether refinement starts from the mesh for safety factors, and not from that for the check for collapse.
    pub thorough: bool,
    /// The ground's own space, deformed. It is `None` in small strain.
    pub displaced: Option<&'a Space>,
    /// The domain before the stage. The loads are taken at `fraction` of the way from there.
    pub before: &'a ActiveDomain<'a>,
    pub fraction: f64,
    pub davis: bool,
    /// Whether linear elastic material carries no tension.
    pub cracked: bool,
    /// The factor up to which slope faces are supported, if `safety.min_depth` is set.
    pub supported_to: f64,
    /// The horizontal force of an earthquake as a fraction of the weight. It is positive to the right.
    pub seismic: f64,
}

/// The result of a limit analysis, with the space on which it was found.
pub struct Mechanism {
    pub limit: Limit,
    pub space: Space,
    /// Whether cohesion was added to some slope face.
    pub face_supported: bool,
}

impl Reduction<'_> {
    /// Finds the safety factor. As soon as it is certain to be above `enough`, a lower bound is returned instead.
    /// Refinement also stops once the factor is below `too_low`. `suspected` holds points on a slip surface that must
    /// not be missed.
    pub fn factor(&self, [too_low, enough]: [f64; 2], suspected: &[Point]) -> Option<Mechanism> {
        let enough = |error: f64| (enough * (1.0 + 0.5 * error)).min(HIGHEST_FACTOR);
        self.refine(false, too_low, enough, suspected)
    }

    /// The fraction of the stage's change that the ground can carry with its present strength. It is at most 1.
    pub fn limit_fraction(&self, suspected: &[Point]) -> Option<f64> {
        let from = self.fraction;
        let further = self.refine(true, -from, |error| 1.0 - from + 1.5 * error, suspected)?.limit.value;
        Some((from + further).clamp(0.0, 1.0))
    }

    /// Solves on finer and finer meshes. `enough` gives the value at which a solution may stop. Its argument is the
    /// error that the mesh may still have, relative to the error of the first mesh.
    fn refine(
        &self,
        of_fraction: bool,
        too_low: f64,
        enough: impl Fn(f64) -> f64,
        suspected: &[Point],
    ) -> Option<Mechanism> {
        let ground = self.strengths.ground;
        let (locator, least_sides) = (Locator::new(&ground.space.mesh), least_sides(&ground.domain));
        let meshes = ground.limit_meshes?;
        let coarse = if self.thorough { &meshes.for_factors } else { meshes.for_collapse() };
        let mut mesh = first_mesh(coarse, self.strengths, &least_sides, suspected);
        let (mut found, mut fall): (Option<Mechanism>, f64) = (None, 0.0);
        for round in 0..=MOST_REFINEMENTS {
            let Some(mechanism) = self.solve(mesh, &locator, of_fraction, enough(0.5f64.powi(round))) else { break };
            let Limit { value, reached, .. } = mechanism.limit;
            fall = found.map_or(0.0, |coarser| coarser.limit.value - value);
            if !reached || value <= too_low || (fall < CONVERGED * if of_fraction { 1.0 } else { value } && round > 1) {
                return Some(mechanism);
            }
            let marked = cells_to_refine(&mechanism.space, &mechanism.limit.work, &least_sides);
            let finest = marked.is_empty();
            (mesh, found) = (mechanism.space.mesh.refined(marked), Some(mechanism));
            if finest {
                break;
            }
        }
        // The answer was still falling. Each refinement halves the error, so the remaining error equals the last fall.
        found
            .iter_mut()
            .for_each(|found| found.limit.value = (found.limit.value - fall.max(0.0)).max(too_low.min(0.0)));
        found
    }

    fn solve(&self, mesh: Mesh, locator: &Locator<'_>, of_fraction: bool, enough: f64) -> Option<Mechanism> {
        let ground = self.strengths.ground;
        // Quadratic cells lock in axisymmetry when soil flows at constant volume.
        let space = Space::new(mesh, if ground.space.axisymmetric { 4 } else { 2 }, ground.space.axisymmetric);
        let [before, domain] = [self.before, &*ground.domain].map(|domain| domain.on(&space.mesh));
        let deformed = self.displaced.map(|displaced| {
            let moved = |node: usize| geometry::sub(displaced.positions[node], ground.space.positions[node]);
            untangled(
                &space,
                &domain,
                interpolate_onto((ground.space, &ground.domain, locator), (&space, &domain), moved),
            )
        });
        let moved: Option<Vec<f64>> = deformed.as_ref().map(|deformed| {
            deformed
                .positions
                .iter()
                .zip(&space.positions)
                .flat_map(|(&now, &at_rest)| geometry::sub(now, at_rest))
                .collect()
        });
        let loads = |fraction: f64| {
            let mut loads = loading::loads_at(&space, [&before, &domain], fraction, moved.as_deref());
            if self.seismic != 0.0 {
                add_inertia(&space, moved.as_deref(), &domain, self.seismic, &mut loads);
            }
            loads
        };
        // The loads are extrapolated at the rate of change that they have near this fraction.
        let other = self.fraction + if self.fraction < 0.75 { 0.25 } else { -0.25 };
        let (loads, far) = (loads(self.fraction), of_fraction.then(|| loads(other)));
        let further =
            far.map(|far| far.iter().zip(&loads).map(|(far, now)| (far - now) / (other - self.fraction)).collect());
        let kinds =
            (0..space.cell_count()).map(|cell| if domain.has(cell) { CellKind::Solid } else { CellKind::Absent });
        let body = Body { kinds: kinds.collect(), bars: geogrids::bars(&space, &domain).0, ..Body::default() };
        let (resistances, constraints) =
            (self.resistances(&space, &domain, locator), supports::constraints(&space, &domain));
        let face_supported = resistances.iter().any(|resistance| resistance.added > 0.0);
        let problem = LimitProblem {
            space: deformed.as_ref().unwrap_or(&space),
            body: &body,
            constraints,
            resistances,
            loads,
            further,
        };
        let limit = problem.solve(enough, ACCURACY)?;
        Some(Mechanism { limit, space, face_supported })
    }

    fn resistances(&self, space: &Space, domain: &ActiveDomain<'_>, locator: &Locator<'_>) -> Vec<Resistance> {
        let (ground, support) = (self.strengths.ground, FaceSupport::new(&self.strengths.ground.domain));
        let elastic = Resistance { tension: if self.cracked { 0.0 } else { f64::INFINITY }, ..Resistance::UNLIMITED };
        let mut resistances = vec![elastic; space.points(space.cell_count()).start];
        for (cell, material) in domain.cells().filter(|(_, material)| material.can_fail()) {
            for (point, gauss_point) in space.points(cell).zip(&space.gauss_points) {
                let (at, _) = space.place(cell, gauss_point);
                let alike = |other: usize| ground.domain.materials[other] == domain.materials[cell];
                let Some((other, within)) = locator.find(at, alike).or_else(|| locator.find(at, |_| true)) else {
                    continue;
                };
                let real = self.strengths.at(material, other, within, at[1]);
                let added = support.as_ref().map_or(0.0, |support| {
                    support.cohesion(material, space.mesh.regions[cell], at, self.supported_to, self.seismic.abs())
                });
                let davis = self.davis.then(|| material.soil.shear.psi.tan());
                resistances[point] = Resistance { cohesion: real.cohesion + added, added, davis, ..real };
            }
        }
        resistances
    }
}

/// Interpolates a vector field from the nodes of one space to the displacement unknowns of another. Only the active
/// soil of each has values.
pub fn interpolate_onto(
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
