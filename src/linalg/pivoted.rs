//! faer's sparse LU with partial pivoting, on an assembled matrix. It is slower than the multifrontal LU, but it needs
//! no diagonal to pivot on.

use faer::MatMut;
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers::Lu;
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use nalgebra_sparse::CscMatrix;

pub struct PivotedLu(Lu<usize, f64>);

impl PivotedLu {
    /// Returns `None` if the matrix is singular.
    pub fn new(matrix: &CscMatrix<f64>) -> Option<Self> {
        let (size, (offsets, rows, values)) = (matrix.nrows(), matrix.csc_data());
        let has_entries = |column: &[usize]| values[column[0]..column[1]].iter().any(|&value| value != 0.0);
        if !values.iter().all(|value| value.is_finite()) || !offsets.windows(2).all(has_entries) {
            return None;
        }
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, offsets, None, rows);
        let lu = Self(SparseColMatRef::new(pattern, values).sp_lu().ok()?);
        // faer divides by a zero pivot without an error, so a trial solve is needed to find one.
        let mut trial = vec![1.0; size];
        lu.solve(&mut trial);
        trial.iter().all(|value| value.is_finite()).then_some(lu)
    }

    /// Replaces the right-hand side by the solution.
    pub fn solve(&self, vector: &mut [f64]) {
        let size = vector.len();
        self.0.solve_in_place(MatMut::from_column_major_slice_mut(vector, size, 1));
    }
}
