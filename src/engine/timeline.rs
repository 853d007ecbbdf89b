//! Carries out the scenario's `events`: failures, recoveries and copies placed by hand.

use super::Engine;
use super::packet::{Kind, Packet};
use crate::events::{Detail, EventKind, Subject};
use crate::network::{Face, Network, Routes};
use crate::part::NodeName;
use crate::scenario::{AtCopy, AtLink, AtNode, TimedEvent};
use crate::units::from_seconds;
use crate::{Error, Name, NodeId, Result, Time};

#[derive(Clone, Copy)]
enum Change {
    Link {
        face: Face,
        is_up: bool,
    },
    Node {
        node: NodeId,
        is_up: bool,
    },
    Copy {
        node: NodeId,
        content: u32,
        is_held: bool,
    },
    /// Routing learns what became of a link.
    Learn {
        link: usize,
        is_up: bool,
    },
}

pub(super) struct Timeline {
    changes: Vec<(Time, Change)>,
    /// The first this many changes are the scenario's, and the rest follow from them.
    listed: usize,
    reroute_delay: Time,
    /// The links that an event of their own has failed.
    failed: Vec<usize>,
}

impl Timeline {
    pub fn new(events: &[TimedEvent], reroute_delay: Time, network: &Network, routes: &Routes) -> Result<Self> {
        let resolve = |(index, event): (usize, &TimedEvent)| {
            resolve(event, network, routes).map_err(|error| error.within(&format!("events[{index}]")))
        };
        let changes = events.iter().enumerate().map(resolve).collect::<Result<_>>()?;
        Ok(Self { changes, listed: events.len(), reroute_delay, failed: Vec::new() })
    }

    pub fn has_failures(&self) -> bool {
        self.changes.iter().any(|(_, change)| !matches!(change, Change::Copy { .. }))
    }

    pub fn is_empty(&self) -> bool {
        self.listed == 0
    }

    /// How many of the scenario's events are set for after `end`.
    pub fn count_after(&self, end: Time) -> usize {
        self.changes[..self.listed].iter().filter(|(time, _)| *time > end).count()
    }
}

fn resolve(event: &TimedEvent, network: &Network, routes: &Routes) -> Result<(Time, Change)> {
    let is_on = matches!(event, TimedEvent::LinkUp(_) | TimedEvent::NodeUp(_) | TimedEvent::PlaceCopy(_));
    let find = |name: &NodeName, field: &str| network.names.find(&name.0, field);
    let (at_s, change) = match event {
        TimedEvent::LinkDown(AtLink { at_s, a, b }) | TimedEvent::LinkUp(AtLink { at_s, a, b }) => {
            let face = routes.faces.between(find(a, "a")?, find(b, "b")?);
            let face = face.ok_or_else(|| Error::new("", format!("\"{}\" and \"{}\" are not linked", a.0, b.0)))?;
            (at_s, Change::Link { face, is_up: is_on })
        }
        TimedEvent::NodeDown(AtNode { at_s, node }) | TimedEvent::NodeUp(AtNode { at_s, node }) => {
            (at_s, Change::Node { node: find(node, "node")?, is_up: is_on })
        }
        TimedEvent::PlaceCopy(AtCopy { at_s, node, content })
        | TimedEvent::RemoveCopy(AtCopy { at_s, node, content }) => {
            let contents = network.contents.catalog.contents;
            if *content > contents {
                return Err(Error::new("content", format!("must be from 1 to {contents}, not {content}")));
            }
            (at_s, Change::Copy { node: find(node, "node")?, content: *content, is_held: is_on })
        }
    };
    Ok((from_seconds(*at_s), change))
}

impl Engine {
    pub(super) fn schedule_timeline(&mut self) {
        for (&(time, _), index) in self.timeline.changes.iter().zip(0..) {
            self.queue.push(time, Packet::reminder(Kind::Timeline, 0, index));
        }
    }

    pub(super) fn apply_timeline(&mut self, reminder: Packet) {
        match self.timeline.changes[reminder.slot as usize].1 {
            Change::Link { face, is_up } => {
                let link = self.world.routes.faces.link(face);
                self.timeline.failed.retain(|&failed| failed != link);
                self.timeline.failed.extend((!is_up).then_some(link));
                self.update_link(face);
            }
            Change::Node { node, is_up } => {
                self.world.nodes[node as usize].is_down = !is_up;
                self.listener.emit(Detail::Packets, self.world.now, self.at(node), || EventKind::Node { up: is_up });
                self.world.routes.faces.at(node).for_each(|face| self.update_link(face));
                if !is_up {
                    self.wipe(node);
                }
            }
            Change::Copy { node, content, is_held } => self.set_copy(node, content, is_held),
            Change::Learn { link, is_up } => {
                self.world.routes.set_usable(link, is_up);
                self.world.routes.recompute();
            }
        }
    }

    pub(super) fn at(&self, node: NodeId) -> Subject {
        Subject { node, request: 0, name: Name::new(0, 0), measured: self.tally.is_measuring() }
    }

    /// A link works while it has not failed itself and both its ends are up.
    fn update_link(&mut self, face: Face) {
        let (faces, now) = (&self.world.routes.faces, self.world.now);
        let (end, link) = (faces.end(face), faces.link(face));
        let node = faces.end(end.opposite).neighbour;
        let ends_are_up = [node, end.neighbour].iter().all(|&node| !self.world.nodes[node as usize].is_down);
        let is_up = ends_are_up && !self.timeline.failed.contains(&link);
        let Some(links) = self.world.links.as_mut().filter(|links| links.is_up(link) != is_up) else { return };
        links.set_up(link, [face, end.opposite], is_up, now);
        self.listener.emit(Detail::Packets, now, self.at(node), || EventKind::Link { to: end.neighbour, up: is_up });
        let (time, index) = (now + self.timeline.reroute_delay, self.timeline.changes.len() as u32);
        self.timeline.changes.push((time, Change::Learn { link, is_up }));
        self.queue.push(time, Packet::reminder(Kind::Timeline, 0, index));
    }

    fn wipe(&mut self, node: NodeId) {
        self.pit.slots_at(node).into_iter().for_each(|slot| self.expire(slot));
        let empty = super::build::new_store(&self.scenario, &self.world.network, node);
        let lost = std::mem::replace(&mut self.world.nodes[node as usize].store, empty);
        for name in lost.iter().flat_map(|store| store.names()) {
            self.report_cache_change(self.at(node), name, false);
        }
    }

    fn set_copy(&mut self, node: NodeId, content: u32, is_held: bool) {
        let placed = &mut self.world.placed;
        if if is_held { placed.insert((node, content)) } else { placed.remove(&(node, content)) } {
            let entries = if self.world.whole_contents { 1 } else { self.world.network.contents.chunks(content) };
            (0..entries).for_each(|chunk| self.report_cache_change(self.at(node), Name::new(content, chunk), is_held));
        }
    }
}
