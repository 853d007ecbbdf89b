//! Requests written out one by one.

use super::{Arrivals, Clock, Demand, Request, Requests, Setting, WorkloadPart};
use crate::error::suggestion;
use crate::limits::MAX_REQUESTS;
use crate::part::NodeName;
use crate::units::from_seconds;
use crate::{Error, Part, Result, Time};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Exactly the requests that you list, in order.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "List of requests")]
pub(super) struct List {
    /// Each request as [consumer, content].
    items: Vec<(NodeName, u32)>,
    /// When each starts, in order. If given, these replace `arrivals` and `rate`.
    #[schemars(inner(range(min = 0, max = 1e9)))]
    times_s: Vec<f64>,
    /// When requests start.
    arrivals: Arrivals,
    /// Requests a second in the whole network, unless they are sequential.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
    /// How many of the first items are not measured.
    #[schemars(range(max = MAX_REQUESTS))]
    warmup_requests: u64,
}

impl Default for List {
    fn default() -> Self {
        Self { items: Vec::new(), times_s: Vec::new(), arrivals: Arrivals::Sequential, rate: 100.0, warmup_requests: 0 }
    }
}

impl Part for List {
    const NAME: &'static str = "list";
}

impl WorkloadPart for List {
    fn build(&self, setting: &Setting) -> Result<Demand> {
        let count = self.items.len() as u64;
        if count == 0 {
            return Err(Error::new("items", "needs at least one request, such as [\"a\", 1]"));
        }
        if self.warmup_requests >= count {
            return Err(Error::new("warmup_requests", format!("must be less than the {count} items")));
        }
        if !self.times_s.is_empty() && self.times_s.len() != self.items.len() {
            return Err(Error::new(
                "times_s",
                format!("must have a time for each of the {count} items, not {}", self.times_s.len()),
            ));
        }
        if let Some(index) = self.times_s.windows(2).position(|pair| pair[1] < pair[0]) {
            return Err(Error::new(format!("times_s[{}]", index + 1), "must not be earlier than the time before it"));
        }
        let consumers: FxHashMap<&str, u32> = setting.consumers.iter().copied().zip(0..).collect();
        let mut items = Vec::with_capacity(self.items.len());
        for (index, (NodeName(name), content)) in self.items.iter().enumerate() {
            let Some(&consumer) = consumers.get((setting.node_name)(name).unwrap_or(name)) else {
                let hint = suggestion(name, setting.consumers.iter().copied());
                return Err(Error::new(format!("items[{index}][0]"), format!("\"{name}\" is not a consumer{hint}")));
            };
            if !(1..=setting.contents).contains(content) {
                let message = format!("must be from 1 to {} (catalog.contents), not {content}", setting.contents);
                return Err(Error::new(format!("items[{index}][1]"), message));
            }
            items.push((consumer, *content));
        }
        Ok(Demand {
            warmup: self.warmup_requests,
            measured: count - self.warmup_requests,
            sequential: self.arrivals == Arrivals::Sequential && self.times_s.is_empty(),
            rate: self.times_s.last().map_or(self.rate, |last| count as f64 / last.max(1.0)),
            popularity: None,
            contents: setting.contents,
            chunks: None,
            notes: Vec::new(),
            requests: Box::new(ListRequests {
                items: items.into_iter(),
                times_s: self.times_s.clone().into_iter(),
                clock: Clock::new(self.arrivals, self.rate, setting.seed),
            }),
        })
    }
}

struct ListRequests {
    items: std::vec::IntoIter<(u32, u32)>,
    times_s: std::vec::IntoIter<f64>,
    clock: Clock,
}

impl Requests for ListRequests {
    fn next(&mut self, now: Time) -> Result<Request> {
        let (consumer, content) = self.items.next().ok_or_else(|| Error::new("items", "ran out"))?;
        Ok(Request { time: self.times_s.next().map_or_else(|| self.clock.next(now), from_seconds), consumer, content })
    }
}
