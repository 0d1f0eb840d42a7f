//! Newton's method on a small part of the body.
//!
//! The last iterations of a step are often spent on a few cells, such as those at the toe of a fill, where points switch
//! between failing and unloading. Those cells are then solved alone, with the nodes round them held, at a small part of
//! the cost. The whole body must still pass every test of convergence afterwards.

use super::newton::{Iterate, Memory, Newton};
use crate::fem::{LinearSystem, Step};
use crate::settings::{
    LOCAL_CORRECTION, LOCAL_FORCE, LOCAL_RINGS, LOCAL_TOLERANCE, MOST_CORRECTION_ELSEWHERE, MOST_LOCAL_CELLS,
};

impl Newton<'_> {
    /// Marks the unknowns that keep an iterate from converging. Returns `None` if the correction is spread too widely.
    fn unconverged_unknowns(&self, now: &Iterate) -> Option<Vec<bool>> {
        let (weights, mut marked) = (self.weights(&now.x), vec![false; now.x.len()]);
        let share = |equation: usize| weights[equation] * now.correction[equation].powi(2);
        let whole: f64 = (0..weights.len()).map(share).sum();
        let (least, mut elsewhere) = (LOCAL_CORRECTION * whole.max(1.0), whole);
        for (dof, equation) in self.system.dofs.free().filter(|&(_, equation)| share(equation) > least) {
            (marked[dof], elsewhere) = (true, elsewhere - share(equation));
        }
        let limit = LOCAL_FORCE * self.allowed()[1].min(now.imbalance[1]);
        self.local.visit(&self.assembly, self.system, &now.residual, |dof, force, capacity| {
            marked[dof] |= force > limit * capacity;
        });
        (elsewhere <= MOST_CORRECTION_ELSEWHERE * whole.max(2.0)).then_some(marked)
    }

    /// Marks the cells round the unconverged unknowns, if they are few enough.
    fn unconverged_cells(&self, now: &Iterate) -> Option<Vec<bool>> {
        let (space, body, marked) = (self.assembly.space, self.assembly.body, self.unconverged_unknowns(now)?);
        let (corners, present) = (&space.mesh.cells, || (0..space.cell_count()).filter(|&cell| body.has(cell)));
        let mut cells = vec![false; space.cell_count()];
        present().for_each(|cell| cells[cell] = space.dofs(cell).any(|dof| marked[dof]));
        for _ in 0..LOCAL_RINGS {
            let mut reached = vec![false; space.mesh.vertices.len()];
            present()
                .filter(|&cell| cells[cell])
                .flat_map(|cell| corners[cell])
                .for_each(|vertex| reached[vertex] = true);
            present().for_each(|cell| cells[cell] = corners[cell].iter().any(|&vertex| reached[vertex]));
        }
        let count = cells.iter().filter(|&&chosen| chosen).count();
        (count > 0 && (count as f64) < MOST_LOCAL_CELLS * present().count() as f64).then_some(cells)
    }

    /// The equations of the active cells of the assembly, with every unknown held that any other cell has.
    fn system_of_part(&self) -> LinearSystem {
        let (space, body, dofs) = (self.assembly.space, self.assembly.body, &self.system.dofs);
        let held = |dof: usize| dofs.equation(dof).is_none() || dofs.is_tied(dof);
        let mut dirichlet: Vec<bool> = (0..space.dof_count()).map(held).collect();
        let others = (0..space.cell_count()).filter(|&cell| body.has(cell) && !self.assembly.cells.active[cell]);
        others.flat_map(|cell| space.dofs(cell)).for_each(|dof| dirichlet[dof] = true);
        LinearSystem::of_part(&self.assembly, dirichlet)
    }

    /// Solves the unconverged cells of the iterate last evaluated. Returns the best unknowns that were found, at which the whole
    /// body must be evaluated again. If nothing was tried, the result is `None` and the assembly is as it was.
    pub(super) fn solve_locally(&mut self, step: &Step<'_>, now: &Iterate) -> Option<Vec<f64>> {
        let cells = self.unconverged_cells(now)?;
        let mut applied = step.applied.to_vec();
        step.follower.iter().for_each(|follower| follower(&now.x, &mut applied));
        let step = Step { applied: &applied, follower: None, ..*step };

        let active = std::mem::replace(&mut self.assembly.cells.active, cells);
        let (part, own) = (self.system_of_part(), Memory::new(self.memory.blend.max(self.local_blend), 0));
        let (system, memory) = (std::mem::replace(self.system, part), std::mem::replace(&mut self.memory, own));
        let (tolerance, iterations) = (self.tolerance, self.iterations);
        self.tolerance *= LOCAL_TOLERANCE;
        let found = self.evaluate(&step, now.x.clone(), false).and_then(|first| {
            self.memory.best_iterate = Some((first.unbalanced, first.x.clone()));
            self.iterate(&step, first).or_else(|| self.memory.best_iterate.take().map(|(_, x)| x))
        });
        self.local_blend = std::mem::replace(&mut self.memory, memory).blend;
        (*self.system, self.assembly.cells.active) = (system, active);
        (self.tolerance, self.iterations) = (tolerance, iterations);
        Some(found.unwrap_or_else(|| now.x.clone()))
    }
}
