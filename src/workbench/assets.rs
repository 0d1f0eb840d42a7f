//! The files that are built into the program: the page, and the examples that it offers.

/// Pairs each name with the content of its file.
macro_rules! embedded {
    ($folder:literal, $ending:literal: $($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!($folder, $name, $ending)))),+]
    };
}

/// The examples that need no other file.
pub const EXAMPLES: &[(&str, &str)] = embedded!("../../examples/", ".toml":
    "road", "nguyen-trai", "expressway", "widening", "bridge-approach", "plaxis-tutorial", "dyke", "vacuum-preloading",
    "stone-columns-tank",
);

const SCRIPTS: &[(&str, &str)] = embedded!("page/", ".js":
    "api", "cells", "chart", "colours", "contours", "curves", "dom", "drawing", "editing", "fields", "fieldview", "findings", "inspector",
    "jobs", "main", "numbers", "paste", "phrases", "problems", "raster", "readings", "results", "section", "start", "state",
    "studies", "text", "timeline", "tree", "values", "verdict", "viewport", "words",
);

const STYLES: &[(&str, &str)] = embedded!("page/", ".css": "model", "results", "style");

/// The type and the content of the page's file at `path`.
pub fn file(path: &str) -> Option<(&'static str, &'static str)> {
    let find = |files: &[(&str, &'static str)], name| files.iter().find(|file| file.0 == name).map(|file| file.1);
    Some(match path.rsplit_once('.') {
        None if path.is_empty() => ("text/html; charset=utf-8", include_str!("page/index.html")),
        Some(("icon", "svg")) => ("image/svg+xml", include_str!("page/icon.svg")),
        Some((name, "css")) => ("text/css; charset=utf-8", find(STYLES, name)?),
        Some((name, "js")) => ("text/javascript; charset=utf-8", find(SCRIPTS, name)?),
        _ => return None,
    })
}
