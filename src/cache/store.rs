//! One node's content store.

use super::Slot;
use super::freshness::Freshness;
use super::name_index::NameIndex;
use super::replacement::{LruOrder, Replacement, ReplacementPart};
use crate::{Name, Random, Time};

pub(crate) struct Store {
    index: NameIndex,
    capacity: u32,
    policy: Policy,
    /// Slots whose entries were removed. They are filled before the policy is asked.
    vacant: Vec<Slot>,
    /// `None` where copies never go stale.
    pub freshness: Option<Box<Freshness>>,
}

enum Policy {
    Lru(LruOrder),
    Other(Box<dyn Replacement>),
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
        let store = Self::lru(capacity);
        if part.is_lru() { store } else { Self { policy: Policy::Other(part.build(capacity, random)), ..store } }
    }

    pub(super) fn lru(capacity: u32) -> Self {
        let policy = Policy::Lru(LruOrder::default());
        Self { index: NameIndex::default(), capacity, policy, vacant: Vec::new(), freshness: None }
    }

    #[inline(always)]
    pub fn capacity(&self) -> u32 {
        self.capacity
    }

    pub fn len(&self) -> u32 {
        self.index.len() - self.vacant.len() as u32
    }

    #[cfg(target_arch = "wasm32")]
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.index.names()
    }

    pub fn name_at(&self, slot: Slot) -> Option<Name> {
        self.index.name_at(slot)
    }

    /// Vacant ones too.
    pub fn slots(&self) -> std::ops::Range<Slot> {
        0..self.index.len()
    }

    /// What the policy remembers beyond the entries.
    pub fn history_bytes(&self) -> usize {
        match &self.policy {
            Policy::Lru(_) => 0,
            Policy::Other(policy) => policy.history_bytes(),
        }
    }

    /// Stale entries are found too.
    #[inline(always)]
    pub fn find(&self, name: Name) -> Option<Slot> {
        self.index.find(name)
    }

    /// Whether it could answer. This looks without telling the policy, as searches and oracles must.
    #[inline(always)]
    pub fn holds(&self, name: Name, now: Time) -> bool {
        self.find(name).is_some_and(|slot| self.freshness.as_ref().is_none_or(|clock| clock.is_fresh(slot, now)))
    }

    /// Takes no account of freshness.
    #[inline(always)]
    pub fn look_up(&mut self, name: Name) -> bool {
        let found = self.index.find(name);
        match (&mut self.policy, found) {
            (Policy::Lru(order), Some(slot)) => order.on_hit(slot),
            (Policy::Lru(_), None) => {}
            (Policy::Other(policy), Some(slot)) => policy.on_hit(slot),
            (Policy::Other(policy), None) => policy.on_miss(name),
        }
        found.is_some()
    }

    #[inline(always)]
    pub fn insert(&mut self, name: Name) -> Insertion {
        if let Some(slot) = self.find(name) {
            return Insertion::Held(slot);
        }
        if let Some(slot) = self.vacant.pop() {
            return self.refill(slot, name);
        }
        let used = self.index.len();
        let free = (used < self.capacity).then_some(used);
        let slot = match &mut self.policy {
            Policy::Lru(order) => order.place(name, free),
            Policy::Other(policy) => policy.place(name, free).filter(|&slot| slot <= used && slot < self.capacity),
        };
        slot.map_or(Insertion::Declined, |slot| Insertion::Stored { slot, evicted: self.index.put(slot, name) })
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
        self.index.take(slot);
        self.vacant.push(slot);
        Some(slot)
    }

    #[inline(never)]
    fn refill(&mut self, slot: Slot, name: Name) -> Insertion {
        match &mut self.policy {
            Policy::Lru(order) => order.on_refill(slot, name),
            Policy::Other(policy) => policy.on_refill(slot, name),
        }
        Insertion::Stored { slot, evicted: self.index.put(slot, name) }
    }
}
