//! L3RateTracer: the packets through each face in each period, and how the Interests ended.

use super::node_words;
use super::periodic::Counts;
use crate::events::{Event, EventKind, PacketKind, Traffic};
use crate::network::{Faces, Network};
use crate::units::to_seconds;
use crate::{Name, NodeId, Simulation, Time};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, Write};

/// NFD keeps the ids below this for its own faces.
const FIRST_FACE_ID: usize = 257;

/// A face's rows, in ndnSIM's order.
const FACE_ROWS: [&str; 10] = [
    "InInterests",
    "OutInterests",
    "InData",
    "OutData",
    "InNacks",
    "OutNacks",
    "InSatisfiedInterests",
    "InTimedOutInterests",
    "OutSatisfiedInterests",
    "OutTimedOutInterests",
];

/// An index into [`FACE_ROWS`].
#[derive(Clone, Copy)]
enum Row {
    InInterests,
    OutInterests,
    InData,
    OutData,
    InNacks,
    OutNacks,
    InSatisfied,
    InTimedOut,
    OutSatisfied,
    OutTimedOut,
}

#[derive(Clone, Copy, Default)]
struct Counter {
    packets: u64,
    smoothed_rate: f64,
}

/// A node's faces are those of its links, then that of its application if it has one.
struct Node {
    word: String,
    faces: Vec<[Counter; FACE_ROWS.len()]>,
    satisfied: Counter,
    timed_out: Counter,
}

/// The faces of one PIT entry. The engine keeps no list of where an Interest went, so they are followed here.
#[derive(Default)]
struct Pending {
    downstream: Vec<usize>,
    upstream: Vec<usize>,
}

/// Ordered by time, and then as they were sent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    time: Time,
    number: u64,
    from: NodeId,
    to: NodeId,
    name: Name,
    traffic: Traffic,
}

pub(in crate::export) struct FaceCounts {
    links: Faces,
    nodes: Vec<Node>,
    /// The size of the packets of each row that counts bytes.
    kilobytes: [f64; 6],
    in_flight: BinaryHeap<Reverse<Arrival>>,
    sent: u64,
    pending: FxHashMap<(NodeId, Name), Pending>,
    /// The entries begun at `now`. One whose Interest goes nowhere was never an entry.
    fresh: Vec<(NodeId, Name)>,
    now: Time,
    /// The next Data to leave is a cache's answer, which ndnSIM does not count as satisfying a face's Interest.
    has_hit: bool,
    /// The Data that has reached an application at `now`. It gets each once, however often it has asked.
    delivered: FxHashSet<(NodeId, Name)>,
}

impl FaceCounts {
    pub fn new(simulation: &Simulation) -> Self {
        let (network, document) = (simulation.network(), &simulation.scenario().resolved().document);
        let links = Faces::of(&network.topology);
        let mut has_application = vec![false; links.node_count()];
        simulation.application_nodes().for_each(|node| has_application[node as usize] = true);
        let node = |(word, id): (String, NodeId)| {
            let faces = vec![Default::default(); links.range(id).len() + usize::from(has_application[id as usize])];
            Node { word, faces, satisfied: Counter::default(), timed_out: Counter::default() }
        };
        let [interest, data] = [document.links.interest_bytes, document.catalog.chunk_bytes].map(f64::from);
        Self {
            nodes: node_words(network).into_iter().zip(0..).map(node).collect(),
            links,
            kilobytes: [interest, interest, data, data, interest, interest].map(|bytes| bytes / 1024.0),
            in_flight: BinaryHeap::new(),
            sent: 0,
            pending: FxHashMap::default(),
            fresh: Vec::new(),
            now: 0,
            has_hit: false,
            delivered: FxHashSet::default(),
        }
    }

    fn face(&self, node: NodeId, neighbour: NodeId) -> usize {
        self.links.between(node, neighbour).map_or(0, |face| face.index() - self.links.range(node).start as usize)
    }

    fn add(&mut self, node: NodeId, faces: &[usize], rows: &[Row]) {
        for &face in faces {
            rows.iter().for_each(|&row| self.nodes[node as usize].faces[face][row as usize].packets += 1);
        }
    }

    fn move_clock(&mut self, time: Time) {
        if time > std::mem::replace(&mut self.now, time) {
            self.delivered.clear();
            for key in self.fresh.drain(..) {
                if self.pending.get(&key).is_some_and(|entry| entry.upstream.is_empty()) {
                    self.pending.remove(&key);
                }
            }
        }
    }

    fn receive_until(&mut self, time: Time) {
        while let Some(&Reverse(next)) = self.in_flight.peek().filter(|next| next.0.time <= time) {
            self.in_flight.pop();
            let Arrival { time: arrives, from, to, name, traffic, .. } = next;
            self.move_clock(arrives);
            let face = self.face(to, from);
            match traffic {
                Traffic::Data => self.receive_data(to, face, name),
                Traffic::Nack => self.add(to, &[face], &[Row::InNacks]),
                _ => self.receive_interest(to, face, name),
            }
        }
        self.move_clock(time);
    }

    fn receive_interest(&mut self, node: NodeId, face: usize, name: Name) {
        self.add(node, &[face], &[Row::InInterests]);
        self.has_hit = false;
        add_once(&mut self.pending.entry((node, name)).or_default().downstream, face);
        self.fresh.push((node, name));
    }

    fn receive_data(&mut self, node: NodeId, face: usize, name: Name) {
        self.add(node, &[face], &[Row::InData]);
        self.has_hit = false;
        if let Some(entry) = self.pending.remove(&(node, name)).filter(|entry| !entry.upstream.is_empty()) {
            self.add(node, &entry.upstream, &[Row::OutSatisfied]);
            self.nodes[node as usize].satisfied.packets += 1;
        }
    }

    fn send_data(&mut self, node: NodeId, face: usize, name: Name, network: &Network) {
        self.add(node, &[face], &[Row::OutData]);
        if std::mem::take(&mut self.has_hit) {
            return;
        }
        self.add(node, &[face], &[Row::InSatisfied]);
        if network.contents.producer(name.content()) == node {
            self.add(node, &[self.links.range(node).len()], &[Row::OutInterests, Row::InData, Row::OutSatisfied]);
            self.nodes[node as usize].satisfied.packets += 1;
        }
    }
}

impl Counts for FaceCounts {
    fn header(&self) -> &'static str {
        "Time\tNode\tFaceId\tFaceDescr\tType\tPackets\tKilobytes\tPacketRaw\tKilobytesRaw"
    }

    fn rows_in_a_period(&self) -> usize {
        self.nodes.iter().map(|node| node.faces.len() * FACE_ROWS.len() + 2).sum()
    }

    fn count(&mut self, event: &Event, network: &Network) {
        self.receive_until(event.time);
        let (node, name) = (event.subject.node, event.subject.name);
        let application = self.links.range(node).len();
        match event.kind {
            EventKind::Start | EventKind::Retry => {
                self.delivered.remove(&(node, name));
                self.receive_interest(node, application, name);
            }
            EventKind::Done(_) if !self.delivered.insert((node, name)) => {}
            EventKind::Done(_) => self.send_data(node, application, name, network),
            EventKind::Send { packet: PacketKind::Search | PacketKind::Control, .. } => {}
            EventKind::Send { to, packet, arrives, lost } => {
                let (face, traffic) = (self.face(node, to), packet.traffic());
                match traffic {
                    Traffic::Data => self.send_data(node, face, name, network),
                    Traffic::Nack => self.add(node, &[face], &[Row::OutNacks]),
                    _ => {
                        self.add(node, &[face], &[Row::OutInterests]);
                        add_once(&mut self.pending.entry((node, name)).or_default().upstream, face);
                    }
                }
                self.sent += 1;
                if !lost {
                    self.in_flight.push(Reverse(Arrival {
                        time: arrives,
                        number: self.sent,
                        from: node,
                        to,
                        name,
                        traffic,
                    }));
                }
            }
            EventKind::Nacked { .. } => self.add(node, &[application], &[Row::OutNacks]),
            EventKind::Lookup { hit: true } => {
                self.has_hit = true;
                self.nodes[node as usize].satisfied.packets += 1;
            }
            EventKind::Expire => {
                let entry = self.pending.remove(&(node, name)).unwrap_or_default();
                self.add(node, &entry.downstream, &[Row::InTimedOut]);
                self.add(node, &entry.upstream, &[Row::OutTimedOut]);
                self.nodes[node as usize].timed_out.packets += 1;
            }
            EventKind::Link { to, up: false } => {
                self.in_flight.retain(|Reverse(it)| ![(node, to), (to, node)].contains(&(it.from, it.to)));
            }
            _ => {}
        }
    }

    fn end_period(&mut self, end: Time, length: Time, out: &mut dyn Write) -> io::Result<()> {
        self.receive_until(end - 1);
        let (time, seconds) = (to_seconds(end), to_seconds(length));
        for (node, id) in self.nodes.iter_mut().zip(0..) {
            let mut addresses = self.links.range(id).map(|face| u64::from(face) + 1);
            for (face, counters) in node.faces.iter_mut().enumerate() {
                let description = addresses.next().map_or("appFace://".into(), network_device);
                let place = format!("{time}\t{}\t{}\t{description}", node.word, FIRST_FACE_ID + face);
                for (row, counter) in counters.iter_mut().enumerate() {
                    let kilobytes = self.kilobytes.get(row).copied().unwrap_or(0.0);
                    counter.end_period(&place, FACE_ROWS[row], kilobytes, seconds, out)?;
                }
            }
            let place = format!("{time}\t{}\t-1\tall", node.word);
            node.satisfied.end_period(&place, "SatisfiedInterests", 0.0, seconds, out)?;
            node.timed_out.end_period(&place, "TimedOutInterests", 0.0, seconds, out)?;
        }
        Ok(())
    }
}

impl Counter {
    fn end_period(
        &mut self,
        place: &str,
        row: &str,
        each_kb: f64,
        seconds: f64,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let packets = std::mem::take(&mut self.packets) as f64;
        self.smoothed_rate = 0.8 * packets / seconds + 0.2 * self.smoothed_rate;
        let figures = [self.smoothed_rate, self.smoothed_rate * each_kb, packets, packets * each_kb];
        let [rate, kb_rate, packets, kb] = figures.map(|figure| libm::round(figure * 1e6) / 1e6);
        writeln!(out, "{place}\t{row}\t{rate}\t{kb_rate}\t{packets}\t{kb}")
    }
}

fn add_once(faces: &mut Vec<usize>, face: usize) {
    if !faces.contains(&face) {
        faces.push(face);
    }
}

fn network_device(address: u64) -> String {
    let bytes: Vec<_> = address.to_be_bytes()[2..].iter().map(|byte| format!("{byte:02x}")).collect();
    format!("netdev://[{}]", bytes.join(":"))
}
