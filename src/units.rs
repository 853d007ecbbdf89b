//! The small values that every layer shares.

/// Simulated time in nanoseconds. Whole numbers keep runs the same on every machine.
pub type Time = u64;

/// A node's number, from 0.
pub type NodeId = u32;

pub(crate) const MILLISECOND: Time = 1_000_000;
pub(crate) const SECOND: Time = 1_000_000_000;
/// About 146 years. No request starts later, which leaves room to add any delay without overflow.
pub(crate) const END_OF_TIME: Time = 1 << 62;

pub(crate) fn from_ms(ms: f64) -> Time {
    ((ms * MILLISECOND as f64 + 0.5) as Time).min(END_OF_TIME)
}

pub(crate) fn from_seconds(seconds: f64) -> Time {
    from_ms(seconds * 1e3)
}

pub(crate) fn to_ms(time: Time) -> f64 {
    time as f64 / MILLISECOND as f64
}

pub(crate) fn to_seconds(time: Time) -> f64 {
    time as f64 / SECOND as f64
}

/// The name of one chunk of one content.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(u64);

impl Name {
    /// Contents count from 1, chunks from 0.
    #[inline]
    pub fn new(content: u32, chunk: u32) -> Self {
        Self(u64::from(chunk) << 32 | u64::from(content))
    }

    /// The content's number; 1 is the most popular.
    #[inline]
    pub fn content(self) -> u32 {
        self.0 as u32
    }

    /// The chunk's number within the content, from 0.
    #[inline]
    pub fn chunk(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }
}

impl std::hash::Hash for Name {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(self.0);
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "/{}/{}", self.content(), self.chunk())
    }
}

/// `None` where there was nothing to divide by.
pub(crate) fn ratio(part: impl Into<u128>, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part.into() as f64 / whole as f64)
}
