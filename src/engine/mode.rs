//! What a run needs of the engine.

/// The pipelines take this by value and are inlined, so the loop for [`Mode::BASIC`] is compiled with every option
/// folded away: a scenario pays nothing for what it does not use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mode(u32);

/// The pipelines are compiled three times. Each copy is a function of its own, so a browser optimises only those in use.
pub(super) struct Build;

impl Build {
    pub const BASIC: u8 = 0;
    /// For a strategy on plain links.
    pub const SCHEMES: u8 = 1;
    pub const ANY: u8 = 2;
}

impl Mode {
    /// Shortest path and a copy in every cache, on links that have only a delay, with nobody listening.
    pub const BASIC: Self = Self(0);
    /// The strategy is more than forwarding by the FIB.
    pub const STRATEGY: Self = Self(1);
    /// The strategy is told of every change to a cache.
    pub const WATCHED: Self = Self(1 << 1);
    /// Not every cache takes a copy.
    pub const DECISION: Self = Self(1 << 2);
    /// A time-out could fire, so each try has a record.
    pub const TIMEOUTS: Self = Self(1 << 3);
    /// Links queue, lose or fail.
    pub const LINKS: Self = Self(1 << 4);
    /// The timeline may place copies and move applications.
    pub const TIMELINE: Self = Self(1 << 5);
    pub const WHOLE_CONTENTS: Self = Self(1 << 6);
    /// Somebody listens to single packets.
    pub const HEARD: Self = Self(1 << 7);
    /// The strategy has a say in what caches keep.
    pub const KEEPING: Self = Self(1 << 8);
    pub const FRESHNESS: Self = Self(1 << 9);
    pub const NACKS: Self = Self(1 << 10);
    /// Routers follow NFD's pipelines.
    pub const NFD: Self = Self(1 << 11);
    pub const ADAPTIVE_TIMER: Self = Self(1 << 12);
    pub const AIMD: Self = Self(1 << 13);
    /// Demand has classes, which are counted apart.
    pub const CLASSES: Self = Self(1 << 14);

    /// Storing a chunk is more than putting it in the cache.
    pub const CAREFUL_STORE: Self =
        Self(Self::WATCHED.0 | Self::WHOLE_CONTENTS.0 | Self::HEARD.0 | Self::KEEPING.0 | Self::FRESHNESS.0);
    /// What a comparison of schemes on plain links needs.
    const SCHEMES: Self =
        Self(Self::STRATEGY.0 | Self::WATCHED.0 | Self::DECISION.0 | Self::TIMEOUTS.0 | Self::KEEPING.0);

    /// Whether any of these options is on.
    #[inline]
    pub fn has(self, options: Self) -> bool {
        self.0 & options.0 != 0
    }

    #[inline]
    fn only(self, options: Self) -> Self {
        Self(self.0 & options.0)
    }

    /// The leanest that can run it.
    #[inline]
    pub fn build(self) -> u8 {
        [Build::BASIC, Build::SCHEMES].into_iter().find(|&build| self == self.known_to(build)).unwrap_or(Build::ANY)
    }

    /// Equal to itself in a build that can run it; and then the compiler knows which options are off.
    #[inline]
    pub fn known_to(self, build: u8) -> Self {
        match build {
            Build::BASIC => Self::BASIC,
            Build::SCHEMES => self.only(Self::SCHEMES).with(Self::STRATEGY, true).with(Self::TIMEOUTS, true),
            _ => self,
        }
    }

    #[inline]
    pub fn with(self, option: Self, is_on: bool) -> Self {
        Self(self.0 & !option.0 | if is_on { option.0 } else { 0 })
    }
}
