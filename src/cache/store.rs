//! One node's content store.

use super::name_index::NameIndex;
use super::replacement::{LruOrder, Replacement, ReplacementPart};
use crate::{Name, Random};

pub(crate) struct Store {
    index: NameIndex,
    capacity: u32,
    policy: Policy,
}

enum Policy {
    Lru(LruOrder),
    Other(Box<dyn Replacement>),
}

/// What came of offering a name to a store.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Insertion {
    /// It was there already, or the policy turned it away.
    Declined,
    Stored {
        evicted: Option<Name>,
    },
}

impl Store {
    pub fn new(capacity: u32, part: &dyn ReplacementPart, random: Random) -> Self {
        let policy =
            if part.is_lru() { Policy::Lru(LruOrder::default()) } else { Policy::Other(part.build(capacity, random)) };
        Self { index: NameIndex::default(), capacity, policy }
    }

    #[inline(always)]
    pub fn capacity(&self) -> u32 {
        self.capacity
    }

    pub fn len(&self) -> u32 {
        self.index.len()
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.index.names()
    }

    /// Looks without telling the policy, as searches and oracles must.
    #[inline(always)]
    pub fn holds(&self, name: Name) -> bool {
        self.index.find(name).is_some()
    }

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
        if self.holds(name) {
            return Insertion::Declined;
        }
        let used = self.index.len();
        let free = (used < self.capacity).then_some(used);
        let slot = match &mut self.policy {
            Policy::Lru(order) => order.place(name, free),
            Policy::Other(policy) => policy.place(name, free).filter(|&slot| slot <= used && slot < self.capacity),
        };
        match slot {
            Some(slot) => Insertion::Stored { evicted: self.index.put(slot, name) },
            None => Insertion::Declined,
        }
    }
}
