//! Cache decisions: which routers keep a copy of Data on its way back.

mod central;
mod fixed;
mod lcd;
mod lce;
mod never;
mod probcache;
mod random_one;
mod two_lru;

use crate::part::{Kind, kinds};
use crate::{Error, Name, NodeId, Random, Result, Setup};

pub(crate) fn kinds() -> Vec<Kind<dyn DecisionPart>> {
    kinds![
        lce::Lce,
        lcd::Lcd,
        fixed::Fixed,
        random_one::RandomOne,
        probcache::ProbCache,
        central::Cl4m,
        central::Degree,
        two_lru::TwoLru,
        never::Never,
    ]
}

/// The parameters of a cache decision.
pub trait DecisionPart: Send + Sync {
    /// The decision for one run. One instance serves all routers.
    fn build(&self, setup: &Setup) -> Result<Box<dyn Decision>>;

    /// True lets the engine store everything without asking.
    #[doc(hidden)]
    fn admits_all(&self) -> bool {
        false
    }
}

/// Decides whether a router stores a chunk. It is asked only at caches that the Interest looked in and missed.
pub trait Decision {
    /// An Interest missed here. `note` starts at 0 and travels on with it; the router also keeps what it was on
    /// leaving, and gives that back as [`Offer::note`].
    fn on_miss(&mut self, visit: &Visit, note: &mut u64) {
        let _ = (visit, note);
    }

    /// An Interest hit here.
    fn on_hit(&mut self, visit: &Visit) {
        let _ = visit;
    }

    /// Whether to store the Data that has come back.
    fn admits(&mut self, visit: &Visit, offer: &Offer, random: &mut Random) -> bool;

    /// An error that should end the run. It is asked for between slices.
    fn failure(&mut self) -> Option<Error> {
        None
    }
}

/// A packet at a cache.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Visit {
    /// The router.
    pub node: NodeId,
    /// The entries that its cache can hold.
    pub capacity: u32,
    /// What would be stored; chunk 0 stands for the content where caches hold whole contents.
    pub name: Name,
}

/// What a router knows of Data that it could store.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Offer {
    /// The Interest's note as it left this router.
    pub note: u64,
    /// The neighbour that the Data came from.
    pub from: NodeId,
    /// The links that the Data has crossed.
    pub hops: u32,
    /// The caches that were offered it before this one.
    pub caches_passed: u32,
    /// Whether one of those was told to store it.
    pub copied: bool,
    /// Whether a cache answered, and not the producer.
    pub from_cache: bool,
}
