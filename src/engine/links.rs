//! Packets on links: delay, and where the scenario asks for them bandwidth, queues, loss and failure.

use super::packet::{Kind, Packet, Source};
use super::{Engine, Mode};
use crate::metrics::{Detail, EventKind, PacketKind, Traffic};
use crate::network::{Face, FaceEnd};
use crate::strategy::Role;
use crate::topology::Topology;
use crate::units::END_OF_TIME;
use crate::{Random, Time};
use std::collections::VecDeque;

pub(super) struct Links {
    links: Vec<LinkState>,
    /// For each face, when each packet in its queue will have been sent.
    departures: Vec<VecDeque<Time>>,
    random: Random,
}

struct LinkState {
    interest_time: Time,
    data_time: Time,
    queue_packets: u32,
    loss: f64,
    is_up: bool,
    /// Packets that left before this were on the link when it failed.
    last_failure: Option<Time>,
}

impl Links {
    pub fn are_needed(topology: &Topology) -> bool {
        topology.links.iter().any(|link| link.bandwidth_mbps.is_some() || link.loss.is_some_and(|loss| loss > 0.0))
    }

    pub fn new(topology: &Topology, interest_bytes: u32, data_bytes: u32, seed: u64) -> Self {
        let links = topology.links.iter().map(|link| {
            let time = |bytes: u32| link.bandwidth_mbps.map_or(0.0, |mbps| f64::from(bytes) * 8e3 / mbps + 0.5) as Time;
            LinkState {
                interest_time: time(interest_bytes).min(END_OF_TIME >> 16),
                data_time: time(data_bytes).min(END_OF_TIME >> 16),
                queue_packets: link.queue_packets.unwrap_or(0),
                loss: link.loss.unwrap_or(0.0),
                is_up: true,
                last_failure: None,
            }
        });
        let departures = vec![VecDeque::new(); topology.links.len() * 2];
        Self { links: links.collect(), departures, random: Random::new(seed, "loss") }
    }

    pub fn sending_time(&self, link: usize) -> Time {
        self.links[link].interest_time + self.links[link].data_time
    }

    /// The longest that an Interest and its Data can spend in the link's two queues.
    pub fn longest_wait(&self, link: usize) -> Time {
        self.sending_time(link).saturating_mul(Time::from(self.links[link].queue_packets) + 1)
    }

    pub fn is_up(&self, link: usize) -> bool {
        self.links[link].is_up
    }

    pub fn set_up(&mut self, link: usize, faces: [Face; 2], is_up: bool, now: Time) {
        self.links[link].is_up = is_up;
        if !is_up {
            self.links[link].last_failure = Some(now);
            faces.iter().for_each(|face| self.departures[face.index()].clear());
        }
    }

    /// When the packet's last bit leaves, or why it never does.
    fn enqueue(&mut self, face: Face, link: usize, is_data: bool, now: Time) -> Result<Time, &'static str> {
        let link = &self.links[link];
        let duration = if is_data { link.data_time } else { link.interest_time };
        if !link.is_up {
            return Err("dropped: the link is down");
        }
        let queue = &mut self.departures[face.index()];
        while queue.front().is_some_and(|&departure| departure <= now) {
            queue.pop_front();
        }
        if queue.len() > link.queue_packets as usize {
            return Err("dropped: the link's queue is full");
        }
        let departure = queue.back().unwrap_or(&now).saturating_add(duration);
        queue.push_back(departure);
        Ok(departure)
    }
}

impl Engine {
    /// Puts a packet on a link. An Interest that would arrive after its `deadline` dies on the way.
    #[inline(always)]
    pub(super) fn send(&mut self, mode: Mode, face: Face, packet: Packet, deadline: Time) {
        let end = self.world.routes.faces.end(face);
        let arrival = self.world.now + end.delay;
        if mode.has(Mode::LINKS) || mode.has(Mode::HEARD) || mode.has(Mode::TIMEOUTS) && arrival >= deadline {
            return self.send_with_care(face, packet.spilled(), deadline);
        }
        self.tally.count_crossing(face, traffic(packet.kind), packet.is_measured());
        self.put_on_link(end, packet, arrival);
    }

    #[inline(always)]
    fn put_on_link(&mut self, end: FaceEnd, packet: Packet, arrival: Time) {
        self.in_flight += 1;
        let source = Source::of_face(end.opposite);
        self.queue.push(arrival, Packet { node: end.neighbour, source, hops: packet.hops + 1, ..packet });
    }

    #[inline(never)]
    fn send_with_care(&mut self, face: Face, packet: Packet, deadline: Time) {
        let (now, end, link) = (self.world.now, self.world.routes.faces.end(face), self.world.routes.faces.link(face));
        let (departure, is_lost) = match &mut self.world.links {
            None => (now, false),
            Some(links) => match links.enqueue(face, link, packet.kind == Kind::Data, now) {
                Ok(departure) => {
                    (departure, links.links[link].loss > 0.0 && links.random.chance(links.links[link].loss))
                }
                Err(cause) => {
                    self.tally.count_drop(Some(link), packet.is_measured());
                    return self.explain(self.mode, &packet, cause);
                }
            },
        };
        let arrival = departure.saturating_add(end.delay);
        let lost = is_lost || arrival >= deadline;
        self.tally.count_crossing(face, traffic(packet.kind), packet.is_measured());
        let event = EventKind::Send { to: end.neighbour, packet: shown_as(packet.kind), arrives: arrival, lost };
        self.listener.emit(Detail::Packets, now, packet.subject(), || event);
        if is_lost {
            self.tally.count_drop(Some(link), packet.is_measured());
            self.explain(self.mode, &packet, "lost on the link");
        } else if !lost {
            self.put_on_link(end, packet, arrival);
        }
    }

    /// Takes a packet off its link. False if the link failed under it.
    #[inline(always)]
    pub(super) fn arrives(&mut self, mode: Mode, packet: &Packet) -> bool {
        self.in_flight -= 1;
        !mode.has(Mode::LINKS) || self.survived(packet.spilled())
    }

    #[inline(never)]
    fn survived(&mut self, packet: Packet) -> bool {
        let (Some(links), Some(face)) = (&self.world.links, packet.source.face()) else { return true };
        let link = self.world.routes.faces.link(face);
        let left = self.world.now - self.world.routes.faces.end(face).delay;
        let survived = links.is_up(link) && links.links[link].last_failure.is_none_or(|failure| failure <= left);
        if !survived {
            self.tally.count_drop(Some(link), packet.is_measured());
            self.explain(self.mode, &packet, "lost: the link failed under it");
        }
        survived
    }
}

#[inline(always)]
fn traffic(kind: Kind) -> Traffic {
    match kind {
        Kind::Interest(_) => Traffic::Interest,
        Kind::Data => Traffic::Data,
        _ => Traffic::Control,
    }
}

fn shown_as(kind: Kind) -> PacketKind {
    match kind {
        Kind::Interest(Role::Plain | Role::Request) => PacketKind::Interest,
        Kind::Interest(_) => PacketKind::Probe,
        Kind::Data => PacketKind::Data,
        Kind::Search => PacketKind::Search,
        _ => PacketKind::Control,
    }
}
