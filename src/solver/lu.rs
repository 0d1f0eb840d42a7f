//! Multifrontal LU without pivoting, straight from the cells' matrices.
//!
//! Each front adds up its own cells and what its children left over, eliminates its pivots, and leaves the rest
//! to its parent. Subtrees run in parallel. Every sum has a fixed order, so threads do not change the result.

use rayon::prelude::*;

use super::dense;
use super::symbolic::{Front, NONE, Plan};

/// Fills in the matrix of a cell, by columns.
pub type CellMatrix<'a> = dyn Fn(usize, &mut [f64]) + Sync + 'a;

pub struct Lu {
    plan: Plan,
    /// For each front its pivot columns in full, then the pivot rows of its other columns.
    factors: Vec<f64>,
}

impl Lu {
    pub fn new(plan: Plan) -> Self {
        Self { factors: vec![0.0; plan.fronts.last().map_or(0, |front| front.storage.end)], plan }
    }

    /// False where the matrix is singular.
    pub fn factorise(&mut self, cell_matrix: &CellMatrix<'_>) -> bool {
        let total: f64 = self.plan.roots.iter().map(|&root| self.plan.fronts[root].work).sum();
        let grain = (total / (16 * rayon::current_num_threads()) as f64).max(1e5);
        Job { plan: &self.plan, cell_matrix, grain }.forest(&self.plan.roots, &mut self.factors).is_some()
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let plan = &self.plan;
        let (mut x, mut local) = (vec![0.0; vector.len()], Vec::new());
        plan.position.iter().zip(&*vector).for_each(|(&to, &value)| x[to as usize] = value);
        for front in &plan.fronts {
            let (pivots, size) = (front.pivots.len(), front.size());
            local.clear();
            local.extend_from_slice(&x[front.pivots.clone()]);
            local.resize(size, 0.0);
            for (j, column) in self.factors[front.storage.clone()].chunks_exact(size).take(pivots).enumerate() {
                let known = local[j];
                local[j + 1..].iter_mut().zip(&column[j + 1..]).for_each(|(x, l)| *x -= known * l);
            }
            x[front.pivots.clone()].copy_from_slice(&local[..pivots]);
            plan.rows[front.rest.clone()]
                .iter()
                .zip(&local[pivots..])
                .for_each(|(&row, change)| x[row as usize] += change);
        }
        for front in plan.fronts.iter().rev() {
            let (pivots, size) = (front.pivots.len(), front.size());
            let (left, right) = self.factors[front.storage.clone()].split_at(pivots * size);
            let (own, later) = x[front.pivots.start..].split_at_mut(pivots);
            for (column, &row) in right.chunks_exact(pivots).zip(&plan.rows[front.rest.clone()]) {
                let known = later[row as usize - front.pivots.end];
                own.iter_mut().zip(column).for_each(|(x, u)| *x -= known * u);
            }
            for (j, column) in left.chunks_exact(size).enumerate().rev() {
                let known = own[j] / column[j];
                own[j] = known;
                own[..j].iter_mut().zip(column).for_each(|(x, u)| *x -= known * u);
            }
        }
        plan.position.iter().zip(vector).for_each(|(&from, value)| *value = x[from as usize]);
    }
}

struct Job<'a> {
    plan: &'a Plan,
    cell_matrix: &'a CellMatrix<'a>,
    /// A subtree with less work than this stays on one thread.
    grain: f64,
}

impl Job<'_> {
    /// Factorises subtrees whose factors fill `storage`, and returns their roots' matrices.
    fn forest(&self, roots: &[usize], mut storage: &mut [f64]) -> Option<Vec<Vec<f64>>> {
        let fronts = &self.plan.fronts;
        let length = |root: usize| fronts[root].storage.end - fronts[fronts[root].first].storage.start;
        let shares: Vec<_> = roots.iter().map(|&root| (root, storage.split_off_mut(..length(root)))).collect();
        shares.into_par_iter().map(|(root, share)| self.tree(root, share?)).collect()
    }

    fn tree(&self, root: usize, mut storage: &mut [f64]) -> Option<Vec<f64>> {
        let fronts = &self.plan.fronts;
        // Down to the first real fork, a chain is walked in a loop, since it can be thousands of fronts long.
        let heavy = |front: usize| {
            fronts[front].children.iter().copied().filter(|&child| fronts[child].work > 0.25 * self.grain)
        };
        let mut fork = (fronts[root].work > self.grain).then_some(root);
        while let Some(front) = fork.filter(|&front| heavy(front).count() < 2) {
            fork = heavy(front).next();
        }
        let (mut waiting, mut spare, mut block) = (Vec::new(), Vec::new(), vec![0.0; self.plan.per_cell.pow(2)]);
        let mut index = fronts[root].first;
        while index <= root {
            if let Some(fork) = fork.filter(|&fork| fronts[fork].first == index) {
                let below = storage.split_off_mut(..fronts[fork].storage.start - fronts[index].storage.start)?;
                waiting.extend(self.forest(&fronts[fork].children, below)?);
                index = fork;
            }
            let front = &fronts[index];
            let mut matrix: Vec<f64> = spare.pop().unwrap_or_default();
            let children = waiting.len() - front.children.len();
            self.gather(front, &waiting[children..], &mut matrix, &mut block);
            spare.extend(waiting.drain(children..));
            let (pivots, size) = (front.pivots.len(), front.size());
            if !dense::eliminate(&mut matrix, size, pivots) {
                return None;
            }
            let (left, right) = storage.split_off_mut(..front.storage.len())?.split_at_mut(pivots * size);
            left.copy_from_slice(&matrix[..pivots * size]);
            for (kept, column) in right.chunks_exact_mut(pivots).zip(matrix[pivots * size..].chunks_exact(size)) {
                kept.copy_from_slice(&column[..pivots]);
            }
            waiting.push(matrix);
            index += 1;
        }
        waiting.pop()
    }

    fn gather(&self, front: &Front, children: &[Vec<f64>], matrix: &mut Vec<f64>, block: &mut [f64]) {
        let (plan, size) = (self.plan, front.size());
        matrix.clear();
        matrix.resize(size * size, 0.0);
        for entry in front.cells.clone() {
            (self.cell_matrix)(plan.cells[entry], block);
            let slots = &plan.slots[entry * plan.per_cell..][..plan.per_cell];
            for (source, &j) in block.chunks_exact(plan.per_cell).zip(slots).filter(|(_, j)| **j != NONE) {
                let column = &mut matrix[j as usize * size..][..size];
                for (value, &i) in source.iter().zip(slots) {
                    if let Some(target) = column.get_mut(i as usize) {
                        *target += value;
                    }
                }
            }
        }
        for (&child, left_over) in front.children.iter().zip(children) {
            let child = &plan.fronts[child];
            let (slots, skipped) = (&plan.in_parent[child.rest.clone()], child.pivots.len());
            for (source, &j) in left_over.chunks_exact(child.size()).skip(skipped).zip(slots) {
                let column = &mut matrix[j as usize * size..][..size];
                source[skipped..].iter().zip(slots).for_each(|(value, &i)| column[i as usize] += value);
            }
        }
    }
}
