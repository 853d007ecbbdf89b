//! Numbers as people write them: with a decimal point or comma, with grouped thousands, with a unit.

use super::{fault, quoted};
use crate::Result;

/// Which mark a file uses for decimals. It settles whether "1,500" is 1.5 or 1500.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Decimals {
    /// Nothing shows it, but a point is what programs write.
    #[default]
    Unstated,
    /// Nothing shows it, and a point may well group thousands.
    Doubtful,
    Mark(char),
}

impl Decimals {
    /// What these cells show, or `self` if they show nothing.
    pub fn shown_by(self, cells: &mut dyn Iterator<Item = &str>) -> Self {
        let mut marks = cells.filter_map(|cell| {
            let (digits, unit) = split_unit(cell);
            let (whole, mark, fraction) = split_last_mark(digits)?;
            let is_number = !whole.contains(mark) && !unit.contains(|c: char| c.is_ascii_digit());
            (is_number && !could_be_thousands(whole, fraction)).then_some(mark)
        });
        match marks.next() {
            None => self,
            Some(first) if marks.all(|mark| mark == first) => Self::Mark(first),
            Some(_) => Self::Doubtful,
        }
    }

    /// For counts, where a mark with three digits after it can only group thousands, unless those are all zeros.
    pub fn for_whole_numbers(self, cells: &mut dyn Iterator<Item = &str>) -> Self {
        let grouped = cells
            .filter_map(split_last_mark)
            .find(|&(whole, _, last)| could_be_thousands(whole, last) && last != "000");
        match (self, grouped) {
            (Self::Mark(_), _) | (_, None) => self,
            (_, Some((_, mark, _))) => Self::Mark(if mark == '.' { ',' } else { '.' }),
        }
    }

    pub fn number(self, text: &str) -> Result<f64> {
        match self.quantity(text)? {
            (number, "") => Ok(number),
            _ => Err(not_a_number(text)),
        }
    }

    /// A finite number, and the unit after it, which may be empty.
    pub fn quantity(self, text: &str) -> Result<(f64, &str)> {
        let (digits, unit) = split_unit(text);
        let number = match digits.parse::<u64>() {
            Ok(whole) => Some(whole as f64),
            Err(_) => plain_number(&self.respell(digits, text)?),
        };
        number.map(|number| (number, unit)).ok_or_else(|| not_a_number(text))
    }

    fn respell(self, digits: &str, text: &str) -> Result<String> {
        let (whole, fraction) = match split_last_mark(digits) {
            Some((whole, mark, fraction)) if !whole.contains(mark) => {
                let is_decimal = match self {
                    _ if !could_be_thousands(whole, fraction) => true,
                    Self::Mark(decimal) => mark == decimal,
                    Self::Unstated if mark == '.' => true,
                    _ => {
                        let choices = format!("{whole}.{fraction}0 or {whole}{fraction}");
                        return Err(fault(format!("{} could be {choices}; write the one that you mean", quoted(text))));
                    }
                };
                if is_decimal { (whole, Some(fraction)) } else { (digits, None) }
            }
            _ => (digits, None),
        };
        let mut plain = String::new();
        for (index, group) in whole.split(|c| matches!(c, '.' | ',') || is_group_space(c)).enumerate() {
            if index > 0 && (group.len() != 3 || plain.is_empty()) {
                return Err(not_a_number(text));
            }
            plain.push_str(group);
        }
        plain.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
        Ok(plain.replace('−', "-"))
    }
}

/// A finite number as programs write it. It goes through JSON's parser, as `str::parse` would put a second set of
/// tables into the wasm.
pub(crate) fn plain_number(text: &str) -> Option<f64> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if !is_digits(&[whole, fraction].concat()) || exponent.ends_with(char::is_whitespace) {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0')).filter(|whole| !whole.is_empty()).unwrap_or("0");
    let number: f64 = serde_json::from_slice([whole, ".", fraction, "0", exponent].concat().as_bytes()).ok()?;
    Some(if text.starts_with('-') { -number } else { number })
}

fn not_a_number(text: &str) -> crate::Error {
    fault(format!("{} is not a number", quoted(text)))
}

fn is_group_space(character: char) -> bool {
    matches!(character, ' ' | '\u{a0}' | '\u{202f}' | '\'' | '’')
}

fn split_unit(text: &str) -> (&str, &str) {
    let text = text.trim();
    let is_in_number = |(offset, character): (usize, char)| {
        let rest = &text[offset + character.len_utf8()..];
        match character {
            '0'..='9' | '.' | ',' | '+' | '-' | '−' => true,
            'e' | 'E' => offset > 0 && starts_with_number(rest),
            _ => is_group_space(character) && rest.starts_with(|c: char| c.is_ascii_digit()),
        }
    };
    let end = text.char_indices().find(|&pair| !is_in_number(pair)).map_or(text.len(), |(offset, _)| offset);
    (&text[..end], text[end..].trim_start())
}

fn split_last_mark(digits: &str) -> Option<(&str, char, &str)> {
    let at = digits.bytes().rposition(|byte| matches!(byte, b'.' | b','))?;
    Some((&digits[..at], char::from(digits.as_bytes()[at]), &digits[at + 1..]))
}

fn could_be_thousands(whole: &str, fraction: &str) -> bool {
    let whole = whole.trim_start_matches(['-', '+', '−']);
    is_digits(whole) && whole.len() <= 3 && !whole.starts_with('0') && is_digits(fraction) && fraction.len() == 3
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn starts_with_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a cell is empty, or holds one of the words that programs write for "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    ["", "-", "na", "n/a", "nan", "none", "null"].iter().any(|word| cell.trim().eq_ignore_ascii_case(word))
}
