//! The initial stress and the stages, one after the other.

mod closing;
mod look_ahead;
mod paving;
mod sequence;
pub mod stage_solver;
mod until;
mod warnings;

use std::sync::Arc;

use super::domain::heads::HeadPath;
use super::domain::{ActiveDomain, supports};
use super::ground::Ground;
use super::groundwater;
use super::initial::overburden;
use super::recording::observer::Observer;
use super::recording::{Halt, Recorder};
use super::stability::collapse::CollapseCheck;
use crate::base::numbers::fixed;
use crate::fem::{LoadChange, OpenEdges, State};
use crate::model::{Goal, Model, RegionKind, Stage, StageKind, Until};
use crate::results::StageResult;
use crate::settings::{FIRST_RAMP_STEP, FIRST_WAIT_STEP, SHORTEST_WAIT};
use crate::solver::{Clock, Effort, HIGHEST_ORDER, Ramp, StepState};
use paving::Paved;
use stage_solver::{StageSolver, ramp_between};
use until::WaitTarget;

/// The longest wait for a target, in days: a hundred million years, which only sealed soil exceeds.
const LONGEST_WAIT: f64 = 4e10;

/// The number of load changes that are kept for the flow through open edges. Older changes have drained a thick layer
/// by then.
const REMEMBERED_CHANGES: usize = 4;

pub struct StagedAnalysis<'a, 'o> {
    pub model: &'a Model,
    pub ground: Ground<'a>,
    pub solver: StageSolver,
    pub recorder: Recorder<'a, 'o>,
    /// The active domain before the stage being run.
    pub before: Arc<ActiveDomain<'a>>,
    /// The volume of water that has left the soil in this stage.
    pub expelled: f64,
    /// The size of the last time step, if the next stage can continue with it.
    pub step_size: Option<f64>,
    pub check: CollapseCheck<'a>,
    /// The work of the solver in this stage, and the errors that it had to accept.
    pub effort: Effort,
    /// The latest changes of load since the ground was last drained.
    pub changes: Vec<LoadChange>,
    /// The day on which each pressure node began to drain. It is infinite for a node that does not drain.
    pub opened: Vec<f64>,
    /// If the last stage waited for a settlement, the fully drained state that gave it the final settlement.
    pub forecast: Option<Arc<State>>,
    /// The road at the end of paving, once that stage is over.
    pub paved: Option<Paved<'a>>,
    /// The steady heads before the first stage.
    pub first_heads: Arc<HeadPath>,
}

impl<'a> StagedAnalysis<'a, '_> {
    /// A copy that nobody observes, and that has no factors of the matrix.
    fn copy(&self) -> StagedAnalysis<'a, 'static> {
        StagedAnalysis {
            model: self.model,
            ground: self.ground.clone(),
            solver: self.solver.fork(),
            recorder: self.recorder.copy(),
            before: Arc::clone(&self.before),
            expelled: self.expelled,
            step_size: self.step_size,
            check: self.check.clone(),
            effort: self.effort,
            changes: self.changes.clone(),
            opened: self.opened.clone(),
            forecast: self.forecast.clone(),
            paved: self.paved.clone(),
            first_heads: Arc::clone(&self.first_heads),
        }
    }

    fn observed_by<'o>(self, observer: &'o mut dyn Observer) -> StagedAnalysis<'a, 'o> {
        let Self { model, ground, solver, before, expelled, step_size, check, effort, changes, opened, .. } = self;
        let Self { forecast, paved, first_heads, .. } = self;
        let recorder = self.recorder.observed_by(observer);
        StagedAnalysis {
            model,
            ground,
            solver,
            recorder,
            before,
            expelled,
            step_size,
            check,
            effort,
            changes,
            opened,
            forecast,
            paved,
            first_heads,
        }
    }

    /// Brings the ground into equilibrium under its own weight, and counts displacements from there.
    pub fn initial(&mut self) -> Result<(), Halt> {
        let mut step_state = StepState::new(Arc::clone(&self.ground.state), 0.0);
        let outcome = self.find_initial_stress(&mut step_state);
        if outcome.is_ok() {
            self.ground.begin(self.model.large_strain);
            self.solver.forget_loads();
            self.recorder.fraction = 1.0;
            self.recorder.warn_all(self.check.warnings(&self.ground, "initial"));
            let mut first = StageResult { name: "initial".to_owned(), ..StageResult::default() };
            self.recorder.warn_all(groundwater::uplift::report(&self.ground, &self.before, 1.0, &mut first));
            self.recorder.results.first_groundwater = first;
        }
        self.recorder.row(&self.ground, &self.before, &step_state, 0.0)?;
        if outcome.is_ok() {
            self.recorder.write_fields(&self.ground, &self.before, None)?;
        }
        outcome
    }

    /// Finds the initial stress, and leaves the last step in `step_state`.
    fn find_initial_stress(&mut self, step_state: &mut StepState) -> Result<(), Halt> {
        let (model, level) = (self.model, overburden::is_level(&self.ground.domain));
        if !level {
            let empty = ActiveDomain::new(model, &self.ground.space.mesh, &model.nothing, None);
            self.check = CollapseCheck::new(&self.ground, &Arc::new(empty), true, false);
        }
        let unbalanced = self.equilibrate(step_state)?;
        if model.gravity_loading && self.ground.domain.cells().any(|(_, material)| material.has_stress_history()) {
            self.ground.restore_history();
            self.equilibrate(step_state)?;
        } else if !model.gravity_loading && !level && unbalanced > 0.02 && !from_boreholes(model) {
            self.recorder.warn(message!("k0-out-of-balance", percent = fixed(100.0 * unbalanced.min(1.0), 0)));
        }
        Ok(())
    }

    /// Applies the out-of-balance forces to the ground, drained. Returns their size as a fraction of its weight.
    fn equilibrate(&mut self, step_state: &mut StepState) -> Result<f64, Halt> {
        let Self { ground, solver, recorder, check, before, .. } = self;
        let (ramp, constraints) =
            (ramp_between(ground, [before; 2], 1.0), supports::constraints(ground.space, &ground.domain));
        let free = || (0..constraints.dirichlet.len()).filter(|&dof| !constraints.dirichlet[dof]);
        let whole: f64 = free().map(|dof| ramp.to.forces[dof].abs()).sum();
        let unbalanced: f64 = free().map(|dof| (ramp.to.forces[dof] - ramp.from.forces[dof]).abs()).sum();
        if unbalanced > 1e-9 * whole || check.pause.is_finite() {
            solver.set_reference_force(&ramp, &constraints, 0.0);
            solver.drained(ground, ramp, check.pause, |ground, step| {
                (recorder.fraction, *step_state) = (step.position, step.clone());
                check.after_step(ground, step.position)?;
                Ok(check.pause)
            })?;
        }
        Ok(unbalanced / whole)
    }

    pub fn stage(&mut self, index: usize) -> Result<(), Halt> {
        self.apply(index)?;
        self.model.stages[index].next_safety.map_or(Ok(()), |target| self.wait_for_safety(index + 1, target))?;
        if index == self.model.paving() {
            self.pave()?;
        }
        Ok(())
    }

    /// Runs a stage, but does not wait for the safety factor of the next one.
    pub fn apply(&mut self, index: usize) -> Result<(), Halt> {
        let (model, space) = (self.model, self.ground.space);
        let stage = &model.stages[index];
        self.before = Arc::clone(&self.ground.domain);
        (self.recorder.stage, self.recorder.fraction, self.recorder.fraction_before, self.expelled) =
            (Some(index), 0.0, 0.0, 0.0);
        (self.effort, self.forecast) = (Effort::default(), None);
        self.ground.change_to(ActiveDomain::new(model, &space.mesh, &stage.configuration, Some(&self.before)));
        self.ground.update_heads(&self.before).map_err(Halt::Unreachable)?;
        self.recorder.warn_all(warnings::missed_level(&self.ground, stage));
        self.recorder.warn_all(warnings::lightened_by_drawdown(&self.before, &self.ground.domain, stage));
        if stage.reset_displacements {
            self.ground.reset_displacements();
        }
        let (before, domain) = (Arc::clone(&self.before), Arc::clone(&self.ground.domain));
        let same_clay = |cell: usize| !domain.is_undrained(cell) || before.materials[cell] == domain.materials[cell];
        let earlier = self.ground.undrained_from.take().filter(|_| (0..space.cell_count()).all(same_clay));
        if stage.kind == StageKind::Undrained {
            self.ground.undrained_from = earlier.or(Some(Arc::clone(&self.ground.state)));
        }
        let ramp =
            ramp_between(&self.ground, [&before, &domain], if stage.duration > 0.0 { stage.duration } else { 1.0 });
        self.check = CollapseCheck::new(&self.ground, &before, stage.kind == StageKind::Drained, stage.duration > 0.0);
        let constraints = supports::constraints(space, &domain);
        let size =
            self.solver.set_reference_force(&ramp, &constraints, groundwater::vacuum_load(space, &before, &domain));
        if before.configuration != domain.configuration {
            let days = [self.recorder.time, self.recorder.time + stage.duration];
            self.changes.insert(0, LoadChange { days, size: if size > 0.0 { size } else { self.solver.load } });
            self.changes.truncate(REMEMBERED_CHANGES);
        }
        if stage.duration > 0.0 {
            return self.consolidate(stage, ramp);
        }

        let Self { ground, solver, recorder, check, effort, .. } = self;
        let pause = check.pause;
        let record = |ground: &Ground<'a>, step_state: &StepState| {
            (recorder.fraction, *effort) = (step_state.position, step_state.effort);
            recorder.row(ground, &before, step_state, if stage.until.is_some() { 0.0 } else { step_state.position })?;
            check.after_step(ground, step_state.position)?;
            Ok(check.pause)
        };
        if stage.kind == StageKind::Drained {
            solver.drained(ground, ramp, pause, record)?;
            self.step_size = None;
            self.changes.clear();
        } else if stage.kind == StageKind::Undrained || before.configuration != domain.configuration {
            solver.apply_instantly(ground, constraints, &ramp, pause, record)?;
            self.step_size = None;
        }
        if stage.until.is_some() {
            self.consolidate(stage, ramp_between(&self.ground, [&domain; 2], 0.0))?;
        }
        Ok(())
    }

    /// Runs consolidation steps to the end of the ramp, and then until the stage's target is met.
    pub fn consolidate(&mut self, stage: &Stage, mut ramp: Ramp<'_>) -> Result<(), Halt> {
        let Self { model, ground, solver, recorder, before, check, changes, opened, paved, .. } = self;
        ground.undrained_from = None;
        let (space, body) = (ground.space, Arc::clone(&ground.body));
        let constraints = supports::constraints(space, &ground.domain);
        let vacuum = &stage.configuration.vacuum;
        let first_vacuum = if stage.duration > 0.0 { &before.configuration.vacuum } else { vacuum };
        groundwater::drainage(space, &ground.domain, first_vacuum, &mut ramp.from);
        let (faces, start) = (groundwater::drainage(space, &ground.domain, vacuum, &mut ramp.to), recorder.time);
        let earlier = std::mem::replace(opened, vec![f64::INFINITY; space.p.count()]);
        for node in faces.iter().flat_map(|&face| space.p.on(face)) {
            opened[node] = earlier.get(node).map_or(start, |day| day.min(start));
        }
        let recent = changes.iter().map(|change| LoadChange { days: change.days.map(|day| day - start), ..*change });
        let edges = OpenEdges::new(space, &body, faces, |node| opened[node] - start, recent.collect());

        let first = if before.configuration != ground.domain.configuration && stage.duration > 0.0 {
            FIRST_RAMP_STEP * stage.duration
        } else {
            self.step_size.unwrap_or(FIRST_WAIT_STEP * stage.duration.max(SHORTEST_WAIT))
        };
        let mut step_state = StepState::new(Arc::clone(&ground.state), first);
        let (forecast_solver, expelled, effort) = (solver.fork(), self.expelled, self.effort);
        let clock =
            Clock::Running { order: if model.solver.backward_euler { 1 } else { HIGHEST_ORDER }, edges: &edges };
        let mut stepper = solver.stepper(space, &body, constraints, &ramp, clock, &step_state);
        stepper.newton.norm.resting = groundwater::final_pressures(ground);
        if let Some(Until { goal: Goal::ExcessPressure(limit), .. }) = stage.until {
            stepper.newton.norm.finest = limit;
        }
        let mut waiting = stage.until.map(|until| (until, forecast_solver));
        let mut target: Option<(WaitTarget<'_>, f64)> = None;
        loop {
            if step_state.position >= stage.duration {
                if let Some((until, forecast_solver)) = waiting.take() {
                    let new = WaitTarget::new(until, forecast_solver, ground, recorder)?;
                    let distance = new.distance(ground, &ground.state);
                    target = Some((new, distance));
                }
                if target.as_ref().is_none_or(|(_, distance)| *distance <= 0.0) {
                    break;
                }
            }
            if step_state.position >= LONGEST_WAIT {
                return Err(Halt::Unreachable(message!("target-never-reached")));
            }
            let later = |position: f64| position > step_state.position + 1e-9 * (start + step_state.position);
            let output = model.output.times.iter().map(|time| time - start).find(|&position| later(position));
            let fixed_step = stage.steps.iter().copied().find(|&position| position > step_state.position);
            let end =
                fixed_step.unwrap_or(if step_state.position < stage.duration { stage.duration } else { LONGEST_WAIT });
            let end_of_life = paved.as_ref().and_then(|paved| paved.end_of_life).map(|day| day - start);
            let stops = output.into_iter().chain(end_of_life.filter(|&position| later(position)));
            let limit = stops.filter(|&position| position < end - 1e-9 * (start + end)).fold(end, f64::min);
            let mut next = if fixed_step.is_some() {
                let (next, split) = stepper.force(&step_state, limit).ok_or(Halt::Stalled)?;
                if split {
                    recorder.warn(message!("fixed-steps-split", stage = stage.name));
                }
                next
            } else {
                let pause = Some(check.pause * stage.duration)
                    .filter(|&pause| later(pause) && pause < limit - 1e-6 * stage.duration);
                stepper.advance(&step_state, pause.unwrap_or(limit)).ok_or(Halt::Stalled)?
            };
            let (mut progress, mut met) = (ramp.share(next.position), false);
            if let Some((target, first_distance)) = &mut target {
                (next, met) = target.trim(&mut stepper, ground, &step_state, next, recorder.observer)?;
                progress = (1.0 - target.distance(ground, &next.state) / *first_distance).clamp(0.0, 1.0);
            }
            if next.position > step_state.position {
                step_state = next;
                ground.accept(&step_state.state);
                let output = output
                    .filter(|position| (position - step_state.position).abs() <= 1e-9 * (start + step_state.position));
                (recorder.time, recorder.fraction) = (start + step_state.position, ramp.share(step_state.position));
                (self.expelled, self.effort) = (expelled + step_state.expelled, effort.then(step_state.effort));
                recorder.row(ground, before, &step_state, progress)?;
                check.after_step(ground, recorder.fraction)?;
                if let Some(paved) = paved
                    .as_mut()
                    .filter(|paved| paved.end_of_life.is_some_and(|day| recorder.time >= day * (1.0 - 2e-9)))
                {
                    paved.aged.get_or_insert_with(|| ground.clone());
                }
                // The fields at the end of the stage are written in any case.
                if output.is_some() && (step_state.position < stage.duration || stage.until.is_some()) {
                    recorder.write_fields(ground, before, None)?;
                }
            }
            if met {
                break;
            }
        }
        if step_state.position == 0.0 {
            recorder.fraction = 1.0;
            recorder.row(ground, before, &step_state, 1.0)?;
        }
        (self.step_size, self.forecast) = (Some(step_state.step_size), target.and_then(|(target, _)| target.drained));
        solver.peak_pressure = stepper.newton.norm.peak_pressure;
        Ok(())
    }
}

/// Whether the ground comes from boreholes and carries no fill at the start. Such ground is uneven by nature, and the K0
/// procedure suits it, because it keeps each soil's K0 as far as equilibrium allows.
fn from_boreholes(model: &Model) -> bool {
    let mut present = model.section.regions.iter().zip(&model.start.regions).filter(|(_, present)| **present);
    model.section.has_boreholes() && present.all(|(region, _)| region.kind == RegionKind::Layer)
}
