//! One-dimensional consolidation of a layer that drains vertically.

use std::f64::consts::PI;

use super::decay;

/// M = (m + ½) π.
fn wave_numbers() -> impl Iterator<Item = f64> {
    (0..).map(|m| (f64::from(m) + 0.5) * PI)
}

/// Terzaghi's degree of consolidation under a load applied at once.
pub fn terzaghi_degree(tv: f64) -> f64 {
    if tv < 0.02 {
        return 2.0 * (tv.max(0.0) / PI).sqrt();
    }
    1.0 - decay(tv, wave_numbers().map(|m| (2.0 / (m * m), m * m)))
}

/// Terzaghi's excess pressure divided by the load, at `depth` drainage lengths from the drained face.
pub fn terzaghi_pressure(depth: f64, tv: f64) -> f64 {
    if tv < 0.005 {
        let reach = 2.0 * tv.max(1e-300).sqrt();
        return libm::erf(depth / reach) - libm::erfc((2.0 - depth) / reach);
    }
    decay(tv, wave_numbers().map(|m| (2.0 / m * (m * depth).sin(), m * m)))
}

/// Olson's degree of consolidation under a load that rises linearly until the time factor `ramp`. It is relative to the
/// final settlement under the whole load.
pub fn ramp_degree(tv: f64, ramp: f64) -> f64 {
    let integral = |tv: f64| match tv {
        ..0.02 => 2.0 / 3.0 * tv * terzaghi_degree(tv),
        _ => tv - 1.0 / 3.0 + decay(tv, wave_numbers().map(|m| (2.0 / m.powi(4), m * m))),
    };
    if ramp > 1e-9 { (integral(tv) - integral(tv - ramp)) / ramp } else { terzaghi_degree(tv) }
}

/// Davis and Raymond's excess pressure divided by the added load, in clay whose modulus grows with stress while cv
/// stays constant. `stress_ratio` is the final effective stress divided by the initial one. The degree of consolidation
/// is Terzaghi's.
pub fn davis_raymond_pressure(stress_ratio: f64, depth: f64, tv: f64) -> f64 {
    stress_ratio * (1.0 - stress_ratio.powf(-terzaghi_pressure(depth, tv))) / (stress_ratio - 1.0)
}
