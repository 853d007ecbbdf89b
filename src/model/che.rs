//! Che's approximation for one LRU cache under independent requests.

use crate::workload::Popularity;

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
