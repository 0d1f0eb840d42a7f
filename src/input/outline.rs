//! The values of a model file as an editor needs them: in the order of the file, as they are written, and each with the
//! path of keys that leads to it. The model need not be valid.

use serde::{Deserialize, Serialize};

use super::document::{Document, Node, Value};
use super::entered::as_written;
use super::keys::{Kind, MODEL};
use crate::base::diagnostic::{Diagnostic, Error, Place};
use crate::base::units;
use crate::model::Source;

/// One step of a path: a key of a table, or an index into a list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Part {
    Index(usize),
    Key(String),
}

impl From<&str> for Part {
    fn from(key: &str) -> Self {
        Self::Key(key.to_owned())
    }
}

impl From<usize> for Part {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

impl Part {
    pub fn key(&self) -> Option<&str> {
        if let Self::Key(key) = self { Some(key) } else { None }
    }
}

/// A value as it is written.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Written {
    /// The digits of a number. From an editor, this may be anything that was typed for one, such as `40 cm`.
    Number(String),
    Text(String),
    Flag(bool),
    List(Vec<Written>),
    Table(Vec<(String, Written)>),
}

/// A quantity of the model that a study can vary.
#[derive(Serialize)]
pub struct Variable {
    pub path: Vec<Part>,
    /// The dotted key, as `--vary` takes it.
    pub key: String,
    /// The number in the unit in which it is written, and that unit. It is empty for a bare number.
    pub number: f64,
    pub unit: String,
}

pub struct Outline<'a> {
    source: &'a Source,
    root: Node,
}

/// The children of a node, in the order of the file.
fn children(node: &Node) -> Vec<(Part, &Node)> {
    let mut children: Vec<(Part, &Node)> = match &node.value {
        Value::List(items) => return items.iter().enumerate().map(|(index, item)| (index.into(), item)).collect(),
        Value::Table(entries) => entries.iter().map(|(key, child)| (key.as_str().into(), child)).collect(),
        _ => Vec::new(),
    };
    children.sort_by_key(|(_, child)| if let Place::File(span) = &child.key_place { span.start } else { 0 });
    children
}

/// The path to the innermost node that was written at a `place`.
fn find(node: &Node, place: &Place) -> Option<Vec<Part>> {
    let within = |(part, child): (Part, &Node)| Some([vec![part], find(child, place)?].concat());
    children(node)
        .into_iter()
        .find_map(within)
        .or_else(|| [&node.place, &node.key_place].contains(&place).then(Vec::new))
}

impl<'a> Outline<'a> {
    /// Fails if the text is not TOML.
    pub fn new(source: &'a Source) -> Result<Self, Error> {
        Ok(Self { source, root: Document::parse(source)?.root })
    }

    pub fn values(&self) -> Written {
        self.written(&self.root)
    }

    fn written(&self, node: &Node) -> Written {
        let inner = children(node).into_iter().map(|(part, child)| (part, self.written(child)));
        match &node.value {
            Value::Number(number) => Written::Number(as_written(*number, &node.place, self.source)),
            Value::Text(text) => Written::Text(text.clone()),
            Value::Flag(flag) => Written::Flag(*flag),
            Value::List(_) => Written::List(inner.map(|(_, item)| item).collect()),
            Value::Table(_) => {
                Written::Table(inner.filter_map(|(part, value)| Some((part.key()?.to_owned(), value))).collect())
            }
        }
    }

    fn node(&self, path: &[Part]) -> Option<&Node> {
        path.iter()
            .try_fold(&self.root, |node, part| Some(children(node).into_iter().find(|child| child.0 == *part)?.1))
    }

    pub fn has(&self, path: &[Part]) -> bool {
        self.node(path).is_some()
    }

    /// The length of the list at a path. It is `None` if there is no list.
    pub fn length(&self, path: &[Part]) -> Option<usize> {
        if let Value::List(items) = &self.node(path)?.value { Some(items.len()) } else { None }
    }

    /// The quantity at a path, in the model's units.
    pub fn quantity(&self, path: &[Part]) -> Option<f64> {
        match &self.node(path)?.value {
            Value::Number(number) => Some(*number),
            Value::Text(text) => units::of_any_kind(text).ok(),
            _ => None,
        }
    }

    /// The path of what was written at a place. It is empty for the model as a whole.
    pub fn path_at(&self, place: &Place) -> Vec<Part> {
        find(&self.root, place).unwrap_or_default()
    }

    /// The path that a diagnostic is about. If it says that a key is missing, that is the path of the missing key.
    pub fn path_of(&self, Diagnostic { message, place, .. }: &Diagnostic) -> Vec<Part> {
        let mut path = self.path_at(place);
        let missing = message.argument("key").filter(|_| message.code().ends_with("-missing"));
        path.extend(missing.map(Part::from).filter(|key| !self.has(&[&path[..], std::slice::from_ref(key)].concat())));
        path
    }

    /// Every single quantity that the file gives.
    pub fn variables(&self) -> Vec<Variable> {
        let mut found = Vec::new();
        collect(&self.root, MODEL, (&[], ""), &mut found);
        found
    }
}

fn collect(node: &Node, kind: Kind, (path, key): (&[Part], &str), found: &mut Vec<Variable>) {
    let own = children(node);
    for (part, child) in &own {
        let Some(kind) = kind.child(part.key()) else { continue };
        // An override takes a name before a number, so an item is called by its name wherever that is its alone.
        let name = part
            .key()
            .or(child.label().filter(|&label| own.iter().filter(|it| it.1.label() == Some(label)).count() == 1));
        let name = match (name, part) {
            (Some(name), _) if name.contains('.') => format!("\"{name}\""),
            (None, Part::Index(index)) => (index + 1).to_string(),
            _ => name.unwrap_or_default().to_owned(),
        };
        let (path, key) =
            ([path, std::slice::from_ref(part)].concat(), if key.is_empty() { name } else { format!("{key}.{name}") });
        let written = match &child.value {
            Value::Number(number) => Some((*number, String::new())),
            // Degrees with minutes are not a number times a unit.
            Value::Text(text) if text.contains(['°', 'º']) => {
                units::of_any_kind(text).ok().map(|angle| (angle, String::new()))
            }
            Value::Text(text) => units::split(text).ok(),
            _ => None,
        };
        let is_quantity = kind.alternatives().iter().any(|kind| matches!(kind, Kind::Quantity(_)));
        match written.filter(|(number, _)| is_quantity && number.is_finite()) {
            Some((number, unit)) => found.push(Variable { path, key, number, unit }),
            None => collect(child, kind, (&path, &key), found),
        }
    }
}
