//! Independent requests that follow Zipf's law.

use super::alias::Alias;
use super::batch::Batch;
use super::{Arrivals, Clock, Demand, Law, Popularity, Request, Requests, Setting, WorkloadPart};
use crate::limits::MAX_REQUESTS;
use crate::units::from_seconds;
use crate::{Part, Random, Result, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each request picks a consumer at random, and content k in proportion to (k + q)^-alpha.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Zipf")]
pub(super) struct Zipf {
    /// How skewed demand is: 0 makes all contents equally popular.
    #[schemars(range(min = 0, max = 10))]
    alpha: f64,
    /// Mandelbrot's plateau, which flattens the most popular ranks. 0 is plain Zipf; ndnSIM's default is 0.7.
    #[schemars(range(min = 0, max = 1e9))]
    q: f64,
    /// When requests start.
    arrivals: Arrivals,
    /// Requests a second in the whole network.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
    /// Requests that fill the caches before measuring starts, or "auto" to work that out from the cache size.
    warmup_requests: Warmup,
    /// Requests that are measured.
    #[schemars(range(min = 1, max = MAX_REQUESTS))]
    requests: u64,
    /// How unequal the consumers are: each gets a weight drawn evenly from 1 - spread to 1 + spread.
    #[schemars(range(min = 0, max = 0.99))]
    consumer_spread: f64,
    /// When popularity shifts, if ever. Sequential requests shift after this many seconds times `rate` of them.
    #[schemars(range(min = 0, max = 1e9))]
    shift_at_s: Option<f64>,
    /// From then on content k + shift_by is as popular as content k was, counting round at the catalog's end.
    #[schemars(range(min = 1))]
    shift_by: u32,
}

#[derive(Clone, Copy, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Warmup {
    Auto,
    #[serde(untagged)]
    Requests(#[schemars(range(max = MAX_REQUESTS))] u64),
}

impl Warmup {
    pub fn count(self, automatic: u64) -> u64 {
        if let Self::Requests(count) = self { count } else { automatic.min(MAX_REQUESTS) }
    }
}

impl Default for Zipf {
    fn default() -> Self {
        Self {
            alpha: 0.8,
            q: 0.0,
            arrivals: Arrivals::Poisson,
            rate: 100.0,
            warmup_requests: Warmup::Requests(100_000),
            requests: 200_000,
            consumer_spread: 0.0,
            shift_at_s: None,
            shift_by: 1000,
        }
    }
}

impl Part for Zipf {
    const NAME: &'static str = "zipf";
}

impl WorkloadPart for Zipf {
    fn is_steady(&self) -> bool {
        self.shift_at_s.is_none()
    }

    fn build(&self, setting: &Setting) -> Result<Demand> {
        let popularity = Popularity::new(setting.contents, self.alpha, self.q);
        let mut random = Random::new(setting.seed, "consumer weights");
        let weights: Vec<f64> =
            setting.consumers.iter().map(|_| 1.0 + self.consumer_spread * (2.0 * random.unit() - 1.0)).collect();
        let automatic_warmup = (requests_to_fill(&popularity, setting.contents, setting) * weights.len() as f64) as u64;
        Ok(Demand {
            warmup: self.warmup_requests.count(automatic_warmup),
            measured: self.requests,
            sequential: self.arrivals == Arrivals::Sequential,
            rate: self.rate,
            popularity: Some(popularity.clone()),
            contents: setting.contents,
            chunks: None,
            notes: Vec::new(),
            requests: Box::new(ZipfRequests {
                popularity,
                consumers: Alias::new(&weights),
                weights,
                contents: setting.contents,
                shift_at: self.shift_at_s.map_or(Time::MAX, from_seconds),
                shift_by: self.shift_by,
                is_sequential: self.arrivals == Arrivals::Sequential,
                automatic_warmup,
                clock: Clock::new(self.arrivals, self.rate, setting.seed),
                drawn: Batch::default(),
                random: Random::new(setting.seed, "requests"),
            }),
        })
    }
}

/// Enough requests for one consumer alone to fill the largest cache five times. It ignores the strategy, so that
/// strategies still see the same measured requests.
pub(super) fn requests_to_fill(popularity: &Popularity, contents: u32, setting: &Setting) -> f64 {
    const FILLS: f64 = 5.0;
    let bands: Vec<_> = popularity.bands().map(|(_, width, share)| (f64::from(width), share)).collect();
    let distinct = |requests: f64| bands.iter().map(|(n, share)| -n * libm::expm1(-share * requests)).sum::<f64>();
    let target = setting.largest_cache.min(0.95 * f64::from(contents));
    let mut requests = target.max(1.0);
    // A steep law may never fill the cache; the contents that it then lacks are hardly asked for.
    while distinct(requests) < target && requests < 100.0 * target {
        requests *= 1.1;
    }
    FILLS * requests
}

struct ZipfRequests {
    popularity: Popularity,
    consumers: Alias,
    weights: Vec<f64>,
    contents: u32,
    shift_at: Time,
    shift_by: u32,
    is_sequential: bool,
    automatic_warmup: u64,
    clock: Clock,
    drawn: Batch<(u32, u32)>,
    random: Random,
}

impl Requests for ZipfRequests {
    fn next(&mut self, now: Time) -> Result<Request> {
        // How long sequential requests take depends on the strategy, and what they ask for must not.
        let nominal_time = (self.is_sequential && self.shift_at < Time::MAX).then(|| self.clock.nominal_time());
        let time = self.clock.next(now);
        let (consumer, mut content) = self.drawn.next(|| {
            let consumer = self.consumers.draw(&mut self.random);
            (consumer, self.popularity.draw(&mut self.random))
        });
        if nominal_time.unwrap_or(time) >= self.shift_at {
            content = ((u64::from(content - 1) + u64::from(self.shift_by)) % u64::from(self.contents)) as u32 + 1;
        }
        Ok(Request { time, consumer, content })
    }

    fn automatic_warmup(&self) -> Option<u64> {
        Some(self.automatic_warmup)
    }

    fn laws(&self) -> Vec<Law> {
        vec![Law {
            share: 1.0,
            consumer_weights: self.weights.clone(),
            popularity: self.popularity.clone(),
            first_content: 1,
            contents: self.contents,
            shift: (self.shift_at < Time::MAX).then_some((self.shift_at, self.shift_by)),
        }]
    }
}
