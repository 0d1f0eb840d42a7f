//! Warnings about input that is valid and probably not what was meant, or an analysis that does not suit it.

use super::Analysis;
use super::ground::Ground;
use super::loading;
use super::site::Site;
use crate::geometry;
use crate::model::{Log, Material, Monitor};
use crate::soil::{Law, SoilState};

impl Analysis<'_> {
    pub(super) fn advise(&self, log: &Log<'_>) {
        let model = self.model;
        if !model.materials.iter().any(|material| material.creeps()) {
            return;
        }
        for layer in self.profile() {
            let material = &model.materials[model.start.materials[layer.region]];
            if let (Law::SoftSoil(soil), Some(past), true) =
                (material.law_at(layer.at[1]), layer.preconsolidation, material.creeps())
            {
                let stress = [layer.horizontal, layer.vertical, layer.horizontal, 0.0];
                let state = SoilState { stress, cap: soil.initial_cap(&stress, past), ..SoilState::default() };
                let strain = soil.creep(&state, 365.25);
                if strain > 0.002 {
                    log.warn(&material.place, format!(
                        "with an OCR of {:.2}, `{}` creeps under its present load alone, by {:.0} mm per metre of depth in the first year. \
                         Real ground has aged: an OCR of {:.2} stands for 100 years",
                        past / layer.vertical,
                        model.section.regions[layer.region].name,
                        1e3 * strain,
                        36525f64.powf(soil.mu / (soil.lambda - soil.kappa))
                    ));
                }
            }
        }
    }
}

pub fn monitors_on_toes(site: &Site<'_>, log: &Log<'_>) {
    for toe in site.toes() {
        let tip = |monitor: &&Monitor| geometry::distance(monitor.at, toe) < 0.1;
        let soft =
            |(cell, material): (usize, &Material)| material.model.is_soft() && site.mesh.corners(cell).contains(&toe);
        for monitor in site.model.monitors.iter().filter(tip).filter(|_| site.cells().any(soft)) {
            log.warn(&monitor.place, format!(
                "`{}` lies on the very tip of a toe, where Soft Soil has next to no stress and its movement can scatter by \
                 centimetres. Put it 0.5 m lower, or 1 m beyond the toe", monitor.name
            ));
        }
    }
}

/// Why a finished analysis in small strain should have been in large strain, if it should.
pub fn large_strain(ground: &Ground<'_>) -> Option<String> {
    let (space, site, state) = (ground.space, &*ground.site, &*ground.state);
    // The mean volumetric strain, weighted by itself, is that of the soil which makes the settlement.
    let mut sums = [0.0, 1e-300];
    for (cell, _) in site.cells() {
        for (point, sample) in state.points[space.points(cell)].iter().zip(&space.samples) {
            let lost = space.place(cell, sample).1 * point.compression.max(0.0);
            sums = [sums[0] + lost * point.compression, sums[1] + lost];
        }
    }
    let down = |site: &Site<'_>, moved| {
        -loading::forces(space, site, moved)[..space.first_pressure()].iter().skip(1).step_by(2).sum::<f64>()
    };
    let (now, before) = (down(site, None), down(&Site::new(site.model, site.mesh, &site.model.start, None), None));
    let weights = |moved| {
        -loading::weights(space, moved, site, site.setting.water_level, |_| 1.0).iter().skip(1).step_by(2).sum::<f64>()
    };
    let (strain, lifted) = (sums[0] / sums[1], (weights(None) - weights(Some(&state.x))) / (now - before));
    let why = match (strain > 0.15, lifted > 0.1 && now - before > 1e-3 * now) {
        (_, true) => format!(
            "soil has sunk under the water level, where buoyancy would take {:.0} % off the load",
            100.0 * lifted.min(1.0)
        ),
        (true, _) => format!("the soil is compressed by about {:.0} %", 100.0 * strain),
        _ => return None,
    };
    Some(format!(
        "{why}. An analysis in small strain leaves that out, and overstates the settlement: set large_strain = true"
    ))
}
