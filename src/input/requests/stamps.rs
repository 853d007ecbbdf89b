//! Which columns of a table hold times, to judge by their values.

use super::dates;
use crate::input::number::is_digits;
use crate::input::table::{Table, plain_name};

/// Wider tables are searched only this far.
pub(crate) const SEARCHED_COLUMNS: usize = 30;

/// The nanoseconds in the unit in which this number is a moment between about 1995 and 2065.
pub(crate) fn epoch_unit(number: f64) -> Option<u64> {
    let since_1970 =
        [1_000_000_000, 1_000_000, 1000, 1].into_iter().find(|&unit| (8e17..3e18).contains(&(number * unit as f64)));
    // Windows counts in steps of 100 ns from 1601.
    since_1970.or((1.24e17..1.46e17).contains(&number).then_some(100))
}

pub(crate) fn is_date(cell: &str) -> bool {
    // Three small numbers with points between them are more likely a version or an address.
    cell.len() >= 8 && [true, false].into_iter().any(|day_first| dates::nanoseconds(cell, Some(day_first)).is_some())
}

/// Whether a column holds dates, times of day or both.
pub(crate) fn is_calendar(table: &Table, column: usize) -> bool {
    // Some numbers spell a date by chance, so all of them must. Eight digits do so easily, and need a header's word.
    let name = table.header.as_ref().and_then(|header| header.get(column)).map(|name| plain_name(name));
    let fewest_digits = if name.is_some_and(|name| name.contains("date") || name == "day") { 8 } else { 10 };
    let is_number = |cell: &&str| is_digits(&cell.replacen('.', "", 1));
    table.column(column).filter(is_number).all(|cell| cell.len() >= fewest_digits && is_date(cell))
        && table.holds_for_most(column, &|cell| is_date(cell) || dates::is_time_of_day(cell))
        || table.holds_for_most(column, &|cell| !is_number(&cell) && (is_date(cell) || dates::is_time_of_day(cell)))
}

pub(crate) fn are_dates(table: &Table, column: usize) -> bool {
    is_calendar(table, column) && !table.holds_for_most(column, &dates::is_time_of_day)
}

/// The numbers in a column of the sample, if most of its cells are numbers.
pub(crate) struct Numbers(Vec<f64>);

impl Numbers {
    pub fn of(table: &Table, column: usize) -> Option<Self> {
        let decimals = table.decimals(&[column]);
        let numbers: Vec<f64> = table.column(column).filter_map(|cell| decimals.number(cell).ok()).collect();
        (2 * numbers.len() > table.sample.len()).then_some(Self(numbers))
    }

    fn steps(&self) -> impl Iterator<Item = f64> {
        self.0.windows(2).map(|pair| pair[1] - pair[0])
    }

    pub fn all(&self, test: fn(f64) -> bool) -> bool {
        self.0.iter().copied().all(test)
    }

    pub fn mostly_rise(&self) -> bool {
        10 * self.steps().filter(|&step| step < 0.0).count() <= self.0.len()
    }

    /// Enough of a rise not to be chance.
    pub fn surely_rise(&self) -> bool {
        self.mostly_rise() && self.steps().filter(|&step| step > 0.0).count() >= 2
    }

    /// Whether all are dates such as 20240301100000, which a spreadsheet has grouped or given an exponent.
    pub fn spell_dates(&self) -> bool {
        self.all(|number| (1e11..1e14).contains(&number) && is_date(&number.to_string()))
    }

    pub fn count_rows(&self) -> bool {
        self.0.len() > 2 && self.steps().all(|step| step == 1.0)
    }

    pub fn are_stamps(&self) -> bool {
        self.all(|number| epoch_unit(number).is_some())
    }
}

/// How surely a column holds the times of the requests; the higher the surer. Nothing if it does not seem to.
pub(crate) fn likelihood(table: &Table, column: usize) -> Option<u8> {
    if is_calendar(table, column) {
        return Some(if are_dates(table, column) && table.holds_for_most(column, &|cell| cell.len() > 10) {
            5
        } else {
            4
        });
    }
    let numbers = Numbers::of(table, column).filter(Numbers::mostly_rise)?;
    let name = table.header.as_ref().and_then(|header| header.get(column)).map(|name| plain_name(name));
    let is_called_time = name.is_some_and(|name| name.contains("time") || name.contains("stamp"));
    let (are_stamps, have_fractions) = (numbers.are_stamps(), !numbers.all(|number| number.fract() == 0.0));
    match (are_stamps, have_fractions) {
        (true, true) => Some(6),
        // A counter can be as large as a stamp, but never stands still.
        (true, false) if numbers.count_rows() => Some(1),
        (true, false) if column > 0 && numbers.0.len() < 3 => None,
        (true, false) => Some(if numbers.steps().any(|step| step == 0.0) { 5 } else { 4 }),
        (false, true) if column == 0 => Some(5),
        _ => ((have_fractions || is_called_time) && numbers.surely_rise()).then_some(2),
    }
}
