//! Factors of safety and criteria must never be too high.

use softground::{Model, StageResult};

use crate::bounds::Fill;
use crate::collapse::strip;
use crate::support::*;

fn last(model: &Model) -> StageResult {
    finish(model).stages().last().unwrap().clone()
}

const ROAD: &str = "format = 1
    materials.clay = { model = 'mohr-coulomb', drainage = 'undrained', gamma = 17, E = 1e4, nu = 0.3, c = 60, phi = 0, k = 1e-2 }
    materials.fill = { model = 'mohr-coulomb', gamma = 19, E = 2e4, nu = 0.3, c = 2, phi = 30 }
    ground = { x = [0, 40], layers = [{ material = 'clay', thickness = 6 }] }
    embankment = { material = 'fill', crest_width = 16, slope = 1.5, lifts = [2.5] }
    monitors.plate.at = [0, 0]
    stages = [{ activate = ['lift1'], duration = 100, safety = true }]\n";
const ELASTIC: &str = "{ model = 'linear-elastic', gamma = 19, E = 2e4, nu = 0.3 }";

fn road(changes: &[(&str, &str)]) -> Model {
    with(Model::from_toml(ROAD).unwrap(), changes)
}

#[test]
fn a_slide_in_the_face_of_a_low_fill_has_the_log_spiral_s_factor() {
    for c in [0.0, 2.0] {
        let bound = Fill { gamma: 19.0, c, phi: 30.0, height: 2.5, slope: 2.0, toe: 13.0 }.factor_by_log_spiral();
        let stage = last(&road(&[("materials.fill.c", &c.to_string()), ("embankment.slope", "2")]));
        near(stage.safety_factor, bound, 0.05 * bound);
        near(stage.bishop_factor, bound, 0.03 * bound);
    }
}

#[test]
fn cohesive_fill_cracks_unless_its_tensile_strength_is_unlimited() {
    let soft = [("materials.clay.c", "13"), ("materials.fill.c", "40")];
    let fill = Fill { gamma: 19.0, c: 40.0, phi: 30.0, height: 2.5, slope: 1.5, toe: 11.75 };
    let (cracked, bound) = (last(&road(&soft)), fill.factor_by_turning_block(|_| 13.0, 6.0));
    near(cracked.bishop_factor, bound, 0.03 * bound);
    assert!(cracked.safety_factor.unwrap() < 1.02 * bound, "{cracked:?}");
    let whole = last(&with(road(&soft), &[("materials.fill.tensile_strength", "inf")]));
    assert!(whole.bishop_factor.unwrap() > 1.05 * bound, "{whole:?}");
}

#[test]
fn the_search_for_circles_does_not_depend_on_the_width_of_the_ground() {
    for x in ["[0, 8]", "[0, 500]"] {
        near(last(&strip(&[("ground.x", x), ("stages.1.safety", "true")])).bishop_factor, 5.52 / 3.0, 0.02);
    }
}

#[test]
fn soft_soil_has_the_su_that_it_reaches_when_it_is_sheared() {
    let clay = "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.1, kappa_star = 0.02, c = 0, phi = 25 }";
    let footing = [
        ("materials.clay", clay),
        ("loads.seat", "{ on = 'top', pressure = 50 }"),
        ("loads.strip.pressure", "30"),
        ("stages.1.safety", "true"),
    ];
    // One element in plane strain, integrated in small explicit steps, fails at su = 0.2896 σv.
    near(last(&strip(&footing)).safety_factor, 5.1416 * 0.2896 * 50.0 / 30.0, 0.08);
}

#[test]
fn soft_soil_without_stress_keeps_its_cohesion() {
    let clay = "{ model = 'soft-soil', drainage = 'undrained', gamma = 0, lambda_star = 0.3, kappa_star = 0.1, c = 20, phi = 5 }";
    let stage = last(&strip(&[
        ("materials.clay", clay),
        ("loads.seat", "{ on = 'top', pressure = 3 }"),
        ("stages.1.safety", "true"),
    ]));
    assert!(stage.bishop_factor.unwrap() > 1.5, "{stage:?}");
}

/// The exit code is 0. Returns the criteria by name, and all that the run said.
fn judged(settings: &str) -> (serde_json::Value, String) {
    let desk = Desk::new();
    desk.write("m.toml", format!("{ROAD}materials.slab = {ELASTIC}\ncriteria = {{ road = 'expressway', position = 'elsewhere', safety_factor = 1.4 }}"));
    let outcome = desk.run(format!("run m.toml --out out --no-fields --lang vi {settings}").trim(), 0);
    let summary = desk.json("out/summary.json");
    assert_eq!(summary["passed"], false);
    let named =
        summary["criteria"].as_array().unwrap().iter().map(|c| (c["name"].as_str().unwrap().to_owned(), c.clone()));
    let report = desk.read("out/report.html");
    (
        named.collect(),
        outcome.out + &outcome.err + &summary["warnings"].to_string() + report.split("<svg").next().unwrap(),
    )
}

#[test]
fn elastic_fill_or_pavement_does_not_make_a_road_pass() {
    let soft = "--set materials.clay.c=10.5 --set materials.fill.c=20";
    for elastic in [
        "embankment.material=slab",
        "embankment.lifts=[{thickness=2.2,name='body'},{thickness=0.3,material='slab',name='lift1'}] --set stages.1.activate=['body','lift1']",
    ] {
        let (criteria, said) = judged(&format!("{soft} --set {elastic}"));
        let fill = Fill { gamma: 19.0, height: 2.5, slope: 1.5, toe: 11.75, ..Fill::default() };
        for name in ["bishop_factor", "safety_factor"] {
            assert!(criteria[name]["value"].as_f64().unwrap() < 1.02 * fill.factor_by_turning_block(|_| 10.5, 6.0));
            assert_eq!(criteria[name]["passed"], false);
        }
        mentions(&said, &["`slab` is linear elastic", "đàn hồi tuyến tính"]);
    }
}

#[test]
fn a_criterion_that_cannot_be_evaluated_fails_and_says_why() {
    for (settings, name, why, in_vietnamese) in [
        ("--set analysis=axisymmetric", "bishop_factor", "need plane strain", "biến dạng phẳng"),
        (
            "--set analysis=axisymmetric --set embankment.material=slab",
            "safety_factor",
            "cannot break",
            "không thể bị phá hoại",
        ),
        (
            "--set monitors.plate.at=[30,0] --set materials.clay.nu=0.49",
            "residual_settlement",
            "does not settle",
            "không lún",
        ),
        (
            "--set loads.push={on='top',x=[30,32],settlement=0.01} --set stages.1.activate=['lift1','push']",
            "safety_factor",
            "prescribed settlement",
            "cưỡng bức",
        ),
        ("--set safety.min_depth=100", "bishop_factor", "no slip circle fits", "không có cung trượt"),
        ("--set ground.layers.1.material=slab", "safety_factor", "linear elastic", "đàn hồi tuyến tính"),
        (
            "--set stages.1.duration=0 --set criteria.settlement_rate=0.001",
            "settlement_rate",
            "no stage takes time",
            "không có tốc độ",
        ),
    ] {
        let (criteria, said) = judged(settings);
        assert_eq!(criteria[name]["passed"], false);
        mentions(criteria[name]["reason"].as_str().unwrap(), &[why]);
        mentions(&said, &[in_vietnamese]);
    }
}

#[test]
fn no_criterion_has_slack_and_a_wait_for_its_limit_meets_it() {
    let passes = |degree: &str| {
        let stages = format!("{{ activate = ['fill'] }}, {{ until.degree = {degree} }}");
        finish(&column(&stages, &[("criteria.degree", "0.9")])).passed().unwrap()
    };
    assert!(passes("0.9") && !passes("0.8995"));
}

#[test]
fn the_toe_of_a_left_half_model_moves_outwards_as_that_of_a_right_one() {
    let [right, left] = ["[0,40]", "[-40,0]"].map(|x| {
        let (criteria, _) =
            judged(&format!("--set ground.x={x} --set stages.1.duration=1 --set materials.clay.E=2000"));
        criteria["filling_lateral_rate"]["value"].as_f64().unwrap()
    });
    assert!(right > 0.005);
    near(left, right, 0.01 * right);
}

#[test]
fn a_face_that_is_held_is_reported_and_hides_no_deeper_slide() {
    let desk = Desk::new();
    desk.write("m.toml", ROAD);
    let run = "run m.toml --out out --no-fields --set materials.fill.c=0";
    desk.run(run, 3);
    let said = desk.run(&format!("{run} --set safety.min_depth=2.5 --set materials.clay.c=13"), 0).err;
    let stage = &desk.json("out/summary.json")["stages"][0];
    assert!(
        stage["face_held"] == true && stage["added_cohesion"].as_f64().unwrap() > 0.0 && !said.contains("skin slide")
    );
    let fill = Fill { gamma: 19.0, height: 2.5, slope: 1.5, toe: 11.75, ..Fill::default() };
    assert!(stage["safety_factor"].as_f64().unwrap() < 1.02 * fill.factor_by_turning_block(|_| 13.0, 6.0), "{stage}");
}

#[test]
fn small_features_have_the_factors_of_large_ones() {
    // Without tension, a vertical cut stands up to 2 su / γ.
    let cut = "format = 1
        materials.clay = { model = 'mohr-coulomb', gamma = 20, E = 1e4, nu = 0.3, c = 10, phi = 0 }
        regions.bank = { material = 'clay', polygon = [[0, -1], [6, -1], [6, 0], [3, 0], [3, 0.8], [0, 0.8]] }
        initial.method = 'gravity'
        stages = [{ safety = true }]";
    near(last(&Model::from_toml(cut).unwrap()).safety_factor, 1.25, 0.06);
    // Mandel and Salençon's Nc for a rough strip 40 times as wide as the layer is thick.
    let footing = ("loads.strip", "{ on = 'top', x = [0, 5], pressure = 300, rigid = true, rough = true }");
    let thin = [
        ("ground", "{ x = [0, 7], layers = [{ material = 'clay', thickness = 0.25 }] }"),
        footing,
        ("stages.1.safety", "true"),
    ];
    near(last(&strip(&thin)).safety_factor, 24.3 * 20.0 / 300.0, 0.08);
}

#[test]
fn an_elastic_pavement_cracks_over_a_slide_that_is_no_circle() {
    let seam = "--set materials.clay.c=45 --set materials.fill.c=5 \
        --set materials.seam={model='mohr-coulomb',gamma=16,E=5000,nu=0.3,c=3,phi=0} \
        --set ground.layers=[{material='clay',thickness=1},{material='seam',thickness=0.2},{material='clay',name='deep',thickness=4}] \
        --set embankment.lifts=[{thickness=4,name='body'},{thickness=1,material='slab',name='lift1'}] --set stages.1.activate=['body','lift1']";
    let concrete = "--set materials.slab={model='mohr-coulomb',gamma=19,E=5e5,nu=0.3,c=500,phi=40}";
    let [(elastic, said), (breakable, _)] =
        [seam.to_owned(), format!("{seam} {concrete}")].map(|settings| judged(&settings));
    let factor = breakable["safety_factor"]["value"].as_f64().unwrap();
    near(elastic["safety_factor"]["value"].as_f64(), factor, 0.02 * factor);
    mentions(&said, &["if elastic material cracks", "`slab`"]);
}

#[test]
fn a_collapse_that_elastic_fill_hides_draws_a_warning_without_any_factor_asked() {
    // 47.5 kPa of fill lies on clay that bears 5.14 · 7 = 36 kPa.
    let changes = [
        ("materials.fill", ELASTIC),
        ("materials.clay.c", "7"),
        ("stages.1.safety", "false"),
        ("ground.layers.1.thickness", "2"),
    ];
    let warnings = finish(&road(&changes)).warnings().concat();
    mentions(&warnings, &["stands only because `fill` is linear elastic"]);
}

#[test]
fn a_half_model_has_the_circle_of_the_whole_wherever_its_axis_lies() {
    let circle = |x: &str, fill: &str| {
        let desk = Desk::new();
        let text = format!(
            "format = 1
            initial.method = 'gravity'
            materials.clay = {{ model = 'mohr-coulomb', gamma = 16, E = 5000, nu = 0.3, c = 15, phi = 0 }}
            materials.fill = {{ model = 'mohr-coulomb', gamma = 20, E = 2e4, nu = 0.3, c = 10, phi = 32 }}
            ground = {{ x = {x}, layers = [{{ material = 'clay', thickness = 20 }}] }}
            regions.bank = {{ material = 'fill', polygon = {fill} }}
            stages = [{{ safety = true }}]"
        );
        desk.write("m.toml", text).run("run m.toml --out out --no-fields", 0);
        let stage = &desk.json("out/summary.json")["stages"][0];
        [&stage["bishop_factor"], &stage["bishop_circle"]["centre"][0]].map(|value| value.as_f64().unwrap())
    };
    let [whole, centre] = circle("[-40, 40]", "[[-6, 0], [6, 0], [1.5, 3], [-1.5, 3]]");
    let [right, right_centre] = circle("[100, 140]", "[[100, 0], [106, 0], [101.5, 3], [100, 3]]");
    let [left, left_centre] = circle("[-40, 0]", "[[-6, 0], [0, 0], [0, 3], [-1.5, 3]]");
    for (factor, offset) in [(right, right_centre - 100.0), (left, -left_centre)] {
        near(factor, whole, 0.01 * whole);
        near(offset, centre.abs(), 0.5);
    }
}
