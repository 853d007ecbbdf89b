//! One node's content store.

use super::name_index::NameIndex;
use super::replacement::Replacement;
use crate::Name;

pub(crate) struct Store {
    index: NameIndex,
    capacity: u32,
    policy: Box<dyn Replacement>,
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
    pub fn new(capacity: u32, policy: Box<dyn Replacement>) -> Self {
        Self { index: NameIndex::default(), capacity, policy }
    }

    #[inline]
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
    #[inline]
    pub fn holds(&self, name: Name) -> bool {
        self.index.find(name).is_some()
    }

    #[inline]
    pub fn look_up(&mut self, name: Name) -> bool {
        let found = self.index.find(name);
        match found {
            Some(slot) => self.policy.on_hit(slot),
            None => self.policy.on_miss(name),
        }
        found.is_some()
    }

    #[inline]
    pub fn insert(&mut self, name: Name) -> Insertion {
        if self.holds(name) {
            return Insertion::Declined;
        }
        let used = self.index.len();
        match self.policy.place(name, (used < self.capacity).then_some(used)) {
            Some(slot) if slot <= used && slot < self.capacity => {
                Insertion::Stored { evicted: self.index.put(slot, name) }
            }
            _ => Insertion::Declined,
        }
    }
}
