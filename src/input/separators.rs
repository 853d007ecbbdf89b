//! Tells from a table's first lines what stands between its cells.

use super::number::{is_digits, starts_with_number};
use super::row::{Row, Separator};
use super::table::{Cells, TOP_ROWS, is_address, split, usual_width};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SeparatorChoice {
    #[default]
    Auto,
    Comma,
    Semicolon,
    Tab,
    Spaces,
    Bar,
    DoubleColon,
}

impl SeparatorChoice {
    pub(super) fn for_lines(self, lines: &[(u64, &str)]) -> Separator {
        match self {
            Self::Auto => shown_by(lines),
            Self::Comma => Separator::Character(b','),
            Self::Semicolon => Separator::Character(b';'),
            Self::Tab => Separator::Character(b'\t'),
            Self::Bar => Separator::Character(b'|'),
            Self::Spaces => Separator::Blanks,
            Self::DoubleColon => Separator::DoubleColon,
        }
    }
}

fn shown_by(lines: &[(u64, &str)]) -> Separator {
    // The upper half may be titles.
    let lower = &lines[(lines.len() / 2).min(TOP_ROWS)..];
    let is_in_most =
        |test: &dyn Fn(&str) -> bool| 2 * lower.iter().filter(|(_, line)| test(line)).count() > lower.len();
    let splits_most = |character: u8| {
        let rows = split(lines, Separator::Character(character), 2);
        let rows = &rows[(rows.len() / 2).min(TOP_ROWS)..];
        2 * rows.iter().filter(|(_, cells)| cells.len() > 1).count() > rows.len()
            || (!lines.is_empty() && lines.iter().all(|(_, line)| line.ends_with(char::from(character))))
    };
    if is_in_most(&has_double_colons) {
        return Separator::DoubleColon;
    }
    match [b'\t', b';', b',', b'|'].into_iter().find(|&character| splits_most(character)) {
        Some(b'\t') if tabs_only_align(lines) => Separator::Blanks,
        Some(b',') if is_in_most(&commas_are_inside_cells) || is_in_most(&commas_are_inside_names) => Separator::Blanks,
        Some(mark) if mark != b'\t' && is_in_most(&|line| is_inside_address(line, mark)) => Separator::Blanks,
        Some(character) => Separator::Character(character),
        None => Separator::Blanks,
    }
}

/// As in `1::1193::5`, but not in an IPv6 address or in `std::vector`.
fn has_double_colons(line: &str) -> bool {
    let cells: Vec<&str> = line.split("::").map(str::trim).take(TOP_ROWS).collect();
    let are_words = cells.iter().take(2).all(|cell| !cell.contains([' ', '\t', ',', ';', ':']));
    match cells[..] {
        [first, last] => is_digits(first) && is_digits(last),
        [first, .., last] => are_words && (is_digits(first) || is_digits(last)),
        _ => false,
    }
}

/// Whether a file mixes tabs with spaces, as opposed to having spaces within cells that tabs separate.
fn tabs_only_align(lines: &[(u64, &str)]) -> bool {
    let (by_tabs, by_blanks) = (split(lines, Separator::Character(b'\t'), 2), split(lines, Separator::Blanks, 2));
    let common_width =
        |rows: &[(u64, Cells)]| Some(usual_width(rows)).filter(|&w| rows.iter().all(|row| row.1.len() == w));
    let has_two_names_in_first_cell = |(_, cells): &(u64, Cells)| {
        cells.len() == 2 && starts_with_number(&cells[1]) && !cells[0].contains([':', '/']) && cells[0].contains(' ')
    };
    common_width(&by_blanks).is_some()
        && (common_width(&by_tabs).is_none() || by_tabs.iter().all(has_two_names_in_first_cell))
}

/// As in `a b 1,5`, or in NetworkX's `(0, 0) (0, 1) {'delay': 1, 'weight': 2}`.
fn commas_are_inside_cells(line: &str) -> bool {
    let cells = Row::split(line, Separator::Blanks);
    let mut words = cells.iter().take_while(|word| !word.starts_with('{'));
    let is_decimal = |(whole, rest): (&str, &str)| {
        is_digits(&whole.replace('.', "")) && is_digits(rest.trim_end_matches(char::is_alphabetic))
    };
    let is_tuple = |word: &str| word.starts_with('(') && word.ends_with(')');
    words.clone().count() > 1 && words.all(|word| is_tuple(word) || word.split_once(',').is_none_or(is_decimal))
}

/// As in `Paris,FR Lyon,FR 5`.
fn commas_are_inside_names(line: &str) -> bool {
    let has_comma = |name: &str| name.trim_matches(',') == name && name.matches(',').count() == 1;
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    matches!(words[..], [a, b, value] if has_comma(a) && has_comma(b) && !starts_with_number(a) && !b.ends_with(|c: char| c.is_ascii_digit()) && starts_with_number(value) && !value.contains(','))
}

/// As in `12.5 /tiles/3,4`, where blanks have set off a number and an address before the first mark.
fn is_inside_address(line: &str, mark: u8) -> bool {
    let start = line.split(char::from(mark)).next().unwrap_or(line);
    let mut words = start.split_whitespace();
    words.next().is_some_and(starts_with_number) && words.next_back().is_some_and(is_address)
}
