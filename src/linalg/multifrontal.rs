//! Multifrontal LU without pivoting, straight from the cells' matrices.
//!
//! Each front adds up its own cells and what its children left over, eliminates its pivots, and leaves the rest
//! to its parent. Subtrees run in parallel. Every sum has a fixed order, so threads do not change the result.

use rayon::prelude::*;

use super::dense::{self, Kept, LANES, Vector};
use super::substitution::Branches;
use super::symbolic::{Front, NONE, Plan};

/// Fills in the matrix of a cell, by columns.
pub type CellMatrix<'a> = dyn Fn(usize, &mut [f64]) + Sync + 'a;

#[derive(Default)]
pub struct Factors {
    pub lower: Vec<Kept>,
    pub upper: Vec<Kept>,
    /// Of the pivots.
    pub inverses: Vec<f64>,
}

pub struct Lu {
    plan: Plan,
    branches: Branches,
    factors: Factors,
}

impl Lu {
    pub fn new(plan: Plan) -> Self {
        let kept = || vec![[0.0; LANES]; plan.fronts.last().map_or(0, |front| front.storage.end)];
        let factors = Factors { lower: kept(), upper: kept(), inverses: vec![0.0; plan.position.len()] };
        Self { factors, branches: Branches::new(&plan), plan }
    }

    /// False where the matrix is singular.
    pub fn factorise(&mut self, cell_matrix: &CellMatrix<'_>) -> bool {
        let total: f64 = self.plan.roots.iter().map(|&root| self.plan.fronts[root].work).sum();
        let grain = (total / (8 * rayon::current_num_threads()) as f64).max(1e5);
        let Factors { lower, upper, inverses } = &mut self.factors;
        Job { plan: &self.plan, cell_matrix, grain }
            .forest(&self.plan.roots, &mut Room { lower, upper, inverses })
            .is_some()
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        self.branches.solve(&self.plan, &self.factors, vector);
    }
}

/// The part of the factors that some fronts have still to fill.
struct Room<'a> {
    lower: &'a mut [Kept],
    upper: &'a mut [Kept],
    inverses: &'a mut [f64],
}

impl Room<'_> {
    /// Splits off the room of the fronts from `first` to `last`.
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
    cell_matrix: &'a CellMatrix<'a>,
    /// A subtree with less work than this stays on one thread.
    grain: f64,
}

impl Job<'_> {
    /// Factorises subtrees, and returns what their roots leave over, one after the other.
    fn forest(&self, roots: &[usize], room: &mut Room<'_>) -> Option<Vec<Vec<f64>>> {
        let fronts = &self.plan.fronts;
        let shares: Vec<_> =
            roots.iter().map(|&root| (root, room.take(&fronts[fronts[root].first], &fronts[root]))).collect();
        shares.into_par_iter().map(|(root, share)| self.tree(root, share?)).collect()
    }

    fn tree(&self, root: usize, mut room: Room<'_>) -> Option<Vec<f64>> {
        let fronts = &self.plan.fronts;
        // Down to the first real fork, a chain is walked in a loop, since it can be thousands of fronts long.
        let heavy = |front: usize| {
            fronts[front].children.iter().copied().filter(|&child| fronts[child].work > 0.25 * self.grain)
        };
        let mut fork = (fronts[root].work > self.grain).then_some(root);
        while let Some(front) = fork.filter(|&front| heavy(front).count() < 2) {
            fork = heavy(front).next();
        }
        // The Schur complements that wait for their parents are stacked.
        let (mut waiting, mut matrix, mut scratch) = (Vec::new(), Vec::<Vector>::new(), Vec::new());
        let (mut block, mut index) = (vec![0.0; self.plan.per_cell.pow(2)], fronts[root].first);
        while index <= root {
            if let Some(fork) = fork.filter(|&fork| fronts[fork].first == index) {
                self.forest(&fronts[fork].children, &mut room)?
                    .into_iter()
                    .for_each(|left_over| waiting.extend(left_over));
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
            let Room { lower, upper, inverses } = room.take(front, front)?;
            dense::keep(&matrix, size, lower, upper, inverses);
            for column in matrix.chunks_exact(height).skip(pivots) {
                waiting.extend_from_slice(&column.as_flattened()[pivots..size]);
            }
            index += 1;
        }
        Some(waiting)
    }

    fn gather(&self, front: &Front, mut children: &[f64], matrix: &mut [f64], block: &mut [f64]) {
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
        for entry in front.cells.clone() {
            (self.cell_matrix)(plan.cells[entry], block);
            add(block, &plan.slots[entry * plan.per_cell..][..plan.per_cell]);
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

/// Adds what a child left over to the rows and columns `slots` of its parent, two columns at a time.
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

#[cfg(test)]
mod tests {
    use faer::linalg::solvers::Solve;
    use faer::{Col, Mat};
    use fastrand::Rng;

    use super::*;

    /// Squares with three unknowns at each corner, of which some are held, and matrices that are not symmetric.
    #[test]
    fn solves_as_a_dense_factorisation_with_pivoting_does() {
        let mut rng = Rng::with_seed(1);
        for [across, down] in [[1, 1], [2, 30], [17, 13]] {
            let (mut numbers, mut group) = (Vec::new(), Vec::new());
            for node in (0..3 * (across + 1) * (down + 1)).map(|unknown| unknown / 3) {
                let held = rng.u8(..6) == 0 && !group.is_empty();
                numbers.push(if held { NONE } else { group.len() as u32 });
                let next = group.last().map_or(0, |&(last, number)| number + usize::from(last != node));
                group.extend((!held).then_some((node, next)));
            }
            let group: Vec<usize> = group.into_iter().map(|(_, number)| number).collect();
            let cells: Vec<[usize; 2]> = (0..across).flat_map(|i| (0..down).map(move |j| [i, j])).collect();
            let corners =
                |&[i, j]: &[usize; 2]| [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[a, b]| (i + a) * (down + 1) + j + b);
            let equations: Vec<u32> =
                cells.iter().flat_map(corners).flat_map(|node| [0, 1, 2].map(|i| numbers[3 * node + i])).collect();
            let entry = |at: usize| rng.f64() - 0.5 + if (at % 144).is_multiple_of(13) { 4.0 } else { 0.0 };
            let blocks: Vec<f64> = (0..144 * cells.len()).map(entry).collect();

            let mut dense = Mat::<f64>::zeros(group.len(), group.len());
            for (own, block) in equations.chunks(12).zip(blocks.chunks(144)) {
                for (at, value) in
                    block.iter().enumerate().filter(|(at, _)| own[at % 12] != NONE && own[at / 12] != NONE)
                {
                    dense[(own[at % 12] as usize, own[at / 12] as usize)] += value;
                }
            }
            let mut vector: Vec<f64> = group.iter().map(|_| rng.f64() - 0.5).collect();
            let expected = dense.partial_piv_lu().solve(Col::from_fn(group.len(), |i| vector[i]));

            let centres: Vec<[f64; 2]> = cells.iter().map(|cell| cell.map(|i| i as f64)).collect();
            let mut lu = Lu::new(Plan::new(&equations, 12, &group, &centres));
            assert!(!lu.factorise(&|_, out| out.fill(0.0)), "a singular matrix is refused");
            assert!(lu.factorise(&|cell, out| out.copy_from_slice(&blocks[144 * cell..][..144])));
            lu.solve(&mut vector);
            // The factors are kept in single precision.
            assert!(vector.iter().enumerate().all(|(i, value)| (value - expected[i]).abs() < 1e-5));
        }
    }
}
