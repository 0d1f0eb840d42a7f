//! The initial stress, stiffness and strength in the middle of each region, for the user to compare with the site data.

use super::Analysis;

use super::ground::Ground;
use super::initial::layer_state::LayerState;
use super::initial::overburden::{self, Overburden};
use crate::mesh::Locator;
use crate::model::StageConfiguration;

impl Analysis<'_> {
    /// The state in which each region starts. Unless the ground is level and at rest, the initial stress is solved for.
    pub fn profile(&self) -> &[LayerState] {
        self.profile.get_or_init(|| {
            let mut no_observer = ();
            if self.is_solved_for()
                && let Ok(mut staged) = self.begin(&mut no_observer)
                && staged.initial().is_ok()
            {
                return self.profile_of(&staged.ground);
            }
            self.profile_at_rest()
        })
    }

    fn is_solved_for(&self) -> bool {
        let model = self.model;
        model.gravity_loading || !overburden::is_level(&self.first_domain(&model.start))
    }

    /// The state in which each region starts, read from a `ground` that has its initial stress.
    pub(super) fn profile_of(&self, ground: &Ground<'_>) -> Vec<LayerState> {
        let (space, domain, layers) = (&self.space, &*ground.domain, self.profile_at_rest());
        if !self.is_solved_for() {
            return layers;
        }
        let locator = Locator::new(&space.mesh);
        let solved = |layer: LayerState| {
            let natural = domain.configuration.materials[layer.region];
            let own = |cell: usize| space.mesh.regions[cell] == layer.region && domain.materials[cell] == Some(natural);
            let Some((cell, within)) = locator.find(layer.at, own) else { return layer };
            let mut stress = [0.0; 4];
            for (point, weight) in ground.state.points[space.points(cell)].iter().zip(space.recovery(within)) {
                stress = std::array::from_fn(|i| stress[i] + weight * point.soil.stress[i]);
            }
            LayerState::new(domain.model, &domain.model.materials[natural], layer.region, layer.at, stress)
        };
        layers.into_iter().map(solved).collect()
    }

    /// The state of each region that is active at the start, as the K0 procedure gives it.
    pub(super) fn profile_at_rest(&self) -> Vec<LayerState> {
        let (model, space) = (self.model, &self.space);
        let configuration = StageConfiguration { columns: vec![false; model.columns.len()], ..model.start.clone() };
        let domain = self.first_domain(&configuration);
        let overburden = Overburden::new(&domain);
        (0..model.section.regions.len())
            .filter_map(|region| LayerState::within(space, &domain, &overburden, region, space.mesh.bounds))
            .collect()
    }
}
