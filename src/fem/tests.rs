use fastrand::Rng;

use super::*;
use crate::mesh::{Face, Mesh};
use crate::soil::models::mohr_coulomb::MohrCoulomb;
use crate::soil::models::soft_soil::{CAP, SoftSoil, cap_slope_squared};
use crate::soil::{Law, Moduli, SoilState, Strength, simple_law};

/// Five irregular cells round one inner vertex.
fn patch(order: usize, axisymmetric: bool) -> Space {
    let points = [[1.0, 0.0], [3.1, 0.2], [3.6, 1.7], [2.2, 2.6], [0.8, 1.9], [1.9, 0.8]];
    let cells = (0..5).map(|i| [i, (i + 1) % 5, 5]).collect();
    Space::new(Mesh::new(&points, cells, vec![0; 5]), order, axisymmetric)
}

fn body(space: &Space, law: Law) -> Body {
    let properties = PointProperties {
        law: law.into(),
        conductivity: [2e-3, 7e-4],
        k_decay: 4.0,
        first_modulus: None,
        storage: 1e-5,
    };
    let sink = |point: usize| Sink {
        shape: std::array::from_fn(|node| space.gauss_points[point].p.value[node]),
        point,
        drains: 0,
        soil_resistance: 900.0,
        well_resistance: 300.0,
    };
    Body {
        kinds: vec![CellKind::SolidAndWater; 5],
        sinks: vec![(0..space.gauss_points.len()).map(sink).collect(); 5],
        properties: vec![properties; 5 * space.gauss_points.len()].into(),
        ..Body::default()
    }
}

fn laws() -> [Law; 3] {
    let (moduli, strength) = (Moduli::from_young(4000.0, 0.3), Strength::new(3.0, 0.4, 0.1, 0.0));
    let soft = SoftSoil {
        lambda: 0.1,
        kappa: 0.02,
        mu: 0.0,
        nu: 0.15,
        k0_nc: 0.6,
        m2: cap_slope_squared(0.1, 0.02, 0.15, 0.6).unwrap(),
        attraction: 3.0 / 0.4f64.tan(),
        shift: 0.0,
        strength,
    };
    [simple_law(moduli, None), Law::MohrCoulomb(MohrCoulomb { moduli, strength }), Law::SoftSoil(soft)]
}

fn spaces() -> impl Iterator<Item = Space> {
    [(2, false), (2, true), (4, false), (4, true)].into_iter().map(|(order, axisymmetric)| patch(order, axisymmetric))
}

/// Compares the cell matrices with finite differences of the residual, to within a `fraction` of the largest entry.
fn assert_tangents(large_strain: bool, pressure: f64, fraction: f64) {
    let mut rng = Rng::with_seed(5);
    for (space, law) in spaces().flat_map(|space| laws().map(|law| (patch(space.u.order, space.axisymmetric), law))) {
        let (mut body, count, split) =
            (Body { large_strain, ..body(&space, law) }, space.dof_count(), space.first_pressure());
        body.bars = Bar::on(&space, Face { cell: 1, side: 1 }, 0, 0, [800.0, 1e3]);
        let mut soil = SoilState::at([30.0, 50.0, 30.0, 2.0]);
        soil.variables[CAP] = 48.0;
        let from = State {
            x: vec![0.0; count],
            points: vec![PointState { soil, compression: 0.02 }; body.properties.len()].into(),
            edge_pressures: Vec::new(),
            stretches: vec![[0.1; 2]; 4],
        };
        let (applied, drains) = (vec![0.0; count], [-0.7 * pressure]);
        let step = Step { flow_time: 0.7, drained_for: Some(1.0), ..Step::instant(&from, &drains, &applied) };
        let size = |dof: usize| if dof < split { 0.004 } else { pressure };
        let x: Vec<f64> = (0..count).map(|dof| size(dof) * (2.0 * rng.f64() - 1.0)).collect();

        let mut assembly = Assembly::new(&space, &body);
        assert!(assembly.evaluate(&step, &x));
        let mut matrix = vec![vec![0.0; count]; count];
        for (element, (_, dofs, _)) in assembly.elements().enumerate() {
            let block = assembly.block(&step, &x, (element, dofs.len()), 0.0);
            for (column, j) in block.chunks(dofs.len()).zip(&dofs) {
                dofs.iter().zip(column).for_each(|(i, slope)| matrix[j.unwrap()][i.unwrap()] += slope);
            }
        }
        for (j, column) in matrix.iter().enumerate() {
            let h = 1e-6 * size(j);
            let [behind, ahead] = [-h, h].map(|shift| {
                let mut moved = x.clone();
                moved[j] += shift;
                assert!(assembly.evaluate(&step, &moved));
                assembly.residuals(&step)
            });
            for rows in [0..split, split..count] {
                // The terms that the large-strain tangent omits can be nonzero in a column that is nearly zero, so the
                // scale is taken over all columns of the field.
                let alike = if large_strain {
                    &matrix[if j < split { 0..split } else { split..count }]
                } else {
                    &matrix[j..=j]
                };
                let scale = alike
                    .iter()
                    .flat_map(|column| &column[rows.clone()])
                    .fold(1e-9, |most, value| value.abs().max(most));
                for i in rows {
                    let slope = (ahead[i] - behind[i]) / (2.0 * h);
                    assert!((slope - column[i]).abs() < fraction * scale, "{law:?} ({i}, {j}): {slope} {}", column[i]);
                }
            }
        }
    }
}

#[test]
fn cell_matrices_match_finite_differences() {
    assert_tangents(false, 30.0, 1e-4);
}

#[test]
fn in_large_strain_they_lack_only_terms_of_the_size_of_stress_over_stiffness() {
    // The stress is about 2 % of the elastic stiffness. The terms in the pressure are kept small.
    assert_tangents(true, 0.1, 0.03);
}

#[test]
fn a_uniform_strain_and_pressure_pass_the_patch_test() {
    for space in spaces() {
        let moduli = Moduli::from_young(4000.0, 0.3);
        let mut body = body(&space, simple_law(moduli, None));
        body.sinks.fill(Vec::new());
        // In axisymmetry, only a strain with equal radial and hoop parts and no shear is in equilibrium.
        let (shear, hoop) = if space.axisymmetric { (0.0, 1e-3) } else { (3e-3, 0.0) };
        let mut x = vec![25.0; space.dof_count()];
        for (node, [px, py]) in space.positions.iter().enumerate() {
            (x[2 * node], x[2 * node + 1]) = (-1e-3 * px - shear * py, -2e-3 * py + 0.3);
        }
        let from = State {
            x: vec![0.0; x.len()],
            points: vec![PointState::default(); body.properties.len()].into(),
            ..State::default()
        };
        let step = Step { flow_time: 1.0, ..Step::instant(&from, &[], &from.x) };
        let mut assembly = Assembly::new(&space, &body);
        assert!(assembly.evaluate(&step, &x));

        let (lame, shear_modulus) = (4000.0 * 0.3 / (1.3 * 0.4), 4000.0 / 2.6);
        let normal = |strain: f64| lame * (3e-3 + hoop) + 2.0 * shear_modulus * strain;
        let exact = [normal(1e-3), normal(2e-3), normal(hoop), shear_modulus * shear];
        for point in assembly.state(x).points.iter() {
            assert!((0..4).all(|i| (point.soil.stress[i] - exact[i]).abs() < 1e-9), "{point:?}");
        }
        let outer = space.mesh.faces().filter(|(_, beyond)| beyond.is_none());
        let outer: Vec<usize> = outer.flat_map(|(face, _)| space.u.on(face)).collect();
        for node in (0..space.u.count()).filter(|node| !outer.contains(node)) {
            assert!(assembly.sums.internal[2 * node].abs() + assembly.sums.internal[2 * node + 1].abs() < 1e-9);
        }
        assert!(assembly.sums.outflow.iter().all(|flow| flow.abs() < 1e-12));
    }
}

#[test]
fn in_large_strain_a_rigid_turn_turns_the_stress_and_strains_nothing() {
    let space = patch(2, false);
    let mut body = Body { large_strain: true, ..body(&space, laws()[0]) };
    body.bars = Bar::on(&space, Face { cell: 1, side: 1 }, 0, 0, [800.0, 1e3]);
    let soil = SoilState { stress: [10.0, 50.0, 20.0, 0.0], ..SoilState::default() };
    let (rest, (sin, cos)) = (vec![0.0; space.dof_count()], 0.5f64.sin_cos());
    let from = State {
        x: rest.clone(),
        points: vec![PointState { soil, ..PointState::default() }; body.properties.len()].into(),
        edge_pressures: Vec::new(),
        stretches: vec![[0.01; 2]; 2],
    };
    let mut x = rest.clone();
    for (node, [px, py]) in space.positions.iter().enumerate() {
        (x[2 * node], x[2 * node + 1]) = (cos * px - sin * py - px, sin * px + cos * py - py);
    }
    let mut assembly = Assembly::new(&space, &body);
    assert!(assembly.evaluate(&Step::instant(&from, &[0.0], &rest), &x));
    let (state, exact) =
        (assembly.state(x), [10.0 + 40.0 * sin * sin, 50.0 - 40.0 * sin * sin, 20.0, -40.0 * sin * cos]);
    assert!(
        state.points.iter().all(|point| (0..4).all(|i| (point.soil.stress[i] - exact[i]).abs() < 1e-9)),
        "{:?}",
        state.points[0]
    );
    assert!(state.stretches.iter().all(|stretch| (stretch[0] - 0.01).abs() < 1e-12));
}
