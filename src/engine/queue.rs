//! The event queue: earliest first, and ties in the order of scheduling.
//!
//! Nearly all events are packets, due within one link's delay. Those go into a calendar: a ring of short sorted lists
//! with a bitmap of the ones in use. The few that are due later go into a heap. An event that is alone, as when requests
//! come one at a time, needs neither.

use super::event::Event;
use crate::Time;
use crate::collections::{Pool, prefetch};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const NONE: u32 = u32::MAX;
const FEWEST_BUCKETS: usize = 64;
const MOST_BUCKETS: usize = 1 << 20;

pub(super) struct Queue {
    /// The only event, if `is_alone`.
    only: Cell,
    is_alone: bool,
    cells: Pool<Cell>,
    /// The first and last cell of each bucket whose bit in `occupied` is set.
    buckets: Box<[(u32, u32)]>,
    occupied: Box<[u64]>,
    in_calendar: usize,
    /// That of the calendar's earliest event; `Time::MAX` if there is none.
    first_time: Time,
    /// The ring spans 2^`span_bits` nanoseconds, and a bucket 2^`shift`.
    span_bits: u32,
    shift: u32,
    horizon: Time,
    later: BinaryHeap<Reverse<(Time, u64, u32)>>,
    scheduled_later: u64,
    last_popped: Time,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    time: Time,
    next: u32,
    event: Event,
}

impl Queue {
    /// Events up to `usual_delay` ahead are handled fastest.
    pub fn new(usual_delay: Time) -> Self {
        let span = (usual_delay + usual_delay / 32).max(MOST_BUCKETS as Time).next_power_of_two();
        let mut queue = Self {
            only: Cell::default(),
            is_alone: false,
            cells: Pool::default(),
            buckets: Box::default(),
            occupied: Box::default(),
            in_calendar: 0,
            first_time: Time::MAX,
            span_bits: span.trailing_zeros(),
            shift: 0,
            // One bucket short of the ring, so that the latest event cannot come round to the current bucket.
            horizon: span - span / FEWEST_BUCKETS as Time,
            later: BinaryHeap::new(),
            scheduled_later: 0,
            last_popped: 0,
        };
        queue.resize(FEWEST_BUCKETS);
        queue
    }

    pub fn bytes(&self) -> usize {
        self.cells.bytes()
            + self.buckets.len() * size_of::<(u32, u32)>()
            + self.later.capacity() * size_of::<[u64; 3]>()
    }

    /// Not counting an event that is alone.
    #[inline]
    pub fn len(&self) -> usize {
        self.in_calendar + self.later.len()
    }

    /// In no fixed order.
    pub fn for_each(&mut self, mut visit: impl FnMut(&mut Event)) {
        if self.is_alone {
            visit(&mut self.only.event);
        }
        self.later.iter().for_each(|entry| visit(&mut self.cells[entry.0.2].event));
        for &(mut cell, _) in &self.buckets {
            while let Some(Cell { next, event, .. }) = self.cells.get_mut(cell) {
                visit(event);
                cell = *next;
            }
        }
    }

    /// Tells it that the clock has moved on to `time`, before which it holds no event.
    pub fn skip_to(&mut self, time: Time) {
        self.last_popped = time;
    }

    /// `time` must not be before that of the last event popped.
    #[inline(always)]
    pub fn push(&mut self, time: Time, event: Event) {
        if self.cells.is_empty() {
            if !self.is_alone {
                (self.only, self.is_alone) = (Cell { time, next: NONE, event }, true);
                return;
            }
            self.schedule_only();
        }
        let cell = self.cells.insert(Cell { time, next: NONE, event });
        self.schedule(cell, time);
    }

    #[inline(never)]
    fn schedule_only(&mut self) {
        self.is_alone = false;
        let cell = self.cells.insert(self.only);
        self.schedule(cell, self.only.time);
    }

    #[inline(never)]
    fn schedule_later(&mut self, cell: u32, time: Time) {
        self.scheduled_later += 1;
        self.later.push(Reverse((time, self.scheduled_later, cell)));
    }

    #[inline(never)]
    fn schedule(&mut self, cell: u32, time: Time) {
        if time - self.last_popped >= self.horizon {
            return self.schedule_later(cell, time);
        }
        self.in_calendar += 1;
        self.file(cell, time);
        self.first_time = self.first_time.min(time);
        if self.in_calendar * 8 > self.buckets.len() && self.buckets.len() < MOST_BUCKETS {
            self.resize(self.buckets.len() * 2);
        }
    }

    /// The earliest event, unless that is not before `limit`.
    #[inline(always)]
    pub fn pop_before(&mut self, limit: Option<Time>) -> Option<(Time, &Event)> {
        let is_due = |time: Time| limit.is_none_or(|limit| time < limit);
        let cell = if self.is_alone {
            self.is_alone = !is_due(self.only.time);
            (!self.is_alone).then_some(&self.only)?
        } else {
            let cell = match self.later.peek() {
                // On a tie the heap's event is the older: it was scheduled when that time was still beyond the horizon.
                Some(later) if later.0.0 <= self.first_time => {
                    if !is_due(later.0.0) {
                        return None;
                    }
                    self.later.pop()?.0.2
                }
                _ if self.in_calendar > 0 && is_due(self.first_time) => self.unfile_first(),
                _ => return None,
            };
            self.cells.release(cell);
            &self.cells[cell]
        };
        self.last_popped = cell.time;
        Some((cell.time, &cell.event))
    }

    #[inline(always)]
    pub fn next_time(&self) -> Option<Time> {
        if self.cells.is_empty() {
            return self.is_alone.then_some(self.only.time);
        }
        let soon = (self.in_calendar > 0).then_some(self.first_time);
        soon.into_iter().chain(self.later.peek().map(|entry| entry.0.0)).min()
    }

    /// The event that is likely to be next. It prefetches the one after that.
    #[inline]
    pub fn upcoming(&self) -> Option<&Event> {
        let bucket = (self.in_calendar > 0).then(|| self.bucket_of(self.first_time))?;
        let later = self.occupied[bucket / 64] >> (bucket % 64) >> 1;
        let after = self.buckets.get(bucket + 1 + later.trailing_zeros() as usize).and_then(|it| self.cells.get(it.0));
        prefetch(after.map(|cell| &cell.time));
        prefetch(after.map(|cell| &cell.event));
        Some(&self.head(bucket).event)
    }

    /// Lets go of a calendar that a burst made large, as scanning it costs time.
    pub fn tidy(&mut self) {
        if self.buckets.len() > (self.in_calendar + 16) * 256 {
            self.resize(self.buckets.len() / 2);
        }
    }

    #[inline]
    fn head(&self, bucket: usize) -> &Cell {
        &self.cells[self.buckets[bucket].0]
    }

    #[inline]
    fn bucket_of(&self, time: Time) -> usize {
        (time >> self.shift) as usize & (self.buckets.len() - 1)
    }

    /// Going round the ring, which must hold an event.
    #[inline(always)]
    fn first_bucket_from(&self, start: usize) -> usize {
        let mut word = start / 64;
        let mut bits = self.occupied[word] & (u64::MAX << (start % 64));
        while bits == 0 {
            word = (word + 1) & (self.occupied.len() - 1);
            bits = self.occupied[word];
        }
        word * 64 + bits.trailing_zeros() as usize
    }

    #[inline(always)]
    fn file(&mut self, cell: u32, time: Time) {
        let bucket = self.bucket_of(time);
        let bit = 1 << (bucket % 64);
        if self.occupied[bucket / 64] & bit == 0 {
            self.occupied[bucket / 64] |= bit;
            self.buckets[bucket] = (cell, cell);
            return;
        }
        let (first, last) = self.buckets[bucket];
        if self.cells[last].time <= time {
            self.cells[last].next = cell;
            self.buckets[bucket].1 = cell;
        } else if time < self.cells[first].time {
            self.cells[cell].next = first;
            self.buckets[bucket].0 = cell;
        } else {
            let mut before = first;
            while self.cells[self.cells[before].next].time <= time {
                before = self.cells[before].next;
            }
            self.cells[cell].next = std::mem::replace(&mut self.cells[before].next, cell);
        }
    }

    #[inline(always)]
    fn unfile_first(&mut self) -> u32 {
        let bucket = self.bucket_of(self.first_time);
        let cell = self.buckets[bucket].0;
        let next = self.cells[cell].next;
        self.buckets[bucket].0 = next;
        self.occupied[bucket / 64] &= !(u64::from(next == NONE) << (bucket % 64));
        self.in_calendar -= 1;
        self.first_time = if self.in_calendar > 0 { self.head(self.first_bucket_from(bucket)).time } else { Time::MAX };
        cell
    }

    #[cold]
    fn resize(&mut self, count: usize) {
        let old = std::mem::replace(&mut self.buckets, vec![(NONE, NONE); count].into());
        self.occupied = vec![0; count / 64].into();
        self.shift = self.span_bits - count.trailing_zeros();
        for (mut cell, _) in old {
            while cell != NONE {
                let next = std::mem::replace(&mut self.cells[cell].next, NONE);
                self.file(cell, self.cells[cell].time);
                cell = next;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_a_heap_through_bursts_ties_and_long_waits() {
        for seed in 0..20 {
            let mut random = Random::new(seed, "queue");
            let (mut queue, mut heap) = (Queue::new(2_000_000), BinaryHeap::new());
            let mut now = 0;
            for step in 0..20_000 {
                let pushing = if step % 8000 < 3000 { 0.8 } else { 0.3 };
                if random.chance(pushing) {
                    let (unit, range) =
                        [(0, 1), (250_000, 12), (1, 2_200_000), (1000, 50_000)][random.below(4) as usize];
                    let time = now + unit * Time::from(random.below(range));
                    queue.push(time, Event::Timeline { change: step });
                    heap.push(Reverse((time, step)));
                } else {
                    let expected = heap.pop().map(|entry| entry.0);
                    assert_eq!(queue.next_time(), expected.map(|entry| entry.0));
                    assert!(queue.pop_before(expected.map(|entry| entry.0)).is_none());
                    let step = |event: &Event| if let Event::Timeline { change } = event { *change } else { u32::MAX };
                    assert_eq!(queue.pop_before(None).map(|(time, event)| (time, step(event))), expected);
                    now = expected.map_or(now, |entry| entry.0);
                    queue.tidy();
                }
            }
        }
    }
}
