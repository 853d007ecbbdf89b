//! How far an advert goes on a large network, where telling every router would cost more than a rare name can save.

use super::popularity::Evidence;
use crate::Map;

/// An advert may always reach about this many routers.
const FEWEST_TOLD: f32 = 128.0;
/// It may reach this many for each request that its name is known to have had.
const TOLD_PER_REQUEST: f32 = 8.0;

/// An advert enters only those branches of its holder's tree that have at least 2^n nodes. Takes 4 bits.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pruning(pub u8);

impl Pruning {
    pub const NONE: Self = Self(0);

    /// Only a name's one copy is pruned. Where there are more, their holders must know of each other.
    #[inline]
    pub fn of(map: Map, evidence: Evidence, has_rivals: bool) -> Self {
        let told = if has_rivals { f32::MAX } else { FEWEST_TOLD.max(TOLD_PER_REQUEST * evidence.requests) };
        Self((map.router_count() as u32 / told as u32).checked_ilog2().unwrap_or(0) as u8)
    }

    /// About how many routers hear such an advert, at most.
    pub fn told(self, map: Map) -> f32 {
        (map.router_count() >> self.0) as f32
    }
}
