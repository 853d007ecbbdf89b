//! The consumers: requests and their chunks.

use super::attempts::{LONGEST_TIMEOUT, NO_ATTEMPT};
use super::event::Event;
use super::mode::Build;
use super::packet::{DataPacket, Flags, InterestPacket, Source};
use super::{Engine, Mode};
use crate::events::{Delivery, Detail, EventKind, Subject};
use crate::strategy::{Needs, Outcome, Role, Ticket};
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
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.started == self.total
    }
}

/// One request for a whole content.
#[derive(Clone, Copy, Default)]
pub(super) struct Download {
    number: u64,
    started: Time,
    /// Its place among the consumers, and the node where that now is.
    pub consumer: u32,
    pub node: NodeId,
    pub producer: NodeId,
    pub content: u32,
    pub chunks: u32,
    /// Chunks that have been asked for, and that have ended.
    pub asked: u32,
    ended: u32,
    pub series_row: u32,
    pub class: u8,
    pub is_measured: bool,
    pub is_whole: bool,
}

impl Download {
    #[inline]
    pub fn subject(&self, name: Name) -> Subject {
        Subject { node: self.node, request: self.number, name, measured: self.is_measured }
    }
}

/// One request for one chunk.
#[derive(Clone, Copy, Default)]
pub(super) struct Fetch {
    pub name: Name,
    pub first_sent: Time,
    pub last_sent: Time,
    pub download: u32,
    pub attempt: u32,
    /// 0 once it has ended.
    pub tries: u32,
    /// It has timed out, and its download's window is full.
    pub waits_for_room: bool,
}

pub(super) fn too_long() -> Error {
    Error::new("workload", "the run would last more than 146 simulated years")
}

impl Engine {
    /// With its class.
    #[inline(always)]
    fn draw_request(&mut self) -> Option<(Request, u8)> {
        let requests = &mut self.arrivals.requests;
        let error = match requests.next(self.world.now) {
            Ok(request) if request.time.max(self.world.now) < END_OF_TIME => {
                return Some((request, if self.mode.has(Mode::CLASSES) { requests.latest_class() } else { 0 }));
            }
            Ok(_) => too_long(),
            Err(error) => error.within("workload"),
        };
        self.fail(error);
        self.arrivals.total = self.arrivals.started;
        None
    }

    pub(super) fn start_sequential_request(&mut self) {
        if let Some((request, class)) = self.draw_request() {
            self.start_download(request, class);
        }
    }

    pub(super) fn schedule_next_request(&mut self) {
        if let Some((request, class)) = self.draw_request() {
            self.arrivals.next_time = request.time.max(self.world.now);
            self.prepare_request(request);
            self.queue.push(self.arrivals.next_time, Event::Arrival { request, class });
        }
    }

    pub(super) fn start_arrived_request(&mut self, request: Request, class: u8) {
        self.start_download(request, class);
        if !self.arrivals.is_exhausted() {
            self.schedule_next_request();
        }
    }

    #[inline]
    fn start_download(&mut self, Request { consumer, content, .. }: Request, class: u8) {
        let now = self.world.now;
        if self.arrivals.started == self.arrivals.warmup {
            self.tally.start_measuring(now, &mut self.world.nodes);
        }
        self.arrivals.started += 1;
        let contents = &self.world.network.contents;
        let download = Download {
            number: self.arrivals.started,
            started: now,
            consumer,
            node: self.world.network.consumers[consumer as usize],
            producer: contents.producer(content),
            content,
            chunks: contents.chunks(content),
            asked: 0,
            ended: 0,
            series_row: self.tally.over_time.row_for(self.arrivals.started, now),
            class,
            is_measured: self.tally.is_measuring(),
            is_whole: true,
        };
        let slot = self.downloads.insert(download);
        if download.chunks > 1 && self.mode.has(Mode::WHOLE_CONTENTS) {
            self.assemblies.open(content);
        }
        if self.mode.has(Mode::STRATEGY) && !self.world.nodes[download.node as usize].is_down {
            let (ticket, name) = (Ticket { slot, number: download.number }, Name::new(content, 0));
            let wait =
                self.notify(download.subject(name), |strategy, router| strategy.on_download(router, name, ticket));
            if let Some(wait) = wait {
                self.emit(Detail::Outcomes, download.subject(name), EventKind::Held);
                return self.queue.push(now + wait.min(LONGEST_TIMEOUT), Event::Begin(ticket));
            }
        }
        self.begin(slot);
    }

    pub(super) fn begin_held_download(&mut self, ticket: Ticket) {
        let download = self.downloads.get(ticket.slot);
        if download.is_some_and(|download| download.number == ticket.number && download.asked == 0) {
            self.begin(ticket.slot);
        }
    }

    #[inline(always)]
    fn begin(&mut self, slot: u32) {
        let download = &mut self.downloads[slot];
        download.asked = 1;
        let (first, window) = (Name::new(download.content, 0), self.forwarding.window.min(download.chunks));
        if self.mode.has(Mode::AIMD) {
            self.open_window(slot);
        } else {
            (1..window).for_each(|_| self.schedule_next_chunk(slot));
        }
        self.fetch(slot, first);
    }

    /// Through the queue, so that a long run of local hits neither recurses nor holds up a slice.
    pub(super) fn schedule_next_chunk(&mut self, slot: u32) {
        let download = &mut self.downloads[slot];
        let name = Name::new(download.content, download.asked);
        download.asked += 1;
        self.queue.push(self.world.now, Event::NextChunk { download: slot, name });
    }

    #[inline]
    pub(super) fn fetch(&mut self, download: u32, name: Name) {
        let now = self.world.now;
        self.tally.idle_since_last_request = 0;
        let fetch = self.fetches.insert(Fetch {
            name,
            first_sent: now,
            last_sent: now,
            download,
            attempt: NO_ATTEMPT,
            tries: 1,
            waits_for_room: false,
        });
        self.emit(Detail::Outcomes, self.downloads[download].subject(name), EventKind::Start);
        self.express(fetch);
    }

    /// When its user began to wait. For a first chunk that is before any search.
    #[inline]
    pub(super) fn start_of(&self, fetch: u32) -> Time {
        let fetch = &self.fetches[fetch];
        if fetch.name.chunk() == 0 { self.downloads[fetch.download].started } else { fetch.first_sent }
    }

    #[inline]
    pub(super) fn express(&mut self, slot: u32) {
        self.idle_timers = 0;
        match self.mode.build() {
            Build::BASIC => self.express_in::<{ Build::BASIC }>(slot),
            Build::SCHEMES => self.express_in::<{ Build::SCHEMES }>(slot),
            _ => self.express_in::<{ Build::ANY }>(slot),
        }
    }

    #[inline(never)]
    fn express_in<const BUILD: u8>(&mut self, slot: u32) {
        let mode = self.mode.known_to(BUILD);
        let Fetch { name, tries, download, .. } = self.fetches[slot];
        let download = self.downloads[download];
        let is_steered = mode.has(Mode::STRATEGY) && (tries == 1 || self.steers_retry(&download));
        let role = if is_steered { Role::Request } else { Role::Plain };
        let attempt = if mode.has(Mode::TIMEOUTS) { self.start_attempt(slot, &download, role) } else { NO_ATTEMPT };
        let flags = Flags::NONE
            .with(Flags::MEASURED, download.is_measured)
            .with(Flags::RETRY, tries > 1)
            .with(Flags::LAST_CHUNK, name.chunk() + 1 == download.chunks);
        let interest = InterestPacket {
            name,
            header: 0,
            note: 0,
            node: download.node,
            source: Source::of_fetch(slot),
            producer: download.producer,
            attempt,
            entry_behind: 0,
            request: download.number as u32,
            hops: 0,
            flags,
            probe: 0,
            class: download.class,
            role,
        };
        if !(mode.has(Mode::LINKS) && self.world.nodes[download.node as usize].is_down) {
            self.receive_interest(mode, interest);
        }
        if mode.has(Mode::TIMEOUTS) {
            self.finish_starting(attempt, download.consumer);
        }
    }

    /// A plain retry is the surest, unless there is no route for it.
    fn steers_retry(&self, download: &Download) -> bool {
        let is_unrouted = || !self.world.routes.route(download.node, download.producer).exists();
        self.needs.has(Needs::RETRIES | Needs::NFD) || self.needs.has(Needs::UNROUTED) && is_unrouted()
    }

    #[inline(never)]
    pub(super) fn satisfy(&mut self, slot: u32, data: DataPacket) {
        let (now, mode) = (self.world.now, self.mode);
        let Fetch { name, first_sent, last_sent, tries, download, .. } = self.fetches[slot];
        let download = self.downloads[download];
        // The record of a fetch that failed stays in an entry that others keep alive, and a consumer may have moved.
        if tries == 0 || name != data.name || download.node != data.node {
            return;
        }
        let (from_cache, served_by, hops) = (data.flags.has(Flags::FROM_CACHE), data.served_by, data.hops);
        let off_path = from_cache
            && mode.has(Mode::STRATEGY)
            && !self.world.routes.passes(download.node, download.producer, served_by);
        let delivery =
            Delivery { served_by, hops, started: self.start_of(slot), last_sent, tries, from_cache, off_path };
        let subject = download.subject(name);
        self.tally.count_delivery(subject, download.series_row, download.class, &delivery, now);
        self.desk.listener.emit(Detail::Outcomes, now, subject, || EventKind::Done(delivery));
        if mode.has(Mode::TIMEOUTS) {
            self.end_attempt(slot);
            if mode.has(Mode::ADAPTIVE_TIMER) && tries == 1 {
                self.timers[download.consumer as usize].measure(now - last_sent);
            }
            if mode.has(Mode::AIMD) {
                self.pace_by_data(slot, data.flags.has(Flags::MARKED));
            }
        }
        if mode.has(Mode::STRATEGY) {
            let outcome = Outcome { name, latency: now - first_sent, hops, tries, from_cache, header: data.header };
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
                self.tally.count_download(self.world.now - download.started, download.class);
            }
            if download.chunks > 1 && self.mode.has(Mode::WHOLE_CONTENTS) {
                self.assemblies.close(download.content);
            }
            self.downloads.release(download_slot);
        } else if self.mode.has(Mode::AIMD) {
            self.fill_window(download_slot);
        } else if download.asked < download.chunks {
            self.schedule_next_chunk(download_slot);
        }
    }
}
