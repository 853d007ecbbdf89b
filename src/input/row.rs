//! One row of a table, split into cells. It takes a line at a time, so that every row keeps its line number.

use super::fault;
use crate::Result;
use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

/// A quoted cell may hold line breaks. Past this many, its quote is taken to be a slip.
const MAX_LINES_IN_CELL: u64 = 50;
const MAX_TUPLE_BYTES: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Character(u8),
    /// As in the MovieLens ratings.
    DoubleColon,
    /// Any run of spaces and tabs. After two cells, a lone `#` starts a comment.
    Blanks,
}

impl Separator {
    /// Where the first one in `text` starts, and its length.
    #[inline]
    fn find(self, text: &str) -> Option<(usize, usize)> {
        match self {
            Self::Character(wanted) => text.bytes().position(|byte| byte == wanted).map(|at| (at, 1)),
            Self::DoubleColon => text.find("::").map(|at| (at, 2)),
            Self::Blanks => text.find(char::is_whitespace).map(|at| (at, 0)),
        }
    }

    fn is_next(self, text: &str) -> bool {
        let text = if self == Self::Blanks { text } else { text.trim_start_matches(' ') };
        text.is_empty()
            || match self {
                Self::Character(wanted) => text.as_bytes()[0] == wanted,
                Self::DoubleColon => text.starts_with("::"),
                Self::Blanks => text.starts_with(char::is_whitespace),
            }
    }
}

pub(crate) struct Row {
    separator: Separator,
    /// The cells, end to end.
    text: String,
    ends: Vec<usize>,
    /// How many lines have ended inside the row's quotes.
    broken_lines: u64,
    is_open: bool,
    /// Made when the first quote is met, since building it costs as much as splitting many rows.
    csv: Option<Box<csv_core::Reader>>,
}

impl Row {
    pub fn new(separator: Separator) -> Self {
        Self { separator, text: String::new(), ends: Vec::new(), broken_lines: 0, is_open: false, csv: None }
    }

    /// The cells of one whole line.
    pub fn split(line: &str, separator: Separator) -> Vec<String> {
        let mut row = Self::new(separator);
        if row.read(line) == Ok(true) { row.cells().map(str::to_owned).collect() } else { Vec::new() }
    }

    /// Takes the next line. False if a quoted cell goes on in the line after it.
    pub fn read(&mut self, line: &str) -> Result<bool> {
        if !self.is_open {
            self.text.clear();
            self.ends.clear();
            self.broken_lines = 0;
        }
        match self.separator {
            Separator::Character(delimiter) if self.is_open || line.contains('"') => self.read_csv(line, delimiter),
            _ => self.read_plain(line),
        }
        self.broken_lines += u64::from(self.is_open);
        if self.broken_lines > MAX_LINES_IN_CELL { self.end().map(|()| true) } else { Ok(!self.is_open) }
    }

    fn read_csv(&mut self, line: &str, delimiter: u8) {
        let csv = self.csv.get_or_insert_with(|| {
            Box::new(ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build())
        });
        let mut bytes = std::mem::take(&mut self.text).into_bytes();
        let (mut filled, mut rest) = (bytes.len(), line.as_bytes());
        bytes.resize(filled + line.len() + 1, 0);
        loop {
            // People put a space after a comma, and still mean the quote that follows.
            while !self.is_open && rest.first() == Some(&b' ') {
                rest = &rest[1..];
            }
            let is_line_end = rest.is_empty();
            let (result, read, written) = csv.read_field(if is_line_end { b"\n" } else { rest }, &mut bytes[filled..]);
            filled += written;
            self.is_open = !matches!(result, ReadFieldResult::Field { .. });
            if !self.is_open {
                self.ends.push(filled);
            }
            if is_line_end {
                break;
            }
            rest = &rest[read..];
        }
        bytes.truncate(filled);
        if let Some(line_break @ b'\n') = bytes.last_mut() {
            *line_break = b' ';
        }
        // Only quotes and separators were taken out, and those are ASCII.
        self.text = String::from_utf8(bytes).unwrap_or_default();
    }

    #[inline]
    fn read_plain(&mut self, mut rest: &str) {
        let (separator, by_blanks) = (self.separator, self.separator == Separator::Blanks);
        loop {
            rest = if by_blanks { rest.trim_start() } else { rest.trim_start_matches(' ') };
            let whole = match rest.as_bytes().first() {
                Some(b'#') if by_blanks && self.ends.len() >= 2 && separator.is_next(&rest[1..]) => return,
                Some(b'"') => self.take_quoted(rest),
                Some(b'(') => tuple_length(rest, separator).inspect(|&length| self.text.push_str(&rest[..length])),
                _ => None,
            };
            rest = &rest[whole.unwrap_or(0)..];
            let end = separator.find(rest);
            self.text.push_str(&rest[..end.map_or(rest.len(), |(at, _)| at)]);
            self.ends.push(self.text.len());
            let Some((at, length)) = end else { return };
            rest = &rest[at + length..];
        }
    }

    /// For the separators that are not CSV's. Returns the length with both quotes, if the line closes them.
    fn take_quoted(&mut self, text: &str) -> Option<usize> {
        let mut end = 1;
        loop {
            end += text[end..].find('"')? + 1;
            if !text[end..].starts_with('"') {
                self.text.push_str(&text[1..end - 1].replace("\"\"", "\""));
                return Some(end);
            }
            end += 1;
        }
    }

    /// Drops a comment such as `#slow` that starts at cell `from` or later.
    #[inline]
    pub fn cut_comment(&mut self, from: usize) {
        if self.separator == Separator::Blanks
            && let Some(start) = (from..self.ends.len()).find(|&index| self.cell(index).starts_with('#'))
        {
            self.ends.truncate(start);
        }
    }

    /// Refuses a quote that is still open.
    pub fn end(&self) -> Result<()> {
        if self.is_open { Err(fault("a quote (\") that opens here is never closed")) } else { Ok(()) }
    }

    /// Whether the next line continues this row.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Whether quotes made one row of several lines, as two stray ones would.
    pub fn spans_lines(&self) -> bool {
        self.broken_lines > 0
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

/// The length of a name such as `(0, 1)`, which is how NetworkX writes the nodes of a grid, if it fills a cell.
fn tuple_length(text: &str, separator: Separator) -> Option<usize> {
    let mut depth = 0;
    let close = text.bytes().take(MAX_TUPLE_BYTES).position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    (text[..close].contains(',') && separator.is_next(&text[close + 1..])).then_some(close + 1)
}
