//! The K0 procedure: vertical stress from the overburden, horizontal stress from each material's K0.
//!
//! Columns bear their own weight, but take the horizontal stress of the ground without them, which keeps equilibrium.
//! What they weigh beyond that ground is left at their tips, to be spread by the solver.

use super::loading::weight;
use super::site::Site;
use crate::fem::Space;
use crate::geometry::{self, Point};
use crate::mesh::Plumb;
use crate::model::{Drainage, Material};
use crate::soil::Tensor;

pub struct Overburden<'a> {
    site: &'a Site<'a>,
    plumb: Plumb,
    without_columns: Plumb,
    /// The pressures on the soil, each with the segment on which it stands.
    surcharges: Vec<([Point; 2], f64)>,
}

impl<'a> Overburden<'a> {
    pub fn new(site: &'a Site<'a>) -> Self {
        let mut surcharges = Vec::new();
        for (index, load) in site.model.loads.iter().enumerate() {
            let Some(pressure) = site.setting.loads[index].filter(|_| !load.prescribed) else { continue };
            for patch in &site.patches[index] {
                let [a, b] = site.mesh.face_ends(patch.face);
                if b[0] < a[0] {
                    surcharges.push((patch.shares.map(|share| geometry::between(a, b, share)), pressure));
                }
            }
        }
        let without_columns = Plumb::new(site.mesh, |cell| site.has(cell).then(|| natural(site, cell)));
        Self { site, plumb: Plumb::new(site.mesh, |cell| site.materials[cell]), without_columns, surcharges }
    }

    /// The vertical effective stress; in non-porous material, the total stress.
    pub fn vertical(&self, at: Point, material: &Material) -> f64 {
        self.weight_above(&self.plumb, at, material)
    }

    fn weight_above(&self, plumb: &Plumb, [x, y]: Point, material: &Material) -> f64 {
        let (model, level) = (self.site.model, self.site.setting.water_level.unwrap_or(f64::NEG_INFINITY));
        let x = x.min(self.site.mesh.bounds.max[0] - self.site.mesh.bounds.tolerance());
        let above =
            |(segment, _): &&([Point; 2], f64)| geometry::height_at(*segment, x).is_some_and(|height| height >= y);
        let mut stress: f64 = self.surcharges.iter().filter(above).map(|(_, pressure)| pressure).sum();
        for slab in plumb.slabs(x).iter().filter(|slab| slab.top > y) {
            let (weight, bottom) = (weight(&model.materials[slab.kind], model.water.gamma), slab.bottom.max(y));
            let split = level.clamp(bottom, slab.top);
            stress += weight.above * (slab.top - split) + weight.below * (split - bottom);
        }
        stress + self.water_in_stress(y, material)
    }

    /// The part of a material's stress that is the still water's: none, unless it is non-porous.
    fn water_in_stress(&self, y: f64, material: &Material) -> f64 {
        let level = self.site.setting.water_level.filter(|_| material.drainage == Drainage::NonPorous);
        self.site.model.water.hydrostatic(level, y)
    }

    /// The stress at rest at each stress point of a cell.
    pub fn stresses(&self, space: &'a Space, cell: usize, material: &'a Material) -> impl Iterator<Item = Tensor> {
        let ground = &self.site.model.materials[natural(self.site, cell)];
        let in_column = self.site.materials[cell] != Some(natural(self.site, cell));
        space.samples.iter().map(move |sample| {
            let (at, _) = space.place(cell, sample);
            let beside = self.weight_above(&self.without_columns, at, ground).max(0.0);
            let vertical = if in_column { self.vertical(at, material).max(0.0) } else { beside };
            let at_rest = ground.stress_at_rest(beside, at[1]);
            let horizontal = at_rest + (self.water_in_stress(at[1], material) - self.water_in_stress(at[1], ground));
            [horizontal, vertical, horizontal, 0.0]
        })
    }
}

/// Whether the surface, the layers and the loads are all level, so that the K0 procedure is in equilibrium.
pub fn is_level(site: &Site<'_>) -> bool {
    let mesh = site.mesh;
    let mut between_soils = mesh.faces().filter(|&(face, beyond)| {
        beyond.is_some_and(|cell| site.materials[cell] != site.materials[face.cell]) && site.has(face.cell)
    });
    let level = |face| (mesh.face_ends(face)[0][1] - mesh.face_ends(face)[1][1]).abs() <= mesh.bounds.tolerance();
    let sides_held = site.fixities().all(|(face, fix)| fix[0] || level(face));
    sides_held
        && between_soils.all(|(face, _)| level(face))
        && site.top_faces().all(level)
        && super::slopes::load_edges(site).is_empty()
}

/// The material of a cell's region, whether or not a column stands there.
fn natural(site: &Site<'_>, cell: usize) -> usize {
    site.setting.materials[site.mesh.regions[cell]]
}
