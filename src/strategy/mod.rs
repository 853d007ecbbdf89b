//! Forwarding strategies: the trait, the router's view that it gets, and one file for each scheme.

mod action;
mod needs;
mod packets;
mod router;
mod shared;
mod table;

mod adaptive;
mod asf;
mod bargain;
mod beacon;
mod dfib;
mod edge;
mod hash_routing;
mod inform;
mod mcts;
mod multicast;
mod nearest_replica;
mod nfd;
mod nrs;
mod random;
mod scope_flooding;
mod shortest_path;
mod weighted;

pub use crate::events::NackReason;
pub(crate) use action::Action;
pub use needs::Needs;
pub use packets::{Data, Interest, Keep, Lookup, Message, Nack, Outcome, Role, Ticket, Upstream};
pub(crate) use router::Desk;
pub use router::Router;
pub use table::Table;

use crate::part::{Kind, kinds};
use crate::{Name, NodeId, Result, Setup, Time};

pub(crate) fn kinds() -> Vec<Kind<dyn StrategyPart>> {
    kinds![
        shortest_path::ShortestPath,
        dfib::Dfib,
        scope_flooding::ScopeFlooding,
        nrs::Nrs,
        inform::Inform,
        weighted::Weighted,
        beacon::Beacon,
        nearest_replica::NearestReplica,
        edge::Edge,
        hash_routing::HashRouting,
        nfd::BestRoute,
        multicast::Multicast,
        random::RandomHop,
        asf::Asf,
        adaptive::Adaptive,
        mcts::Mcts,
        bargain::Bargain,
    ]
}

/// The parameters of a forwarding strategy.
pub trait StrategyPart: Send + Sync {
    /// The strategy for one run. An error's place is the parameter at fault.
    fn build(&self, setup: &Setup) -> Result<Box<dyn Strategy>>;

    /// True lets the engine forward by the FIB without ever asking the strategy.
    #[doc(hidden)]
    fn is_plain(&self) -> bool {
        false
    }
}

/// Chooses where Interests go. One instance serves all routers, and keeps each one's state under [`Router::id`].
///
/// Only [`Strategy::on_interest`] is required. The engine sees to the PIT, loops, retries and Data's way back, so every
/// request ends whatever a strategy does.
#[allow(unused_variables)]
pub trait Strategy {
    /// An Interest missed the cache and is not held back. If it carries the request and this neither forwards, defers
    /// nor abandons it, it goes on as a plain Interest, by the FIB. Plain Interests never come here.
    fn on_interest(&mut self, router: &mut Router, interest: &Interest);

    /// What it wants beyond the usual calls. This is asked once.
    fn needs(&self) -> Needs {
        Needs::NOTHING
    }

    /// An Interest that is not plain has arrived, before the cache is asked. Its `header` and `on_detour` may be changed.
    fn on_arrival(&mut self, router: &mut Router, interest: &mut Interest) -> Lookup {
        Lookup::Use
    }

    /// The delay given to [`Router::defer`] has passed, and no Data has come. The choices are those of `on_interest`.
    fn on_resume(&mut self, router: &mut Router, interest: &Interest) {}

    /// This router's cache or producer answers an Interest, plain or not. Returns the Data's header.
    fn on_answer(&mut self, router: &mut Router, interest: &Interest) -> u64 {
        0
    }

    /// With [`Needs::KEEPING`]: Data, awaited or not, has arrived at a cache that lacks it. `on_data` follows.
    fn keep(&mut self, router: &mut Router, data: &Data) -> Keep {
        Keep::AsConfigured
    }

    /// Data has arrived from a neighbour, awaited or not.
    fn on_data(&mut self, router: &mut Router, data: &mut Data) {}

    /// A neighbour has turned an Interest down. Returns whether to tell those who wait, once all upstreams have.
    fn on_nack(&mut self, router: &mut Router, nack: &Nack) -> bool {
        true
    }

    /// This router's consumer has its Data.
    fn on_outcome(&mut self, router: &mut Router, outcome: &Outcome) {}

    /// This router's consumer wants a content. `Some` holds its first Interest until [`Router::begin`], or for that long.
    fn on_download(&mut self, router: &mut Router, first_chunk: Name, ticket: Ticket) -> Option<Time> {
        None
    }

    /// The most that this strategy adds to a round trip from this router. The first time-out allows for it.
    fn longest_detour(&mut self, router: &mut Router, name: Name) -> Time {
        0
    }

    /// Called for each router at time 0.
    fn on_start(&mut self, router: &mut Router) {}

    /// A timer from [`Router::set_timer`] has fired.
    fn on_timer(&mut self, router: &mut Router, token: u64) {}

    /// A neighbour's message has arrived.
    fn on_message(&mut self, router: &mut Router, message: &Message) {}

    /// This router's cache gained or lost a name. It is called with [`Needs::CACHE_CHANGES`], and for an oracle: a
    /// strategy whose parameters are marked `#[schemars(extend("x-oracle" = true))]`.
    fn on_cache_change(&mut self, router: &mut Router, name: Name, is_held: bool) {}

    /// How many entries a router keeps for this strategy.
    fn table_entries(&self, node: NodeId) -> usize {
        0
    }

    /// Those entries, for a person to read.
    fn table(&self, router: &Router) -> Option<Table> {
        None
    }

    /// The strategy's own metrics, given the number of measured requests that were satisfied.
    fn figures(&self, satisfied: u64) -> Vec<(&'static str, Option<f64>)> {
        Vec::new()
    }

    /// Values that it recorded over time, each with a label.
    fn series(&self) -> Vec<(String, Vec<(Time, f64)>)> {
        Vec::new()
    }
}
