//! What the engine tells logs and the animation. With nobody listening, no event is even made.

use crate::{Name, NodeId, Time};

/// How much to tell. Each level includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    #[default]
    Nothing,
    /// The start and end of each chunk's request.
    Outcomes,
    /// Every packet, look-up, time-out and failure.
    Packets,
    /// Each decision in words.
    Words,
}

/// Where an event happened, and for whose sake.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Subject {
    pub node: NodeId,
    /// Counted from 1 with the warm-up; 0 for none.
    pub request: u64,
    /// Content 0 for none.
    pub name: Name,
    pub measured: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Event {
    pub time: Time,
    pub subject: Subject,
    pub kind: EventKind,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum EventKind {
    /// A strategy holds up a download, whose first chunk will start later.
    Held,
    Start,
    Done(Delivery),
    Failed {
        started: Time,
        tries: u32,
    },
    Retry,
    /// A Nack has reached a consumer, which goes on waiting for its timer.
    Nacked {
        reason: NackReason,
    },
    /// A packet left for a neighbour. One that its queue or a failed link refused has no such event.
    Send {
        to: NodeId,
        packet: PacketKind,
        arrives: Time,
        lost: bool,
    },
    Lookup {
        hit: bool,
    },
    Store,
    /// A PIT entry ended with no Data.
    Expire,
    Link {
        to: NodeId,
        up: bool,
    },
    Node {
        up: bool,
    },
    /// An application has left this node.
    Moved {
        to: NodeId,
        is_producer: bool,
    },
    Note {
        text: String,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PacketKind {
    Interest,
    Probe,
    Search,
    Data,
    Control,
    Nack(NackReason),
}

impl PacketKind {
    #[inline]
    pub fn traffic(self) -> Traffic {
        match self {
            Self::Interest | Self::Probe => Traffic::Interest,
            Self::Data => Traffic::Data,
            Self::Search | Self::Control => Traffic::Control,
            Self::Nack(_) => Traffic::Nack,
        }
    }
}

/// What a report counts packets as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Traffic {
    Interest,
    Data,
    Control,
    Nack,
}

/// Why a router turned an Interest down, the mildest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum NackReason {
    /// Its PIT is full.
    Congestion,
    /// It has seen that nonce already.
    Duplicate,
    /// It has nowhere to send it.
    NoRoute,
}

impl NackReason {
    /// In words.
    pub fn name(self) -> &'static str {
        match self {
            Self::Congestion => "congestion",
            Self::Duplicate => "duplicate",
            Self::NoRoute => "no route",
        }
    }
}

/// The first Data for a request.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Delivery {
    pub served_by: NodeId,
    pub hops: u32,
    pub started: Time,
    pub last_sent: Time,
    pub tries: u32,
    pub from_cache: bool,
    pub off_path: bool,
}

#[derive(Default)]
pub(crate) struct Listener {
    pub detail: Detail,
    pub events: Vec<Event>,
}

impl Listener {
    #[inline]
    pub fn wants(&self, detail: Detail) -> bool {
        self.detail >= detail
    }

    #[inline]
    pub fn emit(&mut self, detail: Detail, time: Time, subject: Subject, kind: impl FnOnce() -> EventKind) {
        if self.wants(detail) {
            self.keep(Event { time, subject, kind: kind() });
        }
    }

    #[cold]
    fn keep(&mut self, event: Event) {
        self.events.push(event);
    }
}
