//! The initial stress and the stages, one after the other.

mod look_ahead;
mod sequence;
pub mod stage_solver;
mod until;
mod warnings;

use std::rc::Rc;

use super::domain::{ActiveDomain, supports};
use super::ground::Ground;
use super::groundwater;
use super::initial::overburden;
use super::recording::{Halt, Recorder};
use super::stability::collapse::CollapseCheck;
use crate::base::message::old_text;
use crate::fem::{LoadChange, OpenEdges, State};
use crate::model::{Goal, Model, Stage, StageKind, Until};
use crate::settings::{FIRST_RAMP_STEP, FIRST_WAIT_STEP, SHORTEST_WAIT};
use crate::solver::{Clock, Effort, HIGHEST_ORDER, Ramp, StepState};
use stage_solver::{StageSolver, ramp_between};
use until::WaitTarget;

/// The longest wait for a target, in days: a hundred million years, which only sealed soil exceeds.
const LONGEST_WAIT: f64 = 4e10;

/// The changes of load that the flow through an open edge remembers. The layer drained by older ones is deep by then.
const REMEMBERED_CHANGES: usize = 4;

pub struct StagedAnalysis<'a> {
    pub model: &'a Model,
    pub ground: Ground<'a>,
    pub solver: StageSolver,
    pub recorder: Recorder<'a>,
    /// The site before the stage being run.
    pub before: Rc<ActiveDomain<'a>>,
    /// The water that has left in this stage.
    pub expelled: f64,
    /// The length of the last time step, while the next stage can go on from it.
    pub step_size: Option<f64>,
    pub check: CollapseCheck<'a>,
    /// What the solver has had to accept in this stage.
    pub effort: Effort,
    /// The latest changes of load since the ground was last drained.
    pub changes: Vec<LoadChange>,
    /// The day on which each pressure node began to drain; infinite where it does not.
    pub opened: Vec<f64>,
    /// Where the last stage waited for a settlement: the drained state against which it measured that.
    pub forecast: Option<Rc<State>>,
}

impl<'a> StagedAnalysis<'a> {
    /// Brings the ground into equilibrium under its own weight, and counts displacements from there.
    pub fn initial(&mut self) -> Result<(), Halt> {
        let mut step_state = StepState::new(Rc::clone(&self.ground.state), 0.0);
        let outcome = self.find_initial_stress(&mut step_state);
        if outcome.is_ok() {
            self.ground.begin(self.model.large_strain);
            self.solver.forget_loads();
            self.recorder.share = 1.0;
            self.check
                .warnings(&self.ground, "initial")
                .into_iter()
                .for_each(|warning| self.recorder.warn(old_text(warning)));
        }
        self.recorder.row(&self.ground, &self.before, &step_state, 0.0)?;
        if outcome.is_ok() {
            self.recorder.frame(&self.ground, &self.before, None)?;
        }
        outcome
    }

    /// `step_state` is left at the last step.
    fn find_initial_stress(&mut self, step_state: &mut StepState) -> Result<(), Halt> {
        let (model, level) = (self.model, overburden::is_level(&self.ground.domain));
        if !level {
            let nothing = ActiveDomain::new(model, &self.ground.space.mesh, &model.nothing, None);
            self.check = CollapseCheck::new(&self.ground, &Rc::new(nothing), true, false);
        }
        let unbalanced = self.balance(step_state)?;
        if model.gravity_loading && self.ground.domain.cells().any(|(_, material)| material.has_stress_history()) {
            self.ground.restore_history();
            self.balance(step_state)?;
        } else if !model.gravity_loading && !level && unbalanced > 0.02 {
            self.recorder.warn( old_text(format!(
                "the K0 procedure leaves forces of {:.0} % of the weight out of balance, as it does where the ground, a layer or a \
                 load is not level. They were redistributed, but [initial] method = \"gravity\" suits such ground better",
                100.0 * unbalanced.min(1.0)
            )));
        }
        Ok(())
    }

    /// Lets drained ground take up the forces that its stresses do not balance, and returns their share of its weight.
    fn balance(&mut self, step_state: &mut StepState) -> Result<f64, Halt> {
        let Self { ground, solver, recorder, check, before, .. } = self;
        let (ramp, constraints) =
            (ramp_between(ground, [before; 2], 1.0), supports::constraints(ground.space, &ground.domain));
        let free = || (0..constraints.dirichlet.len()).filter(|&dof| !constraints.dirichlet[dof]);
        let whole: f64 = free().map(|dof| ramp.to.forces[dof].abs()).sum();
        let unbalanced: f64 = free().map(|dof| (ramp.to.forces[dof] - ramp.from.forces[dof]).abs()).sum();
        if unbalanced > 1e-9 * whole || check.pause.is_finite() {
            solver.weigh(&ramp, &constraints, 0.0);
            solver.drained(ground, ramp, check.pause, |ground, step| {
                (recorder.share, *step_state) = (step.position, step.clone());
                check.watch(ground, step.position)?;
                Ok(check.pause)
            })?;
        }
        Ok(unbalanced / whole)
    }

    pub fn stage(&mut self, index: usize) -> Result<(), Halt> {
        self.apply(index)?;
        self.model.stages[index].next_safety.map_or(Ok(()), |target| self.wait_for_safety(index + 1, target))
    }

    /// A stage, but for any wait on the safety of the next.
    pub fn apply(&mut self, index: usize) -> Result<(), Halt> {
        let (model, space) = (self.model, self.ground.space);
        let stage = &model.stages[index];
        self.before = Rc::clone(&self.ground.domain);
        (self.recorder.stage, self.recorder.share, self.recorder.share_before, self.expelled) =
            (Some(index), 0.0, 0.0, 0.0);
        (self.effort, self.forecast) = (Effort::default(), None);
        self.ground.change_to(ActiveDomain::new(model, &space.mesh, &stage.configuration, Some(&self.before)));
        if stage.reset_displacements {
            self.ground.reset_displacements();
        }
        let (before, domain) = (Rc::clone(&self.before), Rc::clone(&self.ground.domain));
        let same_clay = |cell: usize| !domain.is_undrained(cell) || before.materials[cell] == domain.materials[cell];
        let earlier = self.ground.undrained_from.take().filter(|_| (0..space.cell_count()).all(same_clay));
        if stage.kind == StageKind::Undrained {
            self.ground.undrained_from = earlier.or(Some(Rc::clone(&self.ground.state)));
        }
        let ramp =
            ramp_between(&self.ground, [&before, &domain], if stage.duration > 0.0 { stage.duration } else { 1.0 });
        self.check = CollapseCheck::new(&self.ground, &before, stage.kind == StageKind::Drained, stage.duration > 0.0);
        let constraints = supports::constraints(space, &domain);
        let size = self.solver.weigh(&ramp, &constraints, groundwater::vacuum_load(space, &before, &domain));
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
            (recorder.share, *effort) = (step_state.position, step_state.effort);
            recorder.row(ground, &before, step_state, if stage.until.is_some() { 0.0 } else { step_state.position })?;
            check.watch(ground, step_state.position)?;
            Ok(check.pause)
        };
        if stage.kind == StageKind::Drained {
            solver.drained(ground, ramp, pause, record)?;
            self.step_size = None;
            self.changes.clear();
        } else if stage.kind == StageKind::Undrained || before.configuration != domain.configuration {
            solver.at_once(ground, constraints, &ramp, pause, record)?;
            self.step_size = None;
        }
        if stage.until.is_some() {
            self.consolidate(stage, ramp_between(&self.ground, [&domain; 2], 0.0))?;
        }
        Ok(())
    }

    /// Lets time pass: over the ramp, and then until the stage's target.
    pub fn consolidate(&mut self, stage: &Stage, mut ramp: Ramp<'_>) -> Result<(), Halt> {
        let Self { model, ground, solver, recorder, before, check, changes, opened, .. } = self;
        ground.undrained_from = None;
        let (space, body) = (ground.space, Rc::clone(&ground.body));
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
        let mut step_state = StepState::new(Rc::clone(&ground.state), first);
        let (side, expelled, effort) = (solver.fork(), self.expelled, self.effort);
        let clock =
            Clock::Running { order: if model.solver.backward_euler { 1 } else { HIGHEST_ORDER }, edges: &edges };
        let mut stepper = solver.stepper(space, &body, constraints, &ramp, clock, &step_state);
        stepper.newton.norm.resting = groundwater::final_pressures(ground);
        if let Some(Until { goal: Goal::ExcessPressure(limit), .. }) = stage.until {
            stepper.newton.norm.finest = limit;
        }
        let mut waiting = stage.until.map(|until| (until, side));
        let mut watch: Option<(WaitTarget<'_>, f64)> = None;
        loop {
            if step_state.position >= stage.duration {
                if let Some((until, side)) = waiting.take() {
                    let new = WaitTarget::new(until, recorder.monitors, side, ground, recorder.time)?;
                    let distance = new.distance(ground, &ground.state);
                    watch = Some((new, distance));
                }
                if watch.as_ref().is_none_or(|(_, distance)| *distance <= 0.0) {
                    break;
                }
            }
            if step_state.position >= LONGEST_WAIT {
                let why = "the target is never reached; see that the undrained soil has an open boundary, a drained neighbour or drains";
                return Err(Halt::Unreachable(why.to_owned()));
            }
            let later = |position: f64| position > step_state.position + 1e-9 * (start + step_state.position);
            let output = model.output.times.iter().map(|time| time - start).find(|&position| later(position));
            let fixed = stage.steps.iter().copied().find(|&position| position > step_state.position);
            let end = fixed.unwrap_or(if step_state.position < stage.duration { stage.duration } else { LONGEST_WAIT });
            let limit = output.filter(|&position| position < end - 1e-9 * (start + end)).unwrap_or(end);
            let mut next = if fixed.is_some() {
                let (next, split) = stepper.force(&step_state, limit).ok_or(Halt::Stalled)?;
                if split {
                    recorder.warn(old_text(format!(
                        "some fixed steps of the stage `{}` found no equilibrium whole, and were split",
                        stage.name
                    )));
                }
                next
            } else {
                let pause = Some(check.pause * stage.duration)
                    .filter(|&pause| later(pause) && pause < limit - 1e-6 * stage.duration);
                stepper.advance(&step_state, pause.unwrap_or(limit)).ok_or(Halt::Stalled)?
            };
            let (mut progress, mut met) = (ramp.share(next.position), false);
            if let Some((watch, first_distance)) = &mut watch {
                (next, met) = watch.trim(&mut stepper, ground, &step_state, next)?;
                progress = (1.0 - watch.distance(ground, &next.state) / *first_distance).clamp(0.0, 1.0);
            }
            if next.position > step_state.position {
                step_state = next;
                ground.state = Rc::clone(&step_state.state);
                let output = output
                    .filter(|position| (position - step_state.position).abs() <= 1e-9 * (start + step_state.position));
                (recorder.time, recorder.share) = (start + step_state.position, ramp.share(step_state.position));
                (self.expelled, self.effort) = (expelled + step_state.expelled, effort.then(step_state.effort));
                recorder.row(ground, before, &step_state, progress)?;
                check.watch(ground, recorder.share)?;
                // The end of the stage has its frame anyway.
                if output.is_some() && (step_state.position < stage.duration || stage.until.is_some()) {
                    recorder.frame(ground, before, None)?;
                }
            }
            if met {
                break;
            }
        }
        if step_state.position == 0.0 {
            recorder.share = 1.0;
            recorder.row(ground, before, &step_state, 1.0)?;
        }
        (self.step_size, self.forecast) = (Some(step_state.step_size), watch.and_then(|(watch, _)| watch.drained));
        solver.peak_pressure = stepper.newton.norm.peak_pressure;
        Ok(())
    }
}
