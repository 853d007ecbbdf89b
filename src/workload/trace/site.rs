//! Where the lines of a web server's log name the site and the client. The server's settings decide that.

use crate::input::is_one_of;
use crate::input::number::is_digits;
use crate::input::requests::logs::Entry;

const SEARCHED_WORDS: usize = 16;

/// One of an entry's margins, and a word in it. Before the date, words count backwards, since syslog adds its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Slot {
    margin: usize,
    word: usize,
}

/// The client in `client ident user`.
const CLIENT: Slot = Slot { margin: 0, word: 2 };

impl Slot {
    /// The first place where most of these entries name a site.
    pub fn of_site(entries: &[Entry]) -> Option<Self> {
        let is_usual = |slot: Self, test: &dyn Fn(&str) -> bool| {
            2 * entries.iter().filter(|entry| test(slot.word_in(entry))).count() > entries.len()
        };
        let before = |word| Self { margin: 0, word };
        let (is_before_client, is_before_address) =
            (is_usual(CLIENT, &|word| word != "-"), is_usual(CLIENT, &is_ip_address));
        let is_site_in_front = |word: &str| {
            has_port(word) || (is_host_name(word) && is_before_client) || (is_label(word) && is_before_address)
        };
        // A client may have a host's name too. It is the site only if an address comes before it.
        let in_front = match (is_usual(before(3), &is_ip_address), is_usual(CLIENT, &is_host_name)) {
            (true, true) if !is_usual(before(3), &has_port) => Some(CLIENT),
            (false, true) if is_usual(before(1), &is_ip_address) => Some(CLIENT),
            _ => Some(before(3)).filter(|&slot| is_usual(slot, &is_site_in_front)),
        };
        let later = (1..3).flat_map(|margin| (0..SEARCHED_WORDS).map(move |word| Self { margin, word }));
        let is_site = |&slot: &Self| is_usual(slot, &|word| is_host_name(slot.value_of(word)));
        let has_paths = 2 * entries.iter().filter(|entry| !entry.url.contains("://")).count() > entries.len();
        in_front.or_else(|| std::iter::once(before(1)).chain(later).find(is_site)).filter(|_| has_paths)
    }

    fn word_in<'a>(self, entry: &Entry<'a>) -> &'a str {
        let text = entry.margins[self.margin];
        if self.margin == 0 {
            return text.split_ascii_whitespace().nth_back(self.word).unwrap_or_default();
        }
        // Every other piece is in quotes, and is one word whatever it holds.
        let pieces = text.split('"').zip([false, true].into_iter().cycle());
        let mut words = pieces.flat_map(|(piece, is_quoted)| {
            piece
                .split(move |c: char| !is_quoted && c.is_ascii_whitespace())
                .filter(move |word| is_quoted || !word.is_empty())
        });
        words.nth(self.word).unwrap_or_default()
    }

    /// `example.org` in `host=example.org`, `[example.org]` and `https://example.org`.
    fn value_of(self, word: &str) -> &str {
        let is_site = |(key, _): &(&str, &str)| is_one_of(key, "host vhost site server sn");
        let word = word.split_once('=').filter(is_site).map_or(word, |(_, site)| site).trim_matches(['[', ']']);
        let is_referrer = self.margin == 2 && self.word < 2;
        word.strip_prefix("https://").or(word.strip_prefix("http://")).filter(|_| !is_referrer).unwrap_or(word)
    }

    /// Without the ports of HTTP and HTTPS, which serve the same contents.
    pub fn site_in<'a>(self, entry: &Entry<'a>) -> &'a str {
        let site = self.value_of(self.word_in(entry));
        site.strip_suffix(":443").or(site.strip_suffix(":80")).unwrap_or(site)
    }
}

pub(super) fn client<'a>(entry: &Entry<'a>, site: Option<Slot>) -> &'a str {
    let mut words = entry.margins[0].split_ascii_whitespace();
    let [first, second, third] = [(); 3].map(|()| words.next().unwrap_or_default());
    match words.count() {
        0 if site == Some(CLIENT) => second,
        0 => first,
        // Proxies list the client first: `a, b - -`.
        _ if first.ends_with(',') || site == Some(CLIENT) => first,
        1 if third == "-" || site.is_some_and(|site| site.margin == 0) => second,
        _ if is_ip_address(CLIENT.word_in(entry)) && !is_ip_address(first) => CLIENT.word_in(entry),
        _ => first,
    }
}

fn has_port(word: &str) -> bool {
    word.split_once(':').is_some_and(|(host, port)| !host.is_empty() && is_digits(port))
}

pub(super) fn is_ip_address(word: &str) -> bool {
    let word = word.split_once(':').filter(|_| has_port(word)).map_or(word, |(host, _)| host);
    word.parse::<std::net::IpAddr>().is_ok()
}

/// Such as `localhost` or `shop`.
fn is_label(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

fn is_host_name(word: &str) -> bool {
    let host = word.split_once(':').filter(|_| has_port(word)).map_or(word, |(host, _)| host);
    let is_plain = host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte));
    is_plain && host.rsplit_once('.').is_some_and(|(_, last)| is_label(last))
}
