use softground::Model;

use crate::support::*;

/// The message for a model with one value overridden.
#[track_caller]
fn refusal(key: &str, value: &str) -> String {
    let model = column("{ activate = ['fill'], duration = 1 }", &[]).with(key, value);
    model.and_then(|model| model.run()).map(|_| ()).expect_err(key).to_string()
}

#[test]
fn a_bad_value_is_refused_with_its_key_and_the_mend() {
    for (key, value, parts) in [
        ("materials.clay.gama_sat", "18", &["gama_sat", "did you mean `gamma_sat`"][..]),
        ("materials.clay.k", "5 kPa", &["materials.clay.k", "is a stress", "m/day"]),
        ("materials.clay.nu", "0.5", &["below 0.5"]),
        ("materials.clay.E", "900", &["`E` and `E_oed`", "keep one"]),
        ("materials.clay.gamma", "nan", &["materials.clay.gamma"]),
        ("stages.1.activate", "['fil']", &["`fil`", "did you mean `fill`"]),
        ("stages.1.name", "initial", &["reserved"]),
        ("monitors.top.at", "[0, 1]", &["`top`", "outside the soil"]),
        ("boundaries.base.fix", "none", &["free to fall", "fix"]),
        ("mesh.size", "0.0001", &["elements", "mesh.size"]),
        ("format", "2", &["`format` 1"]),
    ] {
        mentions(&refusal(key, value), parts);
    }
}

#[test]
fn all_errors_show_at_once_with_their_lines() {
    let text =
        format!("stages = [{{ duration = -1 }}]{}", COLUMN.replace("nu =", "mu =").replace("k = 0.001", "k = \"1 m\""));
    let error = Model::from_toml(&text).unwrap_err().to_string();
    mentions(
        &error,
        &["model:1:", "duration = -1", "unknown key `materials.clay.mu`", "needs `nu`", "model:16:", "is a length"],
    );
}

#[test]
fn cc_given_as_lambda_star_draws_a_warning_with_the_converted_value() {
    let desk = Desk::new();
    desk.write("road.toml", std::fs::read(path("examples/nguyen-trai-as-published.toml")).unwrap());
    mentions(
        &desk.run("check road.toml --set materials.clay.e0=2.065", 0).err,
        &["lambda_star", "probably Cc", "0.095"],
    );
}
