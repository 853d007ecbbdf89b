//! When requests start.

use super::batch::Batch;
use crate::units::{END_OF_TIME, SECOND};
use crate::{Random, Time};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Arrivals {
    /// At random moments, `rate` a second on average.
    #[default]
    Poisson,
    /// Evenly spaced, `rate` a second, from time 0.
    Constant,
    /// Each starts when the network has gone quiet, as in Icarus.
    Sequential,
}

/// Gives the start of each request. It has its own stream, so the pace does not change what is asked for.
pub(crate) struct Clock {
    arrivals: Arrivals,
    mean_gap: f64,
    time: Time,
    count: u64,
    gaps: Box<Batch<Time>>,
    random: Random,
}

impl Clock {
    pub fn new(arrivals: Arrivals, rate: f64, seed: u64) -> Self {
        Self {
            arrivals,
            mean_gap: SECOND as f64 / rate,
            time: 0,
            count: 0,
            gaps: Box::default(),
            random: Random::new(seed, "arrivals"),
        }
    }

    /// When the next request would start, were they evenly spaced.
    #[inline]
    pub fn nominal_time(&self) -> Time {
        (self.count as f64 * self.mean_gap + 0.5) as Time
    }

    #[inline]
    pub fn next(&mut self, now: Time) -> Time {
        let time = match self.arrivals {
            Arrivals::Poisson => {
                self.time.saturating_add(self.gaps.next(|| (self.random.exponential() * self.mean_gap + 0.5) as Time))
            }
            Arrivals::Constant => self.nominal_time(),
            Arrivals::Sequential => now,
        };
        self.count += 1;
        self.time = time.min(END_OF_TIME);
        self.time
    }
}
