//! The consumers: requests and their chunks.

use super::attempts::LONGEST_TIMEOUT;
use super::packet::{Flags, Kind, Packet, Source};
use super::{Engine, Mode};
use crate::events::{Delivery, Detail, EventKind, Subject};
use crate::strategy::{Outcome, Role, Ticket};
use crate::units::END_OF_TIME;
use crate::workload::{Request, Requests};
use crate::{Error, Name, NodeId, Time};

pub(super) struct Arrivals {
    pub requests: Box<dyn Requests>,
    pub is_sequential: bool,
    pub warmup: u64,
    pub total: u64,
    pub started: u64,
    /// When the next request starts, unless they are sequential.
    pub next_time: Time,
}

impl Arrivals {
    #[inline(always)]
    pub fn is_exhausted(&self) -> bool {
        self.started == self.total
    }
}

/// One request for a whole content.
#[derive(Clone, Copy, Default)]
pub(super) struct Download {
    number: u64,
    started: Time,
    pub consumer: NodeId,
    pub producer: NodeId,
    content: u32,
    chunks: u32,
    /// Chunks that have been asked for, and that have ended.
    asked: u32,
    ended: u32,
    pub series_row: u32,
    is_measured: bool,
    pub is_whole: bool,
}

impl Download {
    #[inline(always)]
    pub fn subject(&self, name: Name) -> Subject {
        Subject { node: self.consumer, request: self.number, name, measured: self.is_measured }
    }
}

/// One request for one chunk.
#[derive(Clone, Copy, Default)]
pub(super) struct Fetch {
    pub name: Name,
    pub started: Time,
    pub last_sent: Time,
    pub download: u32,
    pub attempt: u32,
    /// 0 once it has ended.
    pub tries: u32,
}

pub(super) fn too_long() -> Error {
    Error::new("workload", "the run would last more than 146 simulated years")
}

impl Engine {
    #[inline(always)]
    fn draw_request(&mut self) -> Option<Request> {
        let error = match self.arrivals.requests.next(self.world.now) {
            Ok(request) if request.time.max(self.world.now) < END_OF_TIME => return Some(request),
            Ok(_) => too_long(),
            Err(error) => error.within("workload"),
        };
        self.failure.get_or_insert(error);
        self.arrivals.total = self.arrivals.started;
        None
    }

    pub(super) fn start_sequential_request(&mut self) {
        if let Some(request) = self.draw_request() {
            self.start_download(request.consumer, request.content);
        }
    }

    pub(super) fn schedule_next_request(&mut self) {
        if let Some(Request { time, consumer, content }) = self.draw_request() {
            self.arrivals.next_time = time.max(self.world.now);
            let arrival = Packet { name: Name::new(content, 0), ..Packet::reminder(Kind::Arrival, 0, consumer) };
            self.queue.push(self.arrivals.next_time, arrival);
        }
    }

    pub(super) fn start_arrived_request(&mut self, arrival: Packet) {
        self.start_download(arrival.slot, arrival.name.content());
        if !self.arrivals.is_exhausted() {
            self.schedule_next_request();
        }
    }

    fn start_download(&mut self, consumer: u32, content: u32) {
        let now = self.world.now;
        if self.arrivals.started == self.arrivals.warmup {
            self.tally.start_measuring(now, &mut self.world.nodes);
        }
        self.arrivals.started += 1;
        let contents = &self.world.network.contents;
        let download = Download {
            number: self.arrivals.started,
            started: now,
            consumer: self.world.network.consumers[consumer as usize],
            producer: contents.producer(content),
            content,
            chunks: contents.chunks(content),
            asked: 0,
            ended: 0,
            series_row: self.tally.over_time.row_for(self.arrivals.started, now),
            is_measured: self.tally.is_measuring(),
            is_whole: true,
        };
        let slot = self.downloads.insert(download);
        if self.mode.has(Mode::STRATEGY) && !self.world.nodes[download.consumer as usize].is_down {
            let (ticket, name) = (Ticket { slot, number: download.number }, Name::new(content, 0));
            let wait =
                self.notify(download.subject(name), |strategy, router| strategy.on_download(router, name, ticket));
            if let Some(wait) = wait {
                return self.schedule_begin(ticket, now + wait.min(LONGEST_TIMEOUT));
            }
        }
        self.begin(slot);
    }

    pub(super) fn schedule_begin(&mut self, ticket: Ticket, time: Time) {
        self.queue.push(time, Packet { header: ticket.number, ..Packet::reminder(Kind::Begin, 0, ticket.slot) });
    }

    pub(super) fn begin_held_download(&mut self, reminder: Packet) {
        let download = self.downloads.get(reminder.slot);
        if download.is_some_and(|download| download.number == reminder.header && download.asked == 0) {
            self.begin(reminder.slot);
        }
    }

    #[inline(always)]
    fn begin(&mut self, slot: u32) {
        let download = &mut self.downloads[slot];
        download.asked = 1;
        let (first, window) = (Name::new(download.content, 0), self.forwarding.window.min(download.chunks));
        (1..window).for_each(|_| self.schedule_next_chunk(slot));
        self.fetch(slot, first);
    }

    /// Through the queue, so that a long run of local hits neither recurses nor holds up a slice.
    fn schedule_next_chunk(&mut self, slot: u32) {
        let download = &mut self.downloads[slot];
        let name = Name::new(download.content, download.asked);
        download.asked += 1;
        self.queue.push(self.world.now, Packet { name, ..Packet::reminder(Kind::NextChunk, 0, slot) });
    }

    pub(super) fn fetch(&mut self, download: u32, name: Name) {
        let now = self.world.now;
        let fetch = self.fetches.insert(Fetch { name, started: now, last_sent: now, download, attempt: 0, tries: 1 });
        self.listener.emit(Detail::Outcomes, now, self.downloads[download].subject(name), || EventKind::Start);
        self.express(fetch);
    }

    pub(super) fn express(&mut self, slot: u32) {
        let Fetch { name, tries, download, .. } = self.fetches[slot];
        let download = self.downloads[download];
        self.idle_timers = 0;
        let role = if !self.mode.has(Mode::STRATEGY) || tries > 1 { Role::Plain } else { Role::Request };
        let attempt = if self.mode.has(Mode::TIMEOUTS) { self.start_attempt(slot, &download) } else { 0 };
        let flags = Flags::NONE
            .with(Flags::MEASURED, download.is_measured)
            .with(Flags::RETRY, tries > 1)
            .with(Flags::LAST_CHUNK, name.chunk() + 1 == download.chunks);
        let interest = Packet {
            name,
            source: Source::of_fetch(slot),
            origin: download.producer,
            request: download.number as u32,
            flags,
            ..Packet::reminder(Kind::Interest(role), download.consumer, attempt)
        };
        if !self.world.nodes[download.consumer as usize].is_down {
            self.receive_interest(interest, role);
        }
    }

    #[inline(never)]
    pub(super) fn satisfy(&mut self, slot: u32, data: Packet) {
        let now = self.world.now;
        let Fetch { name, started, last_sent, tries, download, attempt } = self.fetches[slot];
        let download = self.downloads[download];
        // The record of a fetch that failed stays in an entry that others keep alive.
        if tries == 0 || name != data.name || download.consumer != data.node {
            return;
        }
        let from_cache = data.flags.has(Flags::FROM_CACHE);
        let off_path = from_cache
            && self.mode.has(Mode::STRATEGY)
            && !self.is_on_route(download.consumer, download.producer, data.origin);
        let delivery =
            Delivery { served_by: data.origin, hops: data.hops, started, last_sent, tries, from_cache, off_path };
        let subject = download.subject(name);
        self.tally.count_delivery(subject, download.series_row, &delivery, now);
        self.listener.emit(Detail::Outcomes, now, subject, || EventKind::Done(delivery));
        if self.mode.has(Mode::TIMEOUTS) {
            self.attempts[attempt].fetch = None;
        }
        if self.mode.has(Mode::STRATEGY) {
            let outcome =
                Outcome { name, latency: now - started, hops: data.hops, tries, from_cache, header: data.header };
            self.notify(subject, |strategy, router| strategy.on_outcome(router, &outcome));
        }
        self.end_fetch(slot);
    }

    #[inline(always)]
    pub(super) fn end_fetch(&mut self, slot: u32) {
        let fetch = &mut self.fetches[slot];
        fetch.tries = 0;
        let download_slot = fetch.download;
        self.fetches.release(slot);
        let download = &mut self.downloads[download_slot];
        download.ended += 1;
        if download.ended == download.chunks {
            if download.is_measured && download.is_whole {
                self.tally.count_download(self.world.now - download.started);
            }
            self.downloads.release(download_slot);
        } else if download.asked < download.chunks {
            self.schedule_next_chunk(download_slot);
        }
    }
}
