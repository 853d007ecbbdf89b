//! What a strategy asks of the engine.

/// What a strategy wants beyond the usual calls. Join several with `|`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Needs(u8);

impl Needs {
    /// Only the usual calls.
    pub const NOTHING: Self = Self(0);
    /// A retry comes to the strategy as a first try does. Otherwise it is a plain Interest.
    pub const RETRIES: Self = Self(1);
    /// Interests, retries among them, come to it where there is no route to their producer too.
    pub const UNROUTED: Self = Self(1 << 1);
    /// Only the caches that `on_arrival` chooses take part: plain Interests pass all by, and one on a detour passes
    /// the producer.
    pub const CHOSEN_CACHES: Self = Self(1 << 2);
    /// `on_cache_change` is called. A strategy that is no oracle tells other routers only by packets.
    pub const CACHE_CHANGES: Self = Self(1 << 3);
    /// `keep` is called, and stale entries are removed.
    pub const KEEPING: Self = Self(1 << 4);
    /// Routers follow NFD's pipelines. Every Interest that is no duplicate comes to `on_interest`, repeats and retries
    /// too, and goes nowhere unless that forwards it. All forwarded Interests keep the nonce, and probes get a new one.
    /// `on_arrival` is not called, and an Interest cannot be deferred.
    pub const NFD: Self = Self(1 << 5);

    #[inline]
    pub(crate) fn has(self, need: Self) -> bool {
        self.0 & need.0 != 0
    }
}

impl std::ops::BitOr for Needs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
