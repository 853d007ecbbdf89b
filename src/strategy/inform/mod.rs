//! Chiocchetti, Perino, Carofiglio, Rossi and Rossini, "INFORM: a dynamic INterest FORwarding Mechanism for
//! Information Centric Networking".

mod first_values;
mod q_values;
mod rows;
mod track;

use super::shared::{HopLimit, pick_other};
use super::{Data, Interest, Needs, Router, Strategy, StrategyPart, Table};
use crate::units::{from_seconds, ratio, to_ms};
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use first_values::{FirstValue, FirstValues};
use q_values::QValues;
use rows::{Row, Rows};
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
        setup.reserve("the Q values", table_bytes(self.lifetime_s, setup))?;
        Ok(Box::new(Learning {
            settings: self.clone(),
            limit: HopLimit::new(self.extra_hops, setup),
            routers: (0..setup.node_count()).map(|_| Default::default()).collect(),
            lifetime: from_seconds(self.lifetime_s),
            latest: 0,
            curves: self.track.as_ref().map(|track| Curves::new(track, setup)).transpose()?,
            probes: 0,
            explored: 0,
            forwarded: 0,
        }))
    }
}

/// A row gets a record of its own once it has had a few Interests.
fn table_bytes(lifetime_s: f64, setup: &Setup) -> f64 {
    let (map, nodes) = (setup.map(), setup.node_count() as f64);
    let visits =
        setup.requests().min(2.0 * setup.rate() * lifetime_s) * nodes.min(4.0 * (setup.typical_route().0 + 1.0));
    let rows = visits.min(f64::from(map.contents()) * nodes);
    let records = rows.min(visits * map.mean_chunks() / 8.0);
    let record_bytes = 2.0 * size_of::<Row>() as f64 + 8.0 * map.face_count() as f64 / nodes;
    let first_values = (map.producers().len() as f64).min(setup.requests()) * map.face_count() as f64;
    rows * Rows::PACKED_BYTES + records * record_bytes + first_values * 2.0 * size_of::<FirstValue>() as f64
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
    routers: Vec<(Rows, FirstValues)>,
    lifetime: Time,
    /// When a row was last used.
    latest: Time,
    curves: Option<Curves>,
    probes: u64,
    explored: u64,
    forwarded: u64,
}

/// Among the usable faces but `except`.
#[inline]
fn lowest(router: &Router, q: &QValues, except: Option<Face>) -> Option<(Face, f64)> {
    let is_open =
        |index| router.face_at(index).is_some_and(|face| Some(face) != except && router.map().is_usable(face));
    let (index, value) = q.lowest(is_open)?;
    Some((router.face_at(index)?, value))
}

#[inline]
fn degree(router: &Router) -> usize {
    router.map().faces(router.id()).len()
}

impl Phase {
    /// Counts one Interest, after moving on to the next phase if this one is over.
    #[inline]
    fn advance(&mut self, router: &Router, q: &QValues, settings: &Inform) {
        match self.exploited_q {
            None if self.interests >= settings.exploration_chunks => {
                let (best, exploited_q) = lowest(router, q, None).unzip();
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
        let (content, oldest_live) = (interest.name.content(), router.now().saturating_sub(self.lifetime));
        let (rows, first_values) = &mut self.routers[router.id() as usize];
        // With no route there is nothing to start from, but what it has learned may still lead to a copy.
        let fib = router.next_hop(producer);
        if fib.is_none() && !router.reaches(producer) && rows.find(content, oldest_live).is_none() {
            return;
        }
        self.latest = router.now();
        let (place, is_new) = rows.touch(content, router.now(), oldest_live);
        let choice = rows.change(place, |row| {
            if is_new {
                *row = Row { first: first_values.current(router, producer), ..Row::default() };
            }
            let q = QValues { first: first_values.set(row.first, degree(router)), learned: &row.learned };
            row.phase.advance(router, &q, &self.settings);
            if let Some(curves) = &mut self.curves {
                curves.record(router, interest.name, q.iter());
            }
            let is_open = |&face: &Face| Some(face) != interest.from && router.map().is_usable(face);
            let main = row.phase.best.or(fib).filter(is_open).or_else(|| Some(lowest(router, &q, interest.from)?.0))?;
            let is_exploring = row.phase.exploited_q.is_none();
            router.explain(|router| {
                let (verb, name) = (if is_exploring { "exploring" } else { "exploiting" }, router.neighbour_name(main));
                format!("{verb}: to {name}, whose Q is {:.1} ms", q.get(router.face_index(main)))
            });
            Some((main, is_exploring))
        });
        let Some((main, is_exploring)) = choice else { return };
        router.forward(main, limit);
        self.routers[router.neighbour(main) as usize].0.prefetch(content);
        let measured = u64::from(router.is_measured());
        self.forwarded += measured;
        if is_exploring {
            self.explored += measured;
            if let Some(face) = pick_other(router, interest.from).filter(|&face| face != main) {
                self.probes += measured;
                router.send_probe(face, limit);
                self.routers[router.neighbour(face) as usize].0.prefetch(content);
                router.explain(|router| format!("and a probe to {}, drawn at random", router.neighbour_name(face)));
            }
        }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        data.store_anyway = self.settings.cache_unsolicited;
        for &face in data.downstream {
            self.routers[router.neighbour(face) as usize].0.prefetch(data.name.content());
        }
        let (rows, first_values) = &mut self.routers[router.id() as usize];
        let Some(place) = rows.find(data.name.content(), router.now().saturating_sub(self.lifetime)) else {
            data.header = to_ms(2 * router.delay_to(router.producer(data.name))).to_bits();
            return;
        };
        rows.change(place, |Row { phase, first, learned }| {
            let (first, index) = (first_values.set(*first, degree(router)), router.face_index(data.from));
            let estimate = f64::from_bits(data.header) + to_ms(2 * router.link_delay(data.from));
            let old = QValues { first, learned }.get(index);
            let new = old + self.settings.learning_rate * (estimate - old);
            learned.set(first, index, new);
            router.explain(|router| format!("Q through {} is now {new:.1} ms", router.neighbour_name(data.from)));
            let has_moved = |start: f64| (new - start).abs() > self.settings.delta * start;
            if phase.best == Some(data.from) && phase.exploited_q.is_some_and(has_moved) {
                phase.explore_again();
            }
            let q = QValues { first, learned };
            data.header = lowest(router, &q, None).map_or(new, |(_, lowest)| lowest).to_bits();
            if let Some(curves) = &mut self.curves {
                curves.record(router, data.name, q.iter());
            }
        });
    }

    /// Out to the hop limit in the wrong direction, and back.
    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name).saturating_mul(2)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.routers[node as usize].0.count(self.latest.saturating_sub(self.lifetime))
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let (rows, first_values) = &self.routers[router.id() as usize];
        let live = rows.live(self.latest.saturating_sub(self.lifetime));
        let live = live.map(|(content, place)| (Name::new(content, 0), place));
        let rows = Table::first_rows(router, live).map(|(name, place)| {
            rows.read(place, |row| {
                let q = QValues { first: first_values.set(row.first, degree(router)), learned: &row.learned };
                let phase = if row.phase.exploited_q.is_some() { "exploiting" } else { "exploring" };
                let values = router.faces().map(|face| format!("{:.1}", q.get(router.face_index(face))));
                [format!("/{}", name.content()), phase.to_owned()].into_iter().chain(values).collect()
            })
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
