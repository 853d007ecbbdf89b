//! The tries' deadlines. Few ever fire, so one is not sorted among the others until half its time has passed.

use crate::Time;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alarm {
    pub time: Time,
    /// Breaks ties, and tells whether the record still belongs to the same try.
    pub serial: u64,
    pub attempt: u32,
}

pub(super) struct Alarms {
    /// Line k holds alarms that were set at least 2^k nanoseconds ahead, each with the moment when that much has
    /// passed. So a line is in the order of those moments.
    lines: [VecDeque<(Time, Alarm)>; 64],
    lines_in_use: u64,
    sorted: BinaryHeap<Reverse<Alarm>>,
    /// Nothing fires before this.
    pub earliest: Time,
}

impl Alarms {
    pub fn new() -> Self {
        let lines = std::array::from_fn(|_| VecDeque::new());
        Self { lines, lines_in_use: 0, sorted: BinaryHeap::new(), earliest: Time::MAX }
    }

    pub fn bytes(&self) -> usize {
        let waiting: usize = self.lines.iter().map(VecDeque::capacity).sum();
        (waiting + self.sorted.capacity()) * size_of::<(Time, Alarm)>()
    }

    /// Its time must be after `now`.
    #[inline]
    pub fn set(&mut self, now: Time, alarm: Alarm, is_live: impl Fn(&Alarm) -> bool) {
        let bits = (alarm.time - now).ilog2();
        let (line, review) = (&mut self.lines[bits as usize], now + (1 << bits));
        while line.front().is_some_and(|(_, oldest)| !is_live(oldest)) {
            line.pop_front();
        }
        line.push_back((review, alarm));
        self.lines_in_use |= 1 << bits;
        self.earliest = self.earliest.min(review);
    }

    /// To be called when no event is before `earliest`, which it moves on. Returns an alarm that fires at that time.
    pub fn take_earliest(&mut self, is_live: impl Fn(&Alarm) -> bool) -> Option<Alarm> {
        let (now, mut next, mut lines) = (self.earliest, Time::MAX, self.lines_in_use);
        while lines != 0 {
            let bits = lines.trailing_zeros();
            lines &= lines - 1;
            let line = &mut self.lines[bits as usize];
            while let Some(&(review, alarm)) = line.front() {
                if is_live(&alarm) {
                    if review > now {
                        next = next.min(review);
                        break;
                    }
                    self.sorted.push(Reverse(alarm));
                }
                line.pop_front();
            }
            self.lines_in_use &= !(u64::from(line.is_empty()) << bits);
        }
        let is_due = self.sorted.peek().is_some_and(|first| first.0.time <= now);
        let due = if is_due { self.sorted.pop() } else { None };
        self.earliest = self.sorted.peek().map_or(next, |first| next.min(first.0.time));
        due.map(|Reverse(alarm)| alarm).filter(is_live)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use std::collections::BTreeSet;

    #[test]
    fn those_that_are_not_cancelled_fire_on_time_and_in_order() {
        let (mut random, mut alarms, mut live, mut now) = (Random::new(1, "alarms"), Alarms::new(), BTreeSet::new(), 0);
        let mut fired = 0;
        for serial in 0..20_000 {
            let ahead = 1 << random.below(12);
            let alarm = Alarm { time: now + 1 + Time::from(random.below(ahead)), serial, attempt: 0 };
            live.insert(alarm);
            alarms.set(now, alarm, |alarm| live.contains(alarm));
            if random.chance(0.5) {
                let cancelled = *live.iter().nth(random.below(live.len() as u32) as usize).unwrap();
                live.remove(&cancelled);
            }
            now += Time::from(random.below(20));
            while alarms.earliest <= now {
                let time = alarms.earliest;
                if let Some(alarm) = alarms.take_earliest(|alarm| live.contains(alarm)) {
                    assert_eq!((live.pop_first(), alarm.time), (Some(alarm), time));
                    fired += 1;
                }
            }
            assert!(live.first().is_none_or(|first| first.time > now));
        }
        assert!(fired > 5000);
    }
}
