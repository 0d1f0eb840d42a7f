//! The dense factorisation of one front.
//!
//! Most fronts have a few dozen rows, where a library call costs more than its arithmetic. A front is therefore padded
//! to whole SIMD vectors, and small fronts have kernels of their own. A symmetric front is factorised as LDLᵀ, and only
//! its lower triangle has a meaning.

use std::ops::Range;

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_lower_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, Par};
use fearless_simd::mask64x8;
use fearless_simd::prelude::*;
use rayon::prelude::*;

use crate::base::simd::{LANES, Lanes, Vector, Vectors, load, splat};

/// Fronts with more rows than this are eliminated in blocks of [`BLOCK`] pivots, by faer's matrix product.
const LARGE: usize = 320;
const BLOCK: usize = 128;

/// The number of columns of that product in one parallel task. It is fixed, so that the number of threads does not
/// change the result.
const STRIP: usize = 128;

/// A square matrix, stored by columns. Its rows and its columns are padded to whole vectors.
pub struct Dense {
    /// One more vector follows the last column, so that a whole vector can be read from any entry on.
    vectors: Vectors,
    /// The most rows that its memory can hold.
    pub room: usize,
    pub size: usize,
    /// The number of vectors in a column.
    pub height: usize,
}

impl Dense {
    /// A matrix of zeros with `size` rows, in memory that can hold `room` rows.
    pub fn zeros(size: usize, room: usize) -> Self {
        let vectors = Vectors::zeros(room.div_ceil(LANES).pow(2) * LANES + 1);
        Self { vectors, room, size, height: size.div_ceil(LANES) }
    }

    /// Makes this a matrix of zeros with `size` rows.
    pub fn clear(&mut self, size: usize, symmetric: bool) {
        (self.size, self.height) = (size, size.div_ceil(LANES));
        // A small front is cleared faster in one piece.
        let panels = self.vectors.chunks_exact_mut(LANES * self.height).take(self.height);
        if symmetric && self.height > LANES {
            for (first, panel) in panels.enumerate() {
                panel.chunks_exact_mut(self.height).for_each(|column| column[first..].fill([0.0; LANES]));
            }
        } else {
            self.vectors[..self.height * self.height * LANES].fill([0.0; LANES]);
        }
    }

    #[inline(always)]
    pub fn vectors(&self) -> &[Vector] {
        &self.vectors
    }

    #[inline(always)]
    pub fn vectors_mut(&mut self) -> &mut [Vector] {
        &mut self.vectors
    }

    /// Eliminates the first `pivots` unknowns. It leaves L and U in their columns and rows, and the Schur complement in
    /// the rest. Returns false on a zero pivot.
    #[inline(always)]
    pub fn eliminate<S: Simd, const SYMMETRIC: bool>(&mut self, simd: S, pivots: usize) -> bool {
        let (height, mut from) = (self.height, 0);
        while from < pivots {
            let large = self.size - from > LARGE && pivots - from >= BLOCK / 4;
            let to = if large && pivots - from > BLOCK + BLOCK / 4 { from + BLOCK } else { pivots };
            let columns = if large { to.next_multiple_of(LANES) } else { height * LANES };
            if !panels::<S, SYMMETRIC>(simd, &mut self.vectors[..columns * height], height, from..to) {
                return false;
            }
            if columns < self.size {
                self.update_large(from..to, SYMMETRIC);
            }
            from = to;
        }
        true
    }

    /// Applies some eliminated `pivots` to all the columns after their last panel.
    fn update_large(&mut self, pivots: Range<usize>, symmetric: bool) {
        let (size, rows, first) = (self.size, self.height * LANES, pivots.end.next_multiple_of(LANES));
        let values = &mut self.vectors.as_flattened_mut()[..rows * size];
        let (done, mut later) = MatMut::from_column_major_slice_mut(values, rows, size).split_at_col_mut(first);
        let (done, mut strips) = (done.rb().get(..size, pivots.clone()), Vec::new());
        while later.ncols() > 0 {
            let (start, width) = (size - later.ncols(), later.ncols().min(STRIP));
            let (strip, rest) = later.split_at_col_mut(width);
            strips.push((start, strip));
            later = rest;
        }
        strips.into_par_iter().with_max_len(1).for_each(|(start, strip)| {
            if symmetric {
                let diagonal = done.get(pivots.clone(), ..).diagonal();
                let upper = done.subrows(start, strip.ncols()) * diagonal;
                let lower = done.get(start.., ..);
                return matmul(strip.get_mut(start..size, ..), Accum::Add, lower, upper.transpose(), -1.0, Par::Seq);
            }
            let (mut upper, rest) = strip.get_mut(pivots.start..size, ..).split_at_row_mut(pivots.len());
            solve_unit_lower_triangular_in_place(done.get(pivots.clone(), ..), upper.rb_mut(), Par::Seq);
            matmul(rest, Accum::Add, done.get(pivots.end.., ..), upper.rb(), -1.0, Par::Seq);
        });
    }
}

/// The lanes after lane `k`.
#[inline(always)]
pub fn after<S: Simd>(simd: S, k: usize) -> mask64x8<S> {
    mask64x8::from_bitmask(simd, 0xfe << k)
}

/// Eliminates some `pivots` in all the columns of `matrix`, one panel of eight columns after another. The first pivot
/// must start a panel. Returns false on a zero pivot.
#[inline(always)]
fn panels<S: Simd, const SYMMETRIC: bool>(simd: S, matrix: &mut [Vector], height: usize, pivots: Range<usize>) -> bool {
    for first in (pivots.start..matrix.len() / height).step_by(LANES) {
        let (done, panel) = matrix[..(first + LANES) * height].split_at_mut(first * height);
        let done = &done[pivots.start * height..first.min(pivots.end) * height];
        if !done.is_empty() {
            // As many columns are taken together as the registers can hold.
            if S::f64s::LEN == LANES {
                update::<S, SYMMETRIC, LANES>(simd, done, pivots.start, panel, first);
            } else {
                for (half, columns) in panel.chunks_exact_mut(4 * height).enumerate() {
                    update::<S, SYMMETRIC, 4>(simd, done, pivots.start, columns, first + 4 * half);
                }
            }
        }
        if first < pivots.end && !factorise_panel::<S, SYMMETRIC>(simd, panel, first / LANES, pivots.end - first) {
            return false;
        }
    }
    true
}

/// Applies the eliminated columns `done`, which start at the pivot `from`, to C `columns`, which start at `first`.
#[inline(always)]
fn update<S: Simd, const SYMMETRIC: bool, const C: usize>(
    simd: S,
    done: &[Vector],
    from: usize,
    columns: &mut [Vector],
    first: usize,
) {
    let height = columns.len() / C;
    let count = done.len() / height;
    for row in if SYMMETRIC { first / LANES } else { from / LANES }..height {
        let mut sums: [Lanes<S>; C] = each!(c => load(simd, &columns[c * height + row]));
        if SYMMETRIC {
            for (pivot, column) in (from..).zip(done.chunks_exact(height)) {
                let lower = load(simd, &column[row]) * column.as_flattened()[pivot];
                let upper = &column.as_flattened()[first..][..C];
                for c in 0..C {
                    sums[c] = (-lower).mul_add(upper[c], sums[c]);
                }
            }
        } else {
            let above = (row * LANES - from).min(count);
            let upper: [&[f64]; C] = each!(c => &columns[c * height..].as_flattened()[from..][..above]);
            for k in 0..above {
                let lower = load(simd, &done[k * height + row]);
                for c in 0..C {
                    sums[c] = (-lower).mul_add(upper[c][k], sums[c]);
                }
            }
            // The pivots that lie within this vector make it a part of U.
            for k in 0..LANES - 1 {
                if above + k >= count {
                    break;
                }
                let lower = after(simd, k).select(load(simd, &done[(above + k) * height + row]), splat(simd, 0.0));
                for c in 0..C {
                    sums[c] = (-lower).mul_add(sums[c][k], sums[c]);
                }
            }
        }
        for c in 0..C {
            columns[c * height + row] = sums[c].into();
        }
    }
}

/// Eliminates up to `width` pivots within a panel, whose diagonal lies in the vector `first` of its columns.
#[inline(always)]
fn factorise_panel<S: Simd, const SYMMETRIC: bool>(simd: S, panel: &mut [Vector], first: usize, width: usize) -> bool {
    let height = panel.len() / LANES;
    let mut block: [Lanes<S>; LANES] = each!(c => load(simd, &panel[c * height + first]));
    // A column that is no pivot keeps these values, which change nothing.
    let (mut upper, mut inverses) = ([[0.0; LANES]; LANES], [1.0; LANES]);
    for k in 0..LANES {
        if k >= width {
            break;
        }
        inverses[k] = 1.0 / block[k][k];
        let lower = after(simd, k).select(block[k] * inverses[k], splat(simd, 0.0));
        for c in k + 1..LANES {
            upper[k][c] = if SYMMETRIC { block[k][c] } else { block[c][k] };
            block[c] = (-lower).mul_add(upper[k][c], block[c]);
        }
        block[k] = after(simd, k).select(lower, block[k]);
    }
    for c in 0..LANES {
        panel[c * height + first] = block[c].into();
    }
    for row in first + 1..height {
        let mut values: [Lanes<S>; LANES] = each!(c => load(simd, &panel[c * height + row]));
        for k in 0..LANES {
            values[k] *= inverses[k];
            for c in k + 1..LANES {
                values[c] = (-values[k]).mul_add(upper[k][c], values[c]);
            }
            panel[k * height + row] = values[k].into();
        }
    }
    load(simd, &inverses).is_finite().all_true()
}
