//! Radial consolidation of the unit cell round one drain.

use std::f64::consts::PI;

use libm::{j0, j1, y0, y1};

use super::{bisect, decay};

/// Hansbo's μ. `s` is the smeared diameter divided by the drain's, and `kappa` is kh divided by the smeared
/// permeability.
pub fn hansbo_resistance(n: f64, s: f64, kappa: f64) -> f64 {
    let (n2, s2) = (n * n, s * s);
    let main = n2 * ((n / s).ln() + kappa * s.ln() - 0.75);
    (main + s2 * (1.0 - s2 / (4.0 * n2)) + kappa * ((s2 * s2 - 1.0) / (4.0 * n2) - s2 + 1.0)) / (n2 - 1.0)
}

/// Hansbo's μw, to be added to μ, at `depth` drainage lengths l from the drain's outlet. `demand` is kh l² / qw.
/// Its mean along the drain is its value at a depth of 1 − 1/√3.
pub fn well_resistance(n: f64, depth: f64, demand: f64) -> f64 {
    PI * depth * (2.0 - depth) * demand * (1.0 - 1.0 / (n * n))
}

/// The degree of consolidation by radial flow under equal strain, in a unit cell of resistance μ.
pub fn hansbo_degree(th: f64, mu: f64) -> f64 {
    -(-8.0 * th / mu).exp_m1()
}

/// Barron's degree of consolidation round an ideal drain under equal strain, where the surface stays level.
pub fn barron_equal_strain_degree(n: f64, th: f64) -> f64 {
    hansbo_degree(th, hansbo_resistance(n, 1.0, 1.0))
}

/// Barron's degree of consolidation round an ideal drain under free strain, where each ring settles on its own.
pub fn barron_free_strain_degree(n: f64, th: f64) -> f64 {
    if th <= 0.0 {
        return 0.0;
    }
    let level = |a: f64, radius: f64| j0(a * radius) * y0(a) - y0(a * radius) * j0(a);
    let slope = |a: f64, radius: f64| j1(a * radius) * y0(a) - y1(a * radius) * j0(a);
    // One root lies in each interval of this length.
    let gap = PI / (n - 1.0);
    let roots = (0..).map(|m| bisect((f64::from(m) + 1e-9) * gap, (f64::from(m) + 0.75) * gap, |a| slope(a, n)));
    let mode = |a: f64| {
        let (wall, edge) = (slope(a, 1.0).powi(2), (n * level(a, n)).powi(2));
        (4.0 * wall / (a * a * (n * n - 1.0) * (edge - wall)), 4.0 * a * a * n * n)
    };
    1.0 - decay(th, roots.map(mode))
}

/// Carrillo's degree of consolidation for combined vertical and radial flow.
pub fn carrillo_degree(vertical: f64, radial: f64) -> f64 {
    1.0 - (1.0 - vertical) * (1.0 - radial)
}

/// The degree of consolidation of a plane strain unit cell, as a function of c t / B². Next to the drain, over the
/// fraction `strip` of the half-width B, the permeability is multiplied by `ratio`.
pub fn plane_cell_degree(strip: f64, ratio: f64) -> impl Fn(f64) -> f64 {
    let root = ratio.sqrt();
    // A mode is sin(ω x / √ratio) in the strip, and goes on with this phase and amplitude beyond it.
    let beyond = move |omega: f64| {
        let inner = omega * strip / root;
        let turns = (inner / PI).round();
        (turns * PI + ((inner - turns * PI).tan() / root).atan(), inner.sin().hypot(root * inner.cos()))
    };
    let mode = |m: u32| {
        let wanted = (f64::from(m) + 0.5) * PI;
        let highest = (wanted + PI) / (strip / root + 1.0 - strip);
        let omega = bisect(0.0, highest, |omega| beyond(omega).0 + omega * (1.0 - strip) - wanted);
        let (inner, (phase, amplitude)) = (omega * strip / root, beyond(omega));
        let in_strip = 0.5 * strip - root * (2.0 * inner).sin() / (4.0 * omega);
        let outside = amplitude * amplitude * (0.5 * (1.0 - strip) + (2.0 * phase).sin() / (4.0 * omega));
        (ratio / (omega * omega * (in_strip + outside)), omega * omega)
    };
    let modes: Vec<(f64, f64)> = (0..100).map(mode).collect();
    move |time| 1.0 - decay(time, modes.iter().copied())
}
