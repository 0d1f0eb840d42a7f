//! The message files, and what the program says in Vietnamese.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

use crate::source::{files_below, first_word, items, source_files};
use crate::support::*;

/// The names of the arguments of an entry, and whether it has a help text.
type Signature = (BTreeSet<String>, bool);

fn arguments(pattern: &Pattern<&str>, found: &mut BTreeSet<String>) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else { continue };
        let (Expression::Inline(inline) | Expression::Select { selector: inline, .. }) = expression;
        if let InlineExpression::VariableReference { id } = inline {
            found.insert(first_word(id.name).to_owned());
        }
        if let Expression::Select { variants, .. } = expression {
            variants.iter().for_each(|variant| arguments(&variant.value, found));
        }
    }
}

fn entries(language: &str) -> BTreeMap<String, Signature> {
    let mut entries = BTreeMap::new();
    for (name, text) in files_below(&format!("base/messages/{language}/"), "ftl") {
        let resource =
            fluent_syntax::parser::parse(text.as_str()).unwrap_or_else(|(_, errors)| panic!("{name}: {errors:?}"));
        for entry in resource.body {
            let Entry::Message(message) = entry else { continue };
            let mut names = BTreeSet::new();
            let patterns = message.value.iter().chain(message.attributes.iter().map(|attribute| &attribute.value));
            patterns.for_each(|pattern| arguments(pattern, &mut names));
            let earlier = entries.insert(message.id.name.to_owned(), (names, !message.attributes.is_empty()));
            assert_eq!(earlier, None, "{} is defined twice", message.id.name);
        }
    }
    entries
}

#[test]
fn both_languages_have_every_message_with_the_same_arguments() {
    let [english, vietnamese] = ["en", "vi"].map(entries);
    let differ = |id: &&String| english.get(*id) != vietnamese.get(*id);
    assert_eq!(english.keys().chain(vietnamese.keys()).filter(differ).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_code_uses_every_message_and_gives_it_its_arguments() {
    let (english, mut used) = (entries("en"), BTreeSet::new());
    for file in source_files().iter().filter(|file| file.name != "base/message.rs") {
        for (call, skipped) in [("message!(", 0), ("text!(", 1)] {
            for (at, _) in file.code.match_indices(call) {
                let given = &items(&file.code[at + call.len()..])[skipped..];
                let (id, names) =
                    (given[0].trim_matches('"'), given[1..].iter().map(|item| first_word(item).to_owned()));
                assert_eq!(english.get(id).map(|entry| &entry.0), Some(&names.collect()), "{id} in {}", file.name);
                used.insert(id.to_owned());
            }
        }
    }
    assert_eq!(english.keys().filter(|id| !used.contains(*id)).collect::<Vec<_>>(), [""; 0]);
}

/// The English words of a text that only a sentence or a heading would have.
fn english_in(text: &str) -> Vec<&str> {
    let common =
        "the and of is has with from for not day days settlement stage warning error help factor value load degree";
    let outside_code = text.split('`').step_by(2).flat_map(|part| part.split_whitespace());
    let words = outside_code.map(|word| word.trim_matches(|letter: char| "():,.;".contains(letter)));
    words.filter(|word| common.split(' ').any(|known| known.eq_ignore_ascii_case(word))).collect()
}

#[test]
fn every_command_speaks_vietnamese() {
    let desk = Desk::new();
    desk.write("plate.csv", "ngày,lún (mm)\n10,0\n20,95\n30,160\n40,205\n50,236\n60,258\n70,272\n");
    desk.write(
        "a.toml",
        "format = 1
         water.level = 0
         materials.bun = { model = 'soft-soil', drainage = 'undrained', gamma = 15, lambda_star = 0.1, kappa_star = 0.02, c = 8, phi = 12, cv = 0.01, E = 5 }
         materials.cat = { model = 'mohr-coulomb', gamma = 18, E = 2e4, nu = 0.3, c = 5, phi = 30 }
         ground = { x = [0, 12], layers = [{ material = 'bun', thickness = 4 }] }
         embankment = { material = 'cat', crest_width = 8, slope = 2, lifts = [1] }
         drains.bac = { pattern = 'square', spacing = 1.5, diameter = 0.05, depth = 4 }
         monitors.tim = { at = [0, 0], readings = 'plate.csv' }
         mesh.refinement = 0.5
         criteria = { road = 'expressway', position = 'abutment' }
         stages = [{ name = 'dap', activate = ['lift1'], duration = 10, safety = true }, { name = 'cho', until.degree = 0.9 }]",
    );
    for (command, code) in [
        ("check a.toml", 0),
        ("estimate a.toml", 0),
        ("run a.toml --out a", 0),
        ("run a.toml --out b --set embankment.lifts=[6] --set ground.x=[0,30]", 3),
        ("sweep a.toml --vary drains.bac.spacing=1.5,0.01 --out c", 0),
        ("forecast plate.csv", 0),
        ("check a.toml --set materials.bun.cv=5kPa --set drains.bac.patern=x --set analysis=3d", 2),
        ("check absent.toml --set title=x", 2),
        ("new a.toml", 2),
    ] {
        let outcome = desk.run(&format!("{command} --lang vi"), code);
        // The text of the operating system's own errors is not ours to translate.
        let lines = outcome.out.lines().chain(outcome.err.lines()).filter(|line| !line.contains("(os error"));
        let english: Vec<&str> = lines.filter(|line| !english_in(line).is_empty()).collect();
        assert_eq!(english, [""; 0], "{command}");
        assert!(!(outcome.out + &outcome.err).is_ascii(), "{command}");
    }
    let (report, summary) = (desk.read("a/report.html"), desk.json("a/summary.json"));
    let warnings: Vec<&str> = report.lines().filter(|line| line.starts_with("<p class=\"warning\">")).collect();
    assert!(warnings.len() >= 3 && warnings.iter().all(|line| english_in(line).is_empty()), "{warnings:?}");
    // Programs read the summary, so it stays English, and each warning has a code.
    let unused =
        summary["diagnostics"].as_array().unwrap().iter().find(|one| one["code"] == "key-of-another-soil-model");
    assert_eq!(unused.unwrap()["line"], 3);
    mentions(&summary["warnings"].to_string(), &["`materials.bun.E` has no effect"]);
}

#[test]
fn results_serialise_with_their_history() {
    let results = finish(&column("{ activate = ['fill'] }, { duration = 1 }", &[]));
    let json = serde_json::to_value(&results).unwrap();
    let column = json["columns"].as_array().unwrap().iter().position(|name| name == "top.settlement").unwrap();
    let last = json["rows"].as_array().unwrap().last().unwrap();
    assert_eq!((&json["status"], &json["stages"][1]["end_time"]), (&"completed".into(), &1.0.into()));
    assert_eq!(last["values"][column].as_f64(), results.at_time("top.settlement", 1.0));
}
