//! One router's rows, by content. Most are used once or twice and learn at most one value, so such a row is packed into
//! a few bytes, and only the others get a record of their own.

use super::Phase;
use super::q_values::Learned;
use crate::Time;
use crate::collections::{Pool, prefetch};

/// In place of a packed row's face.
const NO_FACE: u8 = u8::MAX - 1;
const UNPACKED: u8 = u8::MAX;
/// The percentage of places in use at which the table grows, and just after that. A hundred times the rows may not
/// fit the wasm's `usize`.
const FULLEST: u64 = 85;
const EMPTIEST: u64 = 68;

#[derive(Default)]
pub(super) struct Row {
    pub phase: Phase,
    /// The set of first values that it began with.
    pub first: u32,
    pub learned: Learned,
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Packed {
    content: u32,
    used: Time,
    /// The bits of the face's value, or the place of the row's own record.
    value: u64,
    first: u16,
    interests: u8,
    face: u8,
}

/// An ordered hash table: rows lie in the order of their keys, each at its home or just after it. So a look-up reads one
/// spot of memory, which can be prefetched.
#[derive(Default)]
pub(super) struct Rows {
    /// It runs on past the last home where it must.
    packed: Vec<Packed>,
    homes: usize,
    len: usize,
    records: Pool<Row>,
}

/// No two contents share one. Contents count from 1, so a vacant place has the greatest, and ends every search.
#[inline]
fn key(content: u32) -> u32 {
    !content.wrapping_mul(0x9e37_79b9)
}

impl Packed {
    const VACANT: Self = Self { content: 0, used: 0, value: 0, first: 0, interests: 0, face: NO_FACE };

    #[inline]
    fn is_vacant(&self) -> bool {
        self.content == 0
    }

    #[inline]
    fn unpack(self) -> Row {
        let (faces, values) = ([self.face.into(), 0, 0], [f64::from_bits(self.value), 0.0, 0.0]);
        let learned = Learned::Few { count: (self.face != NO_FACE).into(), faces, values };
        Row { phase: Phase { interests: self.interests.into(), ..Phase::default() }, first: self.first.into(), learned }
    }

    #[inline]
    fn with(self, row: &Row) -> Option<Self> {
        let (Phase { exploited_q: None, best: None, interests }, Learned::Few { count: count @ 0..=1, faces, values }) =
            (&row.phase, &row.learned)
        else {
            return None;
        };
        let face = if *count == 0 { NO_FACE } else { u8::try_from(faces[0]).ok().filter(|&face| face < NO_FACE)? };
        let (first, interests) = (row.first.try_into().ok()?, (*interests).try_into().ok()?);
        Some(Self { value: values[0].to_bits(), first, interests, face, ..self })
    }
}

impl Rows {
    /// What a row takes if it stays packed, with the table's spare room.
    pub const PACKED_BYTES: f64 = (100 * size_of::<Packed>()) as f64 / EMPTIEST as f64;

    /// The content's place, unless it was last used before `oldest_live`.
    #[inline]
    pub fn find(&self, content: u32, oldest_live: Time) -> Option<usize> {
        self.search(content).ok().filter(|&place| self.packed[place].used >= oldest_live)
    }

    /// Marks the content as used, and returns its place and whether its row is to be made anew.
    #[inline]
    pub fn touch(&mut self, content: u32, now: Time, oldest_live: Time) -> (usize, bool) {
        if self.len as u64 * 100 >= self.homes as u64 * FULLEST {
            self.rebuild(oldest_live);
        }
        let place = match self.search(content) {
            Ok(place) => place,
            Err(place) => {
                self.insert(place, Packed { content, used: now, ..Packed::VACANT });
                return (place, true);
            }
        };
        let packed = &mut self.packed[place];
        let has_expired = packed.used < oldest_live;
        packed.used = now;
        (place, has_expired)
    }

    #[inline(always)]
    pub fn change<R>(&mut self, place: usize, change: impl FnOnce(&mut Row) -> R) -> R {
        let packed = &mut self.packed[place];
        let mut unpacked = (packed.face != UNPACKED).then(|| packed.unpack());
        let answer = change(unpacked.as_mut().unwrap_or_else(|| &mut self.records[packed.value as u32]));
        if let Some(row) = unpacked {
            *packed = match packed.with(&row) {
                Some(packed) => packed,
                None => Packed { value: self.records.insert(row).into(), face: UNPACKED, ..*packed },
            };
        }
        answer
    }

    pub fn read<R>(&self, place: usize, read: impl FnOnce(&Row) -> R) -> R {
        let packed = self.packed[place];
        if packed.face == UNPACKED { read(&self.records[packed.value as u32]) } else { read(&packed.unpack()) }
    }

    pub fn count(&self, oldest_live: Time) -> usize {
        if oldest_live == 0 { self.len } else { self.live(oldest_live).count() }
    }

    /// Contents with their places.
    pub fn live(&self, oldest_live: Time) -> impl Iterator<Item = (u32, usize)> {
        let rows = self.packed.iter().zip(0..).filter(move |(row, _)| !row.is_vacant() && row.used >= oldest_live);
        rows.map(|(row, place)| (row.content, place))
    }

    #[inline]
    pub fn prefetch(&self, content: u32) {
        prefetch(self.packed.get(self.home(content)));
        prefetch(self.packed.get(self.home(content) + 3));
    }

    #[inline]
    fn home(&self, content: u32) -> usize {
        ((u64::from(key(content)) * self.homes as u64) >> 32) as usize
    }

    /// Its place, or else the one that it would get.
    #[inline]
    fn search(&self, content: u32) -> Result<usize, usize> {
        let mut place = self.home(content);
        while self.packed.get(place).is_some_and(|row| key(row.content) < key(content)) {
            place += 1;
        }
        if self.packed.get(place).is_some_and(|row| row.content == content) { Ok(place) } else { Err(place) }
    }

    /// The rows from `place` up to the next vacancy move on by one.
    #[inline]
    fn insert(&mut self, place: usize, mut row: Packed) {
        self.len += 1;
        for next in &mut self.packed[place..] {
            row = std::mem::replace(next, row);
            if row.is_vacant() {
                return;
            }
        }
        self.overflow(row);
    }

    /// Clears out the rows that have expired, and makes room for more.
    #[cold]
    fn rebuild(&mut self, oldest_live: Time) {
        let mut rows = std::mem::take(&mut self.packed);
        rows.retain(|row| {
            if row.used < oldest_live && row.face == UNPACKED {
                self.records[row.value as u32] = Row::default();
                self.records.release(row.value as u32);
            }
            !row.is_vacant() && row.used >= oldest_live
        });
        (self.len, self.homes) = (rows.len(), 4 + (rows.len() as u64 * 100 / EMPTIEST) as usize);
        self.packed = vec![Packed::VACANT; self.homes];
        let mut free = 0;
        for row in rows {
            let place = free.max(self.home(row.content));
            match self.packed.get_mut(place) {
                Some(vacant) => *vacant = row,
                None => self.overflow(row),
            }
            free = place + 1;
        }
    }

    #[cold]
    fn overflow(&mut self, row: Packed) {
        if self.packed.len() == self.packed.capacity() {
            self.packed.reserve_exact(16);
        }
        self.packed.push(row);
    }
}

#[cfg(test)]
#[test]
fn they_agree_with_a_map_through_growth_and_expiry() {
    let mut random = crate::Random::new(1, "rows");
    for (contents, lifetime) in [(5, 3), (300, 200), (5000, 20_000), (u32::MAX, 700)] {
        let (mut rows, mut map) = (Rows::default(), std::collections::BTreeMap::new());
        for now in 0..10_000 as Time {
            let (content, oldest_live) = (1 + random.below(contents), now.saturating_sub(lifetime));
            let known = map.get(&content).filter(|&&(used, _)| used >= oldest_live).map(|&(_, first)| first);
            assert_eq!(rows.find(content, oldest_live).map(|place| rows.read(place, |row| row.first)), known);
            let (place, is_new) = rows.touch(content, now, oldest_live);
            assert_eq!(is_new, known.is_none());
            // Half of these are too large to pack.
            let first = random.below(1 << 17);
            rows.change(place, |row| row.first = first);
            map.insert(content, (now, first));
            if now % 500 == 0 {
                assert_eq!(rows.count(oldest_live), map.values().filter(|(used, _)| *used >= oldest_live).count());
            }
        }
    }
}
