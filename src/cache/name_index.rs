//! Finds the slot that holds a name.

use super::Slot;
use crate::Name;
use crate::collections::prefetch;
use std::hint::select_unpredictable;

const NONE: Slot = Slot::MAX;
/// In place of a link, for a slot whose name was removed.
const VACANT: Slot = NONE - 1;

/// A chained hash table whose entries never move, so a slot can key other arrays. Unlike an open-addressed table it
/// does not degrade under the endless evictions of a cache. Each slot has a `V` beside its name.
#[derive(Debug)]
pub(super) struct NameIndex<V> {
    heads: Box<[Slot]>,
    /// For each bucket, a bit for each name that it has had since it was last empty. Most look-ups miss, and this
    /// small array turns nearly all of those away.
    filters: Box<[u8]>,
    entries: Vec<Entry<V>>,
    shift: u32,
}

#[derive(Debug)]
#[repr(C)]
struct Entry<V> {
    /// In halves, so that a small entry needs no padding.
    name: [u32; 2],
    next: Slot,
    value: V,
}

#[inline]
fn halves(name: Name) -> [u32; 2] {
    [name.content(), name.chunk()]
}

#[inline]
fn hash(name: Name) -> u64 {
    name.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl<V> Entry<V> {
    #[inline]
    fn name(&self) -> Option<Name> {
        (self.next != VACANT).then(|| Name::new(self.name[0], self.name[1]))
    }
}

impl<V> NameIndex<V> {
    pub fn new() -> Self {
        Self { heads: [NONE; 2].into(), filters: [0; 2].into(), entries: Vec::new(), shift: 63 }
    }

    /// Vacant slots count too.
    #[inline]
    pub fn len(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &V)> {
        self.entries.iter().filter_map(|entry| Some((entry.name()?, &entry.value)))
    }

    #[inline]
    pub fn name_at(&self, slot: Slot) -> Option<Name> {
        self.entries.get(slot as usize)?.name()
    }

    #[inline]
    pub fn at(&mut self, slot: Slot) -> &mut V {
        &mut self.entries.as_mut_slice()[slot as usize].value
    }

    #[inline(always)]
    pub fn find(&self, name: Name) -> Option<Slot> {
        let bucket = self.bucket(name);
        if self.filters[bucket] & self.bit(name) == 0 {
            return None;
        }
        let mut slot = self.heads[bucket];
        loop {
            let entry = self.entries.get(slot as usize)?;
            if entry.name == halves(name) {
                return Some(slot);
            }
            slot = entry.next;
        }
    }

    /// Gives the next free slot a name that is not here.
    #[cold]
    pub fn append(&mut self, name: Name, value: V) {
        self.entries.push(Entry { name: halves(name), next: NONE, value });
        // Sparse buckets spare small tables mispredicted branches; for large ones memory matters more.
        let wanted = (self.entries.len() * 4).min(self.entries.len().max(1 << 15));
        if wanted <= self.heads.len() {
            return self.link(self.len() - 1, name);
        }
        self.heads = vec![NONE; wanted.next_power_of_two()].into();
        self.filters = vec![0; self.heads.len()].into();
        self.shift = 64 - self.heads.len().trailing_zeros();
        for slot in 0..self.len() {
            self.name_at(slot).inspect(|&name| self.link(slot, name));
        }
    }

    /// Gives a slot a name that is not here, and returns the one that it had.
    #[inline(always)]
    pub fn rename(&mut self, slot: Slot, name: Name) -> Option<Name> {
        let old = self.take(slot);
        self.link(slot, name);
        old
    }

    /// Leaves the slot vacant.
    #[inline(always)]
    pub fn take(&mut self, slot: Slot) -> Option<Name> {
        let entry = &mut self.entries.as_mut_slice()[slot as usize];
        let (name, after) = (entry.name()?, entry.next);
        entry.next = VACANT;
        let (bucket, entries) = (self.bucket(name), self.entries.as_mut_slice());
        let head = &mut self.heads[bucket];
        let (first, is_first) = (*head, *head == slot);
        self.filters[bucket] &= select_unpredictable(is_first & (after == NONE), 0, u8::MAX);
        let link = select_unpredictable(is_first, head, &mut entries[first as usize].next);
        let mut before = *link;
        if before == slot {
            *link = after;
        } else {
            while entries[before as usize].next != slot {
                before = entries[before as usize].next;
            }
            entries[before as usize].next = after;
        }
        Some(name)
    }

    #[inline]
    pub fn prefetch_name(&self, name: Name) {
        prefetch(self.filters.get(self.bucket(name)));
        prefetch(self.heads.get(self.bucket(name)));
    }

    #[inline]
    pub fn prefetch_slot(&self, slot: Slot) {
        prefetch(self.entries.get(slot as usize));
    }

    #[inline(always)]
    fn link(&mut self, slot: Slot, name: Name) {
        let bucket = self.bucket(name);
        self.filters[bucket] |= self.bit(name);
        let entry = &mut self.entries.as_mut_slice()[slot as usize];
        (entry.name, entry.next) = (halves(name), std::mem::replace(&mut self.heads[bucket], slot));
    }

    #[inline]
    fn bucket(&self, name: Name) -> usize {
        (hash(name) >> self.shift) as usize
    }

    #[inline]
    fn bit(&self, name: Name) -> u8 {
        1 << (hash(name) >> (self.shift - 3) & 7)
    }
}
