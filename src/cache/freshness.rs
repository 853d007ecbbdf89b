//! When each of a cache's entries goes stale. A stale entry keeps its place, as in NFD, but answers nothing.

use super::Slot;
use crate::Time;

pub(crate) struct Freshness {
    period: Time,
    slots: Vec<Entry>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    stale_at: Time,
    /// Whether the strategy, if it follows the caches, takes it for held.
    is_announced: bool,
    has_reminder: bool,
}

impl Freshness {
    pub fn new(period: Time) -> Self {
        Self { period, slots: Vec::new() }
    }

    /// Whether every copy is stale as it arrives.
    pub fn is_nil(&self) -> bool {
        self.period == 0
    }

    pub fn is_fresh(&self, slot: Slot, now: Time) -> bool {
        now < self.slots[slot as usize].stale_at
    }

    /// Data has arrived for this slot. Returns whether what was there before counted as held.
    pub fn renew(&mut self, slot: Slot, now: Time) -> bool {
        self.slots.resize(self.slots.len().max(slot as usize + 1), Entry::default());
        let entry = &mut self.slots[slot as usize];
        entry.stale_at = now + self.period + 1;
        std::mem::replace(&mut entry.is_announced, true)
    }

    /// Returns whether the entry counted as held until now.
    pub fn withdraw(&mut self, slot: Slot) -> bool {
        std::mem::take(&mut self.slots[slot as usize].is_announced)
    }

    /// When to look at the slot again, unless a reminder is on its way. One for each slot bounds their number.
    pub fn wants_reminder(&mut self, slot: Slot) -> Option<Time> {
        let entry = &mut self.slots[slot as usize];
        (!std::mem::replace(&mut entry.has_reminder, true)).then_some(entry.stale_at)
    }

    /// The slot's reminder has come. Returns whether the entry is stale by now.
    pub fn take_reminder(&mut self, slot: Slot, now: Time) -> bool {
        let Some(entry) = self.slots.get_mut(slot as usize) else { return false };
        entry.has_reminder = false;
        entry.stale_at <= now
    }
}
