//! Bayhan, Wang, Ott, Kangasharju, Sathiaseelan and Crowcroft, "On Content Indexing for Off-Path Caching in
//! Information-Centric Networks".

use super::shared::{FloodTimes, Holders, head_for};
use super::{Data, Interest, Message, Needs, Outcome, Role, Router, Strategy, StrategyPart, Table};
use crate::limits::MAX_DELAY_MS;
use crate::theory::nrs::{Index, Model, Parameters};
use crate::topology::centrality::neighbourhood_sizes;
use crate::units::from_ms;
use crate::units::ratio;
use crate::workload::Popularity;
use crate::{Name, NodeId, Part, Result, Setup, Time};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A name resolution server indexes where the copies of the most rewarding contents are. For the other contents the
/// Interest is flooded a few hops (Bayhan and others, 2016). The index sees every cache, as it stands for a server.
#[derive(Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Name resolution index", extend("x-oracle" = true))]
pub(super) struct Nrs {
    #[serde(flatten)]
    model: Parameters,
    /// How long a router waits for the index's answer.
    #[schemars(range(min = 0, max = MAX_DELAY_MS))]
    query_delay_ms: f64,
    /// How a content's chunks after the first are found.
    later_chunks: LaterChunks,
}

#[derive(Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
enum LaterChunks {
    /// Each is looked up or flooded for, like the first.
    #[default]
    Searched,
    /// They are asked of the node that sent the first, as the paper's section 5 suggests.
    SameProvider,
}

impl Part for Nrs {
    const NAME: &'static str = "nrs";
}

/// What the model assumes of demand that follows no stated law.
const ASSUMED_ALPHA: f64 = 0.8;

impl StrategyPart for Nrs {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let holders = Holders::new(setup)?;
        let (network, contents) = (setup.network, &setup.network.contents);
        let count = contents.catalog.contents;
        let entries: f64 = network.capacities.iter().map(|&capacity| f64::from(capacity)).sum();
        let model = Model {
            neighbourhoods: &neighbourhood_sizes(&network.router_topology()),
            cache_size: entries / f64::from(network.routers) * f64::from(count)
                / contents.entries(setup.whole_contents),
            popularity: &setup.demand.popularity.clone().unwrap_or_else(|| Popularity::new(count, ASSUMED_ALPHA, 0.0)),
            contents: count,
            rate: setup.rate(),
            parameters: self.model,
        };
        let server = network.most_central();
        let radius = setup.routes.towards(server)[..network.routers as usize].iter().map(|route| route.delay);
        Ok(Box::new(Resolving {
            settings: self.model,
            query_delay: from_ms(self.query_delay_ms),
            index: model.index(&|content| contents.is_external(content)),
            server,
            diameter: 2 * radius.max().unwrap_or(0),
            holders,
            waits: FloodTimes::new(self.model.scope, setup),
            later_chunks: self.later_chunks,
            providers: FxHashMap::default(),
            counts: Counts::default(),
        }))
    }
}

/// An Interest's header is the node that the index named, or `ASKING` or `FLOODED`, or a first chunk's provider plus
/// `FOLLOWING`. Data's is the node that sent it plus `SIGNED`, and plus `FLOODED` if it answers a flood.
const ASKING: u64 = 1 << 32;
const FLOODED: u64 = 2 << 32;
const FOLLOWING: u64 = 4 << 32;
const SIGNED: u64 = 8 << 32;

/// The node that sent a consumer's router the first chunk of a content.
#[derive(Default)]
struct Provider {
    node: Option<NodeId>,
    /// The first chunks that have come, less the last ones. With a window, a last one can overtake.
    downloads: i32,
}

#[derive(Default)]
struct Counts {
    indexed: u64,
    flooded: u64,
    wrong_answers: u64,
    updates: u64,
    flood_data_hops: u64,
    first_flood_data_hops: u64,
}

struct Resolving {
    settings: Parameters,
    query_delay: Time,
    index: Index,
    /// Where the index runs, and updates go.
    server: NodeId,
    /// No two routers are further apart.
    diameter: Time,
    /// The copies of indexed contents.
    holders: Holders,
    waits: FloodTimes,
    later_chunks: LaterChunks,
    /// By the consumer's router and the content.
    providers: FxHashMap<(NodeId, u32), Provider>,
    counts: Counts,
}

impl Resolving {
    /// `None` if the content is not indexed.
    fn update_share(&self, router: &Router, name: Name) -> Option<f64> {
        self.index.update_share(name.content(), router.map().is_external(name))
    }

    fn ask_index(&mut self, router: &mut Router, interest: &Interest) {
        let routers = router.map().router_count() as u32;
        let target = if self.holders.any(router, interest.name) {
            let is_missed = router.random().chance(self.settings.false_negative);
            self.holders.nearest(router, interest).filter(|_| !is_missed)
        } else {
            router.random().chance(self.settings.false_positive).then(|| router.random().below(routers))
        };
        match target {
            Some(target) => {
                router.explain(|router| format!("the index names {}", router.node_name(target)));
                head_for(router, target, target.into());
            }
            None => router.explain(|_| "the index knows of no copy nearer than the origin".into()),
        }
    }

    fn flood(&self, router: &mut Router, interest: &Interest) {
        if interest.hops < self.settings.scope {
            router.faces().filter(|&face| Some(face) != interest.from).for_each(|face| router.send_copy(face, FLOODED));
        }
    }

    fn provider(&self, router: &Router, name: Name) -> Option<NodeId> {
        let provider = self.providers.get(&(router.id(), name.content()))?;
        provider.node.filter(|_| name.chunk() > 0)
    }

    /// Remembers a provider from a download's first chunk to its last.
    fn note_provider(&mut self, router: &Router, outcome: &Outcome) {
        let (content, chunk) = (outcome.name.content(), outcome.name.chunk());
        let [is_first, is_last] = [chunk == 0, chunk + 1 == router.map().chunks(content)];
        if is_first == is_last {
            return;
        }
        let key = (router.id(), content);
        let provider = self.providers.entry(key).or_default();
        provider.downloads += if is_first { 1 } else { -1 };
        if provider.downloads == 0 {
            self.providers.remove(&key);
        } else if is_first {
            provider.node = (outcome.header & SIGNED != 0).then_some(outcome.header as NodeId);
        }
    }

    fn send_update(&self, router: &mut Router, name: Name) {
        router.next_hop(self.server).inspect(|&face| router.send_message(face, name, [0, 0]));
    }
}

impl Strategy for Resolving {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let measured = u64::from(router.is_measured());
        if interest.role == Role::Copy {
            self.flood(router, interest);
        } else if interest.from.is_some() && interest.header == u64::from(router.id()) {
            self.counts.wrong_answers += measured;
            router.explain(|_| "the index was wrong: there is no copy here, so on to the origin".into());
        } else if interest.from.is_some() && interest.header == FOLLOWING + u64::from(router.id()) {
            router.explain(|_| "it had the first chunk but lacks this one, so on to the origin".into());
        } else if interest.from.is_some() {
            head_for(router, interest.header as NodeId, interest.header);
        } else if let Some(provider) = self.provider(router, interest.name) {
            router.explain(|router| format!("{} sent the first chunk", router.node_name(provider)));
            head_for(router, provider, FOLLOWING + u64::from(provider));
        } else if self.update_share(router, interest.name).is_some() {
            self.counts.indexed += measured;
            if self.query_delay == 0 {
                return self.ask_index(router, interest);
            }
            router.defer(self.query_delay, ASKING);
            router.explain(|_| "asks the index, and waits for its answer".into());
        } else if self.settings.scope > 0 {
            self.counts.flooded += measured;
            self.flood(router, interest);
            router.defer(self.waits.wait(router), FLOODED);
            router
                .explain(|_| format!("not indexed: floods the Interest with scope {}, and waits", self.settings.scope));
        }
    }

    fn on_resume(&mut self, router: &mut Router, interest: &Interest) {
        match interest.header {
            ASKING => self.ask_index(router, interest),
            _ => router.explain(|_| "the flood found nothing, so it asks the origin".into()),
        }
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        SIGNED + u64::from(router.id()) + if interest.role == Role::Copy { FLOODED } else { 0 }
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        self.counts.flood_data_hops += u64::from(data.header & FLOODED != 0 && router.is_measured());
    }

    fn on_outcome(&mut self, router: &mut Router, outcome: &Outcome) {
        if outcome.header & FLOODED != 0 && router.is_measured() {
            self.counts.first_flood_data_hops += u64::from(outcome.hops);
        }
        if self.later_chunks == LaterChunks::SameProvider {
            self.note_provider(router, outcome);
        }
    }

    /// A flood, or a wrong answer that sends the request to the far side of the network and back.
    fn longest_detour(&mut self, router: &mut Router, _: Name) -> Time {
        self.query_delay + self.waits.wait(router).max(4 * self.diameter)
    }

    fn on_cache_change(&mut self, router: &mut Router, name: Name, is_held: bool) {
        let Some(share) = self.update_share(router, name) else { return };
        self.holders.update(router.id(), name, is_held);
        if router.random().chance(share) {
            self.counts.updates += u64::from(router.is_measured());
            self.send_update(router, name);
        }
    }

    fn on_message(&mut self, router: &mut Router, update: &Message) {
        self.send_update(router, update.name);
    }

    fn table_entries(&self, node: NodeId) -> usize {
        if node == self.server { self.holders.len() } else { 0 }
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let network = router.map();
        let rows = Table::first_rows(router, self.holders.iter()).map(|(name, nodes)| {
            vec![name.to_string(), nodes.iter().map(|&node| network.name(node)).collect::<Vec<_>>().join(", ")]
        });
        let title = format!("The index, at {}", network.name(self.server));
        Some(Table::new(&title, &["Name", "Copies"], self.holders.len(), rows))
    }

    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        let Counts { indexed, flooded, wrong_answers, updates, flood_data_hops, first_flood_data_hops } = self.counts;
        let redundant_hops = flood_data_hops.saturating_sub(first_flood_data_hops);
        vec![
            ("indexed_ratio", ratio(indexed, indexed + flooded)),
            ("wrong_index_ratio", ratio(wrong_answers, indexed)),
            ("index_updates", ratio(updates, satisfied)),
            ("flood_redundancy", ratio(redundant_hops, first_flood_data_hops.max(1))),
        ]
    }
}
