//! Demand from a recorded trace. The file streams twice: once to count its contents, and once to replay it.

mod census;
mod columns;
mod format;
mod guess;
mod keep;
mod log_reader;
mod records;
mod replay;
mod site;
mod sizes;
mod table_reader;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
mod times;

pub(crate) use census::TraceSummary;

use super::zipf::Warmup;
use super::{Arrivals, Demand, Setting, WorkloadPart};
use crate::input::separators::SeparatorChoice;
use crate::input::table::HeaderChoice;
use crate::input::{Bytes, counted};
use crate::limits::MAX_REQUESTS;
use crate::part::{Kind, kinds};
use crate::{Error, Part, Result};
use census::Census;
use columns::Column;
use format::TraceFormat;
use keep::Keep;
use records::Records;
use replay::Replay;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use times::TimeFormat;

pub(super) fn kinds() -> Vec<Kind<dyn WorkloadPart>> {
    kinds![Trace]
}

/// The requests in your own file, in its order. Its contents replace the catalog's, numbered by popularity.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Trace")]
pub(crate) struct Trace {
    /// The file, relative to the scenario. In the browser it is a file given to the page, or a URL. It may be packed.
    #[schemars(extend("x-file" = "trace"))]
    path: String,
    /// The file's format.
    format: TraceFormat,
    /// The column that names the content: its name, its number from 1, several as in "2+5", or "auto".
    content_column: Column,
    /// The column with the time: its name, its number from 1, "auto" or "none".
    time_column: Column,
    /// The column with the client: its name, its number from 1, "auto", or "none" to pick consumers at random.
    client_column: Column,
    /// The column with the content's size in bytes: its name, its number from 1, "auto" or "none".
    size_column: Column,
    /// How a table's times are written.
    time_format: TimeFormat,
    /// What stands between a table's cells.
    separator: SeparatorChoice,
    /// Whether a table's first row names its columns.
    header: HeaderChoice,
    /// Which of a log's requests count.
    keep: Keep,
    /// Whether a content's size sets its number of chunks, in place of catalog.chunks.
    use_sizes: bool,
    /// When requests start.
    arrivals: TraceArrivals,
    /// How many times faster than recorded the trace is replayed.
    #[schemars(range(min = 1e-6, max = 1e9))]
    speedup: f64,
    /// Requests a second in the whole network, where recorded times are not used.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
    /// How many of the first requests are not measured, or "auto" for a fifth of those replayed.
    warmup_requests: Warmup,
    /// The most requests to measure. If not set, all that follow the warm-up.
    #[schemars(range(min = 1, max = MAX_REQUESTS))]
    requests: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum TraceArrivals {
    /// At the trace's own times, or as "poisson" if it has none.
    Recorded,
    /// At random moments, `rate` a second on average.
    Poisson,
    /// Evenly spaced, `rate` a second.
    Constant,
    /// Each starts when the network has gone quiet, as in Icarus.
    Sequential,
}

impl Default for Trace {
    fn default() -> Self {
        Self {
            path: String::new(),
            format: TraceFormat::Auto,
            content_column: Column::default(),
            time_column: Column::default(),
            client_column: Column::default(),
            size_column: Column::default(),
            time_format: TimeFormat::Auto,
            separator: SeparatorChoice::Auto,
            header: HeaderChoice::Auto,
            keep: Keep::Cacheable,
            use_sizes: false,
            arrivals: TraceArrivals::Recorded,
            speedup: 1.0,
            rate: 100.0,
            warmup_requests: Warmup::Auto,
            requests: None,
        }
    }
}

impl Part for Trace {
    const NAME: &'static str = "trace";
}

impl WorkloadPart for Trace {
    fn build(&self, setting: &Setting) -> Result<Demand> {
        if self.path.is_empty() {
            return Err(Error::new("path", "needs the name of a trace file"));
        }
        let open = || Records::new(Bytes::open(&self.path, setting.files)?, self);
        let blame = |cause: Error| {
            if cause.place().ends_with("_column") { cause } else { Error::new("path", cause.to_string()) }
        };
        let mut census = open().and_then(|records| Census::take(records, self.most_requests())).map_err(blame)?;
        let (warmup, measured) = self.warmup_and_measured(&mut census)?;
        let mut notes = std::mem::take(&mut census.notes);
        let duration_s = census.summary.duration_s.filter(|_| self.arrivals == TraceArrivals::Recorded);
        if duration_s.is_some_and(|duration_s| duration_s / self.speedup > times::MAX_DURATION_S) {
            return Err(Error::new("speedup", "is so low that the replay would last more than 100 years"));
        }
        if duration_s.is_none() && self.arrivals == TraceArrivals::Recorded {
            notes.push(format!("With no times to go by, requests start at random, {} a second (rate).", self.rate));
        }
        notes.extend(duration_s.and_then(|_| census.bursts_note()));
        if self.use_sizes && !census.summary.has_sizes {
            return Err(Error::new(
                "use_sizes",
                "is set, but the trace has no sizes; name their column in size_column",
            ));
        }
        let arrivals = match self.arrivals {
            TraceArrivals::Recorded | TraceArrivals::Poisson => Arrivals::Poisson,
            TraceArrivals::Constant => Arrivals::Constant,
            TraceArrivals::Sequential => Arrivals::Sequential,
        };
        let pace = match duration_s {
            Some(_) => replay::Pace::Recorded { speedup: self.speedup },
            None => replay::Pace::Made(super::Clock::new(arrivals, self.rate, setting.seed)),
        };
        let chunks = census.number_by_popularity(self.use_sizes.then_some(setting.chunk_bytes), &mut notes);
        Ok(Demand {
            warmup,
            measured,
            sequential: arrivals == Arrivals::Sequential,
            rate: duration_s.map_or(self.rate, |seconds| census.summary.requests as f64 * self.speedup / seconds),
            popularity: None,
            contents: census.summary.distinct_contents,
            chunks,
            requests: Box::new(Replay::new(
                open().map_err(|_| blame(replay::changed(&self.path)))?,
                census,
                pace,
                setting,
                &mut notes,
            )),
            notes,
        })
    }
}

impl Trace {
    /// The format's name, what the first `most_requests` hold, and the notes. An error's place is the file and its line.
    pub fn inspect(&self, bytes: Bytes<'static>, most_requests: u64) -> Result<(String, TraceSummary, Vec<String>)> {
        let records = Records::new(bytes, self)?;
        let format = serde_json::json!(records.format).as_str().unwrap_or_default().to_owned();
        let census = Census::take(records, most_requests)?;
        Ok((format, census.summary, census.notes))
    }

    /// How far into the file the run goes.
    fn most_requests(&self) -> u64 {
        self.requests.map_or(MAX_REQUESTS, |measured| match self.warmup_requests {
            Warmup::Auto => measured + measured / 4,
            Warmup::Requests(warmup) => measured + warmup,
        })
    }

    fn warmup_and_measured(&self, census: &mut Census) -> Result<(u64, u64)> {
        let total = census.summary.requests;
        let warmup = match self.warmup_requests {
            Warmup::Auto => (total / 5).max(total.saturating_sub(self.requests.unwrap_or(total))),
            Warmup::Requests(warmup) if warmup < total => warmup,
            Warmup::Requests(_) => {
                let message = format!("must be less than the trace's {}", counted(total, "request"));
                return Err(Error::new("warmup_requests", message));
            }
        };
        let measured = total - warmup;
        if self.requests.is_some_and(|wanted| wanted > measured) {
            census.notes.push(format!("The trace has only {} after the warm-up.", counted(measured, "request")));
        }
        Ok((warmup, measured))
    }
}
