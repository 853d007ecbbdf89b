//! A binary heap of slots by use count, which knows where each slot is so that a count can change.

use crate::cache::Slot;

/// Orders by count, and then by age.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tally {
    pub count: u64,
    pub since: u64,
}

#[derive(Default)]
pub(super) struct TallyHeap {
    entries: Vec<(Tally, Slot)>,
    index_of: Vec<u32>,
}

impl TallyHeap {
    pub fn lowest(&self) -> Option<(Tally, Slot)> {
        self.entries.first().copied()
    }

    pub fn get(&self, slot: Slot) -> Tally {
        self.entries[self.index_of[slot as usize] as usize].0
    }

    /// Adds one to a slot's count.
    pub fn count(&mut self, slot: Slot) {
        let tally = self.get(slot);
        self.set(slot, Tally { count: tally.count + 1, ..tally });
    }

    /// `slot` is in use, or the next free one.
    pub fn set(&mut self, slot: Slot, tally: Tally) {
        if slot as usize == self.index_of.len() {
            self.index_of.push(slot);
            self.entries.push((tally, slot));
        }
        let mut index = self.index_of[slot as usize] as usize;
        while let Some(other) = self.out_of_order_with(index, tally) {
            self.put(index, self.entries[other]);
            index = other;
        }
        self.put(index, (tally, slot));
    }

    /// The parent or child that would have to change places with `tally`, were that put at `index`.
    fn out_of_order_with(&self, index: usize, tally: Tally) -> Option<usize> {
        if index > 0 && tally < self.entries[(index - 1) / 2].0 {
            return Some((index - 1) / 2);
        }
        let children = 2 * index + 1..self.entries.len().min(2 * index + 3);
        children.min_by_key(|&child| self.entries[child].0).filter(|&child| self.entries[child].0 < tally)
    }

    fn put(&mut self, index: usize, entry: (Tally, Slot)) {
        self.entries[index] = entry;
        self.index_of[entry.1 as usize] = index as u32;
    }
}
