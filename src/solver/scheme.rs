//! Backward difference formulas (BDF) for steps of unequal length. The weights apply to the changes over those steps.

/// The highest order used. It is the highest at which backward differences damp every mode.
pub const HIGHEST_ORDER: usize = 2;

/// The times of the step ends, counted back from the newest. `lengths` has the newest step first.
fn ends(lengths: &[f64]) -> Vec<f64> {
    std::iter::once(0.0)
        .chain(lengths.iter().scan(0.0, |time, length| {
            *time -= length;
            Some(*time)
        }))
        .collect()
}

fn running_sums(terms: impl Iterator<Item = f64>) -> Vec<f64> {
    terms
        .scan(0.0, |sum, term| {
            *sum += term;
            Some(*sum)
        })
        .collect()
}

/// The weights of the changes over `lengths` that give the rate at the end of the newest step.
pub fn rate_weights(lengths: &[f64]) -> Vec<f64> {
    let t = ends(lengths);
    let lagrange_slope = |i: usize| match i {
        0 => t[1..].iter().map(|time| -1.0 / time).sum(),
        _ => (1..t.len()).filter(|&j| j != i).map(|j| -t[j] / (t[i] - t[j])).product::<f64>() / t[i],
    };
    running_sums((0..lengths.len()).map(lagrange_slope))
}

/// The weights that a step uses. With three changes, it goes half way from the second-order rate to the third-order
/// one. That is Klopfenstein's NDF2, which still damps every mode and has half the error of BDF2.
pub fn step_weights(lengths: &[f64]) -> Vec<f64> {
    let mut weights = rate_weights(lengths);
    if lengths.len() == 3 {
        let lower = rate_weights(&lengths[..2]).into_iter().chain([0.0]);
        weights.iter_mut().zip(lower).for_each(|(weight, lower)| *weight = 0.5 * (*weight + lower));
    }
    weights
}

/// The weights of the changes over `lengths` that extrapolate the change over a further step.
pub fn extrapolation_weights(lengths: &[f64], further: f64) -> Vec<f64> {
    let t = ends(lengths);
    let lagrange =
        |i: usize| (0..t.len()).filter(|&j| j != i).map(|j| (further - t[j]) / (t[i] - t[j])).product::<f64>();
    running_sums((0..lengths.len()).map(lagrange)).into_iter().map(|sum| sum - 1.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_are_exact_for_a_parabola() {
        let y = |t: f64| 3.0 * t * t - 2.0 * t;
        let changes = [y(2.0) - y(1.5), y(1.5) - y(0.2)];
        let apply = |weights: Vec<f64>| weights[0] * changes[0] + weights[1] * changes[1];
        assert!((apply(rate_weights(&[0.5, 1.3])) - 10.0).abs() < 1e-12);
        assert!((apply(extrapolation_weights(&[0.5, 1.3], 0.7)) - (y(2.7) - y(2.0))).abs() < 1e-12);
    }
}
