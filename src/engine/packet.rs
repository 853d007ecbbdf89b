//! Packets as the engine carries them. In each, `node` is where it is or will arrive, and `request` is the low bits of
//! its request's number, for listeners.

use crate::events::{NackReason, PacketKind, Subject};
use crate::network::Face;
use crate::strategy::Role;
use crate::{Name, NodeId};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Flags(u16);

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
    /// It has passed a congested queue.
    pub const MARKED: Self = Self(1 << 7);

    #[inline]
    pub fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    #[inline]
    pub fn with(self, flags: Self, on: bool) -> Self {
        Self(self.0 & !flags.0 | if on { flags.0 } else { 0 })
    }

    #[inline]
    pub fn only(self, flags: Self) -> Self {
        Self(self.0 & flags.0)
    }
}

impl std::ops::BitOr for Flags {
    type Output = Self;

    #[inline]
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

    #[inline]
    pub fn of_face(face: Face) -> Self {
        Self(face.0)
    }

    #[inline]
    pub fn of_fetch(fetch: u32) -> Self {
        Self(fetch | Self::LOCAL)
    }

    #[inline]
    pub fn face(self) -> Option<Face> {
        (self.0 < Self::LOCAL).then_some(Face(self.0))
    }

    /// Meaningful only where [`Self::face`] is `None`.
    #[inline]
    pub fn fetch(self) -> u32 {
        self.0 & !Self::LOCAL
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct InterestPacket {
    pub name: Name,
    /// The strategy's own field.
    pub header: u64,
    /// The cache decision's own field.
    pub note: u64,
    pub node: NodeId,
    pub source: Source,
    pub producer: NodeId,
    /// The try that it belongs to, where tries have records.
    pub attempt: u32,
    /// The slot of its PIT entry at the router that sent it, for its Data's sake.
    pub entry_behind: u32,
    pub request: u32,
    pub hops: u32,
    pub flags: Flags,
    /// In NFD's pipelines, which of its try's probes it is; 0 for none.
    pub probe: u16,
    /// Its class of demand.
    pub class: u8,
    pub role: Role,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct DataPacket {
    pub name: Name,
    /// The strategy's own field.
    pub header: u64,
    pub node: NodeId,
    pub source: Source,
    pub served_by: NodeId,
    /// The caches that have been offered it.
    pub caches_passed: u32,
    /// The slot of the PIT entry that it will probably find. It only serves to prefetch that.
    pub likely_entry: u32,
    pub request: u32,
    pub hops: u32,
    pub flags: Flags,
}

/// Tells an Interest from any other, even after its try's record has gone to another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Nonce {
    pub attempt: u32,
    pub serial: u32,
    pub probe: u16,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct NackPacket {
    pub name: Name,
    pub node: NodeId,
    pub from: Face,
    pub request: u32,
    pub nonce: Nonce,
    pub flags: Flags,
    pub reason: NackReason,
}

/// What a strategy tells a neighbour.
#[derive(Debug, Clone, Copy)]
pub(super) struct MessagePacket {
    pub name: Name,
    pub body: [u64; 2],
    pub node: NodeId,
    pub from: Face,
    pub request: u32,
    pub flags: Flags,
    /// A timer sent it. Nothing waits for such a one, as the next may leave before it arrives.
    pub is_periodic: bool,
}

macro_rules! with_subject {
    ($($packet:ty),*) => {$(
        impl $packet {
            #[inline]
            pub fn subject(&self) -> Subject {
                let measured = self.flags.has(Flags::MEASURED);
                Subject { node: self.node, request: self.request.into(), name: self.name, measured }
            }
        }
    )*};
}
with_subject!(InterestPacket, DataPacket, NackPacket, MessagePacket);

impl InterestPacket {
    /// A copy made field by field, for a call that is not inlined. Passing the packet itself would pin it in memory
    /// on the hot path too.
    #[inline]
    pub fn spilled(&self) -> Self {
        Self { ..*self }
    }

    #[inline]
    pub fn is_measured(&self) -> bool {
        self.flags.has(Flags::MEASURED)
    }

    #[inline]
    pub fn shown_as(&self) -> PacketKind {
        match self.role {
            Role::Plain | Role::Request if self.probe == 0 => PacketKind::Interest,
            _ => PacketKind::Probe,
        }
    }
}

impl DataPacket {
    /// As [`InterestPacket::spilled`].
    #[inline]
    pub fn spilled(&self) -> Self {
        Self { ..*self }
    }
}
