use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Evicts an entry picked at random.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "Random")]
pub(super) struct RandomEviction {}

impl Part for RandomEviction {
    const NAME: &'static str = "random";
}

impl ReplacementPart for RandomEviction {
    fn build(&self, capacity: u32, random: Random) -> Box<dyn Replacement> {
        Box::new(Lottery { capacity, random })
    }
}

struct Lottery {
    capacity: u32,
    random: Random,
}

impl Replacement for Lottery {
    fn on_hit(&mut self, _: Slot) {}

    fn place(&mut self, _: Name, free: Option<Slot>) -> Option<Slot> {
        free.or_else(|| Some(self.random.below(self.capacity)))
    }
}
