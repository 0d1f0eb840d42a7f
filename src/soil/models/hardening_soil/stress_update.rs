//! The return mapping of Hardening Soil.
//!
//! It has three unknowns on every face, edge and corner: σ3 at the end of the step, the plastic shear strain γ, and the
//! cap's plastic multiplier Λ. σ3 sets the stiffness and the strength. At the tension cut-off it stays constant,
//! and the first unknown goes on falling by 2G times the opening of the crack. Given all three, the stress follows in closed
//! form. Newton's method nearly always finds them. Where it does not, three nested bracketed searches do.
//!
//! The stiffness is integrated exactly as σ3 changes, and the directions of flow are those of the middle of the step.

use std::array::from_fn;

use super::hyperbola::dilatancy;
use super::small_strain::Stiffer;
use super::{CAP, HardeningSoil, REACH, SHEAR};
use crate::soil::deviator::{Axes, Pair, constant, flow, on_compression, on_extension, plus, relax};
use crate::soil::dual::Dual;
use crate::soil::invariants::{
    eliminate, join_stress, join_tangent, principal, share_of_start, split_strain, split_stress,
};
use crate::soil::moduli::Moduli;
use crate::soil::root::rising_root;
use crate::soil::state::{Hint, Response, SoilState, Tangent, Tensor, Yielding};

/// The quantities that are constant during one return mapping.
struct Return<'a, const N: usize> {
    soil: &'a HardeningSoil,
    start: [f64; 4],
    strain: [Dual<N>; 4],
    stiffer: Stiffer<N>,
    /// The elastic moduli at the reference stress.
    moduli: Moduli,
    /// σ3 at the start, with its L and the integral of 1 / L.
    minor: [f64; 3],
    gamma: f64,
    cap: f64,
    /// H L(pp) / (pp + a).
    cap_rate: f64,
    /// p and q̃ at the start, if the soil is on its cap then.
    on_cap: Option<[f64; 2]>,
}

struct Equations<const N: usize> {
    /// The σ3 that was assumed, minus the one that results.
    minor: Dual<N>,
    /// The yield functions of shear and of the cap, in kPa.
    yields: [Dual<N>; 2],
    stress: [Dual<N>; 4],
    gamma: Dual<N>,
    cap: Dual<N>,
    fails: bool,
    /// The secant 2G.
    twice_shear: f64,
}

/// Puts y back in order after a flow, by sharing that flow with the neighbouring face. Also returns by how much the flow
/// has gone past the isotropic axis. The yield function counts that, so that it falls steadily with γ, and has one root
/// even where the soil has no strength.
#[inline(always)]
fn ordered<const N: usize>(y: Pair<N>) -> (Pair<N>, Dual<N>) {
    let y = if y[1].value < 0.0 {
        [on_compression(y), Dual::ZERO]
    } else if y[0].value < 0.0 {
        [Dual::ZERO, on_extension(y)]
    } else {
        y
    };
    if y[0].value + y[1].value < 0.0 { ([Dual::ZERO; 2], y[0] + y[1]) } else { (y, Dual::ZERO) }
}

/// What a split `strain` does to the stiffness of the soil.
#[inline(always)]
fn stiffer<const N: usize>(soil: &HardeningSoil, old: &SoilState, strain: &[Dual<N>; 4]) -> Stiffer<N> {
    let Some(small) = &soil.small_strain else { return Stiffer::NOT };
    small.over(&old.deviators, old.variables[REACH], strain, 1.0 + soil.hyperbola.e_ur / (2.0 * soil.e50))
}

impl<'a, const N: usize> Return<'a, N> {
    #[inline(always)]
    fn new(soil: &'a HardeningSoil, old: &SoilState, strain: [Dual<N>; 4], stiffer: Stiffer<N>) -> Self {
        let (hyperbola, start, cap) = (&soil.hyperbola, split_stress(&old.stress), old.variables[CAP]);
        let [major, middle, minor] = principal(&old.stress);
        let (level, compliance) = hyperbola.level_and_compliance(Dual::<0>::constant(minor));
        let (p, q) = (start[3].max(0.0), major - middle + soil.strength.delta() * (middle - minor));
        Self {
            soil,
            start,
            strain,
            stiffer,
            moduli: Moduli::from_young(hyperbola.e_ur, soil.nu),
            minor: [minor, level.value, compliance.value],
            gamma: old.variables[SHEAR],
            cap,
            cap_rate: soil.cap_modulus * hyperbola.level(cap) / (cap + hyperbola.attraction),
            on_cap: (p * p + q * q / soil.cap_shape > 0.98 * cap * cap).then_some([p, q]),
        }
    }

    /// L at the end of the step, and its mean over the step.
    #[inline(always)]
    fn levels(&self, minor: Dual<N>) -> (Dual<N>, Dual<N>) {
        let ([first, first_level, first_compliance], hyperbola) = (self.minor, &self.soil.hyperbola);
        let (level, compliance) = hyperbola.level_and_compliance(minor);
        if (minor.value - first).abs() < 1e-5 * (first + hyperbola.attraction + 1.0) {
            return (level, (level + first_level) * 0.5);
        }
        (level, (minor - first) / (compliance - first_compliance))
    }

    /// sin ψm in the middle of a step that ends at `minor` and `gamma`.
    #[inline(always)]
    fn dilatancy(&self, minor: Dual<N>, level: Dual<N>, gamma: Dual<N>) -> Dual<N> {
        let (strength, [phi, psi]) = (&self.soil.strength, self.soil.strength.sines());
        if psi == 0.0 {
            return Dual::ZERO;
        }
        let failure = strength.failure_stress((minor + self.minor[0]) * 0.5);
        let (q, _) = self.soil.hyperbola.stress((gamma + self.gamma) * 0.5, level, failure);
        dilatancy(q / (q + failure * ((1.0 - phi) / phi)), strength)
    }

    #[inline(always)]
    fn equations(&self, first: Dual<N>, shear: Dual<N>, multiplier: Dual<N>) -> Equations<N> {
        let (soil, strain, delta) = (self.soil, &self.strain, self.soil.strength.delta());
        let minor = first.at_least(soil.strength.apex);
        let (opening, (level, mean_level)) = (minor - first, self.levels(minor));
        let stiffness = mean_level * self.stiffer.elastic;
        let (bulk, twice_shear) = (stiffness * self.moduli.bulk, stiffness * (2.0 * self.moduli.shear));
        let gamma = shear * self.stiffer.hardening + self.gamma;
        let dilation = shear * self.dilatancy(minor, mean_level, gamma);
        let mut p =
            (strain[3] + dilation) * bulk + opening * (0.5 * self.moduli.bulk / self.moduli.shear) + self.start[3];
        let trial = plus(&constant(&self.start), &[strain[0], strain[1], strain[2]], twice_shear);
        let (axes, y) = Axes::of(trial, p.value);
        let half = twice_shear * 0.5;
        let mut y = [y[0] - (shear - dilation) * half, y[1] - (shear + dilation) * half - opening];

        // The cap's plastic strain is Λ / pp times (p, q̃ / α²), as a mean over the start and the end of the step.
        let (mut late, mut compaction) = (multiplier * (1.0 / self.cap), Dual::ZERO);
        if let Some([first_p, first_q]) = self.on_cap {
            let stiffest = self.moduli.bulk.max(3.0 * self.moduli.shear / soil.cap_shape) * self.minor[1];
            let early = late * share_of_start(late * self.stiffer.elastic * stiffest);
            (late, compaction) = (late - early, early * first_p);
            (p, y) = (p - compaction * bulk, flow(y, delta, early * twice_shear * (first_q / soil.cap_shape)));
        }
        let (y, past_axis) = ordered(y);
        let y = relax(y, delta, late * twice_shear * (1.0 / soil.cap_shape));
        let q = y[0] + y[1] * delta;
        // Only soil in tension has p below q̃ / 3. It compacts as it would there, or its cap could never harden.
        let (relaxed, least) = (p / (late * bulk + 1.0), q * (1.0 / 3.0));
        let flowing = late * if relaxed.value >= least.value { relaxed } else { least };
        let (p, compaction) = (p - flowing * bulk, compaction + flowing);

        let (limit, fails) = soil.hyperbola.stress(gamma, level, soil.strength.failure_stress(minor));
        let (power, attraction) = (soil.hyperbola.power(), soil.hyperbola.attraction);
        let growth = compaction * self.stiffer.hardening * self.cap_rate;
        let log_growth = match growth * power {
            small if small.value.abs() < 1e-4 => growth * ((small * (1.0 / 3.0) - 0.5) * small + 1.0),
            large => large.ln_1p() * (1.0 / power),
        };
        let growth = if growth.value == 0.0 { growth + 1.0 } else { log_growth.exp() };
        let (cap, pressure) = (growth * (self.cap + attraction) - attraction, p.at_least(0.0));
        let size = (pressure * pressure + q * q * (1.0 / soil.cap_shape) + 1e-30).sqrt();
        let [a, b, z] = axes.deviator(y);
        Equations {
            minor: minor - p + (y[0] + y[1] * 2.0) * (1.0 / 3.0),
            yields: [y[0] + y[1] + past_axis - limit, size - cap],
            stress: [a, b, z, p],
            gamma,
            cap,
            fails,
            twice_shear: twice_shear.value,
        }
    }
}

/// The equations, with their derivatives with respect to σ3, γ and Λ.
#[inline(never)]
fn equations_at(problem: &Return<'_, 3>, at: Hint) -> Equations<3> {
    vectorised!(_ => {
        problem.equations(Dual::variable(at[0], 0), Dual::variable(at[1], 1), Dual::variable(at[2], 2))
    })
}

/// The change of the unknowns that solves the linearised equations. Each of γ and Λ
/// either becomes zero, or makes its yield function zero. Soil within the `tolerance` of a surface does not yield, so
/// that round-off cannot give different tangents to points that are alike.
fn linear_step(minor: Dual<3>, yields: [Dual<3>; 2], at: Hint, tolerance: f64) -> Option<Hint> {
    // The yield functions are written in γ and Λ alone, and taken at γ = Λ = 0.
    let [[f, fg, fl], [c, cg, cl]] = yields.map(|function| {
        let [_, by_shear, by_cap] = eliminate(function, minor, 0).slope;
        let value = function.value - minor.value * function.slope[0] / minor.slope[0];
        [value - by_shear * at[1] - by_cap * at[2], by_shear, by_cap]
    });
    let determinant = fg * cl - fl * cg;
    let both = [(c * fl - f * cl) / determinant, (f * cg - c * fg) / determinant];
    let [shear, multiplier] = if f <= tolerance && c <= tolerance {
        [0.0; 2]
    } else if f > 0.0 && fg < 0.0 && c - cg * f / fg <= tolerance {
        [-f / fg, 0.0]
    } else if c > 0.0 && cl < 0.0 && f - fl * c / cl <= tolerance {
        [0.0, -c / cl]
    } else {
        Some(both).filter(|both| both[0] >= 0.0 && both[1] >= 0.0)?
    };
    let [shear, multiplier] = [shear - at[1], multiplier - at[2]];
    let change = -(minor.value + minor.slope[1] * shear + minor.slope[2] * multiplier) / minor.slope[0];
    (change + shear + multiplier).is_finite().then_some([change, shear, multiplier])
}

/// Eliminates γ and Λ, which are the unknowns after `first`, from the derivatives of some `values`.
#[inline(always)]
fn along_surfaces<const N: usize>(values: &mut [Dual<N>], yields: [Dual<N>; 2], at: Hint, first: usize) {
    let [shear, cap] = from_fn(|i| if at[i + 1] > 0.0 { yields[i] } else { Dual::variable(0.0, first + i + 1) });
    let cap = eliminate(cap, shear, first + 1);
    for value in values {
        *value = eliminate(eliminate(*value, shear, first + 1), cap, first + 2);
    }
}

impl Return<'_, 3> {
    fn newton(&self, mut at: Hint) -> Option<(Hint, Equations<3>)> {
        for _ in 0..14 {
            let mut now = equations_at(self, at);
            let change = linear_step(now.minor, now.yields, at, 1e-9 * self.start[3].abs())?;
            let (least, before) = (self.soil.strength.apex, at[0]);
            at = from_fn(|i| at[i] + change[i]);
            // A correction this small is applied by linear extrapolation, which leaves an error of the order of its
            // square.
            let plastic = (change[1].abs() + change[2].abs()) * self.stiffer.hardening.value;
            let small = change[0].abs() + now.twice_shear * plastic < 1e-6 * (now.stress[3].value.abs() + 1e-3);
            if small && (before < least) == (at[0] < least) {
                now.stress
                    .iter_mut()
                    .chain([&mut now.gamma, &mut now.cap])
                    .for_each(|value| value.value = value.after(&change));
                return Some((at, now));
            }
        }
        None
    }

    /// Finds the unknowns by nested bracketed searches, for use when Newton's method fails.
    fn bracketed(&self) -> Option<(Hint, Equations<3>)> {
        let step = self.strain.iter().map(|strain| strain.value.abs()).sum::<f64>() + 1e-9;
        let stress_step = self.start[3].abs() + self.moduli.shear * step;
        let tolerance = 1e-11 * stress_step;
        // Each search ends at zero if its yield function allows that.
        let search = |start: f64, function: &mut dyn FnMut(f64) -> Option<(f64, f64)>| {
            if function(0.0)?.0 >= -tolerance { Some(0.0) } else { rising_root(0.0, start, step, tolerance, function) }
        };
        let mut at = [0.0; 3];
        let returned = |minor: f64| {
            at[0] = minor;
            at[2] = search(at[2], &mut |multiplier| {
                at[1] = search(at[1], &mut |shear| {
                    let function = equations_at(self, [minor, shear, multiplier]).yields[0];
                    Some((-function.value, -function.slope[1]))
                })?;
                let [shear, cap] = equations_at(self, [minor, at[1], multiplier]).yields;
                Some((-cap.value, -if at[1] > 0.0 { eliminate(cap, shear, 1) } else { cap }.slope[2]))
            })?;
            let now = equations_at(self, at);
            let mut balance = [now.minor];
            along_surfaces(&mut balance, now.yields, at, 0);
            Some((now.minor.value, balance[0].slope[0].max(now.minor.value.abs() / (10.0 * stress_step))))
        };
        rising_root(f64::NEG_INFINITY, self.minor[0], stress_step, 10.0 * tolerance, returned)?;
        Some((at, equations_at(self, at))).filter(|(_, end)| end.minor.value.abs() < 1e3 * tolerance)
    }
}

pub fn update(soil: &HardeningSoil, old: &SoilState, strain: &Tensor, hint: Hint) -> Option<Response> {
    let (strain, least) = (split_strain(strain), soil.strength.apex);
    let stiffer = stiffer::<0>(soil, old, &strain.map(Dual::constant)).constant();
    let problem = Return::new(soil, old, strain.map(Dual::constant), stiffer);
    let (hint, end) = (hint != Hint::default())
        .then(|| problem.newton(hint))
        .flatten()
        .or_else(|| problem.newton([problem.minor[0], 0.0, 0.0]))
        .or_else(|| problem.bracketed())?;

    let mut state = SoilState { stress: join_stress(end.stress.map(|part| part.value)), ..old.clone() };
    if hint[1] > 0.0 {
        // Sliding at failure hardens the soil no further.
        let most = if end.fails {
            soil.hyperbola.strain(f64::INFINITY, hint[0].max(least), &soil.strength)
        } else {
            f64::INFINITY
        };
        state.variables[SHEAR] = end.gamma.value.min(most).max(problem.gamma);
    }
    state.yielding = match (hint[1] > 0.0, end.fails) {
        _ if hint[0] < least => Yielding::Tension,
        (true, true) => Yielding::Shear,
        (true, false) => Yielding::Hardening,
        (false, _) => Yielding::No,
    };
    if hint[2] > 0.0 {
        (state.variables[CAP], state.yielding) = (end.cap.value, state.yielding.with_cap());
    }
    if let Some(small) = &soil.small_strain {
        small.drag(&mut state.deviators, &strain);
        state.variables[REACH] = problem.stiffer.reach;
    }
    Some(Response { state, hint })
}

#[inline(never)]
pub fn tangent(soil: &HardeningSoil, old: &SoilState, strain: &Tensor, at: Hint) -> Tangent {
    vectorised!(_ => {
        let strain = split_strain(strain);
        let strain = from_fn(|i| Dual::variable(strain[i], i));
        let problem = Return::<7>::new(soil, old, strain, stiffer(soil, old, &strain));
        let end = problem.equations(Dual::variable(at[0], 4), Dual::variable(at[1], 5), Dual::variable(at[2], 6));
        let mut values = [end.stress[0], end.stress[1], end.stress[2], end.stress[3], end.minor];
        along_surfaces(&mut values, end.yields, at, 4);
        join_tangent(&from_fn(|i| eliminate(values[i], values[4], 4)))
    })
}
