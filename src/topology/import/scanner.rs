//! The words, strings and comments that GML, DOT and NED have in common.

use super::draft::Draft;
use crate::input::limits::MAX_NESTING;
use crate::input::{fault, quoted, strip_prefix_any_case};
use crate::{Error, Result};

/// Keeps the draft's line at the text that is being read.
pub(super) struct Scanner<'t, 'd> {
    pub draft: &'d mut Draft,
    rest: &'t str,
    depth: usize,
}

/// A place to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark<'t> {
    pub rest: &'t str,
    line: u64,
    depth: usize,
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !(character.is_ascii() || character.is_whitespace())
}

impl<'t, 'd> Scanner<'t, 'd> {
    pub fn new(text: &'t str, draft: &'d mut Draft) -> Self {
        draft.line = 1;
        Self { draft, rest: text, depth: 0 }
    }

    /// The text from the next token on.
    pub fn peek(&mut self) -> &'t str {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let length = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n'),
                [b'/', b'*', ..] => self.rest[2..].find("*/").map(|end| end + 4),
                _ => return self.rest,
            };
            self.advance(length.unwrap_or(self.rest.len()));
        }
    }

    pub fn advance(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.draft.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u64;
        self.rest = rest;
        taken
    }

    pub fn mark(&self) -> Mark<'t> {
        Mark { rest: self.rest, line: self.draft.line, depth: self.depth }
    }

    pub fn go_to(&mut self, mark: Mark<'t>) {
        (self.rest, self.draft.line, self.depth) = (mark.rest, mark.line, mark.depth);
    }

    /// Takes a symbol, or a whole keyword in any letter case, if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        let rest = strip_prefix_any_case(self.peek(), token);
        let is_next = rest.is_some_and(|rest| !(token.ends_with(is_in_word) && rest.starts_with(is_in_word)));
        if is_next {
            self.rest = &self.rest[token.len()..];
        }
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("\"{token}\""))) }
    }

    pub fn expected(&mut self, what: &str) -> Error {
        let found: String = self.peek().chars().take(100).take_while(|&character| character != '\n').collect();
        match found.as_str() {
            "" => fault(format!("expected {what}, but the file ends; it seems to be cut short")),
            found => fault(format!("expected {what}, not {}", quoted(found))),
        }
    }

    /// The run of such characters that comes next, which may be empty.
    pub fn run(&mut self, is_wanted: fn(char) -> bool) -> &'t str {
        let rest = self.peek();
        self.advance(rest.find(|character| !is_wanted(character)).unwrap_or(rest.len()))
    }

    /// What stands between the double quotes that come next, if they do.
    pub fn string(&mut self, has_escapes: bool) -> Result<Option<&'t str>> {
        let Some(inside) = self.peek().strip_prefix('"') else { return Ok(None) };
        let mut is_escaped = false;
        let end = inside.bytes().position(|byte| {
            let closes = byte == b'"' && !is_escaped;
            is_escaped = has_escapes && byte == b'\\' && !is_escaped;
            closes
        });
        let end = end.ok_or_else(|| fault("a quote (\") that opens here is never closed"))?;
        self.advance(end + 2);
        Ok(Some(&inside[..end]))
    }

    /// Goes one level deeper, within the limit that keeps recursion off the end of the stack.
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(crate::input::too_deep()) } else { Ok(()) }
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
