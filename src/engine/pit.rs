//! The pending Interest tables of all routers, in one hash table: what is pending at any moment is little, and this
//! way it stays in the processor's cache.

use super::packet::{Flags, InterestPacket, Source};
use crate::collections::{Pool, prefetch};
use crate::{Name, NodeId, Time};

const NONE: u32 = u32::MAX;

/// An in-record: someone who waits for the Data.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Waiter {
    pub source: Source,
    pub request: u32,
    pub entry_behind: u32,
    /// Whether it is measured, and whether it came on a detour.
    pub flags: Flags,
}

impl Waiter {
    #[inline]
    pub fn of(interest: &InterestPacket) -> Self {
        let flags = interest.flags.only(Flags::MEASURED | Flags::DETOUR);
        Self { source: interest.source, request: interest.request, entry_behind: interest.entry_behind, flags }
    }

    fn is_same(self, other: Self) -> bool {
        self.source == other.source && self.flags.has(Flags::DETOUR) == other.flags.has(Flags::DETOUR)
    }
}

/// How sure an Interest that has left is to bring Data. It holds back only those that are no surer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    #[default]
    Nothing,
    Probe,
    Request,
    Plain,
}

/// It fills one line of the processor's cache.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Entry {
    pub name: Name,
    pub note: u64,
    /// Of the tries that wait here, the one with the latest deadline.
    pub expires_with: u32,
    /// The surest Interest that has left: until when it counts, its face and its rank.
    pub sent_until: Time,
    pub sent_on: Source,
    pub sent: Rank,
    pub flags: Flags,
    pub node: NodeId,
    pub first: Waiter,
    others: u32,
    chain: u32,
    is_live: bool,
}

pub(super) struct Pit {
    heads: Box<[u32]>,
    shift: u32,
    entries: Pool<Entry>,
    other_waiters: Pool<(Waiter, u32)>,
}

impl Pit {
    pub fn new() -> Self {
        Self { heads: [NONE; 1 << 8].into(), shift: 64 - 8, entries: Pool::default(), other_waiters: Pool::default() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.entries.bytes() + self.other_waiters.bytes() + self.heads.len() * 4
    }

    #[inline]
    pub fn entry(&mut self, slot: u32) -> &mut Entry {
        &mut self.entries[slot]
    }

    pub fn live(&self, slot: u32) -> Option<&Entry> {
        self.entries.get(slot).filter(|entry| entry.is_live)
    }

    pub fn slots_at(&self, node: NodeId) -> Vec<u32> {
        self.entries.slots().filter(|&slot| self.live(slot).is_some_and(|entry| entry.node == node)).collect()
    }

    /// The entry that a packet with these flags belongs to.
    #[inline(always)]
    pub fn find(&self, node: NodeId, name: Name, flags: Flags) -> Option<u32> {
        let mut slot = self.heads[self.bucket(node, name)];
        while let Some(entry) = self.entries.get(slot) {
            let same_leg = entry.flags.only(Flags::DETOUR) == flags.only(Flags::DETOUR);
            if entry.name == name && entry.node == node && same_leg {
                return Some(slot);
            }
            slot = entry.chain;
        }
        None
    }

    #[inline]
    pub fn prefetch(&self, node: NodeId, name: Name) {
        prefetch(self.heads.get(self.bucket(node, name)));
    }

    #[inline]
    pub fn prefetch_slot(&self, slot: u32) {
        prefetch(self.entries.get(slot));
    }

    #[inline(always)]
    pub fn insert(&mut self, interest: &InterestPacket, waiter: Waiter) -> u32 {
        let bucket = self.bucket(interest.node, interest.name);
        let slot = self.entries.insert(Entry {
            name: interest.name,
            note: interest.note,
            expires_with: interest.attempt,
            sent_until: 0,
            sent_on: Source::NOWHERE,
            sent: Rank::Nothing,
            flags: interest.flags,
            node: interest.node,
            first: waiter,
            others: NONE,
            chain: self.heads[bucket],
            is_live: true,
        });
        self.heads[bucket] = slot;
        if slot as usize * 4 > self.heads.len() {
            self.grow();
        }
        slot
    }

    /// A face has one record; a second Interest through it only makes sure that it counts as measured.
    pub fn add_waiter(&mut self, slot: u32, waiter: Waiter) {
        let entry = &mut self.entries[slot];
        let measured = waiter.flags.only(Flags::MEASURED);
        if entry.first.is_same(waiter) {
            entry.first.flags = entry.first.flags | measured;
            return;
        }
        // Records of faces stay ahead of the consumer's own, which are all different and may be very many.
        let mut last_face = None;
        let mut link = entry.others;
        while let Some((other, next)) =
            self.other_waiters.get_mut(link).filter(|(other, _)| other.source.face().is_some())
        {
            if other.is_same(waiter) {
                other.flags = other.flags | measured;
                return;
            }
            (last_face, link) = (Some(link), *next);
        }
        let added = self.other_waiters.insert((waiter, link));
        match last_face {
            Some(last) => self.other_waiters[last].1 = added,
            None => entry.others = added,
        }
    }

    /// The waiters after the first.
    #[cfg(target_arch = "wasm32")]
    pub fn others(&self, entry: &Entry) -> impl Iterator<Item = Waiter> {
        let first = self.other_waiters.get(entry.others);
        std::iter::successors(first, |(_, next)| self.other_waiters.get(*next)).map(|(waiter, _)| *waiter)
    }

    /// The caller must also take the entry's other waiters.
    #[inline(always)]
    pub fn remove(&mut self, slot: u32) -> Entry {
        let entry = self.entries[slot];
        self.entries[slot].is_live = false;
        let bucket = self.bucket(entry.node, entry.name);
        let mut before = self.heads[bucket];
        if before == slot {
            self.heads[bucket] = entry.chain;
        } else {
            while self.entries[before].chain != slot {
                before = self.entries[before].chain;
            }
            self.entries[before].chain = entry.chain;
        }
        self.entries.release(slot);
        entry
    }

    /// Moves a removed entry's waiters after the first into `others`.
    #[inline(always)]
    pub fn take_others(&mut self, entry: &Entry, others: &mut Vec<Waiter>) {
        let mut link = entry.others;
        while link != NONE {
            self.other_waiters.release(link);
            let (waiter, next) = self.other_waiters[link];
            others.push(waiter);
            link = next;
        }
    }

    #[inline]
    fn bucket(&self, node: NodeId, name: Name) -> usize {
        ((name.bits() ^ u64::from(node) << 43).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize
    }

    #[cold]
    fn grow(&mut self) {
        self.heads = vec![NONE; self.heads.len() * 2].into();
        self.shift -= 1;
        for slot in self.entries.slots() {
            if let Some(&Entry { node, name, .. }) = self.live(slot) {
                let bucket = self.bucket(node, name);
                self.entries[slot].chain = std::mem::replace(&mut self.heads[bucket], slot);
            }
        }
    }
}
