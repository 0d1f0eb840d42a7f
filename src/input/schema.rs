//! The model file as a JSON Schema, for completion in editors. The reader is the judge: this lists keys and kinds.

use serde_json::{Map, Value, json};

use super::readers::monitors::DIRECTIONS;
use super::records::dates::ORDERS;
use super::records::layout::HOLDS;
use crate::model::{DRAIN_METHODS, DRAINAGES, STAGE_KINDS};
use crate::soil::model_names;

fn table(keys: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    json!({ "type": "object", "additionalProperties": false, "properties": keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>() })
}

fn named(each: Value) -> Value {
    json!({ "type": "object", "additionalProperties": each })
}

fn list(each: Value) -> Value {
    json!({ "type": "array", "items": each })
}

fn quantity(meaning: &str) -> Value {
    json!({ "type": ["number", "string"], "description": meaning })
}

/// From entries of a key, a space and its meaning, between semicolons.
fn quantities(lines: &'static str) -> impl Iterator<Item = (&'static str, Value)> {
    lines.split(';').filter_map(|line| line.trim().split_once(' ')).map(|(key, meaning)| (key, quantity(meaning)))
}

/// Other spellings of these words are read too, so they are offered and not enforced.
fn words<'a>(words: impl IntoIterator<Item = &'a str>) -> Value {
    json!({ "anyOf": [{ "enum": words.into_iter().collect::<Vec<_>>() }, { "type": "string" }] })
}

pub fn schema() -> Value {
    let (text, flag) = (|| json!({ "type": "string" }), || json!({ "type": "boolean" }));
    let pair = || json!({ "type": "array", "items": quantity("m"), "minItems": 2, "maxItems": 2 });
    let grid = || {
        let smear = table(quantities("diameter_ratio ds / dw; permeability_ratio kh / ks"));
        quantities("spacing m; diameter m; depth m, below the surface; top the level of the heads, m; cost_per_metre default 1")
            .chain([("pattern", words(["square", "triangular"])), ("x", pair()), ("smear", smear)])
    };
    let material = quantities(
        "gamma kN/m3; gamma_sat kN/m3, below the water level; e0 initial void ratio; nu Poisson's ratio; k0 σh / σv at rest; E kPa; E_oed kPa;
        E_increment kPa/m; c_increment kPa/m; y_ref m; c effective cohesion, kPa; phi effective friction angle; psi dilatancy angle; tensile_strength kPa;
        cc compression index; cs swelling index; c_alpha secondary compression index; lambda_star Cc / (2.303 (1 + e0)); kappa_star 2 Cs / (2.303 (1 + e0));
        mu_star Cα / (2.303 (1 + e0)); k0_nc K0 in virgin compression; ocr σp / σv; pop σp − σv, kPa; preconsolidation σp, kPa;
        k m/day; kx m/day; ky m/day; cv m2/day; ch m2/day; ck the fall in void ratio that divides k by ten, or inf to hold k; cost_per_cubic_metre default 0")
        .chain([("model", words(model_names())), ("drainage", words(DRAINAGES.map(|choice| choice.0))), ("cohesion_shift", flag())]);
    let layer = || table([("material", text()), ("name", text()), ("thickness", quantity("m"))]);
    let file = quantities(
        "sheet name or number; time_column number or header; value_column number or header; depth_column number or header;
        unit such as mm, ft or kPa; time_unit such as days or weeks; depth_unit such as m; start the date of day 0",
    );
    let choices = [("dates", words(ORDERS.map(|choice| choice.0))), ("holds", words(HOLDS.map(|choice| choice.0)))];
    let file =
        table(file.chain(choices).chain([("file", text()), ("positive", words(DIRECTIONS.map(|choice| choice.0)))]));
    let until = quantities("degree of consolidation, by settlement; excess_pressure kPa; residual_settlement m; safety_factor of the next stage").chain([("monitor", text())]);
    let stage = [
        ("name", text()),
        ("type", words(STAGE_KINDS.map(|choice| choice.0))),
        ("activate", list(text())),
        ("deactivate", list(text())),
        ("duration", quantity("days")),
        ("until", table(until)),
        ("steps", list(quantity("days"))),
        ("loads", named(quantity("kPa or m"))),
        ("vacuum", named(quantity("kPa"))),
        ("materials", named(text())),
        ("water_level", quantity("m")),
        ("reset_displacements", flag()),
        ("safety", flag()),
    ];
    let criteria = quantities("degree at least; residual_settlement at most, m; settlement_rate at most, m/day; safety_factor at least; end_time at most, days; crest_level at least, m; cost_per_day default 0")
        .chain([("monitor", text()), ("road", words(["expressway", "80 km/h", "60 km/h", "40 km/h"])), ("position", words(["abutment", "culvert", "elsewhere"]))]);
    let mut schema = table([
        ("format", json!({ "const": crate::model::FORMAT })),
        ("title", text()),
        ("analysis", words(["plane-strain", "axisymmetric"])),
        ("large_strain", flag()),
        ("water", table(quantities("level m; gamma kN/m3"))),
        ("materials", named(table(material))),
        ("ground", table([("x", pair()), ("surface", quantity("m")), ("layers", list(layer()))])),
        (
            "embankment",
            table(
                quantities("crest_width the full width, m; slope horizontal per vertical")
                    .chain([("material", text()), ("lifts", list(json!({ "anyOf": [layer(), quantity("m")] })))]),
            ),
        ),
        ("regions", named(table([("material", text()), ("polygon", list(pair()))]))),
        (
            "mesh",
            table(quantities("size the longest edge, m; refinement divides every size").chain([
                ("file", text()),
                ("element", words(["T6", "T15"])),
                ("refine", list(table([("at", pair()), ("size", quantity("m"))]))),
            ])),
        ),
        ("boundaries", named(table([("fix", words(["x", "y", "xy", "none"])), ("flow", words(["open", "closed"]))]))),
        (
            "drains",
            named(table(
                grid()
                    .chain(quantities("width of a band, m; thickness of a band, m; discharge_capacity m3/day"))
                    .chain([("method", words(DRAIN_METHODS.map(|choice| choice.0)))]),
            )),
        ),
        (
            "columns",
            named(table(
                grid()
                    .chain(quantities(
                        "cap_width m; capacity of one pile, kN; stress_concentration for Aboshi's method",
                    ))
                    .chain([("material", text()), ("method", words(["equal-area", "full-width"]))]),
            )),
        ),
        (
            "geogrids",
            named(table(quantities("stiffness kN/m; strength kN/m").chain([("from", pair()), ("to", pair())]))),
        ),
        (
            "loads",
            named(table(quantities("pressure kPa; settlement m; trucks how many of 30 t, side by side").chain([
                ("on", words(["top", "left", "right", "base"])),
                ("x", pair()),
                ("rigid", flag()),
                ("rough", flag()),
            ]))),
        ),
        ("monitors", named(table([("at", pair()), ("readings", json!({ "anyOf": [file, text(), list(pair())] }))]))),
        ("initial", table([("method", words(["k0", "gravity"]))])),
        ("stages", list(table(stage))),
        ("criteria", table(criteria)),
        ("safety", table([("flow", words(["associated", "davis"])), ("min_depth", quantity("m"))])),
        (
            "solver",
            table([
                ("scheme", words(["ndf2", "backward-euler"])),
                ("tolerance", quantity("the relative error allowed in a step")),
            ]),
        ),
        ("output", table([("times", list(quantity("days"))), ("fields", words(["stages", "steps"]))])),
    ]);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("softground model");
    schema["required"] = json!(["format", "materials", "stages"]);
    schema
}
