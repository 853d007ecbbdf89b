//! One row of a table, split into cells. It takes a line at a time, so that every row keeps its line number.

use super::fault;
use crate::Result;

/// A quoted cell may hold line breaks. Past this many, its quote is taken to be a slip.
const MAX_LINES_IN_CELL: u64 = 50;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Character(u8),
    /// Any run of spaces and tabs. After two cells, `#` starts a comment.
    Blanks,
}

#[derive(Default)]
pub(crate) struct Row {
    /// The cells, end to end.
    text: String,
    ends: Vec<usize>,
    /// How many lines have ended inside the quotes that are still open.
    open_lines: u64,
}

impl Row {
    /// Takes the next line. False if a quoted cell goes on in the line after it.
    pub fn read(&mut self, line: &str, separator: Separator) -> Result<bool> {
        let mut is_quoted = self.open_lines > 0;
        if !is_quoted {
            self.text.clear();
            self.ends.clear();
        }
        let mut rest = line;
        loop {
            if !is_quoted {
                rest = if separator == Separator::Blanks { rest.trim_start() } else { rest.trim_start_matches(' ') };
                if separator == Separator::Blanks && self.ends.len() >= 2 && rest.starts_with('#') {
                    return Ok(true);
                }
                is_quoted = rest.starts_with('"');
                rest = &rest[usize::from(is_quoted)..];
            }
            if std::mem::take(&mut is_quoted) {
                let Some(after) = self.take_quoted(rest) else {
                    self.open_lines += 1;
                    return if self.open_lines > MAX_LINES_IN_CELL { self.end().map(|()| false) } else { Ok(false) };
                };
                (rest, self.open_lines) = (after, 0);
            }
            let end = match separator {
                Separator::Character(wanted) => rest.bytes().position(|byte| byte == wanted),
                Separator::Blanks => rest.find(char::is_whitespace),
            };
            self.text.push_str(&rest[..end.unwrap_or(rest.len())]);
            self.ends.push(self.text.len());
            match end {
                Some(end) => rest = &rest[end + usize::from(separator != Separator::Blanks)..],
                None => return Ok(true),
            }
        }
    }

    /// Copies up to the closing quote and returns what follows it, if the line has one.
    fn take_quoted<'a>(&mut self, mut rest: &'a str) -> Option<&'a str> {
        while let Some((inside, after)) = rest.split_once('"') {
            self.text.push_str(inside);
            let Some(after_doubled) = after.strip_prefix('"') else { return Some(after) };
            self.text.push('"');
            rest = after_doubled;
        }
        self.text.push_str(rest);
        self.text.push(' ');
        None
    }

    /// Refuses a quote that is still open.
    pub fn end(&self) -> Result<()> {
        if self.is_open() { Err(fault("a quote (\") that opens here is never closed")) } else { Ok(()) }
    }

    /// Whether the next line continues this row.
    pub fn is_open(&self) -> bool {
        self.open_lines > 0
    }

    /// The cell, trimmed. Empty past the row's end.
    #[inline]
    pub fn cell(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end].trim()
    }

    /// The cells up to the last that is not empty.
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|index| self.cell(index))
    }

    #[inline]
    pub fn width(&self) -> usize {
        (0..self.ends.len()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }
}
