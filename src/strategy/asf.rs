use super::shared::{FaceTable, FaceTiming, HopLimit};
use super::{Data, Interest, Role, Router, Strategy, StrategyPart, Table};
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
}

impl Default for Asf {
    fn default() -> Self {
        Self { probing_interval_s: 60.0, extra_hops: 2 }
    }
}

impl Part for Asf {
    const NAME: &'static str = "asf";
}

const MEASUREMENT_LIFETIME: Time = 300 * SECOND;
const FIRST_PROBE_WITHIN_S: f64 = 5.0;
const MOST_TIMEOUTS: u32 = 3;

impl StrategyPart for Asf {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Measuring {
            limit: HopLimit::new(self.extra_hops, setup),
            interval: from_seconds(self.probing_interval_s),
            table: FaceTable::new(setup.network.contents.producers.len() as u32, MEASUREMENT_LIFETIME, setup)?,
        }))
    }
}

struct Measuring {
    limit: HopLimit,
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

fn rank(router: &Router, producer: NodeId, timings: &[FaceTiming], face: Face) -> (Standing, Time, Face) {
    let timing = &timings[router.face_index(face)];
    let standing = match timing.round_trip() {
        _ if timing.timeouts(router.now()) >= MOST_TIMEOUTS => Standing::TimedOut,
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

impl Strategy for Measuring {
    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let (now, producer, limit) = (router.now(), interest.producer, self.limit.of(router, interest));
        let open = self.limit.open_faces(router, interest);
        let (probe_due, timings) = self.table.touch(router, producer, |_| FaceTiming::default());
        let Some((.., best)) = open.clone().map(|face| rank(router, producer, timings, face)).min() else { return };
        router.forward(best, limit);
        router.explain(|router| format!("{} ranks best for this producer", router.neighbour_name(best)));
        timings[router.face_index(best)].on_send(interest.name, now);

        let due = probe_due.get_or_insert_with(|| now + from_seconds(router.random().unit() * FIRST_PROBE_WITHIN_S));
        if now >= *due && interest.role == Role::Request {
            let others = open.filter(|&face| face != best).map(|face| rank(router, producer, timings, face)).collect();
            if let Some(face) = face_to_probe(router, others) {
                *due = now + self.interval;
                router.send_probe(face, limit);
                router.explain(|router| format!("a probe is due, and goes to {}", router.neighbour_name(face)));
                timings[router.face_index(face)].on_send(interest.name, now);
            }
        }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        self.table.time_data(router, router.producer(data.name), data);
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.table.live(node).count()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        Some(self.table.timing_table(router, "Producer", &|producer| router.world.network.name(producer).to_owned()))
    }
}
