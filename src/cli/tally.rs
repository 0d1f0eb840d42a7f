//! Progress through many runs: a bar on a terminal, and plain lines in a pipe.

use std::io::IsTerminal;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::{interrupt, lang, tell};
use crate::base::message::Message;
use crate::study::progress::Progress;

pub struct Tally(ProgressBar);

impl Tally {
    /// `total` is `None` for a search, whose number of runs is not known in advance.
    pub fn new(total: Option<usize>) -> Self {
        interrupt::listen();
        let template = if total.is_some() {
            "{bar:30} {pos}/{len}  {elapsed:>4}  {wide_msg}".to_owned()
        } else {
            format!("{{spinner}} {} {{pos}}  {{elapsed:>4}}  {{wide_msg}}", text!(lang(), "study-run-word"))
        };
        let bar = total.map_or_else(ProgressBar::new_spinner, |total| ProgressBar::new(total as u64));
        Self(
            bar.with_style(ProgressStyle::with_template(&template).expect("the template is valid"))
                .with_finish(ProgressFinish::AndClear),
        )
    }

    pub fn finish(&self) {
        self.0.finish_and_clear();
    }
}

impl Progress for Tally {
    fn on_run(&self, what: Message) {
        self.0.inc(1);
        self.0.set_message(what.text(lang()));
        if !std::io::stderr().is_terminal() {
            let number = self.0.position();
            tell(match self.0.length() {
                Some(total) => text!(lang(), "study-run-of", number, total, what),
                None => text!(lang(), "study-run", number, what),
            });
        }
    }

    fn is_cancelled(&self) -> bool {
        interrupt::is_asked()
    }
}
