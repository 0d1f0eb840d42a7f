//! Soil with no stress and no strength can move at no cost. These two aids keep such cells from moving without end.

use crate::fem::Assembly;
use crate::settings::{RUNAWAY_KEPT, TINY_CELL};

/// Evens out a predicted `change` over the cells that ran away at the iterate last evaluated. Extrapolation would keep
/// them moving, and the forces against that are too small for Newton's method to undo it.
pub fn damp_prediction(assembly: &Assembly<'_>, change: &mut [f64]) {
    let space = assembly.space;
    for cell in (0..space.cell_count()).filter(|&cell| assembly.cells.conditions[cell].runs_away) {
        for axis in 0..2 {
            let dofs = || space.u.of(cell).iter().map(|node| 2 * node + axis);
            let mut values: Vec<f64> = dofs().map(|dof| change[dof]).collect();
            let middle = *values.select_nth_unstable_by(space.u.per_cell / 2, f64::total_cmp).1;
            dofs().for_each(|dof| change[dof] = middle + RUNAWAY_KEPT * (change[dof] - middle));
        }
    }
}

/// Moves tiny cells of drained soil back by the distance that they have slid in the step from `before` to `x`, so that
/// they follow the soil beside them. Such cells lie at the toe of a fill without cohesion. This changes no stress,
/// because the cells are in small strain and their stress is built from the strain of each step. Returns the largest
/// move of a node.
pub fn move_back_loose_cells(
    assembly: &Assembly<'_>,
    before: &[f64],
    x: &mut [f64],
    is_dirichlet: impl Fn(usize) -> bool,
) -> f64 {
    let (space, body) = (assembly.space, assembly.body);
    let area = |cell: usize| crate::base::geometry::signed_area(&space.mesh.corners(cell));
    let runaway =
        |&cell: &usize| assembly.cells.conditions[cell].runs_away && !body.is_wet(cell) && !body.is_updated(cell);
    let mut sliding: Vec<usize> = (0..space.cell_count()).filter(runaway).collect();
    if sliding.is_empty() {
        return 0.0;
    }
    let tiny = TINY_CELL * (0..space.cell_count()).map(area).sum::<f64>() / space.cell_count() as f64;
    sliding.retain(|&cell| area(cell) < tiny);
    let mut firm: Vec<bool> =
        (0..space.u.count()).map(|node| is_dirichlet(2 * node) || is_dirichlet(2 * node + 1)).collect();
    for cell in (0..space.cell_count()).filter(|cell| body.has(*cell) && sliding.binary_search(cell).is_err()) {
        space.u.of(cell).iter().for_each(|&node| firm[node] = true);
    }
    let mut most = 0f64;
    while let Some(next) = sliding.iter().position(|&cell| space.u.of(cell).iter().any(|&node| firm[node])) {
        let (anchors, loose): (Vec<usize>, Vec<usize>) =
            space.u.of(sliding.remove(next)).iter().partition(|&&node| firm[node]);
        for axis in 0..2 {
            let moves = anchors.iter().map(|node| x[2 * node + axis] - before[2 * node + axis]);
            let mean = moves.sum::<f64>() / anchors.len() as f64;
            for dof in loose.iter().map(|node| 2 * node + axis) {
                most = most.max((before[dof] + mean - x[dof]).abs());
                x[dof] = before[dof] + mean;
            }
        }
        loose.into_iter().for_each(|node| firm[node] = true);
    }
    most
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fem::{Assembly, Body, CellKind, PointProperties, PointState, Space, State, Step};
    use crate::mesh::Mesh;
    use crate::soil::{Moduli, Strength, simple_law};

    #[test]
    fn a_tiny_cell_that_slides_is_moved_back_to_the_soil_beside_it() {
        let points = [[0.0, 0.0], [1.0, 0.0], [1.0, 0.1], [0.0, 1.0], [1.1, 0.0]];
        let space = Space::new(Mesh::new(&points, vec![[0, 1, 2], [0, 2, 3], [1, 4, 2]], vec![0; 3]), 2, false);
        let law = simple_law(Moduli::from_young(4000.0, 0.3), Some(Strength::new(0.0, 0.6, 0.0, 0.0)));
        let sand = PointProperties {
            law: law.into(),
            conductivity: [0.0; 2],
            k_decay: 0.0,
            first_modulus: None,
            storage: 0.0,
        };
        let body = Body {
            kinds: vec![CellKind::Solid; 3],
            sinks: vec![Vec::new(); 3],
            properties: vec![sand; 9].into(),
            ..Body::default()
        };
        let rest = vec![0.0; space.dof_count()];
        let from = State {
            x: rest.clone(),
            points: vec![PointState::default(); body.properties.len()].into(),
            ..State::default()
        };
        // All of it settles by 0.2 m, and the tip slides away by 0.05 m.
        let moved = |slide: f64| {
            let mut x = rest.clone();
            for (node, at) in space.positions.iter().enumerate() {
                (x[2 * node], x[2 * node + 1]) = (slide * 10.0 * (at[0] - 1.0).max(0.0), -0.2);
            }
            x
        };
        let (mut assembly, mut x) = (Assembly::new(&space, &body), moved(0.05));
        assert!(assembly.evaluate(&Step::instant(&from, &[0.0], &rest), &x));
        assert_eq!(move_back_loose_cells(&assembly, &rest, &mut x, |_| true), 0.0, "Dirichlet nodes stay");
        assert!((move_back_loose_cells(&assembly, &rest, &mut x, |_| false) - 0.05).abs() < 1e-12);
        assert!(x.iter().zip(moved(0.0)).all(|(x, settled)| (x - settled).abs() < 1e-12), "{x:?}");
    }
}
