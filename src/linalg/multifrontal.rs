//! Multifrontal LU without pivoting, straight from the blocks.
//!
//! Each front adds up its own blocks and the Schur complements of its children, eliminates its pivots, and passes its
//! own Schur complement to its parent. Subtrees run in parallel. Every sum has a fixed order, so the number of threads
//! does not change the result.

use rayon::prelude::*;

use super::blocks::{BlockMatrix, NONE};
use super::dense::{self, LANES, StoredVector, Vector};
use super::substitution::{Branches, Factors};
use super::symbolic::{Front, Plan};

pub struct MultifrontalLu {
    plan: Plan,
    branches: Branches,
    factors: Factors,
}

impl MultifrontalLu {
    pub fn new(plan: Plan) -> Self {
        let kept = || vec![[0.0; LANES]; plan.fronts.last().map_or(0, |front| front.storage.end)];
        let factors = Factors { lower: kept(), upper: kept(), inverses: vec![0.0; plan.position.len()] };
        Self { factors, branches: Branches::new(&plan), plan }
    }

    /// Returns false on a zero pivot.
    pub fn factorise(&mut self, block_matrix: &BlockMatrix<'_>) -> bool {
        let total: f64 = self.plan.roots.iter().map(|&root| self.plan.fronts[root].work).sum();
        let grain = (total / (8 * rayon::current_num_threads()) as f64).max(1e5);
        let Factors { lower, upper, inverses } = &mut self.factors;
        Job { plan: &self.plan, block_matrix, grain }
            .forest(&self.plan.roots, &mut Storage { lower, upper, inverses })
            .is_some()
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        self.branches.solve(&self.plan, &self.factors, vector);
    }
}

/// The part of the storage of the factors that is not yet filled.
struct Storage<'a> {
    lower: &'a mut [StoredVector],
    upper: &'a mut [StoredVector],
    inverses: &'a mut [f64],
}

impl Storage<'_> {
    /// Splits off the storage of the fronts from `first` to `last`.
    fn take(&mut self, first: &Front, last: &Front) -> Option<Self> {
        let (kept, pivots) = (last.storage.end - first.storage.start, last.pivots.end - first.pivots.start);
        Some(Self {
            lower: self.lower.split_off_mut(..kept)?,
            upper: self.upper.split_off_mut(..kept)?,
            inverses: self.inverses.split_off_mut(..pivots)?,
        })
    }
}

struct Job<'a> {
    plan: &'a Plan,
    block_matrix: &'a BlockMatrix<'a>,
    /// A subtree with less work than this stays on one thread.
    grain: f64,
}

impl Job<'_> {
    /// Factorises some subtrees in parallel, and returns the Schur complements of their roots in order.
    fn forest(&self, roots: &[usize], storage: &mut Storage<'_>) -> Option<Vec<Vec<f64>>> {
        let fronts = &self.plan.fronts;
        let parts: Vec<_> =
            roots.iter().map(|&root| (root, storage.take(&fronts[fronts[root].first], &fronts[root]))).collect();
        parts.into_par_iter().map(|(root, part)| self.tree(root, part?)).collect()
    }

    fn tree(&self, root: usize, mut storage: Storage<'_>) -> Option<Vec<f64>> {
        let fronts = &self.plan.fronts;
        // The fronts above the first fork into large subtrees are handled in a loop. Recursion could overflow the
        // stack, because such a chain can be thousands of fronts long.
        let heavy = |front: usize| {
            fronts[front].children.iter().copied().filter(|&child| fronts[child].work > 0.25 * self.grain)
        };
        let mut fork = (fronts[root].work > self.grain).then_some(root);
        while let Some(front) = fork.filter(|&front| heavy(front).count() < 2) {
            fork = heavy(front).next();
        }
        // The Schur complements that wait for their parents are stacked.
        let (mut waiting, mut matrix, mut scratch) = (Vec::new(), Vec::<Vector>::new(), Vec::new());
        let (mut block, mut index) = (Vec::new(), fronts[root].first);
        while index <= root {
            if let Some(fork) = fork.filter(|&fork| fronts[fork].first == index) {
                self.forest(&fronts[fork].children, &mut storage)?
                    .into_iter()
                    .for_each(|complement| waiting.extend(complement));
                index = fork;
            }
            let front = &fronts[index];
            let (pivots, size) = (front.pivots.len(), front.size());
            let (height, children) =
                (size.div_ceil(LANES), front.children.iter().map(|&child| fronts[child].rest.len().pow(2)));
            let below = waiting.len() - children.sum::<usize>();
            matrix.clear();
            matrix.resize(height * size, [0.0; LANES]);
            self.gather(front, &waiting[below..], matrix.as_flattened_mut(), &mut block);
            waiting.truncate(below);
            if !dense::eliminate(&mut matrix, size, pivots, &mut scratch) {
                return None;
            }
            let Storage { lower, upper, inverses } = storage.take(front, front)?;
            dense::store_factors(&matrix, size, lower, upper, inverses);
            for column in matrix.chunks_exact(height).skip(pivots) {
                waiting.extend_from_slice(&column.as_flattened()[pivots..size]);
            }
            index += 1;
        }
        Some(waiting)
    }

    fn gather(&self, front: &Front, mut children: &[f64], matrix: &mut [f64], block: &mut Vec<f64>) {
        let (plan, height) = (self.plan, front.size().next_multiple_of(LANES));
        let mut add = |source: &[f64], slots: &[u32]| {
            for (source, &j) in source.chunks_exact(slots.len().max(1)).zip(slots).filter(|(_, j)| **j != NONE) {
                let column = &mut matrix[j as usize * height..][..height];
                for (value, &i) in source.iter().zip(slots) {
                    if let Some(target) = column.get_mut(i as usize) {
                        *target += value;
                    }
                }
            }
        };
        for entry in front.blocks.clone() {
            let (number, slots) = &plan.blocks[entry];
            block.resize(slots.len().pow(2), 0.0);
            (self.block_matrix)(*number, block);
            add(block, &plan.slots[slots.clone()]);
        }
        for &child in &front.children {
            let slots = &plan.in_parent[plan.fronts[child].rest.clone()];
            add_child(
                matrix,
                height,
                children.split_off(..slots.len().pow(2)).expect("the child has left this"),
                slots,
            );
        }
    }
}

/// Adds the Schur complement of a child to the rows and columns `slots` of its parent, two columns at a time.
fn add_child(matrix: &mut [f64], height: usize, source: &[f64], slots: &[u32]) {
    let count = slots.len();
    for (source, pair) in source.chunks(2 * count.max(1)).zip(slots.chunks(2)) {
        let (first, later) = matrix[pair[0] as usize * height..].split_at_mut(height);
        let Some(&next) = pair.get(1) else {
            return source.iter().zip(slots).for_each(|(value, &i)| first[i as usize] += value);
        };
        let second = &mut later[(next - pair[0] - 1) as usize * height..][..height];
        for ((a, b), &i) in source[..count].iter().zip(&source[count..]).zip(slots) {
            first[i as usize] += a;
            second[i as usize] += b;
        }
    }
}
