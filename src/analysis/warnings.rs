//! Input warnings that need the mesh or the initial stress.

use super::Analysis;
use super::domain::ActiveDomain;
use crate::base::diagnostic::Log;
use crate::base::geometry;
use crate::base::message::old_text;
use crate::model::{Material, Monitor};

impl Analysis<'_> {
    pub(super) fn advise(&self, log: &Log<'_>) {
        let model = self.model;
        let mut used: Vec<usize> =
            model.configurations().flat_map(|configuration| model.materials_in(configuration)).collect();
        used.sort_unstable();
        used.dedup();
        let judged = model.stages.iter().any(|stage| stage.safety);
        for material in used.into_iter().map(|index| &model.materials[index]).filter(|soil| soil.is_undrained()) {
            let name = &material.name;
            if !material.can_fail() && judged {
                log.warn(&material.place, old_text(format!(
                    "`{name}` is linear elastic, so it cannot fail, and strength reduction leaves out every slide through it. \
                     If it is soft, give it a soil model with c and phi"
                )));
            } else if material.soil.shear.psi > 0.0 {
                log.warn(&material.place, old_text(format!(
                    "`{name}` is undrained and has `psi` above zero, so in shear it builds up suction and gains strength without limit. \
                     The safety factors and the check for collapse leave that gain out, but the movements are too small. \
                     Set psi = 0"
                )));
            }
        }
        if !model.materials.iter().any(|material| material.creeps()) {
            return;
        }
        for layer in self.profile_at_rest() {
            let material = &model.materials[model.start.materials[layer.region]];
            let law = material.law_at(layer.at[1]);
            if let (Some(soil), Some(past)) = (law.compression_indices(), layer.preconsolidation) {
                let state = law.initial_state([layer.horizontal, layer.vertical, layer.horizontal, 0.0], past);
                let strain = law.creep_strain(&state, 365.25);
                if strain > 0.002 {
                    log.warn(&material.place, old_text(format!(
                        "with an OCR of {:.2}, `{}` creeps under its present load alone, by {:.0} mm per metre of depth in the first year. \
                         Real ground has aged: an OCR of {:.2} stands for 100 years",
                        past / layer.vertical,
                        model.section.regions[layer.region].name,
                        1e3 * strain,
                        36525f64.powf(soil.mu / (soil.lambda - soil.kappa))
                    )));
                }
            }
        }
    }
}

pub fn monitors_on_toes(domain: &ActiveDomain<'_>, log: &Log<'_>) {
    for toe in domain.toes() {
        let tip = |monitor: &&Monitor| geometry::distance(monitor.at, toe) < 0.1;
        let soft = |(cell, material): (usize, &Material)| {
            material.has_stress_history() && domain.mesh.corners(cell).contains(&toe)
        };
        for monitor in domain.model.monitors.iter().filter(tip).filter(|_| domain.cells().any(soft)) {
            log.warn(&monitor.place, old_text(format!(
                "`{}` lies on the very tip of a toe, where Soft Soil has next to no stress and its movement can scatter by \
                 centimetres. Put it 0.5 m lower, or 1 m beyond the toe", monitor.name
            )));
        }
    }
}
