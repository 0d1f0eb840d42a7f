//! The K0 procedure: vertical stress from the overburden, horizontal stress from each material's K0.
//!
//! Columns carry their own weight, but take the horizontal stress of the ground without them, which keeps equilibrium.
//! The weight by which they exceed that ground is left unbalanced at their tips, and the solver distributes it.

use crate::analysis::domain::{ActiveDomain, weight};
use crate::base::geometry::{self, Point};
use crate::fem::Space;
use crate::mesh::{Interval, VerticalProfile};
use crate::model::{Drainage, Load, Material};
use crate::soil::Tensor;

pub struct Overburden<'a> {
    domain: &'a ActiveDomain<'a>,
    /// The soil on any vertical. Each kind is one material in one region.
    profile: VerticalProfile,
    without_columns: VerticalProfile,
    /// The segments on which each load stands, with its mean pressure.
    surcharges: Vec<([Point; 2], f64, &'a Load)>,
}

impl<'a> Overburden<'a> {
    pub fn new(domain: &'a ActiveDomain<'a>) -> Self {
        let mut surcharges = Vec::new();
        for (index, load) in domain.model.loads.iter().enumerate() {
            let Some(pressure) = domain.configuration.loads[index].filter(|_| !load.prescribed) else { continue };
            for patch in &domain.patches[index] {
                let [a, b] = domain.mesh.face_ends(patch.face);
                if b[0] < a[0] {
                    surcharges.push((patch.shares.map(|fraction| geometry::between(a, b, fraction)), pressure, load));
                }
            }
        }
        let kind = |cell: usize, material: usize| domain.mesh.regions[cell] * domain.model.materials.len() + material;
        let without_columns =
            VerticalProfile::new(domain.mesh, |cell| domain.has(cell).then(|| kind(cell, natural(domain, cell))));
        Self {
            domain,
            profile: VerticalProfile::new(domain.mesh, |cell| Some(kind(cell, domain.materials[cell]?))),
            without_columns,
            surcharges,
        }
    }

    /// The vertical effective stress at a point. In non-porous material it is the total stress.
    pub fn vertical(&self, at: Point, material: &Material) -> f64 {
        let [effective, pore] = self.column(&self.profile, at, material);
        effective + water_in_stress(pore, material)
    }

    /// The total vertical stress at a point, less the pressure that standing water would have there.
    pub fn beyond_standing_water(&self, at: Point, material: &Material) -> f64 {
        let [effective, pore] = self.column(&self.profile, at, material);
        effective + (pore - self.domain.model.water.pressure(self.domain.water().level(at[0]), at[1]))
    }

    /// The total vertical stress at a point.
    pub fn total(&self, at: Point, material: &Material) -> f64 {
        self.column(&self.profile, at, material).iter().sum()
    }

    /// The weight of all that lies above a point, as the effective stress and the steady pore pressure there.
    fn column(&self, profile: &VerticalProfile, [x, y]: Point, material: &Material) -> [f64; 2] {
        let (model, water, tolerance) = (self.domain.model, self.domain.water(), self.domain.mesh.bounds.tolerance());
        let x = x.min(self.domain.mesh.bounds.max[0] - tolerance);
        let above = |(segment, ..): &&([Point; 2], f64, &Load)| {
            geometry::height_at(*segment, x).is_some_and(|height| height >= y)
        };
        let mut stress: f64 =
            self.surcharges.iter().filter(above).map(|(_, pressure, load)| pressure * load.scale_at(x)).sum();
        let (intervals, level, count) = (profile.intervals(x), water.level(x), model.materials.len());
        for interval in intervals.iter().filter(|interval| interval.top > y) {
            let weight = weight(&model.materials[interval.kind % count], model.water.gamma);
            let (bottom, saturation) = (interval.bottom.max(y), weight.below + model.water.gamma - weight.above);
            let split = level.clamp(bottom, interval.top);
            let flooded = split - bottom;
            let wet = if water.still || saturation.abs() < 1e-9 {
                flooded
            } else {
                wet_length([interval.top, bottom], |y| water.head(interval.kind / count, [x, y]))
            };
            stress += weight.above * (interval.top - split) + weight.below * flooded + saturation * (wet - flooded);
        }
        // A point on the boundary between two soils belongs to the one of its own material.
        let apart = |interval: &&Interval| {
            let other = model.materials[interval.kind % count].name != material.name;
            (y - interval.top).max(interval.bottom - y) + if other { tolerance } else { 0.0 }
        };
        let own = intervals.iter().min_by(|a, b| apart(a).total_cmp(&apart(b)));
        let [standing, pore] = [level, own.map_or(level, |own| water.head(own.kind / count, [x, y]))]
            .map(|head| model.water.pressure(head, y));
        [stress + (standing - pore), pore]
    }

    /// The stress at rest at each stress point of a cell.
    pub fn stresses(&self, space: &'a Space, cell: usize, material: &'a Material) -> impl Iterator<Item = Tensor> {
        let ground = &self.domain.model.materials[natural(self.domain, cell)];
        let in_column = self.domain.materials[cell] != Some(natural(self.domain, cell));
        space.gauss_points.iter().map(move |gauss_point| {
            let (at, _) = space.place(cell, gauss_point);
            let [effective, pore] = self.column(&self.without_columns, at, ground);
            let beside = (effective + water_in_stress(pore, ground)).max(0.0);
            let vertical = if in_column { self.vertical(at, material).max(0.0) } else { beside };
            let at_rest = ground.stress_at_rest(beside, at[1]);
            let horizontal = at_rest + (water_in_stress(pore, material) - water_in_stress(pore, ground));
            [horizontal, vertical, horizontal, 0.0]
        })
    }
}

/// The part of a `pore` pressure that is included in a material's stress. It is zero unless the material is non-porous.
fn water_in_stress(pore: f64, material: &Material) -> f64 {
    if material.drainage == Drainage::NonPorous { pore } else { 0.0 }
}

/// The length of a vertical line that lies below its own `head`.
fn wet_length([top, bottom]: [f64; 2], head: impl Fn(f64) -> f64) -> f64 {
    const PIECES: usize = 6;
    let levels: [f64; PIECES + 1] = std::array::from_fn(|i| geometry::mix(top, bottom, i as f64 / PIECES as f64));
    let share = |pair: &[f64]| {
        let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
        if high <= 0.0 { 0.0 } else { high / (high - low.min(0.0)) }
    };
    // Soil with zero pressure is wet, whatever the round-off.
    levels.map(|y| head(y) - y + 1e-4).windows(2).map(share).sum::<f64>() * (top - bottom) / PIECES as f64
}

/// Whether the surface, the layers, the water and the loads are all level, so that the K0 procedure is in equilibrium.
pub fn is_level(domain: &ActiveDomain<'_>) -> bool {
    let mesh = domain.mesh;
    let mut between_soils = mesh.faces().filter(|&(face, beyond)| {
        beyond.is_some_and(|cell| domain.materials[cell] != domain.materials[face.cell]) && domain.has(face.cell)
    });
    let level = |face| (mesh.face_ends(face)[0][1] - mesh.face_ends(face)[1][1]).abs() <= mesh.bounds.tolerance();
    let sides_held = domain.fixities().all(|(face, fix)| fix[0] || level(face));
    domain.water().still
        && sides_held
        && between_soils.all(|(face, _)| level(face))
        && domain.top_faces().all(level)
        && crate::analysis::domain::slopes::load_edges(domain).is_empty()
        && domain
            .model
            .loads
            .iter()
            .zip(&domain.configuration.loads)
            .all(|(load, on)| on.is_none() || load.ends[0] == load.ends[1])
}

/// The material of a cell's region, whether or not a column stands there.
fn natural(domain: &ActiveDomain<'_>, cell: usize) -> usize {
    domain.configuration.materials[domain.mesh.regions[cell]]
}
