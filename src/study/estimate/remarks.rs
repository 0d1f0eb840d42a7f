//! What the hand calculation leaves out of a model, and what it assumes about it.

use super::ground::Profile;
use super::vertical::{extent, layers, loaded_range};
use crate::base::geometry::{self, Point, mix};
use crate::base::message::Message;
use crate::model::{Boundary, Drainage, RegionKind, Side, StageConfiguration, Target};

impl Profile<'_> {
    pub fn left_out(&self) -> Vec<Message> {
        let (model, section, mut notes) = (self.model, &self.model.section, Vec::new());
        let is_buried = |[x, y]: Point| section.surface_at(x).is_some_and(|surface| y < surface - 1e-3);
        let dips = |[a, b]: [Point; 2]| (0..8).any(|n| is_buried(geometry::between(a, b, f64::from(n) / 8.0)));
        for region in section.regions.iter().filter(|region| region.kind == RegionKind::Polygon) {
            if geometry::sides(&region.outline).any(dips) {
                notes.push(message!("estimate-buried-part-left-out", region = region.name));
            }
        }
        let changes_a_layer = |now: &StageConfiguration| {
            let mut layers = section.regions.iter().enumerate().filter(|(_, region)| region.kind == RegionKind::Layer);
            layers.any(|(i, layer)| !now.regions[i] || now.materials[i] != layer.material)
        };
        if model.configurations().any(changes_a_layer) {
            notes.push(message!("estimate-layers-unchanged"));
        }
        if model.loads.iter().any(|load| loaded_range(model, load).is_none()) {
            notes.push(message!("estimate-loads-left-out"));
        }
        // An open side matters only if it is nearer than the clay is thick.
        let ([left, right], clay) = (extent(model), self.clay().map(|sublayer| sublayer.thickness).sum::<f64>());
        let drains_sideways = |boundary: &Boundary| match boundary.target {
            Target::Side(Side::Top | Side::Base) => false,
            Target::Side(Side::Left) => self.x - left < clay,
            Target::Side(Side::Right) => right - self.x < clay,
            Target::Curve(_) | Target::Region(_) => clay > 0.0,
        };
        if model.boundaries.iter().any(|boundary| boundary.open == Some(true) && drains_sideways(boundary)) {
            notes.push(message!("estimate-open-sides-left-out"));
        }
        for columns in model.columns.iter().filter(|columns| !self.is_among(&columns.grid)) {
            notes.push(message!("estimate-columns-elsewhere", name = columns.name));
        }
        for fill in section.fills.iter().filter(|fill| model.axisymmetric && fill.centre != 0.0) {
            notes.push(message!("estimate-only-on-the-axis", name = fill.name));
        }
        notes
    }

    /// Whether the surface and the layers are the same all along the section.
    fn is_level(&self) -> bool {
        let (model, [left, right]) = (self.model, extent(self.model));
        let same = |step: u32| {
            let there = layers(model, mix(left, right, f64::from(step) / 100.0));
            there.len() == self.layers.len()
                && there
                    .iter()
                    .zip(&self.layers)
                    .all(|(a, b)| (a.top - b.top).abs() + (a.bottom - b.bottom).abs() < 1e-3)
        };
        model.section.ground.as_ref().is_some_and(|ground| ground.level_over(ground.x).is_some()) && (0..=100).all(same)
    }

    pub fn assumed(&self) -> Vec<Message> {
        let (model, mut assumed) = (self.model, Vec::new());
        if !self.is_level() {
            assumed.push(message!("estimate-taken-as-level"));
        }
        if model.stages.iter().any(|stage| stage.with_transient.is_some()) {
            assumed.push(message!("estimate-transient-loads"));
        }
        if model.has_flowing_water() {
            assumed.push(message!("estimate-water-taken-as-level"));
        }
        for (index, drains) in model.drains.iter().enumerate().filter(|(_, drains)| !drains.membrane) {
            if model.configurations().any(|now| now.vacuum[index] > 0.0) {
                assumed.push(message!("estimate-membrane-assumed", name = drains.name));
            }
        }
        if model.safety.seismic > 0.0 {
            assumed.push(message!("estimate-no-earthquake"));
        }
        for columns in model.columns.iter().filter(|columns| self.is_among(&columns.grid)) {
            let (material, name) = (&model.materials[columns.material], &columns.name);
            if material.is_cemented() {
                assumed.push(message!("estimate-no-punching", name));
                if material.drainage == Drainage::Drained {
                    assumed.push(message!("estimate-cemented-columns-drain", name, material = material.name));
                }
            }
        }
        assumed
    }
}
