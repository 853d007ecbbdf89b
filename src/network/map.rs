//! The network as a part may read it.

use super::{Face, Network, Route, Routes};
use crate::{Name, NodeId, Time};

/// What a routing protocol tells every router: nodes, links, routes and where the originals are. It shows nothing of
/// what caches hold.
#[derive(Clone, Copy)]
pub struct Map<'a> {
    network: &'a Network,
    routes: &'a Routes,
}

impl<'a> Map<'a> {
    #[inline]
    pub(crate) fn new(network: &'a Network, routes: &'a Routes) -> Self {
        Self { network, routes }
    }

    /// Nodes are numbered from 0 up to this.
    pub fn node_count(self) -> usize {
        self.network.topology.nodes.len()
    }

    /// The first this many nodes are routers, and the rest are servers that the producers added.
    pub fn router_count(self) -> usize {
        self.network.routers as usize
    }

    /// A node's name.
    pub fn name(self, node: NodeId) -> &'a str {
        self.network.name(node)
    }

    /// The router on the most shortest paths.
    pub fn most_central(self) -> NodeId {
        self.network.most_central()
    }

    /// The nodes whose users ask for contents.
    pub fn consumers(self) -> &'a [NodeId] {
        &self.network.consumers
    }

    /// The nodes that hold originals.
    pub fn producers(self) -> &'a [NodeId] {
        &self.network.contents.producers
    }

    /// Contents are numbered from 1 up to and including this.
    pub fn contents(self) -> u32 {
        self.network.contents.catalog.contents
    }

    /// A content's size, in chunks.
    pub fn chunks(self, content: u32) -> u32 {
        self.network.contents.chunks(content)
    }

    /// The mean size of a content, in chunks.
    pub fn mean_chunks(self) -> f64 {
        self.network.contents.mean_chunks()
    }

    /// How long a cached copy may answer, as Data tells the caches that it passes. `None` is for ever.
    pub fn freshness(self) -> Option<Time> {
        self.network.contents.catalog.freshness_s.map(crate::units::from_seconds)
    }

    /// Grows whenever routing learns of a failure, a recovery or a producer's move.
    #[inline]
    pub fn revision(self) -> u32 {
        self.routes.revision
    }

    /// Whether a name's original is on the server that stands for the world outside.
    pub fn is_external(self, name: Name) -> bool {
        self.network.contents.is_external(name.content())
    }

    /// [`Face::index`] stays below this.
    pub fn face_count(self) -> usize {
        self.routes.faces.count()
    }

    /// All of a node's faces, whether their links are up or not.
    #[inline]
    pub fn faces(self, node: NodeId) -> impl ExactSizeIterator<Item = Face> + Clone + use<> {
        self.routes.faces.range(node).map(Face)
    }

    /// The node at the other end of a face.
    #[inline]
    pub fn neighbour(self, face: Face) -> NodeId {
        self.routes.faces.end(face).neighbour
    }

    /// The one-way delay of a face's link.
    #[inline]
    pub fn link_delay(self, face: Face) -> Time {
        self.routes.faces.end(face).delay
    }

    /// Whether a face's link is up, as far as its node knows.
    #[inline]
    pub fn is_usable(self, face: Face) -> bool {
        self.routes.is_usable(face)
    }

    /// Every node's route to a destination, by the node's number.
    #[inline]
    pub fn routes_to(self, destination: NodeId) -> &'a [Route] {
        self.routes.towards(destination)
    }

    /// Orders routes by nearness: in hops where routing counts hops, and otherwise in delay.
    #[inline]
    pub fn distance(self, route: Route) -> u64 {
        self.routes.distance(route)
    }

    /// Orders a node's faces as routing would: by the cost of leaving there and following the FIB.
    pub fn cost_via(self, face: Face, destination: NodeId) -> impl Ord + Copy + use<> {
        self.routes.cost_via(face, destination)
    }

    /// Whether the route from `from` to a destination starts at `node` or comes by it.
    pub fn passes(self, from: NodeId, destination: NodeId, node: NodeId) -> bool {
        self.routes.passes(from, destination, node)
    }

    /// The links from the neighbour behind a face to a destination, by a way that does not come back through the
    /// face's node. `None` if there is no such way.
    #[inline]
    pub fn hops_onward(self, face: Face, destination: NodeId) -> Option<u32> {
        Some(self.routes.hops_onward(face, destination)).filter(|&hops| (hops as usize) < self.node_count())
    }
}
