//! Shortest paths: one tree for each destination, made when it is first asked for.

use super::{Face, Faces};
use crate::topology::Topology;
use crate::units::{END_OF_TIME, from_ms};
use crate::{NodeId, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Metric {
    /// The least delay, and then the fewest hops.
    Delay,
    /// The fewest hops, and then the least delay.
    Hops,
    /// The least sum of the weights in the topology's file, where a link with none counts 1.
    Weight,
}

/// One node's way to a destination.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Route {
    /// `Face::NONE` at the destination, and where there is no way.
    pub next: Face,
    pub hops: u32,
    pub delay: Time,
}

impl Route {
    /// Longer than any real route, yet safe to add to.
    const NONE: Self = Self { next: Face::NONE, hops: 1 << 30, delay: END_OF_TIME / 16 };

    #[inline(always)]
    pub fn exists(self) -> bool {
        self.hops != Self::NONE.hops
    }
}

pub(crate) struct Routes {
    pub faces: Faces,
    metric: Metric,
    /// For each link: its cost, and the cost that breaks ties.
    costs: Vec<(u64, u64)>,
    /// For each link, whether routing has learned that it is down. Empty while none ever was.
    withdrawn: Vec<bool>,
    trees: Box<[OnceCell<Tree>]>,
}

#[derive(Clone)]
struct Tree {
    routes: Box<[Route]>,
    /// A copy of each route's first face. Plain forwarding needs no more, and this fits the processor's cache.
    next: Box<[Face]>,
}

impl Routes {
    pub const BYTES_PER_ROUTE: f64 = (size_of::<Route>() + size_of::<Face>()) as f64;

    pub fn new(topology: &Topology, metric: Metric) -> Self {
        let costs = topology.links.iter().map(|link| match metric {
            Metric::Delay => (from_ms(link.delay_ms), 1),
            Metric::Hops => (1, from_ms(link.delay_ms)),
            Metric::Weight => (from_ms(link.weight.unwrap_or(1.0)), 1),
        });
        let trees = vec![OnceCell::new(); topology.nodes.len()].into();
        Self { faces: Faces::of(topology), metric, costs: costs.collect(), withdrawn: Vec::new(), trees }
    }

    #[inline(always)]
    pub fn towards(&self, destination: NodeId) -> &[Route] {
        &self.tree(destination).routes
    }

    #[inline(always)]
    pub fn next(&self, from: NodeId, destination: NodeId) -> Face {
        self.tree(destination).next[from as usize]
    }

    #[inline(always)]
    fn tree(&self, destination: NodeId) -> &Tree {
        match self.trees[destination as usize].get() {
            Some(tree) => tree,
            None => self.first_tree(destination),
        }
    }

    #[cold]
    fn first_tree(&self, destination: NodeId) -> &Tree {
        self.trees[destination as usize].get_or_init(|| self.search(destination))
    }

    #[inline(always)]
    pub fn route(&self, from: NodeId, destination: NodeId) -> Route {
        self.towards(destination)[from as usize]
    }

    /// Orders routes by nearness: in hops where routing counts hops, and otherwise in delay.
    #[inline(always)]
    pub fn distance(&self, route: Route) -> u64 {
        if self.metric == Metric::Hops { route.hops.into() } else { route.delay }
    }

    /// The faces by which a packet leaves each node on the way.
    pub fn path(&self, from: NodeId, destination: NodeId) -> impl Iterator<Item = Face> {
        let tree = self.towards(destination);
        let onward = move |node: NodeId| Some(tree[node as usize].next).filter(|&face| face != Face::NONE);
        std::iter::successors(onward(from), move |&face| onward(self.faces.end(face).neighbour))
    }

    #[inline(always)]
    pub fn is_usable(&self, face: Face) -> bool {
        self.withdrawn.is_empty() || !self.withdrawn[self.faces.link(face)]
    }

    pub fn set_usable(&mut self, link: usize, usable: bool) {
        self.withdrawn.resize(self.costs.len(), false);
        self.withdrawn[link] = !usable;
    }

    /// Makes routes follow the changes to what is usable.
    pub fn recompute(&mut self) {
        self.trees.fill(OnceCell::new());
    }

    fn search(&self, destination: NodeId) -> Tree {
        let mut routes = vec![Route::NONE; self.trees.len()];
        let mut best = vec![(u64::MAX, u64::MAX); routes.len()];
        routes[destination as usize] = Route { next: Face::NONE, hops: 0, delay: 0 };
        best[destination as usize] = (0, 0);
        let mut frontier = BinaryHeap::from([Reverse((0, 0, destination))]);
        while let Some(Reverse((cost, tie, node))) = frontier.pop() {
            if (cost, tie) > best[node as usize] {
                continue;
            }
            let from = routes[node as usize];
            for face in self.faces.at(node).filter(|&face| self.is_usable(face)) {
                let (end, step) = (self.faces.end(face), self.costs[self.faces.link(face)]);
                let total = (cost.saturating_add(step.0), tie + step.1);
                if total < best[end.neighbour as usize] {
                    best[end.neighbour as usize] = total;
                    routes[end.neighbour as usize] =
                        Route { next: end.opposite, hops: from.hops + 1, delay: from.delay + end.delay };
                    frontier.push(Reverse((total.0, total.1, end.neighbour)));
                }
            }
        }
        Tree { next: routes.iter().map(|route| route.next).collect(), routes: routes.into() }
    }
}
