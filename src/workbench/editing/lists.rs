//! Changes to a list, which may be in brackets or a run of `[[tables]]`.
//!
//! In brackets, the parser gives the comment at the end of a line to whatever comes next: the following item, or the
//! closing bracket.

use toml_edit::{Array, Item, RawString, Table, Value};

fn text(raw: Option<&RawString>) -> String {
    raw.and_then(RawString::as_str).unwrap_or_default().to_owned()
}

/// A new list. Tables get a line each.
pub fn new(items: Vec<Value>) -> Array {
    let mut list: Array = items.into_iter().collect();
    if list.iter().any(Value::is_inline_table) && list.len() > 1 {
        list.iter_mut().for_each(|item| item.decor_mut().set_prefix("\n    "));
        list.set_trailing_comma(true);
        list.set_trailing("\n");
    }
    list
}

/// The items of a list without their spacing, and the text in each gap: before each item, and before the closing
/// bracket.
fn take_apart(list: &mut Array) -> (Vec<Value>, Vec<String>) {
    let mut items: Vec<Value> = list.iter().cloned().collect();
    let mut gaps: Vec<String> = items.iter().map(|item| text(item.decor().prefix())).collect();
    let end = items.last_mut().filter(|_| !list.trailing_comma()).map(|last| {
        let suffix = text(last.decor().suffix());
        last.decor_mut().set_suffix("");
        suffix
    });
    gaps.push(end.unwrap_or_default() + &text(Some(list.trailing())));
    (items, gaps)
}

fn put_together(list: &mut Array, items: Vec<Value>, mut gaps: Vec<String>) {
    list.clear();
    list.set_trailing(gaps.pop().unwrap_or_default());
    for (index, (mut item, gap)) in items.into_iter().zip(gaps).enumerate() {
        let usual = if index == 0 { "" } else { " " };
        item.decor_mut().set_prefix(if gap.contains('\n') { &gap } else { usual });
        list.push_formatted(item);
    }
}

/// Splits a gap into the end of the line before, and the rest.
fn halves(gap: &str) -> (&str, &str) {
    gap.split_at(gap.find('\n').unwrap_or(0))
}

pub fn insert(list: &mut Item, index: usize, value: Value) -> Option<()> {
    if let Some(tables) = list.as_array_of_tables_mut() {
        let mut all: Vec<Table> = tables.iter().cloned().collect();
        all.insert(index.min(all.len()), super::with_header(value).into_table().ok()?);
        // A table without a position follows the one before it, which the first does not have.
        if let [first, second, ..] = &mut all[..]
            && index == 0
        {
            first.set_position(second.position());
        }
        *tables = all.into_iter().collect();
        return Some(());
    }
    let list = list.as_array_mut()?;
    let (mut items, mut gaps) = take_apart(list);
    let index = index.min(items.len());
    let indent = gaps[..items.len()].last().and_then(|gap| Some(gap[gap.rfind('\n')?..].to_owned()));
    let (comment, rest) = halves(&gaps[index]);
    let divided = [indent.map(|indent| comment.to_owned() + &indent).unwrap_or(" ".to_owned()), rest.to_owned()];
    let divided = if divided[0].contains('\n') { divided } else { [String::new(), gaps[index].clone()] };
    gaps.splice(index..=index, divided);
    items.insert(index, value);
    put_together(list, items, gaps);
    Some(())
}

pub fn remove(list: &mut Item, index: usize) -> Option<()> {
    if let Some(tables) = list.as_array_of_tables_mut() {
        return (index < tables.len()).then(|| _ = tables.remove(index));
    }
    let list = list.as_array_mut().filter(|list| index < list.len())?;
    let (mut items, mut gaps) = take_apart(list);
    let (before, after) = (halves(&gaps[index]), halves(&gaps[index + 1]));
    // If the line goes on after the item, its start stays as it is.
    let joined = match (before.1.contains('\n'), after.1.contains('\n')) {
        (true, true) => [before.0, after.1].concat(),
        (true, false) => gaps[index].clone(),
        (false, _) => gaps[index + 1].clone(),
    };
    gaps.splice(index..=index + 1, [joined]);
    items.remove(index);
    put_together(list, items, gaps);
    Some(())
}

/// Calls `each` with a table and with every table within it, in the order of the file.
fn visit(table: &mut Table, each: &mut dyn FnMut(&mut Table)) {
    each(table);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => visit(inner, each),
            Item::ArrayOfTables(inner) => inner.iter_mut().for_each(|inner| visit(inner, each)),
            _ => {}
        }
    }
}

/// Exchanges an item with the next. Each takes its comments with it.
pub fn swap(list: &mut Item, index: usize) -> Option<()> {
    if let Some(tables) = list.as_array_of_tables_mut().filter(|tables| index + 1 < tables.len()) {
        let (mut all, mut positions): (Vec<Table>, Vec<_>) = (tables.iter().cloned().collect(), Vec::new());
        all[index..=index + 1]
            .iter_mut()
            .for_each(|table| visit(table, &mut |table| positions.extend(table.position())));
        all.swap(index, index + 1);
        positions.sort_unstable_by(|a, b| b.cmp(a));
        for table in &mut all[index..=index + 1] {
            visit(table, &mut |table| table.set_position(table.position().and_then(|_| positions.pop())));
        }
        *tables = all.into_iter().collect();
        return Some(());
    }
    let list = list.as_array_mut().filter(|list| index + 1 < list.len())?;
    let (mut items, mut gaps) = take_apart(list);
    items.swap(index, index + 1);
    let [middle, last] = [1, 2].map(|next| halves(&gaps[index + next]));
    if middle.1.contains('\n') && last.1.contains('\n') {
        let swapped = [[last.0, middle.1].concat(), [middle.0, last.1].concat()];
        gaps.splice(index + 1..=index + 2, swapped);
    }
    put_together(list, items, gaps);
    Some(())
}
