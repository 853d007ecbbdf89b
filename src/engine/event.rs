//! What the event queue holds.

use super::packet::{DataPacket, InterestPacket, MessagePacket, NackPacket};
use crate::cache::Slot;
use crate::events::Subject;
use crate::strategy::Ticket;
use crate::workload::Request;
use crate::{Face, Name, NodeId};

#[derive(Debug, Clone, Copy, Default)]
pub(super) enum Event {
    Interest(InterestPacket),
    Data(DataPacket),
    Nack(NackPacket),
    Message(MessagePacket),
    /// What remains of a packet whose link failed under it.
    #[default]
    Nothing,
    /// A request starts.
    Arrival {
        request: Request,
        class: u8,
    },
    /// A download that the strategy held may go on.
    Begin(Ticket),
    NextChunk {
        download: u32,
        name: Name,
    },
    /// A retry has room in its download's window.
    Resend {
        fetch: u32,
        name: Name,
    },
    /// A consumer with the adaptive timer looks for time-outs.
    Poll {
        consumer: u32,
    },
    /// An Interest that the strategy put off.
    Resume(InterestPacket),
    /// One of the strategy's timers.
    Timer {
        subject: Subject,
        token: u64,
    },
    /// A PIT entry of NFD's pipelines may have expired.
    Expiry {
        entry: u32,
    },
    /// A cached copy may have gone stale.
    Staleness {
        node: NodeId,
        slot: Slot,
    },
    Timeline {
        change: u32,
    },
}

impl Event {
    /// For a packet on a link, the face that it will arrive by, and what it is about.
    pub fn on_link(&self) -> Option<(Face, Subject)> {
        match self {
            Self::Interest(packet) => Some((packet.source.face()?, packet.subject())),
            Self::Data(packet) => Some((packet.source.face()?, packet.subject())),
            Self::Nack(packet) => Some((packet.from, packet.subject())),
            Self::Message(packet) => Some((packet.from, packet.subject())),
            _ => None,
        }
    }
}
