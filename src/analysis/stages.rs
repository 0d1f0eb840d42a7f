//! The initial stress and the stages, one after the other.

use std::rc::Rc;

use super::collapse::CollapseCheck;
use super::engine::{Engine, ramp_between};
use super::ground::Ground;
use super::recorder::{Halt, Recorder};
use super::site::Site;
use super::until::Watch;
use super::{initial, supports, water};
use crate::fem::{LoadChange, OpenEdges, State};
use crate::model::{Goal, Model, Stage, StageKind, Until};
use crate::solver::{Clock, Effort, HIGHEST_ORDER, Ramp, Track};

/// The longest wait for a target, in days: a hundred million years, which only sealed soil exceeds.
const LONGEST_WAIT: f64 = 4e10;

/// The changes of load that the flow through an open edge remembers. The layer drained by older ones is deep by then.
const REMEMBERED_CHANGES: usize = 4;

pub struct Works<'a> {
    pub model: &'a Model,
    pub ground: Ground<'a>,
    pub engine: Engine,
    pub recorder: Recorder<'a>,
    /// The site before the stage being run.
    pub before: Rc<Site<'a>>,
    /// The water that has left in this stage.
    pub expelled: f64,
    /// The length of the last time step, while the next stage can go on from it.
    pub stride: Option<f64>,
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

impl<'a> Works<'a> {
    /// Brings the ground into equilibrium under its own weight, and counts displacements from there.
    pub fn initial(&mut self) -> Result<(), Halt> {
        let mut track = Track::new(Rc::clone(&self.ground.state), 0.0);
        let outcome = self.find_initial_stress(&mut track);
        if outcome.is_ok() {
            self.ground.begin(self.model.large_strain);
            self.engine.forget_loads();
            self.recorder.share = 1.0;
            self.check.warnings(&self.ground, "initial").into_iter().for_each(|warning| self.recorder.warn(warning));
        }
        self.recorder.row(&self.ground, &self.before, &track, 0.0)?;
        if outcome.is_ok() {
            self.recorder.frame(&self.ground, &self.before, None)?;
        }
        outcome
    }

    /// `track` is left at the last step.
    fn find_initial_stress(&mut self, track: &mut Track) -> Result<(), Halt> {
        let (model, level) = (self.model, initial::is_level(&self.ground.site));
        if !level {
            let nothing = Site::new(model, &self.ground.space.mesh, &model.nothing, None);
            self.check = CollapseCheck::new(&self.ground, &Rc::new(nothing), true, false);
        }
        let unbalanced = self.balance(track)?;
        if model.gravity_loading && self.ground.site.cells().any(|(_, material)| material.soft.is_some()) {
            self.ground.restore_history();
            self.balance(track)?;
        } else if !model.gravity_loading && !level && unbalanced > 0.02 {
            self.recorder.warn(format!(
                "the K0 procedure leaves forces of {:.0} % of the weight out of balance, as it does where the ground, a layer or a \
                 load is not level. They were redistributed, but [initial] method = \"gravity\" suits such ground better",
                100.0 * unbalanced.min(1.0)
            ));
        }
        Ok(())
    }

    /// Lets drained ground take up the forces that its stresses do not balance, and returns their share of its weight.
    fn balance(&mut self, track: &mut Track) -> Result<f64, Halt> {
        let Self { ground, engine, recorder, check, before, .. } = self;
        let (ramp, constraints) =
            (ramp_between(ground, [before; 2], 1.0), supports::constraints(ground.space, &ground.site));
        let free = || (0..constraints.held.len()).filter(|&dof| !constraints.held[dof]);
        let whole: f64 = free().map(|dof| ramp.to.forces[dof].abs()).sum();
        let unbalanced: f64 = free().map(|dof| (ramp.to.forces[dof] - ramp.from.forces[dof]).abs()).sum();
        if unbalanced > 1e-9 * whole || check.pause.is_finite() {
            engine.weigh(&ramp, &constraints, 0.0);
            engine.drained(ground, ramp, check.pause, |ground, step| {
                (recorder.share, *track) = (step.position, step.clone());
                check.watch(ground, step.position).map(|()| check.pause)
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
        self.before = Rc::clone(&self.ground.site);
        (self.recorder.stage, self.recorder.share, self.recorder.share_before, self.expelled) =
            (Some(index), 0.0, 0.0, 0.0);
        (self.effort, self.forecast) = (Effort::default(), None);
        self.ground.change_to(Site::new(model, &space.mesh, &stage.setting, Some(&self.before)));
        if stage.reset_displacements {
            self.ground.reset_displacements();
        }
        let (before, site) = (Rc::clone(&self.before), Rc::clone(&self.ground.site));
        let same_clay = |cell: usize| !site.is_undrained(cell) || before.materials[cell] == site.materials[cell];
        let earlier = self.ground.undrained_from.take().filter(|_| (0..space.cell_count()).all(same_clay));
        if stage.kind == StageKind::Undrained {
            self.ground.undrained_from = earlier.or(Some(Rc::clone(&self.ground.state)));
        }
        let ramp =
            ramp_between(&self.ground, [&before, &site], if stage.duration > 0.0 { stage.duration } else { 1.0 });
        self.check = CollapseCheck::new(&self.ground, &before, stage.kind == StageKind::Drained, stage.duration > 0.0);
        let constraints = supports::constraints(space, &site);
        let size = self.engine.weigh(&ramp, &constraints, water::vacuum_load(space, &before, &site));
        if before.setting != site.setting {
            let days = [self.recorder.time, self.recorder.time + stage.duration];
            self.changes.insert(0, LoadChange { days, size: if size > 0.0 { size } else { self.engine.load } });
            self.changes.truncate(REMEMBERED_CHANGES);
        }
        if stage.duration > 0.0 {
            return self.consolidate(stage, ramp);
        }

        let Self { ground, engine, recorder, check, effort, .. } = self;
        let pause = check.pause;
        let record = |ground: &Ground<'a>, track: &Track| {
            (recorder.share, *effort) = (track.position, track.effort);
            recorder.row(ground, &before, track, if stage.until.is_some() { 0.0 } else { track.position })?;
            check.watch(ground, track.position).map(|()| check.pause)
        };
        if stage.kind == StageKind::Drained {
            engine.drained(ground, ramp, pause, record)?;
            self.stride = None;
            self.changes.clear();
        } else if stage.kind == StageKind::Undrained || before.setting != site.setting {
            engine.at_once(ground, constraints, &ramp, pause, record)?;
            self.stride = None;
        }
        if stage.until.is_some() {
            self.consolidate(stage, ramp_between(&self.ground, [&site; 2], 0.0))?;
        }
        Ok(())
    }

    /// Lets time pass: over the ramp, and then until the stage's target.
    pub fn consolidate(&mut self, stage: &Stage, mut ramp: Ramp<'_>) -> Result<(), Halt> {
        let Self { model, ground, engine, recorder, before, check, changes, opened, .. } = self;
        ground.undrained_from = None;
        let (space, body) = (ground.space, Rc::clone(&ground.body));
        let constraints = supports::constraints(space, &ground.site);
        let vacuum = &stage.setting.vacuum;
        let first_vacuum = if stage.duration > 0.0 { &before.setting.vacuum } else { vacuum };
        water::drainage(space, &ground.site, first_vacuum, &mut ramp.from);
        let (faces, start) = (water::drainage(space, &ground.site, vacuum, &mut ramp.to), recorder.time);
        let earlier = std::mem::replace(opened, vec![f64::INFINITY; space.p.count()]);
        for node in faces.iter().flat_map(|&face| space.p.on(face)) {
            opened[node] = earlier.get(node).map_or(start, |day| day.min(start));
        }
        let recent = changes.iter().map(|change| LoadChange { days: change.days.map(|day| day - start), ..*change });
        let edges = OpenEdges::new(space, &body, faces, |node| opened[node] - start, recent.collect());

        let first = if before.setting != ground.site.setting && stage.duration > 0.0 {
            0.1 * stage.duration
        } else {
            self.stride.unwrap_or(1e-3 * stage.duration.max(10.0))
        };
        let mut track = Track::new(Rc::clone(&ground.state), first);
        let (side, expelled, effort) = (engine.fork(), self.expelled, self.effort);
        let clock =
            Clock::Running { order: if model.solver.backward_euler { 1 } else { HIGHEST_ORDER }, edges: &edges };
        let mut march = engine.march(space, &body, constraints, &ramp, clock, &track);
        march.newton.gauge.resting = water::final_pressures(ground);
        if let Some(Until { goal: Goal::ExcessPressure(limit), .. }) = stage.until {
            march.newton.gauge.finest = limit;
        }
        let mut waiting = stage.until.map(|until| (until, side));
        let mut watch: Option<(Watch<'_>, f64)> = None;
        loop {
            if track.position >= stage.duration {
                if let Some((until, side)) = waiting.take() {
                    let new = Watch::new(until, recorder.monitors, side, ground, recorder.time)?;
                    let distance = new.distance(ground, &ground.state);
                    watch = Some((new, distance));
                }
                if watch.as_ref().is_none_or(|(_, distance)| *distance <= 0.0) {
                    break;
                }
            }
            if track.position >= LONGEST_WAIT {
                let why = "the target is never reached; see that the undrained soil has an open boundary, a drained neighbour or drains";
                return Err(Halt::Unreachable(why.to_owned()));
            }
            let later = |position: f64| position > track.position + 1e-9 * (start + track.position);
            let output = model.output.times.iter().map(|time| time - start).find(|&position| later(position));
            let fixed = stage.steps.iter().copied().find(|&position| position > track.position);
            let end = fixed.unwrap_or(if track.position < stage.duration { stage.duration } else { LONGEST_WAIT });
            let limit = output.filter(|&position| position < end - 1e-9 * (start + end)).unwrap_or(end);
            let mut next = if fixed.is_some() {
                let (next, split) = march.force(&track, limit).ok_or(Halt::Stalled)?;
                if split {
                    recorder.warn(format!(
                        "some fixed steps of the stage `{}` found no equilibrium whole, and were split",
                        stage.name
                    ));
                }
                next
            } else {
                let pause = Some(check.pause * stage.duration)
                    .filter(|&pause| later(pause) && pause < limit - 1e-6 * stage.duration);
                march.advance(&track, pause.unwrap_or(limit)).ok_or(Halt::Stalled)?
            };
            let (mut progress, mut met) = (ramp.share(next.position), false);
            if let Some((watch, first_distance)) = &mut watch {
                (next, met) = watch.trim(&mut march, ground, &track, next)?;
                progress = (1.0 - watch.distance(ground, &next.state) / *first_distance).clamp(0.0, 1.0);
            }
            if next.position > track.position {
                track = next;
                ground.state = Rc::clone(&track.state);
                let output =
                    output.filter(|position| (position - track.position).abs() <= 1e-9 * (start + track.position));
                (recorder.time, recorder.share) = (start + track.position, ramp.share(track.position));
                (self.expelled, self.effort) = (expelled + track.expelled, effort.then(track.effort));
                recorder.row(ground, before, &track, progress)?;
                check.watch(ground, recorder.share)?;
                // The end of the stage has its frame anyway.
                if output.is_some() && (track.position < stage.duration || stage.until.is_some()) {
                    recorder.frame(ground, before, None)?;
                }
            }
            if met {
                break;
            }
        }
        if track.position == 0.0 {
            recorder.share = 1.0;
            recorder.row(ground, before, &track, 1.0)?;
        }
        (self.stride, self.forecast) = (Some(track.stride), watch.and_then(|(watch, _)| watch.drained));
        engine.peak_pressure = march.newton.gauge.peak_pressure;
        Ok(())
    }
}
