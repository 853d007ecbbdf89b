//! What the event queue holds: packets on links, and reminders that share their shape.

use crate::network::Face;
use crate::strategy::Role;
use crate::{Name, NodeId};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    Interest(Role),
    #[default]
    Data,
    /// A strategy's message that looks for a copy, or answers such a one.
    Search,
    /// A message that a timer sent. Nothing waits for it, as the next may leave before it arrives.
    Periodic,
    /// Any other message of a strategy.
    Control,
    /// A request starts.
    Arrival,
    /// A download that the strategy held may go on.
    Begin,
    NextChunk,
    /// An attempt's time is up.
    Deadline,
    /// An Interest that the strategy put off.
    Resume(Role),
    Timer,
    Timeline,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);
    pub const MEASURED: Self = Self(1);
    /// On the way to a waypoint. Such Interests have PIT entries of their own, so a route may cross itself.
    pub const DETOUR: Self = Self(1 << 1);
    pub const RETRY: Self = Self(1 << 2);
    pub const LAST_CHUNK: Self = Self(1 << 3);
    pub const FROM_CACHE: Self = Self(1 << 4);
    pub const COPIED: Self = Self(1 << 5);
    /// This router looked in its cache and missed, so it may store the answer.
    pub const MISSED: Self = Self(1 << 6);

    #[inline(always)]
    pub fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    #[inline(always)]
    pub fn with(self, flags: Self, on: bool) -> Self {
        Self(self.0 & !flags.0 | if on { flags.0 } else { 0 })
    }

    #[inline(always)]
    pub fn only(self, flags: Self) -> Self {
        Self(self.0 & flags.0)
    }
}

impl std::ops::BitOr for Flags {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Where a packet came from: a face, or a fetch by the router's own consumer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Source(u32);

impl Source {
    const LOCAL: u32 = 1 << 31;
    pub const NOWHERE: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn of_face(face: Face) -> Self {
        Self(face.0)
    }

    #[inline(always)]
    pub fn of_fetch(fetch: u32) -> Self {
        Self(fetch | Self::LOCAL)
    }

    #[inline(always)]
    pub fn face(self) -> Option<Face> {
        (self.0 < Self::LOCAL).then_some(Face(self.0))
    }

    /// Meaningful only where [`Self::face`] is `None`.
    #[inline(always)]
    pub fn fetch(self) -> u32 {
        self.0 & !Self::LOCAL
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Packet {
    pub name: Name,
    /// The strategy's own field.
    pub header: u64,
    /// On an Interest, the cache decision's field; on a message, the strategy's second one.
    pub note: u64,
    /// Where it is, or where it will arrive.
    pub node: NodeId,
    pub source: Source,
    /// An Interest's producer, or the node that served a Data packet.
    pub origin: NodeId,
    /// An Interest's attempt, which is its nonce; the caches that a Data packet has passed; a reminder's record.
    pub slot: u32,
    /// The low bits of the request's number, for listeners.
    pub request: u32,
    pub hops: u32,
    pub kind: Kind,
    pub flags: Flags,
}

impl Packet {
    #[inline(always)]
    pub fn reminder(kind: Kind, node: NodeId, slot: u32) -> Self {
        Self {
            name: Name::new(0, 0),
            header: 0,
            note: 0,
            node,
            source: Source::NOWHERE,
            origin: node,
            slot,
            request: 0,
            hops: 0,
            kind,
            flags: Flags::NONE,
        }
    }

    /// A copy made field by field, for a call that is not inlined. Passing the packet itself would pin it in memory
    /// on the hot path too.
    #[inline(always)]
    pub fn spilled(&self) -> Self {
        Self { ..*self }
    }

    #[inline(always)]
    pub fn is_measured(&self) -> bool {
        self.flags.has(Flags::MEASURED)
    }

    #[inline(always)]
    pub fn subject(&self) -> crate::events::Subject {
        crate::events::Subject {
            node: self.node,
            request: self.request.into(),
            name: self.name,
            measured: self.is_measured(),
        }
    }
}
