//! Shortest paths: one tree for each destination, made when it is first asked for.

use super::faces::FaceEnd;
use super::{Face, Faces};
use crate::collections::{NodeMarks, prefetch};
use crate::topology::Topology;
use crate::units::{END_OF_TIME, from_ms};
use crate::{NodeId, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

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

/// One node's way to a destination, as its FIB has it.
#[derive(Debug, Clone, Copy)]
pub struct Route {
    /// `Face::NONE` at the destination, and where there is no way.
    pub(crate) next: Face,
    pub(crate) hops: u32,
    pub(crate) delay: Time,
}

impl Route {
    /// Longer than any real route, yet safe to add to.
    const NONE: Self = Self { next: Face::NONE, hops: 1 << 30, delay: END_OF_TIME / 16 };

    /// For the neighbour at the far end of one of its node's faces.
    fn extended(self, end: FaceEnd) -> Self {
        Self { next: end.opposite, hops: self.hops + 1, delay: self.delay + end.delay }
    }

    /// False if the destination cannot be reached.
    #[inline]
    pub fn exists(self) -> bool {
        self.hops != Self::NONE.hops
    }

    /// Its first face. `None` at the destination, and where there is no way.
    #[inline]
    pub fn next_hop(self) -> Option<Face> {
        Some(self.next).filter(|&face| face != Face::NONE)
    }

    /// Its links; very many if there is no way.
    #[inline]
    pub fn hops(self) -> u32 {
        self.hops
    }

    /// Its one-way delay; very long if there is no way.
    #[inline]
    pub fn delay(self) -> Time {
        self.delay
    }
}

pub(crate) struct Routes {
    pub faces: Faces,
    metric: Metric,
    /// For each link: its cost, and the cost that breaks ties.
    costs: Vec<(u64, u64)>,
    are_costs_equal: bool,
    /// For each link, whether routing has learned that it is down. Empty while none ever was.
    withdrawn: Vec<bool>,
    /// Likewise, whether its two ends have noticed that.
    noticed: Vec<bool>,
    trees: Box<[OnceCell<Tree>]>,
    /// How often routing has learned of a change.
    pub revision: u32,
}

#[derive(Clone)]
struct Tree {
    routes: Box<[Route]>,
    /// A copy of each route's first face. Plain forwarding needs no more, and this fits the processor's cache.
    next: Box<[Face]>,
    /// For each face that has been asked about, the fewest hops by a way that does not come back; 0 for the others.
    hops_onward: OnceCell<Box<[Cell<u32>]>>,
}

impl Routes {
    pub const BYTES_PER_ROUTE: f64 = (size_of::<Route>() + size_of::<Face>()) as f64;

    pub fn new(topology: &Topology, metric: Metric) -> Self {
        let costs = topology.links.iter().map(|link| match metric {
            Metric::Delay => (from_ms(link.delay_ms), 1),
            Metric::Hops => (1, from_ms(link.delay_ms)),
            Metric::Weight => (from_ms(link.weight.unwrap_or(1.0)), 1),
        });
        let costs: Vec<_> = costs.collect();
        let trees = vec![OnceCell::new(); topology.nodes.len()].into();
        Self {
            faces: Faces::of(topology),
            metric,
            are_costs_equal: costs.iter().all(|&cost| cost == costs[0]),
            costs,
            withdrawn: vec![],
            noticed: vec![],
            trees,
            revision: 0,
        }
    }

    pub fn link_costs(&self) -> &[(u64, u64)] {
        &self.costs
    }

    #[inline]
    pub fn towards(&self, destination: NodeId) -> &[Route] {
        &self.tree(destination).routes
    }

    #[inline]
    pub fn next(&self, from: NodeId, destination: NodeId) -> Face {
        self.tree(destination).next[from as usize]
    }

    #[inline]
    pub fn prefetch_next(&self, from: NodeId, destination: NodeId) {
        prefetch(self.trees[destination as usize].get().and_then(|tree| tree.next.get(from as usize)));
    }

    #[inline]
    pub fn prefetch_route(&self, from: NodeId, destination: NodeId) {
        self.prefetch_next(from, destination);
        prefetch(self.trees[destination as usize].get().and_then(|tree| tree.routes.get(from as usize)));
    }

    #[inline]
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

    #[inline]
    pub fn route(&self, from: NodeId, destination: NodeId) -> Route {
        self.towards(destination)[from as usize]
    }

    /// Orders routes by nearness: in hops where routing counts hops, and otherwise in delay.
    #[inline]
    pub fn distance(&self, route: Route) -> u64 {
        if self.metric == Metric::Hops { route.hops.into() } else { route.delay }
    }

    /// The faces by which a packet leaves each node on the way.
    pub fn path(&self, from: NodeId, destination: NodeId) -> impl Iterator<Item = Face> {
        let tree = self.towards(destination);
        let onward = move |node: NodeId| Some(tree[node as usize].next).filter(|&face| face != Face::NONE);
        std::iter::successors(onward(from), move |&face| onward(self.faces.end(face).neighbour))
    }

    /// Whether the route from `from` starts at `node` or comes by it.
    pub fn passes(&self, from: NodeId, destination: NodeId, node: NodeId) -> bool {
        from == node || self.path(from, destination).any(|face| self.faces.end(face).neighbour == node)
    }

    /// What routing minimises, for the way that leaves by `face` and follows the FIB from there.
    pub fn cost_via(&self, face: Face, destination: NodeId) -> (u64, u64) {
        let way = std::iter::once(face).chain(self.path(self.faces.end(face).neighbour, destination));
        let steps = way.map(|face| self.costs[self.faces.link(face)]);
        steps.fold((0, 0), |sum, step| (sum.0.saturating_add(step.0), sum.1 + step.1))
    }

    /// The hops from the neighbour behind `face`, by its own route or else by the shortest way to a node whose route
    /// does not come back through the face's node. Very many if there is none.
    #[inline]
    pub fn hops_onward(&self, face: Face, destination: NodeId) -> u32 {
        let known = self.tree(destination).hops_onward.get_or_init(|| vec![Cell::new(0); self.faces.count()].into());
        let known = &known[face.index()];
        if known.get() == 0 {
            known.set(1 + self.search_onward(face, destination));
        }
        known.get() - 1
    }

    #[cold]
    fn search_onward(&self, face: Face, destination: NodeId) -> u32 {
        let end = self.faces.end(face);
        let (avoided, mut fewest) = (self.faces.end(end.opposite).neighbour, Route::NONE.hops);
        let (mut reached, mut frontier) = (NodeMarks::default(), VecDeque::from([(end.neighbour, 0)]));
        *reached.at(avoided) = 1;
        while let Some((node, depth)) = frontier.pop_front().filter(|&(_, depth)| depth < fewest) {
            if std::mem::replace(reached.at(node), 1) == 1 {
                continue;
            }
            if self.passes(node, destination, avoided) {
                frontier.extend(self.routed_faces(node).map(|face| (self.faces.end(face).neighbour, depth + 1)));
            } else {
                fewest = fewest.min(depth + self.route(node, destination).hops);
            }
        }
        fewest
    }

    /// Whether the face's node takes its link for up.
    #[inline]
    pub fn is_usable(&self, face: Face) -> bool {
        self.are_all_usable() || !self.is_among(&self.withdrawn, face) && !self.is_among(&self.noticed, face)
    }

    /// False from the first failure on.
    #[inline]
    pub fn are_all_usable(&self) -> bool {
        self.withdrawn.len() + self.noticed.len() == 0
    }

    #[inline]
    fn is_among(&self, links: &[bool], face: Face) -> bool {
        !links.is_empty() && links[self.faces.link(face)]
    }

    /// The link's two ends learn what became of it.
    pub fn notice(&mut self, link: usize, is_up: bool) {
        self.noticed.resize(self.costs.len(), false);
        self.noticed[link] = !is_up;
    }

    /// Routing learns what became of it.
    pub fn reroute(&mut self, link: usize, is_up: bool) {
        self.withdrawn.resize(self.costs.len(), false);
        self.withdrawn[link] = !is_up;
        self.revision += 1;
        self.forget_trees();
    }

    /// Frees them all; each is made again when it is asked for.
    pub fn forget_trees(&mut self) {
        self.trees.fill(OnceCell::new());
    }

    fn search(&self, destination: NodeId) -> Tree {
        let mut routes = vec![Route::NONE; self.trees.len()];
        routes[destination as usize] = Route { next: Face::NONE, hops: 0, delay: 0 };
        if self.are_costs_equal {
            self.search_by_hops(destination, &mut routes);
        } else {
            self.search_by_cost(destination, &mut routes);
        }
        let next = routes.iter().map(|route| route.next).collect();
        Tree { next, routes: routes.into(), hops_onward: OnceCell::new() }
    }

    /// Dijkstra's search. Of equal ways, that through the node which is nearer, and then lower in number, wins.
    fn search_by_cost(&self, destination: NodeId, routes: &mut [Route]) {
        let mut best = vec![(u64::MAX, u64::MAX); routes.len()];
        best[destination as usize] = (0, 0);
        let mut frontier = BinaryHeap::from([Reverse((0, 0, destination))]);
        while let Some(Reverse((cost, tie, node))) = frontier.pop() {
            if (cost, tie) > best[node as usize] {
                continue;
            }
            for face in self.routed_faces(node) {
                let (end, step) = (self.faces.end(face), self.costs[self.faces.link(face)]);
                let total = (cost.saturating_add(step.0), tie + step.1);
                if total < best[end.neighbour as usize] {
                    best[end.neighbour as usize] = total;
                    routes[end.neighbour as usize] = routes[node as usize].extended(end);
                    frontier.push(Reverse((total.0, total.1, end.neighbour)));
                }
            }
        }
    }

    /// The same routes with no heap, where all links cost the same, as those of generated networks do.
    fn search_by_hops(&self, destination: NodeId, routes: &mut [Route]) {
        let mut ring = vec![destination];
        while !ring.is_empty() {
            for node in std::mem::take(&mut ring) {
                for end in self.routed_faces(node).map(|face| self.faces.end(face)) {
                    if !routes[end.neighbour as usize].exists() {
                        routes[end.neighbour as usize] = routes[node as usize].extended(end);
                        ring.push(end.neighbour);
                    }
                }
            }
            ring.sort_unstable();
        }
    }

    fn routed_faces(&self, node: NodeId) -> impl Iterator<Item = Face> {
        self.faces.at(node).filter(|&face| !self.is_among(&self.withdrawn, face))
    }
}

#[cfg(test)]
#[test]
fn both_searches_break_ties_alike() {
    use crate::topology::{Link, Node};
    let mut random = crate::Random::new(1, "routes");
    for nodes in 2..60 {
        let mut topology = Topology::default();
        topology.nodes.extend((0..nodes).map(|node| Node::named(node.to_string())));
        let ends = (0..2 * nodes).map(|_| (random.below(nodes), random.below(nodes)));
        topology.links.extend(ends.filter(|(a, b)| a != b).map(|(a, b)| Link::new(a, b, 2.0)));
        let mut routes = Routes::new(&topology, Metric::Delay);
        assert!(routes.are_costs_equal);
        (0..topology.links.len()).step_by(7).for_each(|link| routes.reroute(link, false));
        let all = |routes: &Routes| (0..nodes).map(|to| format!("{:?}", routes.search(to).routes)).collect::<Vec<_>>();
        let by_hops = all(&routes);
        routes.are_costs_equal = false;
        assert_eq!(by_hops, all(&routes));
    }
}
