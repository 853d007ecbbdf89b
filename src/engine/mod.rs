//! The discrete-event engine. It owns correctness (the PIT, loops, retries and Data's way back); strategies only choose.
//!
//! [`Engine`] is one struct whose pipelines are spread over the files of this folder, one job each.

mod actions;
mod adaptive_timer;
mod alarms;
mod assembly;
mod attempts;
mod build;
mod caching;
mod consumer;
mod data;
mod event;
mod interest;
mod links;
mod look_ahead;
mod memory;
mod mode;
mod nacks;
mod nfd;
mod packet;
mod pit;
mod queue;
mod simulation;
#[cfg(target_arch = "wasm32")]
mod state;
#[cfg(target_arch = "wasm32")]
mod stepping;
mod timeline;
mod window;

pub use simulation::{Simulation, run};

use crate::cache::Decision;
use crate::collections::Pool;
use crate::metrics::Tally;
use crate::network::Face;
use crate::notice::Notice;
use crate::scenario::Forwarding;
use crate::strategy::{Desk, Needs, Strategy};
use crate::world::World;
use crate::{Random, Scenario, Time};
use adaptive_timer::AdaptiveTimer;
use alarms::Alarms;
use assembly::Assemblies;
use attempts::Attempt;
use consumer::{Arrivals, Download, Fetch};
use event::Event;
use memory::Budget;
use mode::Mode;
use nacks::Records;
use packet::DataPacket;
use pit::{Pit, Waiter};
use queue::Queue;
use timeline::Timeline;
use window::Window;

/// Past this many, reminders that are a nanosecond away are let through between sequential requests.
const MOST_PILED_EVENTS: usize = 4096;

pub(crate) struct Engine {
    scenario: Scenario,
    forwarding: Forwarding,
    mode: Mode,
    world: World,
    queue: Queue,
    alarms: Alarms,
    pit: Pit,
    /// By a PIT entry's slot, where there are Nacks or NFD's pipelines.
    records: Vec<Records>,
    assemblies: Assemblies,
    timeline: Timeline,

    arrivals: Arrivals,
    downloads: Pool<Download>,
    /// By a download's slot, with AIMD.
    windows: Vec<Window>,
    /// For each consumer, with the adaptive timer.
    timers: Vec<AdaptiveTimer>,
    fetches: Pool<Fetch>,
    attempts: Pool<Attempt>,
    attempts_made: u64,
    /// Packets on links.
    in_flight: u32,
    /// Those of them that timers sent.
    periodic_in_flight: u32,
    /// The timers that have fired since a consumer last sent an Interest.
    idle_timers: u64,

    strategy: Box<dyn Strategy>,
    needs: Needs,
    /// Whether any Interest has been on one.
    has_detours: bool,
    desk: Desk,
    /// The Data that the strategy has just been shown, while its actions are carried out.
    in_hand: Option<DataPacket>,
    decision: Box<dyn Decision>,
    decision_random: Random,

    tally: Tally,
    /// What the parts had to say of the scenario.
    notices: Vec<Notice>,
    budget: Budget,

    // Scratch space, kept so that no packet allocates.
    waiters: Vec<Waiter>,
    downstream: Vec<Face>,
}

impl Engine {
    /// No packet of a request travels.
    #[inline]
    fn is_still(&self) -> bool {
        self.in_flight == self.periodic_in_flight
    }

    /// Nor is a request open, or a router waiting.
    #[inline]
    fn is_quiet(&self) -> bool {
        self.is_still() && self.downloads.is_empty() && self.pit.is_empty()
    }

    fn is_finished(&self) -> bool {
        self.is_quiet() && self.arrivals.is_exhausted()
    }

    /// Handles one event. False if there was none left.
    #[inline(always)]
    fn step(&mut self, mode: Mode) -> bool {
        if self.is_quiet() {
            if self.arrivals.is_exhausted() {
                return false;
            }
            if self.arrivals.is_sequential && !self.has_event_due() {
                self.start_sequential_request();
                return true;
            }
        }
        let alarm = mode.has(Mode::TIMEOUTS).then_some(self.alarms.earliest);
        let Some((time, event)) = self.queue.pop_before(alarm) else { return self.check_alarms() };
        match event {
            Event::Interest(interest) => {
                let interest = interest.spilled();
                (self.world.now, self.in_flight) = (time, self.in_flight - 1);
                self.look_ahead(mode);
                self.receive_interest(mode, interest);
                if mode.has(Mode::TIMEOUTS) {
                    self.let_go(interest.attempt);
                }
            }
            Event::Data(data) => {
                let data = data.spilled();
                (self.world.now, self.in_flight) = (time, self.in_flight - 1);
                self.look_ahead(mode);
                self.receive_data(mode, data);
            }
            &event => self.handle_rarer(time, event),
        }
        true
    }

    /// What is set for this very moment, such as a copy placed at time 0, comes before a sequential request. Where
    /// links have no delay the clock stands still, and a strategy's shortest timers would pile up.
    #[inline(always)]
    fn has_event_due(&self) -> bool {
        let slack = Time::from(self.queue.len() > MOST_PILED_EVENTS);
        self.queue.next_time().is_some_and(|time| time <= self.world.now + slack)
    }

    #[inline(never)]
    fn handle_rarer(&mut self, time: Time, event: Event) {
        self.wait_until(time);
        self.in_flight -= u32::from(matches!(event, Event::Nack(_) | Event::Message(_)));
        match event {
            Event::Nack(nack) => self.receive_nack(nack),
            Event::Message(message) => self.receive_message(message),
            Event::Arrival { request, class } => self.start_arrived_request(request, class),
            Event::Begin(ticket) => self.begin_held_download(ticket),
            Event::NextChunk { download, name } => self.fetch(download, name),
            Event::Resend { fetch, name } => self.resend(fetch, name),
            Event::Poll { consumer } => self.poll(consumer),
            Event::Resume(interest) => self.resume_interest(interest),
            Event::Timer { subject, token } => self.fire_timer(subject, token),
            Event::Expiry { entry } => self.check_expiry(entry),
            Event::Staleness { node, slot } => self.check_staleness(node, slot),
            Event::Timeline { change } => self.apply_timeline(change),
            Event::Interest(_) | Event::Data(_) | Event::Nothing => {}
        }
    }

    /// Moves the clock on, and notes time in which nothing travelled, as some of that is no part of the measured span.
    #[inline]
    fn wait_until(&mut self, time: Time) {
        if self.is_still() && self.tally.is_measuring() {
            let idle = time.saturating_sub(self.world.busy_until());
            if self.arrivals.is_sequential && self.downloads.is_empty() {
                self.tally.idle_between_requests += idle;
            } else {
                self.tally.idle_since_last_request += idle;
            }
        }
        self.world.now = time;
    }
}
