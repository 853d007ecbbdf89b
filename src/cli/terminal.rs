//! Standard output and standard error. `println!` would panic when a reader such as `head` leaves.

use super::text::printable;
use crate::{Error, Result};
use serde_json::Value;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

static READER_HAS_LEFT: AtomicBool = AtomicBool::new(false);

pub(super) fn reader_has_left() -> bool {
    READER_HAS_LEFT.load(Ordering::Relaxed)
}

/// Standard output, which remembers a closed pipe so that the command can end quietly.
pub(super) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write(bytes).inspect_err(notice_closed_pipe)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().inspect_err(notice_closed_pipe)
    }
}

fn notice_closed_pipe(cause: &io::Error) {
    READER_HAS_LEFT.fetch_or(cause.kind() == ErrorKind::BrokenPipe, Ordering::Relaxed);
}

pub(super) fn print(text: &str) -> Result<()> {
    match Stdout.write_all(text.as_bytes()).and_then(|()| Stdout.flush()) {
        Err(cause) if !reader_has_left() => Err(Error::new("standard output", format!("cannot be written: {cause}"))),
        _ => Ok(()),
    }
}

pub(super) fn print_json(document: &impl serde::Serialize) -> Result<()> {
    print(&(serde_json::to_string_pretty(document).unwrap_or_default() + "\n"))
}

/// A line on standard error. If that cannot be written there is nowhere left to say so.
pub(super) fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(line));
}

/// A document's notices, each under its level.
pub(super) fn warn_of(document: &Value) {
    for (index, text) in document["warnings"].as_array().into_iter().flatten().filter_map(Value::as_str).enumerate() {
        note(&format!("{}: {text}", document["notices"][index]["level"].as_str().unwrap_or("warning")));
    }
}

/// How a command's output is printed: as a table, unless a flag says otherwise.
#[derive(clap::Args, Clone, Copy)]
pub(super) struct Format {
    /// Print everything as JSON
    #[arg(long)]
    pub json: bool,
    /// Print a table as CSV
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
}
