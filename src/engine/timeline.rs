//! Carries out the scenario's `events`: failures, recoveries, moves and copies placed by hand.

use super::event::Event;
use super::{Engine, Mode};
use crate::events::{Detail, EventKind, Subject};
use crate::network::{Face, LinkSettings, Network, Routes};
use crate::part::NodeName;
use crate::scenario::{AtCopy, AtLink, AtMove, AtNode, TimedEvent};
use crate::units::{from_ms, from_seconds};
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
    Move {
        from: NodeId,
        to: NodeId,
        is_producer: bool,
    },
    /// A link's two ends learn what became of it.
    Notice {
        link: usize,
        is_up: bool,
    },
    /// Routing does.
    Reroute {
        link: usize,
        is_up: bool,
    },
    /// Routing learns of a producer's move.
    Follow {
        from: NodeId,
        to: NodeId,
    },
}

pub(super) struct Timeline {
    changes: Vec<(Time, Change)>,
    /// The first this many changes are the scenario's, and the rest follow from them.
    listed: usize,
    reroute_delay: Time,
    detect_delay: Option<Time>,
    /// The links that an event of their own has failed.
    failed: Vec<usize>,
    /// Where each producer really is, if anything moves. The network has where routing takes them to be.
    producers: Vec<NodeId>,
}

impl Timeline {
    pub fn new(events: &[TimedEvent], links: &LinkSettings, network: &Network, routes: &Routes) -> Result<Self> {
        let resolve = |(index, event): (usize, &TimedEvent)| {
            resolve(event, network, routes).map_err(|error| error.within(&format!("events[{index}]")))
        };
        let changes: Vec<_> = events.iter().enumerate().map(resolve).collect::<Result<_>>()?;
        let producers = if check_moves(&changes, network)? { network.contents.producers.clone() } else { Vec::new() };
        let reroute_delay = from_ms(links.reroute_delay_ms);
        let detect_delay = links.detect_delay_ms.map(from_ms).filter(|&delay| delay < reroute_delay);
        Ok(Self { changes, listed: events.len(), reroute_delay, detect_delay, failed: Vec::new(), producers })
    }

    pub fn has_failures(&self) -> bool {
        self.changes.iter().any(|(_, change)| matches!(change, Change::Link { .. } | Change::Node { .. }))
    }

    #[inline]
    pub fn has_moves(&self) -> bool {
        !self.producers.is_empty()
    }

    /// The nodes that applications move to.
    pub fn destinations(&self) -> impl Iterator<Item = NodeId> {
        self.changes
            .iter()
            .filter_map(|(_, change)| if let Change::Move { to, .. } = change { Some(*to) } else { None })
    }

    fn next_recovery(&self, ends: [Face; 2], now: Time) -> Option<Time> {
        let recoveries = self.changes[..self.listed].iter().filter_map(|&(time, change)| match change {
            Change::Link { face, is_up: true } if ends.contains(&face) && time >= now => Some(time),
            _ => None,
        });
        recoveries.min()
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
        TimedEvent::MoveConsumer(AtMove { at_s, from, to }) | TimedEvent::MoveProducer(AtMove { at_s, from, to }) => {
            let is_producer = matches!(event, TimedEvent::MoveProducer(_));
            (at_s, Change::Move { from: find(from, "from")?, to: find(to, "to")?, is_producer })
        }
    };
    Ok((from_seconds(*at_s), change))
}

/// Plays the moves through, so that one from an empty node is refused before the run. Returns whether there are any.
fn check_moves(changes: &[(Time, Change)], network: &Network) -> Result<bool> {
    let moves = changes.iter().zip(0..).filter(|((_, change), _)| matches!(change, Change::Move { .. }));
    let mut order: Vec<(u64, u32)> = moves.map(|((time, _), index)| (*time, index)).collect();
    if order.is_empty() {
        return Ok(false);
    }
    order.sort_unstable();
    let mut places = [network.consumers.clone(), network.contents.producers.clone()];
    for (_, index) in order {
        if let Change::Move { from, to, is_producer } = changes[index as usize].1
            && !relocate(&mut places[usize::from(is_producer)], from, to)
        {
            let what = if is_producer { "producer" } else { "consumer" };
            let message = format!("\"{}\" has no {what} at that time", network.name(from));
            return Err(Error::new(format!("events[{index}].from"), message));
        }
    }
    Ok(true)
}

/// Returns whether any was there.
fn relocate(places: &mut [NodeId], from: NodeId, to: NodeId) -> bool {
    let was_there = places.contains(&from);
    places.iter_mut().filter(|node| **node == from).for_each(|node| *node = to);
    was_there
}

impl Engine {
    pub(super) fn schedule_timeline(&mut self) {
        for (&(time, _), change) in self.timeline.changes.iter().zip(0..) {
            self.queue.push(time, Event::Timeline { change });
        }
    }

    fn schedule_change(&mut self, delay: Time, change: Change) {
        let time = self.world.now + delay;
        self.queue.push(time, Event::Timeline { change: self.timeline.changes.len() as u32 });
        self.timeline.changes.push((time, change));
    }

    pub(super) fn apply_timeline(&mut self, change: u32) {
        match self.timeline.changes[change as usize].1 {
            Change::Link { face, is_up } => {
                let link = self.world.routes.faces.link(face);
                self.timeline.failed.retain(|&failed| failed != link);
                self.timeline.failed.extend((!is_up).then_some(link));
                self.update_link(face);
            }
            Change::Node { node, is_up } => {
                self.world.nodes[node as usize].is_down = !is_up;
                self.emit(Detail::Packets, self.at(node), EventKind::Node { up: is_up });
                self.world.routes.faces.at(node).for_each(|face| self.update_link(face));
                if !is_up {
                    self.pit.slots_at(node).into_iter().for_each(|slot| self.expire(slot));
                    self.wipe_cache(node);
                }
            }
            Change::Copy { node, content, is_held } => self.set_copy(node, content, is_held),
            Change::Move { from, to, is_producer } => {
                self.emit(Detail::Packets, self.at(from), EventKind::Moved { to, is_producer });
                if is_producer {
                    relocate(&mut self.timeline.producers, from, to);
                    self.schedule_change(self.timeline.reroute_delay, Change::Follow { from, to });
                } else {
                    relocate(&mut self.world.network.consumers, from, to);
                    self.update_downloads();
                }
            }
            Change::Follow { from, to } => {
                relocate(&mut self.world.network.contents.producers, from, to);
                self.world.routes.revision += 1;
                self.update_downloads();
            }
            Change::Notice { link, is_up } => self.world.routes.notice(link, is_up),
            Change::Reroute { link, is_up } => self.world.routes.reroute(link, is_up),
        }
    }

    pub(super) fn at(&self, node: NodeId) -> Subject {
        Subject { node, request: 0, name: Name::new(0, 0), measured: self.tally.is_measuring() }
    }

    /// Where routing takes a name's producer to be, and whether it really is at `node`.
    pub(super) fn locate_producer(&self, name: Name, node: NodeId) -> (NodeId, bool) {
        let contents = &self.world.network.contents;
        let index = contents.producer_index(name.content());
        (contents.producers[index], self.timeline.producers[index] == node)
    }

    fn update_downloads(&mut self) {
        let network = &self.world.network;
        for slot in self.downloads.slots() {
            let download = &mut self.downloads[slot];
            download.node = network.consumers[download.consumer as usize];
            download.producer = network.contents.producer(download.content);
        }
    }

    /// A link works while it has not failed itself and both its ends are up.
    fn update_link(&mut self, face: Face) {
        let faces = &self.world.routes.faces;
        let (end, link) = (faces.end(face), faces.link(face));
        let node = faces.end(end.opposite).neighbour;
        let ends_are_up = [node, end.neighbour].iter().all(|&node| !self.world.nodes[node as usize].is_down);
        let is_up = ends_are_up && !self.timeline.failed.contains(&link);
        let Some(links) = self.world.links.as_mut().filter(|links| links.is_up(link) != is_up) else { return };
        // ndnSIM loses a packet as it arrives, so one that is sent just before a recovery gets through.
        let recovery = (self.mode.has(Mode::NFD) && ends_are_up)
            .then(|| self.timeline.next_recovery([face, end.opposite], self.world.now))
            .flatten();
        links.set_up(link, is_up, recovery.map_or(Time::MAX, |time| time.saturating_sub(end.delay)));
        self.emit(Detail::Packets, self.at(node), EventKind::Link { to: end.neighbour, up: is_up });
        if !is_up {
            self.lose_packets_on(face);
        }
        if let Some(delay) = self.timeline.detect_delay {
            self.schedule_change(delay, Change::Notice { link, is_up });
        }
        self.schedule_change(self.timeline.reroute_delay, Change::Reroute { link, is_up });
    }

    fn set_copy(&mut self, node: NodeId, content: u32, is_held: bool) {
        let placed = &mut self.world.placed;
        if if is_held { placed.insert((node, content)) } else { placed.remove(&(node, content)) } {
            let entries = if self.world.whole_contents { 1 } else { self.world.network.contents.chunks(content) };
            (0..entries).for_each(|chunk| self.report_cache_change(self.at(node), Name::new(content, chunk), is_held));
        }
    }
}
