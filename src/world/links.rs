//! The state of links that queue, lose or fail.

use crate::topology::Topology;
use crate::units::END_OF_TIME;
use crate::{Face, Random, Time};
use std::collections::VecDeque;

pub(crate) struct Links {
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

    /// Draws whether the link loses a packet.
    pub fn loses(&mut self, link: usize) -> bool {
        self.links[link].loss > 0.0 && self.random.chance(self.links[link].loss)
    }

    /// Whether the link has been up ever since `time`.
    pub fn is_up_since(&self, link: usize, time: Time) -> bool {
        self.is_up(link) && self.links[link].last_failure.is_none_or(|failure| failure <= time)
    }

    /// When the packet's last bit leaves, or why it never does.
    pub fn enqueue(&mut self, face: Face, link: usize, is_data: bool, now: Time) -> Result<Time, &'static str> {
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
