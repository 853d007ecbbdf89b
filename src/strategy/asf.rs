use super::nfd;
use super::shared::{FaceTable, FaceTiming, HopLimit};
use super::{Data, Interest, Nack, Needs, Role, Router, Strategy, StrategyPart, Table};
use crate::units::{SECOND, from_seconds};
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// NFD's adaptive strategy: for each producer it uses the face with the best smoothed round trip, and now and then
/// probes another.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "ASF")]
pub(super) struct Asf {
    /// The time between two probes by one router for one producer.
    #[schemars(range(min = 1, max = 1e6))]
    probing_interval_s: f64,
    /// A next hop is any neighbour through which the whole way to the producer is at most this many hops longer.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// The time-outs in a row after which a face ranks last. By default 3, or 1 with forwarding.nfd, as in NFD 0.7.
    #[schemars(range(min = 1, max = 1000))]
    max_timeouts: Option<u32>,
}

impl Default for Asf {
    fn default() -> Self {
        Self { probing_interval_s: 60.0, extra_hops: 2, max_timeouts: None }
    }
}

impl Part for Asf {
    const NAME: &'static str = "asf";
}

const MEASUREMENT_LIFETIME: Time = 300 * SECOND;
const FIRST_PROBE_WITHIN_S: f64 = 5.0;

impl StrategyPart for Asf {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Measuring {
            limit: HopLimit::new(self.extra_hops, setup),
            nfd_extra_hops: setup.follows_nfd().then_some(self.extra_hops),
            max_timeouts: self.max_timeouts.unwrap_or(if setup.follows_nfd() { 1 } else { 3 }),
            interval: from_seconds(self.probing_interval_s),
            table: FaceTable::new(setup.map().producers().len() as u32, MEASUREMENT_LIFETIME, setup)?,
        }))
    }
}

struct Measuring {
    limit: HopLimit,
    /// Present where it behaves as in NFD, whose FIB does not depend on how far an Interest has come.
    nfd_extra_hops: Option<u32>,
    max_timeouts: u32,
    interval: Time,
    /// For each producer, when the next probe is due.
    table: FaceTable<Option<Time>, FaceTiming>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Working { round_trip: Time },
    Unmeasured,
    TimedOut,
}

fn rank(
    router: &Router,
    producer: NodeId,
    timing: &FaceTiming,
    max_timeouts: u32,
    face: Face,
) -> (Standing, Time, Face) {
    let standing = match timing.round_trip() {
        _ if timing.timeouts(router.now()) >= max_timeouts => Standing::TimedOut,
        Some(round_trip) => Standing::Working { round_trip },
        None => Standing::Unmeasured,
    };
    (standing, router.delay_via(face, producer), face)
}

/// The cheapest unmeasured face; otherwise place j of n, with a chance in proportion to n + 1 - j.
#[cold]
fn face_to_probe(router: &mut Router, mut ranked: Vec<(Standing, Time, Face)>) -> Option<Face> {
    if let Some(&(.., face)) = ranked.iter().filter(|(standing, ..)| *standing == Standing::Unmeasured).min() {
        return Some(face);
    }
    let count = ranked.len() as f64;
    let mut draw = router.random().unit() * count * (count + 1.0) / 2.0;
    loop {
        draw -= ranked.len() as f64;
        let (.., face) = ranked.swap_remove((0..ranked.len()).min_by_key(|&index| &ranked[index])?);
        if draw < 0.0 {
            return Some(face);
        }
    }
}

impl Measuring {
    /// Forwards to the best of `next_hops`, and probes another if that is due.
    fn choose(
        &mut self,
        router: &mut Router,
        interest: &Interest,
        next_hops: impl Iterator<Item = Face> + Clone,
        may_probe: bool,
    ) {
        let (now, producer, limit) = (router.now(), interest.producer, self.limit.of(router, interest));
        let (probe_due, timings) = self.table.touch(router, producer, |_| FaceTiming::default());
        let (max_timeouts, avoids_late) = (self.max_timeouts, interest.is_retry && self.nfd_extra_hops.is_none());
        let rank = |router: &Router, timings: &[FaceTiming], face: Face| {
            let timing = &timings[router.face_index(face)];
            (timing.suspicion(now).filter(|_| avoids_late), rank(router, producer, timing, max_timeouts, face))
        };
        let Some((_, (.., best))) = next_hops.clone().map(|face| rank(router, timings, face)).min() else { return };
        router.forward(best, limit);
        router.explain(|router| format!("{} ranks best for this producer", router.neighbour_name(best)));
        timings[router.face_index(best)].on_send(interest.name, now);

        let due = probe_due.get_or_insert_with(|| now + from_seconds(router.random().unit() * FIRST_PROBE_WITHIN_S));
        if now >= *due && may_probe {
            // Among faces that have timed out NFD goes by their round trips, and puts those with none first.
            let for_probe = |face: Face| match rank(router, timings, face).1 {
                (Standing::TimedOut, ..) if self.nfd_extra_hops.is_some() => {
                    (Standing::TimedOut, timings[router.face_index(face)].round_trip().unwrap_or(0), face)
                }
                usual => usual,
            };
            let others = next_hops.filter(|&face| face != best).map(for_probe).collect();
            if let Some(face) = face_to_probe(router, others) {
                *due = now + self.interval;
                router.send_probe(face, limit);
                router.explain(|router| format!("a probe is due, and goes to {}", router.neighbour_name(face)));
                timings[router.face_index(face)].on_send(interest.name, now);
            }
        }
    }
}

impl Strategy for Measuring {
    fn needs(&self) -> Needs {
        if self.nfd_extra_hops.is_some() { Needs::NFD } else { Needs::RETRIES }
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let Some(extra_hops) = self.nfd_extra_hops else {
            let next_hops = self.limit.next_hops(router, interest);
            return self.choose(router, interest, next_hops, interest.role == Role::Request);
        };
        let next_hops = nfd::next_hops(router, interest, extra_hops);
        if !nfd::is_repeat(router) {
            match next_hops.clone().next() {
                Some(_) => self.choose(router, interest, next_hops, true),
                None => nfd::reject(router),
            }
        } else if !nfd::suppresses(router) {
            let faces = nfd::for_repeat(router, next_hops);
            self.choose(router, interest, faces.into_iter(), false);
        }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        if data.is_awaited || self.nfd_extra_hops.is_none() {
            self.table.time_data(router, router.producer(data.name), data);
        }
    }

    fn on_nack(&mut self, router: &mut Router, nack: &Nack) -> bool {
        self.table.count_nack(router, router.producer(nack.name), nack);
        self.nfd_extra_hops.is_none()
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.table.live(node).count()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        Some(self.table.timing_table(router, "Producer", &|producer| router.node_name(producer).to_owned()))
    }
}
