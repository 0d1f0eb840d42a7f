use fastrand::Rng;

use super::*;
use crate::mesh::Mesh;
use crate::soil::{Law, Moduli, MohrCoulomb, SoftSoil, SoilState, Strength, cap_slope_squared};

/// Five crooked cells round one inner vertex.
fn patch(order: usize, axisymmetric: bool) -> Space {
    let points = [[1.0, 0.0], [3.1, 0.2], [3.6, 1.7], [2.2, 2.6], [0.8, 1.9], [1.9, 0.8]];
    let cells = (0..5).map(|i| [i, (i + 1) % 5, 5]).collect();
    Space::new(Mesh::new(&points, cells, vec![0; 5]), order, axisymmetric)
}

fn body(space: &Space, law: Law) -> Body {
    let medium = Medium { law, conductivity: [2e-3, 7e-4], clogging: 4.0, storage: 1e-5 };
    let sink = |point: usize| Sink {
        shape: space.samples[point].p.value,
        point,
        drains: 0,
        soil_resistance: 900.0,
        well_resistance: 300.0,
    };
    Body {
        phases: vec![Phases::SolidAndWater; 5],
        sinks: vec![(0..space.samples.len()).map(sink).collect(); 5],
        media: vec![medium; 5 * space.samples.len()],
    }
}

fn laws() -> [Law; 3] {
    let (moduli, strength) = (Moduli::from_young(4000.0, 0.3), Strength::new(3.0, 0.4, 0.1, 0.0));
    let soft = SoftSoil {
        lambda: 0.1,
        kappa: 0.02,
        nu: 0.15,
        k0_nc: 0.6,
        m2: cap_slope_squared(0.1, 0.02, 0.15, 0.6).unwrap(),
        attraction: 3.0 / 0.4f64.tan(),
        shift: 0.0,
        strength,
    };
    [Law::Elastic(moduli), Law::MohrCoulomb(MohrCoulomb { moduli, strength }), Law::SoftSoil(soft)]
}

fn spaces() -> impl Iterator<Item = Space> {
    [(2, false), (2, true), (4, false), (4, true)].into_iter().map(|(order, axisymmetric)| patch(order, axisymmetric))
}

#[test]
fn cell_matrices_match_finite_differences() {
    let mut rng = Rng::with_seed(5);
    for (space, law) in spaces().flat_map(|space| laws().map(|law| (patch(space.u.order, space.axisymmetric), law))) {
        let (body, count, split) = (body(&space, law), space.dof_count(), space.first_pressure());
        let soil = SoilState { stress: [30.0, 50.0, 30.0, 2.0], cap: 48.0, ..SoilState::default() };
        let from =
            State { x: vec![0.0; count], points: vec![PointState { soil, compression: 0.02 }; body.media.len()] };
        let applied = vec![0.0; count];
        let step =
            Step { from: &from, flow_time: 0.7, drained_for: Some(1.0), drain_pressures: &[-20.0], applied: &applied };
        let size = |dof: usize| if dof < split { 0.004 } else { 30.0 };
        let x: Vec<f64> = (0..count).map(|dof| size(dof) * (2.0 * rng.f64() - 1.0)).collect();

        let mut assembly = Assembly::new(&space, &body);
        assert!(assembly.evaluate(&step, &x));
        let (mut matrix, mut block) = (vec![vec![0.0; count]; count], vec![0.0; space.dofs_per_cell().pow(2)]);
        for cell in 0..5 {
            assembly.cell_matrix(&step, &x, cell, 0.0, &mut block);
            for (column, j) in block.chunks(space.dofs_per_cell()).zip(space.dofs(cell)) {
                space.dofs(cell).zip(column).for_each(|(i, slope)| matrix[j][i] += slope);
            }
        }
        for (j, column) in matrix.iter().enumerate() {
            let h = 1e-6 * size(j);
            let [behind, ahead] = [-h, h].map(|shift| {
                let mut moved = x.clone();
                moved[j] += shift;
                assert!(assembly.evaluate(&step, &moved));
                (0..count).map(|i| assembly.residual(&step, i)).collect::<Vec<_>>()
            });
            for rows in [0..split, split..count] {
                let scale = rows.clone().map(|i| column[i].abs()).fold(1e-9, f64::max);
                for i in rows {
                    let slope = (ahead[i] - behind[i]) / (2.0 * h);
                    assert!((slope - column[i]).abs() < 1e-4 * scale, "{law:?} ({i}, {j}): {slope} {}", column[i]);
                }
            }
        }
    }
}

#[test]
fn a_uniform_strain_and_pressure_pass_the_patch_test() {
    for space in spaces() {
        let moduli = Moduli::from_young(4000.0, 0.3);
        let mut body = body(&space, Law::Elastic(moduli));
        body.sinks.fill(Vec::new());
        // Round an axis, only a strain with equal radial and hoop parts and no shear is in equilibrium.
        let (shear, hoop) = if space.axisymmetric { (0.0, 1e-3) } else { (3e-3, 0.0) };
        let mut x = vec![25.0; space.dof_count()];
        for (node, [px, py]) in space.positions.iter().enumerate() {
            (x[2 * node], x[2 * node + 1]) = (-1e-3 * px - shear * py, -2e-3 * py + 0.3);
        }
        let from = State { x: vec![0.0; x.len()], points: vec![PointState::default(); body.media.len()] };
        let step = Step { from: &from, flow_time: 1.0, drained_for: None, drain_pressures: &[], applied: &from.x };
        let mut assembly = Assembly::new(&space, &body);
        assert!(assembly.evaluate(&step, &x));

        let (lame, shear_modulus) = (4000.0 * 0.3 / (1.3 * 0.4), 4000.0 / 2.6);
        let normal = |strain: f64| lame * (3e-3 + hoop) + 2.0 * shear_modulus * strain;
        let exact = [normal(1e-3), normal(2e-3), normal(hoop), shear_modulus * shear];
        for point in assembly.state(x).points {
            assert!((0..4).all(|i| (point.soil.stress[i] - exact[i]).abs() < 1e-9), "{point:?}");
        }
        let outer = space.mesh.faces().filter(|(_, beyond)| beyond.is_none());
        let outer: Vec<usize> = outer.flat_map(|(face, _)| space.u.on(face)).collect();
        for node in (0..space.u.count()).filter(|node| !outer.contains(node)) {
            assert!(assembly.internal[2 * node].abs() + assembly.internal[2 * node + 1].abs() < 1e-9);
        }
        assert!(assembly.outflow.iter().all(|flow| flow.abs() < 1e-12));
    }
}
