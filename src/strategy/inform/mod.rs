//! Chiocchetti, Perino, Carofiglio, Rossi and Rossini, "INFORM: a dynamic INterest FORwarding Mechanism for
//! Information Centric Networking".

mod track;

use super::shared::{FaceTable, HopLimit, pick};
use super::{Data, Interest, Needs, Router, Strategy, StrategyPart, Table};
use crate::units::ratio;
use crate::units::{from_seconds, to_ms};
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use track::{Curves, Track};

/// Each router learns, for each content and face, the round trip to the nearest copy (its Q value). It takes turns at
/// exploring with probes and at using the best face (Chiocchetti and others, 2013). It needs contents of many chunks.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "INFORM")]
pub(super) struct Inform {
    /// An Interest may cross its hops to the producer plus this many.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// The weight of the newest estimate in a Q value (η).
    #[schemars(range(min = 0, max = 1))]
    learning_rate: f64,
    /// The Interests in one phase of exploration.
    #[schemars(range(min = 1))]
    exploration_chunks: u32,
    /// The most Interests in one phase of exploitation.
    #[schemars(range(min = 1))]
    exploitation_chunks: u32,
    /// Exploitation also ends when the best Q value moves by more than this share (δ).
    #[schemars(range(min = 0, max = 1000))]
    delta: f64,
    /// How long a router remembers a content that nobody asks for.
    #[schemars(range(min = 0, max = 1e9))]
    lifetime_s: f64,
    /// Whether to cache Data that nobody waits for, as the paper's algorithm 2 does.
    cache_unsolicited: bool,
    /// Records one router's Q values for one content over time.
    track: Option<Track>,
}

impl Default for Inform {
    fn default() -> Self {
        Self {
            extra_hops: 1,
            learning_rate: 0.7,
            exploration_chunks: 50,
            exploitation_chunks: 100,
            delta: 0.2,
            lifetime_s: 600.0,
            cache_unsolicited: false,
            track: None,
        }
    }
}

impl Part for Inform {
    const NAME: &'static str = "inform";
}

impl StrategyPart for Inform {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        if setup.map().mean_chunks() < 2.0 {
            let text = "INFORM learns over the chunks of a content, and here a content has one. Its paper has 100.";
            setup.warn(text, "Give contents 100 chunks", &remedy(setup));
        }
        Ok(Box::new(Learning {
            settings: self.clone(),
            limit: HopLimit::new(self.extra_hops, setup),
            table: FaceTable::new(setup.map().contents(), from_seconds(self.lifetime_s), setup)?,
            curves: self.track.as_ref().map(|track| Curves::new(track, setup)).transpose()?,
            probes: 0,
            explored: 0,
            forwarded: 0,
        }))
    }
}

/// Contents of many chunks, and a hundredth as many of them, so that the caches hold the same share of the catalog.
fn remedy(setup: &Setup) -> Vec<(&'static str, serde_json::Value)> {
    let (requests, warmup) = (setup.measured_requests(), setup.requests() as u64 - setup.measured_requests());
    let fields = [
        ("catalog.chunks", 100),
        ("catalog.contents", u64::from(setup.map().contents()).div_ceil(100)),
        ("workload.warmup_requests", warmup.div_ceil(20)),
        ("workload.requests", requests.div_ceil(20)),
    ];
    // Listed or traced requests name their contents, so nothing can be scaled.
    fields.into_iter().filter(|_| setup.popularity(1).is_some()).map(|(path, value)| (path, value.into())).collect()
}

#[derive(Default)]
struct Phase {
    /// While exploiting, the best face's Q value when that began.
    exploited_q: Option<f64>,
    /// The best face at the end of the last exploration; `None` during the first.
    best: Option<Face>,
    interests: u32,
}

/// Q values are round trips in milliseconds. A Data packet's header is the lowest one of the router that sent it.
struct Learning {
    settings: Inform,
    limit: HopLimit,
    table: FaceTable<Phase, f64>,
    curves: Option<Curves>,
    probes: u64,
    explored: u64,
    forwarded: u64,
}

#[inline]
fn lowest(router: &Router, q: &[f64], faces: impl Iterator<Item = Face>) -> Option<(Face, f64)> {
    faces
        .map(|face| (face, q[router.face_index(face)]))
        .reduce(|best, other| if other.1 < best.1 { other } else { best })
}

impl Phase {
    /// Counts one Interest, after moving on to the next phase if this one is over.
    #[inline]
    fn advance(&mut self, router: &Router, q: &[f64], settings: &Inform) {
        match self.exploited_q {
            None if self.interests >= settings.exploration_chunks => {
                let (best, exploited_q) = lowest(router, q, router.faces()).unzip();
                *self = Self { exploited_q, best, interests: 0 };
            }
            Some(_) if self.interests >= settings.exploitation_chunks => self.explore_again(),
            _ => {}
        }
        self.interests += 1;
    }

    fn explore_again(&mut self) {
        (self.exploited_q, self.interests) = (None, 0);
    }
}

impl Strategy for Learning {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let (limit, producer) = (self.limit.of(router, interest), interest.producer);
        if u64::from(interest.hops) >= limit {
            return router.explain(|_| "it has run out of hops".into());
        }
        // With no route there is nothing to start from, but what it has learned may still lead to a copy.
        if !router.reaches(producer) && self.table.get(router, interest.name.content()).is_none() {
            return;
        }
        let first_q = |face: Face| to_ms(2 * router.delay_via(face, producer));
        let (phase, q) = self.table.touch(router, interest.name.content(), first_q);
        phase.advance(router, q, &self.settings);
        if let Some(curves) = &mut self.curves {
            curves.record(router, interest.name, q);
        }
        let open = router.faces().filter(|&face| Some(face) != interest.from);
        let preferred = phase.best.or_else(|| router.next_hop(producer));
        let preferred = preferred.filter(|&face| Some(face) != interest.from && router.map().is_usable(face));
        let Some(main) = preferred.or_else(|| Some(lowest(router, q, open.clone())?.0)) else { return };
        let is_exploring = phase.exploited_q.is_none();
        router.forward(main, limit);
        router.explain(|router| {
            let (verb, name) = (if is_exploring { "exploring" } else { "exploiting" }, router.neighbour_name(main));
            format!("{verb}: to {name}, whose Q is {:.1} ms", q[router.face_index(main)])
        });
        let measured = u64::from(router.is_measured());
        self.forwarded += measured;
        if is_exploring {
            self.explored += measured;
            if let Some(face) = pick(router, open).filter(|&face| face != main) {
                self.probes += measured;
                router.send_probe(face, limit);
                router.explain(|router| format!("and a probe to {}, drawn at random", router.neighbour_name(face)));
            }
        }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        data.store_anyway = self.settings.cache_unsolicited;
        let Some((phase, q)) = self.table.get(router, data.name.content()) else {
            data.header = to_ms(2 * router.delay_to(router.producer(data.name))).to_bits();
            return;
        };
        let (rate, index) = (self.settings.learning_rate, router.face_index(data.from));
        let estimate = f64::from_bits(data.header) + to_ms(2 * router.link_delay(data.from));
        q[index] += rate * (estimate - q[index]);
        router.explain(|router| format!("Q through {} is now {:.1} ms", router.neighbour_name(data.from), q[index]));
        let has_moved = |start: f64| (q[index] - start).abs() > self.settings.delta * start;
        if phase.best == Some(data.from) && phase.exploited_q.is_some_and(has_moved) {
            phase.explore_again();
        }
        data.header = lowest(router, q, router.faces()).map_or(q[index], |(_, lowest)| lowest).to_bits();
        if let Some(curves) = &mut self.curves {
            curves.record(router, data.name, q);
        }
    }

    /// Out to the hop limit in the wrong direction, and back.
    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name).saturating_mul(2)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.table.live(node).count()
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let live = self.table.live(router.id()).map(|(content, phase, q)| (Name::new(content, 0), (phase, q)));
        let rows = Table::first_rows(router, live).map(|(name, (phase, q))| {
            let phase = if phase.exploited_q.is_some() { "exploiting" } else { "exploring" };
            let values = router.faces().map(|face| format!("{:.1}", q[router.face_index(face)]));
            [format!("/{}", name.content()), phase.to_owned()].into_iter().chain(values).collect()
        });
        let columns: Vec<&str> =
            ["Content", "Phase"].into_iter().chain(router.faces().map(|face| router.neighbour_name(face))).collect();
        Some(Table::new("Q values, ms", &columns, self.table_entries(router.id()), rows))
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        vec![
            ("probes_per_request", ratio(self.probes, satisfied)),
            ("exploring_ratio", ratio(self.explored, self.forwarded)),
        ]
    }

    fn series(&self) -> Vec<(String, Vec<(Time, f64)>)> {
        self.curves.as_ref().map_or_else(Vec::new, Curves::finish)
    }
}
