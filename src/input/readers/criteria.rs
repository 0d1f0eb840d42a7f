//! Reads `[criteria]`.

use crate::input::reader::Table;
use crate::model::{Criteria, Monitor};

pub fn read(table: &Table<'_>, monitors: &[Monitor]) -> Criteria {
    let mut criteria = Criteria {
        place: table.place(),
        monitor: table
            .get("monitor")
            .and_then(|field| field.reference(message!("noun-monitor"), monitors.iter().map(|m| m.name.as_str()))),
        degree: table.optional("degree"),
        residual_settlement: table.optional("residual_settlement"),
        settlement_rate: table.optional("settlement_rate"),
        safety_factor: table.optional("safety_factor"),
        end_time: table.optional("end_time"),
        crest_level: table.optional("crest_level"),
        standard: table.has("road") || table.has("position"),
        cost_per_day: table.quantity("cost_per_day"),
    };
    crate::input::warnings::criteria(table);
    if criteria.standard {
        let (for_road, for_position): (f64, f64) = (table.choice("road"), table.choice("position"));
        criteria.residual_settlement.get_or_insert((10.0 * (for_position + for_road)).round() / 10.0);
    }
    if monitors.is_empty() && criteria.asks_about_settlement() {
        table.missing(message!("monitor-missing", path = table.path()));
    }
    criteria
}
