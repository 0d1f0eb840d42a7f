//! The equations of the whole body, gathered from its cells.

use multiversion::multiversion;
use rayon::prelude::*;

use super::element::continuum::kernel::{Kernel, Lumping};
use super::element::geogrid::Pull;
use super::properties::{Body, State, Step};
use super::space::Space;
use super::stress_point::StressPoint;

/// The fewest cells worth handing to another thread.
const BATCH: usize = 64;

/// What one thread takes of the cells, from `first_cell` on.
struct Batch<'a> {
    first_cell: usize,
    trials: &'a mut [StressPoint],
    lumpings: &'a mut [Lumping],
    vectors: &'a mut [f64],
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+fma", "x86_64+avx2+fma"))]
fn balance<const N: usize, const P: usize>(
    space: &Space,
    body: &Body,
    step: &Step<'_>,
    x: &[f64],
    first: bool,
    batch: Batch<'_>,
) -> bool {
    let cells = batch
        .trials
        .chunks_exact_mut(space.gauss_points.len())
        .zip(batch.lumpings)
        .zip(batch.vectors.chunks_exact_mut(2 * (N + P)));
    for (cell, ((trials, lumping), out)) in (batch.first_cell..).zip(cells) {
        if body.has(cell) && !Kernel::<N, P>::new(space, body, step, x, cell).balance(trials, lumping, first, out) {
            return false;
        }
    }
    true
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+fma", "x86_64+avx2+fma"))]
fn tangent<const N: usize, const P: usize>(
    assembly: &Assembly<'_>,
    step: &Step<'_>,
    x: &[f64],
    cell: usize,
    blend: f64,
    out: &mut [f64],
) {
    let Assembly { space, body, trials, lumpings, .. } = assembly;
    Kernel::<N, P>::new(space, body, step, x, cell).tangent(&trials[space.points(cell)], &lumpings[cell], blend, out);
}

/// The body's answer to the latest iterate.
pub struct Assembly<'a> {
    pub space: &'a Space,
    pub body: &'a Body,
    trials: Vec<StressPoint>,
    lumpings: Vec<Lumping>,
    pulls: Vec<Pull>,
    stretches: Vec<[f64; 2]>,
    cell_vectors: Vec<f64>,
    /// Internal force at each displacement, then water gained at each pressure.
    pub internal: Vec<f64>,
    /// At each pressure node.
    pub outflow: Vec<f64>,
}

impl<'a> Assembly<'a> {
    pub fn new(space: &'a Space, body: &'a Body) -> Self {
        Self {
            space,
            body,
            trials: vec![StressPoint::default(); body.properties.len()],
            lumpings: vec![Lumping::default(); space.cell_count()],
            pulls: Vec::new(),
            stretches: Vec::new(),
            cell_vectors: vec![0.0; space.cell_count() * (space.dofs_per_cell() + space.p.per_cell)],
            internal: vec![0.0; space.dof_count()],
            outflow: vec![0.0; space.p.count()],
        }
    }

    /// Updates every stress point to the iterate `x`. False where one of them cannot get there.
    pub fn evaluate(&mut self, step: &Step<'_>, x: &[f64]) -> bool {
        self.update(step, x, true)
    }

    /// The same for a further iterate of the step last evaluated, learning which tangents are not to be trusted.
    pub fn iterate(&mut self, step: &Step<'_>, x: &[f64]) -> bool {
        self.update(step, x, false)
    }

    fn update(&mut self, step: &Step<'_>, x: &[f64], first: bool) -> bool {
        let (space, body) = (self.space, self.body);
        let (points, dofs) = (space.gauss_points.len(), space.dofs_per_cell());
        let stride = dofs + space.p.per_cell;
        let batches = (
            self.trials.par_chunks_mut(BATCH * points),
            self.lumpings.par_chunks_mut(BATCH),
            self.cell_vectors.par_chunks_mut(BATCH * stride),
        );
        let balance = if space.u.order == 2 { balance::<6, 3> } else { balance::<15, 10> };
        // Every batch is finished even after a failure, since its hints start the next iterate.
        let sound = batches
            .into_par_iter()
            .enumerate()
            .map(|(n, (trials, lumpings, vectors))| {
                balance(space, body, step, x, first, Batch { first_cell: n * BATCH, trials, lumpings, vectors })
            })
            .reduce(|| true, |a, b| a && b);
        // Summed in one order, so that the result does not depend on the number of threads.
        self.internal.fill(0.0);
        self.outflow.fill(0.0);
        let (nodes, first_pressure) = (space.u.per_cell, space.first_pressure());
        for (cell, vector) in self.cell_vectors.chunks_exact(stride).enumerate().filter(|(cell, _)| body.has(*cell)) {
            for (i, &node) in space.u.of(cell).iter().enumerate() {
                self.internal[2 * node] += vector[i];
                self.internal[2 * node + 1] += vector[nodes + i];
            }
            for (i, &node) in space.p.of(cell).iter().enumerate() {
                self.internal[first_pressure + node] += vector[2 * nodes + i];
                self.outflow[node] += vector[dofs + i];
            }
        }
        for outflow in step.outflows {
            self.outflow[outflow.node] += outflow.conductance * (x[first_pressure + outflow.node] - outflow.pressure);
        }
        self.stretches.clone_from(&step.from.stretches);
        self.pulls.clear();
        for bar in &body.bars {
            let pull = bar.pull(space, body.large_strain, &step.from.x, step.from.stretches[bar.index], x);
            bar.add_forces(space, &pull, &mut self.internal);
            self.stretches[bar.index] = pull.stretch;
            self.pulls.push(pull);
        }
        if let Some(follower) = step.follower {
            let mut forces = vec![0.0; self.internal.len()];
            follower(x, &mut forces);
            self.internal.iter_mut().zip(forces).for_each(|(internal, force)| *internal -= force);
        }
        sound
    }

    /// Evens out a predicted `change` over the cells that were adrift at the iterate last evaluated. Extrapolation
    /// would keep them moving for ever, and the forces against that are too small for Newton's method to undo it.
    pub fn calm(&self, change: &mut [f64]) {
        let space = self.space;
        for cell in (0..space.cell_count())
            .filter(|&cell| self.body.has(cell) && self.trials[space.points(cell)].iter().any(StressPoint::is_adrift))
        {
            for axis in 0..2 {
                let dofs = || space.u.of(cell).iter().map(|node| 2 * node + axis);
                let mut values: Vec<f64> = dofs().map(|dof| change[dof]).collect();
                let middle = *values.select_nth_unstable_by(space.u.per_cell / 2, f64::total_cmp).1;
                dofs().for_each(|dof| change[dof] = middle + 0.4 * (change[dof] - middle));
            }
        }
    }

    /// Takes back what tiny cells of drained soil have slid in a step from `before` to `x`, and lets them move with the soil
    /// beside them. Those at the tip of a fill without cohesion would otherwise slide on for ever. Stresses are built from the
    /// strain of each step, so in cells that are not updated this changes none of them. Returns the most that a node was moved.
    pub fn move_back_loose_cells(&self, before: &[f64], x: &mut [f64], is_dirichlet: impl Fn(usize) -> bool) -> f64 {
        let (space, body) = (self.space, self.body);
        let area = |cell: usize| crate::base::geometry::signed_area(&space.mesh.corners(cell));
        let adrift = |&cell: &usize| {
            body.has(cell)
                && !body.is_wet(cell)
                && !body.is_updated(cell)
                && self.trials[space.points(cell)].iter().any(StressPoint::is_adrift)
        };
        let mut sliding: Vec<usize> = (0..space.cell_count()).filter(adrift).collect();
        if sliding.is_empty() {
            return 0.0;
        }
        let tiny = 0.25 * (0..space.cell_count()).map(area).sum::<f64>() / space.cell_count() as f64;
        sliding.retain(|&cell| area(cell) < tiny);
        let mut firm: Vec<bool> =
            (0..space.u.count()).map(|node| is_dirichlet(2 * node) || is_dirichlet(2 * node + 1)).collect();
        for cell in (0..space.cell_count()).filter(|cell| body.has(*cell) && sliding.binary_search(cell).is_err()) {
            space.u.of(cell).iter().for_each(|&node| firm[node] = true);
        }
        let mut most = 0f64;
        while let Some(next) = sliding.iter().position(|&cell| space.u.of(cell).iter().any(|&node| firm[node])) {
            let (anchors, loose): (Vec<usize>, Vec<usize>) =
                space.u.of(sliding.remove(next)).iter().partition(|&&node| firm[node]);
            for axis in 0..2 {
                let moves = anchors.iter().map(|node| x[2 * node + axis] - before[2 * node + axis]);
                let mean = moves.sum::<f64>() / anchors.len() as f64;
                for dof in loose.iter().map(|node| 2 * node + axis) {
                    most = most.max((before[dof] + mean - x[dof]).abs());
                    x[dof] = before[dof] + mean;
                }
            }
            loose.into_iter().for_each(|node| firm[node] = true);
        }
        most
    }

    /// The mean shear strength of a cell at the iterate last evaluated. Nothing where it cannot fail.
    #[inline]
    pub fn strength(&self, cell: usize) -> Option<f64> {
        let at = |point: usize| {
            Some(self.body.properties[point].law.strength()?.at(&self.trials[point].response.state.stress))
        };
        Some(self.space.points(cell).map(at).sum::<Option<f64>>()? / self.space.gauss_points.len() as f64)
    }

    /// What the equation of one unknown misses by: at a support, its reaction.
    #[inline]
    pub fn residual(&self, step: &Step<'_>, dof: usize) -> f64 {
        match dof.checked_sub(self.space.first_pressure()) {
            None => self.internal[dof] - step.applied[dof],
            Some(node) => step.applied[dof] - self.internal[dof] - step.flow_time * self.outflow[node],
        }
    }

    /// The slopes of one cell's residuals at the iterate last evaluated, by columns.
    pub fn cell_matrix(&self, step: &Step<'_>, x: &[f64], cell: usize, blend: f64, out: &mut [f64]) {
        let tangent = if self.space.u.order == 2 { tangent::<6, 3> } else { tangent::<15, 10> };
        tangent(self, step, x, cell, blend, out);
        let first = step.outflows.partition_point(|outflow| outflow.cell < cell);
        for outflow in step.outflows[first..].iter().take_while(|outflow| outflow.cell == cell) {
            let dof = 2 * self.space.u.per_cell + outflow.local;
            out[dof * (self.space.dofs_per_cell() + 1)] -= step.flow_time * outflow.conductance;
        }
        let first = self.body.bars.partition_point(|bar| bar.cell < cell);
        for (bar, pull) in
            self.body.bars[first..].iter().zip(&self.pulls[first..]).take_while(|(bar, _)| bar.cell == cell)
        {
            bar.add_stiffness(self.space, pull, self.body.large_strain, blend, out);
        }
    }

    /// The state at the iterate last evaluated.
    pub fn state(&self, x: Vec<f64>) -> State {
        State {
            x,
            points: self.trials.iter().map(StressPoint::state).collect(),
            stretches: self.stretches.clone(),
            edge_pressures: Vec::new(),
        }
    }
}
