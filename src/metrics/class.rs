//! What is counted for each class of demand.

use super::histogram::Histogram;
use crate::Time;
use crate::events::Delivery;

#[derive(Default)]
pub(crate) struct ClassTally {
    pub name: String,
    pub failed: u64,
    pub satisfied: u64,
    pub hits: u64,
    pub off_path_hits: u64,
    pub produced: u64,
    pub hops: u64,
    pub latency: u128,
    pub latencies: Histogram,
    pub downloads: u64,
    pub download_time: u128,
}

impl ClassTally {
    #[inline(never)]
    pub(super) fn count_delivery(&mut self, delivery: Delivery, latency: Time) {
        self.satisfied += 1;
        self.hits += u64::from(delivery.from_cache);
        self.off_path_hits += u64::from(delivery.off_path);
        self.hops += u64::from(delivery.hops);
        self.latency += u128::from(latency);
        self.latencies.add(latency);
    }
}
