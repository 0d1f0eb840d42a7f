//! Text for the user, kept as an identifier with arguments until the language is known.
//!
//! The words are in the Fluent files under `messages`, in a folder for each language. An error or a warning has its
//! help in the attribute `.help`, and its identifier is its code.

use std::borrow::Cow;
use std::fmt;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use serde::{Deserialize, Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Lang {
    /// English
    #[default]
    En,
    /// Vietnamese
    Vi,
}

impl Lang {
    /// The tag of the language, as HTML and Fluent write it.
    pub fn tag(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Vi => "vi",
        }
    }
}

macro_rules! bundle {
    ($tag:literal) => {
        bundle!($tag: "analysis", "base", "cli", "criteria", "input", "io", "mesh", "records", "report", "section",
            "soil", "soil_test", "strength", "study", "water", "workbench")
    };
    ($tag:literal: $($file:literal),*) => {
        bundle($tag, &[$(include_str!(concat!("messages/", $tag, "/", $file, ".ftl"))),*])
    };
}

static ENGLISH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| bundle!("en"));
static VIETNAMESE: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| bundle!("vi"));

fn bundle(tag: &str, files: &[&str]) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(vec![tag.parse().expect("the tag is a language")]);
    // Fluent would put invisible marks of text direction round each argument.
    bundle.set_use_isolating(false);
    for &file in files {
        let resource = FluentResource::try_new(file.to_owned()).map_err(|(_, errors)| errors);
        bundle.add_resource(resource.expect("the message files are valid")).expect("no identifier is used twice");
    }
    bundle
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Message {
    /// Text that is the same in every language, such as a name, a number or a formula.
    Verbatim(String),
    /// The identifier of an entry in the message files, and its arguments by name.
    Entry(Cow<'static, str>, Vec<(Cow<'static, str>, Message)>),
    /// Several messages, with a separator between them.
    Joined(Vec<Message>, Cow<'static, str>),
}

/// Makes a [`Message`]: `message!("no-effect", path, depth = fixed(depth, 2))`. A bare name stands for `name = name`.
macro_rules! message {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::base::message::Message::Entry(
            $id.into(),
            vec![$((stringify!($name).into(), message!(@argument $name $(= $value)?))),*],
        )
    };
    (@argument $name:ident) => { message!(@argument $name = $name) };
    (@argument $name:ident = $value:expr) => { $crate::base::message::Argument::to_message(&$value) };
}

/// The text of a message in a language: `text!(lang, "stage-done", name)`.
macro_rules! text {
    ($lang:expr, $($message:tt)*) => { message!($($message)*).text($lang) };
}

impl Message {
    pub fn verbatim(text: impl ToString) -> Self {
        Self::Verbatim(text.to_string())
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &'static str) -> Self {
        Self::Joined(parts.into_iter().collect(), separator.into())
    }

    /// The identifier of the entry, or of the first of several.
    pub fn code(&self) -> &str {
        match self {
            Self::Verbatim(_) => "",
            Self::Entry(id, _) => id,
            Self::Joined(parts, _) => parts.first().map_or("", Self::code),
        }
    }

    /// The argument with this name, if it is the same in every language.
    pub fn argument(&self, name: &str) -> Option<&str> {
        let Self::Entry(_, arguments) = self else { return None };
        match arguments.iter().find(|(own, _)| own == name)? {
            (_, Self::Verbatim(text)) => Some(text),
            _ => None,
        }
    }

    /// The message without its help.
    pub fn statement(&self, lang: Lang) -> String {
        match self {
            Self::Verbatim(text) => text.clone(),
            Self::Entry(id, _) => self.pattern(lang, None).unwrap_or_else(|| id.to_string()),
            Self::Joined(parts, separator) => {
                parts.iter().map(|part| part.text(lang)).collect::<Vec<_>>().join(separator)
            }
        }
    }

    /// What the user can do about an error or a warning.
    pub fn help(&self, lang: Lang) -> Option<String> {
        self.pattern(lang, Some("help")).filter(|help| !help.is_empty())
    }

    /// The whole message. Any help follows it as a sentence of its own.
    pub fn text(&self, lang: Lang) -> String {
        let statement = self.statement(lang);
        self.help(lang).map_or(statement.clone(), |help| format!("{statement}. {help}"))
    }

    /// Formats the value of the entry, or one of its attributes.
    ///
    /// An argument `$x` that has a help of its own also gives `$x-statement` and `$x-help`, so that one error can wrap
    /// another.
    fn pattern(&self, lang: Lang, attribute: Option<&str>) -> Option<String> {
        let Self::Entry(id, arguments) = self else { return None };
        let bundle = match lang {
            Lang::En => &*ENGLISH,
            Lang::Vi => &*VIETNAMESE,
        };
        let entry = bundle.get_message(id)?;
        let pattern = attribute.map_or(entry.value(), |name| entry.get_attribute(name).map(|found| found.value()))?;
        let mut values = FluentArgs::new();
        for (name, argument) in arguments {
            values.set(name.as_ref(), argument.text(lang));
            values.set(format!("{name}-statement"), argument.statement(lang));
            values.set(format!("{name}-help"), argument.help(lang).unwrap_or_default());
        }
        Some(bundle.format_pattern(pattern, Some(&values), &mut Vec::new()).into_owned())
    }
}

/// The English text.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Lang::En))
    }
}

/// For `#[serde(serialize_with)]`. JSON and CSV files are read by programs, so their text is always English.
pub fn in_english<S: Serializer>(message: &Message, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(message)
}

/// The same as [`in_english`], for a list of messages.
pub fn all_in_english<S: Serializer>(messages: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(messages.iter().map(Message::to_string))
}

/// The same as [`in_english`], for an optional message.
pub fn any_in_english<S: Serializer>(message: &Option<Message>, serializer: S) -> Result<S::Ok, S::Error> {
    message.as_ref().map(Message::to_string).serialize(serializer)
}

/// A value that can be an argument of a message. Numbers that need rounding are formatted by the caller.
pub trait Argument {
    fn to_message(&self) -> Message;
}

impl Argument for Message {
    fn to_message(&self) -> Message {
        self.clone()
    }
}

impl<T: Argument + ?Sized> Argument for &T {
    fn to_message(&self) -> Message {
        T::to_message(self)
    }
}

macro_rules! verbatim_arguments {
    ($($kind:ty),*) => {
        $(impl Argument for $kind {
            fn to_message(&self) -> Message {
                Message::verbatim(self)
            }
        })*
    };
}

verbatim_arguments!(str, String, f64, usize, u8, u32, u64, i32, std::path::Display<'_>);
