//! Watches a stage for signs that the ground is failing.

use std::rc::Rc;

use super::ground::Ground;
use super::recorder::Halt;
use super::safety::Safety;
use crate::fem::State;

pub struct Vigil {
    last: (f64, Rc<State>),
    start: Rc<State>,
    /// The movement per unit of the ramp: the least over a step, and that of the latest.
    rates: [f64; 2],
    /// The movement at which the ground is next tested.
    alarm: f64,
}

impl Vigil {
    pub fn new(ground: &Ground<'_>) -> Self {
        // What is pushed down by a prescribed settlement may flow as far as it is told.
        let pushed = ground
            .site
            .model
            .loads
            .iter()
            .zip(&ground.site.setting.loads)
            .any(|(load, value)| load.prescribed && value.is_some());
        let alarm = if pushed { f64::INFINITY } else { 0.1 * ground.space.mesh.bounds.height() };
        Self {
            last: (0.0, Rc::clone(&ground.state)),
            start: Rc::clone(&ground.state),
            rates: [f64::INFINITY, 0.0],
            alarm,
        }
    }

    /// The stiffness along the load path has all but gone.
    pub fn yielding(&self) -> bool {
        self.rates[1] > 10.0 * self.rates[0]
    }

    /// After each step. Where water must flow for the ground to move, a slide can go on in equilibrium, so a large
    /// and hastening movement is tested too.
    pub fn watch(&mut self, ground: &Ground<'_>, position: f64) -> Result<(), Halt> {
        let (before, state) = std::mem::replace(&mut self.last, (position, Rc::clone(&ground.state)));
        if position > before {
            let rate = ground.largest_move(&state, &ground.state) / (position - before);
            self.rates = [self.rates[0].min(rate), rate];
        }
        let moved = ground.largest_move(&self.start, &ground.state);
        if moved < self.alarm || (!self.yielding() && moved < 5.0 * self.alarm) {
            return Ok(());
        }
        self.alarm = 1.5 * moved;
        Safety::of_failed(ground, false).map_or(Ok(()), |safety| Err(Halt::Collapsed(Box::new(safety))))
    }
}
