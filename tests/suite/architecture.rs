//! The rules of `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};

use crate::source::{SourceFile, first_word, items, source_files};

/// Each may use only those before it.
const ORDER: [&str; 18] = [
    "base",
    "settings",
    "classical",
    "mesh",
    "soil",
    "linalg",
    "fem",
    "solver",
    "model",
    "input",
    "results",
    "analysis",
    "study",
    "report",
    "io",
    "internals",
    "workbench",
    "cli",
];

type ItemPath<'a> = Vec<&'a str>;

/// The paths at the start of a text, with any braces spread out.
fn paths(text: &str) -> Vec<ItemPath<'_>> {
    if let Some(list) = text.strip_prefix('{') {
        return items(list).into_iter().flat_map(paths).collect();
    }
    let word = first_word(text);
    match text[word.len()..].strip_prefix("::") {
        Some(rest) => paths(rest).into_iter().map(|tail| [vec![word], tail].concat()).collect(),
        None => vec![vec![word]],
    }
}

/// The items of this crate that a file names, each as a path below `crate`. Inline tests are left out.
fn named_in(file: &SourceFile) -> Vec<ItemPath<'_>> {
    let code = file.code.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root)).map(|(at, _)| at);
    let absolute = |path: ItemPath<'_>| {
        let (up, module) = (path.iter().take_while(|part| **part == "super").count(), file.module());
        (if path[0] == "crate" { Vec::new() } else { module[..module.len() - up].to_vec() }, up.max(1))
    };
    let found = starts.filter(|&at| !code[..at].ends_with("::")).flat_map(|at| paths(&code[at..]));
    found
        .map(|path| {
            let (base, skipped) = absolute(path.clone());
            [&base[..], &path[skipped..]].concat()
        })
        .collect()
}

/// For each file, the items that it names. An item that a folder exports is traced to the file that defines it.
fn dependencies(files: &[SourceFile]) -> Vec<(&SourceFile, ItemPath<'_>)> {
    let mut exports = BTreeMap::new();
    for file in files {
        for (at, start) in ["pub use ", "pub(crate) use "].into_iter().flat_map(|start| file.code.match_indices(start))
        {
            for path in paths(&file.code[at + start.len()..]) {
                exports.insert([&file.module()[..], &path[path.len() - 1..]].concat(), [file.module(), path].concat());
            }
        }
    }
    let named = files.iter().flat_map(|file| named_in(file).into_iter().map(move |path| (file, path)));
    named.map(|(file, path)| (file, exports.get(&path).cloned().unwrap_or(path))).collect()
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let files = source_files();
    let rank =
        |folder: &str| ORDER.iter().position(|known| *known == folder).expect("the folder has a place in the order");
    let used = dependencies(&files);
    let against: Vec<String> = used
        .iter()
        .filter(|(file, path)| file.module().first().is_some_and(|own| rank(path[0]) > rank(own)))
        .map(|(file, path)| format!("{} uses {}", file.name, path.join("::")))
        .collect();
    assert!(used.len() > 1000, "the imports have been found");
    assert_eq!(against, [""; 0]);
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let (files, mut edges) = (source_files(), BTreeSet::new());
    let modules: BTreeSet<ItemPath<'_>> = files
        .iter()
        .map(SourceFile::module)
        .flat_map(|path| (1..=path.len()).map(move |end| path[..end].to_vec()))
        .collect();
    for (file, path) in dependencies(&files) {
        // The edge joins the two children of the nearest common parent. A parent and its children may use each other.
        let own = file.module();
        let common = own.iter().zip(&path).take_while(|(a, b)| a == b).count();
        if common < own.len().min(path.len()) && modules.contains(&path[..=common]) {
            edges.insert((own[..=common].join("/"), path[..=common].join("/")));
        }
    }
    assert!(edges.contains(&("solver/time_stepper".to_owned(), "solver/newton".to_owned())));
    // An edge cannot be in a circle if nothing leads to its start, or nothing leads on from its end.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| before.iter().any(|edge| edge.1 == *from) && before.iter().any(|edge| edge.0 == *to));
        if edges == before {
            break;
        }
    }
    assert_eq!(edges, BTreeSet::new());
}

/// The files outside a folder whose code, apart from its tests, has one of some words.
fn outside(folder: &str, words: &[&str]) -> Vec<String> {
    let has_word = |file: &SourceFile| {
        let code = file.code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        !file.name.ends_with("tests.rs") && words.iter().any(|word| code.contains(word))
    };
    source_files()
        .into_iter()
        .filter(|file| !file.name.starts_with(folder) && has_word(file))
        .map(|file| file.name)
        .collect()
}

#[test]
fn only_io_touches_the_disk() {
    assert_eq!(outside("io/", &["std::fs", "fs::", "File::open", "File::create", ".exists()"]), [""; 0]);
}

#[test]
fn nothing_outside_soil_asks_which_model_it_has() {
    assert_eq!(outside("soil/", &["Law::", "soil::models"]), [""; 0]);
}
