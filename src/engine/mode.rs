//! What a run needs of the engine.

/// The pipelines take this by value and are inlined, so the loop for [`Mode::BASIC`] is compiled with every option
/// folded away: a scenario pays nothing for what it does not use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mode(u8);

impl Mode {
    /// Shortest path and a copy in every cache, on links that have only a delay, with nobody listening.
    pub const BASIC: Self = Self(0);
    /// The strategy is more than forwarding by the FIB.
    pub const STRATEGY: Self = Self(1);
    /// The strategy is told of every change to a cache.
    pub const ORACLE: Self = Self(1 << 1);
    /// Not every cache takes a copy.
    pub const DECISION: Self = Self(1 << 2);
    /// A packet can be lost, so a time-out could fire.
    pub const TIMEOUTS: Self = Self(1 << 3);
    /// Links queue, lose or fail.
    pub const LINKS: Self = Self(1 << 4);
    /// The timeline may place copies.
    pub const TIMELINE: Self = Self(1 << 5);
    pub const WHOLE_CONTENTS: Self = Self(1 << 6);
    /// Somebody listens to single packets.
    pub const HEARD: Self = Self(1 << 7);

    #[inline(always)]
    pub fn has(self, option: Self) -> bool {
        self.0 & option.0 != 0
    }

    pub fn with(self, option: Self, is_on: bool) -> Self {
        Self(self.0 & !option.0 | if is_on { option.0 } else { 0 })
    }
}
