//! What a strategy has chosen, for the engine to carry out when the call returns.

use super::{NackReason, Role, Ticket};
use crate::{Face, Name, Time};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Action {
    Forward { face: Face, role: Role, header: u64 },
    Abandon,
    Reject(NackReason),
    Data { face: Face, header: u64 },
    Evict(Name),
    Defer { delay: Time, header: u64 },
    Message { face: Face, is_search: bool, name: Name, body: [u64; 2] },
    Timer { delay: Time, token: u64 },
    Begin(Ticket),
}
