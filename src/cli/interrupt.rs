//! Handles Ctrl-C, or a scheduler's request to end. The first request lets a command keep its results, and a second
//! ends it at once.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{STOPPED, lang, tell};

static ASKED: AtomicBool = AtomicBool::new(false);

/// Starts to listen for the request.
pub fn listen() {
    // If the handler cannot be set, Ctrl-C ends the program at once. Its files are complete even then.
    let _ = ctrlc::set_handler(|| {
        if ASKED.swap(true, Ordering::Relaxed) {
            std::process::exit(STOPPED.into());
        }
        tell(text!(lang(), "interrupt-notice"));
    });
}

/// Whether the user has asked the command to stop.
pub fn is_asked() -> bool {
    ASKED.load(Ordering::Relaxed)
}
