//! What beacon writes in Interests, Data and messages. Each fits the 64 bits of a header or the 128 of a message.

use super::popularity::Evidence;
use super::pruning::Pruning;
use crate::strategy::Router;
use crate::{Face, Name, NodeId};

/// Node numbers take 16 bits, of which one value stands for none.
pub(super) const MOST_NODES: usize = 0xFFFF;

/// An Interest's header.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Errand {
    /// The consumer's router.
    pub asker: Option<NodeId>,
    /// The copy that it heads for; `None` on the way to the producer.
    pub holder: Option<NodeId>,
    /// The router that sent it to a copy. That happens once at most.
    pub chooser: Option<NodeId>,
}

/// Data's header.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Tidings {
    pub address: Address,
    /// What its source knows of the demand for this name.
    pub evidence: Evidence,
    /// Who last asked a producer for anything else: a sample of where the demand is.
    pub witness: Option<NodeId>,
}

/// The one node that Data names.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Address {
    /// The node that answered.
    From(NodeId),
    /// The producer answered, and this idle router is to get a copy too.
    AlsoFor(NodeId),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Note {
    Advert(Advert),
    /// Tells `chooser` that it sent a request for `name` to `holder` in vain.
    Correction {
        name: Name,
        holder: NodeId,
        chooser: NodeId,
    },
    Bid(Bid),
}

/// An idle router asks a producer for names that are requested more often than `least_rate`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Bid {
    pub bidder: NodeId,
    pub producer: NodeId,
    pub least_rate: f32,
}

/// What `holder` has gained, and what it has given up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Advert {
    pub holder: NodeId,
    pub gained: Option<News>,
    pub lost: Option<News>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct News {
    pub name: Name,
    pub evidence: Evidence,
    pub pruning: Pruning,
}

/// A positive number as a small float that starts at `2^lowest`. Zero stays zero.
struct Scale {
    lowest: i32,
    /// Steps in one octave, as a power of two.
    fineness: u32,
    bits: u32,
}

/// From one request in a month to 10^12 a second, to 1%.
const RATES: Scale = Scale { lowest: -22, fineness: 6, bits: 12 };
/// From 1/32 to 2,000, to 4%.
const COUNTS: Scale = Scale { lowest: -5, fineness: 4, bits: 8 };

impl Scale {
    #[inline]
    fn pack(&self, value: f32) -> u64 {
        let shift = 23 - self.fineness;
        let steps = (value.to_bits() + (1 << (shift - 1))) >> shift;
        steps.saturating_sub(self.offset()).min((1 << self.bits) - 1).into()
    }

    #[inline]
    fn unpack(&self, field: u64) -> f32 {
        let steps = field as u32 & ((1 << self.bits) - 1);
        if steps == 0 { 0.0 } else { f32::from_bits((steps + self.offset()) << (23 - self.fineness)) }
    }

    #[inline]
    fn offset(&self) -> u32 {
        (((127 + self.lowest) as u32) << self.fineness) - 1
    }
}

#[inline]
fn pack_node(node: Option<NodeId>) -> u64 {
    node.map_or(0, |node| u64::from(node) + 1)
}

#[inline]
fn unpack_node(field: u64) -> Option<NodeId> {
    NodeId::from(field as u16).checked_sub(1)
}

/// Takes 20 bits.
#[inline]
fn pack_evidence(evidence: Evidence) -> u64 {
    RATES.pack(evidence.rate) | COUNTS.pack(evidence.requests) << RATES.bits
}

#[inline]
fn unpack_evidence(field: u64) -> Evidence {
    Evidence { rate: RATES.unpack(field), requests: COUNTS.unpack(field >> RATES.bits) }
}

impl Errand {
    #[inline]
    pub fn pack(self) -> u64 {
        pack_node(self.asker) | pack_node(self.holder) << 16 | pack_node(self.chooser) << 32
    }

    #[inline]
    pub fn unpack(header: u64) -> Self {
        Self { asker: unpack_node(header), holder: unpack_node(header >> 16), chooser: unpack_node(header >> 32) }
    }
}

impl Tidings {
    const ALSO_FOR: u64 = 1 << 52;

    #[inline]
    pub fn pack(self) -> u64 {
        let address = match self.address {
            Address::From(node) => u64::from(node),
            Address::AlsoFor(node) => u64::from(node) | Self::ALSO_FOR,
        };
        address | pack_node(self.witness) << 16 | pack_evidence(self.evidence) << 32
    }

    #[inline]
    pub fn unpack(header: u64) -> Self {
        let node = (header as u16).into();
        let address = if header & Self::ALSO_FOR == 0 { Address::From(node) } else { Address::AlsoFor(node) };
        Self { address, evidence: unpack_evidence(header >> 32), witness: unpack_node(header >> 16) }
    }
}

impl News {
    /// All but its name, in 24 bits of which the lowest four are never all zero.
    fn pack(self) -> u64 {
        u64::from(self.pruning.0 + 1) | pack_evidence(self.evidence) << 4
    }

    fn unpack(name: Name, field: u64) -> Option<Self> {
        let pruning = Pruning((field as u8 & 15).checked_sub(1)?);
        Some(Self { name, evidence: unpack_evidence(field >> 4), pruning })
    }
}

impl Note {
    /// These stand where an advert has its loss, and read as none.
    const CORRECTION: u64 = 1 << 44;
    const BID: u64 = 2 << 44;

    /// The message's name and body.
    pub fn pack(self) -> (Name, [u64; 2]) {
        let pair = |sender: NodeId, addressee: NodeId| u64::from(sender) | u64::from(addressee) << 16;
        match self {
            Self::Advert(Advert { holder, gained, lost }) => {
                let [first, other] = [gained.or(lost), lost].map(|news| news.unwrap_or_default().name);
                let [gained, lost] = [gained, lost].map(|news| news.map_or(0, News::pack));
                let other = u64::from(other.content()) | u64::from(other.chunk()) << 32;
                (first, [other, u64::from(holder) | gained << 16 | lost << 40])
            }
            Self::Correction { name, holder, chooser } => (name, [0, pair(holder, chooser) | Self::CORRECTION]),
            Self::Bid(Bid { bidder, producer, least_rate }) => {
                (Name::default(), [least_rate.to_bits().into(), pair(bidder, producer) | Self::BID])
            }
        }
    }

    pub fn unpack(name: Name, [first, second]: [u64; 2]) -> Self {
        let (sender, addressee) = ((second as u16).into(), ((second >> 16) as u16).into());
        match second >> 40 << 40 {
            Self::CORRECTION => Self::Correction { name, holder: sender, chooser: addressee },
            Self::BID => {
                Self::Bid(Bid { bidder: sender, producer: addressee, least_rate: f32::from_bits(first as u32) })
            }
            _ => Self::Advert(Advert {
                holder: sender,
                gained: News::unpack(name, second >> 16),
                lost: News::unpack(Name::new(first as u32, (first >> 32) as u32), second >> 40),
            }),
        }
    }

    pub fn send(self, router: &mut Router, face: Face) {
        let (name, body) = self.pack();
        router.send_message(face, name, body);
    }

    /// Sends it one link nearer to a node, unless it is there or there is no way.
    pub fn send_towards(self, router: &mut Router, node: NodeId) {
        if let Some(face) = router.next_hop(node) {
            self.send(router, face);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tidings_come_back_within_their_precision() {
        let near = |got: f32, sent: f32, share: f32| assert!((got - sent).abs() <= share * sent, "{got} for {sent}");
        for (rate, requests) in [(0.0, 0.0), (1e-6, 1.0), (3.7, 19.0), (1e12, 1024.0)] {
            let address = if rate > 1.0 { Address::From(0) } else { Address::AlsoFor(65_534) };
            let sent = Tidings { address, evidence: Evidence { rate, requests }, witness: Some(65_534) };
            let got = Tidings::unpack(sent.pack());
            assert_eq!((got.address, got.witness), (sent.address, sent.witness));
            near(got.evidence.rate, rate, 0.01);
            near(got.evidence.requests, requests, 0.04);
        }
    }

    #[test]
    fn every_kind_of_message_comes_back_whole() {
        let check = |note: Note| assert_eq!(Note::unpack(note.pack().0, note.pack().1), note);
        let news = |content, rate, pruning| {
            let evidence = Evidence { rate, requests: 12.0 };
            Some(News { name: Name::new(content, 7), evidence, pruning: Pruning(pruning) })
        };
        let (gained, lost) = (news(u32::MAX, 0.5, 9), news(3, 64.0, 0));
        for (gained, lost) in [(gained, lost), (gained, None), (None, lost)] {
            check(Note::Advert(Advert { holder: 4321, gained, lost }));
        }
        check(Note::Correction { name: Name::new(5, 6), holder: 0, chooser: 65_534 });
        check(Note::Bid(Bid { bidder: 65_534, producer: 0, least_rate: f32::INFINITY }));
    }
}
