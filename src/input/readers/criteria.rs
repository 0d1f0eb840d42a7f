//! Reads `[criteria]`.

use crate::input::reader::Table;
use crate::model::{Criteria, Model, Standard};

pub fn read(table: &Table<'_>, model: &Model) -> Criteria {
    let (monitors, stages) = (model.monitors.iter(), model.stages.iter().map(|stage| stage.name.as_str()));
    let classified = table.has("road") || table.has("position");
    let mut criteria = Criteria {
        place: table.place(),
        monitor: table
            .get("monitor")
            .and_then(|field| field.reference(message!("noun-monitor"), monitors.map(|m| m.name.as_str()))),
        degree: table.optional("degree"),
        residual_settlement: table.optional("residual_settlement"),
        residual_by_standard: classified && !table.has("residual_settlement"),
        differential_settlement: table.optional("differential_settlement"),
        settlement_rate: table.optional("settlement_rate"),
        safety_factor: table.optional("safety_factor"),
        uplift_factor: table.optional("uplift_factor"),
        exit_gradient: table.optional("exit_gradient"),
        end_time: table.optional("end_time"),
        crest_level: table.optional("crest_level"),
        standard: table.optional_choice("standard").or(classified.then_some(Standard::Tcn262)),
        paving: table.get("paving").and_then(|field| {
            let index = field.reference(message!("noun-stage"), stages.clone())?;
            let name = &model.stages[index].name;
            if stages.filter(|other| other == name).count() > 1 {
                field.error(message!("paving-ambiguous", name));
            }
            Some(index)
        }),
        design_life: table.optional("design_life"),
        carriageway: table.get("carriageway").and_then(|field| field.pair()),
        cost_per_day: table.quantity("cost_per_day"),
    };
    crate::input::warnings::criteria(table);
    if classified {
        let ((for_road, slow), for_position): ((f64, bool), f64) = (table.choice("road"), table.choice("position"));
        if slow && criteria.residual_by_standard && criteria.standard == Some(Standard::Tccs41) {
            table.error(message!("slow-road-without-limit"));
        }
        criteria.residual_settlement.get_or_insert((10.0 * (for_position + for_road)).round() / 10.0);
    }
    if model.monitors.is_empty() && criteria.asks_about_settlement() {
        table.missing(message!("monitor-missing", path = table.path()));
    }
    criteria
}
