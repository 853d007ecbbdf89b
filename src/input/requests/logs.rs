//! The lines of web servers' and proxies' logs.

use crate::input::number::{is_digits, starts_with_number};
use crate::input::strip_prefix_any_case;
use crate::input::table::is_comment;

/// A request as a log has it. What is not known is empty.
#[derive(Default)]
pub(crate) struct Entry<'a> {
    pub url: &'a str,
    pub time: &'a str,
    pub size: &'a str,
    pub method: &'a str,
    pub status: &'a str,
    /// What a proxy did, such as `TCP_DENIED`.
    pub result: &'a str,
    /// The text before the date, which has the client; that beside the request; and that after the size. Servers put
    /// the site in any of them.
    pub margins: [&'a str; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Log {
    Common,
    Squid,
}

impl Log {
    pub fn of(head: &str) -> Option<Self> {
        let lines = || head.lines().filter(|line| !line.trim().is_empty() && !is_comment(line)).take(100);
        // Real logs have broken lines, but no other format has lines like these at all.
        let fits_many = |log: &Self| 4 * lines().filter(|line| log.parse(line).is_ok()).count() > lines().count();
        [Self::Common, Self::Squid].into_iter().find(fits_many)
    }

    /// A line's request, or why it has none.
    #[inline]
    pub fn parse(self, line: &str) -> Result<Entry<'_>, &'static str> {
        match self {
            Self::Common => common_log(line),
            Self::Squid => squid(line),
        }
    }
}

/// The first word, and what follows it.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    text.split_at(text.bytes().position(|byte| byte.is_ascii_whitespace()).unwrap_or(text.len()))
}

/// `client ident user [day/Mon/year:hh:mm:ss zone] "METHOD path protocol" status bytes`, and anything around these.
fn common_log(line: &str) -> Result<Entry<'_>, &'static str> {
    const NO_DATE: &str = "it has no date in brackets";
    const NO_REQUEST: &str = "it has no request in quotes";
    // An IPv6 client may be in brackets too, but has no slash or hyphen this soon.
    let opens_date = |&(at, _): &(usize, &str)| {
        let inside = &line[at + 1..];
        (at == 0 || line[..at].ends_with([' ', '\t']))
            && starts_with_number(inside)
            && (at > 0 && !inside.bytes().take(5).any(|byte| byte == b':')
                || inside.bytes().take(5).any(|byte| matches!(byte, b'/' | b'-')))
    };
    let (open, _) = line.match_indices('[').find(opens_date).ok_or(NO_DATE)?;
    let (time, rest) = line[open + 1..].split_once(']').ok_or(NO_DATE)?;
    let quote = rest.find('"').ok_or(NO_REQUEST)?;
    // A quoted word before the request is the site.
    let after_site = rest[quote + 1..].split_once("\" \"").filter(|(site, _)| !site.contains(' '));
    let (between, rest) = rest.split_at(after_site.map_or(quote + 1, |(_, request)| rest.len() - request.len()));
    // A path may hold quotes. The one that closes the request has the status after it.
    let ends_request = |&(at, _): &(usize, &str)| {
        let after = &rest[at + 1..];
        let next = after.trim_ascii_start();
        next.is_empty() || (next.len() < after.len() && (is_status(next) || site_before_status(next).is_some()))
    };
    let (close, _) = rest.match_indices('"').find(ends_request).ok_or(NO_REQUEST)?;
    let (method, target) = first_word(&rest[..close]);
    let is_protocol = |(_, last): &(&str, &str)| strip_prefix_any_case(last, "HTTP/").is_some();
    let url = target.trim_end().rsplit_once(' ').filter(is_protocol).map_or(target, |(url, _)| url).trim();
    if url.is_empty() {
        return Err("its request has no path");
    }
    let (between, rest) = site_before_status(&rest[close + 1..]).unwrap_or((between, &rest[close + 1..]));
    let (status, rest) = first_word(rest);
    let (size, after) = first_word(rest);
    Ok(Entry { url, time, size, method, status, result: "", margins: [&line[..open], between, after] })
}

fn is_status(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
}

/// The site in `example.org 200 512`, and what follows it.
#[inline]
fn site_before_status(text: &str) -> Option<(&str, &str)> {
    let (site, rest) = Some(first_word(text)).filter(|(site, _)| !is_status(site) && site.contains('.'))?;
    let (status, _) = first_word(rest);
    (status.len() == 3 && is_digits(status)).then_some((site, rest))
}

/// `time elapsed client result/status bytes method URL user hierarchy/peer`, and anything after that.
fn squid(line: &str) -> Result<Entry<'_>, &'static str> {
    let mut rest = line;
    let [time, _elapsed, client, outcome, size, method] = [(); 6].map(|()| {
        let word;
        (word, rest) = first_word(rest);
        word
    });
    let (result, status) = outcome.split_once('/').unwrap_or_default();
    let url = whole_url(rest.trim_ascii());
    if !starts_with_number(time) || !result.starts_with(char::is_alphabetic) || !is_digits(status) || url.is_empty() {
        return Err("it is not a line of Squid's log");
    }
    if url == "-" || url.starts_with("error:") {
        return Err("its request has no URL");
    }
    Ok(Entry { url, time, size, method, status, result, margins: [client, "", ""] })
}

/// Squid can be set to leave spaces in URLs. The URL then ends at the `-` before a word such as `DIRECT/192.0.2.1`.
fn whole_url(text: &str) -> &str {
    let is_before_hierarchy = |&(at, _): &(usize, &str)| {
        let next = &text[at + 3..];
        let code = next.bytes().take_while(|byte| byte.is_ascii_uppercase() || *byte == b'_').count();
        code > 3 && next[code..].starts_with('/')
    };
    text.match_indices(" - ").find(is_before_hierarchy).map_or(first_word(text).0, |(at, _)| text[..at].trim_end())
}
