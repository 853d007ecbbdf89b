//! One node's content store.

use super::LruTable;
use super::Slot;
use super::freshness::Freshness;
use super::replacement::{Replacement, ReplacementPart};
use crate::{Name, Random, Time};

pub(crate) struct Store {
    entries: LruTable<()>,
    /// `None` for LRU, whose order the entries keep themselves.
    policy: Option<Box<dyn Replacement>>,
    /// Slots whose entries were removed. They are filled before the policy is asked.
    vacant: Vec<Slot>,
    /// `None` where copies never go stale.
    pub freshness: Option<Box<Freshness>>,
}

/// What came of offering a name to a store.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Insertion {
    /// The policy turned it away.
    Declined,
    /// It was there already.
    Held(Slot),
    Stored {
        slot: Slot,
        evicted: Option<Name>,
    },
}

impl Store {
    pub fn new(capacity: u32, part: &dyn ReplacementPart, random: Random) -> Self {
        Self { policy: (!part.is_lru()).then(|| part.build(capacity, random)), ..Self::lru(capacity) }
    }

    pub(super) fn lru(capacity: u32) -> Self {
        Self { entries: LruTable::new(capacity), policy: None, vacant: Vec::new(), freshness: None }
    }

    #[inline]
    pub fn capacity(&self) -> u32 {
        self.entries.capacity
    }

    pub fn len(&self) -> u32 {
        self.entries.index.len() - self.vacant.len() as u32
    }

    #[cfg(target_arch = "wasm32")]
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.entries.iter().map(|(name, ())| name)
    }

    pub fn name_at(&self, slot: Slot) -> Option<Name> {
        self.entries.index.name_at(slot)
    }

    /// Vacant ones too.
    pub fn slots(&self) -> std::ops::Range<Slot> {
        0..self.entries.index.len()
    }

    /// What the policy remembers beyond the entries.
    pub fn history_bytes(&self) -> usize {
        self.policy.as_ref().map_or(0, |policy| policy.history_bytes())
    }

    /// Stale entries are found too.
    #[inline]
    pub fn find(&self, name: Name) -> Option<Slot> {
        self.entries.index.find(name)
    }

    /// Whether it could answer. This looks without telling the policy, as searches and oracles must.
    #[inline(always)]
    pub fn holds(&self, name: Name, now: Time) -> bool {
        self.find(name).is_some_and(|slot| self.freshness.as_ref().is_none_or(|clock| clock.is_fresh(slot, now)))
    }

    /// Takes no account of freshness.
    #[inline(always)]
    pub fn look_up(&mut self, name: Name) -> bool {
        let found = self.entries.index.find(name);
        match (&mut self.policy, found) {
            (None, Some(slot)) => self.entries.touch(slot),
            (None, None) => {}
            (Some(policy), Some(slot)) => policy.on_hit(slot),
            (Some(policy), None) => policy.on_miss(name),
        }
        found.is_some()
    }

    #[inline]
    pub fn insert(&mut self, name: Name) -> Insertion {
        match self.find(name) {
            Some(slot) => Insertion::Held(slot),
            None => self.insert_absent(name),
        }
    }

    /// The name must not be here.
    #[inline(always)]
    pub fn insert_absent(&mut self, name: Name) -> Insertion {
        if self.policy.is_some() || !self.vacant.is_empty() {
            return self.insert_by_policy(name);
        }
        let (slot, evicted) = self.entries.place(name);
        Insertion::Stored { slot, evicted }
    }

    #[inline(never)]
    fn insert_by_policy(&mut self, name: Name) -> Insertion {
        if let Some(slot) = self.vacant.pop() {
            return self.refill(slot, name);
        }
        let used = self.entries.index.len();
        let free = (used < self.capacity()).then_some(used);
        match self.policy.as_mut().and_then(|policy| policy.place(name, free)) {
            Some(slot) if slot < used => Insertion::Stored { slot, evicted: self.entries.index.rename(slot, name) },
            slot if slot.is_some() && slot == free => {
                Insertion::Stored { slot: self.entries.append(name), evicted: None }
            }
            _ => Insertion::Declined,
        }
    }

    #[inline]
    pub fn prefetch(&self, name: Name) {
        self.entries.prefetch(name);
    }

    /// Stores `name` in place of `victim`, or as the policy likes if that is not here.
    pub fn replace(&mut self, victim: Name, name: Name) -> Insertion {
        match self.find(victim).filter(|_| self.find(name).is_none()) {
            Some(slot) => self.refill(slot, name),
            None => self.insert(name),
        }
    }

    /// Returns the slot that it had.
    pub fn remove(&mut self, name: Name) -> Option<Slot> {
        let slot = self.find(name)?;
        self.entries.index.take(slot);
        self.vacant.push(slot);
        Some(slot)
    }

    #[inline(never)]
    fn refill(&mut self, slot: Slot, name: Name) -> Insertion {
        match &mut self.policy {
            None => self.entries.touch(slot),
            Some(policy) => policy.on_refill(slot, name),
        }
        Insertion::Stored { slot, evicted: self.entries.index.rename(slot, name) }
    }
}
