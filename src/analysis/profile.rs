//! What the parameters amount to in the middle of each region, for the user to check against the site.

use super::Analysis;
use super::ground::Ground;
use super::initial::{self, Overburden};
use super::site::Site;
use crate::fem::Space;
use crate::geometry::{self, Bounds, Point};
use crate::mesh::Locator;
use crate::model::{Material, Model, Setting};
use crate::soil::{Law, SoilState, Tensor};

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
    /// The state in which each region starts. Unless the ground is level and at rest, the initial stress is solved for.
    pub fn profile(&self) -> &[LayerState] {
        self.profile.get_or_init(|| {
            let mut nobody = ();
            if self.is_solved_for()
                && let Ok(mut works) = self.begin(&mut nobody)
                && works.initial().is_ok()
            {
                return self.profile_of(&works.ground);
            }
            self.profile_at_rest()
        })
    }

    fn is_solved_for(&self) -> bool {
        let model = self.model;
        model.gravity_loading || !initial::is_level(&Site::new(model, &self.space.mesh, &model.start, None))
    }

    /// The same from the ground with its initial stress.
    pub(super) fn profile_of(&self, ground: &Ground<'_>) -> Vec<LayerState> {
        let (space, site, layers) = (&self.space, &*ground.site, self.profile_at_rest());
        if !self.is_solved_for() {
            return layers;
        }
        let locator = Locator::new(&space.mesh);
        let solved = |layer: LayerState| {
            let natural = site.setting.materials[layer.region];
            let own = |cell: usize| space.mesh.regions[cell] == layer.region && site.materials[cell] == Some(natural);
            let Some((cell, within)) = locator.find(layer.at, own) else { return layer };
            let mut stress = [0.0; 4];
            for (point, weight) in ground.state.points[space.points(cell)].iter().zip(space.recovery(within)) {
                stress = std::array::from_fn(|i| stress[i] + weight * point.soil.stress[i]);
            }
            LayerState::new(site.model, &site.model.materials[natural], layer.region, layer.at, stress)
        };
        layers.into_iter().map(solved).collect()
    }

    /// The state of each region that is there at the start, as the K0 procedure gives it.
    pub(super) fn profile_at_rest(&self) -> Vec<LayerState> {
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
        let horizontal = material.stress_at_rest(vertical, at[1]);
        Some(Self::new(model, material, region, at, [horizontal, vertical, horizontal, 0.0]))
    }

    fn new(model: &Model, material: &Material, region: usize, at: Point, stress: Tensor) -> Self {
        let ([horizontal, vertical, ..], law) = (stress, material.law_at(at[1]));
        let mut soil = SoilState { stress, ..SoilState::default() };
        let mut preconsolidation = None;
        if let Law::SoftSoil(soft) = &law {
            let past = material.history.preconsolidation(vertical);
            (soil.cap, preconsolidation) = (soft.initial_cap(&soil.stress, past), Some(past));
        }
        let modulus = law.loading_modulus(&soil);
        let permeability = material.flow.map(|_| material.permeability(modulus, model.water.gamma));
        let strength = law.undrained_strength(&soil).filter(|_| material.is_undrained());
        Self { strength, region, at, vertical, horizontal, preconsolidation, modulus, permeability }
    }
}
