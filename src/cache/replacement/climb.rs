use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Keeps a ranked list. A hit moves an entry up one place, and a newcomer takes the bottom place.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "CLIMB")]
pub(super) struct Climb {}

impl Part for Climb {
    const NAME: &'static str = "climb";
}

impl ReplacementPart for Climb {
    fn build(&self, _: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Ladder::default())
    }
}

#[derive(Default)]
struct Ladder {
    /// From the top down.
    slots: Vec<Slot>,
    rung_of: Vec<u32>,
}

impl Replacement for Ladder {
    fn on_hit(&mut self, slot: Slot) {
        let rung = self.rung_of[slot as usize] as usize;
        if rung > 0 {
            self.rung_of.swap(slot as usize, self.slots[rung - 1] as usize);
            self.slots.swap(rung, rung - 1);
        }
    }

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        if let Some(slot) = free {
            self.rung_of.push(self.slots.len() as u32);
            self.slots.push(slot);
        }
        self.slots.last().copied()
    }

    fn on_refill(&mut self, _: Slot, _: Name) {}
}
