use super::{Decision, DecisionPart, Offer, Visit};
use crate::cache::LruTable;
use crate::{Part, Random, Result, Setup};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Each router keeps an LRU list of the names that it was asked for, and stores only Data whose name was on it already.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "2-LRU")]
pub(super) struct TwoLru {
    /// The length of the list, as a multiple of the cache's size.
    #[schemars(range(min = 0.01, max = 100))]
    names_ratio: f64,
}

impl Default for TwoLru {
    fn default() -> Self {
        Self { names_ratio: 1.0 }
    }
}

impl Part for TwoLru {
    const NAME: &'static str = "two-lru";
}

impl DecisionPart for TwoLru {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>> {
        let length = |&capacity: &u32| libm::ceil(f64::from(capacity) * self.names_ratio) as u32;
        let lengths: Vec<u32> = setup.network.capacities.iter().map(length).collect();
        setup.reserve("the lists of names", setup.reachable_entries(&lengths) * 40.0)?;
        Ok(Box::new(NameLists(lengths.into_iter().map(LruTable::new).collect())))
    }
}

/// A name's value is whether it has been seen before.
struct NameLists(Vec<LruTable<bool>>);

impl Decision for NameLists {
    fn on_miss(&mut self, visit: &Visit, seen_before: &mut u64) {
        let seen = self.0[visit.node as usize].get_or_insert(visit.name);
        *seen_before = seen.is_some_and(|seen| std::mem::replace(seen, true)).into();
    }

    fn on_hit(&mut self, visit: &Visit) {
        self.on_miss(visit, &mut 0);
    }

    fn admits(&mut self, _: &Visit, offer: &Offer, _: &mut Random) -> bool {
        offer.note == 1
    }
}
