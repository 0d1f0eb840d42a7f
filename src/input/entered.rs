//! Every value of a model as it was entered, arranged in tables for the report.
//!
//! The tables follow the document and the table of keys, so a new key appears in them with no change here.

use std::collections::BTreeMap;

use super::document::{Document, Node, Value};
use super::keys::{Kind, MODEL};
use crate::base::diagnostic::Place;
use crate::base::message::Message;
use crate::base::numbers::significant;
use crate::base::units::{ANGLE, Dimension, NUMBER, TIME};
use crate::model::{Model, Source};

/// The most items of a list that one cell shows. The listing of the model file has the rest.
const MOST_ITEMS: usize = 100;

/// One table of the model file, or several of one kind, such as the materials.
pub struct EnteredTable {
    /// The keys that lead to the table. The list is empty for the top level.
    pub path: Vec<String>,
    /// Whether the items are those of a list, and so have numbers for names.
    pub is_list: bool,
    /// The keys that any item has, in the order of the manual. A key of an inner table has several parts, and an item
    /// that is a bare value has a key with none.
    pub keys: Vec<Vec<String>>,
    /// The name of each item, and its value for each key.
    pub items: Vec<(String, Vec<Option<Entry>>)>,
}

/// A value with its units.
pub struct Entry {
    pub text: Message,
    /// Whether an override gave the value, or part of it.
    pub overridden: bool,
}

/// A key with its place in the manual, by which keys are sorted.
type RankedKey = Vec<(usize, String)>;

/// A number with the digits that it was written with, so that 0.130 keeps its zero.
pub fn as_written(number: f64, place: &Place, source: &Source) -> String {
    let written = match place {
        Place::File(range) => source.file.text.get(range.clone()),
        Place::Override(set) => set.rsplit('=').next().map(str::trim),
        Place::Nowhere => None,
    };
    written.filter(|text| text.parse() == Ok(number)).map_or_else(|| significant(number, 15), str::to_owned)
}

fn is_table(node: &Node) -> bool {
    matches!(node.value, Value::Table(_))
}

fn is_overridden(node: &Node) -> bool {
    match &node.value {
        Value::List(items) => items.iter().any(is_overridden),
        Value::Table(entries) => entries.values().any(is_overridden),
        _ => matches!(node.place, Place::Override(_)),
    }
}

/// The children of a table, each with its rank and its kind. Names that the user chose keep the order of the file.
fn children<'a>(node: &'a Node, kind: &Kind) -> Vec<(usize, &'a str, &'a Node, Kind)> {
    let Value::Table(entries) = &node.value else { return Vec::new() };
    let child = |(name, node): (&'a String, &'a Node)| {
        kind.alternatives().iter().find_map(|kind| match *kind {
            Kind::Table(keys) => {
                keys.iter().position(|key| key.name == name).map(|rank| (rank, name.as_str(), node, keys[rank].kind))
            }
            Kind::Named(inner) => Some((0, name.as_str(), node, *inner)),
            _ => None,
        })
    };
    let mut children: Vec<_> = entries.iter().filter_map(child).collect();
    children.sort_by_key(|(rank, _, node, _)| {
        (*rank, if let Place::File(range) = &node.key_place { range.start } else { usize::MAX })
    });
    children
}

struct Tabulator<'a> {
    model: &'a Model,
    tables: Vec<EnteredTable>,
}

impl Tabulator<'_> {
    /// A number with the unit that it has if it is bare, or text as it is.
    fn scalar(&self, node: &Node, dimension: Dimension) -> Message {
        let value = match &node.value {
            Value::Number(number) => as_written(*number, &node.place, &self.model.source),
            Value::Text(text) if text.trim().parse::<f64>().is_ok() => text.clone(),
            Value::Text(text) => return Message::verbatim(text),
            Value::Flag(true) => return message!("report-yes"),
            _ => return message!("report-no"),
        };
        match dimension {
            NUMBER => Message::verbatim(value),
            TIME => message!("report-days", value),
            ANGLE => Message::verbatim(value + "°"),
            _ => Message::join([Message::verbatim(value), dimension.unit_in_words()], "\u{a0}"),
        }
    }

    /// The value of the key `name` on one line.
    fn value(&self, name: &str, node: &Node, kind: &Kind) -> Message {
        let kinds = kind.alternatives();
        match &node.value {
            Value::Table(_) => {
                let entry = |(_, name, node, kind): (usize, &str, &Node, Kind)| {
                    Message::join([Message::verbatim(name), self.value(name, node, &kind)], " = ")
                };
                Message::join(children(node, kind).into_iter().map(entry), ", ")
            }
            Value::List(items) => {
                let is_flat = !items.iter().any(|item| matches!(item.value, Value::List(_)));
                let pair = kinds.iter().find_map(|kind| if let Kind::Pair(pair) = kind { Some(*pair) } else { None });
                if let Some(pair) = pair.filter(|_| is_flat && items.len() == 2) {
                    let [a, b] = [0, 1].map(|i| self.scalar(&items[i], pair.quantities()[i].dimension));
                    let parts = [Message::verbatim("["), a, Message::verbatim(",\u{a0}"), b, Message::verbatim("]")];
                    return Message::join(parts, "");
                }
                let kind = kind.child(None).unwrap_or(Kind::Text);
                let shown = items.iter().take(MOST_ITEMS).map(|item| self.value(name, item, &kind));
                Message::join(shown.chain((items.len() > MOST_ITEMS).then(|| Message::verbatim("…"))), ", ")
            }
            _ => {
                let quantity = |kind: &Kind| if let Kind::Quantity(it) = kind { Some(it.dimension) } else { None };
                // A stage's value for a load is a pressure or a settlement, as that load is.
                let dimension = match kinds.iter().filter_map(quantity).collect::<Vec<_>>()[..] {
                    [only] => Some(only),
                    [] => None,
                    _ => self.model.loads.iter().find(|load| load.name == name).map(|load| load.dimension()),
                };
                self.scalar(node, dimension.unwrap_or(NUMBER))
            }
        }
    }

    /// Collects the `cells` of the item at `path`, from its part at `key`. A list of tables gets a table of its own.
    fn collect(
        &mut self,
        (path, is_list): (&[String], bool),
        key: RankedKey,
        (node, kind): (&Node, &Kind),
        cells: &mut BTreeMap<RankedKey, Entry>,
    ) {
        match &node.value {
            // The items of a list are rows, which have no room for a column for each inner key.
            Value::Table(_) if key.is_empty() || !is_list => {
                for (rank, name, child, kind) in children(node, kind) {
                    let key = [&key[..], &[(rank, name.to_owned())]].concat();
                    self.collect((path, is_list), key, (child, &kind), cells);
                }
            }
            Value::List(items) if items.iter().any(is_table) => {
                self.add(path.iter().cloned().chain(key.into_iter().map(|part| part.1)).collect(), node, kind)
            }
            _ => {
                let text = self.value(key.last().map_or("", |part| &part.1), node, kind);
                cells.insert(key, Entry { text, overridden: is_overridden(node) });
            }
        }
    }

    /// Adds the table at `path`, followed by the tables within it.
    fn add(&mut self, path: Vec<String>, node: &Node, kind: &Kind) {
        let (place, is_list) = (self.tables.len(), matches!(node.value, Value::List(_)));
        let items: Vec<(String, &Node, Kind)> = match (&node.value, kind) {
            (Value::List(items), _) => {
                let kind = kind.child(None).unwrap_or(Kind::Text);
                items.iter().enumerate().map(|(index, item)| ((index + 1).to_string(), item, kind)).collect()
            }
            (_, Kind::Named(_)) => {
                children(node, kind).into_iter().map(|(_, name, node, kind)| (name.to_owned(), node, kind)).collect()
            }
            _ => vec![(String::new(), node, *kind)],
        };
        let mut rows = Vec::new();
        for (name, node, kind) in items {
            let own: Vec<String> = path.iter().chain([&name]).filter(|part| !part.is_empty()).cloned().collect();
            let mut cells = BTreeMap::new();
            self.collect((&own, is_list), Vec::new(), (node, &kind), &mut cells);
            rows.push((name, cells));
        }
        let mut keys: Vec<RankedKey> = rows.iter().flat_map(|(_, cells)| cells.keys().cloned()).collect();
        keys.sort();
        keys.dedup();
        let items = rows
            .into_iter()
            .map(|(name, mut cells)| (name, keys.iter().map(|key| cells.remove(key)).collect()))
            .collect();
        let keys = keys.into_iter().map(|key| key.into_iter().map(|part| part.1).collect()).collect();
        self.tables.insert(place, EnteredTable { path, is_list, keys, items });
    }
}

impl Model {
    /// The values of the model file, with the overrides applied.
    pub(crate) fn as_entered(&self) -> Vec<EnteredTable> {
        let mut root = Document::parse(&self.source).expect("the model has been read before").root;
        let mut tabulator = Tabulator { model: self, tables: Vec::new() };
        let whole = root.clone();
        if let Value::Table(entries) = &mut root.value {
            entries.retain(|_, node| !matches!(node.value, Value::Table(_) | Value::List(_)));
        }
        tabulator.add(Vec::new(), &root, &MODEL);
        for (_, name, node, kind) in children(&whole, &MODEL) {
            if matches!(node.value, Value::Table(_) | Value::List(_)) {
                tabulator.add(vec![name.to_owned()], node, &kind);
            }
        }
        tabulator.tables.retain(|table| !table.keys.is_empty());
        tabulator.tables
    }
}
