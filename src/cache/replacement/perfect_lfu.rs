use super::tally_heap::{Tally, TallyHeap};
use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::{Name, Part, Random};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Counts every look-up, hit or miss, and keeps the names with the highest counts. It never forgets, so its memory
/// grows with the number of names that it has seen.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Perfect LFU")]
pub(super) struct PerfectLfu {}

impl Part for PerfectLfu {
    const NAME: &'static str = "perfect-lfu";
}

impl ReplacementPart for PerfectLfu {
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(LookupCounts::default())
    }
}

#[derive(Default)]
struct LookupCounts {
    /// Every name seen. A stored name's count runs on in `heap`, and comes back here on eviction.
    seen: FxHashMap<Name, Tally>,
    heap: TallyHeap,
    names: Vec<Name>,
}

impl LookupCounts {
    fn tally(&mut self, name: Name) -> &mut Tally {
        let since = self.seen.len() as u64;
        self.seen.entry(name).or_insert(Tally { count: 0, since })
    }
}

impl Replacement for LookupCounts {
    fn on_hit(&mut self, slot: Slot) {
        self.heap.count(slot);
    }

    fn on_miss(&mut self, name: Name) {
        self.tally(name).count += 1;
    }

    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot> {
        let newcomer = *self.tally(name);
        if let Some(slot) = free {
            self.names.push(name);
            self.heap.set(slot, newcomer);
            return free;
        }
        let (_, slot) = self.heap.lowest().filter(|(lowest, _)| *lowest < newcomer)?;
        self.on_refill(slot, name);
        Some(slot)
    }

    fn on_refill(&mut self, slot: Slot, name: Name) {
        let evicted = std::mem::replace(&mut self.names[slot as usize], name);
        *self.tally(evicted) = self.heap.get(slot);
        let newcomer = *self.tally(name);
        self.heap.set(slot, newcomer);
    }

    fn history_bytes(&self) -> usize {
        self.seen.capacity() * (size_of::<(Name, Tally)>() + 5)
    }
}
