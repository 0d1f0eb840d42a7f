//! Which unknowns are free, and the factorised matrix of their equations.

use super::assembly::Assembly;
use super::properties::{Body, CellKind, Step};
use super::space::Space;
use crate::linalg::multifrontal::{CellMatrix, Lu};
use crate::linalg::symbolic::{NONE, Plan};

/// What is prescribed.
#[derive(Clone, Debug, PartialEq)]
pub struct Constraints {
    /// For each unknown.
    pub dirichlet: Vec<bool>,
    /// Sets of unknowns that move as one. No unknown is in two.
    pub ties: Vec<Vec<usize>>,
}

pub struct DofMap {
    constraints: Constraints,
    kinds: Vec<CellKind>,
    /// The equation of each unknown of the space.
    equations: Vec<u32>,
    pub count: usize,
    /// The equations of the displacements come before this one.
    pub first_pressure: usize,

    lu: Lu,
}

impl DofMap {
    /// `earlier` is kept, with its symbolic analysis, where it has the same pattern.
    pub fn new(space: &Space, body: &Body, constraints: Constraints, earlier: Option<Self>) -> Self {
        if let Some(same) = earlier.filter(|known| known.constraints == constraints && known.kinds == body.kinds) {
            return same;
        }
        let (per_cell, first_pressure) = (space.dofs_per_cell(), space.first_pressure());
        let used = |cell: usize, dof: usize| body.has(cell) && (dof < first_pressure || body.is_wet(cell));
        let cell_dofs = || (0..space.cell_count()).flat_map(|cell| space.dofs(cell).map(move |dof| (cell, dof)));
        let mut free = vec![false; space.dof_count()];
        cell_dofs().for_each(|(cell, dof)| free[dof] |= used(cell, dof) && !constraints.dirichlet[dof]);

        let (mut equations, mut group) = (vec![NONE; free.len()], Vec::new());
        for tie in constraints.ties.iter().filter(|tie| tie.iter().any(|&dof| free[dof])) {
            tie.iter().filter(|&&dof| free[dof]).for_each(|&dof| equations[dof] = group.len() as u32);
            group.push(group.len());
        }
        let (mut groups, mut group_of) = (group.len(), vec![usize::MAX; space.u.count()]);

        for dof in 0..free.len() {
            if !free[dof] || equations[dof] != NONE {
                continue;
            }
            let entity =
                dof.checked_sub(first_pressure).map_or_else(|| space.u.entity[dof / 2], |node| space.p.entity[node]);
            if group_of[entity] == usize::MAX {
                (group_of[entity], groups) = (groups, groups + 1);
            }
            equations[dof] = group.len() as u32;
            group.push(group_of[entity]);
        }
        let of_cells: Vec<u32> =
            cell_dofs().map(|(cell, dof)| if used(cell, dof) { equations[dof] } else { NONE }).collect();
        let centres: Vec<_> = (0..space.cell_count()).map(|cell| space.mesh.centre(cell)).collect();
        let lu = Lu::new(Plan::new(&of_cells, per_cell, &group, &centres));
        let first_pressure = group.len() - free[first_pressure..].iter().filter(|&&free| free).count();
        Self { constraints, kinds: body.kinds.clone(), equations, count: group.len(), first_pressure, lu }
    }

    pub fn is_dirichlet(&self, dof: usize) -> bool {
        self.constraints.dirichlet[dof]
    }

    pub fn is_tied(&self, dof: usize) -> bool {
        self.constraints.ties.iter().any(|tie| tie.binary_search(&dof).is_ok())
    }

    /// Each free unknown with its equation.
    pub fn free(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.equations.iter().enumerate().filter(|(_, e)| **e != NONE).map(|(dof, &equation)| (dof, equation as usize))
    }

    /// Sums a value of each free unknown into its equation.
    pub fn gather(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut vector = vec![0.0; self.count];
        self.free().for_each(|(dof, equation)| vector[equation] += value(dof));
        vector
    }

    /// `x` with `scale` times a vector of the equations added.
    pub fn moved(&self, x: &[f64], scale: f64, vector: &[f64]) -> Vec<f64> {
        let mut moved = x.to_vec();
        self.free().for_each(|(dof, equation)| moved[dof] += scale * vector[equation]);
        moved
    }

    /// Factorises the tangent at the iterate last evaluated. False where it is singular.
    pub fn factorise(&mut self, assembly: &Assembly<'_>, step: &Step<'_>, x: &[f64], blend: f64) -> bool {
        self.factorise_cells(&|cell, out| assembly.cell_matrix(step, x, cell, blend, out))
    }

    /// The same for any matrix that is given cell by cell.
    pub fn factorise_cells(&mut self, cell_matrix: &CellMatrix<'_>) -> bool {
        self.lu.factorise(cell_matrix)
    }

    /// The equation of a free unknown.
    pub fn equation(&self, dof: usize) -> Option<usize> {
        (self.equations[dof] != NONE).then_some(self.equations[dof] as usize)
    }

    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        self.lu.solve(&mut vector);
        vector
    }
}
