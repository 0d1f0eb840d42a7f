//! Numbers and tables as people read them.

use unicode_width::UnicodeWidthStr;

/// A number with `digits` significant digits, without trailing zeros.
pub fn significant(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    if rounded == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e12).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// A number with a fixed count of decimals, and no sign on zero.
pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
}

/// Aligned columns under a header. Those that hold numbers are set to the right; those that are empty are left out.
pub fn table<S: AsRef<str>>(header: &[S], rows: &[Vec<String>]) -> String {
    let header: Vec<String> = header.iter().map(|name| name.as_ref().to_owned()).collect();
    let mut lines = vec![String::new(); rows.len() + 1];
    for column in (0..header.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty())) {
        let cells = || std::iter::once(&header).chain(rows).map(|row| row[column].as_str());
        let width = cells().map(UnicodeWidthStr::width).max().unwrap_or(0);
        let numeric = column > 0
            && cells()
                .skip(1)
                .all(|cell| cell.is_empty() || cell.trim_start_matches(['>', ' ']).parse::<f64>().is_ok());
        for (line, cell) in lines.iter_mut().zip(cells()) {
            let padding = " ".repeat(width - cell.width());
            line.extend(if numeric { [&padding, cell, "  "] } else { [cell, &padding, "  "] });
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}
