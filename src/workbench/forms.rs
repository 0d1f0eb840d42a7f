//! The table of keys as the description from which the page makes its forms.
//!
//! `key_words.toml` gives each key a label, and its help in Vietnamese. A key that it lacks is shown by its name, with
//! its English help.

use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::base::message::Lang;
use crate::base::units::{ANGLE, Dimension, TIME};
use crate::input::keys::{Absent, Key, Kind, MODEL, Pair, Quantity};
use crate::soil::{asked_keys, model_names};

static WORDS: LazyLock<toml::Table> =
    LazyLock::new(|| include_str!("key_words.toml").parse().expect("the file is valid"));

/// The words for a key of the table that is called `parent`: its English label, and then in Vietnamese its label, its
/// help and any computed default.
fn words(parent: &str, key: &str) -> Option<Vec<&'static str>> {
    let table = WORDS.get(parent)?;
    match table.get(key) {
        Some(words) => words.as_array()?.iter().map(toml::Value::as_str).collect(),
        None => words(table.get("like")?.as_str()?, key),
    }
}

fn unit(dimension: Dimension, lang: Lang) -> String {
    match dimension {
        TIME => text!(lang, "report-days", value = "").trim().to_owned(),
        ANGLE => "°".to_owned(),
        _ => dimension.unit_in_words().text(lang).replace("m2", "m²").replace("m3", "m³"),
    }
}

fn of_quantity(Quantity { dimension, allowed, .. }: Quantity, lang: Lang) -> Value {
    json!({ "type": "quantity", "unit": unit(dimension, lang), "limits": allowed.limits() })
}

/// `name` is that of the key that has this kind.
fn of_kind(kind: Kind, name: &str, lang: Lang) -> Value {
    match kind {
        Kind::Quantity(quantity) => of_quantity(quantity, lang),
        Kind::Choice(choices) => json!({ "type": "choice", "words": choices.words() }),
        Kind::Flag => json!({ "type": "flag" }),
        Kind::Text | Kind::TextOrNumber => json!({ "type": "text" }),
        Kind::TextSuchAs(choices) => json!({ "type": "text", "words": choices.words() }),
        Kind::Format => json!({ "type": "format" }),
        Kind::Pair(pair) => {
            let meaning = match pair {
                Pair::Point => "point",
                Pair::Range => "range",
                Pair::Reading => "reading",
                Pair::Level(_) => "level",
            };
            json!({ "type": "pair", "meaning": meaning, "parts": pair.quantities().map(|it| of_quantity(it, lang)) })
        }
        Kind::List(item) => json!({ "type": "list", "item": of_kind(*item, name, lang) }),
        Kind::Named(item) => json!({ "type": "named", "item": of_kind(*item, name, lang) }),
        Kind::Table(keys) => {
            json!({ "type": "table", "keys": keys.iter().map(|key| of_key(key, name, lang)).collect::<Vec<_>>() })
        }
        Kind::Either(kinds) => {
            json!({ "type": "either", "kinds": kinds.iter().map(|kind| of_kind(*kind, name, lang)).collect::<Vec<_>>() })
        }
    }
}

fn of_key(key: &Key, parent: &str, lang: Lang) -> Value {
    let words = words(parent, key.name).unwrap_or_default();
    let word = |english, vietnamese: usize| {
        if lang == Lang::Vi { words.get(vietnamese).copied().unwrap_or(english) } else { english }
    };
    let default = match key.absent {
        Absent::Number(number) => Some(number.to_string()),
        Absent::Word(word) => Some(word.to_owned()),
        Absent::Computed(english) => Some(word(english, 3).to_owned()),
        Absent::Unset | Absent::Required => None,
    };
    json!({
        "name": key.name,
        "label": word(words.first().copied().unwrap_or(key.name), 1),
        "help": word(key.help, 2),
        "kind": of_kind(key.kind, key.name, lang),
        "required": key.absent == Absent::Required,
        "default": default,
        "computed": matches!(key.absent, Absent::Computed(_)),
        "names": key.names,
        "keyedBy": key.keyed_by,
        "models": key.soil.then(|| models_that_read(key.name)),
    })
}

fn models_that_read(key: &str) -> Vec<&'static str> {
    static ASKED: LazyLock<Vec<(&str, Vec<&str>)>> =
        LazyLock::new(|| model_names().into_iter().map(|name| (name, Vec::from_iter(asked_keys(name)))).collect());
    ASKED.iter().filter(|(_, keys)| keys.contains(&key)).map(|(name, _)| *name).collect()
}

/// The description of the whole model file.
pub fn model(lang: Lang) -> Value {
    of_kind(MODEL, "model", lang)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every key below a kind, with the name of its parent.
    fn keys(kind: Kind, name: &'static str) -> Vec<(&'static str, Key)> {
        match kind {
            Kind::Table(own) => {
                own.iter().flat_map(|key| [vec![(name, *key)], keys(key.kind, key.name)].concat()).collect()
            }
            Kind::List(item) | Kind::Named(item) => keys(*item, name),
            Kind::Either(kinds) => kinds.iter().flat_map(|kind| keys(*kind, name)).collect(),
            _ => Vec::new(),
        }
    }

    #[test]
    fn every_key_has_its_words_in_both_languages() {
        let lacks = |(parent, key): &(&str, Key)| {
            words(parent, key.name).map(|words| words.len())
                != Some(3 + usize::from(matches!(key.absent, Absent::Computed(_))))
        };
        let lacking: Vec<_> =
            keys(MODEL, "model").into_iter().filter(lacks).map(|(parent, key)| (parent, key.name)).collect();
        assert_eq!(lacking, [], "add them to key_words.toml");
    }

    #[test]
    fn each_soil_key_is_offered_to_the_models_that_read_it() {
        let soil = keys(MODEL, "model").into_iter().filter(|(_, key)| key.soil).map(|(_, key)| key.name);
        assert_eq!(soil.filter(|key| models_that_read(key).is_empty()).collect::<Vec<_>>(), [""; 0]);
        assert_eq!(models_that_read("G0"), ["hardening-soil"]);
        assert_eq!(models_that_read("xi"), ["s-clay1s"]);
        assert_eq!(models_that_read("c_alpha"), ["soft-soil-creep", "s-clay1s"]);
    }
}
