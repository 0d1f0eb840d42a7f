//! Problems in which the pore pressure rises before it falls, which only a coupled theory shows. The water is
//! incompressible.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{bisect, decay};

/// Mandel's problem of a slab between smooth rigid plates. Returns the pressure at the centre divided by the initial
/// pressure, which is half the load. The drainage length in `tv` is the half-width.
pub fn mandel_pressure(nu: f64, tv: f64) -> f64 {
    let slope = (1.0 - nu) / (0.5 - nu);
    let root =
        |m: u32| bisect(f64::from(m) * PI + 1e-6, f64::from(m) * PI + FRAC_PI_2, |a| a.sin() - slope * a * a.cos());
    let mode = |a: f64| (2.0 * a.sin() * (1.0 - a.cos()) / (a - a.sin() * a.cos()), a * a);
    if tv < 1e-8 { 1.0 } else { decay(tv, (0..).map(root).map(mode)) }
}

/// Cryer's problem of a sphere under an all-round load. Returns the pressure at the centre divided by the load. The
/// drainage length in `tv` is the radius.
pub fn cryer_pressure(nu: f64, tv: f64) -> f64 {
    let eta = (1.0 - nu) / (1.0 - 2.0 * nu);
    let equation = |x: f64| (1.0 - 0.5 * eta * x * x) * x.sin() - x * x.cos();
    let root = |m: u32| bisect((f64::from(m) - 0.5) * PI, f64::from(m) * PI, equation);
    let mode = |x: f64| (eta * (x.sin() - x) / (0.5 * eta * x * x.cos() + (eta - 1.0) * x.sin()), x * x);
    if tv < 1e-8 { 1.0 } else { decay(tv, (1..).map(root).map(mode)) }
}
