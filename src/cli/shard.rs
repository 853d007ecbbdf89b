//! One of several equal shares of an experiment's runs.

use std::ops::Range;
use std::{fmt, str::FromStr};

const MAX_SHARDS: u32 = 100_000;

/// Shard `index` of `count`, from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shard {
    pub count: u32,
    pub index: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { count: 1, index: 1 };

    /// Runs are numbered seed by seed, so a block of them holds cheap and costly points alike.
    pub fn runs(self, all_runs: usize) -> Range<usize> {
        let end_of = |index: u32| (u64::from(index) * all_runs as u64).div_ceil(u64::from(self.count)) as usize;
        end_of(self.index - 1)..end_of(self.index)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
        match numbers {
            Some((index @ 1.., count @ ..=MAX_SHARDS)) if index <= count => Ok(Self { count, index }),
            _ => Err(format!("expected I/N, such as 2/8: shards count from 1 to N, and N is at most {MAX_SHARDS}")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_share_out_every_run_once_and_evenly() {
        for (runs, count) in (0..30).flat_map(|runs| (1..40).map(move |count| (runs, count))) {
            let shares: Vec<_> = (1..=count).map(|index| Shard { count, index }.runs(runs)).collect();
            assert!(shares.iter().all(|share| share.len().abs_diff(runs / count as usize) <= 1));
            assert!(shares.into_iter().flatten().eq(0..runs));
        }
    }
}
