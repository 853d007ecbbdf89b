//! Packets on links: delay, and where the scenario asks for them bandwidth, queues, loss and failure.

use super::packet::{Kind, Packet, Source};
use super::{Engine, Mode};
use crate::Time;
use crate::events::{Detail, EventKind, PacketKind};
use crate::metrics::Traffic;
use crate::network::{Face, FaceEnd};
use crate::strategy::Role;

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
                Ok(departure) => (departure, links.loses(link)),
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
        let survived = links.is_up_since(link, left);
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
