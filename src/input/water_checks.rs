//! Checks the groundwater against the rest of the model. The checks that need a mesh are in `analysis/seepage`.

use crate::base::diagnostic::Log;
use crate::model::{DrainMethod, Drainage, Model};

/// A head that is further than this above the section, in m, is probably not meant as a level.
const HIGHEST_HEAD: f64 = 30.0;

pub fn check(model: &Model, log: &Log<'_>) {
    for material in model.used_materials().into_iter().map(|index| &model.materials[index]) {
        if model.water.seepage && material.drainage != Drainage::NonPorous && material.flow.is_none() {
            log.error(&material.place, message!("seepage-needs-permeability", name = material.name));
        }
    }
    let has_heads = model.configurations().any(|now| !now.water.heads.is_empty());
    for drains in &model.drains {
        if has_heads && !model.water.seepage && drains.method == DrainMethod::Chai {
            log.error(&drains.place, message!("chai-with-heads", name = drains.name));
        }
    }
    if let Some(criteria) = &model.criteria
        && criteria.uplift_factor.or(criteria.exit_gradient).is_some()
        && !(has_heads || model.water.seepage)
    {
        log.error(&criteria.place, message!("uplift-needs-heads"));
    }
    let bounds = model.section.bounds();
    let places = std::iter::once(&model.water.place).chain(model.stages.iter().map(|stage| &stage.place));
    let mut seen = Vec::new();
    for (now, place) in model.configurations().zip(places) {
        for line in now.water.lines().filter(|line| !seen.contains(line)).collect::<Vec<_>>() {
            let [_, highest] = line.extremes([bounds.min[0], bounds.max[0]]);
            if highest > bounds.max[1] + HIGHEST_HEAD && now.water.level.as_ref() != Some(line) {
                log.warn(place, message!("head-far-above", head = highest, top = bounds.max[1]));
            }
            let ([from, _], [to, _]) = (line.points()[0], line.points()[line.points().len() - 1]);
            if !line.is_level() && (to <= bounds.min[0] || from >= bounds.max[0]) {
                log.warn(
                    place,
                    message!("line-outside-section", from, to, left = bounds.min[0], right = bounds.max[0]),
                );
            }
            seen.push(line);
        }
    }
}
