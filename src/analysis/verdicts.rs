//! The results against the model's criteria.

use crate::geometry::mix;
use crate::model::Model;
use crate::results::{Results, Row, StageResult, Status, Verdict};

/// The limits of 22TCN 262-2000 and TCCS 41:2022. Rates are in m/day.
const DEGREE: f64 = 0.9;
const FINAL_RATE: f64 = 0.02 / 365.25;
const BISHOP: f64 = 1.4;
const ORDINARY: f64 = 1.2;
const FILLING_RATES: [(&str, f64); 2] = [("filling_settlement_rate", 0.010), ("filling_lateral_rate", 0.005)];

/// `room` is positive where the criterion is met, and smooth in the design: mostly the logarithm of a ratio.
fn verdict(name: &'static str, value: Option<f64>, limit: f64, at_least: bool, room: impl Fn(f64) -> f64) -> Verdict {
    let margin = value.map(|value| if at_least { value - limit } else { limit - value });
    let room = value.map_or(-3.0, room);
    Verdict { name, value, limit, at_least, margin, passed: room >= 0.0, room }
}

fn at_most(name: &'static str, value: Option<f64>, limit: f64) -> Verdict {
    verdict(name, value, limit, false, |value| (limit / value.max(1e-4 * limit)).ln())
}

fn at_least(name: &'static str, value: Option<f64>, limit: f64) -> Verdict {
    verdict(name, value, limit, true, |value| (value / limit).ln())
}

fn degree(value: Option<f64>, limit: f64) -> Verdict {
    verdict("degree", value, limit, true, |value| ((1.0 - limit) / (1.0 - value).max(1e-5)).ln())
}

/// The most that a gauge moves in one day that has filling in it, as a site that reads it daily would find.
fn daily(rows: &[Row], gauge: usize) -> Option<f64> {
    let value = |row: &Row| row.gauges.map(|gauges| gauges[gauge]);
    let day_before = |row: &Row| {
        let next = rows.partition_point(|other| other.time < row.time - 1.0);
        let (a, b) = (&rows[next.saturating_sub(1)], &rows[next]);
        Some(if a.time == b.time {
            value(b)?
        } else {
            mix(value(a)?, value(b)?, (row.time - 1.0 - a.time) / (b.time - a.time))
        })
    };
    let mut filled = f64::NEG_INFINITY;
    let within_a_day = |row: &&Row| {
        filled = if row.filling { row.time } else { filled };
        row.time <= filled + 1.0
    };
    rows.iter().filter(within_a_day).filter_map(|row| Some(value(row)? - day_before(row)?)).reduce(f64::max)
}

pub fn judge(model: &Model, results: &Results) -> Vec<Verdict> {
    let Some(criteria) = &model.criteria else { return Vec::new() };
    if results.status != Status::Completed {
        let done =
            results.stages.iter().map(|stage| stage.carried.unwrap_or(1.0)).sum::<f64>() / model.stages.len() as f64;
        return vec![verdict("stages_completed", Some(done), 1.0, true, |done| done - 4.0)];
    }
    let outlook = results.outlook.clone().unwrap_or_default();
    let least = |factor: fn(&StageResult) -> Option<f64>| results.stages.iter().filter_map(factor).reduce(f64::min);
    let rate = outlook.settlement_rate.map(f64::abs);
    let mut verdicts: Vec<Verdict> = [
        criteria.degree.map(|limit| degree(outlook.degree, limit)),
        criteria.residual_settlement.map(|limit| at_most("residual_settlement", outlook.residual_settlement, limit)),
        criteria.settlement_rate.map(|limit| at_most("settlement_rate", rate, limit)),
        criteria.safety_factor.map(|limit| at_least("safety_factor", least(|stage| stage.safety_factor), limit)),
        criteria.end_time.map(|limit| at_most("end_time", results.stages.last().map(|stage| stage.end_time), limit)),
        criteria
            .crest_level
            .map(|limit| verdict("crest_level", outlook.crest_level, limit, true, |level| level - limit)),
    ]
    .into_iter()
    .flatten()
    .collect();
    if criteria.standard {
        if criteria.degree.or(criteria.settlement_rate).is_none() {
            // Either will do.
            let [by_degree, by_rate] = [degree(outlook.degree, DEGREE), at_most("settlement_rate", rate, FINAL_RATE)];
            verdicts.push(if by_rate.passed && !by_degree.passed { by_rate } else { by_degree });
        }
        verdicts
            .extend(least(|stage| stage.bishop_factor).map(|factor| at_least("bishop_factor", Some(factor), BISHOP)));
        verdicts.extend(
            least(|stage| stage.ordinary_factor).map(|factor| at_least("ordinary_factor", Some(factor), ORDINARY)),
        );
        for (gauge, (name, limit)) in FILLING_RATES.into_iter().enumerate() {
            verdicts.extend(daily(&results.rows, gauge).map(|rate| at_most(name, Some(rate), limit)));
        }
    }
    // A stage that waits for the very limit of a criterion meets it only to within the solver's tolerance.
    let waited = model.stages.last().is_some_and(|stage| stage.until.is_some());
    for verdict in
        verdicts.iter_mut().filter(|verdict| waited && ["degree", "residual_settlement"].contains(&verdict.name))
    {
        verdict.room += 0.01;
        verdict.passed = verdict.room >= 0.0;
    }
    verdicts
}
