use super::FaceTable;
use crate::strategy::{Data, Nack, Router, Table};
use crate::units::{MILLISECOND, SECOND, to_ms};
use crate::{Face, Name, Time};

/// A face's round trip and time-outs, by the rules of TCP and NFD. One Interest is timed at a time.
#[derive(Clone, Copy, Default)]
pub(crate) struct FaceTiming {
    timed: Option<(Name, Time)>,
    /// The smoothed round trip, and its variation.
    estimate: Option<(Time, Time)>,
    /// Since Data last came.
    timeouts: u32,
    last_sent: Time,
}

impl FaceTiming {
    #[inline]
    pub fn round_trip(&self) -> Option<Time> {
        self.estimate.map(|(smoothed, _)| smoothed)
    }

    /// The time-outs in a row, counting one that has passed unnoticed.
    #[inline]
    pub fn timeouts(&self, now: Time) -> u32 {
        self.timeouts + u32::from(self.is_overdue(now))
    }

    /// Orders the faces for a retry: first those that are not late with an answer, then the one used longest ago.
    #[inline]
    pub fn suspicion(&self, now: Time) -> Option<Time> {
        let usual = self.estimate.map_or(0, |(smoothed, variation)| smoothed + 4 * variation);
        let is_late = self.timeouts > 0 || self.timed.is_some_and(|(_, sent)| now - sent > usual);
        is_late.then_some(self.last_sent)
    }

    /// A Nack counts as any number of time-outs.
    pub fn on_nack(&mut self) {
        (self.timeouts, self.timed) = (self.timeouts.max(1 << 16), None);
    }

    #[inline]
    pub fn on_send(&mut self, name: Name, now: Time) {
        self.last_sent = now;
        if self.timed.is_none() || self.is_overdue(now) {
            (self.timeouts, self.timed) = (self.timeouts(now), Some((name, now)));
        }
    }

    #[inline]
    fn is_overdue(&self, now: Time) -> bool {
        self.timed.is_some_and(|(_, sent)| {
            let limit = self.estimate.map_or(SECOND, |(smoothed, variation)| smoothed + 4 * variation);
            now - sent >= limit.clamp(200 * MILLISECOND, 60 * SECOND)
        })
    }

    fn on_data(&mut self, name: Name, now: Time) {
        self.timeouts = 0;
        let is_overdue = self.is_overdue(now);
        // Data for a name that was timed long ago answers a later Interest.
        let Some((_, sent)) = self.timed.take_if(|(timed, _)| *timed == name || is_overdue) else { return };
        let sample = now - sent;
        self.estimate = match self.estimate {
            estimate if is_overdue => estimate,
            None => Some((sample, sample / 2)),
            Some((smoothed, variation)) => {
                Some(((7 * smoothed + sample) / 8, (3 * variation + smoothed.abs_diff(sample)) / 4))
            }
        };
    }
}

impl<S: Default> FaceTable<S, FaceTiming> {
    #[inline]
    pub fn time_data(&mut self, router: &Router, key: u32, data: &Data) {
        if let Some((_, timings)) = self.get(router, key) {
            timings[router.face_index(data.from)].on_data(data.name, router.now());
        }
    }

    pub fn count_nack(&mut self, router: &Router, key: u32, nack: &Nack) {
        if let Some((_, timings)) = self.get(router, key) {
            timings[router.face_index(nack.from)].on_nack();
        }
    }

    /// `label` puts a key into words.
    pub fn timing_table(&self, router: &Router, key_title: &str, label: &dyn Fn(u32) -> String) -> Table {
        let live = || self.live(router.id()).map(|(key, _, timings)| (Name::new(key, 0), timings));
        let rows = Table::first_rows(router, live()).map(|(key, timings)| {
            let describe = |face: Face| {
                let round_trip = timings[router.face_index(face)].round_trip()?;
                Some(format!("{} {:.1}", router.neighbour_name(face), to_ms(round_trip)))
            };
            vec![label(key.content()), router.faces().filter_map(describe).collect::<Vec<_>>().join(", ")]
        });
        Table::new("Measured faces", &[key_title, "Round trip, ms"], live().count(), rows)
    }
}
