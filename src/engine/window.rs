//! AIMD for each download, as ndnSIM's ConsumerPcon does it: slow start, and one cut for a round trip's losses and marks.

use super::Engine;
use super::attempts::NO_ATTEMPT;
use super::event::Event;
use crate::Name;
use std::collections::VecDeque;

const CUT: f64 = 0.5;
/// After a cut, the next waits until this many more windows have come back than the one that was in flight.
const EXTRA_RECOVERY: f64 = 0.5;

#[derive(Clone, Default)]
pub(super) struct Window {
    size: f64,
    slow_start_until: f64,
    in_flight: u32,
    highest_received: u32,
    recovery_point: f64,
    /// Fetches that have timed out, and wait for room.
    retries: VecDeque<(u32, Name)>,
    /// Its place among the report's curves.
    curve: Option<usize>,
}

impl Engine {
    /// The download's first chunk is in flight.
    pub(super) fn open_window(&mut self, slot: u32) {
        let download = &self.downloads[slot];
        let label = || format!("{}: /{}", self.world.network.name(download.node), download.content);
        let curve = (download.is_measured && download.chunks > 1).then(|| self.tally.windows.start(label)).flatten();
        self.windows.resize(self.windows.len().max(slot as usize + 1), Window::default());
        let size = self.forwarding.window.into();
        self.windows[slot as usize] =
            Window { size, slow_start_until: f64::MAX, in_flight: 1, curve, ..Window::default() };
        self.resize_window(slot, size);
        self.fill_window(slot);
    }

    /// Data has come for a fetch, which is about to end.
    pub(super) fn pace_by_data(&mut self, fetch: u32, is_marked: bool) {
        let fetch = self.fetches[fetch];
        let window = &mut self.windows[fetch.download as usize];
        window.highest_received = window.highest_received.max(fetch.name.chunk());
        window.in_flight -= u32::from(!fetch.waits_for_room);
        if is_marked {
            return self.cut_window(fetch.download);
        }
        let size = window.size + if window.size < window.slow_start_until { 1.0 } else { 1.0 / window.size };
        self.resize_window(fetch.download, size);
    }

    /// One of the download's fetches has timed out. It is named if it will try again.
    pub(super) fn slow_down(&mut self, slot: u32, retry: Option<u32>) {
        self.cut_window(slot);
        let window = &mut self.windows[slot as usize];
        window.in_flight -= 1;
        if let Some(fetch) = retry {
            self.fetches[fetch].waits_for_room = true;
            window.retries.push_back((fetch, self.fetches[fetch].name));
            self.fill_window(slot);
        }
    }

    fn cut_window(&mut self, slot: u32) {
        let (window, asked) = (&mut self.windows[slot as usize], f64::from(self.downloads[slot].asked));
        let received = f64::from(window.highest_received);
        if received > window.recovery_point {
            window.recovery_point = asked + EXTRA_RECOVERY * (asked - received);
            window.slow_start_until = window.size * CUT;
            let size = window.slow_start_until.max(self.forwarding.window.into());
            self.resize_window(slot, size);
        }
    }

    fn resize_window(&mut self, slot: u32, size: f64) {
        let window = &mut self.windows[slot as usize];
        window.size = size;
        window.curve.inspect(|&curve| self.tally.windows.add(curve, self.world.now, size));
    }

    /// Retries go first.
    pub(super) fn fill_window(&mut self, slot: u32) {
        while let window = &mut self.windows[slot as usize]
            && f64::from(window.in_flight) < window.size
        {
            if let Some((fetch, name)) = window.retries.pop_front() {
                let record = &mut self.fetches[fetch];
                if record.tries > 0 && record.waits_for_room && (record.download, record.name) == (slot, name) {
                    (record.waits_for_room, window.in_flight) = (false, window.in_flight + 1);
                    self.queue.push(self.world.now, Event::Resend { fetch, name });
                }
            } else if self.downloads[slot].asked < self.downloads[slot].chunks {
                window.in_flight += 1;
                self.schedule_next_chunk(slot);
            } else {
                break;
            }
        }
    }

    /// Data for an earlier try may have ended the fetch meanwhile.
    pub(super) fn resend(&mut self, slot: u32, name: Name) {
        let fetch = &self.fetches[slot];
        if fetch.tries > 0 && fetch.name == name && fetch.attempt == NO_ATTEMPT && !fetch.waits_for_room {
            self.retry(slot);
        }
    }
}
