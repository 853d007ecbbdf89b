//! One router's rows, by content. Most are used once or twice and learn at most one value, so such a row is packed into
//! a few bytes, and only the others get a record of their own.

use super::Phase;
use super::q_values::Learned;
use crate::Time;
use crate::collections::{Pool, prefetch};

const NONE: u32 = u32::MAX;
/// In place of a packed row's face.
const NO_FACE: u8 = u8::MAX - 1;
const UNPACKED: u8 = u8::MAX;
const ROWS_IN_A_BUCKET: usize = 4;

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
    next: u32,
    used: Time,
    /// The bits of the face's value, or the place of the row's own record.
    value: u64,
    first: u16,
    interests: u8,
    face: u8,
}

#[derive(Clone, Copy)]
struct Bucket {
    head: u32,
    /// Two bits for each of its contents, which spare most look-ups of others a walk through distant memory.
    filter: u32,
}

#[derive(Default)]
pub(super) struct Rows {
    buckets: Box<[Bucket]>,
    packed: Vec<Packed>,
    records: Pool<Row>,
}

impl Packed {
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
    pub const PACKED_BYTES: f64 = 1.07 * size_of::<Packed>() as f64 + 4.0;

    /// The content's place, unless it was last used before `oldest_live`.
    #[inline]
    pub fn find(&self, content: u32, oldest_live: Time) -> Option<usize> {
        self.place_of(content).filter(|&place| self.packed[place].used >= oldest_live)
    }

    /// Marks the content as used, and returns its place and whether its row is to be made anew.
    #[inline]
    pub fn touch(&mut self, content: u32, now: Time, oldest_live: Time) -> (usize, bool) {
        let Some(place) = self.place_of(content) else { return (self.add(content, now, oldest_live), true) };
        self.bring_to_front(place);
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

    /// Contents with their places.
    pub fn live(&self, oldest_live: Time) -> impl Iterator<Item = (u32, usize)> {
        self.packed.iter().zip(0..).filter(move |(row, _)| row.used >= oldest_live).map(|(row, at)| (row.content, at))
    }

    #[inline]
    pub fn prefetch(&self, content: u32) {
        prefetch(self.buckets.get(self.locate(content).0));
    }

    /// Its bucket, and its bits in that one's filter.
    #[inline]
    fn locate(&self, content: u32) -> (usize, u32) {
        let hash = u64::from(content).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let bucket = ((hash >> 32) * self.buckets.len() as u64) >> 32;
        (bucket as usize, 1 << (hash >> 27 & 31) | 1 << (hash >> 22 & 31))
    }

    #[inline]
    fn place_of(&self, content: u32) -> Option<usize> {
        let (bucket, bits) = self.locate(content);
        let mut place = self.buckets.get(bucket).filter(|bucket| bucket.filter & bits == bits)?.head as usize;
        while self.packed.get(place)?.content != content {
            place = self.packed[place].next as usize;
        }
        Some(place)
    }

    #[inline]
    fn add(&mut self, content: u32, now: Time, oldest_live: Time) -> usize {
        if self.packed.len() >= self.buckets.len() * ROWS_IN_A_BUCKET {
            self.rebuild(oldest_live);
        }
        if self.packed.len() == self.packed.capacity() {
            self.packed.reserve_exact(4 + self.packed.len() / 16);
        }
        self.packed.push(Packed { content, next: NONE, used: now, value: 0, first: 0, interests: 0, face: NO_FACE });
        self.link(self.packed.len() - 1);
        self.packed.len() - 1
    }

    #[inline]
    fn link(&mut self, place: usize) {
        let (bucket, bits) = self.locate(self.packed[place].content);
        let bucket = &mut self.buckets[bucket];
        self.packed[place].next = std::mem::replace(&mut bucket.head, place as u32);
        bucket.filter |= bits;
    }

    /// Popular contents came first, and would otherwise be last in their buckets.
    #[inline]
    fn bring_to_front(&mut self, place: usize) {
        let mut before = self.buckets[self.locate(self.packed[place].content).0].head as usize;
        if before != place {
            while self.packed[before].next as usize != place {
                before = self.packed[before].next as usize;
            }
            self.packed[before].next = self.packed[place].next;
            self.link(place);
        }
    }

    /// Clears out the rows that have expired, and makes room for as many again as are left.
    #[cold]
    fn rebuild(&mut self, oldest_live: Time) {
        self.packed.retain(|row| {
            if row.used < oldest_live && row.face == UNPACKED {
                self.records[row.value as u32] = Row::default();
                self.records.release(row.value as u32);
            }
            row.used >= oldest_live
        });
        self.buckets = vec![Bucket { head: NONE, filter: 0 }; 2 + 2 * self.packed.len() / ROWS_IN_A_BUCKET].into();
        (0..self.packed.len()).for_each(|place| self.link(place));
    }
}
