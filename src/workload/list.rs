//! Requests written out one by one.

use super::{Arrivals, Clock, Demand, Request, Requests, Setting, WorkloadPart};
use crate::error::suggestion;
use crate::limits::MAX_REQUESTS;
use crate::part::NodeName;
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
        Self { items: Vec::new(), arrivals: Arrivals::Sequential, rate: 100.0, warmup_requests: 0 }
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
        let consumers: FxHashMap<&str, u32> = setting.consumers.iter().copied().zip(0..).collect();
        let mut items = Vec::with_capacity(self.items.len());
        for (index, (NodeName(name), content)) in self.items.iter().enumerate() {
            let Some(&consumer) = consumers.get(name.as_str()) else {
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
            sequential: self.arrivals == Arrivals::Sequential,
            rate: self.rate,
            popularity: None,
            contents: setting.contents,
            chunks: None,
            notes: Vec::new(),
            requests: Box::new(ListRequests {
                items: items.into_iter(),
                clock: Clock::new(self.arrivals, self.rate, setting.seed),
            }),
        })
    }
}

struct ListRequests {
    items: std::vec::IntoIter<(u32, u32)>,
    clock: Clock,
}

impl Requests for ListRequests {
    fn next(&mut self, now: Time) -> Result<Request> {
        let (consumer, content) = self.items.next().ok_or_else(|| Error::new("items", "ran out"))?;
        Ok(Request { time: self.clock.next(now), consumer, content })
    }
}
