//! Heads and seepage, against closed forms.

use std::f64::consts::PI;

use softground::{Model, Results};

use crate::support::*;

/// 10 m of elastic clay with cv = 0.1 m²/day, on rigid sand whose head is 2 m above the ground.
const ARTESIAN: &str = "
format = 1
water = { gamma = 10, level = 0, heads = { sand = 2, clay = 'interpolate' } }
materials.clay = { model = 'linear-elastic', drainage = 'undrained', gamma = 16, E_oed = 1000, nu = 0.3, k = 0.001 }
materials.sand = { model = 'linear-elastic', drainage = 'drained', gamma = 20, E_oed = 1e8, nu = 0.3 }
ground = { x = [0, 2], layers = [{ material = 'clay', thickness = 10 }, { material = 'sand', thickness = 2 }] }
monitors = { top.at = [0, 0], middle.at = [1, -5], sand.at = [1, -11] }
stages = [{ name = 'end', type = 'drained' }]";

const SEEPAGE: [(&str, &str); 2] = [("materials.sand.k", "5"), ("water.method", "seepage")];

fn artesian(changes: &[(&str, &str)]) -> Model {
    with(Model::from_toml(ARTESIAN).unwrap(), changes)
}

fn end(results: &Results, column: &str) -> f64 {
    *results.history(column).unwrap().last().unwrap()
}

/// A value of the last stage in `summary.json`.
fn summary(results: &Results, key: &str) -> Option<f64> {
    serde_json::to_value(results.stages().last().unwrap()).unwrap()[key].as_f64()
}

#[test]
fn ground_over_an_artesian_layer_is_at_rest_with_its_lower_effective_stress() {
    for changes in [
        &[][..],
        &SEEPAGE,
        &[("initial.method", "gravity"), ("mesh.element", "T15")],
        &[("analysis", "axisymmetric"), ("large_strain", "true")],
    ] {
        let results = finish(&artesian(changes));
        near(end(&results, "middle.pore_pressure"), 60.0, 0.01);
        near(end(&results, "middle.sigma_v"), 20.0, 0.05);
        near(end(&results, "sand.sigma_v"), 50.0, 0.05);
        near(end(&results, "top.settlement"), 0.0, 1e-5);
        near(summary(&results, "uplift_factor"), 160.0 / 120.0, 1e-3);
        near(summary(&results, "exit_gradient"), 0.2, 1e-3);
        assert_eq!(results.warnings(), [] as [String; 0]);
    }
}

#[test]
fn an_interpolated_head_starts_at_a_water_table_within_the_clay() {
    let results = finish(&artesian(&[("water.level", "-2"), ("materials.clay.gamma_sat", "18")]));
    near(end(&results, "middle.pore_pressure"), 120.0 * 3.0 / 8.0, 0.01);
    near(end(&results, "middle.sigma_v"), 2.0 * 16.0 + 3.0 * 18.0 - 45.0, 0.1);
}

#[test]
fn clay_follows_a_pumped_aquifer_at_terzaghi_s_rate() {
    // The head falls by 5 m, so the effective stress gains a triangle of 50 kPa. The drainage path is 5 m.
    let stages = ("stages", "[{ name = 'pump', heads.sand = -3 }, { duration = 50 }]");
    for changes in [&[][..], &SEEPAGE] {
        let results = finish(&artesian(&[changes, &[stages]].concat()));
        near(results.at_stage("middle.pore_pressure", "pump"), 60.0, 0.1);
        near(results.at_stage("middle.excess_pressure", "pump"), 25.0, 0.1);
        near(end(&results, "top.settlement"), 0.25 * softground::classical::terzaghi_degree(0.2), 0.0015);
    }
    let ramp = finish(&artesian(&[("stages", "[{ heads.sand = -3, duration = 75 }, { duration = 50 }]")]));
    near(end(&ramp, "top.settlement"), 0.25 * softground::classical::ramp_degree(0.5, 0.3), 0.0015);
}

#[test]
fn in_large_strain_a_pumped_column_has_the_logarithmic_strain_of_its_stress() {
    // The surface stays under water, so each point gains 10 kPa for every metre that its head falls.
    let results = finish(&artesian(&[("large_strain", "true"), ("stages", "[{ heads.sand = -8, type = 'drained' }]")]));
    near(end(&results, "top.settlement"), 10.0 * (1.0 - (1.0 - (-0.1f64).exp()) / 0.1), 0.002);
}

#[test]
fn clay_over_a_drained_aquifer_carries_its_saturated_weight_in_large_strain_too() {
    // The water falls through the clay at zero pressure, so the effective stress rises by 12 kPa for each metre of
    // depth.
    let drained = [
        ("loads.fill", "{ on = 'top', pressure = 10 }"),
        (
            "materials.clay",
            "{ model = 'linear-elastic', drainage = 'undrained', gamma = 15, gamma_sat = 16, E_oed = 1e5, nu = 0.3, k = 0.001 }",
        ),
        ("large_strain", "true"),
        (
            "stages",
            "[{ heads.sand = -11, type = 'drained' }, { activate = ['fill'], duration = 5 }, { type = 'drained' }]",
        ),
    ];
    for changes in [&[][..], &SEEPAGE] {
        near(end(&finish(&artesian(&[changes, &drained].concat())), "middle.sigma_v"), 90.0, 0.2);
    }
}

#[test]
fn a_fill_on_clay_with_no_pore_pressure_settles_alike_in_small_and_large_strain() {
    // Some parts of each cell are just wet and others just dry, and the clay moves by only a few centimetres.
    let fill = [
        SEEPAGE[0],
        SEEPAGE[1],
        ("water.heads", "{ sand = -12 }"),
        ("ground.x", "[0, 20]"),
        ("mesh.refinement", "0.4"),
        (
            "materials.clay",
            "{ model = 'mohr-coulomb', drainage = 'undrained', gamma = 16, E = 3000, nu = 0.3, c = 10, phi = 22, k = 1e-3 }",
        ),
        ("embankment", "{ material = 'sand', crest_width = 6, slope = 2, lifts = [1] }"),
        ("stages", "[{ activate = ['lift1'], duration = 5 }]"),
    ];
    let [small, large] = ["false", "true"]
        .map(|large| end(&finish(&artesian(&[&fill[..], &[("large_strain", large)]].concat())), "top.settlement"));
    near(large, small, 0.03 * small);
}

#[test]
fn standing_water_loads_the_ground_and_a_head_does_not() {
    // The flood adds 30 kPa to the total stress and to the pressure at the top, but none to that in the sand.
    let results = finish(&artesian(&[("stages", "[{ water_level = 3, type = 'drained' }]")]));
    near(end(&results, "sand.sigma_v"), 80.0, 0.1);
    near(end(&results, "top.settlement"), 0.15, 5e-4);
}

#[test]
fn digging_into_a_cover_lowers_its_factor_against_uplift() {
    let pit = [
        ("ground.x", "[0, 30]"),
        ("regions.pit", "{ material = 'clay', polygon = [[0, 0], [0, -4], [6, -4], [10, 0]] }"),
        ("water.heads.pit", "interpolate"),
        ("stages", "[{ name = 'dig', deactivate = ['pit'], water_level = [[6, -4], [10, 0]] }]"),
        ("criteria", "{ uplift_factor = 1.1, exit_gradient = 2 }"),
        ("monitors.top.at", "[20, 0]"),
    ];
    let drained = [SEEPAGE[0], SEEPAGE[1], ("materials.clay.drainage", "drained")];
    for changes in [&[][..], &SEEPAGE, &drained] {
        let results = finish(&artesian(&[changes, &pit].concat()));
        near(summary(&results, "uplift_factor"), 6.0 * 16.0 / 120.0, 2e-3);
        assert_eq!(results.passed(), Some(false));
        mentions(&results.warnings().concat(), &["`dig`", "0.80", "lifts"]);
    }
}

#[test]
fn uplift_is_judged_before_the_first_stage_too() {
    let loaded = [
        ("loads.fill", "{ on = 'top', pressure = 40 }"),
        ("stages", "[{ activate = ['fill'], duration = 10 }]"),
        ("criteria.uplift_factor", "1.4"),
    ];
    let results = finish(&artesian(&loaded));
    near(summary(&results, "uplift_factor"), 200.0 / 120.0, 1e-3);
    assert_eq!(results.passed(), Some(false));
}

#[test]
fn the_exit_gradient_is_that_of_a_thin_cover_a_compressed_one_or_an_open_side() {
    let thin = [
        ("ground.layers", "[{ material = 'clay', thickness = 0.25 }, { material = 'sand', thickness = 12 }]"),
        ("water.heads.sand", "0.1"),
    ];
    near(summary(&finish(&artesian(&thin)), "exit_gradient"), 0.4, 1e-3);
    let loaded = [
        ("large_strain", "true"),
        ("loads.fill", "{ on = 'top', pressure = 150 }"),
        ("stages", "[{ activate = ['fill'], type = 'drained' }]"),
    ];
    near(summary(&finish(&artesian(&loaded)), "exit_gradient"), 0.2 * 0.15f64.exp(), 2e-3);
    let confined = with(
        Model::from_toml(DAM).unwrap(),
        &[("boundaries", "{ left.head = 20, right.head = 16, top.flow = 'closed' }")],
    );
    near(summary(&finish(&confined), "exit_gradient"), 0.4, 1e-3);
}

#[test]
fn a_sweep_over_a_head_shows_the_factor_against_uplift() {
    let desk = Desk::new();
    desk.write("m.toml", ARTESIAN).run("sweep m.toml --vary stages.1.heads.sand=4,6 --out out", 0);
    for (row, pressure) in rows(&desk.read("out/sweep.csv")).iter().zip([140.0, 160.0]) {
        near(row["min_uplift_factor"].parse::<f64>().ok(), 160.0 / pressure, 1e-3);
    }
}

#[test]
fn a_cover_that_is_lifted_collapses() {
    // The clay weighs 160 kPa, which the head reaches at 6 m.
    let clay =
        "{ model = 'mohr-coulomb', drainage = 'undrained', gamma = 16, E = 5000, nu = 0.3, c = 5, phi = 25, k = 1e-3 }";
    let results =
        artesian(&[("materials.clay", clay), ("stages", "[{ heads.sand = 10, duration = 1 }]")]).run().unwrap();
    assert_eq!(results.status(), softground::Status::Collapsed);
    near(results.stages()[0].carried, 0.5, 0.03);
}

const DRAINS: (&str, &str) = ("drains.pvd", "{ pattern = 'square', spacing = 1, diameter = 0.05, depth = 6 }");

/// The length over which the head in the clay falls to that in `DRAINS`.
fn leakage_length() -> f64 {
    let diameter = 2.0 / PI.sqrt();
    diameter * (softground::classical::hansbo_resistance(diameter / 0.05, 1.0, 1.0) / 8.0).sqrt()
}

#[test]
fn drains_draw_the_head_in_the_clay_down_to_their_own() {
    // The head is linear below the tips, and decays exponentially above them.
    let length = leakage_length();
    let at_tips = 2.0 * length / (4.0 + length);
    let lost = 10.0 - 4.0 * 0.5 * (2.0 + at_tips) - at_tips * length;
    let stages = ("stages", "[{ name = 'install', activate = ['pvd'] }, { until.excess_pressure = 0.01 }]");
    for changes in [&[][..], &SEEPAGE] {
        let results = finish(&artesian(&[changes, &[DRAINS, stages, ("monitors.tips.at", "[1, -6]")]].concat()));
        near(results.at_stage("tips.pore_pressure", "install"), 72.0, 0.1);
        near(end(&results, "tips.pore_pressure"), 60.0 + 10.0 * at_tips, 0.1);
        near(end(&results, "top.settlement"), 0.01 * lost, 5e-4);
    }
}

#[test]
fn drains_that_reach_an_artesian_layer_bleed_it() {
    // Water enters the sand at x = 100, and leaks up 10 m of drain. The head then follows a hyperbolic cosine.
    let results = finish(&artesian(&[
        SEEPAGE[0],
        SEEPAGE[1],
        ("water.heads", "{}"),
        ("ground.x", "[0, 100]"),
        ("boundaries.right.head", "2"),
        (
            "drains.pvd",
            "{ pattern = 'square', spacing = 2, diameter = 0.05, depth = 12, discharge_capacity = 0.1, x = [0, 100] }",
        ),
        ("materials.clay.k", "1e-6"),
        ("monitors.sand.at", "[0, -11]"),
    ]));
    let length = (5.0 * 2.0 / (0.1 / 4.0 / 10.0f64)).sqrt();
    near(end(&results, "sand.pore_pressure"), 110.0 + 20.0 / (100.0 / length).cosh(), 0.2);
    let discharge = 10.0 * 2.0 / length * (100.0 / length).tanh();
    near(results.stages()[0].seepage_discharge, discharge, 0.02 * discharge);

    let kept = finish(&artesian(&[DRAINS, ("drains.pvd.depth", "10")]));
    near(end(&kept, "middle.pore_pressure"), 50.0, 0.1);
    mentions(&kept.warnings().concat(), &["`pvd` reach `sand`", "keeps the head"]);
}

/// A block of sand 12 m high and 10 m long, between heads of 10 m and 2 m.
const DAM: &str = "
format = 1
water = { gamma = 10, method = 'seepage' }
materials.sand = { model = 'linear-elastic', drainage = 'drained', gamma = 20, E_oed = 3e4, nu = 0.3, kx = 0.5, ky = 0.5 }
materials.core = { model = 'linear-elastic', drainage = 'undrained', gamma = 20, E_oed = 3e4, nu = 0.3, k = 1e-5 }
ground = { x = [0, 10], surface = 12, layers = [{ material = 'sand', thickness = 12 }] }
boundaries = { left.head = 10, right.head = 2 }
stages = [{ type = 'drained' }]";

#[test]
fn the_discharge_through_a_dam_is_charny_s_and_all_of_it_leaves() {
    let core = ("regions.wall", "{ material = 'core', polygon = [[4, 0], [7, 0], [7, 12], [4, 12]] }");
    let lowered = ("stages", "[{ heads.left = 6, duration = 1 }]");
    for (changes, exact) in [
        (&[][..], 2.4),
        (&[("materials.sand.ky", "0.05")], 2.4),
        (&[core], 48.0 / (7.0 / 0.5 + 3.0 / 1e-5)),
        (&[lowered], 0.8),
        (&[("analysis", "axisymmetric"), ("ground.x", "[5, 15]")], PI * 0.5 * 96.0 / 3f64.ln()),
    ] {
        let results = finish(&with(Model::from_toml(DAM).unwrap(), changes));
        let inflow = results.stages()[0].seepage_discharge.unwrap();
        near(inflow, exact, 0.02 * exact);
        near(summary(&results, "seepage_outflow"), inflow, 1e-5 * inflow);
    }
}

#[test]
fn seepage_passes_between_piles() {
    let piles = [
        ("materials.concrete", "{ model = 'linear-elastic', drainage = 'non-porous', gamma = 24, E = 1e6, nu = 0.2 }"),
        (
            "columns.piles",
            "{ material = 'concrete', pattern = 'square', spacing = 3, diameter = 0.6, depth = 12, x = [2, 8] }",
        ),
    ];
    for stages in ["[{}]", "[{ activate = ['piles'] }]"] {
        let results = finish(&with(Model::from_toml(DAM).unwrap(), &[piles[0], piles[1], ("stages", stages)]));
        near(results.stages()[0].seepage_discharge, 2.4, 0.02 * 2.4);
    }
}

#[test]
fn a_narrow_well_has_thiem_s_discharge() {
    let well = [
        ("analysis", "axisymmetric"),
        ("ground.x", "[0.1, 500]"),
        ("boundaries", "{ top.flow = 'closed', left.head = 13, right.head = 16 }"),
    ];
    let exact = 2.0 * PI * 0.5 * 12.0 * 3.0 / 5000f64.ln();
    near(finish(&with(Model::from_toml(DAM).unwrap(), &well)).stages()[0].seepage_discharge, exact, 0.01 * exact);
}

#[test]
fn drained_columns_hold_the_clay_at_the_head_of_their_tops() {
    // They end 4 m above the sand, whose head then falls to nothing over those 4 m.
    let columns =
        ("columns.piers", "{ material = 'sand', pattern = 'square', spacing = 1, diameter = 0.5, depth = 6 }");
    for changes in [&[][..], &SEEPAGE] {
        let results = finish(&artesian(&[changes, &[columns, ("monitors.below.at", "[1, -8]")]].concat()));
        near(end(&results, "middle.pore_pressure"), 50.0, 0.1);
        near(end(&results, "below.pore_pressure"), 90.0, 0.4);
    }
}

#[test]
fn the_flow_under_a_sheet_pile_has_its_exact_discharge_and_exit_gradient() {
    // A wall through half of the layer passes k H / 2, and its exit gradient is 0.599 H / T (Harr, 1962).
    let results = finish(&with(
        Model::from_toml(DAM).unwrap(),
        &[
            ("materials.steel", "{ model = 'linear-elastic', drainage = 'non-porous', gamma = 20, E = 1e6, nu = 0.3 }"),
            ("ground", "{ x = [-50, 50], layers = [{ material = 'sand', thickness = 10 }] }"),
            ("regions.wall", "{ material = 'steel', polygon = [[-0.05, -5], [0.05, -5], [0.05, 0], [-0.05, 0]] }"),
            ("boundaries", "{}"),
            ("water.level", "[[0, 9], [0, 0]]"),
        ],
    ));
    near(results.stages()[0].seepage_discharge, 0.5 * 9.0 / 2.0, 0.03 * 2.25);
    near(summary(&results, "exit_gradient"), 0.539, 0.02);
    mentions(&results.warnings().concat(), &["gradient of 0.5", "boils at 1.00"]);
}

#[test]
fn a_closed_gmsh_curve_is_a_cut_off_wall() {
    // Squares of 1 m cover 80 m by 10 m of sand. The wall reaches half way down, and so passes k H / 2.
    let node = |column: i32, row: i32| 1 + 11 * (column + 40) + row;
    let places = (-40..=40).flat_map(|column| (0..=10).map(move |row| (column, row)));
    let nodes: Vec<String> = places.clone().map(|(column, row)| format!("{column} {} 0", -row)).collect();
    let mut elements: Vec<String> =
        (0..5).map(|row| format!("1 2 2 2 {} {}", node(0, row), node(0, row + 1))).collect();
    for (column, row) in places.filter(|&(column, row)| column < 40 && row < 10) {
        let [a, b, c, d] = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(i, j)| node(column + i, row + j));
        elements.extend([format!("2 2 1 1 {a} {b} {c}"), format!("2 2 1 1 {a} {c} {d}")]);
    }
    let list = |lines: Vec<String>| {
        lines.iter().zip(1..).fold(lines.len().to_string(), |text, (line, tag)| format!("{text}\n{tag} {line}"))
    };
    let names = "2\n2 1 \"sand\"\n1 2 \"wall\"";
    let sections =
        [("MeshFormat", "2.2 0 8"), ("PhysicalNames", names), ("Nodes", &list(nodes)), ("Elements", &list(elements))];
    let desk = Desk::new();
    desk.write("m.msh", sections.map(|(name, text)| format!("${name}\n{text}\n$End{name}\n")).concat());
    let kept: Vec<&str> = DAM.lines().filter(|line| !line.starts_with("ground")).collect();
    desk.write("m.toml", kept.join("\n") + "\nmesh.file = 'm.msh'");
    desk.run("run m.toml --out out --set boundaries={wall.flow='closed'} --set water.level=[[0,4],[0,0]]", 0);
    // Linear cells overstate the flow round the tip of the wall, and these are not graded towards it.
    near(desk.json("out/summary.json")["stages"][0]["seepage_discharge"].as_f64(), 1.0, 0.05);
}

#[test]
fn without_a_membrane_the_surface_has_no_suction() {
    let stages = "{ vacuum.pvd = 60, type = 'drained' }";
    let drains = [DRAINS, ("drains.pvd.depth", "10"), ("loads", "{}")];
    near(end(&finish(&column(stages, &drains)), "top.settlement"), 0.6, 1e-3);
    let bare = finish(&column(stages, &[&drains[..], &[("drains.pvd.membrane", "false")]].concat()));
    near(end(&bare, "top.settlement"), 0.06 * (10.0 - leakage_length()), 0.005);
}

#[test]
fn a_top_that_is_closed_under_fill_halves_the_drainage() {
    let fill = [
        ("loads", "{}"),
        ("materials.sand", "{ model = 'linear-elastic', gamma = 20, E = 1e4, nu = 0.3 }"),
        ("regions.blanket", "{ material = 'sand', polygon = [[0, 0], [2, 0], [2, 5], [0, 5]] }"),
        ("boundaries", "{ top.flow = 'closed', base.flow = 'open' }"),
    ];
    for (under_fill, time_factor) in [("false", 0.4), ("true", 0.1)] {
        let changes = [&[("stages", "[{}]")], &fill[..], &[("boundaries.top.under_fill", under_fill)]].concat();
        let results = finish(&column("{ activate = ['blanket'] }, { duration = 100 }", &changes));
        near(end(&results, "top.settlement"), softground::classical::terzaghi_degree(time_factor), 0.005);
    }
}

#[test]
fn a_piezometer_over_an_aquifer_is_compared_by_its_total_pressure() {
    let desk = Desk::new();
    desk.write("m.toml", ARTESIAN).write("tip.csv", "day,pore pressure (kPa)\n5,63\n8,63\n");
    desk.run("run m.toml --out out --set monitors.middle.readings=tip.csv --set stages=[{duration=10}]", 0);
    near(desk.json("out/summary.json")["readings"][0]["measured"].as_f64(), 3.0, 1e-3);
}

#[test]
fn the_files_show_the_head_and_the_flux() {
    let desk = Desk::new();
    desk.write("m.toml", ARTESIAN).run("run m.toml --out out", 0);
    let vtkio::model::DataSet::UnstructuredGrid { pieces, .. } =
        vtkio::Vtk::import(desk.path("out/results-0001.vtu")).unwrap().data
    else {
        panic!("the file is an unstructured grid")
    };
    let piece = pieces[0].load_piece_data(None).unwrap();
    let field = |name: &str| match piece.data.point.iter().find(|attribute| attribute.name() == name) {
        Some(vtkio::model::Attribute::DataArray(array)) => array.data.cast_into::<f64>().unwrap(),
        _ => panic!("no {name}"),
    };
    let (points, heads, fluxes) = (piece.points.cast_into::<f64>().unwrap(), field("head"), field("darcy_flux"));
    for (node, y) in points.chunks(3).map(|at| at[1]).enumerate().filter(|(_, y)| *y > -9.99) {
        near(heads[node], -0.2 * y, 1e-4);
        near(fluxes[3 * node + 1], 2e-4, 1e-7);
    }
    mentions(&desk.read("out/report.html"), &["equal head", "standing water", "0.0002 m/day", "factor against uplift"]);
    desk.run("run m.toml --out out --lang vi --set water.level=-2", 0);
    mentions(&desk.read("out/report.html"), &["đường bão hòa", "hệ số chống đẩy nổi"]);
    mentions(&desk.run("check m.toml", 0).out, &["head of sand 2 m", "head of clay interpolated"]);
    mentions(&desk.run("estimate m.toml", 2).err, &["does not take `heads`"]);
}

#[test]
fn bad_groundwater_is_refused_with_its_place_and_its_mend() {
    let desk = Desk::new();
    desk.write("m.toml", ARTESIAN);
    let seepage = "--set water.method=seepage --set materials.sand.k=5";
    for (changes, words) in [
        ("--set water.level=[[5,0],[1,0]]", &["water.level", "runs backwards", "left to right"][..]),
        ("--set water.level=[[1,0],[1,1],[1,2]]", &["three points at x = 1"]),
        ("--set water.heads.sand=[[1,0]]", &["at least two points"]),
        ("--set water.heads.sandy=1", &["sandy", "`sand`"]),
        ("--set water.heads.clay=interpolated", &["interpolate"]),
        ("--set water.method=seepage", &["permeability of `sand`"]),
        (&format!("{seepage} --set water.heads={{}} --set water.level=-1"), &["no head anywhere", "flow = \"open\""]),
        ("--set boundaries.base.head=3", &["only in seepage"]),
        (&format!("{seepage} --set boundaries.base={{head=3,flow='closed'}}"), &["closed", "opens"]),
        ("--set stages.1.heads.base=3", &["base"]),
        ("--set boundaries.base.under_fill=true", &["closed `top`"]),
        ("--set drains.pvd={pattern='square',spacing=1,diameter=0.05,depth=6,method='chai'}", &["\"chai\"", "`heads`"]),
        ("--set water.heads={} --set criteria.uplift_factor=1.1", &["water level alone"]),
    ] {
        mentions(&desk.run(&format!("check m.toml {changes}"), 2).err, words);
    }
}

#[test]
fn groundwater_that_is_probably_not_meant_draws_a_warning() {
    let (no_heads, wide) = (("water.heads", "{}"), ("ground.x", "[0, 20]"));
    for (changes, words) in [
        (&[("water.heads", "{ sand = 2 }")][..], "jumps between `clay` and `sand`"),
        (&[no_heads, wide, ("water.level", "[[0, -1], [20, -3]]")], "follows the phreatic line"),
        (&[wide, ("water.level", "[[0, 2], [20, 0]]")], "a slope or a step"),
        (&[wide, ("water.level", "[[5, 2], [5, 0]]")], "x = 5.0, water stands 2.0 m deep"),
        (&[("water.heads.clay", "1")], "pushes the surface off"),
        (&[("materials.sand.drainage", "undrained"), ("materials.sand.k", "5")], "`sand` has a head of its own"),
        (&[SEEPAGE[0], SEEPAGE[1], ("boundaries.left.head", "2")], "in the clay too"),
        (&[("materials.clay.gamma_sat", "18"), ("stages", "[{ water_level = -3 }]")], "`gamma` instead of `gamma_sat`"),
        (&[("water.level", "[[30, 0], [40, -1]]")], "level all across"),
        (&[("water.heads.sand", "120")], "not a pressure"),
        (&[SEEPAGE[0], SEEPAGE[1], ("water.level", "-2")], "`right` below the ground"),
        (&[SEEPAGE[0], SEEPAGE[1], ("boundaries.top.head", "1")], "loads nothing"),
    ] {
        mentions(&finish(&artesian(changes)).warnings().concat(), &[words]);
    }
}
