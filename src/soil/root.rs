//! A root finder that cannot leave its bracket.

/// Finds the root above `low` of an increasing function that is negative at `low`. `function` gives the value and the
/// derivative.
///
/// Newton steps are taken while they stay in the bracket and shrink. Otherwise the bracket is bisected, or, if no upper
/// end is known yet, x moves up by a growing `step`. If the function jumps across zero, the position of the jump is
/// returned.
pub fn rising_root(
    mut low: f64,
    start: f64,
    mut step: f64,
    tolerance: f64,
    mut function: impl FnMut(f64) -> Option<(f64, f64)>,
) -> Option<f64> {
    let (mut high, mut x, mut last_move) = (f64::INFINITY, start, f64::INFINITY);
    for _ in 0..200 {
        let (value, slope) = function(x)?;
        if !value.is_finite() {
            return None;
        }
        if value < 0.0 {
            low = x;
        } else {
            high = x;
        }
        if value.abs() <= tolerance || high - low <= 4.0 * f64::EPSILON * x.abs() {
            return Some(x);
        }
        let newton = x - value / slope;
        let bracketed = high.is_finite() && low.is_finite();
        let next = if newton > low && newton < high && (!bracketed || (newton - x).abs() < 0.7 * last_move) {
            newton
        } else if bracketed {
            0.5 * (low + high)
        } else {
            step *= 2.0;
            x - step.copysign(value)
        };
        last_move = (next - x).abs();
        x = next;
    }
    None
}
