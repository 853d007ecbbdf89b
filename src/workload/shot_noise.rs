//! Contents that come and go: the shot-noise model of Traverso et al., with a flat profile.

use super::{Demand, Request, Requests, Setting, WorkloadPart};
use crate::limits::MAX_REQUESTS;
use crate::part::{Kind, kinds};
use crate::units::from_seconds;
use crate::{Error, Part, Random, Result, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Each takes 32 bytes.
const MAX_LIVE_CONTENTS: f64 = 4e6;

pub(super) fn kinds() -> Vec<Kind<dyn WorkloadPart>> {
    kinds![ShotNoise]
}

/// New contents appear at random moments, and each is asked for only during its lifespan. They are numbered in order
/// of appearance, not by popularity.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Shot noise")]
struct ShotNoise {
    /// Requests a second in the whole network, on average.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
    /// How long a content is asked for.
    #[schemars(range(min = 1e-3, max = 1e9))]
    lifespan_s: f64,
    /// How many requests a content gets in its life, on average.
    #[schemars(range(min = 1, max = 1e9))]
    mean_volume: f64,
    /// The shape of the Pareto law that those volumes follow. Lower is more skewed: it is like Zipf with alpha = 1 / shape.
    #[schemars(range(min = 1.1, max = 100))]
    shape: f64,
    /// Requests that fill the caches before measuring starts.
    #[schemars(range(max = MAX_REQUESTS))]
    warmup_requests: u64,
    /// Requests that are measured.
    #[schemars(range(min = 1, max = MAX_REQUESTS))]
    requests: u64,
}

impl Default for ShotNoise {
    fn default() -> Self {
        Self {
            rate: 100.0,
            lifespan_s: 600.0,
            mean_volume: 20.0,
            shape: 2.0,
            warmup_requests: 100_000,
            requests: 200_000,
        }
    }
}

impl Part for ShotNoise {
    const NAME: &'static str = "shot-noise";
}

impl WorkloadPart for ShotNoise {
    fn build(&self, setting: &Setting) -> Result<Demand> {
        let live = (self.rate * self.lifespan_s / self.mean_volume).ceil();
        let room = f64::from(setting.contents).min(MAX_LIVE_CONTENTS);
        if live > room {
            let bound = if room < MAX_LIVE_CONTENTS { "catalog.contents" } else { "the limit" };
            let cause = format!("rate × lifespan_s / mean_volume keeps {live} contents alive, but {bound} is {room}");
            return Err(Error::new("lifespan_s", cause));
        }
        let needed = live + ((self.warmup_requests + self.requests) as f64 / self.mean_volume).ceil();
        let reuse = (needed > f64::from(setting.contents)).then(|| {
            format!(
                "About {needed} contents appear, more than catalog.contents, so new ones take the numbers of old ones, \
                 which caches may still hold."
            )
        });
        Ok(Demand {
            warmup: self.warmup_requests,
            measured: self.requests,
            sequential: false,
            rate: self.rate,
            popularity: None,
            contents: setting.contents,
            chunks: None,
            notes: reuse.into_iter().collect(),
            requests: Box::new(Shots {
                lifespan_s: self.lifespan_s,
                mean_birth_gap_s: self.mean_volume / self.rate,
                least_volume: self.mean_volume * (self.shape - 1.0) / self.shape,
                shape: self.shape,
                consumers: setting.consumers.len() as u32,
                contents: setting.contents,
                // Starting a lifespan early makes demand steady from time 0.
                next_birth_s: -self.lifespan_s,
                newest: 0,
                live: BinaryHeap::new(),
                random: Random::new(setting.seed, "requests"),
            }),
        })
    }
}

/// A content that has at least one request to come.
struct Shot {
    due_s: f64,
    /// What remains of its life after `due_s`.
    life_left_s: f64,
    mean_gap_s: f64,
    content: u32,
}

/// The earliest is the greatest, since the heap gives that first.
impl Ord for Shot {
    fn cmp(&self, other: &Self) -> Ordering {
        other.due_s.total_cmp(&self.due_s).then(other.content.cmp(&self.content))
    }
}

impl PartialOrd for Shot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Shot {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Shot {}

struct Shots {
    lifespan_s: f64,
    mean_birth_gap_s: f64,
    least_volume: f64,
    shape: f64,
    consumers: u32,
    contents: u32,
    next_birth_s: f64,
    newest: u32,
    live: BinaryHeap<Shot>,
    random: Random,
}

impl Shots {
    fn add_content(&mut self) {
        let volume = self.least_volume * libm::exp(self.random.exponential() / self.shape);
        self.newest = self.newest % self.contents + 1;
        self.schedule(Shot {
            due_s: self.next_birth_s.max(0.0),
            life_left_s: self.lifespan_s + self.next_birth_s.min(0.0),
            mean_gap_s: self.lifespan_s / volume,
            content: self.newest,
        });
        self.next_birth_s += self.mean_birth_gap_s * self.random.exponential();
    }

    fn schedule(&mut self, shot: Shot) {
        let gap_s = shot.mean_gap_s * self.random.exponential();
        if gap_s < shot.life_left_s {
            self.live.push(Shot { due_s: shot.due_s + gap_s, life_left_s: shot.life_left_s - gap_s, ..shot });
        }
    }
}

impl Requests for Shots {
    fn next(&mut self, _: Time) -> Result<Request> {
        while self.live.peek().is_none_or(|shot| self.next_birth_s < shot.due_s) {
            self.add_content();
        }
        let shot = self.live.pop().expect("the loop above ends only with a live content");
        let consumer = self.random.below(self.consumers);
        let request = Request { time: from_seconds(shot.due_s), consumer, content: shot.content };
        self.schedule(shot);
        Ok(request)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::MemoryFiles;
    use crate::units::to_seconds;
    use std::collections::BTreeMap;

    fn build(part: &ShotNoise, contents: u32) -> Result<Demand> {
        let files = &MemoryFiles::default();
        part.build(&Setting {
            seed: 1,
            consumers: &["a", "b"],
            node_name: &|_| None,
            contents,
            chunk_bytes: 1,
            largest_cache: 1.0,
            files,
        })
    }

    fn draw(demand: &mut Demand, count: usize) -> Vec<Request> {
        (0..count).map(|_| demand.requests.next(0).unwrap()).collect()
    }

    #[test]
    fn requests_keep_the_rate_from_the_start_and_stay_within_a_lifespan() {
        let part = ShotNoise { rate: 1000.0, lifespan_s: 50.0, mean_volume: 10.0, shape: 4.0, ..ShotNoise::default() };
        let requests = draw(&mut build(&part, 1_000_000).unwrap(), 300_000);
        assert!(requests.is_sorted_by_key(|request| request.time));
        for count in [10_000, 300_000] {
            assert!((to_seconds(requests[count - 1].time) * 1000.0 / count as f64 - 1.0).abs() < 0.06);
        }
        let mut first_seen = BTreeMap::new();
        let ages =
            requests.iter().map(|request| request.time - *first_seen.entry(request.content).or_insert(request.time));
        assert!((49.0..50.0).contains(&to_seconds(ages.max().unwrap())));
    }

    #[test]
    fn volumes_follow_the_pareto_law() {
        // The least volume is 200, and the share above twice that is 2^-3.
        let part = ShotNoise { lifespan_s: 1.0, mean_volume: 300.0, shape: 3.0, ..ShotNoise::default() };
        let mut volumes = BTreeMap::new();
        for request in draw(&mut build(&part, 1_000_000).unwrap(), 1_000_000) {
            *volumes.entry(request.content).or_insert(0) += 1;
        }
        let share = volumes.values().filter(|&&volume| volume > 400).count() as f64 / volumes.len() as f64;
        assert!((share - 0.125).abs() < 0.02, "{share}");
    }

    #[test]
    fn a_small_catalog_is_reused_with_a_note_and_a_tiny_one_is_refused() {
        let mut demand = build(&ShotNoise::default(), 4000).unwrap();
        assert!(demand.notes[0].starts_with("About 18000 contents"));
        assert!(draw(&mut demand, 100_000).iter().all(|request| (1..=4000).contains(&request.content)));
        assert_eq!(build(&ShotNoise::default(), 2999).err().unwrap().place(), "lifespan_s");
    }
}
