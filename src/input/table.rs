//! Works out from its first lines how a table is laid out: its separator, any title, its header.

use super::limits::MAX_LINE_BYTES;
use super::number::{Decimals, is_digits, is_missing, starts_with_number};
use super::row::{Row, Separator};
use super::{counted, quoted};

const SAMPLE_ROWS: usize = 200;
/// The header must be within this many rows of the top.
const TOP_ROWS: usize = 30;
const UNITS: [&str; 15] =
    ["s", "ms", "us", "µs", "ns", "m", "km", "bps", "kbps", "mbps", "gbps", "mbit/s", "bytes", "packets", "%"];

type Cells = Vec<String>;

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
    pub fn of(text: &str, known_names: &dyn Fn(&[String]) -> usize) -> Self {
        let lines = first_lines(text);
        let separator = separator(&lines);
        let rows = split(&lines, separator);
        let width = usual_width(&rows);
        let top = &rows[..rows.len().min(TOP_ROWS)];
        let score = |cells: &Cells| if is_wordy(cells) && 2 * cells.len() > width { known_names(cells) } else { 0 };
        let best = top.iter().map(|(_, cells)| score(cells)).max().filter(|&best| best > 0);
        let named = top.iter().position(|(_, cells)| Some(score(cells)) == best);
        // "src dst" is a link, not a header, if those nodes have other links.
        let named = named.filter(|&at| {
            !rows[..=at].iter().any(|(_, cells)| cells.len() == width && shares_a_name(cells, &rows[at + 1..]))
        });
        let mut start = match named {
            Some(at) => at + 1,
            None => (0..top.len()).take_while(|&at| is_above_data(&rows, at, width)).count(),
        };
        let header_at = start.checked_sub(1).filter(|&at| named.is_some() || (width > 1 && rows[at].1.len() == width));
        let mut header = header_at.map(|at| rows[at].1.clone());
        let mut notes = Vec::new();
        if let titles @ 1.. = header_at.unwrap_or(start) {
            let (count, first) = (counted(titles as u64, "line"), quoted(&rows[0].1.join(" ")));
            notes.push(format!("Skipped {count} above the table, starting with {first}."));
        }
        if let (Some(at), None) = (header_at, named) {
            notes.push(format!("Took line {}, {}, as the header.", rows[at].0, quoted(&rows[at].1.join(" "))));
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
        let header =
            header.or_else(|| commented_header(text, first_line, separator, width).filter(|row| score(row) > 0));
        let sample = rows.into_iter().skip(start).map(|(_, cells)| cells).collect();
        Self { separator, header, first_line, sample, width, notes }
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

fn first_lines(text: &str) -> Vec<(u64, &str)> {
    let is_for_excel = |line: &str| line.trim_matches('"').strip_prefix("sep=").is_some_and(|rest| rest.len() == 1);
    let mut bytes = 0;
    let lines =
        (1..).zip(text.lines()).filter(|(_, line)| !(line.trim().is_empty() || is_comment(line) || is_for_excel(line)));
    let is_within_budget = |(_, line): &(u64, &str)| {
        bytes += line.len();
        bytes <= MAX_LINE_BYTES
    };
    lines.take(SAMPLE_ROWS).take_while(is_within_budget).collect()
}

fn split(lines: &[(u64, &str)], separator: Separator) -> Vec<(u64, Cells)> {
    let (mut row, mut rows, mut first_line) = (Row::default(), Vec::new(), 0);
    for &(number, line) in lines {
        if !row.is_open() {
            first_line = number;
        }
        if row.read(line, separator) == Ok(true) && row.width() > 0 {
            rows.push((first_line, row.cells().map(str::to_owned).collect()));
        }
    }
    rows
}

/// Of equally common widths, the last wins, since titles come first.
fn usual_width(rows: &[(u64, Cells)]) -> usize {
    let count = |width: &usize| rows.iter().filter(|(_, cells)| cells.len() == *width).count();
    rows.iter().map(|(_, cells)| cells.len()).max_by_key(count).unwrap_or(0)
}

fn separator(lines: &[(u64, &str)]) -> Separator {
    // The upper half may be titles.
    let lower = &lines[(lines.len() / 2).min(TOP_ROWS)..];
    let is_in_most =
        |test: &dyn Fn(&str) -> bool| 2 * lower.iter().filter(|(_, line)| test(line)).count() > lower.len();
    let splits_most = |character: u8| {
        let rows = split(lines, Separator::Character(character));
        let rows = &rows[(rows.len() / 2).min(TOP_ROWS)..];
        2 * rows.iter().filter(|(_, cells)| cells.len() > 1).count() > rows.len()
            || (!lines.is_empty() && lines.iter().all(|(_, line)| line.ends_with(char::from(character))))
    };
    match [b'\t', b';', b',', b'|'].into_iter().find(|&character| splits_most(character)) {
        Some(b'\t') if tabs_only_align(lines) => Separator::Blanks,
        Some(b',') if is_in_most(&commas_are_inside_cells) => Separator::Blanks,
        Some(character) => Separator::Character(character),
        None => Separator::Blanks,
    }
}

/// Whether a file mixes tabs with spaces, as opposed to having spaces within cells that tabs separate.
fn tabs_only_align(lines: &[(u64, &str)]) -> bool {
    let (by_tabs, by_blanks) = (split(lines, Separator::Character(b'\t')), split(lines, Separator::Blanks));
    let common_width =
        |rows: &[(u64, Cells)]| Some(usual_width(rows)).filter(|&w| rows.iter().all(|row| row.1.len() == w));
    let has_two_names_in_first_cell = |(_, cells): &(u64, Cells)| {
        cells.len() == 2 && starts_with_number(&cells[1]) && !cells[0].contains(':') && cells[0].contains(' ')
    };
    common_width(&by_blanks).is_some()
        && (common_width(&by_tabs).is_none() || by_tabs.iter().all(has_two_names_in_first_cell))
}

/// As in `a b 1,5`, or in NetworkX's `a b {'delay': 1, 'weight': 2}`.
fn commas_are_inside_cells(line: &str) -> bool {
    let mut words = line.split_whitespace().take_while(|word| !word.starts_with('{'));
    let is_decimal = |(whole, rest): (&str, &str)| {
        is_digits(&whole.replace('.', "")) && is_digits(rest.trim_end_matches(char::is_alphabetic))
    };
    words.clone().count() > 1 && words.all(|word| word.split_once(',').is_none_or(is_decimal))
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

/// The comment right above the data, if it has a cell for each column.
fn commented_header(text: &str, first_line: u64, separator: Separator, width: usize) -> Option<Cells> {
    let comment = text.lines().nth(first_line.checked_sub(2)? as usize)?.trim_start().strip_prefix('#')?;
    // The W3C's log format, which IIS and CloudFront write.
    let comment = comment.strip_prefix("Fields:").unwrap_or(comment);
    let comment = Some(comment.trim_start()).filter(|comment| comment.len() <= MAX_LINE_BYTES)?;
    split(&[(0, comment)], separator).pop().map(|(_, cells)| cells).filter(|cells| cells.len() == width)
}
