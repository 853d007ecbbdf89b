use super::shared::HopLimit;
use super::{Interest, Outcome, Router, Strategy, StrategyPart};
use crate::{Face, Name, NodeId, Part, Result, Setup, Time};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Our approximation of the tree-search baseline (IF-ICN) that the weighted paper only sketches. The consumer's router
/// runs a Monte Carlo tree search over paths to each producer, scored by the delay of the Data that came back.
#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "Tree search (approximation)")]
pub(super) struct Mcts {
    /// A path may be this many hops longer than the shortest.
    #[schemars(range(max = 1000))]
    extra_hops: u32,
    /// How much a rarely tried step is favoured, as a share of the round trip to the producer.
    #[schemars(range(min = 0, max = 100))]
    exploration: f64,
    /// A tree stops growing at this many steps. Past its end an Interest follows the FIB.
    #[schemars(range(min = 1, max = 1_000_000))]
    tree_size: u32,
}

impl Default for Mcts {
    fn default() -> Self {
        Self { extra_hops: 2, exploration: 0.5, tree_size: 256 }
    }
}

impl Part for Mcts {
    const NAME: &'static str = "mcts";
}

impl StrategyPart for Mcts {
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>> {
        let trees = setup.map().consumers().len() as f64 * setup.map().producers().len() as f64;
        let steps = (trees * f64::from(self.tree_size)).min(4.0 * setup.requests() * setup.map().mean_chunks());
        setup.reserve("the search trees", steps * size_of::<Step>() as f64)?;
        Ok(Box::new(Forest {
            settings: self.clone(),
            limit: HopLimit::new(self.extra_hops, setup),
            trees: FxHashMap::default(),
            // Step 0 stands for none, which is the header of a retry.
            steps: vec![Step::new(0, Face::NONE, NodeId::MAX, 0, 0, 0)],
            sizes: vec![0; setup.node_count()],
        }))
    }
}

/// One hop of a path from the consumer's router.
struct Step {
    parent: u32,
    face: Face,
    node: NodeId,
    depth: u32,
    delay: Time,
    children: Option<Range<u32>>,
    tries: u32,
    /// The latencies seen, starting with the round trip to the producer this way as one.
    samples: f64,
    latency_sum: f64,
}

impl Step {
    fn new(parent: u32, face: Face, node: NodeId, depth: u32, delay: Time, onward: Time) -> Self {
        let latency_sum = 2.0 * (delay + onward) as f64;
        Self { parent, face, node, depth, delay, children: None, tries: 0, samples: 1.0, latency_sum }
    }
}

/// An Interest's header is its path's last step, which stands for a source route. Its Data brings that back.
struct Forest {
    settings: Mcts,
    limit: HopLimit,
    /// For each router and producer: the root, and the tree's size.
    trees: FxHashMap<(NodeId, NodeId), (u32, u32)>,
    steps: Vec<Step>,
    sizes: Vec<usize>,
}

impl Forest {
    fn path_back(&self, last: u32) -> impl Iterator<Item = &Step> {
        std::iter::successors(Some(&self.steps[last as usize]), |step| {
            (step.depth > 0).then(|| &self.steps[step.parent as usize])
        })
    }

    fn expand(&mut self, router: &Router, interest: &Interest, at: u32) -> u32 {
        let (map, limit) = (router.map(), self.limit.of(router, interest));
        let (&Step { node, depth, delay, .. }, first) = (&self.steps[at as usize], self.steps.len() as u32);
        for face in map.faces(node).filter(|_| node != interest.producer) {
            let next = map.neighbour(face);
            let onward = map.routes_to(interest.producer)[next as usize];
            if u64::from(depth + onward.hops()) < limit && self.path_back(at).all(|step| step.node != next) {
                self.steps.push(Step::new(at, face, next, depth + 1, delay + map.link_delay(face), onward.delay()));
            }
        }
        self.steps[at as usize].children = Some(first..self.steps.len() as u32);
        self.steps.len() as u32 - first
    }

    /// Goes down by the lower confidence bound (UCT), and grows the tree by one step's children.
    fn choose_path(&mut self, router: &Router, interest: &Interest) -> u32 {
        let key = (router.id(), interest.producer);
        let (root, mut size) = *self.trees.entry(key).or_insert_with(|| {
            self.steps.push(Step::new(0, Face::NONE, router.id(), 0, 0, 0));
            (self.steps.len() as u32 - 1, 0)
        });
        let reward_scale = self.settings.exploration * 2.0 * router.delay_to(interest.producer) as f64;
        let (mut at, mut may_grow) = (root, size < self.settings.tree_size);
        loop {
            if may_grow && self.steps[at as usize].children.is_none() {
                let added = self.expand(router, interest, at);
                (size, may_grow) = (size + added, false);
                self.trees.insert(key, (root, size));
                self.sizes[router.id() as usize] += added as usize;
            }
            let step = &mut self.steps[at as usize];
            step.tries = step.tries.saturating_add(1);
            let (children, log_tries) = (step.children.clone().unwrap_or_default(), libm::log(step.tries.into()));
            let bound = |child: u32| {
                let step = &self.steps[child as usize];
                step.latency_sum / step.samples - reward_scale * libm::sqrt(log_tries / (f64::from(step.tries) + 1.0))
            };
            let usable = children.filter(|&child| router.map().is_usable(self.steps[child as usize].face));
            match usable
                .map(|child| (child, bound(child)))
                .reduce(|best, other| if other.1 < best.1 { other } else { best })
            {
                Some((child, _)) => at = child,
                None => return at,
            }
        }
    }
}

impl Strategy for Forest {
    fn on_interest(&mut self, router: &mut Router, interest: &Interest) {
        let last = if interest.from.is_some() { interest.header as u32 } else { self.choose_path(router, interest) };
        if let Some(step) = self.path_back(last).find(|step| step.depth == interest.hops + 1) {
            router.forward(step.face, last.into());
            router.explain(|router| {
                format!("the path that the search chose leads to {}", router.neighbour_name(step.face))
            });
        }
    }

    fn on_answer(&mut self, _: &mut Router, interest: &Interest) -> u64 {
        interest.header
    }

    fn on_outcome(&mut self, router: &mut Router, outcome: &Outcome) {
        let mut at = outcome.header as u32;
        // Data that another router's Interest fetched tells nothing of this one's paths.
        if self.path_back(at).last().is_some_and(|root| root.node == router.id()) {
            while at != 0 {
                let step = &mut self.steps[at as usize];
                step.samples += 1.0;
                step.latency_sum += outcome.latency as f64;
                at = step.parent;
            }
        }
    }

    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        self.limit.longest_round_trip(router, name)
    }

    fn table_entries(&self, node: NodeId) -> usize {
        self.sizes[node as usize]
    }
}
