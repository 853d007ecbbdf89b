//! Ordered lists of slots, with the links kept in one array.

use super::Slot;

const NONE: Slot = Slot::MAX;

/// The two ends of one list. Several lists may share one [`SlotLinks`], each slot being in one at most.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SlotList {
    newest: Slot,
    oldest: Slot,
}

impl Default for SlotList {
    fn default() -> Self {
        Self { newest: NONE, oldest: NONE }
    }
}

impl SlotList {
    #[inline]
    pub fn oldest(&self) -> Option<Slot> {
        (self.oldest != NONE).then_some(self.oldest)
    }
}

#[derive(Debug, Clone, Copy)]
struct Neighbours {
    newer: Slot,
    older: Slot,
}

/// Grows as slots come into use, so an empty cache takes no memory.
#[derive(Debug, Default)]
pub(crate) struct SlotLinks(Vec<Neighbours>);

impl SlotLinks {
    /// Adds a slot that is in no list.
    #[inline]
    pub fn push_newest(&mut self, list: &mut SlotList, slot: Slot) {
        let neighbours = Neighbours { newer: NONE, older: list.newest };
        match self.0.get_mut(slot as usize) {
            Some(entry) => *entry = neighbours,
            None => self.0.resize(slot as usize + 1, neighbours),
        }
        match self.0.get_mut(list.newest as usize) {
            Some(previous) => previous.newer = slot,
            None => list.oldest = slot,
        }
        list.newest = slot;
    }

    #[inline]
    pub fn remove(&mut self, list: &mut SlotList, slot: Slot) {
        let Neighbours { newer, older } = self.0.as_slice()[slot as usize];
        match self.0.get_mut(newer as usize) {
            Some(entry) => entry.older = older,
            None => list.newest = older,
        }
        match self.0.get_mut(older as usize) {
            Some(entry) => entry.newer = newer,
            None => list.oldest = newer,
        }
    }

    #[inline]
    pub fn newer(&self, slot: Slot) -> Option<Slot> {
        Some(self.0[slot as usize].newer).filter(|&newer| newer != NONE)
    }
}
