use serde_json::{Value, json};

use super::*;
use crate::workbench::assets::EXAMPLES;

fn edited(text: &str, edit: Value) -> String {
    apply(text, &[serde_json::from_value(edit).unwrap()]).unwrap()
}

fn set(text: &str, path: Value, typed: &str) -> String {
    edited(text, json!({ "op": "set", "path": path, "value": { "number": typed } }))
}

#[test]
fn every_example_comes_back_to_the_letter() {
    EXAMPLES.iter().for_each(|(name, text)| assert_eq!(apply(text, &[]).unwrap(), *text, "{name}"));
}

#[test]
fn a_typed_value_takes_the_place_of_the_old_one() {
    for (typed, written) in [
        ("0.130", "0.130"),
        ("1,5", "1.5"),
        ("40 cm", "\"40 cm\""),
        ("1,500", "\"1,500\""),
        ("1 # x", "\"1 # x\""),
        ("inf", "inf"),
    ] {
        assert_eq!(
            set("[a]  # top\nb   = 2    # why\n", json!(["a", "b"]), typed),
            format!("[a]  # top\nb   = {written}    # why\n")
        );
    }
    assert_eq!(set("a = { b = [0, 7] } # c\n", json!(["a", "b", 1]), "8"), "a = { b = [0, 8] } # c\n");
    assert_eq!(set("\"se\u{301}t\".c = 1\n", json!(["s\u{e9}t", "c"]), "2"), "\"se\u{301}t\".c = 2\n");
}

#[test]
fn a_new_key_is_written_like_its_neighbours() {
    assert_eq!(set("a = { b = 1 }\n", json!(["a", "c"]), "2"), "a = { b = 1, c = 2 }\n");
    assert_eq!(set("a.b = 1\n", json!(["a", "c"]), "2"), "a.b = 1\na.c = 2\n");
    assert_eq!(set("f = 1\n", json!(["mesh", "size"]), "2"), "f = 1\n\n[mesh]\nsize = 2\n");
    assert_eq!(
        set("[[s]]\nn = 1\n", json!(["s", 0, "until", "degree"]), "0.9"),
        "[[s]]\nn = 1\nuntil = { degree = 0.9 }\n"
    );
    let table = json!({ "op": "set", "path": ["d", "b"], "value": { "table": [["x", { "number": "2" }]] } });
    assert_eq!(edited("[d.a]\nx = 1\n\n[e]\n", table.clone()), "[d.a]\nx = 1\n\n[d.b]\nx = 2\n\n[e]\n");
    assert_eq!(edited("[d]\na = { x = 1 }\n", table), "[d]\na = { x = 1 }\nb = { x = 2 }\n");
}

#[test]
fn the_items_of_a_list_keep_their_comments() {
    let text = "a = [ # levels\n    1, # one\n    2, # two\n] # end\n";
    let insert =
        |text, index: usize| edited(text, json!({ "op": "insert", "path": ["a", index], "value": { "number": "3" } }));
    assert_eq!(insert(text, 2), "a = [ # levels\n    1, # one\n    2, # two\n    3,\n] # end\n");
    assert_eq!(insert(text, 1), "a = [ # levels\n    1, # one\n    3,\n    2, # two\n] # end\n");
    assert_eq!(
        [insert("a = [1, 2]\n", 0), insert("a = [1, 2]\n", 2), insert("", 0)],
        ["a = [3, 1, 2]\n", "a = [1, 2, 3]\n", "a = [3]\n"]
    );
    assert_eq!(edited(text, json!({ "op": "remove", "path": ["a", 0] })), "a = [ # levels\n    2, # two\n] # end\n");
    assert_eq!(edited(text, json!({ "op": "remove", "path": ["a", 1] })), "a = [ # levels\n    1, # one\n] # end\n");
    assert_eq!(
        edited(text, json!({ "op": "swap", "path": ["a", 0] })),
        "a = [ # levels\n    2, # two\n    1, # one\n] # end\n"
    );
}

#[test]
fn stages_move_with_their_comments_and_their_inner_tables() {
    let [first, second] = ["\n# first\n[[s]]\nn = 1\n[s.until]\nd = 0.9\n", "\n[[s]] # second\nn = 2\n"];
    let text = format!("f = 1\n{first}{second}\n[z]\n");
    assert_eq!(edited(&text, json!({ "op": "swap", "path": ["s", 0] })), format!("f = 1\n{second}{first}\n[z]\n"));
    for (index, [before, after]) in [(0, ["", first]), (1, [first, ""])] {
        let insert = json!({ "op": "insert", "path": ["s", index], "value": { "table": [] } });
        assert_eq!(edited(&text, insert), format!("f = 1\n{before}\n[[s]]\n{after}{second}\n[z]\n"));
    }
}

#[test]
fn removing_or_renaming_a_table_keeps_the_comments_of_the_others() {
    let text = "[m.a]\nx = 1\n# y = 2\n\n# About b.\n[m.b] # soft\nx = 3\n\n[m.c]\n";
    assert_eq!(edited(text, json!({ "op": "remove", "path": ["m", "b"] })), "[m.a]\nx = 1\n# y = 2\n\n[m.c]\n");
    assert_eq!(
        edited(text, json!({ "op": "rename", "path": ["m", "b"], "name": "b\u{f9}n 1" })),
        text.replace("m.b", "m.\"b\u{f9}n 1\"")
    );
    let clash = serde_json::from_value(json!({ "op": "rename", "path": ["m", "b"], "name": "c" })).unwrap();
    assert_eq!(apply(text, &[clash]).unwrap_err().message().code(), "edit-name-taken");
    assert_eq!(edited("a = { b = 1, c = 2 }\n", json!({ "op": "remove", "path": ["a", "c"] })), "a = { b = 1 }\n");
}
