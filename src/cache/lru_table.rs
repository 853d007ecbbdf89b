//! A table of bounded size for what routers remember about names.

use super::Slot;
use super::name_index::NameIndex;
use crate::Name;

/// A table of bounded size, keyed by name, which forgets the entry that was used longest ago.
pub struct LruTable<V> {
    pub(super) index: NameIndex<Ranked<V>>,
    /// The entries form a ring, so the oldest becomes the newest when this moves on.
    oldest: Slot,
    pub(super) capacity: u32,
}

#[repr(C)]
pub(super) struct Ranked<V> {
    newer: Slot,
    older: Slot,
    value: V,
}

impl<V: Default> LruTable<V> {
    /// It takes memory only as it fills.
    pub fn new(capacity: u32) -> Self {
        Self { index: NameIndex::new(), oldest: 0, capacity }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.index.len() as usize
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// In no fixed order. This does not count as a use.
    pub fn iter(&self) -> impl Iterator<Item = (Name, &V)> {
        self.index.iter().map(|(name, ranked)| (name, &ranked.value))
    }

    /// Counts as a use.
    #[inline(always)]
    pub fn get(&mut self, name: Name) -> Option<&mut V> {
        let slot = self.index.find(name)?;
        self.touch(slot);
        Some(&mut self.index.at(slot).value)
    }

    /// Counts as a use. `None` only if the table has no room at all.
    #[inline(always)]
    pub fn get_or_insert(&mut self, name: Name) -> Option<&mut V> {
        if let Some(slot) = self.index.find(name) {
            self.touch(slot);
            return Some(&mut self.index.at(slot).value);
        }
        if self.capacity == 0 {
            return None;
        }
        let (slot, _) = self.place(name);
        let value = &mut self.index.at(slot).value;
        *value = V::default();
        Some(value)
    }

    /// Makes a look-up that is soon to come quicker.
    #[inline]
    pub(crate) fn prefetch(&self, name: Name) {
        self.index.prefetch_name(name);
    }

    /// Makes an entry the newest.
    #[inline(always)]
    pub(super) fn touch(&mut self, slot: Slot) {
        let &mut Ranked { newer, older, .. } = self.index.at(slot);
        if slot == self.oldest {
            self.oldest = newer;
        } else {
            self.index.at(newer).older = older;
            self.index.at(older).newer = newer;
            self.link_as_newest(slot);
        }
    }

    /// Adds a name that is not here, as the newest. Returns its slot, and the name that had to go.
    #[inline(always)]
    pub(super) fn place(&mut self, name: Name) -> (Slot, Option<Name>) {
        if self.index.len() < self.capacity {
            return (self.append(name), None);
        }
        let slot = self.oldest;
        self.oldest = self.index.at(slot).newer;
        let evicted = self.index.rename(slot, name);
        // The oldest entries have long left the processor's cache, so the next two evictions are prepared.
        let second = self.index.at(self.oldest).newer;
        self.index.prefetch_slot(second);
        self.index.name_at(self.oldest).inspect(|&oldest| self.index.prefetch_name(oldest));
        (slot, evicted)
    }

    #[inline(never)]
    pub(super) fn append(&mut self, name: Name) -> Slot {
        let slot = self.index.len();
        self.index.append(name, Ranked { newer: slot, older: slot, value: V::default() });
        self.link_as_newest(slot);
        slot
    }

    #[inline(always)]
    fn link_as_newest(&mut self, slot: Slot) {
        let newest = std::mem::replace(&mut self.index.at(self.oldest).older, slot);
        self.index.at(newest).newer = slot;
        let entry = self.index.at(slot);
        (entry.newer, entry.older) = (self.oldest, newest);
    }
}
