//! The K0 procedure: vertical stress from the overburden, horizontal stress from each material's K0.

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
        Self { site, plumb: Plumb::new(site.mesh, |cell| site.materials[cell]), surcharges }
    }

    /// The vertical effective stress; in non-porous material, the total stress.
    pub fn vertical(&self, [x, y]: Point, material: &Material) -> f64 {
        let (model, level) = (self.site.model, self.site.setting.water_level.unwrap_or(f64::NEG_INFINITY));
        let x = x.min(self.site.mesh.bounds.max[0] - self.site.mesh.bounds.tolerance());
        let above =
            |(segment, _): &&([Point; 2], f64)| geometry::height_at(*segment, x).is_some_and(|height| height >= y);
        let mut stress: f64 = self.surcharges.iter().filter(above).map(|(_, pressure)| pressure).sum();
        for slab in self.plumb.slabs(x).iter().filter(|slab| slab.top > y) {
            let (weight, bottom) = (weight(&model.materials[slab.kind], model.water.gamma), slab.bottom.max(y));
            let split = level.clamp(bottom, slab.top);
            stress += weight.above * (slab.top - split) + weight.below * (split - bottom);
        }
        if material.drainage == Drainage::NonPorous {
            stress + model.water.gamma * (level - y).max(0.0)
        } else {
            stress
        }
    }

    /// The stress at rest at each stress point of a cell.
    pub fn stresses(&self, space: &'a Space, cell: usize, material: &'a Material) -> impl Iterator<Item = Tensor> {
        space.samples.iter().map(move |sample| {
            let (at, _) = space.place(cell, sample);
            let vertical = self.vertical(at, material).max(0.0);
            let horizontal = material.stress_at_rest(vertical, at[1]);
            [horizontal, vertical, horizontal, 0.0]
        })
    }
}
