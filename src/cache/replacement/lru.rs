use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::cache::slot_list::{SlotLinks, SlotList};
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Evicts the entry that was used longest ago.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "LRU")]
pub(super) struct Lru {}

impl Part for Lru {
    const NAME: &'static str = "lru";
}

impl ReplacementPart for Lru {
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(LruOrder::default())
    }

    fn is_lru(&self) -> bool {
        true
    }
}

#[derive(Debug, Default)]
pub(super) struct LruOrder {
    links: SlotLinks,
    list: SlotList,
}

impl Replacement for LruOrder {
    #[inline]
    fn on_hit(&mut self, slot: Slot) {
        self.links.remove(&mut self.list, slot);
        self.links.push_newest(&mut self.list, slot);
    }

    #[inline]
    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        if let Some(slot) = free {
            self.links.push_newest(&mut self.list, slot);
            return free;
        }
        let oldest = self.list.oldest()?;
        self.on_hit(oldest);
        Some(oldest)
    }
}
