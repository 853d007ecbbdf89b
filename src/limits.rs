//! The sizes past which a run is refused. `docs/limits.md` lists them for users.

pub(crate) const MAX_NODES: usize = 1_000_000;
pub(crate) const MAX_LINKS: usize = 5_000_000;
pub(crate) const MAX_CONTENTS: u32 = 4_000_000_000;
pub(crate) const MAX_CHUNKS: u32 = 1_000_000;
pub(crate) const MAX_REQUESTS: u64 = 1_000_000_000_000;
/// An hour: far above any link on Earth, and small enough that sums of delays cannot overflow.
pub(crate) const MAX_DELAY_MS: f64 = 3_600_000.0;
