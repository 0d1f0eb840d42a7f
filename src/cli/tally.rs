//! Progress through many runs: a bar on a terminal, and plain lines in a pipe.

use std::io::IsTerminal;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::interrupt;
use crate::base::message::Message;
use crate::study::progress::Progress;

pub struct Tally(ProgressBar);

impl Tally {
    /// `total` is nothing where a search decides it.
    pub fn new(total: Option<usize>) -> Self {
        interrupt::listen();
        let template = if total.is_some() {
            "{bar:30} {pos}/{len}  {elapsed:>4}  {wide_msg}"
        } else {
            "{spinner} run {pos}  {elapsed:>4}  {wide_msg}"
        };
        let bar = total.map_or_else(ProgressBar::new_spinner, |total| ProgressBar::new(total as u64));
        Self(
            bar.with_style(ProgressStyle::with_template(template).expect("the template is sound"))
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
        self.0.set_message(what.to_string());
        if !std::io::stderr().is_terminal() {
            super::tell(format_args!(
                "run {}{}, {what}",
                self.0.position(),
                self.0.length().map(|total| format!(" of {total}")).unwrap_or_default()
            ));
        }
    }

    fn is_cancelled(&self) -> bool {
        interrupt::is_asked()
    }
}
