//! What the page shows of the text that is being edited: its values, its problems and its section.

use std::sync::Arc;

use serde_json::{Value, json};

use super::handles::handles;
use super::section;
use crate::analysis::Analysis;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::message::Lang;
use crate::input::outline::Outline;
use crate::model::{Files, Model, Source};

pub struct Draft {
    pub source: Source,
}

/// Each error, or else each warning, with the path of the field that it is about.
fn problems(found: Result<&[Diagnostic], &Error>, outline: Option<&Outline<'_>>, lang: Lang) -> Value {
    let problem = |one: &Diagnostic| {
        json!({
            "error": found.is_err(),
            "text": one.message.statement(lang),
            "help": one.message.help(lang),
            "line": one.line,
            "path": outline.map(|outline| outline.path_of(one)).unwrap_or_default(),
        })
    };
    found.map_or_else(Error::diagnostics, <[_]>::to_vec).iter().map(problem).collect()
}

impl Draft {
    pub fn new(text: String, files: Arc<dyn Files>) -> Self {
        Self { source: Source::new("model".to_owned(), text, files) }
    }

    pub fn model(&self) -> Result<Model, Error> {
        Model::from_source(self.source.clone())
    }

    /// All that can be found without a mesh. Text that is not TOML has no values, and a model with errors has no
    /// section.
    pub fn view(&self, lang: Lang) -> Value {
        let (outline, model) = (Outline::new(&self.source).ok(), self.model());
        let monitors = model.iter().flat_map(|model| &model.monitors);
        let records =
            monitors.filter_map(|monitor| Some((monitor.name.clone(), json!(monitor.taken.as_ref()?.text(lang)))));
        let drawn = |(model, outline): (&Model, &Outline<'_>)| {
            let mut drawing = section::drawing(model, outline);
            drawing["handles"] = json!(handles(model, outline));
            drawing
        };
        json!({
            "records": Value::Object(records.collect()),
            "text": self.source.file.text,
            "values": outline.as_ref().map(Outline::values),
            "variables": outline.as_ref().map(Outline::variables).unwrap_or_default(),
            "problems": problems(model.as_ref().map(|model| &model.warnings[..]), outline.as_ref(), lang),
            "section": model.as_ref().ok().zip(outline.as_ref()).map(drawn),
        })
    }

    /// The problems, including those that show only once the model is meshed, and the number of elements.
    pub fn check(&self, lang: Lang) -> Value {
        let found = self.model().and_then(|model| {
            let analysis = Analysis::new(&model)?;
            analysis.check_memory()?;
            Ok((analysis.space.cell_count(), analysis.warnings))
        });
        let outline = Outline::new(&self.source).ok();
        json!({
            "problems": problems(found.as_ref().map(|(_, warnings)| &warnings[..]), outline.as_ref(), lang),
            "elements": found.ok().map(|(elements, _)| elements),
        })
    }
}
