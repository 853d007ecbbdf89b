//! The discrete-event engine. It owns correctness (the PIT, loops, retries and Data's way back); strategies only choose.
//!
//! [`Engine`] is one struct whose pipelines are spread over the files of this folder, one job each.

mod actions;
mod attempts;
mod build;
mod consumer;
mod data;
mod interest;
mod links;
mod mode;
mod packet;
mod pit;
mod queue;
mod simulation;
#[cfg(target_arch = "wasm32")]
mod state;
#[cfg(target_arch = "wasm32")]
mod stepping;
mod timeline;

pub use simulation::{Simulation, run};

use crate::cache::Decision;
use crate::collections::Pool;
use crate::events::Listener;
use crate::metrics::Tally;
use crate::network::Face;
use crate::scenario::Forwarding;
use crate::strategy::{Action, Role, Strategy};
use crate::world::World;
use crate::{Error, Random, Scenario};
use attempts::Attempt;
use consumer::{Arrivals, Download, Fetch};
use mode::Mode;
use packet::{Kind, Packet};
use pit::{Pit, Waiter};
use queue::Queue;
use timeline::Timeline;

pub(crate) struct Engine {
    scenario: Scenario,
    forwarding: Forwarding,
    mode: Mode,
    world: World,
    queue: Queue,
    pit: Pit,
    timeline: Timeline,

    arrivals: Arrivals,
    downloads: Pool<Download>,
    fetches: Pool<Fetch>,
    attempts: Pool<Attempt>,
    /// Packets on links.
    in_flight: u32,
    /// Those of them that timers sent.
    periodic_in_flight: u32,
    /// The timers that have fired since a consumer last sent an Interest.
    idle_timers: u64,

    strategy: Box<dyn Strategy>,
    decision: Box<dyn Decision>,
    strategy_random: Random,
    decision_random: Random,

    tally: Tally,
    listener: Listener,
    failure: Option<Error>,

    // Scratch space, kept so that no packet allocates.
    actions: Vec<Action>,
    waiters: Vec<Waiter>,
    downstream: Vec<Face>,
}

impl Engine {
    /// No request is open, no packet of one travels and no router waits.
    #[inline(always)]
    fn is_quiet(&self) -> bool {
        self.in_flight == self.periodic_in_flight && self.downloads.is_empty() && self.pit.is_empty()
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
        let Some((time, packet)) = self.queue.pop() else { return false };
        self.world.now = time;
        match packet.kind {
            Kind::Interest(role) => {
                if self.arrives(mode, &packet) {
                    self.handle_interest(mode, packet, if mode.has(Mode::STRATEGY) { role } else { Role::Plain });
                }
            }
            Kind::Data => {
                if self.arrives(mode, &packet) {
                    self.receive_data(mode, packet);
                }
            }
            _ => self.handle_rarer(packet.spilled()),
        }
        true
    }

    /// What is set for this very moment, such as a copy placed at time 0, comes before a sequential request.
    #[inline(always)]
    fn has_event_due(&self) -> bool {
        self.queue.next_time() == Some(self.world.now)
    }

    #[inline(never)]
    fn handle_rarer(&mut self, packet: Packet) {
        match packet.kind {
            Kind::Search | Kind::Periodic | Kind::Control => {
                self.periodic_in_flight -= u32::from(packet.kind == Kind::Periodic);
                if self.arrives(self.mode, &packet) {
                    self.receive_message(packet);
                }
            }
            Kind::Arrival => self.start_arrived_request(packet),
            Kind::Begin => self.begin_held_download(packet),
            Kind::NextChunk => self.fetch(packet.slot, packet.name),
            Kind::Deadline => self.pass_deadline(packet.slot),
            Kind::Resume(role) => self.resume_interest(packet, role),
            Kind::Timer => self.fire_timer(packet),
            Kind::Timeline => self.apply_timeline(packet),
            Kind::Interest(_) | Kind::Data => {}
        }
    }
}
