//! Several classes of independent requests, each with its own consumers, contents and popularity.

use super::alias::Alias;
use super::zipf::{Warmup, requests_to_fill};
use super::{Arrivals, Clock, Demand, Law, Popularity, Request, Requests, Setting, WorkloadPart};
use crate::error::suggestion;
use crate::limits::MAX_REQUESTS;
use crate::part::{Kind, NodeName, kinds};
use crate::{Error, Part, Random, Result, Time};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub(super) fn kinds() -> Vec<Kind<dyn WorkloadPart>> {
    kinds![Mix]
}

/// Classes of demand, each with its own consumers, contents, Zipf law and row in the report.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Mix of classes")]
struct Mix {
    /// Each request picks one, by their shares.
    #[schemars(length(min = 1, max = 255))]
    classes: Vec<Class>,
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
}

#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
struct Class {
    /// Its name in the report. By default "class" and its number.
    name: String,
    /// Its part of the requests, in any unit.
    #[schemars(range(min = 1e-9, max = 1e9))]
    share: f64,
    /// The consumers that ask, each as often as the others. All by default.
    consumers: Vec<NodeName>,
    /// Its most popular content. Classes may overlap.
    #[schemars(range(min = 1))]
    first_content: u32,
    /// How many contents it asks for, from that one on. By default the rest of the catalog.
    #[schemars(range(min = 1))]
    contents: Option<u32>,
    /// How skewed its demand is: 0 makes its contents equally popular.
    #[schemars(range(min = 0, max = 10))]
    alpha: f64,
    /// Mandelbrot's plateau, which flattens the most popular ranks.
    #[schemars(range(min = 0, max = 1e9))]
    q: f64,
}

impl Default for Mix {
    fn default() -> Self {
        let (classes, warmup_requests) = (vec![Class::default()], Warmup::Requests(100_000));
        Self { classes, arrivals: Arrivals::Poisson, rate: 100.0, warmup_requests, requests: 200_000 }
    }
}

impl Default for Class {
    fn default() -> Self {
        let (name, consumers) = Default::default();
        Self { name, share: 1.0, consumers, first_content: 1, contents: None, alpha: 0.8, q: 0.0 }
    }
}

impl Part for Mix {
    const NAME: &'static str = "mix";
}

impl Class {
    fn law(&self, all_shares: f64, setting: &Setting) -> Result<Law> {
        let Some(others) = setting.contents.checked_sub(self.first_content) else {
            let message =
                format!("must be from 1 to {} (catalog.contents), not {}", setting.contents, self.first_content);
            return Err(Error::new("first_content", message));
        };
        let contents = self.contents.unwrap_or(others + 1);
        if contents > others + 1 {
            let message = format!("must be at most {}, as the catalog ends at {}", others + 1, setting.contents);
            return Err(Error::new("contents", message));
        }
        let places: FxHashMap<&str, u32> = setting.consumers.iter().copied().zip(0..).collect();
        let mut consumer_weights = vec![f64::from(self.consumers.is_empty()); setting.consumers.len()];
        for (index, NodeName(name)) in self.consumers.iter().enumerate() {
            let Some(&place) = places.get((setting.node_name)(name).unwrap_or(name)) else {
                let hint = suggestion(name, setting.consumers.iter().copied());
                return Err(Error::new(format!("consumers[{index}]"), format!("\"{name}\" is not a consumer{hint}")));
            };
            consumer_weights[place as usize] = 1.0;
        }
        let (share, popularity) = (self.share / all_shares, Popularity::new(contents, self.alpha, self.q));
        Ok(Law { share, consumer_weights, popularity, first_content: self.first_content, contents, shift: None })
    }
}

impl WorkloadPart for Mix {
    fn is_steady(&self) -> bool {
        true
    }

    fn build(&self, setting: &Setting) -> Result<Demand> {
        let all_shares = self.classes.iter().map(|class| class.share).sum();
        let (mut laws, mut names) = (Vec::new(), Vec::new());
        for (index, class) in self.classes.iter().enumerate() {
            let place = format!("classes[{index}]");
            let name = if class.name.is_empty() { format!("class {}", index + 1) } else { class.name.clone() };
            if names.contains(&name) {
                return Err(Error::new("name", format!("\"{name}\" is another class's too")).within(&place));
            }
            names.push(name);
            laws.push(class.law(all_shares, setting).map_err(|error| error.within(&place))?);
        }
        // A rare class hardly fills a cache, so none counts as rarer than a tenth.
        let to_fill = |law: &Law| {
            let consumers: f64 = law.consumer_weights.iter().sum();
            requests_to_fill(&law.popularity, law.contents, setting) * consumers / law.share.max(0.1)
        };
        let automatic_warmup = laws.iter().map(to_fill).fold(0.0, f64::max) as u64;
        Ok(Demand {
            warmup: self.warmup_requests.count(automatic_warmup),
            measured: self.requests,
            sequential: self.arrivals == Arrivals::Sequential,
            rate: self.rate,
            popularity: None,
            contents: setting.contents,
            chunks: None,
            notes: Vec::new(),
            requests: Box::new(MixedRequests {
                classes: Alias::new(&laws.iter().map(|law| law.share).collect::<Vec<_>>()),
                consumers: laws
                    .iter()
                    .map(|law| (0..).zip(&law.consumer_weights).filter(|it| *it.1 > 0.0).map(|it| it.0).collect())
                    .collect(),
                laws,
                names,
                latest: 0,
                automatic_warmup,
                clock: Clock::new(self.arrivals, self.rate, setting.seed),
                random: Random::new(setting.seed, "requests"),
            }),
        })
    }
}

struct MixedRequests {
    classes: Alias,
    /// For each class.
    consumers: Vec<Vec<u32>>,
    laws: Vec<Law>,
    names: Vec<String>,
    latest: usize,
    automatic_warmup: u64,
    clock: Clock,
    random: Random,
}

impl Requests for MixedRequests {
    fn next(&mut self, now: Time) -> Result<Request> {
        self.latest = self.classes.draw(&mut self.random) as usize;
        let (law, consumers) = (&self.laws[self.latest], &self.consumers[self.latest]);
        let consumer = consumers[self.random.below(consumers.len() as u32) as usize];
        let content = law.first_content - 1 + law.popularity.draw(&mut self.random);
        Ok(Request { time: self.clock.next(now), consumer, content })
    }

    fn class_names(&self) -> Vec<String> {
        self.names.clone()
    }

    fn latest_class(&self) -> u8 {
        self.latest as u8
    }

    fn automatic_warmup(&self) -> Option<u64> {
        Some(self.automatic_warmup)
    }

    fn laws(&self) -> Vec<Law> {
        self.laws.clone()
    }
}
