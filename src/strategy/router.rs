//! One router as its strategy sees it: its own faces, routes and cache, and the actions open to it.

use super::{Action, NackReason, Role, Ticket, Upstream};
use crate::events::{Detail, EventKind, Listener, Subject};
use crate::world::World;
use crate::{Error, Face, Map, Name, NodeId, Random, Time};

/// The router at which a strategy is being called. Actions take effect, in order, when the call returns.
pub struct Router<'a> {
    // Private, so that the built-in strategies can do no more than any other.
    world: &'a World,
    subject: Subject,
    desk: &'a mut Desk,
}

/// What the engine and a strategy hand each other.
pub(crate) struct Desk {
    pub actions: Vec<Action>,
    pub upstreams: Vec<Upstream>,
    pub random: Random,
    pub listener: Listener,
    pub failure: Option<Error>,
}

/// What the router knows.
impl<'a> Router<'a> {
    #[inline]
    pub(crate) fn new(world: &'a World, subject: Subject, desk: &'a mut Desk) -> Self {
        Self { world, subject, desk }
    }

    /// The whole network, as routing knows it now.
    #[inline]
    pub fn map(&self) -> Map<'a> {
        Map::new(&self.world.network, &self.world.routes)
    }

    /// This router's number.
    #[inline]
    pub fn id(&self) -> NodeId {
        self.subject.node
    }

    /// The simulated time.
    #[inline]
    pub fn now(&self) -> Time {
        self.world.now
    }

    /// False during the warm-up.
    #[inline]
    pub fn is_measured(&self) -> bool {
        self.subject.measured
    }

    /// The strategy's own stream of random draws.
    #[inline]
    pub fn random(&mut self) -> &mut Random {
        &mut self.desk.random
    }

    /// The faces whose links are up, as far as routing knows.
    #[inline]
    pub fn faces(&self) -> impl Iterator<Item = Face> + Clone + use<'a> {
        let routes = &self.world.routes;
        routes.faces.at(self.id()).filter(move |&face| routes.is_usable(face))
    }

    /// The node at the other end of a face.
    #[inline]
    pub fn neighbour(&self, face: Face) -> NodeId {
        self.world.routes.faces.end(face).neighbour
    }

    /// That node's name, for explanations and tables.
    pub fn neighbour_name(&self, face: Face) -> &'a str {
        self.world.network.name(self.neighbour(face))
    }

    /// Any node's name.
    pub fn node_name(&self, node: NodeId) -> &'a str {
        self.world.network.name(node)
    }

    /// There and back over any node's link, with the time to send an Interest and its Data but none in a queue.
    pub fn link_round_trip(&self, face: Face) -> Time {
        self.world.link_round_trip(face)
    }

    /// The one-way delay of a face's link.
    #[inline]
    pub fn link_delay(&self, face: Face) -> Time {
        self.world.routes.faces.end(face).delay
    }

    /// The node that holds the original of a name.
    #[inline]
    pub fn producer(&self, name: Name) -> NodeId {
        self.world.network.contents.producer(name.content())
    }

    /// The FIB's next hop. `None` at the destination, or if there is no route.
    #[inline(always)]
    pub fn next_hop(&self, destination: NodeId) -> Option<Face> {
        let routes = &self.world.routes;
        Some(routes.next(self.id(), destination)).filter(|&face| face != Face::NONE && routes.is_usable(face))
    }

    /// Whether routing knows a way to a node.
    #[inline]
    pub fn reaches(&self, destination: NodeId) -> bool {
        self.world.routes.route(self.id(), destination).exists()
    }

    /// The links on the FIB's route; very many if there is none.
    #[inline]
    pub fn hops_to(&self, destination: NodeId) -> u32 {
        self.world.routes.route(self.id(), destination).hops
    }

    /// The one-way delay of the FIB's route; very long if there is none.
    #[inline]
    pub fn delay_to(&self, destination: NodeId) -> Time {
        self.world.routes.route(self.id(), destination).delay
    }

    /// The links to a destination, leaving by `face` and following the FIB from there.
    #[inline]
    pub fn hops_via(&self, face: Face, destination: NodeId) -> u32 {
        1 + self.world.routes.route(self.neighbour(face), destination).hops
    }

    /// The one-way delay to a destination, leaving by `face` and following the FIB from there.
    #[inline]
    pub fn delay_via(&self, face: Face, destination: NodeId) -> Time {
        self.link_delay(face) + self.world.routes.route(self.neighbour(face), destination).delay
    }

    /// The entries that this router's cache can hold.
    #[inline]
    pub fn cache_capacity(&self) -> u32 {
        self.world.network.capacities[self.id() as usize]
    }

    /// Whether this router's cache holds a name. Looking changes nothing.
    #[inline]
    pub fn holds(&self, name: Name) -> bool {
        self.world.holds(self.id(), name)
    }

    /// The entries in this router's cache.
    pub fn cache_entries(&self) -> u32 {
        self.world.nodes[self.id() as usize].cache_entries()
    }

    /// The name under which caches keep a chunk: that of chunk 0, where they hold whole contents.
    #[inline]
    pub fn cache_key(&self, name: Name) -> Name {
        self.world.cache_key(name)
    }

    /// How many Interests this router's cache or producer has been asked since time 0, and how many it has answered.
    pub fn asked_and_answered(&self) -> (u64, u64) {
        let counters = self.world.nodes[self.id() as usize].counters.iter();
        counters
            .fold((0, 0), |sum, count| (sum.0 + count.lookups + count.produced, sum.1 + count.hits + count.produced))
    }

    /// With [`super::Needs::NFD`], in `on_interest`: where this name has been asked for already.
    pub fn upstreams(&self) -> &[Upstream] {
        &self.desk.upstreams
    }

    /// The entries in this router's PIT.
    pub fn pit_entries(&self) -> u32 {
        self.world.nodes[self.id() as usize].pit_entries
    }

    /// While a table is made, the content that its reader follows.
    pub(super) fn followed(&self) -> u32 {
        self.subject.name.content()
    }

    /// A face's place among all of this router's, from 0.
    #[inline]
    pub fn face_index(&self, face: Face) -> usize {
        (face.0 - self.world.routes.faces.range(self.id()).start) as usize
    }

    /// The face at such a place.
    #[inline]
    pub fn face_at(&self, index: usize) -> Option<Face> {
        self.world.routes.faces.range(self.id()).nth(index).map(Face)
    }

    /// True if [`Self::faces`] is sure to leave none out.
    #[inline]
    pub fn are_all_faces_usable(&self) -> bool {
        self.world.routes.are_all_usable()
    }
}

/// What the router can do.
impl Router<'_> {
    /// Sends the Interest on. One that carries the request keeps it; if it is forwarded twice, the second is a copy.
    #[inline]
    pub fn forward(&mut self, face: Face, header: u64) {
        self.desk.actions.push(Action::Forward { face, role: Role::Request, header });
    }

    /// Sends a spare Interest with the same nonce; see [`Role::Copy`].
    #[inline]
    pub fn send_copy(&mut self, face: Face, header: u64) {
        self.desk.actions.push(Action::Forward { face, role: Role::Copy, header });
    }

    /// Sends a spare Interest with a fresh nonce; see [`Role::Probe`].
    #[inline]
    pub fn send_probe(&mut self, face: Face, header: u64) {
        self.desk.actions.push(Action::Forward { face, role: Role::Probe, header });
    }

    /// Keeps the Interest here, and calls `on_resume` with this header after `delay` unless Data comes first.
    pub fn defer(&mut self, delay: Time, header: u64) {
        self.desk.actions.push(Action::Defer { delay, header });
    }

    /// Lets the request die here. Unless a spare finds the Data, the consumer's router times out and retries.
    pub fn abandon(&mut self) {
        self.desk.actions.push(Action::Abandon);
    }

    /// Turns the Interest down. It counts as a drop, and where the scenario has Nacks its sender gets one.
    pub fn reject(&mut self, reason: NackReason) {
        self.desk.actions.push(Action::Reject(reason));
    }

    /// Sends a neighbour the chunk that this call is about, unasked. The router must hold it, or be passing it on.
    pub fn send_data(&mut self, face: Face, header: u64) {
        self.desk.actions.push(Action::Data { face, header });
    }

    /// Removes an entry from this router's cache, if it is there.
    pub fn evict(&mut self, name: Name) {
        self.desk.actions.push(Action::Evict(name));
    }

    /// Sends a message to a neighbour. It counts as control traffic.
    #[inline]
    pub fn send_message(&mut self, face: Face, name: Name, body: [u64; 2]) {
        self.desk.actions.push(Action::Message { face, is_search: false, name, body });
    }

    /// As [`Self::send_message`], but shown as a search.
    #[inline]
    pub fn send_search(&mut self, face: Face, name: Name, body: [u64; 2]) {
        self.desk.actions.push(Action::Message { face, is_search: true, name, body });
    }

    /// Calls `on_timer` at this router after `delay`. Timers do not keep a run going.
    pub fn set_timer(&mut self, delay: Time, token: u64) {
        self.desk.actions.push(Action::Timer { delay, token });
    }

    /// Lets a download that `on_download` held up start now.
    pub fn begin(&mut self, ticket: Ticket) {
        self.desk.actions.push(Action::Begin(ticket));
    }

    /// Says in words what was decided, for Watch. `text` is called only if someone is listening.
    #[inline(always)]
    pub fn explain(&mut self, text: impl FnOnce(&Router) -> String) {
        if self.desk.listener.wants(Detail::Words) {
            let text = text(self);
            self.desk.listener.emit(Detail::Words, self.world.now, self.subject, || EventKind::Note { text });
        }
    }

    /// Ends the run with an error, whose place is within the strategy's parameters. The first one counts.
    pub fn fail(&mut self, error: Error) {
        self.desk.failure.get_or_insert(error.within("strategy"));
    }
}
