//! Drives the solver over the ground: sets up its unknowns, and runs the phases that take no time.

use std::sync::Arc;

use crate::analysis::domain::{ActiveDomain, supports};
use crate::analysis::ground::{Ground, loading};
use crate::analysis::groundwater;
use crate::analysis::recording::Halt;
use crate::analysis::recording::observer::Observer;
use crate::fem::{Assembly, Body, Constraints, LinearSystem, Space, State, Step, add_pore_pressure};
use crate::model::SolverOptions;
use crate::settings::{FIRST_LOAD_STEP, LEAST_LOAD_CHANGE, LEAST_OF_ALL_FORCES, LEAST_OF_PEAK_LOAD};
use crate::solver::{Actions, Clock, ErrorNorm, Newton, Ramp, StepState, TimeStepper};

pub struct StageSolver {
    options: SolverOptions,
    system: Option<LinearSystem>,
    pub peak_pressure: f64,
    /// The reference force for the tolerance on equilibrium.
    pub load: f64,
    /// The largest load that a stage has applied.
    peak_load: f64,
    pub most_unknowns: usize,
}

impl StageSolver {
    pub fn new(options: SolverOptions) -> Self {
        Self { options, system: None, peak_pressure: 0.0, load: 0.0, peak_load: 0.0, most_unknowns: 0 }
    }

    /// Makes a solver for a trial calculation, so that the factorisation of this one is kept.
    pub fn fork(&self) -> Self {
        Self { system: None, ..*self }
    }

    /// Sets the reference force from a stage's change of load. A stage that only waits keeps the previous one.
    /// `suction` is the force that a change of vacuum adds. Returns the size of the change, or zero if the change is
    /// only what the last stage left out of balance.
    pub fn set_reference_force(&mut self, ramp: &Ramp<'_>, constraints: &Constraints, suction: f64) -> f64 {
        let free = |dof: &usize| !constraints.dirichlet[*dof];
        let sum = |force: &dyn Fn(usize) -> f64| {
            (0..constraints.dirichlet.len()).filter(free).map(|dof| force(dof).abs()).sum::<f64>()
        };
        let change = suction + sum(&|dof| ramp.to.forces[dof] - ramp.from.forces[dof]);
        let least =
            (LEAST_OF_PEAK_LOAD * self.peak_load).max(LEAST_OF_ALL_FORCES * sum(&|dof| ramp.to.forces[dof])).max(1e-9);
        let changes = change > LEAST_LOAD_CHANGE * self.options.tolerance * self.load.max(1e-9);
        self.load = if changes { change } else { self.load }.max(least);
        self.peak_load = self.peak_load.max(self.load);
        if changes { change } else { 0.0 }
    }

    pub fn forget_loads(&mut self) {
        (self.load, self.peak_load) = (0.0, 0.0);
    }

    pub fn stepper<'a>(
        &'a mut self,
        space: &'a Space,
        body: &'a Body,
        constraints: Constraints,
        ramp: &'a Ramp<'a>,
        clock: Clock<'a>,
        start: &StepState,
    ) -> TimeStepper<'a> {
        let (assembly, earlier) = (Assembly::new(space, body), self.system.take());
        let system = self.system.insert(LinearSystem::new(&assembly, constraints, earlier));
        self.most_unknowns = self.most_unknowns.max(system.dofs.count());
        let norm = ErrorNorm::new(space, body, &start.state, self.peak_pressure);
        TimeStepper { newton: Newton::new(assembly, system, norm, self.load, self.options.tolerance), ramp, clock }
    }

    /// Follows a ramp to its end while no time passes, and calls `each` after every step. One step ends exactly at the
    /// fraction `pause`, and `each` returns the next such fraction.
    pub fn apply_instantly<'g>(
        &mut self,
        ground: &mut Ground<'g>,
        constraints: Constraints,
        ramp: &Ramp<'_>,
        mut pause: f64,
        mut each: impl FnMut(&Ground<'g>, &StepState) -> Result<f64, Halt>,
    ) -> Result<StepState, Halt> {
        let body = Arc::clone(&ground.body);
        let linear = body.is_linear() && ramp.bend.is_none();
        let mut step_state = StepState::new(Arc::clone(&ground.state), if linear { 1.0 } else { FIRST_LOAD_STEP });
        let mut stepper = self.stepper(ground.space, &body, constraints, ramp, Clock::Stopped, &step_state);
        while step_state.position < 1.0 {
            step_state =
                if linear { stepper.step(&step_state, 1.0) } else { stepper.advance(&step_state, pause.min(1.0)) }
                    .ok_or(Halt::Stalled)?;
            ground.accept(&step_state.state);
            pause = each(ground, &step_state)?;
        }
        self.peak_pressure = stepper.newton.norm.peak_pressure;
        Ok(step_state)
    }

    /// Follows a ramp while the excess pressure goes to its value at the end of consolidation.
    pub fn drained<'g>(
        &mut self,
        ground: &mut Ground<'g>,
        mut ramp: Ramp<'_>,
        pause: f64,
        each: impl FnMut(&Ground<'g>, &StepState) -> Result<f64, Halt>,
    ) -> Result<StepState, Halt> {
        let (mut constraints, split) =
            (supports::constraints(ground.space, &ground.domain), ground.space.first_pressure());
        constraints.dirichlet[split..].fill(true);
        ramp.to.values[split..].copy_from_slice(&groundwater::final_pressures(ground));
        self.apply_instantly(ground, constraints, &ramp, pause, each)
    }

    /// A copy of the ground on some `day`, after all its excess pressure has dissipated without creep.
    pub fn forecast<'g>(&mut self, ground: &Ground<'g>, day: f64, observer: &dyn Observer) -> Result<Ground<'g>, Halt> {
        let mut copy = ground.clone();
        copy.without_creep(day);
        let outcome = self.drained(&mut copy, ramp_between(ground, [&ground.domain; 2], 1.0), 1.0, |_, _| {
            if observer.is_interrupted() { Err(Halt::Interrupted) } else { Ok(1.0) }
        });
        Halt::tolerate(outcome)?.map(|_| copy).ok_or_else(|| Halt::Unreachable(message!("no-drained-equilibrium")))
    }
}

/// The ramp from the ground's internal forces to the loads of the second domain, which is the ground's own. Any soil,
/// load or support that has been removed is thereby released gradually.
pub fn ramp_between<'r>(ground: &Ground<'r>, domains: [&'r ActiveDomain<'r>; 2], length: f64) -> Ramp<'r> {
    let drain_pressures = vec![0.0; ground.domain.model.drains.len()];
    let from = Actions {
        forces: internal_forces(ground.space, &ground.body, &ground.state, &drain_pressures),
        values: ground.state.x.clone(),
        drain_pressures,
    };
    let mut to = Actions { forces: loading::forces(ground.space, &ground.domain, ground.moved()), ..from.clone() };
    for (cell, suction) in
        groundwater::seam_suctions(&ground.domain).into_iter().enumerate().filter(|(_, suction)| *suction > 0.0)
    {
        add_pore_pressure(ground.space, ground.moved(), cell, -suction, &mut to.forces);
    }
    let mut ramp = Ramp { from, to, length, bend: None, follower: None };
    loading::prescribe_settlements(ground.space, domains[0], domains[1], &mut ramp.to.values);
    loading::add_nonlinear_loads(&mut ramp, ground.space, domains, ground.moved());
    // The internal force at a support includes its reaction, which is no load.
    let dirichlet = supports::constraints(ground.space, &ground.domain).dirichlet;
    (0..dirichlet.len()).filter(|&dof| dirichlet[dof]).for_each(|dof| ramp.from.forces[dof] = ramp.to.forces[dof]);
    ramp
}

fn internal_forces(space: &Space, body: &Body, state: &State, drain_pressures: &[f64]) -> Vec<f64> {
    let mut assembly = Assembly::new(space, body);
    assembly.evaluate(&Step::instant(state, drain_pressures, &[]), &state.x);
    assembly.sums.internal
}
