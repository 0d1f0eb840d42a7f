//! Compares the results with the model's criteria.

use crate::base::geometry::mix;
use crate::base::message::Message;
use crate::model::{Model, Stage};
use crate::results::{ConsolidationSummary, Results, Row, StageResult, Status, Verdict};
use crate::solver::HIGHEST_FACTOR;

/// The limits of 22TCN 262-2000 and TCCS 41:2022. Rates are in m/day.
const DEGREE: f64 = 0.9;
const FINAL_RATE: f64 = 0.02 / 365.25;
const BISHOP: f64 = 1.4;
const ORDINARY: f64 = 1.2;
const FILLING_RATES: [(&str, f64); 2] = [("filling_settlement_rate", 0.010), ("filling_lateral_rate", 0.005)];

/// A value, or the reason why it could not be found.
type Found = Result<f64, Message>;

/// Makes a verdict. `search_margin` gives the margin that a design search uses. It must be positive if the criterion is
/// met, and vary smoothly with the design. For most criteria it is the logarithm of a ratio.
fn verdict(
    name: &'static str,
    found: Found,
    limit: f64,
    at_least: bool,
    search_margin: impl Fn(f64) -> f64,
) -> Verdict {
    let (value, reason) = (found.clone().ok(), found.err());
    let margin = value.map(|value| if at_least { value - limit } else { limit - value });
    let search_margin = value.map_or(-3.0, search_margin);
    Verdict { name, value, limit, at_least, margin, passed: search_margin >= 0.0, reason, search_margin }
}

fn at_most(name: &'static str, value: Found, limit: f64) -> Verdict {
    verdict(name, value, limit, false, |value| (limit / value.max(1e-4 * limit)).ln())
}

fn at_least(name: &'static str, value: Found, limit: f64) -> Verdict {
    verdict(name, value, limit, true, |value| (value / limit).ln())
}

fn degree(value: Found, limit: f64) -> Verdict {
    verdict("degree", value, limit, true, |value| ((1.0 - limit) / (1.0 - value).max(1e-5)).ln())
}

/// The largest change of one of the [gauges](Row::gauges) over any day on which fill is placed. Daily readings on site
/// would give the same value.
fn daily(rows: &[Row], gauge: usize) -> Option<f64> {
    let value = |row: &Row| row.gauges[gauge];
    let day_before = |row: &Row| {
        let next = rows.partition_point(|other| other.time < row.time - 1.0);
        let (a, b) = (&rows[next.saturating_sub(1)], &rows[next]);
        if a.time == b.time { value(b) } else { mix(value(a), value(b), (row.time - 1.0 - a.time) / (b.time - a.time)) }
    };
    let mut filled = f64::NEG_INFINITY;
    let within_a_day = |row: &&Row| {
        filled = if row.filling { row.time } else { filled };
        row.time <= filled + 1.0
    };
    rows.iter().filter(within_a_day).map(|row| value(row) - day_before(row)).reduce(f64::max)
}

/// The lowest value of a factor over the stages that ask for safety factors.
fn least(model: &Model, results: &Results, factor: impl Fn(&StageResult) -> Found) -> Found {
    let has_strength = |stage: &Stage| {
        let original =
            (0..model.start.regions.len()).filter(|&r| model.start.regions[r] && stage.configuration.regions[r]);
        original.map(|r| &model.materials[stage.configuration.materials[r]]).any(|soil| soil.can_fail())
    };
    let judged = model.stages.iter().zip(&results.stages).filter(|(stage, _)| stage.safety);
    let factors = judged.map(|(stage, result)| {
        match (has_strength(stage), model.prescribed_load(&stage.configuration).is_some()) {
            (false, _) => Err(message!("criterion-no-strength")),
            (true, true) => Err(message!("criterion-prescribed")),
            (true, false) => factor(result),
        }
    });
    factors.reduce(|a, b| Ok(a?.min(b?))).unwrap_or(Err(message!("criterion-no-stage")))
}

pub fn judge(model: &Model, results: &Results) -> Vec<Verdict> {
    let Some(criteria) = &model.criteria else { return Vec::new() };
    if results.status != Status::Completed {
        let done =
            results.stages.iter().map(|stage| stage.carried.unwrap_or(1.0)).sum::<f64>() / model.stages.len() as f64;
        return vec![verdict("stages_completed", Ok(done), 1.0, true, |done| done - 4.0)];
    }
    let consolidation = results.consolidation.as_ref().ok_or(message!("criterion-no-end"));
    let settles = |consolidation: &ConsolidationSummary| {
        consolidation.final_settlement.is_some_and(|settlement| settlement > 0.0)
    };
    let at_monitor = consolidation.clone().and_then(|consolidation| {
        if settles(consolidation) { Ok(consolidation) } else { Err(message!("criterion-no-settlement")) }
    });
    let reached =
        at_monitor.clone().and_then(|consolidation| consolidation.degree.ok_or(message!("criterion-no-settlement")));
    let residual = at_monitor
        .clone()
        .and_then(|consolidation| consolidation.residual_settlement.ok_or(message!("criterion-no-settlement")));
    let rate = at_monitor
        .clone()
        .and_then(|consolidation| consolidation.settlement_rate.map(f64::abs).ok_or(message!("criterion-no-time")));
    let crest =
        consolidation.clone().and_then(|consolidation| consolidation.crest_level.ok_or(message!("criterion-no-end")));
    let reduction = least(model, results, |stage| {
        if stage.held_by_elastic {
            stage
                .bishop_factor
                .map(|bishop| bishop.min(stage.cracked_factor.unwrap_or(bishop)))
                .ok_or(message!("criterion-unbreakable"))
        } else {
            stage.safety_factor.ok_or(message!("criterion-no-factor"))
        }
    });
    let end_time = results.stages.last().map_or(0.0, |stage| stage.end_time);
    let mut verdicts: Vec<Verdict> = [
        criteria.degree.map(|limit| degree(reached.clone(), limit)),
        criteria.residual_settlement.map(|limit| at_most("residual_settlement", residual, limit)),
        criteria.settlement_rate.map(|limit| at_most("settlement_rate", rate.clone(), limit)),
        criteria.safety_factor.map(|limit| at_least("safety_factor", reduction, limit)),
        criteria.end_time.map(|limit| at_most("end_time", Ok(end_time), limit)),
        criteria.crest_level.map(|limit| verdict("crest_level", crest, limit, true, |level| level - limit)),
    ]
    .into_iter()
    .flatten()
    .collect();
    if criteria.standard {
        if criteria.degree.or(criteria.settlement_rate).is_none() {
            // The standard accepts either the degree of consolidation or the settlement rate.
            let [by_degree, by_rate] = [degree(reached, DEGREE), at_most("settlement_rate", rate, FINAL_RATE)];
            verdicts.push(if by_rate.passed && !by_degree.passed { by_rate } else { by_degree });
        }
        // A stage has no factor if all its circles give more than `HIGHEST_FACTOR`.
        let on_circles = |factor: fn(&StageResult) -> Option<f64>| {
            let found = |stage: &StageResult| {
                factor(stage)
                    .or((!stage.no_circle).then_some(HIGHEST_FACTOR))
                    .ok_or(message!("criterion-no-circle-found"))
            };
            if model.axisymmetric { Err(message!("criterion-no-circles")) } else { least(model, results, found) }
        };
        verdicts.push(at_least("bishop_factor", on_circles(|stage| stage.bishop_factor), BISHOP));
        verdicts.push(at_least("ordinary_factor", on_circles(|stage| stage.ordinary_factor), ORDINARY));
        // If no load is ever added, there are no filling rates to limit.
        for (gauge, (name, limit)) in FILLING_RATES.into_iter().enumerate() {
            verdicts.extend(daily(&results.rows, gauge).map(|rate| at_most(name, Ok(rate), limit)));
        }
    }
    verdicts
}
