//! How long the runs of each round are, and on which seeds.

use super::TuneOptions;
use crate::search::same_limit;
use crate::workload::Demand;
use crate::{Files, Result, Scenario};
use serde_json::Value;

/// Requests for each content that all caches together can hold. By then, counting policies have nearly settled.
const SETTLING: f64 = 50.0;
/// A warm-up is never lengthened past this many chunks.
const LONGEST_SETTLING: f64 = 2e6;
/// Fewer measured chunks than this rank little but luck.
const FEWEST_MEASURED: f64 = 10_000.0;
/// Seeds pass through JavaScript.
const SEEDS: u64 = 1 << 53;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Length {
    Eighth,
    Third,
    Full,
}

/// One way to run a candidate. Seed 0 is the scenario's own, on which all the searching is done; the others are fresh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sitting {
    pub length: Length,
    pub seed: u32,
}

pub(super) struct Lengths {
    seed: u64,
    /// The warm-up and the measured requests of a full run. `None` where they cannot be changed.
    full: Option<(f64, f64)>,
    fewest_measured: f64,
    /// Whether another seed means another network or other odds, and so another limit.
    pub seeds_differ: bool,
    pub warnings: Vec<String>,
}

impl Lengths {
    pub fn new(scenario: &Scenario, options: &TuneOptions, files: &dyn Files) -> Result<Self> {
        let (network, demand) = scenario.network_and_demand(files)?;
        let laws = demand.requests.laws();
        let (value, document) = (&scenario.resolved().value, &scenario.resolved().document);
        let chunks = network.contents.mean_chunks();
        let mut lengths = Self {
            seed: document.seed,
            full: None,
            fewest_measured: FEWEST_MEASURED / chunks,
            seeds_differ: false,
            warnings: Vec::new(),
        };
        let is_drawn = !laws.is_empty() || value["workload"]["kind"] == "shot-noise";
        // Events and shifts come at set times, so a run of another length would be another story.
        if is_drawn && document.events.is_empty() && laws.iter().all(|law| law.shift.is_none()) {
            let entries: f64 = network.capacities.iter().map(|&capacity| f64::from(capacity)).sum();
            let held = entries / if document.cache.holds_whole_contents() { 1.0 } else { chunks };
            let warmup = if options.settle { lengths.settled(&demand, held, chunks) } else { demand.warmup as f64 };
            lengths.full = Some((warmup, demand.measured as f64));
        } else if !is_drawn {
            let warning = "Every seed has the same requests, so the winners are measured on those that chose them.";
            lengths.warnings.push(warning.into());
        }
        let on_seed = |index: u32| {
            let mut other = value.clone();
            // The strategy and the policies play no part, and may be a caller's own.
            (other["seed"], other["strategy"]) = (lengths.seed(index).into(), "shortest-path".into());
            (other["cache"]["decision"], other["cache"]["replacement"]) = ("lce".into(), "lru".into());
            Scenario::from_value(other)
        };
        lengths.seeds_differ = !same_limit(&on_seed(0)?, &on_seed(1)?, files)?;
        Ok(lengths)
    }

    fn settled(&mut self, demand: &Demand, held: f64, chunks: f64) -> f64 {
        let (given, needed) = (demand.warmup as f64, libm::ceil(SETTLING * held.min(demand.contents.into())));
        let warmup = needed.min(libm::ceil(LONGEST_SETTLING / chunks)).max(given);
        if warmup > given {
            self.warnings
                .push(format!("The warm-up was raised from {given} to {warmup} requests, for caches to settle."));
        }
        if warmup < needed {
            self.warnings.push(format!("Selective caches may need a warm-up of {needed} requests, and had {warmup}."));
        }
        warmup
    }

    pub fn can_shorten(&self) -> bool {
        self.full.is_some()
    }

    pub fn seed(&self, index: u32) -> u64 {
        (self.seed + u64::from(index)) % SEEDS
    }

    /// The length that is really run when `length` is asked for.
    pub fn possible(&self, length: Length) -> Length {
        if self.cost(length) < 1.0 { length } else { Length::Full }
    }

    /// As a share of a full run.
    pub fn cost(&self, length: Length) -> f64 {
        let both = self.requests(length).zip(self.full);
        both.map_or(1.0, |((warmup, measured), full)| (warmup + measured) / (full.0 + full.1))
    }

    pub fn apply(&self, scenario: &mut Value, sitting: Sitting) {
        scenario["seed"] = self.seed(sitting.seed).into();
        if let Some((warmup, measured)) = self.requests(sitting.length) {
            scenario["workload"]["warmup_requests"] = (warmup as u64).into();
            scenario["workload"]["requests"] = (measured as u64).into();
        }
    }

    fn requests(&self, length: Length) -> Option<(f64, f64)> {
        let (warmup, measured) = self.full?;
        let divisor = match length {
            Length::Eighth => 8.0,
            Length::Third => 3.0,
            Length::Full => 1.0,
        };
        Some((libm::ceil(warmup / divisor), libm::ceil((measured / divisor).max(self.fewest_measured.min(measured)))))
    }
}
