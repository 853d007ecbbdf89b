use crate::strategy::{Interest, Router};
use crate::{Name, NodeId, Result, Setup};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Which caches hold each name, as an oracle learns it from `on_cache_change`.
pub(crate) struct Holders(FxHashMap<Name, SmallVec<[NodeId; 4]>>);

impl Holders {
    pub fn new(setup: &Setup) -> Result<Self> {
        setup.reserve_routes(setup.node_count())?;
        setup.reserve("the list of copies", setup.reachable_entries(&super::capacities(setup)) * 64.0)?;
        Ok(Self(FxHashMap::default()))
    }

    /// The number of different names.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Name, &[NodeId])> {
        self.0.iter().map(|(&name, nodes)| (name, &nodes[..]))
    }

    #[inline]
    pub fn update(&mut self, node: NodeId, name: Name, is_held: bool) {
        let nodes = self.0.entry(name).or_default();
        if is_held {
            return nodes.push(node);
        }
        if let Some(index) = nodes.iter().position(|&holder| holder == node) {
            nodes.swap_remove(index);
        }
        if nodes.is_empty() {
            self.0.remove(&name);
        }
    }

    pub fn any(&self, router: &Router, name: Name) -> bool {
        self.0.contains_key(&router.cache_key(name))
    }

    /// The nearest copy, unless the producer is nearer still. Of equally near ones the lowest node wins.
    #[inline]
    pub fn nearest(&self, router: &Router, interest: &Interest) -> Option<NodeId> {
        let map = router.map();
        let nodes = self.0.get(&router.cache_key(interest.name))?;
        let tree = map.routes_to(router.id());
        let (distance, nearest) = nodes.iter().map(|&node| (map.distance(tree[node as usize]), node)).min()?;
        (distance <= map.distance(tree[interest.producer as usize])).then_some(nearest)
    }
}
