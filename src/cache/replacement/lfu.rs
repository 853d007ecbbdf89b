use super::tally_heap::{Tally, TallyHeap};
use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Evicts the entry with the fewest hits since it was stored, and of equal ones the oldest.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "LFU")]
pub(super) struct Lfu {}

impl Part for Lfu {
    const NAME: &'static str = "lfu";
}

impl ReplacementPart for Lfu {
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(HitCounts::default())
    }
}

#[derive(Default)]
struct HitCounts {
    heap: TallyHeap,
    stored: u64,
}

impl Replacement for HitCounts {
    fn on_hit(&mut self, slot: Slot) {
        self.heap.count(slot);
    }

    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot> {
        let slot = free.or_else(|| Some(self.heap.lowest()?.1))?;
        self.on_refill(slot, name);
        Some(slot)
    }

    fn on_refill(&mut self, slot: Slot, _: Name) {
        self.stored += 1;
        self.heap.set(slot, Tally { count: 1, since: self.stored });
    }
}
