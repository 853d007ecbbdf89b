//! The points of an experiment, and the numbering of its runs.

use super::bounds::ground;
use super::document::{Axis, Document, child};
use crate::part::set;
use crate::{Error, Result, Scenario};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

/// For each axis the index of a value, or `None` where the point's kind of part has no such parameter.
type Choices = Vec<Option<usize>>;

/// A checked experiment.
///
/// A point is a combination of values; the last path changes fastest. Points that differ only in a parameter that
/// their part lacks share one variant, and so their runs. Runs are numbered seed by seed, so any first part of them
/// covers the points evenly. If limits are asked for, their tasks are numbered after the runs, in the same way.
#[derive(Debug, Clone)]
pub(crate) struct Experiment {
    document: Document,
    axes: Vec<Axis>,
    baseline_axis: Option<usize>,
    variants: Vec<Variant>,
    variant_of_point: Vec<usize>,
    /// Variants that differ only in what a scheme may choose share a ground, and so their limits. This has the first
    /// variant of each; none if no limit is asked for.
    grounds: Vec<usize>,
    ground_of_variant: Vec<usize>,
    notices: Vec<Value>,
}

#[derive(Debug, Clone)]
struct Variant {
    choices: Choices,
    first_seed: u64,
}

impl Experiment {
    /// Checks the scenario of every point, so that a slip shows now and not hours into a sweep.
    pub fn from_value(value: Value) -> Result<Self> {
        let document = Document::from_value(value)?;
        let mut experiment = Self {
            axes: document.axes(),
            baseline_axis: document.baseline_axis()?,
            variants: Vec::new(),
            variant_of_point: Vec::new(),
            grounds: Vec::new(),
            ground_of_variant: Vec::new(),
            notices: document.notices(),
            document,
        };
        let mut known = FxHashMap::default();
        for point in 0..experiment.axes.iter().map(|axis| axis.values.len()).product() {
            let choices = experiment.applicable_choices(point);
            if !known.contains_key(&choices) {
                known.insert(choices.clone(), experiment.variants.len());
                experiment.variants.push(experiment.checked_variant(choices.clone())?);
            }
            experiment.variant_of_point.push(known[&choices]);
        }
        // A parameter that no point has is a slip, which setting it anyway has the scenario's checks explain.
        for axis in 0..experiment.axes.len() {
            if experiment.variants.iter().all(|variant| variant.choices[axis].is_none()) {
                let mut choices = experiment.variants[experiment.variants.len() - 1].choices.clone();
                choices[axis] = Some(0);
                experiment.checked_variant(choices)?;
            }
        }
        if experiment.document.limit {
            experiment.find_grounds()?;
        }
        Ok(experiment)
    }

    fn find_grounds(&mut self) -> Result<()> {
        let mut known = FxHashMap::default();
        for variant in 0..self.variants.len() {
            let text = ground(self.scenario(variant)?.to_value()).to_string();
            self.ground_of_variant.push(*known.entry(text).or_insert_with(|| {
                self.grounds.push(variant);
                self.grounds.len() - 1
            }));
        }
        Ok(())
    }

    /// The document, with its defaults filled in.
    pub fn to_value(&self) -> Value {
        json!(self.document)
    }

    pub fn schema() -> Value {
        Document::schema()
    }

    pub fn point_count(&self) -> usize {
        self.variant_of_point.len()
    }

    pub fn run_count(&self) -> usize {
        self.variants.len() * self.document.runs as usize
    }

    /// The runs, and then the limits.
    pub fn task_count(&self) -> usize {
        self.run_count() + self.grounds.len() * self.seed_count()
    }

    /// A run's scenario, or `{"limit": SCENARIO}`. The limit of a later seed also names the `first_seed`.
    pub fn task(&self, task: usize) -> Result<Value> {
        let Some(run) = self.run_of_limit(task) else { return Ok(self.scenario(task)?.to_value()) };
        let mut task = json!({ "limit": ground(self.scenario(run)?.to_value()) });
        if let (variant, 1..) = self.split_run(run) {
            task["first_seed"] = self.variants[variant].first_seed.into();
        }
        Ok(task)
    }

    /// The first run that is measured against a task, if that is a limit.
    pub fn run_of_limit(&self, task: usize) -> Option<usize> {
        let limit = task.checked_sub(self.run_count()).filter(|_| task < self.task_count())?;
        Some(limit / self.grounds.len() * self.variants.len() + self.grounds[limit % self.grounds.len()])
    }

    /// Which of the limits, counted from 0, a run is measured against; and which is its first seed's.
    pub(super) fn limits_of(&self, run: usize) -> Option<[usize; 2]> {
        let (variant, replicate) = self.split_run(run);
        self.ground_of_variant.get(variant).map(|&ground| [replicate * self.grounds.len() + ground, ground])
    }

    /// The scenarios of runs `0..variant_count()` are all that there are, but for their seeds.
    pub fn variant_count(&self) -> usize {
        self.variants.len()
    }

    /// A point's values by path, as the document has them.
    pub fn values(&self, point: usize) -> Map<String, Value> {
        self.chosen_values(&self.all_choices(point))
    }

    pub fn scenario(&self, run: usize) -> Result<Scenario> {
        if run >= self.run_count() {
            return Err(Error::new("run", format!("there is no run {run}; the experiment has {}", self.run_count())));
        }
        let mut scenario = self.unchecked_scenario(&self.variants[self.split_run(run).0].choices)?;
        scenario["seed"] = self.seed(run).into();
        Scenario::from_value(scenario)
    }

    #[cfg(test)]
    pub fn run(&self, run: usize, files: &dyn crate::Files) -> Result<super::Summary> {
        Ok(super::Summary::of(&crate::run(&self.scenario(run)?, files)?))
    }

    /// Such as `strategy = dfib, seed 3`.
    pub fn describe_run(&self, run: usize) -> String {
        if let Some(measured) = self.run_of_limit(run) {
            return format!("the limit for {}", self.describe_run(measured));
        }
        let values = describe(&self.chosen_values(&self.variants[self.split_run(run).0].choices));
        format!("{values}{}seed {}", if values.is_empty() { "" } else { ", " }, self.seed(run))
    }

    pub(super) fn notices(&self) -> &[Value] {
        &self.notices
    }

    pub(super) fn seed_count(&self) -> usize {
        self.document.runs as usize
    }

    /// Whether some point overwrites the scenario's field at `path`.
    pub fn varies(&self, path: &str) -> bool {
        self.axes.iter().any(|axis| axis.sets(path))
    }

    pub(super) fn variant_of(&self, point: usize) -> usize {
        self.variant_of_point[point]
    }

    /// A point's runs, in the order of their seeds.
    pub fn runs_of(&self, point: usize) -> impl Iterator<Item = usize> {
        (self.variant_of(point)..self.run_count()).step_by(self.variants.len())
    }

    /// A run's variant, and which of that variant's runs it is.
    pub(super) fn split_run(&self, run: usize) -> (usize, usize) {
        (run % self.variants.len(), run / self.variants.len())
    }

    pub(super) fn seed(&self, run: usize) -> u64 {
        let (variant, replicate) = self.split_run(run);
        self.variants[variant].first_seed + replicate as u64
    }

    /// The point that has the first value on the baseline's axis, and is otherwise the same.
    pub(super) fn baseline_of(&self, point: usize) -> Option<usize> {
        let axis = self.baseline_axis?;
        let index = self.index(point, axis);
        (index > 0).then(|| point - index * self.stride(axis))
    }

    fn stride(&self, axis: usize) -> usize {
        self.axes[axis + 1..].iter().map(|later| later.values.len()).product()
    }

    fn index(&self, point: usize, axis: usize) -> usize {
        point / self.stride(axis) % self.axes[axis].values.len()
    }

    fn all_choices(&self, point: usize) -> Choices {
        (0..self.axes.len()).map(|axis| Some(self.index(point, axis))).collect()
    }

    fn chosen_values(&self, choices: &Choices) -> Map<String, Value> {
        let chosen = |(axis, index): (&Axis, &Option<usize>)| Some((axis.path.clone(), axis.values[(*index)?].clone()));
        self.axes.iter().zip(choices).filter_map(chosen).collect()
    }

    /// Parts before their parameters, whatever the order in the document.
    fn outermost_first(&self) -> Vec<usize> {
        let depth = |axis: &Axis| axis.path.matches('.').count() + axis.subject().matches('.').count();
        let mut in_order: Vec<(u64, u32)> = self.axes.iter().map(|axis| depth(axis) as u64).zip(0..).collect();
        in_order.sort_unstable();
        in_order.into_iter().map(|(_, at)| at as usize).collect()
    }

    fn applicable_choices(&self, point: usize) -> Choices {
        let mut choices = vec![None; self.axes.len()];
        for axis in self.outermost_first() {
            let path = &self.axes[axis].path;
            let is_inside = |outer: &Axis| outer.path != *path && below(path, outer.subject()).is_some();
            let is_lacking = self.axes.iter().any(is_inside)
                && (self.unchecked_scenario(&choices).and_then(Scenario::from_value))
                    .is_ok_and(|scenario| a_part_lacks(&scenario.to_value(), path));
            choices[axis] = (!is_lacking).then(|| self.index(point, axis));
        }
        choices
    }

    fn unchecked_scenario(&self, choices: &Choices) -> Result<Value> {
        let mut scenario = Value::from(self.document.scenario.clone());
        let chosen = || self.outermost_first().into_iter().filter_map(|axis| Some((&self.axes[axis], choices[axis]?)));
        for (axis, index) in chosen() {
            set(&mut scenario, &axis.path, axis.own_value(index))?;
        }
        for (path, value) in chosen().flat_map(|(axis, index)| axis.companions(index)) {
            set(&mut scenario, path, value.clone())?;
        }
        Ok(scenario)
    }

    fn checked_variant(&self, choices: Choices) -> Result<Variant> {
        let checked = self.unchecked_scenario(&choices).and_then(Scenario::from_value);
        let mut scenario = checked.map_err(|error| self.blame(&error, &choices))?.to_value();
        let first_seed = scenario["seed"].as_u64().unwrap_or_default();
        let last_seed = first_seed.saturating_add(u64::from(self.document.runs) - 1);
        scenario["seed"] = last_seed.into();
        Scenario::from_value(scenario).map_err(|error| Error::new("runs", format!("the last run's {error}")))?;
        Ok(Variant { choices, first_seed })
    }

    /// Moves an error in a point's scenario to the place in the experiment that caused it.
    fn blame(&self, error: &Error, choices: &Choices) -> Error {
        for (axis, index) in self.axes.iter().zip(choices).filter_map(|(axis, index)| Some((axis, (*index)?))) {
            let is_related = |path: &str| below(error.place(), path).or(below(path, error.place())).is_some();
            if axis.companions(index).any(|(path, _)| is_related(path)) {
                return error.clone().within(&format!("vary.{}[{index}].with", axis.path));
            }
        }
        for axis in self.outermost_first().into_iter().rev() {
            let (path, Some(index)) = (&self.axes[axis].path, choices[axis]) else { continue };
            if let Some(rest) = below(error.place(), path) {
                return Error::new(format!("vary.{path}[{index}]{rest}"), error.message());
            }
        }
        let on_its_way = |axis: &&Axis| error.place().is_empty() || below(&axis.path, error.place()).is_some();
        match self.axes.iter().find(on_its_way) {
            Some(axis) => Error::new(format!("vary.{}", axis.path), error.to_string()),
            None => Error::new("vary", format!("with {}, {error}", describe(&self.chosen_values(choices)))),
        }
    }
}

/// What follows `outer` in `path`, if `path` is `outer` or lies inside it.
pub(crate) fn below<'a>(path: &'a str, outer: &str) -> Option<&'a str> {
    let (start, rest) = path.split_at_checked(outer.len())?;
    (start.eq_ignore_ascii_case(outer) && (rest.is_empty() || rest.starts_with(['.', '[']))).then_some(rest)
}

/// Whether `path` leads through a part that has no such parameter. `scenario` has its defaults filled in.
fn a_part_lacks(scenario: &Value, path: &str) -> bool {
    let mut value = scenario;
    for key in path.split(['.', '[']) {
        match child(value, key) {
            Some(inner) => value = inner,
            None => return value.get("kind").is_some(),
        }
    }
    false
}

/// Such as `strategy = dfib, cache.size.chunks = 100`.
pub(crate) fn describe(values: &Map<String, Value>) -> String {
    let pairs: Vec<_> =
        values.iter().map(|(path, value)| format!("{path} = {}", crate::export::label(value))).collect();
    pairs.join(", ")
}
