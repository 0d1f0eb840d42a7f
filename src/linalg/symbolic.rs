//! The plan of a multifrontal factorisation: the order of the unknowns, and the tree of dense fronts.
//!
//! The plan is made on the graph of groups, where a group is the unknowns of one vertex, edge or cell. That graph is a
//! third of the size of the matrix's own graph, and it keeps each pressure after the displacements of its group. With
//! the real stiffness of water on the diagonal, the factorisation then needs no pivoting.

use std::ops::Range;

use super::blocks::{Blocks, NONE};
use super::ordering::{Tree, best_tree};

#[derive(Clone, Debug, Default)]
pub struct Front {
    /// The unknowns eliminated here, in the new order.
    pub pivots: Range<usize>,
    /// The later unknowns that the pivots are coupled to, as a range in `Plan::rows` and `Plan::in_parent`.
    pub rest: Range<usize>,
    pub children: Vec<usize>,
    /// The blocks that are added to this front, as a range in `Plan::blocks`.
    pub blocks: Range<usize>,
    /// The range of this front in the storage of L and of U.
    pub storage: Range<usize>,
    /// The first front of the subtree of this front. The subtree runs from there to this front.
    pub first: usize,
    /// The estimated number of multiplications in the subtree.
    pub work: f64,
}

impl Front {
    pub fn size(&self) -> usize {
        self.pivots.len() + self.rest.len()
    }
}

pub struct Plan {
    /// The new number of each equation.
    pub position: Vec<u32>,
    /// The fronts, with children before their parent.
    pub fronts: Vec<Front>,
    pub roots: Vec<usize>,
    /// The unknown of each row of each front, other than its pivots.
    pub rows: Vec<u32>,
    /// For each of those rows, the row of the parent front to which it is added.
    pub in_parent: Vec<u32>,
    /// The blocks in the order of their fronts. Each has its number and its range in `slots`.
    pub blocks: Vec<(usize, Range<usize>)>,
    /// The row of the front to which each row of a block is added.
    pub slots: Vec<u32>,
}

/// Orders the nodes of a forest so that each subtree is contiguous and ends with its root.
fn postorder(children: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let (mut order, mut stack) = (Vec::with_capacity(children.len()), roots.to_vec());
    while let Some(node) = stack.pop() {
        order.push(node);
        stack.extend(&children[node]);
    }
    order.reverse();
    order
}

impl Plan {
    /// `group` gives the group of each equation. Groups are numbered from zero, without gaps.
    pub fn new(blocks: &Blocks, group: &[usize]) -> Self {
        let mut plan = Self {
            position: vec![0; group.len()],
            fronts: Vec::new(),
            roots: Vec::new(),
            rows: Vec::new(),
            in_parent: Vec::new(),
            blocks: Vec::new(),
            slots: Vec::new(),
        };
        if let Some(last) = group.iter().max() {
            plan.grow_tree(best_tree(blocks, group, last + 1), group);
            plan.place_blocks(blocks);
        }
        plan
    }

    fn grow_tree(&mut self, (order, nodes): Tree, group: &[usize]) {
        let mut members = vec![Vec::new(); order.len()];
        group.iter().enumerate().for_each(|(equation, &group)| members[group].push(equation));
        let owner: Vec<usize> = nodes.iter().enumerate().flat_map(|(s, node)| node.0.clone().map(move |_| s)).collect();
        let (mut children, mut roots) = (vec![Vec::new(); nodes.len()], Vec::new());
        for (s, (_, rest)) in nodes.iter().enumerate() {
            rest.iter().min().map_or(&mut roots, |&next| &mut children[owner[next]]).push(s);
        }
        let sequence = postorder(&children, &roots);
        let equations_of = |rank: usize| members[order[rank]].iter().copied();

        let (mut next, mut renumbered) = (0, vec![0; nodes.len()]);
        for (index, &s) in sequence.iter().enumerate() {
            // Displacements are numbered before pressures, so this also puts them first within the front.
            let mut pivots: Vec<usize> = nodes[s].0.clone().flat_map(equations_of).collect();
            pivots.sort_unstable();
            pivots.iter().enumerate().for_each(|(i, &equation)| self.position[equation] = (next + i) as u32);
            let children = children[s].iter().map(|&child| renumbered[child]).collect();
            self.fronts.push(Front { pivots: next..next + pivots.len(), children, ..Front::default() });
            (next, renumbered[s]) = (next + pivots.len(), index);
        }
        self.roots = roots.iter().map(|&root| renumbered[root]).collect();

        let mut stored = 0;
        for (index, &s) in sequence.iter().enumerate() {
            let start = self.rows.len();
            self.rows.extend(nodes[s].1.iter().copied().flat_map(equations_of).map(|equation| self.position[equation]));
            self.rows[start..].sort_unstable();
            let (earlier, front) = self.fronts.split_at_mut(index);
            let front = &mut front[0];
            front.rest = start..self.rows.len();
            let (pivots, size) = (front.pivots.len(), front.size());
            front.storage = stored..stored + super::dense::stored_length(size, pivots);
            front.first = front.children.first().map_or(index, |&child| earlier[child].first);
            front.work =
                ((pivots + 20) * size * size) as f64 + front.children.iter().map(|&c| earlier[c].work).sum::<f64>();
            stored = front.storage.end;
        }
    }

    fn place_blocks(&mut self, blocks: &Blocks) {
        let owner: Vec<usize> =
            self.fronts.iter().enumerate().flat_map(|(f, front)| front.pivots.clone().map(move |_| f)).collect();
        let position = |equation: u32| (equation != NONE).then(|| self.position[equation as usize] as usize);
        let of_block = |block: usize| blocks.of(block).iter().map(|&e| position(e));
        let mut homes: Vec<(usize, usize)> =
            (0..blocks.count()).filter_map(|block| Some((owner[of_block(block).flatten().min()?], block))).collect();
        homes.sort_unstable();

        self.in_parent = vec![0; self.rows.len()];
        let (mut local, mut homes) = (vec![0; self.position.len()], homes.into_iter().peekable());
        for index in 0..self.fronts.len() {
            let front = &self.fronts[index];
            let unknowns = front.pivots.clone().chain(self.rows[front.rest.clone()].iter().map(|&row| row as usize));
            unknowns.enumerate().for_each(|(slot, unknown)| local[unknown] = slot as u32);
            for entry in front.children.iter().flat_map(|&child| self.fronts[child].rest.clone()) {
                self.in_parent[entry] = local[self.rows[entry] as usize];
            }
            let start = self.blocks.len();
            while let Some((_, block)) = homes.next_if(|home| home.0 == index) {
                self.blocks.push((block, self.slots.len()..self.slots.len() + blocks.of(block).len()));
                self.slots.extend(of_block(block).map(|unknown| unknown.map_or(NONE, |unknown| local[unknown])));
            }
            self.fronts[index].blocks = start..self.blocks.len();
        }
    }
}
