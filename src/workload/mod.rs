//! Demand: who asks for what, and when.

mod alias;
mod arrivals;
mod batch;
mod law;
mod list;
mod mix;
mod popularity;
mod shot_noise;
pub(crate) mod trace;
mod zipf;

pub(crate) use arrivals::{Arrivals, Clock};
pub(crate) use law::Law;
pub(crate) use popularity::Popularity;

use crate::part::{Kind, kinds};
use crate::{Files, Result, Time};

pub(crate) fn kinds() -> Vec<Kind<dyn WorkloadPart>> {
    let mut kinds: Vec<Kind<dyn WorkloadPart>> = kinds![zipf::Zipf, list::List];
    kinds.extend(trace::kinds());
    kinds.extend(shot_noise::kinds());
    kinds.extend(mix::kinds());
    kinds
}

/// A kind of `workload` in a scenario.
pub(crate) trait WorkloadPart: Send + Sync {
    /// An error's place is the parameter at fault, such as `items[3]`; the caller puts `workload.` before it.
    fn build(&self, setting: &Setting) -> Result<Demand>;

    /// Whether demand is the same throughout, so that a change in the results means too short a warm-up.
    fn is_steady(&self) -> bool {
        false
    }
}

/// What a workload may know of the rest of the scenario. The strategy is not in it, so all see the same requests.
pub(crate) struct Setting<'a> {
    pub seed: u64,
    /// The consumers' node names; never empty.
    pub consumers: &'a [&'a str],
    /// The name of the node that a scenario means, which it may give by its label.
    pub node_name: &'a dyn Fn(&str) -> Option<&'a str>,
    pub contents: u32,
    pub chunk_bytes: u32,
    /// How many contents the largest cache holds.
    pub largest_cache: f64,
    pub files: &'a dyn Files,
}

pub(crate) struct Demand {
    pub warmup: u64,
    /// At least 1.
    pub measured: u64,
    /// Each request waits until the network is quiet, and its own time is ignored.
    pub sequential: bool,
    /// Requests a second in the whole network, on average.
    pub rate: f64,
    /// Present where requests follow a known law.
    pub popularity: Option<Popularity>,
    /// The number of contents, which a trace sets itself.
    pub contents: u32,
    /// The chunks of content k at index k - 1, where a trace gives sizes.
    pub chunks: Option<Vec<u32>>,
    /// What was assumed or skipped, in sentences for the user.
    pub notes: Vec<String>,
    pub requests: Box<dyn Requests>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Request {
    /// Never earlier than the request before.
    pub time: Time,
    /// An index into [`Setting::consumers`].
    pub consumer: u32,
    pub content: u32,
}

pub(crate) trait Requests {
    /// Called `warmup + measured` times. `now` is the simulated time, which sequential demand cannot know otherwise.
    fn next(&mut self, now: Time) -> Result<Request>;

    /// The names of its classes, if it has any.
    fn class_names(&self) -> Vec<String> {
        Vec::new()
    }

    /// The class of the latest request, as a place among those names.
    fn latest_class(&self) -> u8 {
        0
    }

    /// The requests that a warm-up of "auto" has, where there is such a one.
    fn automatic_warmup(&self) -> Option<u64> {
        None
    }

    /// The laws that requests follow. Empty unless they are independent, with a known popularity.
    fn laws(&self) -> Vec<Law> {
        Vec::new()
    }
}
