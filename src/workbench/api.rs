//! What the page can ask for. Each request names an action, and has a JSON object as its body.

use std::path::Path;
use std::sync::{Arc, Mutex};

use serde::Deserialize;
use serde_json::{Value, json};

use super::assets::EXAMPLES;
use super::draft::Draft;
use super::editing::{self, Edit};
use super::forms;
use super::jobs::{Download, Jobs, Task};
use crate::base::diagnostic::Error;
use crate::base::message::Lang;
use crate::io::model_folder::ModelFolder;

pub struct Api {
    folder: Arc<ModelFolder>,
    /// The file and the language with which the page starts.
    first: (Option<String>, Lang),
    jobs: Jobs,
    /// It is held while a file is saved, so that two pages cannot both replace one revision.
    saving: Mutex<()>,
}

pub enum Reply {
    Json(Value),
    Bytes(Vec<u8>),
}

/// `text` is always that of the model as the page has it, which may not have been saved.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Request {
    Start {},
    Forms {},
    Examples {},
    Load { name: String },
    Revision { name: String },
    Create { name: String, text: String },
    Save { name: String, text: String, revision: String },
    Edit { text: String, edits: Vec<Edit> },
    Check { text: String },
    Readings { text: String, job: Option<usize> },
    Begin { text: String, task: Task },
    Cancel {},
    Jobs {},
    Progress { job: usize, rows: usize },
    Outcome { job: usize },
    Shape { job: usize, frame: usize },
    Frame { job: usize, frame: usize, field: String },
    Download { job: usize, what: Download },
}

fn not_understood(error: impl ToString) -> Error {
    Error::new(message!("workbench-bad-request", error = error.to_string()))
}

impl Api {
    /// Fails if a `model` file is given that cannot be read. Its content need not be valid.
    pub fn new(model: Option<&Path>, lang: Lang) -> Result<Self, Error> {
        let folder = ModelFolder::new(model.and_then(Path::parent).unwrap_or(Path::new("")))?;
        let name = model.map(|path| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned());
        name.iter().try_for_each(|name| folder.load(name).map(drop))?;
        Ok(Self { folder: Arc::new(folder), first: (name, lang), jobs: Jobs::default(), saving: Mutex::default() })
    }

    pub fn answer(&self, action: &str, body: &[u8], lang: Lang) -> Result<Reply, Error> {
        let draft = |text: String| Draft::new(text, self.folder.clone());
        // The body of an upload is the name of a file on one line, and then its content.
        if action == "upload" {
            let end = body.iter().position(|&byte| byte == b'\n').ok_or_else(|| not_understood(action))?;
            let name = self.folder.add_record(&String::from_utf8_lossy(&body[..end]), &body[end + 1..])?;
            return Ok(Reply::Json(json!({ "name": name })));
        }
        let body: Value = serde_json::from_slice(body).map_err(not_understood)?;
        Ok(Reply::Json(match serde_json::from_value(json!({ action: body })).map_err(not_understood)? {
            Request::Start {} => json!({ "name": self.first.0, "lang": self.first.1.tag() }),
            Request::Forms {} => forms::model(lang),
            Request::Examples {} => {
                let example = |&(name, text): &(&str, &str)| json!({ "name": name, "text": text, "section": draft(text.to_owned()).view(lang)["section"] });
                json!({ "examples": EXAMPLES.iter().map(example).collect::<Vec<_>>(), "files": self.folder.models() })
            }
            Request::Load { name } => json!(self.folder.load(&name)?),
            Request::Revision { name } => json!(self.folder.load(&name).ok().map(|file| file.revision)),
            Request::Create { name, text } => json!(self.folder.create(&name, &text)?),
            Request::Save { name, text, revision } => {
                let _alone = self.saving.lock();
                json!(self.folder.save(&name, &text, &revision)?)
            }
            Request::Edit { text, edits } if edits.is_empty() => draft(text).view(lang),
            Request::Edit { text, edits } => draft(editing::apply(&draft(text).source.file.text, &edits)?).view(lang),
            Request::Check { text } => draft(text).check(lang),
            Request::Readings { text, job } => self.jobs.readings(&draft(text).model()?, job),
            Request::Begin { text, task } => json!(self.jobs.begin(draft(text).model()?, task)?),
            Request::Cancel {} => json!(self.jobs.cancel()),
            Request::Jobs {} => self.jobs.list(),
            Request::Progress { job, rows } => self.jobs.progress(job, rows, lang)?,
            Request::Outcome { job } => self.jobs.outcome(job, lang)?,
            Request::Shape { job, frame } => {
                return self.jobs.with_run(job, |run| run.frames.shape(frame)).map(Reply::Bytes);
            }
            Request::Frame { job, frame, field } => {
                return self.jobs.with_run(job, |run| run.frames.values(frame, &field)).map(Reply::Bytes);
            }
            Request::Download { job, what } => {
                return self.jobs.with_run(job, |run| Some(run.download(what, lang)))?.map(Reply::Bytes);
            }
        }))
    }
}
