use super::{Replacement, ReplacementPart};
use crate::cache::Slot;
use crate::cache::name_index::NameIndex;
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
        let small_size = (capacity / 10).max(1);
        Box::new(Queues { small_size, ghost_size: (capacity - small_size).max(1), ..Queues::default() })
    }
}

const HITS_TO_ENTER_MAIN: u8 = 2;
const MOST_HITS: u8 = 3;

#[derive(Default)]
struct Queues {
    small: VecDeque<(Slot, Name)>,
    small_size: u32,
    main: VecDeque<Slot>,
    /// A ring, whose next place to write is `next_ghost`.
    ghosts: NameIndex,
    next_ghost: Slot,
    ghost_size: u32,
    hits: Vec<u8>,
}

impl Queues {
    fn evict(&mut self) -> Option<Slot> {
        if self.small.len() >= self.small_size as usize {
            while let Some((slot, name)) = self.small.pop_front() {
                if std::mem::take(&mut self.hits[slot as usize]) < HITS_TO_ENTER_MAIN {
                    self.ghosts.put(self.next_ghost, name);
                    self.next_ghost = (self.next_ghost + 1) % self.ghost_size;
                    return Some(slot);
                }
                self.main.push_back(slot);
            }
        }
        loop {
            let slot = self.main.pop_front()?;
            if self.hits[slot as usize] == 0 {
                return Some(slot);
            }
            self.hits[slot as usize] -= 1;
            self.main.push_back(slot);
        }
    }
}

impl Replacement for Queues {
    fn on_hit(&mut self, slot: Slot) {
        self.hits[slot as usize] = (self.hits[slot as usize] + 1).min(MOST_HITS);
    }

    fn place(&mut self, name: Name, free: Option<Slot>) -> Option<Slot> {
        let remembered = self.ghosts.find(name).is_some();
        if free.is_some() {
            self.hits.push(0);
        }
        let slot = free.or_else(|| self.evict())?;
        if remembered {
            self.main.push_back(slot);
        } else {
            self.small.push_back((slot, name));
        }
        Some(slot)
    }
}
