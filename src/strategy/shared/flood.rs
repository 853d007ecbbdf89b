use crate::collections::NodeMarks;
use crate::strategy::Router;
use crate::{Setup, Time};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How long each router must wait for the last answer to a flood.
pub(crate) struct FloodTimes {
    scope: u32,
    /// 0 until it has been worked out.
    waits: Vec<Time>,
}

impl FloodTimes {
    pub fn new(scope: u32, setup: &Setup) -> Self {
        Self { scope, waits: vec![0; setup.node_count()] }
    }

    /// A nanosecond more than the longest round trip within the scope, so that even that answer is in time.
    #[inline]
    pub fn wait(&mut self, router: &Router) -> Time {
        let wait = &mut self.waits[router.id() as usize];
        if *wait == 0 {
            *wait = longest_round_trip(router, self.scope) + 1;
        }
        *wait
    }
}

/// Spreads as a flood does: a router passes on only the copy that reaches it first.
#[cold]
fn longest_round_trip(router: &Router, scope: u32) -> Time {
    let map = router.map();
    let (mut reached, mut longest) = (NodeMarks::default(), 0);
    let mut frontier = BinaryHeap::from([Reverse((0 as Time, 0, router.id()))]);
    while let Some(Reverse((round_trip, hops, node))) = frontier.pop() {
        if std::mem::replace(reached.at(node), 1) == 1 {
            continue;
        }
        longest = round_trip;
        for face in map.faces(node).filter(|_| hops < u64::from(scope)) {
            frontier.push(Reverse((
                (round_trip + router.link_round_trip(face)).min(Time::MAX / 8),
                hops + 1,
                map.neighbour(face),
            )));
        }
    }
    longest
}
