//! The paper's four classes of popularity.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Class {
    Hot,
    Popular,
    Occasional,
    FarTail,
}

impl Class {
    pub const ALL: [Self; 4] = [Self::Hot, Self::Popular, Self::Occasional, Self::FarTail];

    /// Hot is the top 0.1% of the catalog, popular the next 1%, and occasional the next 10%.
    pub fn last_rank(self, contents: u32) -> u32 {
        let thousandths = [1, 11, 111, 1000][self as usize];
        (u64::from(contents) * thousandths).div_ceil(1000) as u32
    }
}
