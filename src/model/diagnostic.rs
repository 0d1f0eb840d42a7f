//! Errors and warnings about a model, each with its place and its mend.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::document::Document;

/// More errors than this are counted, not shown.
const MOST_SHOWN: usize = 50;

/// Input that cannot be analysed, or a file that cannot be read or written. Its text names the place and the mend.
#[derive(Clone, Debug)]
pub struct Error {
    text: String,
    /// It came while results were being written, so some may have been.
    pub(crate) while_writing: bool,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display, help: impl fmt::Display) -> Self {
        Self::from_text(format!("error: {message}\n  = help: {help}"))
    }

    fn from_text(text: String) -> Self {
        Self { text, while_writing: false }
    }

    /// The same error, with whether results may have been written before it.
    pub(crate) fn while_writing(self, while_writing: bool) -> Self {
        Self { while_writing, ..self }
    }

    /// The first error's message, and its mend.
    pub(crate) fn parts(&self) -> [&str; 2] {
        ["error: ", "= help: "]
            .map(|start| self.text.lines().find_map(|line| line.trim_start().strip_prefix(start)).unwrap_or_default())
    }

    pub(crate) fn join(errors: Vec<Self>) -> Self {
        let mut texts: Vec<String> = errors.iter().take(MOST_SHOWN).map(|error| error.text.clone()).collect();
        if errors.len() > MOST_SHOWN {
            texts.push(format!("and {} more errors", errors.len() - MOST_SHOWN));
        }
        Self::from_text(texts.join("\n\n"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

/// Where a key or a value was written.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Place {
    #[default]
    Nowhere,
    File(Range<usize>),
    /// The text `key=value` of an override.
    Override(String),
}

impl Document {
    pub fn error(&self, place: &Place, message: &str, help: &str) -> Error {
        match place {
            Place::Nowhere => Error::new(format_args!("{}: {message}", self.name), help),
            Place::Override(text) => Error::new(format_args!("{message}\n --> --set {text}"), help),
            Place::File(span) => {
                // One line is enough to find the place, and a whole table or array would bury the message.
                let start = self.text.floor_char_boundary(span.start);
                let line_end = self.text[start..].find(['\r', '\n']).map_or(self.text.len(), |n| start + n);
                let end = self.text.ceil_char_boundary(span.end).clamp(start, line_end);
                let snippet = Snippet::source(self.text.as_str())
                    .path(self.name.as_str())
                    .annotation(AnnotationKind::Primary.span(start..end));
                let group = Group::with_title(Level::ERROR.primary_title(message))
                    .element(snippet)
                    .element(Level::HELP.message(help));
                Error::from_text(Renderer::plain().render(&[group]))
            }
        }
    }

    pub fn warning(&self, place: &Place, message: &str) -> String {
        match place {
            Place::Nowhere => message.to_owned(),
            Place::Override(text) => format!("--set {text}: {message}"),
            Place::File(span) => {
                let line = 1 + self.text.as_bytes()[..span.start].iter().filter(|&&byte| byte == b'\n').count();
                format!("line {line}: {message}")
            }
        }
    }
}

/// Gathers everything that is wrong with a document, so that the user sees it all at once.
pub struct Log<'a> {
    document: &'a Document,
    errors: RefCell<Vec<(Place, String, String)>>,
    warnings: RefCell<Vec<String>>,
}

impl<'a> Log<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, errors: RefCell::default(), warnings: RefCell::default() }
    }

    pub fn error(&self, place: &Place, message: impl Into<String>, help: impl Into<String>) {
        self.errors.borrow_mut().push((place.clone(), message.into(), help.into()));
    }

    pub fn warn(&self, place: &Place, message: impl AsRef<str>) {
        let text = self.document.warning(place, message.as_ref());
        if !self.warnings.borrow().contains(&text) {
            self.warnings.borrow_mut().push(text);
        }
    }

    pub fn is_clean(&self) -> bool {
        self.errors.borrow().is_empty()
    }

    /// The warnings, or the errors in the order of the file.
    pub fn finish(self) -> Result<Vec<String>, Error> {
        let mut errors = self.errors.into_inner();
        if errors.is_empty() {
            return Ok(self.warnings.into_inner());
        }
        errors.sort_by_key(|(place, ..)| if let Place::File(span) = place { span.start } else { usize::MAX });
        errors.dedup();
        let render = |(n, (place, message, help)): (usize, &(Place, String, String))| {
            if n < MOST_SHOWN { self.document.error(place, message, help) } else { Error::from_text(String::new()) }
        };
        Err(Error::join(errors.iter().enumerate().map(render).collect()))
    }
}

/// The mend for a name that is not among `known`: the likeliest one, or else the list.
pub fn suggest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let wrong: String = wrong.to_lowercase().chars().take(100).collect();
    let likeness = |name: &str| strsim::normalized_damerau_levenshtein(&wrong, &name.to_lowercase());
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(best) if likeness(best) >= 0.6 => format!("did you mean `{best}`?"),
        Some(_) => {
            let shown: Vec<String> = known.iter().take(40).map(|name| format!("`{name}`")).collect();
            format!("choose from {}", shown.join(", "))
        }
        None => "the model has none yet: add it first".to_owned(),
    }
}
