//! One router's bounded table: for each name that it knows of, who holds a copy and how popular it is.

use super::audience::Appraisal;
use super::popularity::Popularity;
use super::pruning::Pruning;
use crate::{Name, Random, Time};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

const ENTRIES_PER_CACHE_ENTRY: u32 = 64;
const FEWEST_ENTRIES: u32 = 4096;
/// The entries that are compared to find one to forget.
const SAMPLE: u32 = 4;
/// What is taken off a count in that comparison, so that a newcomer's one request does not outweigh an old hand's many.
const FIRST_REQUEST: f32 = 0.7;
/// Knowing of a copy counts this many times as much as knowing a rate.
const COPY_WEIGHT: f32 = 2.0;

/// An entry's place in the table, which it keeps.
pub(super) type Slot = u32;

#[derive(Default)]
pub(super) struct Entry {
    pub name: Name,
    /// Other routers that have a copy, the nearest first.
    pub holders: SmallVec<[u16; 8]>,
    pub popularity: Popularity,
    pub appraisal: Appraisal,
    /// The review of the audience that `appraisal` is from; 0 if it is out of date.
    pub review: u32,
    /// Whether this router has set a place in its cache aside for the name.
    pub is_kept: bool,
    /// If so, that of its last advert.
    pub pruning: Pruning,
    /// The share of the demand whose way to the name's producer comes by here.
    traffic: f32,
}

impl Entry {
    /// How much it is worth remembering.
    fn interest(&self, now: Time) -> f32 {
        let evidence = self.popularity.evidence(now);
        let rate = self.traffic * evidence.rate * (1.0 - FIRST_REQUEST / evidence.requests.max(1.0));
        if self.holders.is_empty() { rate } else { COPY_WEIGHT * rate }
    }
}

pub(super) struct Ledger {
    slots: FxHashMap<Name, Slot>,
    entries: Vec<Entry>,
    vacant: Vec<Slot>,
    room: u32,
    /// For how many seconds a name that nobody asks for stays in the table; `None` until one has had to go.
    pub memory: Option<f32>,
}

impl Ledger {
    pub const BYTES_PER_ENTRY: usize = 2 * (size_of::<Entry>() + size_of::<(Name, Slot)>());

    /// The most entries at a router with such a cache.
    pub fn room_for(capacity: u32) -> u32 {
        capacity.saturating_mul(ENTRIES_PER_CACHE_ENTRY).max(FEWEST_ENTRIES)
    }

    pub fn new(room: u32) -> Self {
        Self { slots: FxHashMap::default(), entries: Vec::new(), vacant: Vec::new(), room, memory: None }
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.slots.values().map(|&slot| &self[slot])
    }

    #[inline]
    pub fn find(&self, name: Name) -> Option<Slot> {
        self.slots.get(&name).copied()
    }

    /// Adds a name, in place of the least interesting of a few if the table is full. A name that has a copy somewhere
    /// comes with its `rate`, and must be more interesting than the one that would go.
    pub fn add(&mut self, name: Name, rate: Option<f32>, traffic: f32, now: Time, random: &mut Random) -> Option<Slot> {
        if self.vacant.is_empty() && self.entries.len() < self.room as usize {
            self.vacant.push(self.entries.len() as Slot);
            self.entries.push(Entry::default());
        } else if self.vacant.is_empty() {
            // Neighbours in the table have nothing else in common, and are quicker to read.
            let first = random.below(self.room - SAMPLE + 1);
            let drawn = (first..first + SAMPLE).filter(|&slot| !self[slot].is_kept);
            let (slot, least) =
                drawn.map(|slot| (slot, self[slot].interest(now))).min_by(|a, b| a.1.total_cmp(&b.1))?;
            if rate.is_some_and(|rate| COPY_WEIGHT * traffic * rate < least) {
                return None;
            }
            self.forget(slot, now);
        }
        let slot = self.vacant.pop()?;
        (self[slot].name, self[slot].traffic) = (name, traffic);
        self.slots.insert(name, slot);
        Some(slot)
    }

    fn forget(&mut self, slot: Slot, now: Time) {
        let popularity = self[slot].popularity;
        if self[slot].holders.is_empty() && popularity.share() > 0.0 {
            let silence = popularity.silence_at(now) / popularity.share();
            self.memory = Some(self.memory.map_or(silence, |memory| memory + (silence - memory) / 64.0));
        }
        self.remove(slot);
    }

    pub fn remove(&mut self, slot: Slot) {
        let entry = std::mem::take(&mut self[slot]);
        self.slots.remove(&entry.name);
        self.vacant.push(slot);
    }
}

impl std::ops::Index<Slot> for Ledger {
    type Output = Entry;

    #[inline]
    fn index(&self, slot: Slot) -> &Entry {
        &self.entries.as_slice()[slot as usize]
    }
}

impl std::ops::IndexMut<Slot> for Ledger {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Entry {
        &mut self.entries.as_mut_slice()[slot as usize]
    }
}
