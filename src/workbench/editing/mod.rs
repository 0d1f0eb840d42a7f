//! Changes single values in the text of a model, and keeps its comments and its layout.

mod lists;
#[cfg(test)]
mod tests;

use serde::Deserialize;
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Key, Table, TableLike, Value};
use unicode_normalization::UnicodeNormalization;

use crate::base::diagnostic::Error;
use crate::base::units;
use crate::input::outline::{Part, Written};

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub enum Edit {
    /// Sets a value, and makes any tables that lead to it.
    Set {
        path: Vec<Part>,
        value: Written,
    },
    /// Removes a key or an item of a list, if it is there.
    Remove {
        path: Vec<Part>,
    },
    /// Puts an item into a list, at the index with which the path ends. It makes the list if there is none.
    Insert {
        path: Vec<Part>,
        value: Written,
    },
    /// Exchanges an item of a list with the next one.
    Swap {
        path: Vec<Part>,
    },
    Rename {
        path: Vec<Part>,
        name: String,
    },
}

/// What was typed for a number. A plain number keeps its digits, and anything else is text for the reader to judge.
fn typed(text: &str) -> Value {
    let number = |text: &str| text.parse::<Value>().ok().filter(|value| value.is_integer() || value.is_float());
    let with_comma = || {
        units::split(text).ok().filter(|(_, unit)| unit.is_empty()).and_then(|(value, _)| number(&value.to_string()))
    };
    number(text).or_else(with_comma).unwrap_or_else(|| text.into())
}

fn inline(value: &Written) -> Value {
    match value {
        Written::Number(text) => typed(text.trim()),
        Written::Text(text) => text.into(),
        Written::Flag(flag) => (*flag).into(),
        Written::List(items) => lists::new(items.iter().map(inline).collect()).into(),
        Written::Table(entries) => {
            entries.iter().map(|(key, value)| (key, inline(value))).collect::<InlineTable>().into()
        }
    }
}

/// A table as one with a header of its own, or any other value as it is.
fn with_header(value: Value) -> Item {
    if let Value::InlineTable(table) = value { Item::Table(table.into_table()) } else { value.into() }
}

/// The key of a table as it is written. The page has it in one Unicode form, which the file may not use.
fn as_in(table: &dyn TableLike, key: &str) -> String {
    table.iter().map(|(own, _)| own).find(|own| own.nfc().eq(key.nfc())).unwrap_or(key).to_owned()
}

/// The item at a path. With `make`, any tables that are missing on the way are made.
fn enter<'d>(mut item: &'d mut Item, path: &[Part], make: bool) -> Option<&'d mut Item> {
    for (depth, part) in path.iter().enumerate() {
        item = match part {
            Part::Index(index) => item.get_mut(index)?,
            Part::Key(key) => {
                let table = item.as_table_like_mut()?;
                let key = as_in(table, key);
                if make && !table.contains_key(&key) {
                    let mut implicit = Table::new();
                    implicit.set_implicit(true);
                    add(table, &key, if depth == 0 { implicit.into() } else { InlineTable::new().into() });
                }
                table.get_mut(&key)?
            }
        };
    }
    Some(item)
}

/// Adds a new key. In braces, the space that closed the last value moves on to the new one.
fn add(table: &mut dyn TableLike, key: &str, item: Item) {
    if let Some((_, Item::Value(last))) = table.iter_mut().last()
        && last.decor().suffix().and_then(|suffix| suffix.as_str()) == Some(" ")
    {
        last.decor_mut().set_suffix("");
    }
    table.insert(key, item);
}

fn set(root: &mut Item, (last, parents): (&Part, &[Part]), mut value: Value) -> Option<()> {
    let parent = enter(root, parents, true)?;
    // The top two levels get headers, unless the tables beside the new one have none.
    let headed = parent.as_table().is_some_and(|table| {
        let is_named = table.is_implicit() || table.iter().any(|(_, item)| item.is_table());
        parents.is_empty()
            || (parents.len() == 1 && is_named && !table.is_dotted() && table.iter().all(|(_, item)| item.is_table()))
    });
    match enter(parent, std::slice::from_ref(last), false) {
        Some(Item::Value(old)) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        _ => {
            let table = parent.as_table_like_mut()?;
            let (key, item) = (as_in(table, last.key()?), if headed { with_header(value) } else { value.into() });
            table.remove(&key);
            add(table, &key, item);
        }
    }
    Some(())
}

fn insert(root: &mut Item, (last, parents): (&Part, &[Part]), value: Value) -> Option<()> {
    let Part::Index(index) = *last else { return None };
    if enter(root, parents, false).is_none() {
        match parents {
            [Part::Key(key)] if value.is_inline_table() => {
                _ = root.as_table_mut()?.insert(key, ArrayOfTables::new().into())
            }
            _ => set(root, parents.split_last()?, lists::new(Vec::new()).into())?,
        }
    }
    lists::insert(enter(root, parents, false)?, index, value)
}

fn remove(root: &mut Item, (last, parents): (&Part, &[Part])) -> Option<()> {
    let parent = enter(root, parents, false)?;
    let key = match last {
        Part::Index(index) => return lists::remove(parent, *index),
        Part::Key(key) => as_in(parent.as_table_like()?, key),
    };
    let removed = parent.as_table_like_mut()?.remove(&key)?;
    // The space before a closing brace belongs to the last value.
    if let Some((_, last)) = parent.as_inline_table_mut().and_then(|table| table.iter_mut().last())
        && removed.as_value().and_then(|value| value.decor().suffix()?.as_str()) == Some(" ")
    {
        last.decor_mut().set_suffix(" ");
    }
    Some(())
}

/// Renames a key in its place, so all the keys of its table are taken out and put back.
fn rename(table: &mut dyn TableLike, old: &str, name: &str) -> Option<()> {
    let old = as_in(table, old);
    let keys: Vec<Key> = table.iter().filter_map(|(key, _)| table.key(key).cloned()).collect();
    for key in keys {
        let item = table.remove(key.get())?;
        let renamed = Key::new(name).with_leaf_decor(key.leaf_decor().clone());
        table.entry_format(if key.get() == old { &renamed } else { &key }).or_insert(item);
    }
    Some(())
}

/// The `new` text, with the comments that stood above a removed part of the `old` text. Those that lay directly on it
/// described it, and go with it.
fn with_loose_comments(old: &str, new: &str) -> String {
    let (old, mut new): (Vec<&str>, Vec<&str>) =
        (old.split_inclusive('\n').collect(), new.split_inclusive('\n').collect());
    let same = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    let above = old[same..].iter().take_while(|line| line.trim().is_empty() || line.trim_start().starts_with('#'));
    let above: Vec<&str> = above.copied().collect();
    let loose = &above[..above.iter().rposition(|line| line.trim().is_empty()).unwrap_or(0)];
    new.splice(same..same, loose.iter().copied());
    new.concat()
}

/// Applies the edits in order. The text must be valid TOML.
pub fn apply(text: &str, edits: &[Edit]) -> Result<String, Error> {
    let misplaced = || Error::new(message!("edit-without-place"));
    let mut document: DocumentMut = text.parse().map_err(|_| misplaced())?;
    for edit in edits {
        let (Edit::Set { path, .. }
        | Edit::Remove { path }
        | Edit::Insert { path, .. }
        | Edit::Swap { path }
        | Edit::Rename { path, .. }) = edit;
        let (last, parents) = path.split_last().ok_or_else(misplaced)?;
        let before = matches!(edit, Edit::Remove { .. }).then(|| document.to_string());
        let root = document.as_item_mut();
        let done = match (edit, last) {
            (Edit::Set { value, .. }, _) => set(root, (last, parents), inline(value)),
            (Edit::Insert { value, .. }, _) => insert(root, (last, parents), inline(value)),
            (Edit::Remove { .. }, _) => remove(root, (last, parents)).or(Some(())),
            (Edit::Swap { .. }, Part::Index(index)) => {
                enter(root, parents, false).and_then(|list| lists::swap(list, *index))
            }
            (Edit::Rename { name, .. }, Part::Key(old)) => {
                let table = enter(root, parents, false).and_then(Item::as_table_like_mut).ok_or_else(misplaced)?;
                if name != old && table.contains_key(&as_in(table, name)) {
                    return Err(Error::new(message!("edit-name-taken", name)));
                }
                rename(table, old, name)
            }
            _ => None,
        };
        done.ok_or_else(misplaced)?;
        if let Some(before) = before {
            document = with_loose_comments(&before, &document.to_string()).parse().map_err(|_| misplaced())?;
        }
    }
    Ok(document.to_string())
}
