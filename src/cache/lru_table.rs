//! A table of bounded size for what routers remember about names.

use super::Replacement;
use super::name_index::NameIndex;
use super::replacement::LruOrder;
use crate::Name;

/// A table of bounded size, keyed by name, which forgets the entry that was used longest ago.
pub struct LruTable<V> {
    index: NameIndex,
    order: LruOrder,
    values: Vec<V>,
    capacity: u32,
}

impl<V: Default> LruTable<V> {
    /// It takes memory only as it fills.
    pub fn new(capacity: u32) -> Self {
        Self { index: NameIndex::default(), order: LruOrder::default(), values: Vec::new(), capacity }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// In no fixed order. This does not count as a use.
    pub fn iter(&self) -> impl Iterator<Item = (Name, &V)> {
        self.index.names().zip(&self.values)
    }

    /// Counts as a use.
    #[inline(always)]
    pub fn get(&mut self, name: Name) -> Option<&mut V> {
        let slot = self.index.find(name)?;
        self.order.on_hit(slot);
        Some(&mut self.values[slot as usize])
    }

    /// Counts as a use. `None` only if the table has no room at all.
    #[inline(always)]
    pub fn get_or_insert(&mut self, name: Name) -> Option<&mut V> {
        if let Some(slot) = self.index.find(name) {
            self.order.on_hit(slot);
            return Some(&mut self.values[slot as usize]);
        }
        let used = self.index.len();
        let slot = self.order.place(name, (used < self.capacity).then_some(used))?;
        match self.index.put(slot, name) {
            Some(_) => self.values[slot as usize] = V::default(),
            None => self.values.push(V::default()),
        }
        Some(&mut self.values[slot as usize])
    }
}
