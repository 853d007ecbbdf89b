//! One router as its strategy sees it: its own faces, routes and cache, and the actions open to it.

use super::{Action, Role, Ticket};
use crate::events::{Detail, EventKind, Listener, Subject};
use crate::world::World;
use crate::{Error, Face, Name, NodeId, Random, Time};

/// The router at which a strategy is being called. Actions take effect, in order, when the call returns.
pub struct Router<'a> {
    pub(crate) world: &'a World,
    pub(crate) subject: Subject,
    pub(crate) actions: &'a mut Vec<Action>,
    pub(crate) random: &'a mut Random,
    pub(crate) listener: &'a mut Listener,
    pub(crate) failure: &'a mut Option<Error>,
}

/// What the router knows.
impl<'a> Router<'a> {
    /// This router's number.
    #[inline(always)]
    pub fn id(&self) -> NodeId {
        self.subject.node
    }

    /// The simulated time.
    #[inline(always)]
    pub fn now(&self) -> Time {
        self.world.now
    }

    /// False during the warm-up.
    #[inline(always)]
    pub fn is_measured(&self) -> bool {
        self.subject.measured
    }

    /// The strategy's own stream of random draws.
    #[inline(always)]
    pub fn random(&mut self) -> &mut Random {
        self.random
    }

    /// The faces whose links are up, as far as routing knows.
    #[inline(always)]
    pub fn faces(&self) -> impl Iterator<Item = Face> + Clone + use<'a> {
        let routes = &self.world.routes;
        routes.faces.at(self.id()).filter(move |&face| routes.is_usable(face))
    }

    /// The node at the other end of a face.
    #[inline(always)]
    pub fn neighbour(&self, face: Face) -> NodeId {
        self.world.routes.faces.end(face).neighbour
    }

    /// That node's name, for explanations and tables.
    pub fn neighbour_name(&self, face: Face) -> &'a str {
        self.world.network.name(self.neighbour(face))
    }

    /// The one-way delay of a face's link.
    #[inline(always)]
    pub fn link_delay(&self, face: Face) -> Time {
        self.world.routes.faces.end(face).delay
    }

    /// The node that holds the original of a name.
    #[inline(always)]
    pub fn producer(&self, name: Name) -> NodeId {
        self.world.network.contents.producer(name.content())
    }

    /// The FIB's next hop. `None` at the destination, or if there is no route.
    #[inline(always)]
    pub fn next_hop(&self, destination: NodeId) -> Option<Face> {
        Some(self.world.routes.next(self.id(), destination)).filter(|&face| face != Face::NONE)
    }

    /// The links on the FIB's route; very many if there is none.
    #[inline(always)]
    pub fn hops_to(&self, destination: NodeId) -> u32 {
        self.world.routes.route(self.id(), destination).hops
    }

    /// The one-way delay of the FIB's route; very long if there is none.
    #[inline(always)]
    pub fn delay_to(&self, destination: NodeId) -> Time {
        self.world.routes.route(self.id(), destination).delay
    }

    /// The links to a destination, leaving by `face` and following the FIB from there.
    #[inline(always)]
    pub fn hops_via(&self, face: Face, destination: NodeId) -> u32 {
        1 + self.world.routes.route(self.neighbour(face), destination).hops
    }

    /// The one-way delay to a destination, leaving by `face` and following the FIB from there.
    #[inline(always)]
    pub fn delay_via(&self, face: Face, destination: NodeId) -> Time {
        self.link_delay(face) + self.world.routes.route(self.neighbour(face), destination).delay
    }

    /// The entries that this router's cache can hold.
    #[inline(always)]
    pub fn cache_capacity(&self) -> u32 {
        self.world.network.capacities[self.id() as usize]
    }

    /// Whether this router's cache holds a name. Looking changes nothing.
    #[inline(always)]
    pub fn holds(&self, name: Name) -> bool {
        self.world.holds(self.id(), name)
    }

    /// The entries in this router's PIT.
    pub fn pit_entries(&self) -> u32 {
        self.world.nodes[self.id() as usize].pit_entries
    }

    /// A face's place among all of this router's, from 0.
    #[inline(always)]
    pub(crate) fn face_index(&self, face: Face) -> usize {
        (face.0 - self.world.routes.faces.range(self.id()).start) as usize
    }
}

/// What the router can do.
impl Router<'_> {
    /// Sends the Interest on. One that carries the request keeps it; if it is forwarded twice, the second is a copy.
    #[inline(always)]
    pub fn forward(&mut self, face: Face, header: u64) {
        self.actions.push(Action::Forward { face, role: Role::Request, header });
    }

    /// Sends a spare Interest with the same nonce; see [`Role::Copy`].
    #[inline(always)]
    pub fn send_copy(&mut self, face: Face, header: u64) {
        self.actions.push(Action::Forward { face, role: Role::Copy, header });
    }

    /// Sends a spare Interest with a fresh nonce; see [`Role::Probe`].
    #[inline(always)]
    pub fn send_probe(&mut self, face: Face, header: u64) {
        self.actions.push(Action::Forward { face, role: Role::Probe, header });
    }

    /// Keeps the Interest here, and calls `on_resume` with this header after `delay` unless Data comes first.
    pub fn defer(&mut self, delay: Time, header: u64) {
        self.actions.push(Action::Defer { delay, header });
    }

    /// Lets the request die here. Unless a spare finds the Data, the consumer's router times out and retries.
    pub fn abandon(&mut self) {
        self.actions.push(Action::Abandon);
    }

    /// Sends a message to a neighbour. It counts as control traffic.
    #[inline(always)]
    pub fn send_message(&mut self, face: Face, name: Name, body: [u64; 2]) {
        self.actions.push(Action::Message { face, is_search: false, name, body });
    }

    /// As [`Self::send_message`], but shown as a search.
    #[inline(always)]
    pub fn send_search(&mut self, face: Face, name: Name, body: [u64; 2]) {
        self.actions.push(Action::Message { face, is_search: true, name, body });
    }

    /// Calls `on_timer` at this router after `delay`. Timers do not keep a run going.
    pub fn set_timer(&mut self, delay: Time, token: u64) {
        self.actions.push(Action::Timer { delay, token });
    }

    /// Lets a download that `on_download` held up start now.
    pub fn begin(&mut self, ticket: Ticket) {
        self.actions.push(Action::Begin(ticket));
    }

    /// Says in words what was decided, for Watch. `text` is called only if someone is listening.
    #[inline(always)]
    pub fn explain(&mut self, text: impl FnOnce(&Router) -> String) {
        if self.listener.wants(Detail::Words) {
            let text = text(self);
            self.listener.emit(Detail::Words, self.world.now, self.subject, || EventKind::Note { text });
        }
    }

    /// Ends the run with an error, whose place is within the strategy's parameters. The first one counts.
    pub fn fail(&mut self, error: Error) {
        self.failure.get_or_insert(error.within("strategy"));
    }
}
