//! Which of a log's requests count.

use crate::input::{counted, is_one_of};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Keep {
    /// GET and HEAD, unless a proxy denied them or the answer was an error that caches do not keep.
    Cacheable,
    /// Only those of them that found their content.
    Successful,
    /// Every request.
    All,
}

/// Applies the choice, and counts.
pub(super) struct Sieve {
    keep: Keep,
    /// Each cause, with its count.
    left_out: Vec<(&'static str, u64)>,
    kept_without_content: u64,
    cut_urls: u64,
}

impl Sieve {
    pub fn new(keep: Keep) -> Self {
        Self { keep, left_out: Vec::new(), kept_without_content: 0, cut_urls: 0 }
    }

    /// `result` is what a proxy did. What is not known is empty.
    #[inline]
    pub fn passes_http(&mut self, method: &str, url: &str, status: &str, result: &str) -> bool {
        let status = status.parse::<u16>().unwrap_or(0);
        // 0 is a request that the client gave up, and 304 one for a content that it still had.
        let has_content = matches!(status, 0 | 200..=299 | 304);
        let cause = match method {
            _ if method.eq_ignore_ascii_case("CONNECT") || status == 101 => Some("tunnels"),
            _ if method != "GET" && !is_one_of(method, "GET HEAD - ") => Some("methods other than GET and HEAD"),
            _ if result.contains("DENIED") => Some("denied by the proxy"),
            _ if has_content => None,
            _ if !matches!(status, 300..=399 | 403 | 404 | 410) => Some("errors that caches do not keep"),
            _ => (self.keep == Keep::Successful).then_some("redirects and missing or forbidden contents"),
        };
        let passes = cause.is_none_or(|cause| self.passes_despite(cause));
        self.kept_without_content += u64::from(passes && !has_content);
        self.cut_urls += u64::from(passes && url.ends_with('?'));
        passes
    }

    pub fn passes_despite(&mut self, cause: &'static str) -> bool {
        match self.left_out.iter_mut().find(|(known, _)| *known == cause) {
            _ if self.keep == Keep::All => return true,
            Some((_, count)) => *count += 1,
            None => self.left_out.push((cause, 1)),
        }
        false
    }

    pub fn left_out(&self) -> u64 {
        self.left_out.iter().map(|(_, count)| count).sum()
    }

    /// Such as "3 requests (tunnels: 2; denied by the proxy: 1)".
    pub fn causes(&self) -> String {
        let causes: Vec<String> = self.left_out.iter().map(|(cause, count)| format!("{cause}: {count}")).collect();
        format!("{} ({})", counted(self.left_out(), "request"), causes.join("; "))
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let (without_content, cut) = (counted(self.kept_without_content, "request"), counted(self.cut_urls, "URL"));
        let notes = [
            (self.left_out(), format!("Left out {}; with keep set to all, they count.", self.causes())),
            (
                self.kept_without_content,
                format!(
                    "Counted {without_content} that got a redirect or an error; keep set to successful leaves them out."
                ),
            ),
            (
                self.cut_urls,
                format!(
                    "Found {cut} cut at the \"?\". Different contents may then share a name, which makes the hit ratio \
                     too high. Squid logs whole URLs with strip_query_terms off."
                ),
            ),
        ];
        notes.into_iter().filter(|(count, _)| *count > 0).map(|(_, note)| note)
    }
}
