//! Writes the tables of keys in `docs/model-file.md`, and tests that they are up to date.
//!
//! A table stands between `<!-- keys: PATH -->` and `<!-- end of keys -->`, where PATH is a dotted key without the
//! user's names, or `.` for the top level. `soil keys` in place of `keys` lists those of the soil models. An inner
//! table that has no marker of its own is listed with its parent, so no key can be left out.

use super::keys::{Absent, Key, Kind, MODEL, Pair, Quantity};
use crate::model::FORMAT;

const END: &str = "<!-- end of keys -->";

/// The keys of the table that a value is, or of the tables that it holds.
fn inner_keys(kind: &Kind) -> &'static [Key] {
    match *kind {
        Kind::Table(keys) => keys,
        Kind::List(item) | Kind::Named(item) => inner_keys(item),
        Kind::Either(kinds) => kinds.iter().map(inner_keys).find(|keys| !keys.is_empty()).unwrap_or_default(),
        _ => &[],
    }
}

fn describe_quantity(Quantity { dimension, allowed, unlimited }: Quantity) -> String {
    let unit = if dimension.unit.is_empty() { "number" } else { dimension.unit };
    let range = allowed.limits().iter().map(|limit| format!(" {limit}")).collect::<Vec<_>>().join(" and");
    let comma = if range.is_empty() || dimension.unit.is_empty() { "" } else { "," };
    format!("{unit}{comma}{range}{}", if unlimited { ", or `inf`" } else { "" })
}

fn describe(kind: &Kind) -> String {
    let quoted = |words: Vec<&str>| words.iter().map(|word| format!("`\"{word}\"`")).collect::<Vec<_>>().join(", ");
    match *kind {
        Kind::Quantity(quantity) => describe_quantity(quantity),
        Kind::Choice(choices) => quoted(choices.words()),
        Kind::Flag => "`true`, `false`".to_owned(),
        Kind::Text => "text".to_owned(),
        Kind::TextSuchAs(choices) => format!("{}, or another name", quoted(choices.words())),
        Kind::TextOrNumber => "text or number".to_owned(),
        Kind::Format => FORMAT.to_string(),
        Kind::Pair(Pair::Point) => "`[x, y]` in m".to_owned(),
        Kind::Pair(Pair::Range) => "`[from, to]` in m".to_owned(),
        Kind::Pair(Pair::Reading) => "`[day, settlement]`".to_owned(),
        Kind::Pair(Pair::Level(_)) => "`[y, value]`".to_owned(),
        Kind::List(Kind::Table(_)) => "list of tables".to_owned(),
        Kind::List(item) => format!("list ({})", describe(item)),
        Kind::Table(_) => "table".to_owned(),
        Kind::Named(Kind::Table(_)) => "tables by name".to_owned(),
        Kind::Named(item) => format!("values by name ({})", describe(item)),
        Kind::Either(kinds) => kinds.iter().map(describe).collect::<Vec<_>>().join(", or "),
    }
}

/// The row of a key in the table at `path`, followed by those of its inner keys unless the `page` lists them elsewhere.
fn rows(key: &Key, path: &str, prefix: &str, page: &str) -> String {
    let name = format!("{prefix}{}", key.name);
    let default = match (key.absent, key.kind) {
        (Absent::Required, _) if !prefix.is_empty() => format!("required in `{}`", prefix.trim_end_matches('.')),
        (Absent::Required, _) => "required".to_owned(),
        (Absent::Number(number), _) => number.to_string(),
        (Absent::Word(word), _) => format!("`\"{word}\"`"),
        (Absent::Computed(words), _) => words.to_owned(),
        (Absent::Unset, Kind::Flag) => "`false`".to_owned(),
        (Absent::Unset, _) => String::new(),
    };
    let mut text = format!("| `{name}` | {} | {} | {default} |\n", key.help, describe(&key.kind));
    if !page.contains(&format!("<!-- keys: {} -->", format!("{path}.{name}").trim_start_matches('.'))) {
        let prefix = format!("{name}{}.", if matches!(key.kind, Kind::List(_)) { ".N" } else { "" });
        text.extend(inner_keys(&key.kind).iter().map(|inner| rows(inner, path, &prefix, page)));
    }
    text
}

/// The table that belongs after a line of the page, if that line is a marker.
fn table_after(line: &str, page: &str) -> Option<String> {
    let (label, path) = line.strip_prefix("<!-- ")?.strip_suffix(" -->")?.split_once("keys: ")?;
    let keys = path.split('.').filter(|name| !name.is_empty()).fold(inner_keys(&MODEL), |keys, name| {
        inner_keys(&keys.iter().find(|key| key.name == name).expect("a marker names a table of the model").kind)
    });
    let listed = keys.iter().filter(|key| key.soil == (label == "soil "));
    let body: String = listed.map(|key| rows(key, path, "", page)).collect();
    Some(format!("\n| key | meaning | value | default |\n| --- | --- | --- | --- |\n{body}\n"))
}

/// The page with every table of keys written afresh.
fn with_tables(page: &str) -> String {
    let (mut text, mut lines) = (String::new(), page.lines());
    while let Some(line) = lines.next() {
        text += &format!("{line}\n");
        if let Some(table) = table_after(line, page) {
            assert!(lines.any(|line| line == END), "{line} has no {END}");
            text += &format!("{table}{END}\n");
        }
    }
    text
}

#[test]
fn the_manual_has_the_present_keys() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/model-file.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let wanted = with_tables(&page);
    if std::env::var("UPDATE_DOCS").is_ok_and(|value| value == "1") {
        std::fs::write(path, wanted).unwrap();
    } else {
        assert!(page == wanted, "docs/model-file.md is out of date: run `UPDATE_DOCS=1 cargo test --lib manual`");
    }
}
