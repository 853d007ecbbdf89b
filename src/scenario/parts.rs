//! The lists of parts that a scenario may name, and the schema made from them.

use super::{Document, Resolved, Scenario, VERSION, preset};
use crate::cache::{self, DecisionPart, ReplacementPart};
use crate::network::{self, SelectionPart, SizePart};
use crate::part::{Kind, Part, check, kinds, one_of, schema_of, typed};
use crate::rules;
use crate::strategy::{self, StrategyPart};
use crate::topology::{self, TopologyPart};
use crate::workload::{self, WorkloadPart};
use crate::{Error, Result};
use serde_json::Value;
use std::sync::{Arc, OnceLock};

/// The parts that scenarios may name. Start from [`Parts::builtin`] to add a strategy or a cache policy of your own.
pub struct Parts {
    topologies: Vec<Kind<dyn TopologyPart>>,
    consumers: Vec<Kind<dyn SelectionPart>>,
    producers: Vec<Kind<dyn SelectionPart>>,
    workloads: Vec<Kind<dyn WorkloadPart>>,
    sizes: Vec<Kind<dyn SizePart>>,
    decisions: Vec<Kind<dyn DecisionPart>>,
    replacements: Vec<Kind<dyn ReplacementPart>>,
    strategies: Vec<Kind<dyn StrategyPart>>,
    schema: OnceLock<Value>,
}

impl Parts {
    /// Everything that offpath comes with.
    pub fn builtin() -> Self {
        Self {
            topologies: topology::kinds(),
            consumers: network::consumer_kinds(),
            producers: network::producer_kinds(),
            workloads: workload::kinds(),
            sizes: network::size_kinds(),
            decisions: cache::decision::kinds().into_iter().chain(rules::decision_kinds()).collect(),
            replacements: cache::replacement::kinds(),
            strategies: strategy::kinds().into_iter().chain(rules::strategy_kinds()).collect(),
            schema: OnceLock::new(),
        }
    }

    pub(crate) fn shared() -> &'static Self {
        static BUILTIN: OnceLock<Parts> = OnceLock::new();
        BUILTIN.get_or_init(Self::builtin)
    }

    /// Adds a forwarding strategy, in place of any with the same name.
    #[must_use]
    pub fn with_strategy<P: Part + StrategyPart>(mut self) -> Self {
        add(&mut self.strategies, kinds![P]);
        Self { schema: OnceLock::new(), ..self }
    }

    /// Adds a cache decision, in place of any with the same name.
    #[must_use]
    pub fn with_decision<P: Part + DecisionPart>(mut self) -> Self {
        add(&mut self.decisions, kinds![P]);
        Self { schema: OnceLock::new(), ..self }
    }

    /// Adds a replacement policy, in place of any with the same name.
    #[must_use]
    pub fn with_replacement<P: Part + ReplacementPart>(mut self) -> Self {
        add(&mut self.replacements, kinds![P]);
        Self { schema: OnceLock::new(), ..self }
    }

    /// The JSON Schema of a scenario.
    pub fn schema(&self) -> Value {
        self.cached_schema().clone()
    }

    /// Checks a scenario and fills in its defaults.
    pub fn scenario(&self, mut value: Value) -> Result<Scenario> {
        if let Some(version) = value.get("version").and_then(Value::as_f64).filter(|&v| v > f64::from(VERSION)) {
            let message = format!("this release reads version {VERSION}, not {version}; update offpath to open it");
            return Err(Error::new("version", message));
        }
        preset::apply(&mut value, &self.cached_schema()["properties"]["preset"]["x-presets"]);
        check(&mut value, self.cached_schema())?;
        let strategy = find(&self.strategies, &value["strategy"]);
        Ok(Scenario(Arc::new(Resolved {
            document: typed(&value)?,
            topology: parse(&self.topologies, &value, "topology")?,
            consumers: parse(&self.consumers, &value, "consumers")?,
            producers: parse(&self.producers, &value, "producers")?,
            workload: parse(&self.workloads, &value, "workload")?,
            size: parse(&self.sizes, &value, "cache.size")?,
            decision: parse(&self.decisions, &value, "cache.decision")?,
            replacement: parse(&self.replacements, &value, "cache.replacement")?,
            strategy: parse(&self.strategies, &value, "strategy")?,
            is_oracle: strategy.is_some_and(|kind| kind.schema["x-oracle"] == true),
            value,
        })))
    }

    pub(crate) fn cached_schema(&self) -> &Value {
        self.schema.get_or_init(|| {
            let mut schema = schema_of::<Document>();
            schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
            for (path, choices) in [
                ("topology", one_of(&self.topologies, "builtin")),
                ("consumers", one_of(&self.consumers, "all")),
                ("producers", one_of(&self.producers, "most-central")),
                ("workload", one_of(&self.workloads, "zipf")),
                ("cache.size", one_of(&self.sizes, "per-router")),
                ("cache.decision", one_of(&self.decisions, "lce")),
                ("cache.replacement", one_of(&self.replacements, "lru")),
                ("strategy", one_of(&self.strategies, "shortest-path")),
            ] {
                let field = path.split('.').fold(&mut schema, |parent, key| &mut parent["properties"][key]);
                let description = field["description"].take();
                *field = choices;
                field["description"] = description;
            }
            schema["properties"]["cache"]["default"] = Value::Object(Default::default());
            schema["properties"]["preset"]["x-presets"] = preset::all();
            schema
        })
    }
}

fn add<T: ?Sized>(list: &mut Vec<Kind<T>>, new: Vec<Kind<T>>) {
    list.retain(|kind| new.iter().all(|added| added.name != kind.name));
    list.extend(new);
}

fn find<'a, T: ?Sized>(kinds: &'a [Kind<T>], part: &Value) -> Option<&'a Kind<T>> {
    kinds.iter().find(|kind| part["kind"] == kind.name)
}

fn parse<T: ?Sized>(kinds: &[Kind<T>], scenario: &Value, path: &str) -> Result<Arc<T>> {
    let part = path.split('.').fold(scenario, |parent, key| &parent[key]);
    let kind = find(kinds, part).ok_or_else(|| Error::new(path, "is of no known kind"))?;
    (kind.parse)(part).map_err(|error| error.within(path))
}
