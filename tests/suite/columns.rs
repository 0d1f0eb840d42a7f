use softground::Model;

use crate::support::*;

const ELASTIC: [(&str, &str); 1] =
    [("materials.stone", "{ model = 'linear-elastic', gamma = 0, E = 15000, nu = 0.3 }")];
const PLASTIC: [(&str, &str); 4] = [
    (
        "materials.stone",
        "{ model = 'mohr-coulomb', gamma = 0, E = 30000, nu = 0.3, c = 1, phi = 40, psi = 10, k0 = 0.6 }",
    ),
    (
        "materials.clay",
        "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.1, kappa_star = 0.02, c = 2, phi = 24, k0 = 0.6, kx = 0.001, ky = 0.0002 }",
    ),
    ("loads.seat", "{ on = 'top', pressure = 40, rigid = true }"),
    ("loads.fill.pressure", "60"),
];

/// 2 m of clay under a rigid plate, with the soil of a case.
fn slice(soil: &[(&str, &str)]) -> Model {
    let common = [
        ("monitors", "{ top.at = [0, 0] }"),
        ("ground.layers.clay.thickness", "2"),
        ("loads.fill.rigid", "true"),
        ("output.times", "[2, 5, 10]"),
    ];
    with(column("{ activate = ['fill'], duration = 2 }, { duration = 98 }", &common), soil)
}

const GRID: (&str, &str) =
    ("columns.piles", "{ material = 'stone', pattern = 'square', spacing = 2, diameter = 0.8, depth = 2 }");

#[test]
fn equal_area_walls_settle_as_the_round_unit_cell_does() {
    let cell = [
        ("analysis", "axisymmetric"),
        ("ground.x", "[0, 1.128379]"),
        ("regions.column", "{ material = 'stone', polygon = [[0, -2], [0.4, -2], [0.4, 0], [0, 0]] }"),
    ];
    for soil in [&ELASTIC[..], &PLASTIC] {
        let (round, plane) = (finish(&with(slice(soil), &cell)), finish(&with(slice(soil), &[GRID])));
        for day in [2.0, 5.0, 10.0, 100.0] {
            let expected = round.at_time("top.settlement", day).unwrap();

            near(plane.at_time("top.settlement", day), expected, 0.1 * expected);
        }
    }
}

#[test]
fn walls_and_rings_share_the_load_by_their_area() {
    // With ν = 0 nothing bulges, so the moduli add up. The piles hold no water, and drain none.
    let soil = [
        ("materials.stone", "{ model = 'linear-elastic', drainage = 'non-porous', gamma = 0, E = 20000, nu = 0 }"),
        ("materials.clay.nu", "0"),
        GRID,
        ("stages", "[{ activate = ['piles'] }, { name = 'load', activate = ['fill'], type = 'drained' }]"),
    ];
    let ratio = std::f64::consts::PI * 0.16 / 4.0;
    for (key, value, ratio) in [
        ("analysis", "plane-strain", ratio),
        ("analysis", "axisymmetric", ratio),
        ("columns.piles.method", "full-width", 0.4),
    ] {
        let results = finish(&with(slice(&soil), &[(key, value)]));
        near(results.at_stage("top.settlement", "load"), 200.0 / (1000.0 + 19000.0 * ratio), 1e-6);
        if value == "full-width" {
            mentions(&results.warnings().concat(), &["40.0 %", "12.6 %"]);
        }
    }
}

#[test]
fn columns_that_are_there_from_the_start_rest_in_equilibrium() {
    let changes = [
        ("materials.stone", "{ model = 'mohr-coulomb', gamma = 20, E = 30000, nu = 0.3, c = 1, phi = 40 }"),
        ("materials.clay.gamma", "16"),
        ("materials.clay.k0", "0.7"),
        GRID,
        ("monitors", "{ wall.at = [1, -1], clay.at = [0.3, -1] }"),
    ];
    let model = with(slice(&[("water", "{}")]), &changes);
    let (results, floating) = (finish(&model), finish(&with(model, &[("columns.piles.depth", "1")])));
    assert_eq!([results.warnings(), floating.warnings()].concat(), [""; 0]);
    for (monitor, vertical) in [("wall", 20.0), ("clay", 16.0)] {
        near(results.at_stage(&format!("{monitor}.sigma_v"), "initial"), vertical, 1e-6);
        near(results.at_stage(&format!("{monitor}.sigma_h"), "initial"), 0.7 * 16.0, 1e-6);
    }
}
