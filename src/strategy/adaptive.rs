use super::shared::{FaceTable, FaceTiming, HopLimit, pick};
use super::{Data, Interest, Nack, Needs, Role, Router, Strategy, StrategyPart, Table};
use crate::units::from_seconds;
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The adaptive forwarding of Yi and others, which INFORM's paper calls "NDN". For each content, green faces (which
/// brought Data) come first, by round trip, and then yellow ones, by routing cost.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Adaptive (NDN)")]
pub(super) struct Adaptive {
    /// Of this many Interests for a content, one is also copied to another face, drawn at random.
    #[schemars(range(min = 1))]
    probe_every: u32,
    /// A next hop is any neighbour through which the whole way to the producer is at most this many hops longer.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// How long a router remembers a content that nobody asks for.
    #[schemars(range(min = 0, max = 1e9))]
    lifetime_s: f64,
}

impl Default for Adaptive {
    fn default() -> Self {
        Self { probe_every: 10, extra_hops: 2, lifetime_s: 600.0 }
    }
}

impl Part for Adaptive {
    const NAME: &'static str = "adaptive";
}

impl StrategyPart for Adaptive {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Colours {
            limit: HopLimit::new(self.extra_hops, setup),
            probe_every: self.probe_every,
            table: FaceTable::new(setup.map().contents(), from_seconds(self.lifetime_s), setup)?,
        }))
    }
}

struct Colours {
    limit: HopLimit,
    probe_every: u32,
    /// For each content, the Interests since the last probe.
    table: FaceTable<u32, FaceTiming>,
}

/// Red faces, whose links are down, are not among a router's faces at all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Colour {
    Green,
    Yellow,
}

impl Strategy for Colours {
    fn needs(&self) -> Needs {
        Needs::RETRIES
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let (now, limit) = (router.now(), self.limit.of(router, interest));
        let open = self.limit.next_hops(router, interest);
        let (since_probe, timings) = self.table.touch(router, interest.name.content(), |_| FaceTiming::default());
        let rank = |face: Face| {
            let timing = &timings[router.face_index(face)];
            match timing.round_trip().filter(|_| timing.timeouts(now) == 0) {
                Some(round_trip) => (Colour::Green, round_trip, face),
                None => (Colour::Yellow, router.delay_via(face, interest.producer), face),
            }
        };
        let suspicion = |face: Face| timings[router.face_index(face)].suspicion(now).filter(|_| interest.is_retry);
        let Some((_, (colour, _, best))) = open.clone().map(|face| (suspicion(face), rank(face))).min() else { return };
        router.forward(best, limit);
        router.explain(|router| {
            let colour = if colour == Colour::Green { "fastest green" } else { "cheapest yellow" };
            format!("{} is the {colour} face", router.neighbour_name(best))
        });
        timings[router.face_index(best)].on_send(interest.name, now);

        *since_probe += u32::from(interest.role == Role::Request);
        if *since_probe >= self.probe_every {
            *since_probe = 0;
            if let Some(face) = pick(router, open.filter(|&face| face != best)) {
                router.send_probe(face, limit);
                router.explain(|router| format!("a probe is due, and goes to {}", router.neighbour_name(face)));
                timings[router.face_index(face)].on_send(interest.name, now);
            }
        }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        self.table.time_data(router, data.name.content(), data);
    }

    fn on_nack(&mut self, router: &mut Router, nack: &Nack) -> bool {
        self.table.count_nack(router, nack.name.content(), nack);
        true
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.table.live(node).count()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        Some(self.table.timing_table(router, "Content", &|content| format!("/{content}")))
    }
}
