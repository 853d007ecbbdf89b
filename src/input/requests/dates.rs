//! Calendar dates and times of day, as nanoseconds since 1970 in UTC.

use crate::input::is_one_of;
use crate::input::number::is_digits;
use crate::units::SECOND;
use jiff::civil::Date;
use jiff::fmt::strtime::BrokenDownTime;

const PLAIN_DATES: [&str; 20] = [
    "%Y-%m-%d",
    "%d/%b/%Y",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%Y %m %d",
    "%Y-%b-%d",
    "%Y/%b/%d",
    "%Y %b %d",
    "%d-%b-%Y",
    "%d %b %Y",
    "%d %B %Y",
    "%d. %B %Y",
    "%d-%b-%y",
    "%d/%b/%y",
    "%d %b %y",
    "%b %d, %Y",
    "%B %d, %Y",
    "%b %d %Y",
    "%B %d %Y",
    "%b-%d-%Y",
];
const DAY_FIRST: [&str; 7] = ["%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d. %m. %Y", "%d/%m/%y", "%d.%m.%y", "%d-%m-%y"];
const MONTH_FIRST: [&str; 6] = ["%m/%d/%Y", "%m.%d.%Y", "%m-%d-%Y", "%m/%d/%y", "%m.%d.%y", "%m-%d-%y"];
const WEEKDAYS: &str = "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday";
/// Hours ahead of UTC. Only differences between times count, so what matters is the change to summer time.
const ZONES: [(&str, i64); 10] = [
    ("z ut utc gmt wet", 0),
    ("bst cet west", 1),
    ("cest eet", 2),
    ("eest msk", 3),
    ("jst kst", 9),
    ("edt", -4),
    ("est cdt", -5),
    ("cst mdt", -6),
    ("mst pdt", -7),
    ("pst", -8),
];

/// Reads a date with or without a time, or a time of day alone. `day_first` is needed only for dates like 01/02/2024.
pub(crate) fn nanoseconds(text: &str, day_first: Option<bool>) -> Option<i128> {
    let text = without_weekday(text.trim_matches(['[', ']']));
    let Some((date, rest)) = date(text, day_first) else {
        return time_of_day(text).map(i128::from).or_else(|| compact(text)).or_else(|| year_last(text));
    };
    let rest = rest.trim_start_matches([' ', 'T', 't', ':', ',', '_', '-']);
    since_1970(date, if rest.is_empty() { 0 } else { time_of_day(rest).or_else(|| marked_clock(rest))? })
}

pub(crate) fn is_time_of_day(text: &str) -> bool {
    time_of_day(text).is_some()
}

/// Whether a date such as 31/01/2024 shows that the day comes first. Nothing if it does not show either order.
pub(crate) fn shows_day_first(text: &str) -> Option<bool> {
    let text = without_weekday(text.trim_start_matches('['));
    match (first_fit(text, &DAY_FIRST), first_fit(text, &MONTH_FIRST)) {
        (Some(_), Some(_)) if first_mark(text) == Some('.') => Some(true),
        (Some(_), None) => Some(true),
        (None, Some(_)) => Some(false),
        _ => None,
    }
}

fn without_weekday(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &text[..text.len() - rest.len()];
    if !word.is_empty() && is_one_of(word, WEEKDAYS) { rest.trim_start_matches([',', '.', ' ']) } else { text }
}

fn first_mark(text: &str) -> Option<char> {
    text.chars().find(|&c| !c.is_ascii_alphanumeric() && c != '%')
}

fn date(text: &str, day_first: Option<bool>) -> Option<(Date, &str)> {
    first_fit(text, &PLAIN_DATES).or_else(|| first_fit(text, if day_first? { &DAY_FIRST } else { &MONTH_FIRST }))
}

/// The date that the text starts with, and the rest.
fn first_fit<'a>(text: &'a str, formats: &[&str]) -> Option<(Date, &'a str)> {
    let mark = first_mark(text);
    formats.iter().filter(|format| first_mark(format) == mark).find_map(|format| {
        let (fields, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
        let (date, rest) = (fields.to_date().ok()?, text.get(length..)?);
        // Either shows that a day or a short year was taken for a year, or half a year for a day.
        (date.year() >= 1000 && !rest.starts_with(|c: char| c.is_ascii_digit())).then_some((date, rest))
    })
}

fn since_1970(date: Date, nanoseconds: i64) -> Option<i128> {
    Some(date.duration_since(Date::new(1970, 1, 1).ok()?).as_nanos() + i128::from(nanoseconds))
}

/// `20240301`, with `10`, `1000`, `100000` or `100000250` after it, or ISO 8601's `20240301T100000Z`.
fn compact(text: &str) -> Option<i128> {
    let (day, rest) = text.split_at_checked(8).filter(|(day, _)| is_digits(day))?;
    let date = BrokenDownTime::parse("%Y%m%d", day).ok()?.to_date().ok()?;
    let rest = rest.trim_start_matches(['T', ' ', '_', '-']);
    let time = match rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count()) {
        ("", "") => 0,
        (hour, "") if hour.len() == 2 => time_of_day(&format!("{hour}:00"))?,
        (digits, end) if digits.len() == 4 => time_of_day(&format!("{}:{}{end}", &digits[..2], &digits[2..]))?,
        (digits, end) if matches!(digits.len(), 6 | 9) => {
            let point = if digits.len() > 6 { "." } else { "" };
            time_of_day(&format!("{}:{}:{}{point}{}{end}", &digits[..2], &digits[2..4], &digits[4..6], &digits[6..]))?
        }
        _ => time_of_day(rest)?,
    };
    since_1970(date, time).filter(|_| (1980..2100).contains(&date.year()))
}

/// `10-00-00` or `10.00.00`, which can be told for a time only after a date.
fn marked_clock(text: &str) -> Option<i64> {
    let mark = text.chars().nth(2).filter(|mark| matches!(mark, '-' | '.' | '_'))?;
    time_of_day(&text.replacen(mark, ":", 2))
}

/// `100000`, or `90000` for nine o'clock, in a column beside the dates.
pub(crate) fn clock_of_digits(text: &str) -> Option<i64> {
    let digits = Some(format!("{text:0>6}")).filter(|digits| is_digits(text) && digits.len() == 6)?;
    time_of_day(&format!("{}:{}:{}", &digits[..2], &digits[2..4], &digits[4..]))
}

/// `Mar  1 10:00:00 CET 2024`, as C's `ctime` and the command `date` write it.
fn year_last(text: &str) -> Option<i128> {
    let (start, year) = text.rsplit_once(' ')?;
    let (month, rest) = start.split_once(' ')?;
    let (day, time) = rest.trim_start().split_once(' ')?;
    since_1970(first_fit(&format!("{month} {day} {year}"), &["%b %d %Y"])?.0, time_of_day(time)?)
}

/// `hh:mm[:ss[.fraction]] [AM|PM] [zone]`, as nanoseconds from midnight in UTC.
fn time_of_day(text: &str) -> Option<i64> {
    let clock_length = text.bytes().take_while(|byte| byte.is_ascii_digit() || *byte == b':').count();
    let (clock, rest) = Some(text.split_at(clock_length)).filter(|(clock, _)| clock.contains(':'))?;
    if matches!(clock, "24:00" | "24:00:00") {
        return Some(time_of_day(&format!("00:00:00{rest}"))? + 86_400 * SECOND as i64);
    }
    let time = BrokenDownTime::parse(if clock.len() > 5 { "%H:%M:%S" } else { "%H:%M" }, clock).ok()?.to_time().ok()?;
    let (fraction, rest) = match rest.strip_prefix(['.', ',']) {
        Some(digits) => digits.split_at(digits.bytes().take_while(u8::is_ascii_digit).count()),
        None => ("", rest),
    };
    let (hour, rest) = match rest.trim_start().split_at_checked(2) {
        Some((half, zone)) if is_one_of(half, "am pm") => {
            (time.hour() % 12 + 12 * i8::from(is_one_of(half, "pm")), zone)
        }
        _ => (time.hour(), rest),
    };
    let seconds = 3600 * i64::from(hour) + 60 * i64::from(time.minute()) + i64::from(time.second());
    Some((seconds - zone_seconds(rest.trim())?) * SECOND as i64 + billionths(fraction))
}

/// `+0100`, `-06:00`, `CEST`, `GMT+2`, or Go's `+0100 CET`.
fn zone_seconds(text: &str) -> Option<i64> {
    let (name, offset) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    if offset.is_empty() {
        let hours = || ZONES.iter().find(|(names, _)| is_one_of(name, names)).map(|(_, hours)| 3600 * hours);
        return if name.is_empty() { Some(0) } else { hours() };
    }
    if !name.is_empty() && !is_one_of(name.trim(), "utc gmt") {
        return None;
    }
    let offset = offset.split(' ').next()?;
    let parse =
        |format: &str, offset: &str| Some(BrokenDownTime::parse(format, offset).ok()?.offset()?.seconds().into());
    match offset.len() {
        2 | 3 => offset.parse::<i64>().ok().map(|hours| 3600 * hours),
        _ => parse(if offset.contains(':') { "%:z" } else { "%z" }, offset),
    }
}

/// The digits after a decimal mark, in billionths.
pub(crate) fn billionths(digits: &str) -> i64 {
    digits.bytes().chain(std::iter::repeat(b'0')).take(9).fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'))
}
