//! The one place where users' bytes become text, whatever saved them.

mod decode;
mod json;
pub(crate) mod limits;
mod lines;
mod stream;

pub(crate) use json::{read_json, read_json_lists};
pub(crate) use lines::{Lines, line_too_long};

/// A place in a file, for an error. Line 0 stands for the whole file.
pub(crate) fn place(path: &str, line: u64) -> String {
    if line == 0 { path.to_owned() } else { format!("{path}, line {line}") }
}

/// A user's text in quotes, cut short and with no control characters, so that it fits in a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

pub(crate) fn excerpt(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut shown: String = characters.by_ref().take(80).collect();
    shown.extend(characters.next().map(|_| '…'));
    shown
}

/// "1 link" or "3 links".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
