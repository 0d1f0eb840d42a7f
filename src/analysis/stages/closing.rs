//! Closes each stage on another thread while the later stages run.
//!
//! A stage's safety factors and files do not affect the stages after it, unless the ground is found to have collapsed.
//! So a copy of the analysis runs ahead. The analysis itself takes over the state at the end of each stage, in order, and
//! closes that stage. If it stops, what the copy has done since is dropped. The results are thus those of a run on one
//! thread.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

use rayon::{Scope, Yield};

use super::StagedAnalysis;
use crate::analysis::ground::Ground;
use crate::analysis::recording::Halt;
use crate::analysis::recording::observer::{Observer, nobody};
use crate::analysis::stability::{Factors, report_least};
use crate::base::diagnostic::Error;
use crate::results::{Fields, Row};

/// The most stages and fields that may wait to be written. Each holds a copy of the state of the ground.
const MOST_WAITING: usize = 3;

/// What the copy that runs ahead has to tell.
enum Event<'a> {
    Step { stage: usize, fraction: f64, row: Row },
    Snapshot(Box<Fields>),
    Fields(Box<Fields>, f64),
    StageEnd(Box<StagedAnalysis<'a, 'static>>, Result<(), Halt>),
}

impl Event<'_> {
    fn takes_time(&self) -> bool {
        !matches!(self, Self::Step { .. } | Self::Snapshot(_))
    }
}

/// The analysis itself, as far as its stages have been closed.
struct Closed<'s, 'a, 'o> {
    staged: &'s mut StagedAnalysis<'a, 'o>,
    /// The loaded ground at the end of each stage whose safety factor is left until all stages have run.
    deferred: Vec<(usize, Ground<'a>)>,
    outcome: Result<(), Halt>,
}

impl<'a> Closed<'_, 'a, '_> {
    fn take(&mut self, event: Event<'a>) -> Result<(), Halt> {
        match event {
            Event::Step { stage, fraction, row } => self.staged.recorder.observer.step(stage, fraction, &row),
            Event::Snapshot(fields) => self.staged.recorder.observer.snapshot(*fields),
            Event::Fields(fields, time) => self.staged.recorder.observer.fields(*fields, time).map_err(Halt::Output)?,
            Event::StageEnd(ahead, outcome) => {
                self.staged.catch_up_with(*ahead);
                outcome?;
                self.staged.judge_and_close(&mut self.deferred)?;
            }
        }
        Ok(())
    }
}

struct Queue<'s, 'a, 'o> {
    closed: Mutex<Closed<'s, 'a, 'o>>,
    /// The events that wait, and whether a task is taking them.
    events: Mutex<(VecDeque<Event<'a>>, bool)>,
    /// Whether the copy that runs ahead should stop.
    stop: AtomicBool,
}

impl<'a> Queue<'_, 'a, '_> {
    fn events(&self) -> MutexGuard<'_, (VecDeque<Event<'a>>, bool)> {
        self.events.lock().expect("nothing panics while the queue is locked")
    }

    fn next(&self) -> Option<Event<'a>> {
        let (events, busy) = &mut *self.events();
        *busy = !events.is_empty();
        events.pop_front()
    }

    fn take_all(&self) {
        while let Some(event) = self.next() {
            let mut closed = self.closed.lock().expect("no stage has panicked");
            if closed.outcome.is_ok() {
                closed.outcome = closed.take(event);
            }
            if closed.outcome.is_err() || closed.staged.recorder.observer.is_interrupted() {
                self.stop.store(true, Ordering::Relaxed);
            }
        }
    }

    /// Whether the copy that runs ahead must wait. On one thread, it waits until every event has been taken.
    fn is_full(&self) -> bool {
        let most = if rayon::current_num_threads() > 1 { MOST_WAITING } else { 0 };
        !self.closed.is_poisoned() && self.events().0.iter().filter(|event| event.takes_time()).count() > most
    }
}

/// The observer of the copy that runs ahead. It queues what the real observer must learn.
#[derive(Clone, Copy)]
struct Relay<'r, 'q, 's, 'a, 'o> {
    scope: &'r Scope<'q>,
    queue: &'q Queue<'s, 'a, 'o>,
    wants: Wants,
}

/// What the real observer wants.
#[derive(Clone, Copy)]
struct Wants {
    time_to_90: bool,
    factors: Factors,
    fields: bool,
    snapshots: bool,
}

impl<'a> Relay<'_, '_, '_, 'a, '_> {
    fn send(&self, event: Event<'a>) {
        let (queue, takes_time) = (self.queue, event.takes_time());
        let was_busy = {
            let (events, busy) = &mut *queue.events();
            events.push_back(event);
            std::mem::replace(busy, true)
        };
        match (was_busy, takes_time) {
            (true, _) => {}
            (false, true) => self.scope.spawn(|_| queue.take_all()),
            (false, false) => queue.take_all(),
        }
        while queue.is_full() {
            if rayon::yield_now() != Some(Yield::Executed) {
                std::thread::sleep(Duration::from_micros(50));
            }
        }
    }
}

impl Observer for Relay<'_, '_, '_, '_, '_> {
    fn step(&mut self, stage: usize, fraction: f64, row: &Row) {
        self.send(Event::Step { stage, fraction, row: row.clone() });
    }

    fn is_interrupted(&self) -> bool {
        // A trial calculation sends no events, so the real observer is asked here too, unless it is busy.
        let asked = self.queue.closed.try_lock().is_ok_and(|closed| closed.staged.recorder.observer.is_interrupted());
        asked || self.queue.stop.load(Ordering::Relaxed) || self.queue.closed.is_poisoned()
    }

    fn wants_time_to_90(&self) -> bool {
        self.wants.time_to_90
    }

    fn wants_factors(&self) -> Factors {
        self.wants.factors
    }

    fn wants_fields(&self) -> bool {
        self.wants.fields
    }

    fn wants_snapshots(&self) -> bool {
        self.wants.snapshots
    }

    fn snapshot(&mut self, fields: Fields) {
        self.send(Event::Snapshot(Box::new(fields)));
    }

    fn fields(&mut self, fields: Fields, time: f64) -> Result<(), Error> {
        self.send(Event::Fields(Box::new(fields), time));
        Ok(())
    }
}

impl<'a> StagedAnalysis<'a, '_> {
    /// Runs the first `count` stages, and closes each.
    pub fn build(&mut self, count: usize) -> Result<(), Halt> {
        let observer = &*self.recorder.observer;
        let wants = Wants {
            time_to_90: observer.wants_time_to_90(),
            factors: observer.wants_factors(),
            fields: observer.wants_fields(),
            snapshots: observer.wants_snapshots(),
        };
        let mut ahead = self.copy();
        std::mem::swap(&mut ahead.solver, &mut self.solver);
        let closed = Mutex::new(Closed { staged: self, deferred: Vec::new(), outcome: Ok(()) });
        let queue = Queue { closed, events: Mutex::default(), stop: AtomicBool::new(false) };
        rayon::scope(|scope| {
            let relay = Relay { scope, queue: &queue, wants };
            let mut observer = relay;
            let mut ahead = ahead.observed_by(&mut observer);
            for index in 0..count {
                let outcome = ahead.stage(index);
                let stopped = outcome.is_err();
                if stopped || index + 1 == count {
                    // The factors of the matrix are no longer needed, and the report needs memory.
                    ahead.solver = ahead.solver.fork();
                }
                relay.send(Event::StageEnd(Box::new(ahead.copy()), outcome));
                if stopped || queue.closed.try_lock().is_ok_and(|closed| closed.outcome.is_err()) {
                    break;
                }
            }
        });
        let Closed { deferred, outcome, .. } = queue.closed.into_inner().expect("no stage has panicked");
        let warnings = report_least(deferred, &mut self.recorder.results.stages);
        self.recorder.warn_all(warnings);
        outcome
    }

    /// Takes the state, the history and the warnings of the copy that runs `ahead`.
    fn catch_up_with(&mut self, mut ahead: StagedAnalysis<'a, 'static>) {
        let own = &mut self.recorder.results;
        own.rows = std::mem::take(&mut ahead.recorder.results.rows);
        ahead.recorder.results.warnings.drain(..).for_each(|warning| own.warn(warning));
        std::mem::swap(own, &mut ahead.recorder.results);
        let observer = std::mem::replace(&mut self.recorder.observer, nobody());
        *self = ahead.observed_by(observer);
    }
}
