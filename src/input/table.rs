//! Works out from its first lines how a table is laid out: its separator, any title, its header.

use super::limits::MAX_LINE_BYTES;
use super::number::{Decimals, is_missing, starts_with_number};
use super::row::{Row, Separator};
use super::separators::SeparatorChoice;
use super::{counted, hashes, quoted};
use crate::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

const SAMPLE_ROWS: usize = 200;
/// The header must be within this many rows of the top.
pub(super) const TOP_ROWS: usize = 30;
const IF_DATA: &str = "; if that is data, set header to none";
const UNITS: [&str; 15] =
    ["s", "ms", "us", "µs", "ns", "m", "km", "bps", "kbps", "mbps", "gbps", "mbit/s", "bytes", "packets", "%"];

pub(super) type Cells = Vec<String>;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum HeaderChoice {
    #[default]
    Auto,
    FirstRow,
    None,
}

/// What the user has said about a table.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choices {
    pub separator: SeparatorChoice,
    pub header: HeaderChoice,
}

pub(crate) struct Table {
    pub separator: Separator,
    pub header: Option<Cells>,
    /// The line of the first row of data.
    pub first_line: u64,
    /// The first rows of data.
    pub sample: Vec<Cells>,
    /// How many cells most rows have.
    pub width: usize,
    /// What was taken not to be data.
    pub notes: Vec<String>,
    /// Whether `#name` at the start of a line is a name, and not a comment.
    hash_starts_rows: bool,
    /// The first cell at which `#word` starts a comment.
    comments_from: usize,
}

pub(crate) fn is_address(cell: &str) -> bool {
    cell.starts_with('/') || cell.contains("://")
}

pub(crate) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('#') || line == "%" || ["% ", "%%", "// ", "```"].iter().any(|start| line.starts_with(start))
}

/// A column's name with only its letters and digits, in lower case: "Delay (ms)" is "delayms".
pub(crate) fn plain_name(name: &str) -> String {
    let kept = name.chars().filter(|&c| c.is_alphanumeric() || c == '%');
    kept.map(|c| if matches!(c, 'µ' | 'μ') { 'u' } else { c.to_ascii_lowercase() }).collect()
}

impl Table {
    /// `known_names` counts the cells of a row that are names which the reader knows for its columns.
    pub fn of(text: &str, choices: Choices, known_names: &dyn Fn(&[String]) -> usize) -> Self {
        let hash_starts_rows = hashes::start_names(&first_lines(text, true));
        let lines = first_lines(text, hash_starts_rows);
        let separator = choices.separator.for_lines(&lines);
        let comments_from = if hashes::end_rows(&lines) { usize::MAX } else { 2 };
        let rows = split(&lines, separator, comments_from);
        let width = usual_width(&rows);
        let top = &rows[..rows.len().min(TOP_ROWS)];
        let score = |cells: &Cells| if is_wordy(cells) && 2 * cells.len() > width { known_names(cells) } else { 0 };
        let best = top.iter().map(|(_, cells)| score(cells)).max().filter(|&best| best > 0);
        let named = top.iter().position(|(_, cells)| Some(score(cells)) == best);
        // "src dst" is a link, not a header, if those nodes have other links.
        let named = named.filter(|&at| {
            !rows[..=at].iter().any(|(_, cells)| cells.len() == width && shares_a_name(cells, &rows[at + 1..]))
        });
        let named = match choices.header {
            HeaderChoice::Auto => named,
            HeaderChoice::FirstRow => rows.first().map(|_| 0),
            HeaderChoice::None => None,
        };
        let mut start = match named {
            Some(at) => at + 1,
            None if choices.header == HeaderChoice::None => 0,
            None => (0..top.len()).take_while(|&at| is_above_data(&rows, at, width)).count(),
        };
        let header_at = start.checked_sub(1).filter(|&at| named.is_some() || (width > 1 && rows[at].1.len() == width));
        let mut header = header_at.map(|at| rows[at].1.clone());
        let mut notes = Vec::new();
        if let titles @ 1.. = header_at.unwrap_or(start) {
            let (count, first) = (counted(titles as u64, "line"), quoted(&rows[0].1.join(" ")));
            notes.push(format!("Skipped {count} above the table, starting with {first}{IF_DATA}."));
        }
        if let (Some(at), None) = (header_at, named) {
            let (line, cells) = (rows[at].0, quoted(&rows[at].1.join(" ")));
            notes.push(format!("Took line {line}, {cells}, as the header{IF_DATA}."));
        }
        if hash_starts_rows {
            notes.push("Took words that start with # as names. A comment needs a space after its #.".to_owned());
        }
        if let (Some(names), Some((_, units))) = (&mut header, rows.get(start).filter(|(_, cells)| are_units(cells))) {
            for (name, unit) in names.iter_mut().zip(units) {
                let last_word = name.rsplit([' ', '_']).next().unwrap_or_default();
                if !is_missing(unit) && plain_name(last_word) != plain_name(unit) {
                    *name = format!("{name} {unit}");
                }
            }
            start += 1;
        }
        let first_line = rows.get(start).map_or_else(|| rows.last().map_or(1, |row| row.0 + 1), |row| row.0);
        if header.is_none() && choices.header == HeaderChoice::Auto {
            header = commented_header(text, first_line, separator, width).filter(|row| score(row) > 0);
        }
        let sample = rows.into_iter().skip(start).map(|(_, cells)| cells).collect();
        Self { separator, header, first_line, sample, width, notes, hash_starts_rows, comments_from }
    }

    pub fn is_comment(&self, line: &str) -> bool {
        is_comment(line) && !(self.hash_starts_rows && hashes::could_be_name(line))
    }

    /// Whether a comment could as well be a row whose first cell starts with `#`.
    pub fn could_be_row(&self, comment: &str) -> bool {
        let Some(first) = self.sample.first().filter(|_| hashes::could_be_name(comment)) else { return false };
        let cells = Row::split(&comment.trim_start()[1..], self.separator);
        let is_alike = |(own, other): (&String, &String)| starts_with_number(own) == starts_with_number(other);
        cells.len() == self.width && Some(&cells) != self.header.as_ref() && cells.iter().zip(first).all(is_alike)
    }

    /// As [`Row::read`], and drops a comment at the row's end.
    #[inline]
    pub fn read(&self, row: &mut Row, line: &str) -> Result<bool> {
        row.read(line).inspect(|_| row.cut_comment(self.comments_from))
    }

    /// Whether more than half of the sample's rows pass the test in this column.
    pub fn holds_for_most(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        2 * self.column(column).filter(|cell| test(cell)).count() > self.sample.len()
    }

    /// The sample's cells in one column, without the empty ones.
    pub fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().filter_map(move |cells| cells.get(index)).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// The decimal mark of these columns. Spreadsheets that write semicolons also group thousands with a point.
    pub fn decimals(&self, columns: &[usize]) -> Decimals {
        let unshown =
            if self.separator == Separator::Character(b';') { Decimals::Doubtful } else { Decimals::Unstated };
        unshown.shown_by(&mut columns.iter().flat_map(|&index| self.column(index)))
    }
}

fn first_lines(text: &str, hash_starts_rows: bool) -> Vec<(u64, &str)> {
    let is_for_excel = |line: &str| line.trim_matches('"').strip_prefix("sep=").is_some_and(|rest| rest.len() == 1);
    let mut bytes = 0;
    let is_row = |line: &str| !is_comment(line) || (hash_starts_rows && hashes::could_be_name(line));
    let lines =
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && is_row(line) && !is_for_excel(line));
    let is_within_budget = |(_, line): &(u64, &str)| {
        bytes += line.len();
        bytes <= MAX_LINE_BYTES
    };
    lines.take(SAMPLE_ROWS).take_while(is_within_budget).collect()
}

pub(super) fn split(lines: &[(u64, &str)], separator: Separator, comments_from: usize) -> Vec<(u64, Cells)> {
    let (mut row, mut rows, mut first_line) = (Row::new(separator), Vec::new(), 0);
    for &(number, line) in lines {
        if !row.is_open() {
            first_line = number;
        }
        if row.read(line) == Ok(true) && row.width() > 0 {
            row.cut_comment(comments_from);
            rows.push((first_line, row.cells().map(str::to_owned).collect()));
        }
    }
    rows
}

/// Of equally common widths, the last wins, since titles come first.
pub(super) fn usual_width(rows: &[(u64, Cells)]) -> usize {
    let count = |width: &usize| rows.iter().filter(|(_, cells)| cells.len() == *width).count();
    rows.iter().map(|(_, cells)| cells.len()).max_by_key(count).unwrap_or(0)
}

fn is_wordy(cells: &[String]) -> bool {
    !cells.iter().any(|cell| starts_with_number(cell))
}

/// Whether row `at` is a title or a header, to judge by the rows below it.
fn is_above_data(rows: &[(u64, Cells)], at: usize, width: usize) -> bool {
    let cells = &rows[at].1;
    let later = &rows[(at + 1).max(rows.len() / 2).min(TOP_ROWS + 1).min(rows.len())..];
    let is_word_over_numbers = |(index, cell): (usize, &String)| {
        let mut below = later.iter().filter_map(|(_, cells)| cells.get(index)).filter(|cell| !is_missing(cell));
        let is_a_name_below = || rows[at + 1..].iter().any(|(_, cells)| cells.contains(cell));
        let is_word = !starts_with_number(cell) && !is_missing(cell);
        is_word && below.clone().next().is_some() && below.all(|cell| starts_with_number(cell)) && !is_a_name_below()
    };
    let is_too_wide = later.iter().all(|row| row.1.len() < cells.len()) && is_wordy(&cells[width.min(cells.len())..]);
    let is_too_narrow = cells.len() == 1 && width > 1;
    let is_unlike_data = is_too_wide || cells.iter().take(TOP_ROWS).enumerate().any(is_word_over_numbers);
    !later.is_empty() && (is_too_narrow || (is_unlike_data && !shares_a_name(cells, later)))
}

/// Whether one of a row's first two cells comes again in other rows, which shows that the row is data too.
fn shares_a_name(cells: &[String], others: &[(u64, Cells)]) -> bool {
    let is_in = |cell: &String, other: &Cells| other != cells && other.iter().take(2).any(|name| name == cell);
    cells.iter().take(2).any(|cell| !cell.is_empty() && others.iter().any(|(_, other)| is_in(cell, other)))
}

fn are_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| UNITS.iter().any(|unit| plain_name(cell) == plain_name(unit));
    // Nodes may be called "s" and "m", so a row of units needs a gap too.
    let is_gap = |cell: &String| is_missing(cell);
    cells.iter().any(is_gap) && cells.iter().any(is_unit) && cells.iter().all(|cell| is_gap(cell) || is_unit(cell))
}

/// The `#Fields:` of the W3C's log format, or else the comment right above the data, if it has a cell for each column.
fn commented_header(text: &str, first_line: u64, separator: Separator, width: usize) -> Option<Cells> {
    let above = || text.lines().take(first_line.saturating_sub(1) as usize).map(str::trim);
    let fields = above().filter_map(|line| line.strip_prefix("#Fields:")).last();
    let comment = fields.or_else(|| above().filter(|line| !line.is_empty()).last()?.strip_prefix('#'))?;
    let comment = Some(comment.trim_start()).filter(|comment| comment.len() <= MAX_LINE_BYTES)?;
    // CloudFront puts spaces between the names and tabs between the cells, and a spreadsheet leaves commas there.
    let separators = [Some(separator), Some(Separator::Character(b',')), fields.map(|_| Separator::Blanks)];
    let splits = separators.into_iter().flatten().map(|separator| Row::split(comment, separator));
    splits.flat_map(|cells| [cells.clone(), with_brackets_closed(cells)]).find(|cells| cells.len() == width)
}

/// Joins the cells of a name such as `op [Put:0, Get:1]`, and adds a unit such as `(ms)` to the name before it.
fn with_brackets_closed(cells: Cells) -> Cells {
    let (mut names, mut depth) = (Cells::new(), 0);
    for cell in cells {
        match names.last_mut().filter(|_| depth > 0 || cell.starts_with(['(', '['])) {
            Some(name) => name.extend([" ", &cell]),
            None => names.push(cell.clone()),
        }
        depth += cell.matches(['(', '[']).count() as i64 - cell.matches([')', ']']).count() as i64;
    }
    names
}
