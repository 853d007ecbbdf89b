use super::shared::HopLimit;
use super::{Data, Interest, Message, Needs, Router, Strategy, StrategyPart, Table};
use crate::units::from_seconds;
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Our approximation of the bargaining baseline (BF-ICN) that the weighted paper only sketches. Routers earn credit for
/// serving and for relaying, and an Interest goes to the richest neighbour.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Bargaining (approximation)")]
pub(super) struct Bargain {
    /// The whole way to the producer may be this many hops longer than the shortest.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// What a router earns for relaying Data, where serving it earns 1.
    #[schemars(range(min = 0, max = 1))]
    relay_share: f64,
    /// The time between two rounds in which routers tell their neighbours their credit.
    #[schemars(range(min = 0.01, max = 1e6))]
    interval_s: f64,
}

impl Default for Bargain {
    fn default() -> Self {
        Self { extra_hops: 2, relay_share: 0.1, interval_s: 10.0 }
    }
}

impl Part for Bargain {
    const NAME: &'static str = "bargain";
}

impl StrategyPart for Bargain {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        Ok(Box::new(Market {
            settings: self.clone(),
            limit: HopLimit::new(self.extra_hops, setup),
            credits: vec![0.0; setup.node_count()],
            told: vec![0.0; setup.map().face_count()],
            degrees: (0..setup.node_count() as NodeId).map(|node| setup.map().faces(node).len()).collect(),
        }))
    }
}

struct Market {
    settings: Bargain,
    limit: HopLimit,
    credits: Vec<f64>,
    /// For each face, the credit that its neighbour last told of.
    told: Vec<f64>,
    degrees: Vec<usize>,
}

impl Strategy for Market {
    fn needs(&self) -> Needs {
        Needs::UNROUTED
    }

    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let fib = router.next_hop(interest.producer);
        let rank = |&face: &Face| (self.told[face.index()].to_bits(), Some(face) == fib);
        if let Some(face) = self.limit.open_faces(router, interest).max_by_key(rank) {
            router.forward(face, self.limit.of(router, interest));
            router.explain(|router| {
                format!("{} is the richest neighbour within the hop limit", router.neighbour_name(face))
            });
        }
    }

    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        self.credits[router.id() as usize] += f64::from(interest.from.is_some());
        0
    }

    fn on_data(&mut self, router: &mut Router, data: &mut Data) {
        self.credits[router.id() as usize] += self.settings.relay_share * data.downstream.len() as f64;
    }

    fn on_start(&mut self, router: &mut Router) {
        router.set_timer(from_seconds(self.settings.interval_s), 0);
    }

    fn on_timer(&mut self, router: &mut Router, _: u64) {
        let credit = self.credits[router.id() as usize].to_bits();
        router.faces().for_each(|face| router.send_message(face, Name::new(0, 0), [credit, 0]));
        self.on_start(router);
    }

    fn on_message(&mut self, _: &mut Router, message: &Message) {
        self.told[message.from.index()] = f64::from_bits(message.body[0]);
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.degrees[node as usize]
    }

    fn table(&self, router: &Router) -> Option<Table> {
        let row = |face: Face| vec![router.neighbour_name(face).to_owned(), format!("{:.1}", self.told[face.index()])];
        Some(Table::new("Credit", &["Neighbour", "Credit"], router.faces().count(), router.faces().map(row)))
    }
}
