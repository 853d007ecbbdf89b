//! Tables that follow from the map alone. Every router would work out the same, so all share one.

use crate::{Map, NodeId, Route};

/// Sums are taken so many nodes at a time, which the compiler turns into vector instructions.
pub(super) const LANES: usize = 8;

/// A number for each router, and zeros to fill the last lanes.
pub(super) type Column = Vec<[f32; LANES]>;

pub(super) fn column(values: impl ExactSizeIterator<Item = f32>) -> Column {
    let mut column = vec![[0.0; LANES]; values.len().div_ceil(LANES)];
    column.as_flattened_mut().iter_mut().zip(values).for_each(|(cell, value)| *cell = value);
    column
}

/// Measures a route in nanoseconds, one way: its delay, and a toll for each link.
#[derive(Clone, Copy, Default)]
pub(super) struct Ruler {
    pub toll: u64,
}

impl Ruler {
    #[inline]
    fn length(self, route: Route) -> u64 {
        route.delay() + self.toll * u64::from(route.hops())
    }

    #[inline]
    pub fn between(self, map: Map, from: NodeId, to: NodeId) -> u64 {
        self.length(map.routes_to(to)[from as usize])
    }
}

/// Each row is made when it is first needed.
#[derive(Default)]
pub(super) struct Atlas {
    revision: u32,
    lengths: Vec<Column>,
    branches: Vec<Vec<u16>>,
}

impl Atlas {
    pub const BYTES_PER_PAIR: usize = size_of::<f32>() + size_of::<u16>();

    #[inline]
    fn follow(&mut self, map: Map) {
        if self.revision != map.revision() || self.lengths.is_empty() {
            let nodes = map.node_count();
            *self = Self { revision: map.revision(), lengths: vec![vec![]; nodes], branches: vec![vec![]; nodes] };
        }
    }

    /// Makes [`Self::lengths_to`] ready for these nodes.
    pub fn measure(&mut self, map: Map, ruler: Ruler, nodes: impl Iterator<Item = NodeId>) {
        self.follow(map);
        for node in nodes {
            if self.lengths[node as usize].is_empty() {
                let routes = &map.routes_to(node)[..map.router_count()];
                self.lengths[node as usize] = column(routes.iter().map(|&route| ruler.length(route) as f32));
            }
        }
    }

    /// From each router.
    #[inline]
    pub fn lengths_to(&self, node: NodeId) -> &[[f32; LANES]] {
        &self.lengths[node as usize]
    }

    /// How many nodes' routes to `root` come by `node`, its own among them.
    #[inline]
    pub fn branch(&mut self, map: Map, root: NodeId, node: NodeId) -> u16 {
        self.follow(map);
        let sizes = &mut self.branches[root as usize];
        if sizes.is_empty() {
            *sizes = branches(map, root);
        }
        sizes[node as usize]
    }
}

#[cold]
fn branches(map: Map, root: NodeId) -> Vec<u16> {
    let routes = map.routes_to(root);
    let (mut sizes, mut order) = (vec![1; routes.len()], Vec::from_iter(0..routes.len()));
    order.sort_unstable_by_key(|&node| routes[node].hops());
    for (node, face) in order.into_iter().rev().filter_map(|node| Some((node, routes[node].next_hop()?))) {
        sizes[map.neighbour(face) as usize] += sizes[node];
    }
    sizes
}
