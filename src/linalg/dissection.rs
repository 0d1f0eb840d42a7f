//! Orders the elimination by nested dissection. The blocks are cut into two sets along a straight line, recursively.
//! The groups of unknowns on a cut are eliminated after those on both its sides.

use crate::base::geometry::{self, Point};

/// The directions across which a cut is tried.
const DIRECTIONS: [Point; 4] = [[1.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, -1.0]];

struct Dissection<'a> {
    /// The groups of each block.
    members: &'a [Vec<usize>],
    /// The number of unknowns in each group.
    weights: &'a [usize],
    taken: Vec<bool>,
    /// For each group, the first and the last position at which it appears in a list of blocks.
    spans: Vec<[usize; 2]>,
    before_cut: Vec<bool>,
    /// The groups in reverse order of elimination.
    order: Vec<usize>,
}

impl Dissection<'_> {
    /// Returns the groups of some blocks that are not yet ordered, each once, and sets their `spans`.
    fn unordered_groups(&mut self, blocks: &[usize]) -> Vec<usize> {
        let mut groups = Vec::new();
        blocks.iter().flat_map(|&block| &self.members[block]).for_each(|&group| self.spans[group][0] = usize::MAX);
        for (place, &block) in blocks.iter().enumerate() {
            for &group in self.members[block].iter().filter(|&&group| !self.taken[group]) {
                if self.spans[group][0] == usize::MAX {
                    self.spans[group][0] = place;
                    groups.push(group);
                }
                self.spans[group][1] = place;
            }
        }
        groups
    }

    /// Returns the best position at which to cut a list of blocks, and its cost. The cost is the number of unknowns on
    /// the cut, divided by the product of the numbers of blocks on its two sides.
    fn best_cut(&mut self, blocks: &[usize]) -> (usize, f64) {
        let (count, mut width) = (blocks.len(), 0.0);
        let mut changes = vec![0.0; count + 1];
        for group in self.unordered_groups(blocks) {
            let [first, last] = self.spans[group];
            changes[first + 1] += self.weights[group] as f64;
            changes[last + 1] -= self.weights[group] as f64;
        }
        let costs = (1..count).map(|cut| {
            width += changes[cut];
            (cut, width / (cut as f64 * (count - cut) as f64))
        });
        let even = costs.filter(|&(cut, _)| 4 * cut.min(count - cut) >= count);
        even.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are two cells")
    }

    /// Orders the groups of some blocks. Each of the `lists` has those blocks, sorted along one of the [`DIRECTIONS`].
    fn split(&mut self, lists: [Vec<usize>; 4]) {
        let whole = lists[0].len() < 2;
        let cuts = lists.iter().map(|list| (list, if whole { (0, 0.0) } else { self.best_cut(list) }));
        let (list, (cut, _)) = cuts.min_by(|a, b| a.1.1.total_cmp(&b.1.1)).expect("there are ways");
        for group in self.unordered_groups(list) {
            if whole || (self.spans[group][0] < cut && cut <= self.spans[group][1]) {
                self.taken[group] = true;
                self.order.push(group);
            }
        }
        if !whole {
            list.iter().enumerate().for_each(|(place, &block)| self.before_cut[block] = place < cut);
            let side = |side: bool| {
                lists
                    .each_ref()
                    .map(|list| list.iter().copied().filter(|&block| self.before_cut[block] == side).collect())
            };
            [side(true), side(false)].into_iter().for_each(|lists| self.split(lists));
        }
    }
}

/// Returns the groups in their order of elimination, given the groups and the centre of each block.
pub fn order(members: &[Vec<usize>], centres: &[Point], weights: &[usize]) -> Vec<usize> {
    let sorted = |direction: Point| {
        let mut blocks: Vec<usize> = (0..members.len()).filter(|&block| !members[block].is_empty()).collect();
        blocks.sort_by(|&a, &b| geometry::dot(centres[a], direction).total_cmp(&geometry::dot(centres[b], direction)));
        blocks
    };
    let mut dissection = Dissection {
        members,
        weights,
        taken: vec![false; weights.len()],
        spans: vec![[0; 2]; weights.len()],
        before_cut: vec![false; members.len()],
        order: Vec::with_capacity(weights.len()),
    };
    dissection.split(DIRECTIONS.map(sorted));
    dissection.order.reverse();
    dissection.order
}
