use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Evicts the entry that was stored longest ago. Hits change nothing.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "FIFO")]
pub(super) struct Fifo {}

impl Part for Fifo {
    const NAME: &'static str = "fifo";
}

impl ReplacementPart for Fifo {
    fn build(&self, capacity: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Rotation { capacity, oldest: 0 })
    }
}

/// Slots fill in order, so they also age in order.
struct Rotation {
    capacity: u32,
    oldest: Slot,
}

impl Replacement for Rotation {
    fn on_hit(&mut self, _: Slot) {}

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        let slot = free.unwrap_or(self.oldest);
        self.oldest = if slot + 1 == self.capacity { 0 } else { slot + 1 };
        Some(slot)
    }
}
