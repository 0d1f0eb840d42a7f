//! Settlement against time under staged loading. The load of each stage is spread over its ramp, and consolidates
//! independently of the other stages.

use super::ground::{Profile, degree};
use crate::classical::bisect;
use crate::model::{Goal, StageKind};

/// What one stage adds to each sublayer.
struct Increment {
    ramp: [f64; 2],
    settlements: Vec<f64>,
    stresses: Vec<f64>,
    /// The drained stage, if any, by whose end this increment has consolidated fully, whatever the time.
    drained_by: Option<usize>,
}

pub struct Schedule<'a> {
    profile: &'a Profile<'a>,
    increments: Vec<Increment>,
    /// For each sublayer, what [`Profile::radial`] gives.
    drains: Vec<Vec<(usize, f64, f64)>>,
    /// The day on which each stage so far ends.
    pub ends: Vec<f64>,
}

impl<'a> Schedule<'a> {
    pub fn new(profile: &'a Profile<'a>) -> Self {
        Self {
            profile,
            increments: Vec::new(),
            drains: profile.sublayers.iter().map(|sublayer| profile.radial(sublayer)).collect(),
            ends: Vec::new(),
        }
    }

    /// Sums an `amount`, times the fraction of it that has consolidated, over all sublayers and all stages up to
    /// `stage`.
    fn sum(&self, stage: usize, now: f64, amount: impl Fn(&Increment, usize) -> f64) -> f64 {
        let mut total = 0.0;
        for (index, sublayer) in self.profile.sublayers.iter().enumerate() {
            let day = |first: usize| {
                if first == 0 { Some(0.0) } else { self.increments.get(first - 1).map(|increment| increment.ramp[0]) }
            };
            let drains: Vec<_> =
                self.drains[index].iter().filter_map(|&(first, rate, mu)| Some((day(first)?, rate, mu))).collect();
            for increment in self.increments[..=stage].iter().filter(|increment| amount(increment, index) != 0.0) {
                let [start, end] = increment.ramp;
                let placed = if end > start { ((now - start) / (end - start)).clamp(0.0, 1.0) } else { 1.0 };
                // The slices are closer together towards the latest part of the load, whose degree rises as the square
                // root of time.
                let slice = |n: u32| {
                    let s = (f64::from(n) + 0.5) / 24.0;
                    2.0 * s / 24.0 * degree(sublayer, &drains, start + (end - start) * placed * (1.0 - s * s), now)
                };
                let fraction =
                    if increment.drained_by.is_some_and(|by| by <= stage) { 1.0 } else { (0..24).map(slice).sum() };
                total += amount(increment, index) * placed * fraction;
            }
        }
        total
    }

    /// The primary settlement on a day of a stage.
    pub fn settlement(&self, stage: usize, now: f64) -> f64 {
        self.sum(stage, now, |increment, index| increment.settlements[index])
    }

    /// The final settlement under the load of all stages so far.
    pub fn final_settlement(&self) -> f64 {
        self.increments.iter().flat_map(|increment| &increment.settlements).sum()
    }

    /// The effective stress gained by a day of the latest stage, times each sublayer's `rate`, averaged over the clay.
    pub fn gain(&self, now: f64, rate: impl Fn(usize) -> f64) -> f64 {
        let clay = |index: usize| {
            self.profile.sublayers[index].thickness * f64::from(self.profile.sublayers[index].material.is_undrained())
        };
        let depth: f64 = (0..self.profile.sublayers.len()).map(clay).sum();
        self.sum(self.increments.len() - 1, now, |increment, index| {
            increment.stresses[index] * rate(index) * clay(index)
        }) / depth
    }

    /// The first day from `start` on which `left` is no longer positive, or `None` if there is no such day.
    pub fn day_when(start: f64, left: impl Fn(f64) -> f64) -> Option<f64> {
        if left(start) <= 0.0 {
            return Some(start);
        }
        (left(start + 25f64.exp()) <= 0.0).then(|| start + bisect(-15.0, 25.0, |log| left(start + log.exp())).exp())
    }

    /// Adds the model's next stage. Returns false if this calculation cannot reach the stage's target.
    pub fn push(&mut self) -> bool {
        let (profile, index) = (self.profile, self.increments.len());
        let (stage, start) = (&profile.model.stages[index], self.ends.last().copied().unwrap_or(0.0));
        let mut increment = Increment {
            ramp: [start, start + stage.duration],
            settlements: Vec::new(),
            stresses: Vec::new(),
            drained_by: None,
        };
        for (n, (sublayer, added)) in profile.sublayers.iter().zip(profile.added(&stage.configuration, 0.0)).enumerate()
        {
            let stresses = self.increments.iter().map(|earlier| earlier.stresses[n]);
            let (before, most) = stresses.fold((0.0, 0f64), |(sum, most), more| (sum + more, most.max(sum + more)));
            increment.settlements.push(sublayer.settlement(added, most) - sublayer.settlement(before, most));
            increment.stresses.push(added - before);
        }
        self.increments.push(increment);
        if stage.kind == StageKind::Drained {
            self.increments
                .iter_mut()
                .for_each(|increment| increment.drained_by = increment.drained_by.or(Some(index)));
        }
        let (whole, ramped) = (self.final_settlement(), start + stage.duration);
        let left = |now: f64| (whole - self.settlement(index, now)).abs();
        let end = match stage.until.map(|until| until.goal) {
            None => stage.next_safety.is_none().then_some(ramped),
            Some(Goal::Degree(degree)) => Self::day_when(ramped, |now| left(now) - (1.0 - degree) * whole.abs()),
            Some(Goal::ResidualSettlement(limit)) => Self::day_when(ramped, |now| left(now) - limit),
            // Late in consolidation, the highest excess pressure is π/2 times the mean.
            Some(Goal::ExcessPressure(limit)) => {
                Self::day_when(ramped, |now| 1.57 * (self.gain(1e15, |_| 1.0) - self.gain(now, |_| 1.0)).abs() - limit)
            }
        };
        self.ends.push(end.unwrap_or(ramped));
        end.is_some()
    }
}
