//! The initial stress and the stages, one after the other.

use std::rc::Rc;

use super::engine::{Engine, ramp_between};
use super::ground::Ground;
use super::recorder::{Halt, Recorder};
use super::site::Site;
use super::until::Watch;
use super::vigil::Vigil;
use super::{supports, water};
use crate::model::{Goal, Model, Stage, StageKind, Until};
use crate::solver::{Clock, HIGHEST_ORDER, Ramp, Track};

/// The longest wait for a target, in days: a hundred million years, which only sealed soil exceeds.
const LONGEST_WAIT: f64 = 4e10;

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
    pub vigil: Vigil,
}

impl<'a> Works<'a> {
    /// Brings the ground into equilibrium under its own weight, and counts displacements from there.
    pub fn initial(&mut self) -> Result<(), Halt> {
        let (ground, model) = (&mut self.ground, self.model);
        let (ramp, constraints) =
            (ramp_between(ground, [&self.before; 2], 1.0), supports::constraints(ground.space, &ground.site));
        let free = || (0..constraints.held.len()).filter(|&dof| !constraints.held[dof]);
        let whole: f64 = free().map(|dof| ramp.to.forces[dof].abs()).sum();
        let unbalanced: f64 = free().map(|dof| (ramp.to.forces[dof] - ramp.from.forces[dof]).abs()).sum();
        if !model.gravity_loading && unbalanced > 0.02 * whole {
            self.recorder.warn(format!(
                "the K0 procedure leaves forces of {:.0} % of the weight out of balance, as it does where the ground, a layer or a \
                 load is not level. They were redistributed, but [initial] method = \"gravity\" suits such ground better",
                100.0 * unbalanced / whole.max(unbalanced)
            ));
        }
        let mut track = Track::new(Rc::clone(&ground.state), 0.0);
        let mut outcome = Ok(());
        if unbalanced > 1e-9 * whole {
            self.engine.weigh(&ramp, &constraints, 0.0);
            let share = &mut self.recorder.share;
            outcome = self
                .engine
                .drained(ground, ramp, |_, step| {
                    (*share, track) = (step.position, step.clone());
                    Ok(())
                })
                .map(|_| ());
        }
        if outcome.is_ok() {
            ground.begin(model.large_strain);
            self.engine.forget_loads();
            self.recorder.share = 1.0;
        }
        self.recorder.row(ground, &self.before, &track, 0.0)?;
        if outcome.is_ok() {
            self.recorder.frame(ground, &self.before, None)?;
        }
        outcome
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
        self.ground.change_to(Site::new(model, &space.mesh, &stage.setting, Some(&self.before)));
        if stage.reset_displacements {
            self.ground.reset_displacements();
        }
        let (before, site) = (Rc::clone(&self.before), Rc::clone(&self.ground.site));
        let ramp =
            ramp_between(&self.ground, [&before, &site], if stage.duration > 0.0 { stage.duration } else { 1.0 });
        self.vigil = Vigil::new(&self.ground);
        let constraints = supports::constraints(space, &site);
        self.engine.weigh(&ramp, &constraints, water::vacuum_load(space, &before, &site));
        if stage.duration > 0.0 {
            return self.consolidate(stage, ramp);
        }

        let Self { ground, engine, recorder, vigil, .. } = self;
        let record = |ground: &Ground<'_>, track: &Track| {
            recorder.share = track.position;
            recorder.row(ground, &before, track, if stage.until.is_some() { 0.0 } else { track.position })?;
            vigil.watch(ground, track.position)
        };
        if stage.kind == StageKind::Drained {
            engine.drained(ground, ramp, record)?;
            self.stride = None;
        } else if stage.kind == StageKind::Undrained || before.setting != site.setting {
            engine.at_once(ground, constraints, &ramp, Clock::Stopped, record)?;
            self.stride = None;
        }
        if stage.until.is_some() {
            self.consolidate(stage, ramp_between(&self.ground, [&site; 2], 0.0))?;
        }
        Ok(())
    }

    /// Lets time pass: over the ramp, and then until the stage's target.
    pub fn consolidate(&mut self, stage: &Stage, mut ramp: Ramp<'_>) -> Result<(), Halt> {
        let Self { model, ground, engine, recorder, before, vigil, .. } = self;
        let (space, body) = (ground.space, Rc::clone(&ground.body));
        let supports = supports::constraints(space, &ground.site);
        let vacuum = &stage.setting.vacuum;
        let first_vacuum = if stage.duration > 0.0 { &before.setting.vacuum } else { vacuum };
        water::drainage(space, &ground.site, first_vacuum, supports.clone(), &mut ramp.from);
        let constraints = water::drainage(space, &ground.site, vacuum, supports, &mut ramp.to);
        // Edges that begin to drain lose their pressure at once. That jump is taken first, so that the time steps
        // see a smooth path.
        if stage.steps.is_empty() && ramp.from.values != ground.state.x {
            let opening = ramp.lead_in(ground.state.x.clone());
            self.expelled +=
                engine.at_once(ground, constraints.clone(), &opening, Clock::Opening, |_, _| Ok(()))?.expelled;
            self.stride = None;
        }

        let start = recorder.time;
        let first = if before.setting != ground.site.setting && stage.duration > 0.0 {
            0.1 * stage.duration
        } else {
            self.stride.unwrap_or(1e-3 * stage.duration.max(10.0))
        };
        let mut track = Track::new(Rc::clone(&ground.state), first);
        let (side, opened) = (engine.fork(), self.expelled);
        let clock = Clock::Running { order: if model.solver.backward_euler { 1 } else { HIGHEST_ORDER } };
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
                march.advance(&track, limit).ok_or(Halt::Stalled)?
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
                self.expelled = opened + track.expelled;
                recorder.row(ground, before, &track, progress)?;
                vigil.watch(ground, track.position)?;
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
        self.stride = Some(track.stride);
        engine.peak_pressure = march.newton.gauge.peak_pressure;
        Ok(())
    }
}
