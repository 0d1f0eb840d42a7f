//! Ctrl-C, or a scheduler's request to end. The first lets a command keep its results, and a second ends it at once.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{STOPPED, tell};

static ASKED: AtomicBool = AtomicBool::new(false);

/// Starts to listen for the request.
pub fn listen() {
    // Without a handler the program ends as any other does, and its files are whole even so.
    let _ = ctrlc::set_handler(|| {
        if ASKED.swap(true, Ordering::Relaxed) {
            std::process::exit(STOPPED.into());
        }
        tell("stopping after this step; press Ctrl-C again to stop at once");
    });
}

/// Whether the user has asked the command to stop.
pub fn is_asked() -> bool {
    ASKED.load(Ordering::Relaxed)
}
