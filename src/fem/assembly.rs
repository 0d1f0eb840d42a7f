//! Assembles the equations of the whole body from its elements.

use super::element::continuum::Continuum;
use super::element::geogrid::Geogrids;
use super::element::{ElementKind, NodalSums};
use super::space::Space;
use super::{Body, State, Step};
use crate::base::geometry::Point;

/// The response of a body to the latest iterate. The elements are numbered consecutively, one kind after another.
pub struct Assembly<'a> {
    pub space: &'a Space,
    pub body: &'a Body,
    pub cells: Continuum<'a>,
    geogrids: Geogrids<'a>,
    pub sums: NodalSums,
}

impl<'a> Assembly<'a> {
    pub fn new(space: &'a Space, body: &'a Body) -> Self {
        let sums = NodalSums { internal: vec![0.0; space.dof_count()], outflow: vec![0.0; space.p.count()] };
        Self { space, body, cells: Continuum::new(space, body), geogrids: Geogrids::new(space, body), sums }
    }

    /// The list of the kinds of element. `update` has the same list.
    fn kinds(&self) -> [&dyn ElementKind; 2] {
        [&self.cells, &self.geogrids]
    }

    /// The unknowns and the centre of each element.
    pub fn elements(&self) -> impl Iterator<Item = (Vec<Option<usize>>, Point)> {
        self.kinds()
            .into_iter()
            .flat_map(|kind| (0..kind.count()).map(move |element| (kind.dofs(element), kind.centre(element))))
    }

    /// Updates every element to the first iterate `x` of a step. Returns false if a stress update fails.
    pub fn evaluate(&mut self, step: &Step<'_>, x: &[f64]) -> bool {
        self.update(step, x, true)
    }

    /// Updates every element to a further iterate of the step that was last evaluated.
    pub fn iterate(&mut self, step: &Step<'_>, x: &[f64]) -> bool {
        self.update(step, x, false)
    }

    fn update(&mut self, step: &Step<'_>, x: &[f64], first: bool) -> bool {
        self.sums.internal.fill(0.0);
        self.sums.outflow.fill(0.0);
        let (kinds, mut updated): ([&mut dyn ElementKind; 2], _) = ([&mut self.cells, &mut self.geogrids], true);
        for kind in kinds {
            updated &= kind.evaluate(step, x, first, &mut self.sums);
        }
        if let Some(follower) = step.follower {
            let mut forces = vec![0.0; x.len()];
            follower(x, &mut forces);
            self.sums.internal.iter_mut().zip(forces).for_each(|(internal, force)| *internal -= force);
        }
        updated
    }

    /// The residual of the equation of one unknown. At a support, it is the reaction.
    #[inline]
    pub fn residual(&self, step: &Step<'_>, dof: usize) -> f64 {
        match dof.checked_sub(self.space.first_pressure()) {
            None => self.sums.internal[dof] - step.applied[dof],
            Some(node) => step.applied[dof] - self.sums.internal[dof] - step.flow_time * self.sums.outflow[node],
        }
    }

    /// Fills `out`, column by column, with one element's block of the tangent matrix at the iterate last evaluated.
    pub fn block(&self, step: &Step<'_>, x: &[f64], mut element: usize, blend: f64, out: &mut [f64]) {
        for kind in self.kinds() {
            if element < kind.count() {
                return kind.block(step, x, element, blend, out);
            }
            element -= kind.count();
        }
    }

    /// The state at the iterate last evaluated, which is `x`.
    pub fn state(&self, x: Vec<f64>) -> State {
        let mut state = State { x, ..State::default() };
        self.kinds().into_iter().for_each(|kind| kind.save(&mut state));
        state
    }
}
