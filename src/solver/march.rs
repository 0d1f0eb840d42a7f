//! Steps along a ramp, in time or in load, with their lengths chosen by error control.
//!
//! The error of a step is judged by how far its end lies from the extrapolation of the steps before it
//! (Milne's device), in displacement and in excess pressure. The first step has nothing before it, so it is
//! taken in two halves.

use std::rc::Rc;

use super::newton::Newton;
use super::ramp::Ramp;
use super::scheme::{extrapolation_weights, rate_weights};
use crate::fem::{State, Step};

/// How water moves during a march.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clock {
    /// No time passes, and nothing drains.
    Stopped,
    /// No time passes, but drained edges take their pressure.
    Opening,
    /// Positions are days, and backward differences go up to this order.
    Running { order: usize },
}

/// A finished step.
struct Past {
    length: f64,
    change: Vec<f64>,
    gained: Vec<f64>,
    expelled: f64,
}

/// A state on the way, with what the next step needs to know of the last ones.
#[derive(Clone)]
pub struct Track {
    pub state: Rc<State>,
    pub position: f64,
    /// The length to try next.
    pub stride: f64,
    /// The water that has left through drained edges and drains since the march began.
    pub expelled: f64,
    /// What each support or prescribed displacement puts on the body.
    pub reactions: Rc<Vec<f64>>,
    /// Newest first.
    past: Vec<Rc<Past>>,
}

impl Track {
    pub fn new(state: Rc<State>, stride: f64) -> Self {
        let reactions = Rc::new(vec![0.0; state.x.len()]);
        Self { state, position: 0.0, stride, expelled: 0.0, reactions, past: Vec::new() }
    }

    /// The change over a further step, from the last `order` ones.
    fn extrapolate(&self, order: usize, length: f64) -> Vec<f64> {
        let past = &self.past[..order.min(self.past.len())];
        let lengths: Vec<f64> = past.iter().map(|step| step.length).collect();
        let mut change = vec![0.0; self.state.x.len()];
        for (step, weight) in past.iter().zip(extrapolation_weights(&lengths, length)) {
            change.iter_mut().zip(&step.change).for_each(|(sum, value)| *sum += weight * value);
        }
        change
    }
}

/// The sizes against which errors are judged, which outlast a march.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scales {
    /// The largest norm of the excess pressure so far.
    pub pressure: f64,
}

pub struct March<'a> {
    pub newton: Newton<'a>,
    pub ramp: &'a Ramp<'a>,
    pub scales: Scales,
    clock: Clock,
    tolerance: f64,
    start: Rc<State>,
    /// The area that each unknown stands for.
    areas: Vec<f64>,
}

impl<'a> March<'a> {
    pub fn new(
        newton: Newton<'a>,
        ramp: &'a Ramp<'a>,
        clock: Clock,
        tolerance: f64,
        scales: Scales,
        start: &Track,
    ) -> Self {
        let (space, body) = (newton.assembly.space, newton.assembly.body);
        let mut areas = vec![0.0; space.dof_count()];
        for cell in (0..space.cell_count()).filter(|&cell| body.has(cell)) {
            let area = crate::geometry::signed_area(&space.mesh.corners(cell));
            let pressures = if body.is_wet(cell) { area / space.p.per_cell as f64 } else { 0.0 };
            for dof in space.dofs(cell) {
                areas[dof] += if dof < space.first_pressure() { area / space.u.per_cell as f64 } else { pressures };
            }
        }
        let mut march = Self { newton, ramp, scales, clock, tolerance, start: Rc::clone(&start.state), areas };
        march.scales.pressure = scales.pressure.max(march.norms(|dof| start.state.x[dof])[1]);
        march
    }

    /// The L2 norms of a field's displacements and of its pressures.
    fn norms(&self, field: impl Fn(usize) -> f64) -> [f64; 2] {
        let split = self.newton.assembly.space.first_pressure();
        [0..split, split..self.areas.len()]
            .map(|dofs| dofs.map(|dof| self.areas[dof] * field(dof).powi(2)).sum::<f64>().sqrt())
    }

    fn order(&self, track: &Track) -> usize {
        match self.clock {
            Clock::Running { order } => order.min(track.past.len()).max(1),
            _ => 1,
        }
    }

    /// One step to the position `end`, with no error control. Nothing where it finds no equilibrium.
    pub fn step(&mut self, track: &Track, end: f64) -> Option<Track> {
        let (length, order) = (end - track.position, self.order(track));
        let split = self.newton.assembly.space.first_pressure();
        let mut actions = self.ramp.at(end);
        let (mut flow_time, mut expelled) = (0.0, 0.0);
        if let Clock::Running { .. } = self.clock {
            let earlier = &track.past[..order - 1];
            let weights = rate_weights(
                &std::iter::once(length).chain(earlier.iter().map(|step| step.length)).collect::<Vec<_>>(),
            );
            flow_time = 1.0 / weights[0];
            for (step, weight) in earlier.iter().zip(&weights[1..]) {
                let share = -weight * flow_time;
                actions.forces[split..].iter_mut().zip(&step.gained).for_each(|(sum, gained)| *sum += share * gained);
                expelled += share * step.expelled;
            }
        }
        let drained_for = match self.clock {
            Clock::Stopped => None,
            Clock::Opening => Some(0.0),
            Clock::Running { .. } => Some(end),
        };
        let step = Step {
            from: &track.state,
            flow_time,
            drained_for,
            drain_pressures: &actions.drain_pressures,
            applied: &actions.forces,
        };

        let mut guess = track.extrapolate(order, length);
        for (dof, value) in guess.iter_mut().enumerate() {
            *value = if self.newton.unknowns.is_held(dof) { actions.values[dof] } else { *value + track.state.x[dof] };
        }
        let x = self.newton.solve(&step, guess, !track.past.is_empty())?;

        let (assembly, unknowns) = (&self.newton.assembly, &*self.newton.unknowns);
        let reactions: Vec<f64> =
            (0..x.len()).map(|dof| if unknowns.is_held(dof) { assembly.residual(&step, dof) } else { 0.0 }).collect();
        // Seepage only moves water between nodes, so the outflows add up to what the drains draw.
        expelled += reactions[split..].iter().sum::<f64>() + flow_time * assembly.outflow.iter().sum::<f64>();
        let change = x.iter().zip(&track.state.x).map(|(new, old)| new - old).collect();
        let newest = Rc::new(Past { length, change, gained: assembly.internal[split..].to_vec(), expelled });
        Some(Track {
            state: Rc::new(assembly.state(x)),
            position: end,
            stride: track.stride,
            expelled: track.expelled + expelled,
            reactions: Rc::new(reactions),
            past: std::iter::once(newest).chain(track.past.iter().take(super::HIGHEST_ORDER).cloned()).collect(),
        })
    }

    /// The last two tracks of a step to `end`, which is taken in halves if it is the first.
    pub fn attempt(&mut self, track: &Track, end: f64) -> Option<[Track; 2]> {
        let before =
            if track.past.is_empty() { self.step(track, 0.5 * (track.position + end))? } else { track.clone() };
        let after = self.step(&before, end)?;
        Some([before, after])
    }

    /// The error of the step from `before` to `after` over the error allowed, on the way to `limit`.
    fn error(&self, before: &Track, after: &Track, limit: f64) -> f64 {
        let (order, newest) = (self.order(before), &after.past[0]);
        let lengths: Vec<f64> = after.past.iter().take(order + 1).map(|step| step.length).collect();
        let share = 1.0 / (1.0 + rate_weights(&lengths[..order])[0] * lengths.iter().sum::<f64>());
        let expected = before.extrapolate(order, newest.length);
        let [u_error, p_error] = self.norms(|dof| newest.change[dof] - expected[dof]);

        // Early errors are judged by what the changes will have grown to when they are next reported.
        let growth = (limit / after.position).sqrt().min(10.0);
        let [u_change, p_change] = self.norms(|dof| after.state.x[dof] - self.start.x[dof]);
        let [u_total, p_now] = self.norms(|dof| after.state.x[dof]);
        let [u_unit, p_unit] = self.norms(|_| 1.0);
        let u_scale = (u_change * growth).max(0.2 * u_total).max(1e-6 * u_unit);
        // As the pressure dies away it is judged more finely, since the time to reach a low target hangs on it.
        let peak = self.scales.pressure.max(p_change.min(p_now) * growth).max(p_now);
        let p_scale = (p_now * peak).sqrt().max(0.03 * peak).max(0.05 * p_unit).max(f64::MIN_POSITIVE);
        // Without time, the estimate is the bend of the whole path, of which the stress update misses only a part.
        let allowed = if let Clock::Running { .. } = self.clock { self.tolerance } else { 10.0 * self.tolerance };
        share * (u_error / u_scale).max(p_error / p_scale) / allowed
    }

    /// The next accurate step, which ends at `limit` at the latest. Nothing where no step finds equilibrium.
    pub fn advance(&mut self, track: &Track, limit: f64) -> Option<Track> {
        let room = limit - track.position;
        let mut stride = track.stride;
        let shortest = if track.position < self.ramp.length {
            1e-4 * self.ramp.length.min(limit)
        } else {
            1e-4 * track.position.max(stride)
        };
        let mut hard = false;
        loop {
            // Equal steps to the limit, so that the last is not a sliver.
            let steps = (room / stride - 0.1).ceil().max(1.0);
            let length = if steps <= 4.0 { room / steps } else { stride };
            let end = if steps == 1.0 { limit } else { track.position + length };
            let Some([before, mut after]) = self.attempt(track, end) else {
                if std::env::var("SG_TRACE").is_ok() {
                    eprintln!("  FAIL pos {:.4} len {length:.3e} its {}", track.position, self.newton.iterations);
                }
                if length <= shortest * if track.past.is_empty() { 1e-2 } else { 1.0 } {
                    return None;
                }
                (stride, hard) = (0.3 * length, true);
                continue;
            };
            let error = self.error(&before, &after, limit);
            if std::env::var("SG_TRACE").is_ok() {
                eprintln!(
                    "  step pos {:.4} len {length:.3e} its {} err {error:.2}",
                    track.position, self.newton.iterations
                );
            }
            let factor = 0.85 * error.max(1e-9).powf(-1.0 / (self.order(&before) + 1) as f64);
            if error > 2.0 && length > shortest * if track.past.is_empty() { 1e-4 } else { 1e-2 } {
                stride = length * factor.max(0.1);
                continue;
            }
            let most = if hard || self.newton.iterations > 12 { 1.0 } else { 2.4 };
            let taken = after.past[0].length;
            // A step cut short by the limit says nothing against the stride that was planned.
            after.stride = if length < 0.5 * stride && factor > 2.0 {
                stride.min(10.0 * taken)
            } else {
                taken * factor.clamp(0.3, most)
            };
            self.scales.pressure = self.scales.pressure.max(self.norms(|dof| after.state.x[dof])[1]);
            return Some(after);
        }
    }

    /// A step to `end` exactly as asked, split only where it finds no equilibrium. True if it had to be split.
    pub fn force(&mut self, track: &Track, end: f64) -> Option<(Track, bool)> {
        let (mut track, mut length, mut splits) = (track.clone(), end - track.position, 0);
        while track.position < end {
            let next = if track.position + 1.5 * length > end { end } else { track.position + length };
            match self.step(&track, next) {
                Some(after) => track = after,
                None if splits == 8 => return None,
                None => (length, splits) = (0.5 * length, splits + 1),
            }
        }
        Some((track, splits > 0))
    }
}
