//! Drives the solver over the ground: sets up its unknowns, and runs the phases that take no time.

use std::rc::Rc;

use super::ground::Ground;
use super::recorder::Halt;
use super::site::Site;
use super::{loading, supports, water};
use crate::fem::{Assembly, Body, Space, State, Step, add_pore_pressure};
use crate::model::SolverOptions;
use crate::solver::{Actions, Clock, Constraints, Gauge, March, Newton, Ramp, Track, Unknowns};

pub struct Engine {
    options: SolverOptions,
    unknowns: Option<Unknowns>,
    pub peak_pressure: f64,
    /// The force against which equilibrium is judged.
    pub load: f64,
    /// The largest load that a stage has applied.
    peak_load: f64,
    pub most_unknowns: usize,
}

impl Engine {
    pub fn new(options: SolverOptions) -> Self {
        Self { options, unknowns: None, peak_pressure: 0.0, load: 0.0, peak_load: 0.0, most_unknowns: 0 }
    }

    /// An engine for work on the side, which leaves this one's factorisation alone.
    pub fn fork(&self) -> Self {
        Self { unknowns: None, ..*self }
    }

    /// Takes the size of a stage's change of load. A stage that only waits goes on bearing the load before it.
    /// `suction` is the force that a change of vacuum adds. Returns the size of the change, or zero where it is only
    /// what the last stage left out of balance.
    pub fn weigh(&mut self, ramp: &Ramp<'_>, constraints: &Constraints, suction: f64) -> f64 {
        let free = |dof: &usize| !constraints.held[*dof];
        let sum = |force: &dyn Fn(usize) -> f64| {
            (0..constraints.held.len()).filter(free).map(|dof| force(dof).abs()).sum::<f64>()
        };
        let change = suction + sum(&|dof| ramp.to.forces[dof] - ramp.from.forces[dof]);
        let least = (0.1 * self.peak_load).max(1e-3 * sum(&|dof| ramp.to.forces[dof])).max(1e-9);
        let changes = change > 30.0 * self.options.tolerance * self.load.max(1e-9);
        self.load = if changes { change } else { self.load }.max(least);
        self.peak_load = self.peak_load.max(self.load);
        if changes { change } else { 0.0 }
    }

    pub fn forget_loads(&mut self) {
        (self.load, self.peak_load) = (0.0, 0.0);
    }

    pub fn march<'a>(
        &'a mut self,
        space: &'a Space,
        body: &'a Body,
        constraints: Constraints,
        ramp: &'a Ramp<'a>,
        clock: Clock<'a>,
        start: &Track,
    ) -> March<'a> {
        let earlier = self.unknowns.take();
        let unknowns = self.unknowns.insert(Unknowns::new(space, body, constraints, earlier));
        self.most_unknowns = self.most_unknowns.max(unknowns.count);
        let gauge = Gauge::new(space, body, &start.state, self.peak_pressure);
        March {
            newton: Newton::new(Assembly::new(space, body), unknowns, gauge, self.load, self.options.tolerance),
            ramp,
            clock,
        }
    }

    /// Follows a ramp to its end while no time passes, showing `each` every step. A step ends at `pause`, and `each` gives
    /// the next such place.
    pub fn at_once<'g>(
        &mut self,
        ground: &mut Ground<'g>,
        constraints: Constraints,
        ramp: &Ramp<'_>,
        mut pause: f64,
        mut each: impl FnMut(&Ground<'g>, &Track) -> Result<f64, Halt>,
    ) -> Result<Track, Halt> {
        let body = Rc::clone(&ground.body);
        let linear = body.is_linear() && ramp.bend.is_none();
        let mut track = Track::new(Rc::clone(&ground.state), if linear { 1.0 } else { 0.5 });
        let mut march = self.march(ground.space, &body, constraints, ramp, Clock::Stopped, &track);
        while track.position < 1.0 {
            track = if linear { march.step(&track, 1.0) } else { march.advance(&track, pause.min(1.0)) }
                .ok_or(Halt::Stalled)?;
            ground.state = Rc::clone(&track.state);
            pause = each(ground, &track)?;
        }
        self.peak_pressure = march.newton.gauge.peak_pressure;
        Ok(track)
    }

    /// Follows a ramp while the excess pressure goes to what is left after all consolidation.
    pub fn drained<'g>(
        &mut self,
        ground: &mut Ground<'g>,
        mut ramp: Ramp<'_>,
        pause: f64,
        each: impl FnMut(&Ground<'g>, &Track) -> Result<f64, Halt>,
    ) -> Result<Track, Halt> {
        let (mut constraints, split) =
            (supports::constraints(ground.space, &ground.site), ground.space.first_pressure());
        constraints.held[split..].fill(true);
        ramp.to.values[split..].copy_from_slice(&water::final_pressures(ground));
        self.at_once(ground, constraints, &ramp, pause, each)
    }
}

/// The ramp from the forces that the ground's stresses balance to those of the second site, its own. What has been
/// taken away, be it soil, a load or a support, is thereby released gradually.
pub fn ramp_between<'r>(ground: &Ground<'r>, sites: [&'r Site<'r>; 2], length: f64) -> Ramp<'r> {
    let drain_pressures = vec![0.0; ground.site.model.drains.len()];
    let from = Actions {
        forces: internal_forces(ground.space, &ground.body, &ground.state, &drain_pressures),
        values: ground.state.x.clone(),
        drain_pressures,
    };
    let mut to = Actions { forces: loading::forces(ground.space, &ground.site, ground.moved()), ..from.clone() };
    for (cell, suction) in
        water::seam_suctions(&ground.site).into_iter().enumerate().filter(|(_, suction)| *suction > 0.0)
    {
        add_pore_pressure(ground.space, ground.moved(), cell, -suction, &mut to.forces);
    }
    let mut ramp = Ramp { from, to, length, bend: None, follower: None };
    loading::settle(ground.space, sites[0], sites[1], &mut ramp.to.values);
    loading::bend(&mut ramp, ground.space, sites, ground.moved());
    // The internal force at a support includes its reaction, which is no load.
    let held = supports::constraints(ground.space, &ground.site).held;
    (0..held.len()).filter(|&dof| held[dof]).for_each(|dof| ramp.from.forces[dof] = ramp.to.forces[dof]);
    ramp
}

fn internal_forces(space: &Space, body: &Body, state: &State, drain_pressures: &[f64]) -> Vec<f64> {
    let mut assembly = Assembly::new(space, body);
    assembly.evaluate(&Step::instant(state, drain_pressures, &[]), &state.x);
    assembly.internal
}
