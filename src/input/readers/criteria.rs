//! Reads `[criteria]`.

use crate::base::units::{LENGTH, NUMBER, RATE, TIME};
use crate::input::reader::Allowed::{Any, Inside, NotNegative, Positive};
use crate::input::reader::Table;
use crate::model::{Criteria, Monitor};

pub fn read(table: &Table<'_>, monitors: &[Monitor]) -> Criteria {
    let mut criteria = Criteria {
        place: table.field.node.key_place.clone(),
        monitor: table
            .get("monitor")
            .and_then(|field| field.reference("monitor", monitors.iter().map(|m| m.name.as_str()))),
        degree: table.quantity("degree", NUMBER, Inside(0.0, 1.0)),
        residual_settlement: table.quantity("residual_settlement", LENGTH, Positive),
        settlement_rate: table.quantity("settlement_rate", RATE, Positive),
        safety_factor: table.quantity("safety_factor", NUMBER, Inside(1.0, 10.0)),
        end_time: table.quantity("end_time", TIME, Positive),
        crest_level: table.quantity("crest_level", LENGTH, Any),
        standard: table.get("road").or(table.get("position")).is_some(),
        cost_per_day: table.quantity("cost_per_day", NUMBER, NotNegative).unwrap_or(0.0),
    };
    crate::input::warnings::criteria(table);
    if criteria.standard {
        let roads = [("expressway", 0.0), ("80 km/h", 0.0), ("60 km/h", 0.1), ("40 km/h", 0.1)];
        let positions = [("abutment", 0.1), ("culvert", 0.2), ("elsewhere", 0.3)];
        let more = table.need("road", "\"expressway\"").and_then(|field| field.choice(&roads));
        let least = table.need("position", "\"elsewhere\"").and_then(|field| field.choice(&positions));
        criteria
            .residual_settlement
            .get_or_insert((10.0_f64 * (least.unwrap_or(0.3) + more.unwrap_or(0.0))).round() / 10.0);
    }
    if monitors.is_empty() && criteria.asks_about_settlement() {
        table.missing("a monitor to measure the settlement", "add [monitors] with plate = { at = [0, 0] }");
    }
    criteria
}
