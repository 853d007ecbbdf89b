//! A claim's verdict from its checks, and what we measure beside the claims.

use super::checks::Check;
use super::description::{Claim, Paper, Part, Reading};
use super::numbers::Numbers;
use super::verdict::Verdict;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const OPEN_INTERVAL: &str = "The interval covers both answers, so these seeds cannot settle it.";
const OPEN_SIZE: &str =
    "The change goes the published way, but these seeds cannot tell whether it has the published size.";
const UNSETTLED: &str = "The hit ratio or the latency was still moving while it was measured.";
const STAND_IN: &str = "This ran on a stand-in for the real map, which may be cause enough.";

/// A claim as a report gives it. Its own numbers are those of the least favourable check of its first reading.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Finding {
    pub paper: String,
    pub figure: String,
    pub claim: String,
    pub source: String,
    pub published: Option<String>,
    pub measured: Option<String>,
    pub mean: Option<f64>,
    pub ci95: Option<f64>,
    /// `None` until every check has one.
    pub verdict: Option<Verdict>,
    pub reason: Option<String>,
    pub fitted: Option<String>,
    pub checks: Vec<Check>,
}

impl Finding {
    pub fn new(paper: &Paper, claim: &Claim, numbers: &Numbers, stand_in: bool) -> Self {
        let checks = match claim.untestable {
            true => claim.parts.iter().map(Check::untestable).collect(),
            false => each_check(paper, claim, numbers, Check::of_claim),
        };
        let mut finding = Self {
            paper: paper.id.clone(),
            figure: numbers.figure.id.clone(),
            claim: claim.text.clone(),
            source: claim.source.clone(),
            fitted: claim.fitted.clone(),
            checks,
            ..Self::default()
        };
        finding.decide();
        let reason = claim.reason.as_ref().and_then(|name| paper.reasons.get(name)?.as_str());
        finding.reason = match finding.verdict {
            None | Some(Verdict::Reproduced) => None,
            Some(Verdict::Inconclusive) if finding.checks.iter().any(|check| check.unsettled) => Some(UNSETTLED.into()),
            Some(Verdict::Inconclusive) if finding.checks.iter().all(has_published_sign) => Some(OPEN_SIZE.into()),
            Some(Verdict::Inconclusive) => Some(OPEN_INTERVAL.into()),
            Some(_) if stand_in && !claim.untestable => {
                Some(reason.map_or_else(|| STAND_IN.into(), |reason| format!("{STAND_IN} {reason}")))
            }
            Some(_) => reason.map(String::from),
        };
        finding
    }

    /// Takes in the same claim as another figure checks it.
    #[cfg_attr(target_arch = "wasm32", allow(dead_code))]
    pub fn join(&mut self, other: Self) {
        let before = self.verdict;
        self.checks.extend(other.checks);
        self.decide();
        if self.verdict != before {
            self.reason = other.reason;
        }
    }

    fn decide(&mut self) {
        let mut worst: Vec<&Check> = Vec::new();
        for check in &self.checks {
            match worst.iter_mut().find(|other| other.reading == check.reading) {
                Some(other) if check.verdict < other.verdict => *other = check,
                Some(_) => {}
                None => worst.push(check),
            }
        }
        let verdicts: Option<Vec<Verdict>> = worst.iter().map(|check| check.verdict).collect();
        let differ = worst.iter().any(|one| worst.iter().any(|other| self.readings_differ(one, other)));
        self.verdict =
            verdicts.map(|each| if differ { Verdict::DependsOnTheReading } else { Verdict::of_readings(&each) });
        let Check { published, measured, mean, ci95, .. } = worst[0].clone();
        (self.published, self.measured, self.mean, self.ci95) = (published, measured, mean, ci95);
    }

    /// Whether two readings, given by their worst checks, surely differ, though their verdicts may be equal or open.
    fn readings_differ(&self, one: &Check, other: &Check) -> bool {
        // Some choice between two such readings would meet the published value.
        let miss_on_both_sides = one.part == other.part && one.miss.zip(other.miss).is_some_and(|(a, b)| a != b);
        let mut of_other = self.checks.iter().filter(|check| check.reading == other.reading);
        miss_on_both_sides || one.verdict == Some(Verdict::NotReproduced) && of_other.all(has_published_sign)
    }
}

fn has_published_sign(check: &Check) -> bool {
    check.at_least >= Some(Verdict::SameDirection)
}

/// Numbers of our own, on which the paper says nothing.
pub(super) fn addition(paper: &Paper, addition: &Claim, numbers: &Numbers) -> Value {
    json!({ "text": addition.text, "checks": each_check(paper, addition, numbers, Check::of_our_own) })
}

fn each_check(
    paper: &Paper,
    claim: &Claim,
    numbers: &Numbers,
    check: fn(&Part, Option<&Reading>, &Numbers) -> Check,
) -> Vec<Check> {
    let under = |reading| claim.parts.iter().map(move |part| check(part, reading, numbers));
    paper.each_reading(&claim.readings).into_iter().flat_map(under).collect()
}
