use crate::support::*;

#[test]
fn nguyen_trai_does_not_depend_on_mesh_steps_or_element() {
    let model = load("examples/nguyen-trai.toml");
    let settlement = |changes| finish(&with(model.clone(), changes)).at_time("plate.settlement", 299.0).unwrap();
    let default = settlement(&[]);
    near(settlement(&[("mesh.refinement", "2"), ("solver.tolerance", "1e-4")]), default, 0.01 * default);
    near(settlement(&[("mesh.element", "T15")]), default, 0.01 * default);
}

#[test]
fn nguyen_trai_as_published_is_near_its_plaxis_result() {
    // The source leaves out the domain and the stress history, hence the width of the band.
    near(finish(&load("examples/nguyen-trai-as-published.toml")).at_time("plate.settlement", 299.0), 3.42, 0.68);
}

#[test]
fn the_plaxis_tutorial_settles_about_a_metre() {
    near(finish(&load("examples/plaxis-tutorial.toml")).at_stage("plate.settlement", "end"), 1.0, 0.3);
}
