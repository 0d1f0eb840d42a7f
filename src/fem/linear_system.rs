//! The equations of the free unknowns, with the factors of their matrix.

use super::Step;
use super::assembly::Assembly;
use super::dof_map::{Constraints, DofMap};
use crate::linalg::SparseLu;

pub struct LinearSystem {
    pub dofs: DofMap,
    pub lu: SparseLu,
    symmetric: bool,
}

impl LinearSystem {
    /// If an `earlier` system has the same pattern, its symbolic analysis is used again.
    pub fn new(assembly: &Assembly<'_>, constraints: Constraints, earlier: Option<Self>) -> Self {
        let dofs = DofMap::new(assembly, constraints);
        let blocks = dofs.blocks(assembly);
        let same = earlier.filter(|earlier| earlier.dofs.groups == dofs.groups && *earlier.lu.blocks() == blocks);
        let lu = same.map_or_else(|| SparseLu::new(blocks, &dofs.groups), |earlier| earlier.lu);
        Self { dofs, lu, symmetric: assembly.body.is_symmetric() }
    }

    /// The equations of the active cells of an assembly, of which the unknowns in `held` keep their values. The forces
    /// on those are neither loads nor reactions.
    pub fn of_part(assembly: &Assembly<'_>, held: Vec<bool>) -> Self {
        let mut system = Self::new(assembly, Constraints { dirichlet: held, ties: Vec::new() }, None);
        system.dofs.prescribed.clear();
        system
    }

    /// Factorises the tangent matrix at the iterate last evaluated. Returns false if it is singular.
    pub fn factorise(&mut self, assembly: &Assembly<'_>, step: &Step<'_>, x: &[f64], blend: f64) -> bool {
        self.lu.factorise(&|elements, out| assembly.blocks(step, x, elements, blend, out), self.symmetric)
    }

    pub fn solve(&self, mut vector: Vec<f64>) -> Vec<f64> {
        self.lu.solve(&mut vector);
        vector
    }
}
