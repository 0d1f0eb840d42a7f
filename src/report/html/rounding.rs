//! Numbers rounded as a calculation report gives them. A value that fails never looks as if it passes.

use crate::base::message::Lang;
use crate::base::numbers::{fixed, significant};
use crate::results::{StageResult, Verdict};

/// A number that is rounded down.
pub fn down(value: f64, decimals: usize) -> String {
    let scale = 10f64.powi(decimals as i32);
    // Without the allowance, 1.15 would become 1.14, because 100 times it is just under 115.
    fixed((value * scale + 1e-12).floor() / scale, decimals)
}

/// A factor of safety. It is empty if there is none.
pub fn factor(factor: Option<f64>) -> String {
    factor.map(|factor| down(factor, 2)).unwrap_or_default()
}

/// The factor of a stage by strength reduction, marked if it is only a lower bound.
pub fn safety_factor(stage: &StageResult) -> String {
    format!("{}{}", if stage.safety_is_lower_bound { "> " } else { "" }, factor(stage.safety_factor))
}

/// A time in days: to a tenth of a day, or to three digits if that is finer.
pub fn day(time: f64) -> String {
    if time < 10.0 { significant(time, 3) } else { significant((10.0 * time).round() / 10.0, 12) }
}

/// A value, its limit and the margin between them. They get more decimals only if they would contradict the verdict.
fn compared([value, limit]: [f64; 2], verdict: &Verdict, decimals: usize, is_rounded_down: bool) -> [String; 3] {
    let number = |text: &str| text.parse().unwrap_or(f64::NAN);
    let shown = |decimals: usize| {
        let (value, limit) =
            (if is_rounded_down { down(value, decimals) } else { fixed(value, decimals) }, fixed(limit, decimals));
        let margin = (number(&value) - number(&limit)) * if verdict.at_least { 1.0 } else { -1.0 };
        [value, limit, fixed(margin, decimals)]
    };
    let agrees = |[_, shown, margin]: &[String; 3]| {
        (number(margin) >= 0.0) == verdict.passed && (number(shown) - limit).abs() <= 1e-3 * limit.abs()
    };
    (decimals..decimals + 10).map(shown).find(agrees).unwrap_or_else(|| shown(decimals))
}

/// The value, the limit and the margin of a verdict, with their units. It is `None` if the verdict has no value, or if
/// no rule for rounding it is known.
pub fn verdict(lang: Lang, verdict: &Verdict) -> Option<[String; 3]> {
    let (scale, decimals, unit): (f64, usize, &dyn Fn(String) -> String) = match verdict.name {
        "degree" | "stages_completed" => (100.0, 1, &|value| value + " %"),
        "settlement_rate" => (365_250.0, 1, &|value| text!(lang, "report-mm-per-year", value)),
        "filling_settlement_rate" | "filling_lateral_rate" => {
            (1e3, 1, &|value| text!(lang, "report-mm-per-day", value))
        }
        "residual_settlement" | "differential_settlement" | "crest_level" => (1.0, 3, &|value| value + " m"),
        "end_time" => (1.0, 1, &|value| text!(lang, "report-days", value)),
        name if name.contains("factor") || name == "exit_gradient" => (1.0, 2, &|value| value),
        _ => return None,
    };
    let numbers = [scale * verdict.value?, scale * verdict.limit];
    Some(compared(numbers, verdict, decimals, verdict.name.contains("factor")).map(unit))
}
