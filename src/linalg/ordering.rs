//! Chooses the order in which groups of unknowns are eliminated, and collects them into fronts.

use std::ops::Range;

use faer::Side;
use faer::perm::PermRef;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::cholesky::{self, CholeskySymbolicParams, SymbolicCholeskyRaw, SymmetricOrdering};
use faer::sparse::linalg::{SupernodalThreshold, SymbolicSupernodalParams};
use nalgebra_sparse::pattern::SparsityPattern;

use super::blocks::{Blocks, NONE};
use super::dissection;

/// In each pair, fronts of up to that many groups are merged if their fraction of zeros stays below the second number.
const MERGING: [(usize, f64); 4] = [(6, 1.0), (12, 0.4), (32, 0.15), (usize::MAX, 0.04)];

/// The groups of each block, sorted.
fn block_groups(blocks: &Blocks, group: &[usize]) -> Vec<Vec<usize>> {
    let groups = |equations: &[u32]| {
        let mut members: Vec<usize> =
            equations.iter().filter(|&&equation| equation != NONE).map(|&equation| group[equation as usize]).collect();
        members.sort_unstable();
        members.dedup();
        members
    };
    (0..blocks.count()).map(|block| groups(blocks.of(block))).collect()
}

/// The graph of the groups that share a block, as an upper triangle stored by columns.
fn group_graph(blocks: &[Vec<usize>], count: usize) -> SparsityPattern {
    let mut columns = vec![Vec::new(); count];
    for members in blocks {
        for (n, &member) in members.iter().enumerate() {
            columns[member].extend_from_slice(&members[..=n]);
        }
    }
    let (mut offsets, mut indices) = (vec![0], Vec::new());
    for mut column in columns {
        column.sort_unstable();
        column.dedup();
        indices.extend(column);
        offsets.push(indices.len());
    }
    SparsityPattern::try_from_offsets_and_indices(count, count, offsets, indices).expect("columns are sorted")
}

/// The range of groups that a front eliminates, and the later groups that they are coupled to.
type Supernode = (Range<usize>, Vec<usize>);

/// The groups in their order of elimination, and the fronts.
pub type Tree = (Vec<usize>, Vec<Supernode>);

/// Orders the groups by nested dissection and by minimum degree, and returns the tree that takes less work to
/// factorise.
pub fn best_tree(blocks: &Blocks, group: &[usize], count: usize) -> Tree {
    let members = &block_groups(blocks, group);
    let graph = group_graph(members, count);
    let by_degree = || supernodes(&graph, SymmetricOrdering::Amd);
    let mut weights = vec![0; count];
    group.iter().for_each(|&group| weights[group] += 1);
    let by_cuts = || {
        let (order, mut inverse) = (dissection::order(members, &blocks.centres, &weights), vec![0; count]);
        order.iter().enumerate().for_each(|(rank, &group)| inverse[group] = rank);
        supernodes(&graph, SymmetricOrdering::Custom(PermRef::new_checked(&order, &inverse, count)))
    };
    let work = |(order, nodes): &Tree| -> f64 {
        let front = |(own, rest): &Supernode| {
            let pivots: usize = own.clone().map(|rank| weights[order[rank]]).sum();
            let rest = rest.iter().map(|&rank| weights[order[rank]]).sum::<usize>() as f64;
            let size = rest + pivots as f64;
            (size.powi(3) - rest.powi(3)) / 3.0 + 20.0 * size * size
        };
        nodes.iter().map(front).sum()
    };
    let (first, second) = rayon::join(by_degree, by_cuts);
    if work(&first) <= work(&second) { first } else { second }
}

fn supernodes(graph: &SparsityPattern, ordering: SymmetricOrdering<'_, usize>) -> Tree {
    let count = graph.major_dim();
    let pattern =
        SymbolicSparseColMatRef::new_checked(count, count, graph.major_offsets(), None, graph.minor_indices());
    let parameters = CholeskySymbolicParams {
        supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SUPERNODAL,
        supernodal_params: SymbolicSupernodalParams { relax: Some(&MERGING) },
        ..CholeskySymbolicParams::default()
    };
    let symbolic = cholesky::factorize_symbolic_cholesky(pattern, Side::Upper, ordering, parameters)
        .expect("there is memory for the symbolic analysis");
    let order = symbolic.perm().map_or_else(|| (0..count).collect(), |order| order.arrays().0.to_vec());
    let nodes = match symbolic.raw() {
        SymbolicCholeskyRaw::Supernodal(tree) => (0..tree.n_supernodes())
            .map(|s| (tree.supernode_begin()[s]..tree.supernode_end()[s], tree.supernode(s).pattern().to_vec()))
            .collect(),
        // faer returns this form only for a very small matrix.
        SymbolicCholeskyRaw::Simplicial(_) => vec![(0..count, Vec::new())],
    };
    (order, nodes)
}
