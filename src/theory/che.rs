//! Che's approximation for one LRU cache under independent requests.

use crate::limits::MAX_CONTENTS;
use crate::workload::Popularity;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The hit ratio of one LRU cache under independent requests, by Che's approximation.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Che's approximation")]
pub(crate) struct Document {
    /// How many contents there are.
    #[schemars(range(min = 1, max = MAX_CONTENTS))]
    contents: u32,
    /// How many of them the cache holds.
    #[schemars(range(min = 0, max = MAX_CONTENTS))]
    cache_size: f64,
    /// How skewed demand is: content k is asked for in proportion to (k + q)^-alpha.
    #[schemars(range(min = 0, max = 10))]
    alpha: f64,
    /// Mandelbrot's plateau. 0 is plain Zipf.
    #[schemars(range(min = 0, max = 1e9))]
    q: f64,
    /// Requests a second. It changes only the characteristic time.
    #[schemars(range(min = 1e-3, max = 1e9))]
    rate: f64,
}

impl Default for Document {
    fn default() -> Self {
        Self { contents: 100_000, cache_size: 500.0, alpha: 0.8, q: 0.0, rate: 100.0 }
    }
}

#[derive(Serialize)]
pub(crate) struct Solution {
    hit_ratio: f64,
    /// Infinite, and so null in JSON, if everything fits.
    characteristic_time_s: f64,
    by_popularity: Vec<Ranks>,
}

#[derive(Serialize)]
struct Ranks {
    first: u32,
    last: u32,
    request_share: f64,
    hit_ratio: f64,
}

impl Document {
    pub fn solve(&self) -> Solution {
        let popularity = Popularity::new(self.contents, self.alpha, self.q);
        let lifetime = characteristic_requests(&popularity, self.cache_size);
        let mut rows: Vec<Ranks> = Vec::new();
        for (first, width, share) in popularity.bands() {
            let (last, request_share) = (first + (width - 1), f64::from(width) * share);
            let hit_ratio = availability(share, lifetime);
            // Each row spans about a doubling of rank.
            match rows.last_mut().filter(|row| first / 2 < row.first) {
                Some(row) => {
                    row.last = last;
                    row.request_share += request_share;
                    row.hit_ratio += (hit_ratio - row.hit_ratio) * request_share / row.request_share;
                }
                None => rows.push(Ranks { first, last, request_share, hit_ratio }),
            }
        }
        let hits: f64 = rows.iter().map(|row| row.request_share * row.hit_ratio).sum();
        let hit_ratio = hits / rows.iter().map(|row| row.request_share).sum::<f64>();
        Solution { hit_ratio, characteristic_time_s: lifetime / self.rate, by_popularity: rows }
    }
}

/// How many requests pass, on average, before an entry that gets no hit is evicted. Infinite if everything fits.
///
/// `cache_size` need not be whole. The cost is that of the popularity's bands, whatever the catalog's size.
pub(crate) fn characteristic_requests(popularity: &Popularity, cache_size: f64) -> f64 {
    let bands: Vec<(f64, f64)> = popularity.bands().map(|(_, width, share)| (f64::from(width), share)).collect();
    if cache_size >= bands.iter().map(|(width, _)| width).sum() {
        return f64::INFINITY;
    }
    if cache_size <= 0.0 {
        return 0.0;
    }
    let held = |requests: f64| bands.iter().map(|&(width, share)| width * availability(share, requests)).sum::<f64>();
    // Bisects the logarithm, since a steep law needs astronomically many requests to reach its tail.
    let (mut low, mut high) = (libm::log(cache_size), 300.0);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        if held(libm::exp(middle)) < cache_size {
            low = middle;
        } else {
            high = middle;
        }
    }
    libm::exp(high)
}

/// The chance that the cache holds a content which gets `share` of the requests.
pub(crate) fn availability(share: f64, characteristic_requests: f64) -> f64 {
    -libm::expm1(-share * characteristic_requests)
}
