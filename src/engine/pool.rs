//! Records that are reused, so that a long run allocates no more than its busiest moment needs.

use std::ops::{Index, IndexMut};

#[derive(Debug)]
pub(crate) struct Pool<T> {
    records: Vec<T>,
    free: Vec<u32>,
    in_use: u32,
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
        self.records.capacity() * size_of::<T>()
    }

    #[inline]
    pub fn insert(&mut self, record: T) -> u32 {
        self.in_use += 1;
        if let Some(slot) = self.free.pop() {
            self.records[slot as usize] = record;
            return slot;
        }
        self.records.push(record);
        self.records.len() as u32 - 1
    }

    /// Takes a slot as its last user left it, to keep the buffers inside.
    #[inline]
    pub fn recycle(&mut self) -> u32
    where
        T: Default,
    {
        match self.free.pop() {
            Some(slot) => {
                self.in_use += 1;
                slot
            }
            None => self.insert(T::default()),
        }
    }

    /// The record stays readable until its slot is taken again.
    #[inline]
    pub fn release(&mut self, slot: u32) {
        self.in_use -= 1;
        self.free.push(slot);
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
        &self.records[slot as usize]
    }
}

impl<T> IndexMut<u32> for Pool<T> {
    #[inline]
    fn index_mut(&mut self, slot: u32) -> &mut T {
        &mut self.records[slot as usize]
    }
}
