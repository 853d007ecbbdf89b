//! Packets as a strategy sees them.

use super::NackReason;
use crate::{Face, Name, NodeId, Time};

/// What an Interest is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Carries the request, and follows the FIB with no say for the strategy.
    Plain,
    /// Carries the request where the strategy sends it.
    Request,
    /// A spare with the request's nonce, as in a flood. It dies at a router that has seen that nonce.
    Copy,
    /// A spare with a fresh nonce, which may cross the request's path. It dies where the same request's probes have been.
    Probe,
}

/// An Interest at a router.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Interest {
    /// What it asks for.
    pub name: Name,
    /// The node that holds the original.
    pub producer: NodeId,
    /// The face that it came in by; `None` if it is from this router's own consumer.
    pub from: Option<Face>,
    /// The links that it has crossed.
    pub hops: u32,
    /// What it is for.
    pub role: Role,
    /// The strategy's own field; 0 from the consumer.
    pub header: u64,
    /// Whether it heads for a waypoint. That leg has PIT entries of its own, so Data retraces a route that crosses itself.
    pub on_detour: bool,
    /// Whether it is the first Interest of this try to reach this router.
    pub is_first_copy: bool,
    /// Whether its consumer has asked for this chunk before, in vain.
    pub is_retry: bool,
}

/// A face by which a name that is still pending here has been asked for: NFD's out-record.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Upstream {
    /// The face.
    pub face: Face,
    /// How many Interests have left by it.
    pub sends: u32,
    /// When the latest did.
    pub sent: Time,
    /// When that one's lifetime ends.
    pub expires: Time,
    /// Why it was turned down, if it was.
    pub nack: Option<NackReason>,
}

/// A neighbour's refusal of an Interest that this router still waits for.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Nack {
    /// What was asked for.
    pub name: Name,
    /// The face that it came in by.
    pub from: Face,
    /// Why.
    pub reason: NackReason,
}

/// What a router's cache does with Data.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Whatever the scenario's decision and replacement say.
    AsConfigured,
    /// It does not store it.
    No,
    /// It stores it; if it is full, the scenario's replacement says what goes.
    Yes,
    /// It stores it in place of this entry.
    InPlaceOf(Name),
}

/// Whether a router's cache takes part in an Interest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lookup {
    /// Look in the cache, and offer it the Data.
    Use,
    /// Do neither.
    Skip,
}

/// A Data packet at a router.
#[derive(Debug)]
#[non_exhaustive]
pub struct Data<'a> {
    /// What it holds.
    pub name: Name,
    /// The face that it came in by.
    pub from: Face,
    /// The links that it has crossed.
    pub hops: u32,
    /// The strategy's own field, which may be changed for the next router.
    pub header: u64,
    /// Whether a cache served it, and not the producer.
    pub from_cache: bool,
    /// Whether a PIT entry waited for it. If not, it is dropped.
    pub is_awaited: bool,
    /// The faces by which it will leave.
    pub downstream: &'a [Face],
    /// Set this to cache Data that is not awaited.
    pub store_anyway: bool,
}

/// How a consumer's request for one chunk was satisfied.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Outcome {
    /// The chunk.
    pub name: Name,
    /// From the first Interest to the Data.
    pub latency: Time,
    /// The links that the Data crossed.
    pub hops: u32,
    /// 1 if there was no retry.
    pub tries: u32,
    /// Whether a cache served it.
    pub from_cache: bool,
    /// The Data's header.
    pub header: u64,
}

/// A message from the same strategy at a neighbour.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Message {
    /// The name that it is about.
    pub name: Name,
    /// The face that it came in by.
    pub from: Face,
    /// Whatever the sender put in it.
    pub body: [u64; 2],
}

/// Stands for a download that a strategy holds up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Ticket {
    pub(crate) slot: u32,
    pub(crate) number: u64,
}
