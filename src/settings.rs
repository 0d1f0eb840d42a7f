//! The constants of the solver.
