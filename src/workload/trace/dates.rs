//! Calendar dates and times of day, as nanoseconds since 1970 in UTC.

use crate::input::is_one_of;
use crate::input::number::is_digits;
use crate::units::SECOND;

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// Reads runs of digits or letters, and the marks between them.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn run(&mut self, is_wanted: impl Fn(&u8) -> bool) -> &'a str {
        let (run, rest) = self.0.split_at(self.0.bytes().take_while(is_wanted).count());
        self.0 = rest;
        run
    }

    fn mark(&mut self, marks: &[u8]) -> &'a str {
        self.run(|byte| marks.contains(byte))
    }

    fn number(&mut self) -> Option<i64> {
        self.run(u8::is_ascii_digit).parse().ok().filter(|&number| number < 10_000)
    }

    /// A part of a date, which is a number or a month's name.
    fn part(&mut self) -> &'a str {
        if self.0.starts_with(|c: char| c.is_ascii_digit()) {
            self.run(u8::is_ascii_digit)
        } else {
            self.run(u8::is_ascii_alphabetic)
        }
    }
}

/// The three parts of the date that the text starts with, the mark between them, and the rest.
fn split_date(text: &str) -> Option<([&str; 3], &str, &str)> {
    let mut cursor = Cursor(text);
    let (first, mark) = (cursor.part(), cursor.mark(b"-/. "));
    let (second, second_mark, third) = (cursor.part(), cursor.mark(b"-/., "), cursor.part());
    let is_date =
        !mark.is_empty() && !second_mark.is_empty() && is_digits(third) && !first.is_empty() && !second.is_empty();
    is_date.then_some(([first, second, third], mark, cursor.0))
}

/// Whether a date such as 31/01/2024 shows that the day comes first. Nothing if it does not show either order.
pub(super) fn shows_day_first(text: &str) -> Option<bool> {
    let ([first, second, _], mark, _) = split_date(text).filter(|(parts, ..)| parts[0].len() <= 2)?;
    match (first.parse::<u32>().ok()?, second.parse::<u32>().ok()?) {
        _ if mark == "." => Some(true),
        (13.., _) => Some(true),
        (_, 13..) => Some(false),
        _ => None,
    }
}

pub(super) fn is_time_of_day(text: &str) -> bool {
    time_of_day(text).is_some()
}

/// Reads a date with or without a time, or a time of day alone. `day_first` is needed only for dates like 01/02/2024.
pub(super) fn nanoseconds(text: &str, day_first: Option<bool>) -> Option<i128> {
    let Some(([first, second, third], _, rest)) = split_date(text) else { return time_of_day(text).map(i128::from) };
    let number = |part: &str| part.parse::<i64>().ok().filter(|_| part.len() <= 4);
    let month_named = |part: &str| {
        Some(
            MONTHS.iter().position(|month| part.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(month)))?
                as i64
                + 1,
        )
    };
    let (year, month, day) = match (month_named(first), month_named(second)) {
        (_, named) if first.len() == 4 && is_digits(first) => (first, named.or(number(second)), third),
        (_, Some(month)) => (third, Some(month), first),
        (Some(month), _) => (third, Some(month), second),
        _ if day_first? => (third, number(second), first),
        _ => (third, number(first), second),
    };
    let year = number(year).map(|year| year + [0, 1900, 2000][usize::from(year < 100) + usize::from(year < 70)])?;
    let days = days_since_1970(year, month?, number(day)?)?;
    let rest = rest.trim_start_matches([' ', 'T', 't', ':', ',', '_']);
    let time = if rest.is_empty() { 0 } else { time_of_day(rest)? };
    Some(i128::from(days * 86_400) * i128::from(SECOND) + i128::from(time))
}

fn days_since_1970(year: i64, month: i64, day: i64) -> Option<i64> {
    const DAYS_BEFORE: [i64; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let leap_days_to = |year: i64| year / 4 - year / 100 + year / 400;
    let start_of = |month: i64| {
        365 * (year - 1970) + leap_days_to(year - i64::from(month <= 2)) - leap_days_to(1969)
            + DAYS_BEFORE[month as usize - 1]
    };
    let is_real = (1..=12).contains(&month) && (1..=start_of(month + 1) - start_of(month)).contains(&day);
    is_real.then(|| start_of(month) + day - 1)
}

/// `hh:mm[:ss[.fraction]] [AM|PM] [zone]`, as nanoseconds from midnight in UTC.
fn time_of_day(text: &str) -> Option<i64> {
    let mut cursor = Cursor(text);
    let mut hour = cursor.number().filter(|&hour| hour <= 24 && cursor.mark(b":") == ":")?;
    let minute = cursor.number().filter(|&minute| minute < 60)?;
    let second = if cursor.mark(b":").is_empty() { 0 } else { cursor.number().filter(|&second| second <= 60)? };
    let fraction = if cursor.mark(b".,").is_empty() { "" } else { cursor.run(u8::is_ascii_digit) };
    cursor.mark(b" ");
    match cursor.run(u8::is_ascii_alphabetic) {
        "" => {}
        word if is_one_of(word, "z utc gmt") => {}
        word if is_one_of(word, "am pm") => hour = hour % 12 + if is_one_of(word, "pm") { 12 } else { 0 },
        _ => return None,
    }
    let sign = cursor.mark(b" +-").trim();
    let mut zone_minutes = 0;
    if !sign.is_empty() {
        let length = cursor.0.len();
        let hours = cursor.number()?;
        let is_joined = length - cursor.0.len() > 2;
        let minutes = if cursor.mark(b":").is_empty() { 0 } else { cursor.number()? };
        zone_minutes = if is_joined { hours / 100 * 60 + hours % 100 } else { hours * 60 + minutes };
    }
    let minutes = hour * 60 + minute + if sign == "-" { zone_minutes } else { -zone_minutes };
    cursor.0.is_empty().then(|| (minutes * 60 + second) * SECOND as i64 + billionths(fraction))
}

/// The digits after a decimal mark, in billionths.
pub(super) fn billionths(digits: &str) -> i64 {
    digits.bytes().chain(std::iter::repeat(b'0')).take(9).fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'))
}
