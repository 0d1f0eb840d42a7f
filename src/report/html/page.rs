//! A self-contained HTML page. All text passes through `escaped`.

use std::fmt::Write;

use crate::base::message::Lang;

pub fn escaped(text: &str) -> String {
    let plain = text.chars().filter(|letter| !letter.is_control());
    plain.fold(String::new(), |mut safe, letter| {
        match letter {
            '&' | '<' | '>' | '"' | '\'' => _ = write!(safe, "&#{};", u32::from(letter)),
            _ => safe.push(letter),
        }
        safe
    })
}

#[derive(Clone, Default)]
pub struct Page(String);

impl Page {
    fn element(&mut self, tag: &str, class: &str, text: &str) {
        let _ = writeln!(self.0, "<{tag} class=\"{class}\">{}</{tag}>", escaped(text));
    }

    pub fn heading(&mut self, text: &str) {
        self.element("h2", "", text);
    }

    pub fn paragraph(&mut self, text: &str) {
        self.element("p", "", text);
    }

    pub fn verdict(&mut self, good: bool, text: &str) {
        self.element("p", if good { "verdict good" } else { "verdict bad" }, text);
    }

    pub fn warning(&mut self, text: &str) {
        self.element("p", "warning", text);
    }

    pub fn listing(&mut self, text: &str) {
        let _ = writeln!(
            self.0,
            "<pre>{}</pre>",
            text.lines().map(|line| escaped(&line.replace('\t', "    "))).collect::<Vec<_>>().join("\n")
        );
    }

    /// Adds a table, without the columns that are empty.
    pub fn table<S: AsRef<str>>(&mut self, header: &[S], rows: &[Vec<String>]) {
        let used: Vec<usize> =
            (0..header.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty())).collect();
        let line = |tag: &str, cell: &dyn Fn(usize) -> String| {
            used.iter().map(|&column| format!("<{tag}>{}</{tag}>", cell(column))).collect::<String>()
        };
        let _ =
            write!(self.0, "<table><thead><tr>{}</tr></thead>", line("th", &|column| escaped(header[column].as_ref())));
        rows.iter().for_each(|row| _ = writeln!(self.0, "<tr>{}</tr>", line("td", &|column| escaped(&row[column]))));
        self.0 += "</table>\n";
    }

    /// Adds a figure. `svg` must be the program's own drawing, whose text has been escaped.
    pub fn figure(&mut self, caption: &str, svg: &str) {
        let _ = writeln!(self.0, "<figure><figcaption>{}</figcaption>{svg}</figure>", escaped(caption));
    }

    pub fn append(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    pub fn finish(self, lang: Lang, title: &str) -> String {
        let title = if title.is_empty() { text!(lang, "report-default-title") } else { title.to_owned() };
        let title = escaped(&title);
        format!(
            "<!doctype html>\n<html lang=\"{}\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
             <title>{title}</title>\n<style>\n{}</style>\n<h1>{title}</h1>\n{}<footer>softground {}</footer>\n</html>\n",
            lang.tag(),
            include_str!("page.css"),
            self.0,
            env!("CARGO_PKG_VERSION")
        )
    }
}
