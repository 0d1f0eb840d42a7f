//! Compares the results with the model's criteria.

use std::ops::Range;

use crate::base::geometry::mix;
use crate::base::message::Message;
use crate::base::numbers::{fixed, significant};
use crate::model::{LONGEST_PRELOADING, Model, Stage, Standard};
use crate::results::{ConsolidationSummary, Results, Row, StageResult, Status, Verdict};
use crate::solver::HIGHEST_FACTOR;

/// The limits of 22TCN 262-2000. Rates are in m/day.
const DEGREE: f64 = 0.9;
const FINAL_RATE: f64 = 0.02 / 365.25;
const BISHOP: f64 = 1.4;
const ORDINARY: f64 = 1.2;

/// The limits of TCCS 41:2022 on Bishop's factor during construction and in service: without an earthquake, and with one.
const TCCS_FACTORS: [[f64; 2]; 2] = [[1.2, 1.4], [1.1, 1.3]];

/// The limits of both standards on the rates of filling, in m/day.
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
    Verdict { name, value, limit, at_least, margin, passed: search_margin >= 0.0, clause: None, reason, search_margin }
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

/// The largest change of any of one kind of [gauges](Row::gauges) over a day on which fill is placed. Daily readings on
/// site would give the same value.
fn daily(rows: &[Row], kind: usize) -> Option<f64> {
    let change = |row: &Row| {
        let next = rows.partition_point(|other| other.time < row.time - 1.0);
        let (a, b) = (&rows[next.saturating_sub(1)], &rows[next]);
        let fraction = if a.time == b.time { 1.0 } else { (row.time - 1.0 - a.time) / (b.time - a.time) };
        let before = a.gauges[kind].iter().zip(&b.gauges[kind]).map(|(a, b)| mix(*a, *b, fraction));
        row.gauges[kind].iter().zip(before).map(|(now, before)| now - before).fold(0.0, f64::max)
    };
    let mut filled = f64::NEG_INFINITY;
    let within_a_day = |row: &&Row| {
        filled = if row.filling { row.time } else { filled };
        row.time <= filled + 1.0
    };
    rows.iter().filter(within_a_day).map(change).reduce(f64::max)
}

/// The lowest value of a factor over those of some `stages` that ask for safety factors.
fn least(model: &Model, results: &Results, stages: Range<usize>, factor: impl Fn(&StageResult) -> Found) -> Found {
    let has_strength = |stage: &Stage| {
        let original =
            (0..model.start.regions.len()).filter(|&r| model.start.regions[r] && stage.configuration.regions[r]);
        original.map(|r| &model.materials[stage.configuration.materials[r]]).any(|soil| soil.can_fail())
    };
    let judged = model.stages[stages.clone()].iter().zip(&results.stages[stages]).filter(|(stage, _)| stage.safety);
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
    let carriageway = consolidation.clone().map(|consolidation| consolidation.carriageway.as_ref());
    let worst = carriageway.clone().ok().flatten().filter(|_| criteria.judges_carriageway());
    let residual = at_monitor.clone().and_then(|consolidation| {
        let at_monitor = consolidation.residual_settlement.ok_or(message!("criterion-no-settlement"))?;
        Ok(worst.map_or(at_monitor, |worst| worst.residual_settlement.max(at_monitor)))
    });
    let differential =
        carriageway.and_then(|road| Ok(road.ok_or(message!("criterion-no-carriageway"))?.differential_settlement));
    let rate = at_monitor
        .clone()
        .and_then(|consolidation| consolidation.settlement_rate.map(f64::abs).ok_or(message!("criterion-no-time")));
    let crest =
        consolidation.clone().and_then(|consolidation| consolidation.crest_level.ok_or(message!("criterion-no-end")));
    let reduction = least(model, results, 0..model.stages.len(), |stage| {
        if stage.held_by_elastic {
            stage
                .bishop_factor
                .map(|bishop| bishop.min(stage.cracked_factor.unwrap_or(bishop)))
                .ok_or(message!("criterion-unbreakable"))
        } else {
            stage.safety_factor.ok_or(message!("criterion-no-factor"))
        }
    });
    let end_time = results.end_of_works(model);
    let mut verdicts: Vec<Verdict> = [
        criteria.degree.map(|limit| degree(reached.clone(), limit)),
        criteria.residual_settlement.map(|limit| {
            let standard = criteria.standard.filter(|_| criteria.residual_by_standard);
            Verdict {
                clause: standard.map(|standard| cite(standard, "6.2.3")),
                ..at_most("residual_settlement", residual, limit)
            }
        }),
        criteria.differential_settlement.map(|limit| at_most("differential_settlement", differential, limit)),
        criteria.settlement_rate.map(|limit| at_most("settlement_rate", rate.clone(), limit)),
        criteria.safety_factor.map(|limit| at_least("safety_factor", reduction, limit)),
        criteria
            .uplift_factor
            .map(|limit| at_least("uplift_factor", Ok(results.least_uplift_factor().unwrap_or(HIGHEST_FACTOR)), limit)),
        criteria
            .exit_gradient
            .map(|limit| at_most("exit_gradient", Ok(results.highest_exit_gradient().unwrap_or(0.0)), limit)),
        criteria.end_time.map(|limit| at_most("end_time", Ok(end_time), limit)),
        criteria.crest_level.map(|limit| verdict("crest_level", crest, limit, true, |level| level - limit)),
    ]
    .into_iter()
    .flatten()
    .collect();
    let Some(standard) = criteria.standard else { return verdicts };
    let mut add =
        |clause: &str, verdict: Verdict| verdicts.push(Verdict { clause: Some(cite(standard, clause)), ..verdict });
    let (all, paving) = (0..model.stages.len(), model.paving());
    let bishop = |stages| on_circles(model, results, stages, |stage| stage.bishop_factor);
    if standard == Standard::Tccs41 {
        let [building, serving] = tccs_factors(model);
        if model.stages[..paving].iter().any(|stage| stage.safety) {
            add("6.1.1", at_least("construction_bishop_factor", bishop(0..paving), building));
        }
        let judged = model.stages[paving..].iter().any(|stage| stage.safety);
        let factor = if judged { bishop(paving..all.end) } else { Err(message!("criterion-no-service-stage")) };
        add("6.1.1", at_least("bishop_factor", factor, serving));
    } else {
        if criteria.degree.or(criteria.settlement_rate).is_none() {
            // The standard accepts either the degree of consolidation or the settlement rate.
            let [by_degree, by_rate] = [degree(reached, DEGREE), at_most("settlement_rate", rate, FINAL_RATE)];
            add("", if by_rate.passed && !by_degree.passed { by_rate } else { by_degree });
        }
        add("", at_least("bishop_factor", bishop(all.clone()), BISHOP));
        add("", at_least("ordinary_factor", on_circles(model, results, all, |stage| stage.ordinary_factor), ORDINARY));
    }
    // If no load is ever added, there are no filling rates to limit.
    for (kind, (name, limit)) in FILLING_RATES.into_iter().enumerate() {
        daily(&results.rows[..=results.stages[paving].row], kind)
            .into_iter()
            .for_each(|rate| add("6.1.2", at_most(name, Ok(rate), limit)));
    }
    verdicts
}

/// The title of a standard, with a `clause` of TCCS 41. Those of 22TCN 262 have not been checked against its text.
fn cite(standard: Standard, clause: &str) -> String {
    if standard == Standard::Tccs41 { format!("{}, {clause}", standard.title()) } else { standard.title().to_owned() }
}

fn tccs_factors(model: &Model) -> [f64; 2] {
    TCCS_FACTORS[usize::from(model.safety.seismic > 0.0)]
}

/// The lowest factor on slip circles in some stages.
fn on_circles(
    model: &Model,
    results: &Results,
    stages: Range<usize>,
    factor: fn(&StageResult) -> Option<f64>,
) -> Found {
    // A stage has no factor if all its circles give more than `HIGHEST_FACTOR`.
    let found = |stage: &StageResult| {
        factor(stage).or((!stage.no_circle).then_some(HIGHEST_FACTOR)).ok_or(message!("criterion-no-circle-found"))
    };
    if model.axisymmetric { Err(message!("criterion-no-circles")) } else { least(model, results, stages, found) }
}

/// Warnings about what passes the criteria only because of where or how it is judged.
pub fn warnings(model: &Model, results: &Results) -> Vec<Message> {
    let (Some(criteria), mut warnings) = (&model.criteria, Vec::new()) else { return Vec::new() };
    let road = results.consolidation.as_ref().and_then(|consolidation| consolidation.carriageway.as_ref());
    if let (Some(road), Some(limit)) = (road, criteria.residual_settlement)
        && !criteria.judges_carriageway()
        && road.residual_settlement > 1.02 * limit
    {
        warnings.push(message!(
            "carriageway-not-judged",
            x = fixed(road.x, 1),
            residual = fixed(road.residual_settlement, 3)
        ));
    }
    if let (Some(road), Some(limit)) = (road, criteria.residual_settlement)
        && let Some([x, residual]) = road.worst_beside.filter(|at| at[1] > limit && road.residual_settlement <= limit)
    {
        warnings.push(message!("berm-not-judged", x = fixed(x, 1), residual = fixed(residual, 3)));
    }
    // The input warns of long durations. The length of a wait for a target is known only now.
    let (last_fill, warned) =
        (model.last_fill(), results.warnings.iter().any(|warning| warning.message.code() == "judged-after-service"));
    let waited = results.end_of_works(model) - results.stages[last_fill].end_time;
    if criteria.paving.is_none() && criteria.asks_about_settlement() && waited > LONGEST_PRELOADING && !warned {
        warnings.push(message!("judged-after-service", years = significant(waited / 365.25, 2)));
    }
    for (index, stage) in results.stages.iter().enumerate() {
        let limit = match criteria.standard {
            Some(Standard::Tccs41) => tccs_factors(model)[usize::from(index >= model.paving())],
            Some(Standard::Tcn262) => BISHOP,
            None => break,
        };
        // Strength reduction decides where there is one, because Spencer's method is a little low in clay.
        let other =
            stage.safety_factor.filter(|_| !stage.skin_slide && !stage.safety_is_lower_bound).or(stage.spencer_factor);
        if let Some(factor) =
            other.filter(|&factor| factor < limit && stage.bishop_factor.is_none_or(|bishop| bishop >= limit))
        {
            warnings.push(message!(
                "only-circles-pass",
                stage = stage.name,
                factor = fixed((100.0 * factor).floor() / 100.0, 2),
                limit = fixed(limit, 2)
            ));
        }
    }
    warnings
}
