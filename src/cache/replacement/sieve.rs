use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::cache::slot_list::{SlotLinks, SlotList};
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A hand sweeps from old entries to new, spares once each that had a hit, and evicts the first that had none.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "SIEVE")]
pub(super) struct Sieve {}

impl Part for Sieve {
    const NAME: &'static str = "sieve";
}

impl ReplacementPart for Sieve {
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Sweep::default())
    }
}

#[derive(Default)]
struct Sweep {
    links: SlotLinks,
    list: SlotList,
    visited: Vec<bool>,
    /// `None` starts again from the oldest entry.
    hand: Option<Slot>,
}

impl Sweep {
    fn evict(&mut self) -> Option<Slot> {
        loop {
            let slot = self.hand.or(self.list.oldest())?;
            self.hand = self.links.newer(slot);
            if !std::mem::take(&mut self.visited[slot as usize]) {
                self.links.remove(&mut self.list, slot);
                return Some(slot);
            }
        }
    }
}

impl Replacement for Sweep {
    fn on_hit(&mut self, slot: Slot) {
        self.visited[slot as usize] = true;
    }

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        if free.is_some() {
            self.visited.push(false);
        }
        let slot = free.or_else(|| self.evict())?;
        self.links.push_newest(&mut self.list, slot);
        Some(slot)
    }

    fn on_refill(&mut self, slot: Slot, _: Name) {
        if self.hand == Some(slot) {
            self.hand = self.links.newer(slot);
        }
        self.visited[slot as usize] = false;
        self.links.remove(&mut self.list, slot);
        self.links.push_newest(&mut self.list, slot);
    }
}
