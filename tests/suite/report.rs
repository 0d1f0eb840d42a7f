//! The report, and what helps an editor or a shell.

use serde_json::Value;

use crate::support::*;

#[test]
fn the_report_stands_alone_escapes_the_model_s_text_and_speaks_vietnamese() {
    let desk = Desk::new();
    desk.run("new m.toml", 0);
    desk.write(
        "m.toml",
        desk.read("m.toml")
            .replace("Road on soft clay", "<script>&")
            .replace("\"rest\"", "\"<img src=x>\"")
            .replace("toe =", "\"</svg>\" ="),
    );
    let run = "run m.toml --out out --set mesh.refinement=0.5 --set stages.3.safety=true --set criteria.degree=0.95";
    desk.run(run, 0);
    let page = desk.read("out/report.html");
    mentions(
        &page,
        &[
            "NOT ALL CRITERIA ARE MET",
            "Lowest safety factor",
            "by hand",
            "under the toe",
            "Failure mechanism",
            "settlement (m)",
        ],
    );
    assert!(!["<script", "<img", "href", "url("].iter().any(|part| page.contains(part)) && page.len() < 2 << 20);
    assert_eq!(page.matches("<svg").count(), page.matches("</svg>").count());
    desk.run(&format!("{run} --lang vi"), 0);
    mentions(&desk.read("out/report.html"), &["lang=\"vi\"", "Cơ chế phá hoại", "độ lún (m)"]);
}

/// The dotted path of every key, with `x` for a name.
fn keys(schema: &Value, path: &str, found: &mut Vec<String>) {
    for (key, inner) in schema["properties"].as_object().into_iter().flatten() {
        found.push(format!("{path}{key}"));
        keys(inner, &format!("{path}{key}."), found);
    }
    for (inner, name) in [(&schema["additionalProperties"], "x."), (&schema["items"], "1.")]
        .into_iter()
        .filter(|(inner, _)| inner.is_object())
    {
        keys(inner, &format!("{path}{name}"), found);
    }
}

#[test]
fn the_schema_has_the_reader_s_keys_and_no_others() {
    let mut found = Vec::new();
    keys(&serde_json::from_str(&Desk::new().run("schema", 0).out).unwrap(), "", &mut found);
    let model = column("{}", &[("mesh.refine", "[{ at = [0, 0], size = 1 }]")]);
    let parent = |key: &str| key.rsplit_once('.').map_or(String::new(), |(parent, _)| format!("{parent}."));
    for table in found.iter().map(|key| parent(key)).collect::<std::collections::BTreeSet<_>>() {
        // A key that is like none draws the list of those that the reader knows.
        let error = model.with(&format!("{table}zzzzzz"), 1).unwrap_err().to_string();
        let list = error
            .split("zzzzzz`")
            .nth(1)
            .and_then(|rest| rest.split("choose from ").nth(1)?.lines().next())
            .unwrap_or_else(|| panic!("{error}"));
        let known: Vec<String> = list.split(", ").map(|key| format!("{table}{}", key.trim_matches('`'))).collect();
        let mut offered: Vec<String> = found.iter().filter(|key| parent(key) == table).cloned().collect();
        offered.sort();
        assert_eq!(offered, known);
    }
}

#[test]
fn completions_name_the_commands() {
    mentions(&Desk::new().run("completions bash", 0).out, &["forecast", "--no-fields"]);
}
