//! A trace's times. They are whole nanoseconds, since stamps can have more digits than a float holds.

use crate::Result;
use crate::input::number::{Decimals, is_digits};
use crate::input::requests::stamps::{Numbers, epoch_unit, is_calendar, is_date};
use crate::input::requests::{dates, names};
use crate::input::table::{Table, plain_name};
use crate::input::{fault, is_one_of, quoted};
use crate::units::SECOND;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A hundred years, which keeps a replay within the simulator's clock.
pub(super) const MAX_DURATION_S: f64 = 100.0 * 365.0 * 86_400.0;
const AS_DATES: &str = "Took the times to be dates, as in 20240301100000; time_format sets a unit instead.";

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
    Numbers {
        unit: u64,
        decimals: Decimals,
    },
    Dates {
        day_first: Option<bool>,
    },
    /// Dates such as 20240301100000, written as a spreadsheet writes large numbers.
    NumberDates(Decimals),
    /// Such as 100000 for ten o'clock.
    DigitClock,
}

fn unit_named(word: &str) -> Option<u64> {
    UNITS.iter().find(|(_, names, _)| is_one_of(word, names)).map(|&(.., unit)| unit)
}

/// The unit in a header's name, such as `timestamp_ms` or `Arrival (µs)`.
fn unit_in_name(name: &str) -> Option<u64> {
    let last_word =
        name.trim_end_matches([')', ']']).rsplit_once([' ', '_', '(', '[']).map(|(_, word)| plain_name(word));
    unit_named(names::split_unit(name).1).or_else(|| unit_named(&last_word?))
}

/// Whether the column's cells could be hours, minutes and seconds with nothing between them.
pub(super) fn has_digit_clocks(table: &Table, column: usize) -> bool {
    table.column(column).all(|cell| dates::clock_of_digits(cell).is_some())
        && table.holds_for_most(column, &|cell| cell.len() >= 5)
}

impl TimeReader {
    pub const SECONDS: Self = Self::Numbers { unit: SECOND, decimals: Decimals::Mark('.') };

    pub fn for_days(table: &Table, column: usize, format: TimeFormat) -> Self {
        let day_first = match format {
            TimeFormat::DayFirst | TimeFormat::MonthFirst => Some(format == TimeFormat::DayFirst),
            _ => table.column(column).find_map(dates::shows_day_first),
        };
        Self::Dates { day_first }
    }

    /// `date` is the column that holds the day, where that is apart from the time of day.
    pub fn for_column(
        table: &Table,
        column: usize,
        date: Option<usize>,
        format: TimeFormat,
        notes: &mut Vec<String>,
    ) -> Self {
        let stated = UNITS.iter().find(|unit| unit.0 == format).map(|&(.., unit)| unit);
        let are_numbers = stated.is_some() && table.holds_for_most(column, &is_digits);
        if date.is_some() && has_digit_clocks(table, column) {
            return Self::DigitClock;
        }
        if is_calendar(table, column) && !are_numbers {
            if table.holds_for_most(column, &is_digits) {
                notes.push(AS_DATES.into());
            }
            return Self::for_days(table, column, format);
        }
        let decimals = table.decimals(&[column]);
        if stated.is_none() && Numbers::of(table, column).is_some_and(|numbers| numbers.spell_dates()) {
            notes.push(AS_DATES.into());
            return Self::NumberDates(decimals);
        }
        let stated = stated.or_else(|| unit_in_name(table.header.as_ref()?.get(column)?));
        let first = table.column(column).find_map(|cell| decimals.number(cell).ok());
        let unit = stated.or(first.and_then(epoch_unit)).unwrap_or(SECOND);
        if stated.is_none() && first.is_some() {
            let names = UNITS.iter().find(|known| known.2 == unit).map_or("", |known| known.1);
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
            Self::NumberDates(decimals) => {
                Self::Dates { day_first: None }.nanoseconds(&decimals.number(text)?.to_string())
            }
            Self::DigitClock => dates::clock_of_digits(text)
                .map(i128::from)
                .ok_or_else(|| fault(format!("{} is not a time of day", quoted(text)))),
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
    let own_unit = if own_unit.is_empty() { Some(unit) } else { unit_named(&plain_name(own_unit)) };
    let nanoseconds =
        own_unit.map(|unit| (number * unit as f64).round()).filter(|nanoseconds| nanoseconds.abs() < 1e30);
    nanoseconds.map(|nanoseconds| nanoseconds as i128).ok_or_else(|| fault(format!("{} is not a time", quoted(text))))
}
