//! Equations 1 to 7 of the paper: what one content costs with the index and without it.
//!
//! The unit of cost is one bit over one link inside the network.

use crate::workload::Popularity;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Parameters {
    /// The largest share of the catalog that the index may hold (ω).
    #[schemars(range(min = 0, max = 1))]
    pub omega: f64,
    /// How many hops a flood reaches.
    #[schemars(range(max = 64))]
    pub scope: u32,
    /// The cost of fetching from outside the network, in links. The paper's low, moderate and high are 3, 5 and 10.
    #[schemars(range(min = 0, max = 1000))]
    pub inter_as_cost: f64,
    /// The share of the copies within a flood's scope that are sent needlessly (ρ).
    #[schemars(range(min = 0, max = 1))]
    pub redundancy: f64,
    /// The size of a content.
    #[schemars(range(min = 1, max = 1e12))]
    pub content_bits: f64,
    /// The chance that the index misses a copy that exists (ε0).
    #[schemars(range(min = 0, max = 1))]
    pub false_negative: f64,
    /// The chance that the index names a copy where there is none (ε1).
    #[schemars(range(min = 0, max = 1))]
    pub false_positive: f64,
    /// The cost of sending an update to the index, in links.
    #[schemars(range(min = 0, max = 1000))]
    pub update_cost: f64,
    /// The cost of reading from a router's own cache, in links.
    #[schemars(range(min = 0, max = 1000))]
    pub cache_cost: f64,
    /// Which reading of the equations.
    pub form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Form {
    /// As printed: the trip to the origin, or the flood, is charged even when the router's own cache answers.
    Paper,
    /// A request that the router's own cache answers goes no further.
    Corrected,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            omega: 0.01,
            scope: 3,
            inter_as_cost: 10.0,
            redundancy: 0.0,
            content_bits: 1e6,
            false_negative: 0.01,
            false_positive: 0.01,
            update_cost: 2.0,
            cache_cost: 0.0,
            form: Form::Paper,
        }
    }
}

/// A network and its demand.
pub(crate) struct Model<'a> {
    /// From [`crate::topology::centrality::neighbourhood_sizes`].
    pub neighbourhoods: &'a [f64],
    /// The contents that one router's cache holds, on average.
    pub cache_size: f64,
    pub popularity: &'a Popularity,
    pub contents: u32,
    /// Requests a second in the whole network.
    pub rate: f64,
    pub parameters: Parameters,
}

/// A cost a second, by cause.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cost {
    pub discovery: f64,
    pub retrieval: f64,
    pub updates: f64,
}

impl Cost {
    pub fn total(self) -> f64 {
        self.discovery + self.retrieval + self.updates
    }
}

/// One content's cost either way.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Choice {
    pub flooded: Cost,
    pub indexed: Cost,
}

impl Choice {
    pub fn gain(self) -> f64 {
        self.flooded.total() - self.indexed.total()
    }
}

impl Model<'_> {
    pub(super) fn index_limit(&self) -> u32 {
        // 0.29 × 100 falls just short of 29 in floating point.
        (f64::from(self.contents) * self.parameters.omega + 1e-6) as u32
    }

    fn other_routers(&self) -> f64 {
        self.neighbourhoods.last().copied().unwrap_or(0.0)
    }

    pub(super) fn mean_path_length(&self) -> f64 {
        let others = self.other_routers();
        self.neighbourhoods.iter().map(|within| others - within).sum::<f64>() / others.max(1.0)
    }

    /// Equation 1.
    pub(super) fn flood_size(&self) -> f64 {
        self.neighbourhoods.get(self.parameters.scope as usize).copied().unwrap_or(self.other_routers())
    }

    /// The mean hops to the nearest copy at another router, given that there is one.
    fn hops_to_copy(&self, availability: f64) -> f64 {
        let anywhere = any_holds(availability, self.other_routers());
        if anywhere == 0.0 {
            return self.mean_path_length();
        }
        // A mean of whole numbers is the sum over h of the chance of exceeding h.
        let beyond = self.neighbourhoods.iter().map(|&within| 1.0 - any_holds(availability, within) / anywhere);
        beyond.take_while(|&chance| chance > 0.0).sum()
    }

    /// The share of a content's cache changes that must be reported to keep the index within its error rates.
    pub(super) fn update_share(&self, availability: f64) -> f64 {
        let Parameters { false_negative, false_positive, .. } = self.parameters;
        let (held, absent) = (availability, 1.0 - availability);
        let tolerated = false_negative * absent + false_positive * held >= held * absent;
        if tolerated || held <= false_negative || absent <= false_positive {
            return 0.0;
        }
        let spared = false_negative * absent / (held * (absent - false_positive))
            + false_positive * held / (absent * (held - false_negative));
        (1.0 - spared / 2.0).max(0.0)
    }

    /// The costs of a content with this share of the requests: first as a local one, then as an external one.
    pub(super) fn choices(&self, share: f64, availability: f64) -> [Choice; 2] {
        let given = &self.parameters;
        let (requests, routers) = (self.rate * share, self.other_routers() + 1.0);
        let request_bits = libm::log2(f64::from(self.contents) * routers);
        let update_bits = libm::log2(f64::from(self.index_limit().max(1)) * routers) + 1.0;
        let cost = |request_hops: f64, content_hops: f64, updates: f64| Cost {
            discovery: requests * request_bits * (availability * given.cache_cost + request_hops),
            retrieval: requests * given.content_bits * (availability * given.cache_cost + content_hops),
            updates: updates * update_bits * given.update_cost,
        };

        let missed = 1.0 - availability;
        let charged = if given.form == Form::Paper { 1.0 } else { missed };
        let elsewhere = any_holds(availability, self.other_routers());
        let hops = self.hops_to_copy(availability);

        let located = missed * elsewhere * (1.0 - given.false_negative);
        let misled = missed * (1.0 - elsewhere) * given.false_positive;
        // The rate equation's q is one router's, so its N × q is `requests`.
        let updates = 2.0 * requests * missed * self.update_share(availability);

        let found_by_flood = missed * elsewhere * any_holds(availability, self.flood_size());
        let copies_sent = 1.0 + given.redundancy * self.flood_size() * availability;

        [self.mean_path_length(), given.inter_as_cost].map(|origin| {
            let (after_index, after_flood) = ((charged - located) * origin, (missed - found_by_flood) * origin);
            Choice {
                flooded: cost(
                    charged * self.flood_size() + after_flood,
                    found_by_flood * copies_sent * hops + after_flood,
                    0.0,
                ),
                indexed: cost((located + misled) * hops + after_index, located * hops + after_index, updates),
            }
        })
    }
}

/// The chance that at least one of some routers holds a content.
fn any_holds(availability: f64, routers: f64) -> f64 {
    if routers == 0.0 { 0.0 } else { -libm::expm1(routers * libm::log1p(-availability)) }
}
