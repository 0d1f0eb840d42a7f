//! The dense work on one front.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, Par};

/// Eliminates the first `pivots` unknowns of a square matrix stored by columns. It leaves L and U in their rows
/// and columns, and the Schur complement in the rest. False on a zero pivot.
pub fn eliminate(matrix: &mut [f64], size: usize, pivots: usize) -> bool {
    columns(matrix, size, 0, pivots) && {
        update(matrix, size, 0, pivots, size);
        true
    }
}

/// Factorises the columns from `from` to `to`.
fn columns(matrix: &mut [f64], size: usize, from: usize, to: usize) -> bool {
    if to - from > 12 {
        let middle = (from + to) / 2;
        return columns(matrix, size, from, middle) && {
            update(matrix, size, from, middle, to);
            columns(matrix, size, middle, to)
        };
    }
    for j in from..to {
        let (done, rest) = matrix.split_at_mut(j * size);
        let column = &mut rest[..size];
        for k in from..j {
            let factor = column[k];
            column[k + 1..].iter_mut().zip(&done[k * size + k + 1..(k + 1) * size]).for_each(|(a, l)| *a -= factor * l);
        }
        let inverse = 1.0 / column[j];
        if !inverse.is_finite() {
            return false;
        }
        column[j + 1..].iter_mut().for_each(|a| *a *= inverse);
    }
    true
}

/// Applies the factorised columns `from..middle` to the columns `middle..to`.
fn update(matrix: &mut [f64], size: usize, from: usize, middle: usize, to: usize) {
    let block = MatMut::from_column_major_slice_mut(matrix, size, size).get_mut(from.., from..to);
    let (diagonal, mut upper, lower, rest) = block.split_at_mut(middle - from, middle - from);
    solve_unit_lower_triangular_in_place(diagonal.rb(), upper.rb_mut(), Par::Seq);
    matmul(rest, Accum::Add, lower.rb(), upper.rb(), -1.0, Par::Seq);
}
