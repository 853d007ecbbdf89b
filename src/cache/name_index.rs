//! Finds the slot that holds a name.

use super::Slot;
use crate::Name;

const NONE: Slot = Slot::MAX;
/// In place of a link, for a slot whose name was removed.
const VACANT: Slot = NONE - 1;

/// A chained hash table whose entries never move, so a slot can key other arrays. Unlike an open-addressed table it
/// does not degrade under the endless evictions of a cache.
#[derive(Debug)]
pub(crate) struct NameIndex {
    heads: Box<[Slot]>,
    entries: Vec<Entry>,
    shift: u32,
}

#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
struct Entry {
    name: Name,
    next: Slot,
}

impl Default for NameIndex {
    fn default() -> Self {
        Self { heads: [NONE; 2].into(), entries: Vec::new(), shift: 63 }
    }
}

impl NameIndex {
    #[inline(always)]
    pub fn len(&self) -> u32 {
        self.entries.len() as u32
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.entries.iter().filter(|entry| entry.next != VACANT).map(|entry| entry.name)
    }

    pub fn name_at(&self, slot: Slot) -> Option<Name> {
        self.entries.get(slot as usize).filter(|entry| entry.next != VACANT).map(|entry| entry.name)
    }

    #[inline(always)]
    pub fn find(&self, name: Name) -> Option<Slot> {
        let mut slot = self.heads[self.bucket(name)];
        while let Some(entry) = self.entries.get(slot as usize) {
            if { entry.name } == name {
                return Some(slot);
            }
            slot = entry.next;
        }
        None
    }

    /// Puts a new name in `slot`, which is in use or the next free one, and returns the name that was there.
    #[inline(always)]
    pub fn put(&mut self, slot: Slot, name: Name) -> Option<Name> {
        if slot == self.len() {
            self.append(name);
            return None;
        }
        let old = self.take(slot);
        self.link(slot, name);
        old
    }

    /// Leaves the slot vacant. It must be filled before another is appended.
    #[inline(always)]
    pub fn take(&mut self, slot: Slot) -> Option<Name> {
        let old = self.entries.as_slice()[slot as usize];
        if old.next == VACANT {
            return None;
        }
        let bucket = self.bucket(old.name);
        let (mut before, entries) = (self.heads[bucket], self.entries.as_mut_slice());
        if before == slot {
            self.heads[bucket] = old.next;
        } else {
            while entries[before as usize].next != slot {
                before = entries[before as usize].next;
            }
            entries[before as usize].next = old.next;
        }
        entries[slot as usize].next = VACANT;
        Some(old.name)
    }

    #[cold]
    fn append(&mut self, name: Name) {
        self.entries.push(Entry { name, next: NONE });
        // Sparse buckets spare small tables mispredicted branches; for large ones memory matters more.
        let wanted = (self.entries.len() * 4).min(self.entries.len().max(1 << 15));
        if wanted <= self.heads.len() {
            return self.link(self.len() - 1, name);
        }
        self.heads = vec![NONE; wanted.next_power_of_two()].into();
        self.shift = 64 - self.heads.len().trailing_zeros();
        for slot in 0..self.len() {
            self.link(slot, self.entries[slot as usize].name);
        }
    }

    #[inline(always)]
    fn link(&mut self, slot: Slot, name: Name) {
        let bucket = self.bucket(name);
        self.entries.as_mut_slice()[slot as usize] =
            Entry { name, next: std::mem::replace(&mut self.heads[bucket], slot) };
    }

    #[inline(always)]
    fn bucket(&self, name: Name) -> usize {
        (name.bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize
    }
}
