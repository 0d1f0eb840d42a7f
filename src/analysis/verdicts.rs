//! The results against the model's criteria.

use crate::geometry::mix;
use crate::model::{Model, SoilModel, Stage};
use crate::results::{Outlook, Reason, Results, Row, StageResult, Status, Verdict};
use crate::solver::HIGHEST_FACTOR;

/// The limits of 22TCN 262-2000 and TCCS 41:2022. Rates are in m/day.
const DEGREE: f64 = 0.9;
const FINAL_RATE: f64 = 0.02 / 365.25;
const BISHOP: f64 = 1.4;
const ORDINARY: f64 = 1.2;
const FILLING_RATES: [(&str, f64); 2] = [("filling_settlement_rate", 0.010), ("filling_lateral_rate", 0.005)];

const NO_STAGE: Reason = Reason {
    english: "no stage finds a safety factor. Add safety = true to the stages that place fill",
    vietnamese: "không có giai đoạn nào tính hệ số an toàn. Hãy thêm safety = true vào các giai đoạn đắp",
};
const NO_STRENGTH: Reason = Reason {
    english: "the ground is linear elastic, so it cannot fail. Give it a soil model with c and phi",
    vietnamese: "nền đất là đàn hồi tuyến tính nên không thể bị phá hoại. Hãy dùng mô hình đất có c và phi",
};
const NO_CIRCLES: Reason = Reason {
    english: "slip circles need plane strain. In axisymmetry, give `criteria.safety_factor` in place of `road`",
    vietnamese: "cung trượt chỉ dùng cho biến dạng phẳng. Với đối xứng trục, hãy dùng `criteria.safety_factor` thay cho `road`",
};
const NO_CIRCLE_FOUND: Reason = Reason {
    english: "no slip circle fits in the soil that can fail. Lower `safety.min_depth`, or give elastic soil c and phi",
    vietnamese: "không có cung trượt nào nằm trong phần đất có thể bị phá hoại. Hãy giảm `safety.min_depth`, hoặc khai báo c và phi cho đất đàn hồi",
};
const NO_FACTOR: Reason = Reason {
    english: "strength reduction found no factor in one of the stages. Try another `mesh.refinement`",
    vietnamese: "phương pháp giảm cường độ không tìm được hệ số ở một giai đoạn. Hãy thử `mesh.refinement` khác",
};
const UNBREAKABLE: Reason = Reason {
    english: "linear elastic fill, pavement or columns cannot break, and hold the ground together. Give them c and phi",
    vietnamese: "đất đắp, mặt đường hoặc cọc đàn hồi tuyến tính không thể bị phá hoại nên giữ nền lại. Hãy khai báo c và phi cho chúng",
};
const PRESCRIBED: Reason = Reason {
    english: "a prescribed settlement has no safety factor. Give the load as a `pressure`",
    vietnamese: "độ lún cưỡng bức không có hệ số an toàn. Hãy khai báo tải trọng bằng `pressure`",
};
const NO_END: Reason = Reason {
    english: "the ground finds no equilibrium once it has drained, so it has no final settlement",
    vietnamese: "nền không đạt cân bằng khi thoát nước hết nên không có độ lún cuối cùng",
};
const NO_SETTLEMENT: Reason = Reason {
    english: "the monitor does not settle. Name another in `criteria.monitor`",
    vietnamese: "điểm quan trắc không lún. Hãy chọn điểm khác trong `criteria.monitor`",
};
const NO_TIME: Reason = Reason {
    english: "no stage takes time, so there is no rate. Give the stages a `duration`",
    vietnamese: "không có giai đoạn nào kéo dài theo thời gian nên không có tốc độ. Hãy thêm `duration` cho các giai đoạn",
};

/// A value, or why there is none.
type Found = Result<f64, Reason>;

/// `room` is positive where the criterion is met, and smooth in the design: mostly the logarithm of a ratio.
fn verdict(name: &'static str, found: Found, limit: f64, at_least: bool, room: impl Fn(f64) -> f64) -> Verdict {
    let (value, reason) = (found.ok(), found.err());
    let margin = value.map(|value| if at_least { value - limit } else { limit - value });
    let room = value.map_or(-3.0, room);
    Verdict { name, value, limit, at_least, margin, passed: room >= 0.0, reason, room }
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

/// The most that a gauge moves in one day that has filling in it, as a site that reads it daily would find.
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

/// The least of a factor over the stages that ask for one.
fn least(model: &Model, results: &Results, factor: impl Fn(&StageResult) -> Found) -> Found {
    let has_strength = |stage: &Stage| {
        let original = (0..model.start.regions.len()).filter(|&r| model.start.regions[r] && stage.setting.regions[r]);
        original
            .map(|r| &model.materials[stage.setting.materials[r]])
            .any(|soil| soil.model != SoilModel::LinearElastic)
    };
    let judged = model.stages.iter().zip(&results.stages).filter(|(stage, _)| stage.safety);
    let factors =
        judged.map(|(stage, result)| match (has_strength(stage), model.prescribed_load(&stage.setting).is_some()) {
            (false, _) => Err(NO_STRENGTH),
            (true, true) => Err(PRESCRIBED),
            (true, false) => factor(result),
        });
    factors.reduce(|a, b| Ok(a?.min(b?))).unwrap_or(Err(NO_STAGE))
}

pub fn judge(model: &Model, results: &Results) -> Vec<Verdict> {
    let Some(criteria) = &model.criteria else { return Vec::new() };
    if results.status != Status::Completed {
        let done =
            results.stages.iter().map(|stage| stage.carried.unwrap_or(1.0)).sum::<f64>() / model.stages.len() as f64;
        return vec![verdict("stages_completed", Ok(done), 1.0, true, |done| done - 4.0)];
    }
    let outlook = results.outlook.as_ref().ok_or(NO_END);
    let settles = |outlook: &Outlook| outlook.final_settlement.is_some_and(|settlement| settlement > 0.0);
    let at_monitor = outlook.and_then(|outlook| if settles(outlook) { Ok(outlook) } else { Err(NO_SETTLEMENT) });
    let reached = at_monitor.and_then(|outlook| outlook.degree.ok_or(NO_SETTLEMENT));
    let residual = at_monitor.and_then(|outlook| outlook.residual_settlement.ok_or(NO_SETTLEMENT));
    let rate = at_monitor.and_then(|outlook| outlook.settlement_rate.map(f64::abs).ok_or(NO_TIME));
    let crest = outlook.and_then(|outlook| outlook.crest_level.ok_or(NO_END));
    let reduction = least(model, results, |stage| {
        if stage.held_by_elastic {
            stage.bishop_factor.map(|bishop| bishop.min(stage.cracked_factor.unwrap_or(bishop))).ok_or(UNBREAKABLE)
        } else {
            stage.safety_factor.ok_or(NO_FACTOR)
        }
    });
    let end_time = results.stages.last().map_or(0.0, |stage| stage.end_time);
    let mut verdicts: Vec<Verdict> = [
        criteria.degree.map(|limit| degree(reached, limit)),
        criteria.residual_settlement.map(|limit| at_most("residual_settlement", residual, limit)),
        criteria.settlement_rate.map(|limit| at_most("settlement_rate", rate, limit)),
        criteria.safety_factor.map(|limit| at_least("safety_factor", reduction, limit)),
        criteria.end_time.map(|limit| at_most("end_time", Ok(end_time), limit)),
        criteria.crest_level.map(|limit| verdict("crest_level", crest, limit, true, |level| level - limit)),
    ]
    .into_iter()
    .flatten()
    .collect();
    if criteria.standard {
        if criteria.degree.or(criteria.settlement_rate).is_none() {
            // Either will do.
            let [by_degree, by_rate] = [degree(reached, DEGREE), at_most("settlement_rate", rate, FINAL_RATE)];
            verdicts.push(if by_rate.passed && !by_degree.passed { by_rate } else { by_degree });
        }
        // A stage has no factor where every circle gives more than the highest.
        let on_circles = |factor: fn(&StageResult) -> Option<f64>| {
            let found = |stage: &StageResult| {
                factor(stage).or((!stage.no_circle).then_some(HIGHEST_FACTOR)).ok_or(NO_CIRCLE_FOUND)
            };
            if model.axisymmetric { Err(NO_CIRCLES) } else { least(model, results, found) }
        };
        verdicts.push(at_least("bishop_factor", on_circles(|stage| stage.bishop_factor), BISHOP));
        verdicts.push(at_least("ordinary_factor", on_circles(|stage| stage.ordinary_factor), ORDINARY));
        // Where nothing is ever placed, there is no filling to limit.
        for (gauge, (name, limit)) in FILLING_RATES.into_iter().enumerate() {
            verdicts.extend(daily(&results.rows, gauge).map(|rate| at_most(name, Ok(rate), limit)));
        }
    }
    verdicts
}
