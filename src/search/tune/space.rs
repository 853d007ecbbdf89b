//! The settings that are tried for each strategy.

use crate::part::set;
use crate::{Parts, Scenario};
use serde_json::{Map, Value, json};

/// Pairs of a decision and a replacement, the likeliest winners first. The first six are a full grid.
const POLICIES: &str = r#"[
    ["lce", "perfect-lfu"], ["two-lru", "lru"], ["lce", "lru"], ["two-lru", "perfect-lfu"], ["lcd", "lru"],
    ["lcd", "perfect-lfu"], [{"kind": "fixed", "p": 0.1}, "lru"], ["lce", "s3-fifo"], ["lce", "slru"],
    ["probcache", "lru"], ["lce", "sieve"], ["lce", "lfu"], ["random-one", "lru"], ["cl4m", "lru"], ["lce", "climb"],
    ["two-lru", "slru"], [{"kind": "fixed", "p": 0.02}, "lru"], [{"kind": "two-lru", "names_ratio": 4}, "lru"]
]"#;

/// Other values of each strategy's parameters, the most promising first. What describes the world and not the scheme,
/// such as an index's error rates, is left alone.
const PARAMETERS: &str = r#"{
    "dfib": {
        "faces": ["one", "all"], "extra_quota": [6, 1, "adaptive", 3, 12, 0], "table_ratio": [64, 4, 16],
        "probe_in_warmup": [true, false]
    },
    "scope-flooding": {"scope": [3, 1, 2, 4], "miss_notices": [true, false], "lifetime_s": [10, 100, null]},
    "nrs": {"omega": [1, 0.1, 0.01], "scope": [1, 0, 2, 3], "later_chunks": ["same-provider", "searched"]},
    "inform": {
        "extra_hops": [2, 0, 1, 3], "exploration_chunks": [200, 5, 50], "exploitation_chunks": [1000, 20, 100],
        "cache_unsolicited": [true, false], "learning_rate": [0.3, 0.7, 1], "delta": [1, 0.2]
    },
    "weighted": {
        "extra_hops": [0, 1, 2], "hit_weight": [1, 0, 0.2], "data_weight": [0, 0.6], "interval_s": [100, 1, 10],
        "pit_weight": [0, 0.2]
    },
    "multicast": {"extra_hops": [1, 0, 2, 3]},
    "random": {"extra_hops": [0, 1, 2]},
    "asf": {"extra_hops": [0, 1, 2], "probing_interval_s": [10, 60]},
    "adaptive": {"probe_every": [2, 50, 10], "extra_hops": [1, 2, 3]},
    "mcts": {"extra_hops": [0, 1, 2], "exploration": [0.1, 0.5]},
    "bargain": {"extra_hops": [0, 1, 2], "relay_share": [0, 0.1]}
}"#;

/// Strategies that run their caches themselves.
const OWN_POLICY: [&str; 1] = ["beacon"];

/// An index into each axis, where 0 is what the scenario has. The first axis is the cache policy.
pub(super) type Candidate = Vec<usize>;

/// Fields by their paths.
type Changes = Map<String, Value>;

pub(super) struct Space {
    /// The given scenario with this strategy, whole.
    base: Value,
    axes: Vec<Vec<Changes>>,
}

impl Space {
    pub fn new(scenario: &Scenario, kind: &str) -> crate::Result<Self> {
        let mut base = scenario.to_value();
        if base["strategy"]["kind"] != kind {
            base["strategy"] = Parts::shared().scenario(json!({ "strategy": kind }))?.to_value()["strategy"].take();
        }
        let table = |text: &str| serde_json::from_str::<Value>(text).unwrap_or_default();
        let (policies, parameters) = (table(POLICIES), table(PARAMETERS));
        let policies = policies.as_array().into_iter().flatten().filter(|_| !OWN_POLICY.contains(&kind));
        let mut axes = vec![axis(
            &base,
            policies.map(|pair| json!({ "strategy": kind, "cache": { "decision": pair[0], "replacement": pair[1] } })),
            &["cache.decision", "cache.replacement"],
        )];
        for (name, values) in parameters[kind].as_object().into_iter().flatten() {
            let values = values.as_array().into_iter().flatten();
            let scenarios = values.map(|value| json!({ "strategy": { "kind": kind, name: value } }));
            axes.push(axis(&base, scenarios, &[&format!("strategy.{name}")]));
        }
        Ok(Self { base, axes })
    }

    pub fn defaults(&self) -> Candidate {
        vec![0; self.axes.len()]
    }

    /// Every cache policy, with the given parameters. The scenario's own comes third, so that a small budget finds more.
    pub fn policies(&self) -> Vec<Candidate> {
        let mut order: Vec<usize> = (1..self.axes[0].len()).collect();
        order.insert(order.len().min(2), 0);
        order.into_iter().map(|policy| with(&self.defaults(), 0, policy)).collect()
    }

    /// All that differ from `candidate` in one parameter: each parameter's first other value, then each one's second.
    pub fn neighbours(&self, candidate: &Candidate) -> Vec<Candidate> {
        let longest = self.axes.iter().map(Vec::len).max().unwrap_or(0);
        let steps = (1..longest).chain([0]).flat_map(|choice| (1..self.axes.len()).map(move |axis| (axis, choice)));
        let steps = steps.filter(|&(axis, choice)| choice < self.axes[axis].len() && choice != candidate[axis]);
        steps.map(|(axis, choice)| with(candidate, axis, choice)).collect()
    }

    pub fn changes(&self, candidate: &Candidate) -> Changes {
        self.axes.iter().zip(candidate).flat_map(|(axis, &choice)| axis[choice].clone()).collect()
    }

    pub fn scenario(&self, candidate: &Candidate) -> Value {
        let mut scenario = self.base.clone();
        for (path, value) in self.changes(candidate) {
            // The paths are our own, and the scenario is whole.
            set(&mut scenario, &path, value).ok();
        }
        scenario
    }

    /// A candidate in a few words, such as "two-lru, lru, scope 1".
    pub fn describe(&self, candidate: &Candidate) -> String {
        let scenario = self.scenario(candidate);
        let has_policy = !OWN_POLICY.iter().any(|&kind| scenario["strategy"]["kind"] == kind);
        let policy = ["decision", "replacement"].iter().filter(|_| has_policy).map(|key| part(&scenario["cache"][key]));
        let changes = self.changes(candidate);
        let own = changes.iter().filter_map(|(path, value)| Some((path.strip_prefix("strategy.")?, value)));
        policy.chain(own.map(|(name, value)| format!("{name} {}", word(value)))).collect::<Vec<_>>().join(", ")
    }
}

pub(super) fn with(candidate: &Candidate, axis: usize, choice: usize) -> Candidate {
    let mut changed = candidate.clone();
    changed[axis] = choice;
    changed
}

/// No change, and then the changes that make `base` agree on `paths` with each of some small scenarios. Checking those
/// writes each value as a whole scenario would, so that none is tried twice.
fn axis(base: &Value, scenarios: impl Iterator<Item = Value>, paths: &[&str]) -> Vec<Changes> {
    let at = |scenario: &Value, path: &str| path.split('.').fold(scenario, |parent, key| &parent[key]).clone();
    let mut choices = vec![Changes::new()];
    for scenario in scenarios.filter_map(|scenario| Parts::shared().scenario(scenario).ok()) {
        let fields = paths.iter().map(|&path| (path.to_owned(), at(&scenario.resolved().value, path)));
        let changes: Changes = fields.filter(|(path, value)| *value != at(base, path)).collect();
        if !changes.is_empty() {
            choices.push(changes);
        }
    }
    choices
}

fn word(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// A part's kind, and those of its numbers that the search may have chosen.
fn part(part: &Value) -> String {
    let number = part.get("p").or_else(|| part.get("names_ratio").filter(|ratio| ratio.as_f64() != Some(1.0)));
    number.map_or_else(|| word(&part["kind"]), |number| format!("{} {number}", word(&part["kind"])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_setting_is_one_that_a_scenario_accepts() {
        let policies: Vec<Value> = serde_json::from_str(POLICIES).unwrap();
        for pair in policies {
            Scenario::from_value(json!({ "cache": { "decision": pair[0], "replacement": pair[1] } })).unwrap();
        }
        let parameters: std::collections::BTreeMap<String, Changes> = serde_json::from_str(PARAMETERS).unwrap();
        for (kind, fields) in parameters {
            for (name, values) in fields {
                for value in values.as_array().unwrap() {
                    Scenario::from_value(json!({ "strategy": { "kind": kind, &name: value } })).unwrap();
                }
            }
        }
    }
}
