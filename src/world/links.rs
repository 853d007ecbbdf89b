//! The state of links that queue, lose or fail.

use crate::events::Traffic;
use crate::topology::Topology;
use crate::units::{END_OF_TIME, MILLISECOND};
use crate::{Face, Random, Time};
use std::collections::VecDeque;

/// NFD marks packets once a queue has been longer than this for an interval, and then ever more often.
const MARKING_BYTES: u64 = 65_536;
const MARKING_INTERVAL: Time = 100 * MILLISECOND;

pub(crate) struct Links {
    links: Vec<LinkState>,
    /// For each face.
    queues: Vec<Queue>,
    /// The size of an Interest, a Nack or a message, and that of Data.
    bytes: [u64; 2],
    random: Random,
    /// When the last queue will be empty.
    pub busy_until: Time,
}

struct LinkState {
    /// In the order of [`Links::bytes`].
    sending_times: [Time; 2],
    queue_packets: u32,
    loss: f64,
    is_up: bool,
    /// While it is down, a packet whose last bit leaves from this time on still gets through.
    passable_from: Time,
}

#[derive(Clone, Default)]
struct Queue {
    /// The first is being sent.
    packets: VecDeque<Queued>,
    bytes: u64,
    next_mark: Option<Time>,
    marks: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Queued {
    /// When its last bit leaves.
    departure: Time,
    pub traffic: Traffic,
    pub is_measured: bool,
}

/// A packet's place in a queue.
pub(crate) struct Place {
    pub departure: Time,
    /// The packets that now wait behind the one being sent.
    pub waiting: u32,
}

fn size_index(traffic: Traffic) -> usize {
    usize::from(traffic == Traffic::Data)
}

impl Links {
    pub fn are_needed(topology: &Topology) -> bool {
        topology.links.iter().any(|link| link.bandwidth_mbps.is_some() || link.loss.is_some_and(|loss| loss > 0.0))
    }

    pub fn new(topology: &Topology, interest_bytes: u32, data_bytes: u32, seed: u64) -> Self {
        let bytes = [interest_bytes, data_bytes].map(u64::from);
        let links = topology.links.iter().map(|link| {
            let time = |bytes: u64| link.bandwidth_mbps.map_or(0.0, |mbps| bytes as f64 * 8e3 / mbps + 0.5) as Time;
            LinkState {
                sending_times: bytes.map(|bytes| time(bytes).min(END_OF_TIME)),
                queue_packets: link.queue_packets.unwrap_or(0),
                loss: link.loss.unwrap_or(0.0),
                is_up: true,
                passable_from: 0,
            }
        });
        let queues = vec![Queue::default(); topology.links.len() * 2];
        Self { links: links.collect(), queues, bytes, random: Random::new(seed, "loss"), busy_until: 0 }
    }

    pub fn time_to_send(&self, link: usize, traffic: Traffic) -> Time {
        self.links[link].sending_times[size_index(traffic)]
    }

    /// The time to send an Interest and its Data, short enough to add up along a path.
    pub fn sending_time(&self, link: usize) -> Time {
        self.links[link].sending_times.iter().sum::<Time>().min(END_OF_TIME >> 6)
    }

    /// The longest that an Interest and its Data can spend in the link's two queues.
    pub fn longest_wait(&self, link: usize) -> Time {
        self.sending_time(link).saturating_mul(Time::from(self.links[link].queue_packets) + 1)
    }

    pub fn is_up(&self, link: usize) -> bool {
        self.links[link].is_up
    }

    pub fn set_up(&mut self, link: usize, is_up: bool, passable_from: Time) {
        (self.links[link].is_up, self.links[link].passable_from) = (is_up, passable_from);
    }

    /// Empties a face's queue, and returns the packets that had not yet left.
    pub fn flush(&mut self, face: Face, now: Time) -> impl Iterator<Item = Queued> + use<> {
        let packets = std::mem::take(&mut self.queues[face.index()]).packets;
        if self.busy_until > now {
            let ends = self.queues.iter().filter_map(|queue| queue.packets.back());
            self.busy_until = ends.map(|last| last.departure).fold(now, Time::max);
        }
        packets.into_iter().filter(move |packet| packet.departure > now)
    }

    /// Draws whether the link loses a packet.
    pub fn loses(&mut self, link: usize) -> bool {
        self.links[link].loss > 0.0 && self.random.chance(self.links[link].loss)
    }

    /// The error is why the packet never leaves.
    pub fn enqueue(
        &mut self,
        face: Face,
        link: usize,
        traffic: Traffic,
        is_measured: bool,
        now: Time,
    ) -> Result<Place, &'static str> {
        let (link, queue) = (&self.links[link], &mut self.queues[face.index()]);
        if !link.is_up && now + link.sending_times[size_index(traffic)] < link.passable_from {
            return Err("dropped: the link is down");
        }
        while let Some(sent) = queue.packets.front().filter(|packet| packet.departure <= now) {
            queue.bytes -= self.bytes[size_index(sent.traffic)];
            queue.packets.pop_front();
        }
        let waiting = queue.packets.len() as u32;
        if waiting > link.queue_packets {
            return Err("dropped: the link's queue is full");
        }
        let start = queue.packets.back().map_or(now, |last| last.departure);
        let departure = (start + link.sending_times[size_index(traffic)]).min(END_OF_TIME);
        queue.packets.push_back(Queued { departure, traffic, is_measured });
        queue.bytes += self.bytes[size_index(traffic)];
        self.busy_until = self.busy_until.max(departure);
        Ok(Place { departure, waiting })
    }

    /// Whether the packet that has just joined the face's queue gets a congestion mark.
    pub fn marks(&mut self, face: Face, now: Time) -> bool {
        let queue = &mut self.queues[face.index()];
        let size = |packet: Option<&Queued>| packet.map_or(0, |packet| self.bytes[size_index(packet.traffic)]);
        let waiting_before = queue.bytes.saturating_sub(size(queue.packets.front()) + size(queue.packets.back()));
        if waiting_before <= MARKING_BYTES {
            (queue.next_mark, queue.marks) = (None, 0);
            return false;
        }
        let next_mark = queue.next_mark.get_or_insert(now + MARKING_INTERVAL);
        let is_due = now >= *next_mark;
        if is_due {
            queue.marks += 1;
            *next_mark += (MARKING_INTERVAL as f64 / libm::sqrt(f64::from(queue.marks + 1))) as Time;
        }
        is_due
    }

    pub fn bytes(&self) -> usize {
        self.queues.iter().map(|queue| queue.packets.capacity() * size_of::<Queued>()).sum()
    }
}
