//! The sizes of a trace's contents.

use crate::Result;
use crate::input::number::{Decimals, is_missing};
use crate::input::table::plain_name;
use crate::input::{fault, is_one_of, quoted};

const UNITS: [(&str, f64); 6] =
    [("kb", 1e3), ("mb", 1e6), ("gb", 1e9), ("kib", 1024.0), ("mib", 1_048_576.0), ("gib", 1_073_741_824.0)];

/// Splits a plain name such as "sizekb" into the name and the bytes in its unit.
pub(super) fn split_unit(plain: &str) -> Option<(&str, f64)> {
    UNITS.iter().find_map(|&(name, bytes)| Some((plain.strip_suffix(name)?, bytes)))
}

/// A request counts even if its size cannot be read.
#[inline]
pub(super) fn bytes_or_doubt(
    text: &str,
    decimals: Decimals,
    column_unit: f64,
    doubt: &mut dyn FnMut(&str),
) -> Option<u64> {
    bytes(text, decimals, column_unit).map_err(|cause| doubt(cause.message())).ok()?
}

/// A size's own unit comes first, and then `column_unit`.
#[inline]
fn bytes(text: &str, decimals: Decimals, column_unit: f64) -> Result<Option<u64>> {
    if let Ok(count) = text.parse::<u64>() {
        return Ok(Some(count.saturating_mul(column_unit as u64)));
    }
    if is_missing(text) {
        return Ok(None);
    }
    let (number, unit) = decimals.quantity(text)?;
    let unit = plain_name(unit);
    let factor = match split_unit(&unit) {
        Some(("", factor)) => Some(factor),
        _ if unit.is_empty() => Some(column_unit),
        _ => is_one_of(&unit, "b byte bytes").then_some(1.0),
    };
    let bytes = factor.filter(|_| number >= 0.0).map(|factor| Some((number * factor).ceil() as u64));
    bytes.ok_or_else(|| fault(format!("{} is not a size", quoted(text))))
}
