//! faer's sparse LU with partial pivoting, on an assembled matrix. It is slower than the multifrontal LU, but it needs
//! no diagonal to pivot on.

use faer::MatMut;
use faer::linalg::solvers::Solve;
use faer::sparse::linalg::solvers::{Lu, SymbolicLu};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use nalgebra_sparse::CscMatrix;

pub struct PivotedLu(Lu<usize, f64>);

/// The symbolic analysis of a pattern, once it has been made.
#[derive(Default)]
pub struct LuPattern(Option<SymbolicLu<usize>>);

impl PivotedLu {
    /// Returns `None` if the matrix is singular.
    pub fn new(matrix: &CscMatrix<f64>) -> Option<Self> {
        Self::with_pattern(matrix, &mut LuPattern::default())
    }

    /// Factorises one of several matrices that have the same pattern, which is `known` after the first.
    pub fn with_pattern(matrix: &CscMatrix<f64>, known: &mut LuPattern) -> Option<Self> {
        let (size, (offsets, rows, values)) = (matrix.nrows(), matrix.csc_data());
        let has_entries = |column: &[usize]| values[column[0]..column[1]].iter().any(|&value| value != 0.0);
        if !values.iter().all(|value| value.is_finite()) || !offsets.windows(2).all(has_entries) {
            return None;
        }
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, offsets, None, rows);
        known.0 = known.0.take().or_else(|| SymbolicLu::try_new(pattern).ok());
        let lu = Self(Lu::try_new_with_symbolic(known.0.clone()?, SparseColMatRef::new(pattern, values)).ok()?);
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
