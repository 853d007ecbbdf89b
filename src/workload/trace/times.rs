//! A trace's times. They are whole nanoseconds, since stamps can have more digits than a float holds.

use super::{columns, dates};
use crate::Result;
use crate::input::number::{Decimals, is_digits};
use crate::input::table::{Table, plain_name};
use crate::input::{fault, is_one_of, quoted};
use crate::units::SECOND;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A hundred years, which keeps a replay within the simulator's clock.
pub(super) const MAX_DURATION_S: f64 = 100.0 * 365.0 * 86_400.0;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum TimeFormat {
    /// Dates, or numbers in the unit that the header gives or that their size suggests; otherwise seconds.
    Auto,
    /// Seconds.
    S,
    /// Milliseconds.
    Ms,
    /// Microseconds.
    Us,
    /// Nanoseconds.
    Ns,
    /// Windows file times, in steps of 100 nanoseconds.
    WindowsTicks,
    /// Minutes.
    Minutes,
    /// Hours.
    Hours,
    /// Days, as spreadsheets count dates.
    Days,
    /// Dates such as 31/01/2024.
    DayFirst,
    /// Dates such as 01/31/2024.
    MonthFirst,
}

/// Each unit with its names, the first of which is shown, and its length in nanoseconds.
const UNITS: [(TimeFormat, &str, u64); 8] = [
    (TimeFormat::S, "seconds s sec", SECOND),
    (TimeFormat::Ms, "milliseconds ms msec", 1_000_000),
    (TimeFormat::Us, "microseconds us usec", 1000),
    (TimeFormat::Ns, "nanoseconds ns", 1),
    (TimeFormat::WindowsTicks, "ticks", 100),
    (TimeFormat::Minutes, "minutes min", 60 * SECOND),
    (TimeFormat::Hours, "hours h hr", 3600 * SECOND),
    (TimeFormat::Days, "days", 86_400 * SECOND),
];

#[derive(Clone, Copy)]
pub(super) enum TimeReader {
    Numbers { unit: u64, decimals: Decimals },
    Dates { day_first: Option<bool> },
}

/// Splits a plain name such as "timestampms" into the name and its unit.
pub(super) fn split_unit(plain: &str) -> Option<(&str, TimeFormat)> {
    UNITS.iter().find_map(|&(format, names, _)| {
        let bare =
            names.split(' ').filter_map(|name| plain.strip_suffix(name)).find(|bare| columns::is_time_name(bare))?;
        // "ts" is short for timestamp, not "t" in seconds.
        (plain != "ts").then_some((bare, format))
    })
}

fn is_date(cell: &str) -> bool {
    // Three small numbers with points between them are more likely a version or an address.
    cell.len() >= 8 && [true, false].into_iter().any(|day_first| dates::nanoseconds(cell, Some(day_first)).is_some())
}

fn holds_for_most(table: &Table, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
    2 * table.column(column).filter(|cell| test(cell)).count() > table.sample.len()
}

pub(super) fn are_dates(table: &Table, column: usize) -> bool {
    holds_for_most(table, column, &|cell| is_date(cell) && !dates::is_time_of_day(cell))
}

/// Whether a column holds dates, or numbers that mostly rise and are too large or too fine to be names of nodes.
pub(super) fn look_like_times(table: &Table, column: usize) -> bool {
    let decimals = table.decimals(&[column]);
    let numbers: Vec<f64> = table.column(column).filter_map(|cell| decimals.number(cell).ok()).collect();
    let falls = numbers.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let are_stamps = numbers.iter().all(|&number| epoch_unit(number).is_some())
        || numbers.iter().any(|number| number.fract() != 0.0);
    holds_for_most(table, column, &is_date)
        || (2 * numbers.len() > table.sample.len() && 10 * falls <= numbers.len() && are_stamps)
}

/// The unit in which this number is a moment between about 1995 and 2065.
fn epoch_unit(number: f64) -> Option<TimeFormat> {
    let units = [(TimeFormat::S, 1.0), (TimeFormat::Ms, 1e3), (TimeFormat::Us, 1e6), (TimeFormat::Ns, 1e9)];
    let since_1970 = units.into_iter().find(|(_, each_second)| (8e8..3e9).contains(&(number / each_second)));
    since_1970.map(|(format, _)| format).or((1.24e17..1.46e17).contains(&number).then_some(TimeFormat::WindowsTicks))
}

impl TimeReader {
    pub const SECONDS: Self = Self::Numbers { unit: SECOND, decimals: Decimals::Mark('.') };

    /// `date` is the column that holds the day, where that is apart from the time of day.
    pub fn for_column(
        table: &Table,
        column: usize,
        date: Option<usize>,
        format: TimeFormat,
        notes: &mut Vec<String>,
    ) -> Self {
        let is_calendar = holds_for_most(table, column, &|cell| is_date(cell) || dates::is_time_of_day(cell));
        let day_first = match format {
            TimeFormat::DayFirst | TimeFormat::MonthFirst => Some(format == TimeFormat::DayFirst),
            _ => table.column(date.unwrap_or(column)).find_map(dates::shows_day_first),
        };
        if is_calendar {
            return Self::Dates { day_first };
        }
        let decimals = table.decimals(&[column]);
        let name = table.header.as_ref().and_then(|header| header.get(column)).map(|name| plain_name(name));
        let stated = Some(format).filter(|&format| format != TimeFormat::Auto);
        let stated = stated.or_else(|| Some(split_unit(name.as_deref()?)?.1));
        let first = table.column(column).find_map(|cell| decimals.number(cell).ok());
        let format = stated.or(first.and_then(epoch_unit)).unwrap_or(TimeFormat::S);
        let &(_, names, unit) = UNITS.iter().find(|unit| unit.0 == format).unwrap_or(&UNITS[0]);
        if stated.is_none() && first.is_some() {
            let name = names.split(' ').next().unwrap_or_default();
            // Spreadsheets count the days since 1900.
            let could_be_days = first.is_some_and(|first| (30_000.0..60_000.0).contains(&first));
            let advice = if could_be_days {
                "if they are a spreadsheet's dates, set time_format to days"
            } else {
                "time_format sets another unit"
            };
            notes.push(format!("Took the times to be in {name}; {advice}."));
        }
        Self::Numbers { unit, decimals }
    }

    #[inline]
    pub fn nanoseconds(self, text: &str) -> Result<i128> {
        match self {
            Self::Numbers { unit, decimals } => number_to_nanoseconds(text, unit, decimals),
            Self::Dates { day_first } => dates::nanoseconds(text, day_first).ok_or_else(|| match day_first {
                None if is_date(text) => fault(format!(
                    "the date {} can be read two ways; set time_format to day-first or month-first",
                    quoted(text)
                )),
                _ => fault(format!("{} is not a date or a time", quoted(text))),
            }),
        }
    }
}

#[inline]
fn number_to_nanoseconds(text: &str, unit: u64, decimals: Decimals) -> Result<i128> {
    let (whole, fraction) = match decimals {
        Decimals::Mark(mark) => text.split_once(mark).unwrap_or((text, "")),
        _ => (text, ""),
    };
    if let Ok(whole) = whole.parse::<u64>()
        && (fraction.is_empty() || is_digits(fraction))
    {
        let fraction = dates::billionths(fraction) as u64;
        let part = if unit >= SECOND { fraction * (unit / SECOND) } else { fraction * unit / SECOND };
        return Ok(i128::from(whole) * i128::from(unit) + i128::from(part));
    }
    let (number, own_unit) = decimals.quantity(text)?;
    let own_unit = if own_unit.is_empty() {
        Some(unit)
    } else {
        UNITS.iter().find(|known| is_one_of(&plain_name(own_unit), known.1)).map(|known| known.2)
    };
    let nanoseconds =
        own_unit.map(|unit| (number * unit as f64).round()).filter(|nanoseconds| nanoseconds.abs() < 1e30);
    nanoseconds.map(|nanoseconds| nanoseconds as i128).ok_or_else(|| fault(format!("{} is not a time", quoted(text))))
}
