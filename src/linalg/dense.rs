//! The dense factorisation and substitution of one front.
//!
//! Most fronts have a few dozen rows, where a library call costs more than its arithmetic. Columns are therefore
//! padded to whole vectors, and small fronts have kernels of their own, compiled for several instruction sets.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, Par};
use multiversion::multiversion;
use multiversion::target::target_cfg_f;
use rayon::prelude::*;

pub const LANES: usize = 8;
pub type Vector = [f64; LANES];

/// A vector of the stored factors, in single precision. That halves their memory and the time of a solve. Newton's
/// method, whose residuals are in double precision, recovers the lost digits.
pub type StoredVector = [f32; LANES];

/// Fronts with more rows than this are eliminated in blocks of [`BLOCK`] pivots, by faer's matrix product.
const LARGE: usize = 200;
const BLOCK: usize = 64;

/// The number of columns of that product in one parallel task. It is fixed, so that the number of threads does not
/// change the result.
const STRIP: usize = 256;

/// The number of vectors that a front stores for L. It stores as many for U.
pub fn stored_length(size: usize, pivots: usize) -> usize {
    (0..pivots).step_by(LANES).map(|start| size.next_multiple_of(LANES) - start).sum()
}

#[inline(always)]
fn subtract<const FUSED: bool>(from: &mut Vector, factor: f64, vector: &Vector) {
    for lane in 0..LANES {
        from[lane] =
            if FUSED { (-factor).mul_add(vector[lane], from[lane]) } else { from[lane] - factor * vector[lane] };
    }
}

/// Updates C columns with the first `width` pivots of a panel of L. `panel[i][k]` is vector i of column k of the panel,
/// counted down from the vector `first`, which holds the pivots.
#[inline(always)]
fn apply<const FUSED: bool, const C: usize>(
    columns: &mut [Vector],
    first: usize,
    panel: &[[Vector; LANES]],
    width: usize,
) {
    let (height, width) = (columns.len() / C, width.min(LANES));
    let mut upper = [[0.0; C]; LANES];
    for k in 0..width {
        for c in 0..C {
            let head = &mut columns[c * height + first];
            upper[k][c] = head[k];
            subtract::<FUSED>(head, upper[k][c], &panel[0][k]);
        }
    }
    for (row, lower) in (first + 1..height).zip(&panel[1..]) {
        let mut sums = [[0.0; LANES]; C];
        for c in 0..C {
            sums[c] = columns[c * height + row];
        }
        for k in 0..width {
            for c in 0..C {
                subtract::<FUSED>(&mut sums[c], upper[k][c], &lower[k]);
            }
        }
        for c in 0..C {
            columns[c * height + row] = sums[c];
        }
    }
}

/// Eliminates the pivots `from..to` in all the columns of `matrix`. `from` must be a multiple of [`LANES`]. Returns
/// false on a zero pivot.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+fma", "x86_64+avx2+fma"))]
fn panels(matrix: &mut [Vector], height: usize, from: usize, to: usize, panel: &mut Vec<[Vector; LANES]>) -> bool {
    const FUSED: bool = target_cfg_f!(any(target_feature = "fma", target_arch = "aarch64"));
    panel.resize(panel.len().max(height), [[0.0; LANES]; LANES]);
    for start in (from..to).step_by(LANES) {
        let (first, width) = (start / LANES, (to - start).min(LANES));
        let (panel, (own, rest)) =
            (&mut panel[..height - first], matrix[start * height..].split_at_mut(width * height));
        for (k, column) in own.chunks_exact_mut(height).enumerate() {
            apply::<FUSED, 1>(column, first, panel, k);
            let inverse = 1.0 / column[first][k];
            if !inverse.is_finite() {
                return false;
            }
            for lane in 0..LANES {
                panel[0][k][lane] = if lane > k { column[first][lane] * inverse } else { 0.0 };
                column[first][lane] *= if lane > k { inverse } else { 1.0 };
            }
            for (vector, lower) in column[first + 1..].iter_mut().zip(&mut panel[1..]) {
                for lane in 0..LANES {
                    vector[lane] *= inverse;
                }
                lower[k] = *vector;
            }
        }
        let mut fours = rest.chunks_exact_mut(4 * height);
        for columns in &mut fours {
            apply::<FUSED, 4>(columns, first, panel, width);
        }
        for column in fours.into_remainder().chunks_exact_mut(height) {
            apply::<FUSED, 1>(column, first, panel, width);
        }
    }
    true
}

/// Eliminates the first `pivots` unknowns of a square matrix stored by padded columns. It leaves L and U in their rows
/// and columns, and the Schur complement in the rest. Returns false on a zero pivot.
pub fn eliminate(matrix: &mut [Vector], size: usize, pivots: usize, scratch: &mut Vec<[Vector; LANES]>) -> bool {
    let (height, mut from) = (size.div_ceil(LANES), 0);
    while size - from > LARGE && pivots - from >= BLOCK / 2 {
        let to = (from + BLOCK).min(pivots);
        if !panels(&mut matrix[..to * height], height, from, to, scratch) {
            return false;
        }
        let whole = MatMut::from_column_major_slice_mut(matrix.as_flattened_mut(), height * LANES, size);
        let (diagonal, upper, lower, rest) = whole.get_mut(from..size, from..).split_at_mut(to - from, to - from);
        let (mut strips, mut left) = (Vec::new(), (upper, rest));
        while left.0.ncols() > 0 {
            let width = left.0.ncols().min(STRIP);
            let (upper, rest) = (left.0.split_at_col_mut(width), left.1.split_at_col_mut(width));
            strips.push((upper.0, rest.0));
            left = (upper.1, rest.1);
        }
        strips.into_par_iter().for_each(|(mut upper, rest)| {
            solve_unit_lower_triangular_in_place(diagonal.rb(), upper.rb_mut(), Par::Seq);
            matmul(rest, Accum::Add, lower.rb(), upper.rb(), -1.0, Par::Seq);
        });
        from = to;
    }
    panels(matrix, height, from, pivots, scratch)
}

/// Copies out the columns of L below the diagonal, the rows of U beyond it, and the pivots' inverses. Each panel of
/// eight pivots is kept vector by vector, in the order in which a substitution reads it.
#[multiversion(targets("x86_64+avx2+fma"))]
pub fn store_factors(
    matrix: &[Vector],
    size: usize,
    lower: &mut [StoredVector],
    upper: &mut [StoredVector],
    inverses: &mut [f64],
) {
    let (height, mut at, mut upper) = (size.div_ceil(LANES), 0, upper.iter_mut());
    for (first, inverses) in inverses.chunks_mut(LANES).enumerate() {
        let (start, width) = (first * LANES, inverses.len());
        // The columns of U are cut to the panel's rows, so that both substitutions subtract whole vectors.
        for (column, kept) in (start..height * LANES).zip(&mut upper) {
            let vector = matrix.get(column * height + first).unwrap_or(&[0.0; LANES]);
            for lane in 0..LANES {
                kept[lane] = vector[lane] as f32;
            }
        }
        for row in first..height {
            for k in 0..width {
                let vector = &matrix[(start + k) * height + row];
                for lane in 0..LANES {
                    lower[at + k][lane] = vector[lane] as f32;
                }

                if row == first {
                    inverses[k] = 1.0 / vector[k];
                    lower[at + k][..=k].fill(0.0);
                }
            }
            at += width;
        }
    }
}

#[inline(always)]
fn widened(kept: &StoredVector) -> Vector {
    let mut vector = [0.0; LANES];
    for lane in 0..LANES {
        vector[lane] = f64::from(kept[lane]);
    }
    vector
}

/// Applies the inverse of a front's L to its part of a vector.
#[inline(always)]
pub fn forward(mut lower: &[StoredVector], pivots: usize, x: &mut [Vector]) {
    for start in (0..pivots).step_by(LANES) {
        let (width, (own, rest)) = ((pivots - start).min(LANES), x[start / LANES..].split_at_mut(1));
        let (own, panel) =
            (&mut own[0], lower.split_off(..width * (rest.len() + 1)).expect("the factor has every panel"));
        for k in 0..width {
            let known = own[k];
            subtract::<false>(own, known, &widened(&panel[k]));
        }
        for (vector, columns) in rest.iter_mut().zip(panel[width..].chunks_exact(width)) {
            let mut sum = *vector;
            for (&known, column) in own.iter().zip(columns) {
                subtract::<false>(&mut sum, known, &widened(column));
            }
            *vector = sum;
        }
    }
}

/// Applies the inverse of a front's U, where the unknowns beyond its pivots are known.
#[inline(always)]
pub fn backward(mut upper: &[StoredVector], inverses: &[f64], x: &mut [Vector]) {
    for (first, inverses) in inverses.chunks(LANES).enumerate().rev() {
        let (width, (own, known)) = (inverses.len(), x[first..].split_at_mut(1));
        let (own, panel) = (
            &mut own[0],
            upper.split_off(upper.len() - LANES * (known.len() + 1)..).expect("the factor has every panel"),
        );
        let (mut even, mut odd) = (*own, [0.0; LANES]);
        for (known, columns) in known.as_flattened().chunks_exact(2).zip(panel[LANES..].chunks_exact(2)).rev() {
            subtract::<false>(&mut even, known[0], &widened(&columns[0]));
            subtract::<false>(&mut odd, known[1], &widened(&columns[1]));
        }
        subtract::<false>(&mut even, -1.0, &odd);
        for k in (0..LANES).rev() {
            if k < width {
                own[k] = even[k] * inverses[k];
            }
            subtract::<false>(&mut even, own[k], &widened(&panel[k]));
        }
    }
}
