//! The one place where users' bytes become text and tables, whatever saved them.

mod accents;
mod bytes;
mod decode;
mod hashes;
mod json;
pub(crate) mod limits;
mod lines;
pub(crate) mod number;
pub(crate) mod requests;
pub(crate) mod row;
pub(crate) mod separators;
mod stream;
pub(crate) mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
mod unpack;

pub(crate) use accents::with_joined_accents;
pub(crate) use bytes::Bytes;
pub(crate) use json::{read_json, read_json_lists};
pub(crate) use lines::{Lines, head_of, line_too_long};

use crate::Error;

/// An error whose file and line the caller adds.
pub(crate) fn fault(message: impl Into<String>) -> Error {
    Error::new("", message)
}

/// Puts an error that has no place yet at a line of a file.
pub(crate) fn locate(cause: Error, path: &str, line: u64) -> Error {
    if cause.place().is_empty() { Error::new(place(path, line), cause.message()) } else { cause }
}

/// A place in a file, for an error. Line 0 stands for the whole file.
fn place(path: &str, line: u64) -> String {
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

/// As `str::strip_prefix`, in any letter case.
pub(crate) fn strip_prefix_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix)).map(|(_, rest)| rest)
}

/// Whether `word` is among the words of `list`, which spaces separate.
pub(crate) fn is_one_of(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| word.eq_ignore_ascii_case(known))
}

pub(crate) fn too_deep() -> Error {
    fault(format!("is nested more than {} deep, which is the limit", limits::MAX_NESTING))
}
