//! Rates of convergence, on a column whose excess pressure starts as a quarter sine wave and keeps that shape.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::restart::RestartPoint;
use super::*;
use crate::base::lagrange::node_position;
use crate::fem::{
    Assembly, Body, CellKind, Constraints, LinearSystem, OpenEdges, PointProperties, PointState, Space, State, Step,
};
use crate::mesh::Mesh;
use crate::soil::{Moduli, simple_law};

/// The errors in pressure and in displacement at time 0.5, in a unit square with E_oed = cv = 1.
fn errors(element_order: usize, rows: usize, time_order: usize, steps: usize) -> [f64; 2] {
    errors_after([element_order, rows, time_order], (-0.5 * FRAC_PI_2 * FRAC_PI_2).exp(), |stepper, mut step_state| {
        for step in 1..=steps {
            step_state = stepper.step(&step_state, 0.5 * step as f64 / steps as f64).unwrap();
        }
        step_state.state.x.clone()
    })
}

/// The errors in the unknowns that `solve` finds, if the fraction `left` of the pressure should remain.
fn errors_after(
    [element_order, rows, time_order]: [usize; 3],
    left: f64,
    solve: impl Fn(&mut TimeStepper<'_>, StepState) -> Vec<f64>,
) -> [f64; 2] {
    let points: Vec<_> =
        (0..=rows).flat_map(|j| [0.0, 1.0].map(|x| [x / rows as f64, j as f64 / rows as f64])).collect();
    let cells = (0..rows).flat_map(|j| [[2 * j, 2 * j + 1, 2 * j + 3], [2 * j, 2 * j + 3, 2 * j + 2]]).collect();
    let space = Space::new(Mesh::new(&points, cells, vec![0; 2 * rows]), element_order, false);
    let (count, split) = (space.dof_count(), space.first_pressure());
    let law = simple_law(Moduli::from_young(1.0, 0.0), None);
    let body = Body {
        kinds: vec![CellKind::SolidAndWater; 2 * rows],
        sinks: vec![Vec::new(); 2 * rows],
        properties: vec![
            PointProperties {
                law: law.into(),
                conductivity: [1.0; 2],
                k_decay: 0.0,
                first_modulus: None,
                storage: 1e-13
            };
            space.points(2 * rows).start
        ]
        .into(),
        ..Body::default()
    };
    let (mut x, mut dirichlet) = (vec![0.0; count], vec![false; count]);
    for (node, at) in space.positions.iter().enumerate() {
        (dirichlet[2 * node], dirichlet[2 * node + 1]) = (true, at[1] == 0.0);
    }
    for cell in 0..2 * rows {
        for (local, node) in space.p.of(cell).iter().enumerate() {
            let y = space.place(cell, &space.gauss_point(node_position(element_order - 1, local), 0.0)).0[1];
            (x[split + node], dirichlet[split + node]) = ((FRAC_PI_2 * y).cos(), y > 1.0 - 1e-9);
        }
    }
    let state =
        Arc::new(State { x, points: vec![PointState::default(); body.properties.len()].into(), ..State::default() });
    let mut assembly = Assembly::new(&space, &body);
    assembly.evaluate(&Step::instant(&state, &[], &[]), &state.x);
    let actions =
        Actions { forces: assembly.sums.internal.clone(), values: vec![0.0; count], drain_pressures: Vec::new() };
    let ramp = Ramp { from: actions.clone(), to: actions, length: 0.0, bend: None, follower: None };
    let mut system = LinearSystem::new(&assembly, Constraints { dirichlet, ties: Vec::new() }, None);
    let step_state = StepState::new(Arc::clone(&state), 0.0);
    let newton = Newton::new(assembly, &mut system, ErrorNorm::new(&space, &body, &state, 0.0), 1.0, 1e-8);
    let edges = OpenEdges::default();
    let mut stepper = TimeStepper { newton, ramp: &ramp, clock: Clock::Running { order: time_order, edges: &edges } };
    let (x, mut squares) = (solve(&mut stepper, step_state), [0.0; 2]);
    for (cell, gauss_point) in
        (0..2 * rows).flat_map(|cell| space.gauss_points.iter().map(move |gauss_point| (cell, gauss_point)))
    {
        let ([_, y], volume) = space.place(cell, gauss_point);
        let p: f64 =
            space.p.of(cell).iter().zip(gauss_point.p.value).map(|(node, shape)| shape * x[split + node]).sum();
        let u: f64 =
            space.u.of(cell).iter().zip(gauss_point.u.value).map(|(node, shape)| shape * x[2 * node + 1]).sum();
        squares[0] += volume * rows as f64 * (p - left * (FRAC_PI_2 * y).cos()).powi(2);
        squares[1] += volume * rows as f64 * (u + (1.0 - left) * (FRAC_PI_2 * y).sin() / FRAC_PI_2).powi(2);
    }
    squares.map(f64::sqrt)
}

fn assert_rate(coarse: [f64; 2], fine: [f64; 2], order: f64) {
    for i in 0..2 {
        let rate = (coarse[i] / fine[i]).log2();
        assert!(rate > order - 0.2, "rate {rate}, not {order}: {coarse:?} then {fine:?}");
    }
}

#[test]
fn t6_converges_at_second_order_in_space() {
    assert_rate(errors(2, 8, 2, 1000), errors(2, 16, 2, 1000), 2.0);
}

#[test]
fn t15_converges_at_fourth_order_in_space() {
    assert_rate(errors(4, 2, 2, 4000), errors(4, 4, 2, 4000), 4.0);
}

#[test]
fn backward_euler_is_of_first_order_and_ndf2_of_second() {
    assert_rate(errors(4, 12, 1, 20), errors(4, 12, 1, 40), 1.0);
    assert_rate(errors(4, 12, 2, 20), errors(4, 12, 2, 40), 2.0);
}

#[test]
fn relaxation_ends_where_one_backward_euler_step_does_and_loses_no_water() {
    let errors = errors_after([4, 12, 1], 1.0 / (1.0 + 0.5 * FRAC_PI_2 * FRAC_PI_2), |stepper, step_state| {
        let applied = stepper.ramp.at(0.5).forces;
        let step = Step { flow_time: 0.5, drained_for: Some(0.5), ..Step::instant(&step_state.state, &[], &applied) };
        // Without its pore pressure, nothing carries the column's load at first.
        let from = State { x: vec![0.0; applied.len()], ..State::clone(&step_state.state) };
        let start = RestartPoint { from, applied: applied.clone() };
        stepper.newton.relax(&step, start).unwrap().from.x
    });
    assert!(errors[0] < 1e-4 && errors[1] < 1e-4, "{errors:?}");
}
