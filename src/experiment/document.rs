//! The experiment as users write it.

use super::{VERSION, below, check_version, warning};
use crate::error::suggestion;
use crate::part::{check, schema_of, set};
use crate::{Error, Result, Scenario};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

pub(super) const MAX_POINTS: usize = 10_000;
pub(super) const MAX_RUNS: usize = 100_000;
const MAX_PATHS: usize = 32;
const WITH: &str = "with";

/// A scenario, the fields to vary, and the number of seeds. Every combination of values runs with the same seeds.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[schemars(title = "offpath experiment")]
pub(super) struct Document {
    /// The version of this format.
    version: u64,
    /// What all runs have in common.
    pub scenario: Map<String, Value>,
    /// Seeds for each combination, counted up from the scenario's. An interval takes at least two.
    #[schemars(range(min = 1, max = MAX_RUNS))]
    pub runs: u32,
    /// A list of values for each path in the scenario, such as "strategy" or "cache.size.chunks". A value that
    /// is an object may have "with": more paths and their values, which are set along with it.
    vary: Map<String, Value>,
    /// The varied path whose first value the others are compared with, seed by seed. By default it is the strategy.
    baseline: Option<String>,
    /// Also work out how low each point's mean latency could be, and the share of that gain which it reaches.
    pub limit: bool,
}

impl Default for Document {
    fn default() -> Self {
        Self { version: VERSION, scenario: Map::new(), runs: 5, vary: Map::new(), baseline: None, limit: false }
    }
}

/// One varied path.
#[derive(Debug, Clone)]
pub(super) struct Axis {
    pub path: String,
    pub values: Vec<Value>,
}

impl Axis {
    /// The field that this axis replaces: a part's `kind` stands for the whole part.
    pub fn subject(&self) -> &str {
        self.path
            .rsplit_once('.')
            .filter(|(_, last)| last.eq_ignore_ascii_case("kind"))
            .map_or(&self.path, |(part, _)| part)
    }

    /// A value as it goes into the scenario.
    pub fn own_value(&self, index: usize) -> Value {
        let mut value = self.values[index].clone();
        if let Some(fields) = value.as_object_mut().filter(|fields| fields.get(WITH).is_some_and(Value::is_object)) {
            fields.shift_remove(WITH);
        }
        value
    }

    /// The other paths that a value sets, with their values.
    pub fn companions(&self, index: usize) -> impl Iterator<Item = (&String, &Value)> {
        self.values[index][WITH].as_object().into_iter().flatten()
    }

    /// Whether any of its values overwrites the field at `path`.
    pub fn sets(&self, path: &str) -> bool {
        let companions = (0..self.values.len()).flat_map(|index| self.companions(index).map(|(path, _)| path));
        companions.chain([&self.path]).any(|own| below(path, own).is_some())
    }
}

impl Document {
    pub fn from_value(mut value: Value) -> Result<Self> {
        if value["version"].as_u64().is_some() {
            check_version(&value)?;
        }
        check(&mut value, &schema_of::<Self>())?;
        let mut document: Self = crate::part::typed(&value)?;
        document.check_size()?;
        document.fill_scenario().map_err(|error| error.within("scenario"))?;
        Ok(document)
    }

    pub fn axes(&self) -> Vec<Axis> {
        let axis = |(path, values): (&String, &Value)| Axis {
            path: path.clone(),
            values: values.as_array().cloned().unwrap_or_default(),
        };
        self.vary.iter().map(axis).collect()
    }

    /// The index of the axis along which points are paired.
    pub fn baseline_axis(&self) -> Result<Option<usize>> {
        let Some(wanted) = &self.baseline else {
            return Ok(self.axes().iter().position(|axis| axis.subject().eq_ignore_ascii_case("strategy")));
        };
        self.vary.keys().position(|path| path.eq_ignore_ascii_case(wanted)).map(Some).ok_or_else(|| {
            let nearest = suggestion(wanted, self.vary.keys().map(String::as_str));
            Error::new("baseline", format!("\"{wanted}\" is not one of the paths in \"vary\"{nearest}"))
        })
    }

    /// Points out parameters that the user set, but that a part varied by its bare name puts back to their defaults.
    pub fn notices(&self) -> Vec<Value> {
        let scenario = Value::from(self.scenario.clone());
        let overridden = |Axis { path, values }: Axis| {
            let part = field(&scenario, &path)?;
            let name = part.get("kind").filter(|name| values.contains(name))?;
            let mut plain = scenario.clone();
            set(&mut plain, &path, name.clone()).ok()?;
            (field(&Scenario::from_value(plain).ok()?.to_value(), &path)? != part).then(|| {
                let text = format!(
                    "In vary.{path}, {name} has its default parameters and not those of scenario.{path}. To keep \
                     them, list the whole part, with its \"kind\"."
                );
                warning("parameters-reset", text)
            })
        };
        let varies_seed = self.runs > 1 && self.vary.keys().any(|path| path.eq_ignore_ascii_case("seed"));
        let overlap = varies_seed.then(|| {
            let text = "Each point's runs count up from its seed, so points whose seeds are close share some runs.";
            let mut notice = warning("seed-varied", text);
            notice["remedy"] = json!({ "label": "Run each seed once", "set": { "runs": 1 } });
            notice
        });
        self.axes().into_iter().filter_map(overridden).chain(overlap).collect()
    }

    fn check_size(&self) -> Result<()> {
        if self.vary.len() > MAX_PATHS {
            return Err(Error::new("vary", format!("has {} paths; the limit is {MAX_PATHS}", self.vary.len())));
        }
        let mut points = 1_u64;
        for (path, values) in &self.vary {
            let count = values.as_array().map_or(0, Vec::len);
            if count == 0 {
                let hint = if values.is_object() {
                    "; write a nested field as one path, such as \"cache.size.chunks\""
                } else {
                    ""
                };
                return Err(Error::new(format!("vary.{path}"), format!("must be a list of one or more values{hint}")));
            }
            points = points.saturating_mul(count as u64);
        }
        if points > MAX_POINTS as u64 {
            return Err(Error::new("vary", format!("makes {points} combinations; the limit is {MAX_POINTS}")));
        }
        let runs = points * u64::from(self.runs);
        if runs > MAX_RUNS as u64 {
            return Err(Error::new("runs", format!("{points} combinations make {runs} runs; the limit is {MAX_RUNS}")));
        }
        Ok(())
    }

    fn fill_scenario(&mut self) -> Result<()> {
        let given = Value::from(std::mem::take(&mut self.scenario));
        let mut filled = Scenario::from_value(given.clone())?.to_value();
        // A preset gives defaults, so each point must fill in its own.
        if self.axes().iter().any(|axis| axis.sets("preset")) {
            filled = given.clone();
        }
        // Where only a part's kind is varied, one kind's defaults must not pass for the user's parameters.
        for axis in self.axes().iter().filter(|axis| axis.subject() != axis.path) {
            if let Some(part) = field(&given, axis.subject()).or(field(&filled, &axis.path)).cloned() {
                set(&mut filled, axis.subject(), part)?;
            }
        }
        if let Value::Object(fields) = filled {
            self.scenario = fields;
        }
        Ok(())
    }

    pub fn schema() -> Value {
        let mut schema = schema_of::<Self>();
        let mut scenario = crate::Parts::builtin().schema();
        schema["$schema"] = scenario.as_object_mut().and_then(|fields| fields.shift_remove("$schema")).into();
        schema["properties"]["scenario"] = scenario;
        schema["properties"]["vary"]["additionalProperties"] = json!({ "type": "array", "minItems": 1 });
        schema
    }
}

fn field<'a>(document: &'a Value, path: &str) -> Option<&'a Value> {
    path.split('.').try_fold(document, child)
}

/// As everywhere in a scenario, letter case does not matter.
pub(super) fn child<'a>(parent: &'a Value, key: &str) -> Option<&'a Value> {
    parent.as_object()?.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}
