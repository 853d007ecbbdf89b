//! Replacement policies: which entry a cache gives up for a new one.

mod climb;
mod fifo;
mod lfu;
mod lru;
mod perfect_lfu;
mod random;
mod s3_fifo;
mod sieve;
mod slru;
mod tally_heap;
#[cfg(test)]
mod tests;

use lru::LruOrder;

use super::Slot;
use crate::part::{Kind, kinds};
use crate::{Name, Random};

pub(crate) fn kinds() -> Vec<Kind<dyn ReplacementPart>> {
    kinds![
        lru::Lru,
        fifo::Fifo,
        random::RandomEviction,
        lfu::Lfu,
        perfect_lfu::PerfectLfu,
        slru::Slru,
        climb::Climb,
        sieve::Sieve,
        s3_fifo::S3Fifo,
    ]
}

/// The parameters of a replacement policy, from which each cache gets its own instance.
pub trait ReplacementPart: Send + Sync {
    /// The policy for one cache of `capacity` entries, which is at least 1.
    fn build(&self, capacity: u32, random: Random) -> Box<dyn Replacement>;

    /// True lets a store keep the order itself, which saves two indirect calls at each hop.
    #[doc(hidden)]
    fn is_lru(&self) -> bool {
        false
    }
}

/// One cache's replacement policy. The cache keeps the names; the policy keeps an order over their slots.
pub trait Replacement {
    /// A look-up found the entry in `slot`.
    fn on_hit(&mut self, slot: Slot);

    /// A look-up did not find `name`.
    fn on_miss(&mut self, name: Name) {
        let _ = name;
    }

    /// Picks the slot for `name`, which the cache does not hold: `free`, or one in use, whose entry is then evicted.
    /// `None` turns the newcomer away. Slots come into use in order from 0, and `free` is `None` once all have.
    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot>;

    /// `name` has taken `slot` with no say for the policy, because a strategy removed or replaced the entry there.
    fn on_refill(&mut self, slot: Slot, name: Name) {
        let _ = name;
        self.on_hit(slot);
    }

    /// The memory for what it remembers of names that it does not hold, if that has no bound. It counts towards the
    /// scenario's limit.
    fn history_bytes(&self) -> usize {
        0
    }
}
