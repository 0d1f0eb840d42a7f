//! Biot's equations on one cell, with N displacement nodes and P pressure nodes.
//!
//! Stress σ (effective), strain ε = −B u and excess pressure p are positive in compression; m = (1, 1, 1, 0).
//! Forces are in kN and water in m³, per metre of length or per full ring.
//!
//! ```text
//! force     −∫ Bᵀ (σ + m p) dV
//! storage     ∫ Np (−Δεv + (n / Kw) Δp) + ∇Np · (T / E) ∇Δp dV
//! outflow    ∫ ∇Np · (k / γw) ∇p + Np s (p − p_drain) + ∇Np · (T s) ∇p dV
//! ```
//!
//! `lumping.rs` explains the terms in T. The water rows are negated, which makes the matrix symmetric wherever the soil's
//! tangent is.
//!
//! In large strain the integrals are over the displaced cell. The strain and the spin of a step are taken half way
//! through it, which makes the strain logarithmic and the stress rate co-rotational (Hughes and Winget, 1980). The
//! tangent leaves out the terms in the stress itself.

pub mod lumping;
mod pack;
mod residual;
mod stresses;
mod tangent;

use std::sync::Arc;

use rayon::prelude::*;

use super::{ElementKind, NodalSums};
use crate::base::geometry::Point;
use crate::base::simd::Vector;
use crate::fem::space::Space;
use crate::fem::stress_point::{Damping, StressPoint};
use crate::fem::{Body, State, Step};
use lumping::Lumping;
use residual::{Batch, Condition, Iterate};

/// The number of cells in one parallel task. Fewer would not be worth the overhead.
const BATCH: usize = 64;

/// The triangular soil elements, including the flow through those of their sides that are open edges.
pub struct Continuum<'a> {
    space: &'a Space,
    body: &'a Body,
    /// The cells that are computed. They are those of the body, unless a part of it is being solved alone.
    pub active: Vec<bool>,
    pub damping: Damping,
    points: Vec<StressPoint>,
    lumpings: Vec<Lumping>,
    pub conditions: Vec<Condition>,
    /// The forces, the storage and the outflow of each cell.
    cell_vectors: Vec<f64>,
}

impl<'a> Continuum<'a> {
    pub fn new(space: &'a Space, body: &'a Body) -> Self {
        Self {
            space,
            body,
            active: (0..space.cell_count()).map(|cell| body.has(cell)).collect(),
            damping: if body.large_strain { Damping::Light } else { Damping::Strong },
            points: vec![StressPoint::default(); body.properties.len()],
            lumpings: vec![Lumping::default(); space.cell_count()],
            conditions: vec![Condition::default(); space.cell_count()],
            cell_vectors: vec![0.0; space.cell_count() * (space.dofs_per_cell() + space.p.per_cell)],
        }
    }
}

impl ElementKind for Continuum<'_> {
    fn count(&self) -> usize {
        self.space.cell_count()
    }

    fn dofs(&self, cell: usize) -> Vec<Option<usize>> {
        if !self.active[cell] {
            return Vec::new();
        }
        let used = |dof: &usize| *dof < self.space.first_pressure() || self.body.is_wet(cell);
        self.space.dofs(cell).map(|dof| Some(dof).filter(used)).collect()
    }

    fn centre(&self, cell: usize) -> Point {
        self.space.mesh.centre(cell)
    }

    fn evaluate(&mut self, step: &Step<'_>, x: &[f64], first: bool, sums: &mut NodalSums) -> bool {
        let (space, body) = (self.space, self.body);
        let (per_cell, dofs) = (space.gauss_points.len(), space.dofs_per_cell());
        let stride = dofs + space.p.per_cell;
        let batches = (
            self.points.par_chunks_mut(BATCH * per_cell),
            self.lumpings.par_chunks_mut(BATCH),
            self.conditions.par_chunks_mut(BATCH),
            self.cell_vectors.par_chunks_mut(BATCH * stride),
        );
        let iterate = Iterate { space, body, active: &self.active, step, x, first, damping: self.damping };
        let evaluate = if space.u.order == 2 { Batch::evaluate::<6, 3, 3> } else { Batch::evaluate::<15, 10, 12> };
        // Every batch is finished even after a failure, because its hints are the starting values for the next iterate.
        let updated = batches
            .into_par_iter()
            .enumerate()
            .map(|(n, (points, lumpings, conditions, vectors))| {
                evaluate(&mut Batch { first_cell: n * BATCH, points, lumpings, conditions, vectors }, iterate)
            })
            .reduce(|| true, |a, b| a && b);
        // The sums are taken in a fixed order, so that the result does not depend on the number of threads.
        let first_pressure = space.first_pressure();
        let (forces, storage) = sums.internal.split_at_mut(first_pressure);
        let forces = forces.as_chunks_mut::<2>().0;
        for (cell, vector) in self.cell_vectors.chunks_exact(stride).enumerate().filter(|(cell, _)| self.active[*cell])
        {
            for (&node, force) in space.u.of(cell).iter().zip(vector.as_chunks::<2>().0) {
                forces[node] = [forces[node][0] + force[0], forces[node][1] + force[1]];
            }
            let water = vector[2 * space.u.per_cell..dofs].iter().zip(&vector[dofs..]);
            for (&node, (stored, outflow)) in space.p.of(cell).iter().zip(water).filter(|_| body.is_wet(cell)) {
                storage[node] += stored;
                sums.outflow[node] += outflow;
            }
        }
        for outflow in step.outflows {
            sums.outflow[outflow.node] += outflow.conductance * (x[first_pressure + outflow.node] - outflow.pressure);
        }
        updated
    }

    fn blocks(&self, step: &Step<'_>, x: &[f64], cells: &[usize], blend: f64, out: &mut [Vector]) {
        let tangents = if self.space.u.order == 2 { Self::tangents::<6, 3, 3> } else { Self::tangents::<15, 10, 12> };
        tangents(self, step, x, cells, blend, out);
        for (lane, &cell) in cells.iter().enumerate().filter(|(_, cell)| self.body.is_wet(**cell)) {
            let first = step.outflows.partition_point(|outflow| outflow.cell < cell);
            for outflow in step.outflows[first..].iter().take_while(|outflow| outflow.cell == cell) {
                let dof = 2 * self.space.u.per_cell + outflow.local;
                out[dof * (self.space.dofs_per_cell() + 1)][lane] -= step.flow_time * outflow.conductance;
            }
        }
    }

    fn save(&self, state: &mut State) {
        state.points = Arc::new(self.points.par_iter().with_min_len(16 * BATCH).map(StressPoint::state).collect());
    }
}
