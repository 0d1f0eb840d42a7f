//! Errors and warnings as data. Each has a code, a place, a statement and a help text.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde::{Deserialize, Serialize};

use super::message::{Lang, Message};

/// If there are more errors than this, the rest are only counted.
const MOST_SHOWN: usize = 50;

/// The name and the text of a model file.
#[derive(Debug, PartialEq)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
}

/// Where a key or a value was written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Place {
    #[default]
    Nowhere,
    /// A range of bytes in the model file.
    File(Range<usize>),
    /// The text `key=value` of an override.
    Override(String),
}

/// One error or one warning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    /// It gives the code, the statement and the help.
    pub message: Message,
    pub place: Place,
    /// The line of the place in the model file, counted from 1.
    pub line: Option<usize>,
}

impl From<Message> for Diagnostic {
    fn from(message: Message) -> Self {
        Self { message, place: Place::Nowhere, line: None }
    }
}

impl Diagnostic {
    /// The diagnostic on one line, as warnings are shown.
    pub fn text(&self, lang: Lang) -> String {
        let message = &self.message;
        match (&self.place, self.line) {
            (Place::Override(set), _) => format!("--set {set}: {}", message.text(lang)),
            (_, Some(line)) => text!(lang, "on-line", line, message),
            _ => message.text(lang),
        }
    }

    /// The diagnostic as an error, with the line of the model `file` that it points at.
    fn as_error(&self, file: Option<&SourceFile>, lang: Lang) -> String {
        let (statement, help) = (self.message.statement(lang), self.message.help(lang).unwrap_or_default());
        let (error_word, help_word) = (text!(lang, "level-error"), text!(lang, "level-help"));
        let title = match (&self.place, file) {
            (Place::File(span), Some(SourceFile { name, text })) => {
                // One line is enough to find the place, and a whole table or array would bury the message.
                let start = text.floor_char_boundary(span.start);
                let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |n| start + n);
                let end = text.ceil_char_boundary(span.end).clamp(start, line_end);
                let snippet = Snippet::source(text.as_str())
                    .path(name.as_str())
                    .annotation(AnnotationKind::Primary.span(start..end));
                let group = Group::with_title(Level::ERROR.with_name(error_word.as_str()).primary_title(&statement))
                    .element(snippet)
                    .element(Level::HELP.with_name(help_word.as_str()).message(&help));
                return Renderer::plain().render(&[group]);
            }
            (Place::Override(set), _) => format!("{statement}\n --> --set {set}"),
            (_, Some(file)) => format!("{}: {statement}", file.name),
            (_, None) => statement,
        };
        format!("{error_word}: {title}\n  = {help_word}: {help}")
    }
}

/// Input that cannot be analysed, or a file that cannot be read or written. Its text names the place and what to do.
#[derive(Clone, Debug)]
pub struct Error {
    /// There is at least one.
    diagnostics: Vec<Diagnostic>,
    /// The model file that the diagnostics are about.
    file: Option<Arc<SourceFile>>,
    /// The error came while results were being written, so some files may have changed.
    pub(crate) while_writing: bool,
}

impl Error {
    pub(crate) fn new(message: Message) -> Self {
        Self { diagnostics: vec![message.into()], file: None, while_writing: false }
    }

    /// Says whether results may have been written before this error.
    pub(crate) fn while_writing(self, while_writing: bool) -> Self {
        Self { while_writing, ..self }
    }

    /// The message of the first diagnostic.
    pub(crate) fn message(&self) -> &Message {
        &self.diagnostics[0].message
    }

    /// The diagnostics that are shown, each with its line.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        let with_line = |one: &Diagnostic| match &self.file {
            Some(file) => file.diagnostic(&one.place, one.message.clone()),
            None => one.clone(),
        };
        self.diagnostics.iter().take(MOST_SHOWN).map(with_line).collect()
    }

    /// The statement and the help of the first diagnostic, on one line.
    pub(crate) fn summary(&self) -> Message {
        message!("error-summary", error = self.message())
    }

    pub(crate) fn text(&self, lang: Lang) -> String {
        let shown = self.diagnostics.iter().take(MOST_SHOWN).map(|one| one.as_error(self.file.as_deref(), lang));
        let more = self.diagnostics.len().checked_sub(MOST_SHOWN).filter(|&count| count > 0);
        shown.chain(more.map(|count| text!(lang, "more-errors", count))).collect::<Vec<_>>().join("\n\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Lang::En))
    }
}

impl std::error::Error for Error {}

impl SourceFile {
    fn diagnostic(&self, place: &Place, message: Message) -> Diagnostic {
        let line_of = |at: usize| {
            1 + self.text.as_bytes()[..at.min(self.text.len())].iter().filter(|&&byte| byte == b'\n').count()
        };
        Diagnostic {
            message,
            place: place.clone(),
            line: if let Place::File(span) = place { Some(line_of(span.start)) } else { None },
        }
    }

    /// One error about this file.
    pub fn error(self: &Arc<Self>, place: &Place, message: Message) -> Error {
        Error { diagnostics: vec![self.diagnostic(place, message)], file: Some(Arc::clone(self)), while_writing: false }
    }
}

/// Gathers everything that is wrong with a model, so that the user sees it all at once.
pub struct Log<'a> {
    file: &'a Arc<SourceFile>,
    errors: RefCell<Vec<Diagnostic>>,
    warnings: RefCell<Vec<Diagnostic>>,
}

impl<'a> Log<'a> {
    pub fn new(file: &'a Arc<SourceFile>) -> Self {
        Self { file, errors: RefCell::default(), warnings: RefCell::default() }
    }

    pub fn error(&self, place: &Place, message: Message) {
        // The line is found only when the error is shown, because a large file may have very many errors.
        self.errors.borrow_mut().push(Diagnostic { message, place: place.clone(), line: None });
    }

    /// A warning is kept once for each line.
    pub fn warn(&self, place: &Place, message: Message) {
        let (new, mut warnings) = (self.file.diagnostic(place, message), self.warnings.borrow_mut());
        let same = |known: &Diagnostic| {
            known.message == new.message
                && (known.place == new.place || (known.line.is_some() && known.line == new.line))
        };
        if !warnings.iter().any(same) {
            warnings.push(new);
        }
    }

    pub fn is_clean(&self) -> bool {
        self.errors.borrow().is_empty()
    }

    /// Returns the warnings. If there are errors, it returns those instead, in the order of the file.
    pub fn finish(self) -> Result<Vec<Diagnostic>, Error> {
        let mut diagnostics = self.errors.into_inner();
        if diagnostics.is_empty() {
            return Ok(self.warnings.into_inner());
        }
        diagnostics.sort_by_key(|error| if let Place::File(span) = &error.place { span.start } else { usize::MAX });
        diagnostics.dedup();
        Err(Error { diagnostics, file: Some(Arc::clone(self.file)), while_writing: false })
    }
}

/// The help for a name that is not among `known`: the likeliest one, or else the list.
pub fn suggest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    let known: Vec<&str> = known.into_iter().collect();
    let wrong: String = wrong.to_lowercase().chars().take(100).collect();
    let likeness = |name: &str| strsim::normalized_damerau_levenshtein(&wrong, &name.to_lowercase());
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(best) if likeness(best) >= 0.6 => message!("did-you-mean", best),
        Some(_) => {
            let shown: Vec<String> = known.iter().take(60).map(|name| format!("`{name}`")).collect();
            message!("choose-from", names = shown.join(", "))
        }
        None => message!("none-to-choose"),
    }
}
