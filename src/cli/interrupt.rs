//! Ctrl-C, for the commands that have something to show when they are stopped.

use super::exit::Exit;
use signal_hook::consts::SIGINT;
use signal_hook::{flag, low_level};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static WAS_PRESSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on the first Ctrl-C only asks to stop, and the second ends the process.
pub(super) fn catch() {
    // Where no handler can be set, the first ends it, as in any other command.
    let _ = flag::register_conditional_default(SIGINT, Arc::clone(&WAS_PRESSED))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&WAS_PRESSED)));
}

pub(super) fn was_pressed() -> bool {
    WAS_PRESSED.load(Ordering::SeqCst)
}

/// Ends by the signal itself, as only that makes a shell leave its loop too.
pub(super) fn pass_on() -> Exit {
    if cfg!(unix) {
        let _ = low_level::emulate_default_handler(SIGINT);
    }
    Exit::Stopped
}
