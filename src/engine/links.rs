//! Packets on links: delay, and where the scenario asks for them bandwidth, queues, loss and failure.

use super::consumer::too_long;
use super::event::Event;
use super::{Engine, Mode};
use crate::Time;
use crate::events::{Detail, EventKind, PacketKind, Subject};
use crate::network::{Face, FaceEnd};
use crate::units::END_OF_TIME;

impl Engine {
    /// Puts a packet on a link, and gives when and where it arrives, if it does. One that would arrive after its
    /// `deadline` dies on the way.
    #[inline(always)]
    pub(super) fn transmit(
        &mut self,
        mode: Mode,
        face: Face,
        kind: PacketKind,
        subject: Subject,
        deadline: Time,
    ) -> Option<(Time, FaceEnd)> {
        let end = self.world.routes.faces.end(face);
        let mut arrival = self.world.now + end.delay;
        if mode.has(Mode::LINKS) || mode.has(Mode::HEARD) || mode.has(Mode::TIMEOUTS) && arrival >= deadline {
            arrival = self.transmit_with_care(face, kind, Subject { ..subject }, deadline)?;
        } else {
            self.tally.count_crossing(face, kind.traffic(), subject.measured);
        }
        self.in_flight += 1;
        Some((arrival, end))
    }

    #[inline(never)]
    fn transmit_with_care(&mut self, face: Face, kind: PacketKind, subject: Subject, deadline: Time) -> Option<Time> {
        let (now, end, link) = (self.world.now, self.world.routes.faces.end(face), self.world.routes.faces.link(face));
        let (departure, is_lost) = match &mut self.world.links {
            None => (now, false),
            Some(links) => match links.enqueue(face, link, kind.traffic(), subject.measured, now) {
                Ok(place) => {
                    self.tally.count_queue(link, place.waiting);
                    (place.departure, links.loses(link))
                }
                Err(cause) => {
                    self.tally.count_drop(Some(link), subject.measured);
                    self.explain(self.mode, subject, cause);
                    return None;
                }
            },
        };
        let arrives = departure + end.delay;
        if arrives >= END_OF_TIME {
            self.fail(too_long());
            return None;
        }
        let lost = is_lost || arrives >= deadline;
        self.tally.count_crossing(face, kind.traffic(), subject.measured);
        self.emit(Detail::Packets, subject, EventKind::Send { to: end.neighbour, packet: kind, arrives, lost });
        if is_lost {
            self.tally.count_drop(Some(link), subject.measured);
            self.explain(self.mode, subject, "lost on the link");
        }
        (!lost).then_some(arrives)
    }

    /// Whether Data that has just joined a queue gets a congestion mark.
    pub(super) fn is_congested(&mut self, face: Face, subject: Subject) -> bool {
        let is_marked = self.world.links.as_mut().is_some_and(|links| links.marks(face, self.world.now));
        if is_marked {
            self.tally.congestion_marks += u64::from(subject.measured);
            self.explain(self.mode, subject, "marks this Data: the queue has been long for a while");
        }
        is_marked
    }

    /// A link has failed, with all that was on it and in its queues.
    pub(super) fn lose_packets_on(&mut self, face: Face) {
        let (ends, link) = ([face, self.world.routes.faces.end(face).opposite], self.world.routes.faces.link(face));
        let Some(links) = &mut self.world.links else { return };
        for face in ends {
            for unsent in links.flush(face, self.world.now) {
                self.tally.crossings[face.index()][unsent.traffic as usize] -= u64::from(unsent.is_measured);
            }
        }
        let mut lost = Vec::new();
        self.queue.for_each(|event| {
            if let Some((_, subject)) = event.on_link().filter(|(face, _)| ends.contains(face)) {
                lost.push((subject, std::mem::take(event)));
            }
        });
        for (subject, event) in lost {
            self.in_flight -= 1;
            self.tally.count_drop(Some(link), subject.measured);
            self.explain(self.mode, subject, "lost: the link failed under it");
            match event {
                Event::Interest(interest) => self.let_go(interest.attempt),
                Event::Message(message) => self.periodic_in_flight -= u32::from(message.is_periodic),
                _ => {}
            }
        }
    }
}
