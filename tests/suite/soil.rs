//! Laboratory tests, whose answers follow in closed form from the soil models.

use crate::support::*;

#[test]
fn an_oedometer_test_passes_from_reloading_to_the_virgin_line() {
    let results = finish(&load("tests/models/oedometer-pop.toml"));
    near(results.at_stage("mid.sigma_h", "initial"), 51.176, 0.25);
    near(results.at_stage("top.settlement", "first"), 0.00608, 6e-5);
    near(results.at_stage("top.settlement", "second"), 0.14598, 0.0015);
    near(results.at_stage("mid.sigma_h", "second"), 240.0, 3.6);
}

#[test]
fn an_undrained_triaxial_test_ends_where_cap_and_failure_line_meet() {
    let results = finish(&load("tests/models/undrained-triaxial.toml"));
    near(results.at_stage("mid.sigma_v", "shear"), 48.118, 0.48);
    near(results.at_stage("mid.sigma_h", "shear"), 19.529, 0.48);
    near(results.at_stage("mid.excess_pressure", "shear"), 10.471, 0.48);
}

#[test]
fn a_drained_triaxial_test_ends_on_the_failure_line() {
    near(finish(&load("tests/models/drained-triaxial.toml")).at_stage("mid.sigma_v", "shear"), 154.59, 0.3);
}

#[test]
fn a_modulus_that_grows_with_depth_gives_a_logarithmic_settlement() {
    let model =
        column(r#"{ name = "load", activate = ["fill"], type = "drained" }"#, &[("materials.clay.E_increment", "200")]);
    near(finish(&model).at_stage("top.settlement", "load"), 100.0 / 200.0 * 3f64.ln(), 5e-4);
}
