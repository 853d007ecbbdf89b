use super::{LruOrder, Replacement, ReplacementPart};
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
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Arrivals(LruOrder::default()))
    }
}

/// The order of use, where only storing counts as one.
struct Arrivals(LruOrder);

impl Replacement for Arrivals {
    fn on_hit(&mut self, _: Slot) {}

    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot> {
        self.0.place(name, free)
    }

    fn on_refill(&mut self, slot: Slot, _: Name) {
        self.0.on_hit(slot);
    }
}
