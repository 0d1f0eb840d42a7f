//! The factor of safety by strength reduction, and the share of a stage that the ground can bear.
//!
//! Both are found by limit analysis on a mesh of their own. That starts coarse but for the faces and the edges of
//! loads, and is refined where the mechanism lies until the answer stops falling.

use super::carrying::untangled;
use super::holding::Holding;
use super::limit_mesh::{first_mesh, least_sides, most_worked};
use super::site::Site;
use super::strengths::Strengths;
use super::{geogrids, loading, supports};
use crate::fem::{Body, Phases, Space};
use crate::geometry::{self, Point};
use crate::lagrange::Shape;
use crate::mesh::{Locator, Mesh};
use crate::model::SoilModel;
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
    pub before: &'a Site<'a>,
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
        let (own, least_sides) = (Locator::new(&ground.space.mesh), least_sides(&ground.site));
        let mut mesh = first_mesh(ground.limit_mesh, &ground.site, &least_sides, suspected);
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
        let [before, site] = [self.before, &*ground.site].map(|site| site.on(&space.mesh));
        let lying = self.displaced.map(|displaced| {
            let moved = |node: usize| geometry::sub(displaced.positions[node], ground.space.positions[node]);
            untangled(&space, &site, carried_over((ground.space, &ground.site, own), (&space, &site), moved))
        });
        let moved: Option<Vec<f64>> = lying.as_ref().map(|lying| {
            lying
                .positions
                .iter()
                .zip(&space.positions)
                .flat_map(|(&now, &at_rest)| geometry::sub(now, at_rest))
                .collect()
        });
        let loads = |share: f64| loading::borne(&space, [&before, &site], share, moved.as_deref());
        // The loads are taken to go on changing at the rate that they have near here.
        let other = self.share + if self.share < 0.75 { 0.25 } else { -0.25 };
        let (loads, far) = (loads(self.share), of_share.then(|| loads(other)));
        let further =
            far.map(|far| far.iter().zip(&loads).map(|(far, now)| (far - now) / (other - self.share)).collect());
        let phases = (0..space.cell_count()).map(|cell| if site.has(cell) { Phases::Solid } else { Phases::Absent });
        let body = Body { phases: phases.collect(), bars: geogrids::bars(&space, &site).0, ..Body::default() };
        let (resistances, constraints) = (self.resistances(&space, &site, own), supports::constraints(&space, &site));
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

    fn resistances(&self, space: &Space, site: &Site<'_>, own: &Locator<'_>) -> Vec<Resistance> {
        let (ground, holding) = (self.strengths.ground, Holding::new(&self.strengths.ground.site));
        let elastic = Resistance { tension: if self.cracked { 0.0 } else { f64::INFINITY }, ..Resistance::UNLIMITED };
        let mut resistances = vec![elastic; space.points(space.cell_count()).start];
        for (cell, material) in site.cells().filter(|(_, material)| material.model != SoilModel::LinearElastic) {
            for (point, sample) in space.points(cell).zip(&space.samples) {
                let (at, _) = space.place(cell, sample);
                let alike = |other: usize| ground.site.materials[other] == site.materials[cell];
                let Some((other, within)) = own.find(at, alike).or_else(|| own.find(at, |_| true)) else { continue };
                let real = self.strengths.at(material, other, within, at[1]);
                let added = holding.as_ref().map_or(0.0, |holding| holding.cohesion(material, at, self.held_to));
                let davis = self.davis.then(|| material.psi.tan());
                resistances[point] = Resistance { cohesion: real.cohesion + added, added, davis, ..real };
            }
        }
        resistances
    }
}

/// A field of vectors at the nodes of one space, at the displacement unknowns of another. Only the soil that is present
/// in each has values.
pub fn carried_over(
    (from, from_site, locator): (&Space, &Site<'_>, &Locator<'_>),
    (to, to_site): (&Space, &Site<'_>),
    field: impl Fn(usize) -> Point,
) -> Vec<f64> {
    let (mut values, mut done) = (vec![0.0; to.dof_count()], vec![false; to.u.count()]);
    for &node in to_site.cells().flat_map(|(cell, _)| to.u.of(cell)) {
        if !std::mem::replace(&mut done[node], true)
            && let Some((cell, within)) = locator.find(to.positions[node], |cell| from_site.has(cell))
        {
            for (&source, shape) in from.u.of(cell).iter().zip(Shape::at(from.u.order, within).value) {
                (0..2).for_each(|axis| values[2 * node + axis] += shape * field(source)[axis]);
            }
        }
    }
    values
}
