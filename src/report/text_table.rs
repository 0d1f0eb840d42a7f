//! Tables for a terminal.

use unicode_width::UnicodeWidthStr;

/// Lays out aligned columns under a header. Columns of numbers are aligned to the right, and empty columns are left
/// out.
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

/// A header, and rows of cells.
pub type TextTable = (Vec<String>, Vec<Vec<String>>);
