use super::{Replacement, ReplacementPart};
use crate::cache::{Slot, Store};
use crate::{Name, Part, Random};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// Three queues: a small one that tries newcomers out, a main one for those that were hit twice there, and a ghost one
/// that remembers the names of the rest, and lets them straight into the main queue if they come back.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[schemars(title = "S3-FIFO")]
pub(super) struct S3Fifo {}

impl Part for S3Fifo {
    const NAME: &'static str = "s3-fifo";
}

impl ReplacementPart for S3Fifo {
    fn build(&self, capacity: u32, _: Random) -> Box<dyn Replacement> {
        Box::new(Queues {
            small: VecDeque::new(),
            small_size: (capacity as usize / 10).max(1),
            main: VecDeque::new(),
            ghosts: Store::lru((capacity - capacity.div_ceil(10)).max(1)),
            entries: Vec::new(),
        })
    }
}

const HITS_TO_ENTER_MAIN: u8 = 2;
const MOST_HITS: u8 = 3;

struct Queues {
    small: VecDeque<Slot>,
    small_size: usize,
    main: VecDeque<Slot>,
    /// Never looked up, so its order is that of arrival.
    ghosts: Store,
    /// Each slot's name and hits.
    entries: Vec<(Name, u8)>,
}

impl Queues {
    fn evict(&mut self) -> Option<Slot> {
        if self.small.len() >= self.small_size {
            while let Some(slot) = self.small.pop_front() {
                let (name, hits) = &mut self.entries[slot as usize];
                if std::mem::take(hits) < HITS_TO_ENTER_MAIN {
                    self.ghosts.insert(*name);
                    return Some(slot);
                }
                self.main.push_back(slot);
            }
        }
        loop {
            let slot = self.main.pop_front()?;
            let (_, hits) = &mut self.entries[slot as usize];
            if *hits == 0 {
                return Some(slot);
            }
            *hits -= 1;
            self.main.push_back(slot);
        }
    }
}

impl Replacement for Queues {
    fn on_hit(&mut self, slot: Slot) {
        let (_, hits) = &mut self.entries[slot as usize];
        *hits = (*hits + 1).min(MOST_HITS);
    }

    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot> {
        let is_remembered = self.ghosts.remove(name).is_some();
        // While the cache is cold, what the small queue has no room for fills the main one.
        let overflows = free.is_some() && self.small.len() >= self.small_size;
        self.entries.extend(free.map(|_| (name, 0)));
        let slot = free.or_else(|| self.evict())?;
        self.on_refill(slot, name);
        if is_remembered || overflows { &mut self.main } else { &mut self.small }.push_back(slot);
        Some(slot)
    }

    fn on_refill(&mut self, slot: Slot, name: Name) {
        self.entries[slot as usize] = (name, 0);
    }
}
