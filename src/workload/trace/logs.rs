//! The lines of web servers' and proxies' logs.

use crate::input::number::{is_digits, starts_with_number};

/// What every format gives for a request, as text. What is not known is empty.
#[derive(Default)]
pub(super) struct Fields<'a> {
    pub content: &'a str,
    pub time: &'a str,
    /// The day, where a table has it apart from the time of day.
    pub date: &'a str,
    pub client: &'a str,
    pub size: &'a str,
}

/// Gives a line's fields, or why it is skipped.
pub(super) type Parse = fn(&str) -> Result<Fields<'_>, &'static str>;

/// `client ident user [day/Mon/year:hh:mm:ss zone] "METHOD path protocol" status bytes`, and anything after that.
pub(super) fn common_log(line: &str) -> Result<Fields<'_>, &'static str> {
    const NO_DATE: &str = "it has no date in brackets";
    const NO_REQUEST: &str = "it has no request in quotes";
    // An IPv6 client may be in brackets too, but not after a space.
    let open = line.as_bytes().windows(2).position(|pair| matches!(pair, b" [" | b"\t[")).ok_or(NO_DATE)?;
    let (time, rest) = line[open + 2..].split_once(']').filter(|(time, _)| starts_with_number(time)).ok_or(NO_DATE)?;
    let rest = rest.trim_start().strip_prefix('"').ok_or(NO_REQUEST)?;
    // A path may hold quotes. The one that closes the request has the status after it.
    let ends_request = |&(at, _): &(usize, &str)| {
        let after = &rest[at + 1..];
        after.trim().is_empty()
            || (after.starts_with([' ', '\t'])
                && after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'))
    };
    let (close, _) = rest.match_indices('"').find(ends_request).ok_or(NO_REQUEST)?;
    let content = rest[..close].split_ascii_whitespace().nth(1).filter(|path| !path.starts_with("HTTP/"));
    Ok(Fields {
        content: content.ok_or("its request has no path")?,
        time,
        client: client(&line[..open]),
        size: rest[close + 1..].split_ascii_whitespace().nth(1).unwrap_or_default(),
        ..Fields::default()
    })
}

/// Apache's `vhost_combined` puts `host:port` before the client.
fn client(start: &str) -> &str {
    let mut words = start.split_ascii_whitespace();
    let [first, second, third] = [(); 3].map(|()| words.next().unwrap_or_default());
    if third == "-" && words.next().is_some() && !first.ends_with(',') { second } else { first }
}

/// `time elapsed client result/status bytes method URL`, and anything after that.
pub(super) fn squid(line: &str) -> Result<Fields<'_>, &'static str> {
    let mut words = line.split_ascii_whitespace();
    let [time, _elapsed, client, result, size, _method, content] = [(); 7].map(|()| words.next().unwrap_or_default());
    let has_result =
        result.split_once('/').is_some_and(|(name, status)| name.starts_with(char::is_alphabetic) && is_digits(status));
    if !starts_with_number(time) || !has_result || content.is_empty() {
        return Err("it is not a line of Squid's log");
    }
    if content == "-" || content.starts_with("error:") {
        return Err("its request has no URL");
    }
    Ok(Fields { content, time, client, size, ..Fields::default() })
}
