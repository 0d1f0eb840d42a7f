//! What the parameters amount to in the middle of each region, for the user to check against the site.

use super::Analysis;
use super::initial::Overburden;
use super::site::Site;
use crate::fem::Space;
use crate::geometry::{self, Bounds, Point};
use crate::model::Setting;
use crate::soil::{Law, SoilState};

/// The state at rest at one place. Stresses are effective.
pub struct LayerState {
    pub region: usize,
    pub at: Point,
    pub vertical: f64,
    pub horizontal: f64,
    /// Of Soft Soil.
    pub preconsolidation: Option<f64>,
    /// The oedometer modulus under further loading.
    pub modulus: f64,
    /// su, in undrained soil that can fail.
    pub strength: Option<f64>,
    /// kx and ky, in undrained soil.
    pub permeability: Option<[f64; 2]>,
}

impl Analysis<'_> {
    /// The state of each region that is there at the start, as the K0 procedure gives it.
    pub fn profile(&self) -> Vec<LayerState> {
        let (model, space) = (self.model, &self.space);
        let setting = Setting { columns: vec![false; model.columns.len()], ..model.start.clone() };
        let site = Site::new(model, &space.mesh, &setting, None);
        let overburden = Overburden::new(&site);
        (0..model.section.regions.len())
            .filter_map(|region| LayerState::within(space, &site, &overburden, region, space.mesh.bounds))
            .collect()
    }
}

impl LayerState {
    /// In the middle of the part of a region that lies in a rectangle.
    pub fn within(
        space: &Space,
        site: &Site<'_>,
        overburden: &Overburden<'_>,
        region: usize,
        window: Bounds,
    ) -> Option<Self> {
        let (model, mesh) = (site.model, site.mesh);
        let cells = || {
            (0..mesh.cells.len())
                .filter(move |&cell| mesh.regions[cell] == region && window.holds(mesh.centre(cell), 0.0))
        };
        let bounds = Bounds::of(cells().flat_map(|cell| mesh.corners(cell)));
        let middle = geometry::between(bounds.min, bounds.max, 0.5);
        let apart = |cell: &usize| geometry::distance(mesh.centre(*cell), middle);
        let cell = cells().min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
        let inside = space.locate(middle).iter().any(|&(cell, _)| mesh.regions[cell] == region);
        let (at, material) = (if inside { middle } else { mesh.centre(cell) }, site.material(cell)?);
        let vertical = overburden.vertical(at, material).max(0.0);
        let (horizontal, law) = (material.stress_at_rest(vertical, at[1]), material.law_at(at[1]));
        let mut soil = SoilState { stress: [horizontal, vertical, horizontal, 0.0], ..SoilState::default() };
        let mut preconsolidation = None;
        if let Law::SoftSoil(soft) = &law {
            let past = material.history.preconsolidation(vertical);
            (soil.cap, preconsolidation) = (soft.initial_cap(&soil.stress, past), Some(past));
        }
        let modulus = law.loading_modulus(&soil);
        let permeability = material.flow.map(|_| material.permeability(modulus, model.water.gamma));
        let strength = (material.is_undrained() && law.strength().is_some())
            .then(|| super::reduction::shear_strength(material, at[1], &soil.stress));
        Some(Self { strength, region, at, vertical, horizontal, preconsolidation, modulus, permeability })
    }
}
