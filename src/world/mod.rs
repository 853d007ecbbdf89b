//! The state of the network during a run: the engine changes it, and strategies and reports read it.

mod links;

pub(crate) use links::Links;

use crate::cache::Store;
use crate::network::{Network, Routes};
use crate::{Name, NodeId, Time};
use rustc_hash::FxHashSet;

pub(crate) struct World {
    pub now: Time,
    pub network: Network,
    pub routes: Routes,
    pub nodes: Box<[NodeState]>,
    /// `None` where every link has only a delay.
    pub links: Option<Links>,
    /// Copies that the scenario placed, as (node, content). They take no room and are never evicted.
    pub placed: FxHashSet<(NodeId, u32)>,
    pub whole_contents: bool,
}

#[derive(Default)]
pub(crate) struct NodeState {
    pub store: Option<Store>,
    pub pit_entries: u32,
    pub pit_peak: u32,
    /// For the warm-up, and for measured requests.
    pub counters: [Counters; 2],
    pub is_down: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Counters {
    /// Interests that looked in the cache.
    pub lookups: u64,
    pub hits: u64,
    /// Interests that the node's producer answered.
    pub produced: u64,
}

impl World {
    /// The name under which caches keep a chunk.
    #[inline]
    pub fn cache_key(&self, name: Name) -> Name {
        if self.whole_contents { Name::new(name.content(), 0) } else { name }
    }

    #[inline]
    pub fn is_placed(&self, node: NodeId, name: Name) -> bool {
        !self.placed.is_empty() && self.placed.contains(&(node, name.content()))
    }

    /// Looks without telling the replacement policy.
    #[inline]
    pub fn holds(&self, node: NodeId, name: Name) -> bool {
        let store = self.nodes[node as usize].store.as_ref();
        store.is_some_and(|store| store.holds(self.cache_key(name), self.now)) || self.is_placed(node, name)
    }

    /// Now, or later if links are still sending.
    pub fn busy_until(&self) -> Time {
        self.links.as_ref().map_or(self.now, |links| links.busy_until.max(self.now))
    }

    /// There and back over one link, with the time to send an Interest and a Data packet but none in a queue.
    #[inline]
    pub fn link_round_trip(&self, face: crate::Face) -> Time {
        let sending = self.links.as_ref().map_or(0, |links| links.sending_time(self.routes.faces.link(face)));
        2 * self.routes.faces.end(face).delay + sending
    }
}

impl NodeState {
    pub fn cache_entries(&self) -> u32 {
        self.store.as_ref().map_or(0, Store::len)
    }
}
