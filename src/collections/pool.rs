//! Records that are reused, so that a long run allocates no more than its busiest moment needs.
//!
//! The hot paths index slices, here and elsewhere: in a build for size, indexing a `Vec` is a call.

use std::ops::{Index, IndexMut};

#[derive(Debug)]
pub(crate) struct Pool<T> {
    records: Vec<T>,
    /// As long as `records`. From `in_use` on, it lists the free slots, the latest to be released first.
    free: Vec<u32>,
    in_use: usize,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { records: Vec::new(), free: Vec::new(), in_use: 0 }
    }
}

impl<T> Pool<T> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.in_use == 0
    }

    pub fn bytes(&self) -> usize {
        self.records.capacity() * (size_of::<T>() + size_of::<u32>())
    }

    #[inline(always)]
    pub fn insert(&mut self, record: T) -> u32
    where
        T: Default,
    {
        let slot = self.recycle();
        self[slot] = record;
        slot
    }

    /// Takes a slot as its last user left it, to keep the buffers inside.
    #[inline]
    pub fn recycle(&mut self) -> u32
    where
        T: Default,
    {
        let slot = if self.in_use < self.free.len() { self.free.as_mut_slice()[self.in_use] } else { self.grow() };
        self.in_use += 1;
        slot
    }

    #[cold]
    fn grow(&mut self) -> u32
    where
        T: Default,
    {
        // Doubling would leave a third of a large run's records unused.
        if self.records.len() == self.records.capacity() {
            self.records.reserve_exact(4 + self.records.len() / 4);
        }
        self.free.push(0);
        self.records.push(T::default());
        self.records.len() as u32 - 1
    }

    /// The record stays readable until its slot is taken again.
    #[inline]
    pub fn release(&mut self, slot: u32) {
        self.in_use -= 1;
        self.free.as_mut_slice()[self.in_use] = slot;
    }

    #[inline]
    pub fn get(&self, slot: u32) -> Option<&T> {
        self.records.get(slot as usize)
    }

    #[inline]
    pub fn get_mut(&mut self, slot: u32) -> Option<&mut T> {
        self.records.get_mut(slot as usize)
    }

    /// Every record, released ones too.
    pub fn slots(&self) -> std::ops::Range<u32> {
        0..self.records.len() as u32
    }
}

impl<T> Index<u32> for Pool<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: u32) -> &T {
        &self.records.as_slice()[slot as usize]
    }
}

impl<T> IndexMut<u32> for Pool<T> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut T {
        &mut self.records.as_mut_slice()[slot as usize]
    }
}
