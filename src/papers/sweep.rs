//! The experiment for one group of a figure's series, under one reading.

use super::description::{Figure, Group, Reading, Scale};
use crate::Result;
use crate::part::set;
use serde_json::{Value, json};

pub(super) struct Sweep {
    pub group: &'static Group,
    pub reading: Option<&'static Reading>,
    /// Where on x it is run.
    pub places: Vec<usize>,
    /// Its points run through those places for each series in turn, and through the seeds at each place if those are
    /// apart. For a model figure `scenario` holds the model's parameters.
    pub document: Value,
}

impl Sweep {
    pub fn new(
        figure: &Figure,
        group: &'static Group,
        reading: Option<&'static Reading>,
        (scale, size): (&str, &Scale),
    ) -> Result<Self> {
        let mut scenario = Value::from(figure.scenario.clone());
        let of_reading = reading.into_iter().flat_map(|reading| &reading.set);
        for (path, value) in figure.set.iter().chain(&group.set).chain(&size.set).chain(of_reading) {
            set(&mut scenario, path, value.clone())?;
        }
        for (path, factor) in group.times.iter().chain(reading.into_iter().flat_map(|reading| &reading.times)) {
            let plain = path.split('.').fold(&scenario, |value, key| &value[key]).as_f64();
            set(&mut scenario, path, plain.zip(factor.as_f64()).map(|(plain, factor)| plain * factor).into())?;
        }
        let mut document = json!({ "version": 1, "scenario": scenario, "runs": size.runs, "baseline": group.path });
        document["vary"][&group.path] = group.series.values().cloned().collect();
        let (x, places) = (&figure.x, figure.x.places(&group.at));
        if let Some(path) = &x.path {
            let shrunk = x.quick_values.as_ref().filter(|_| scale == "quick");
            let values = shrunk.or(x.values.as_ref()).unwrap_or(&x.at);
            document["vary"][path] = places.iter().map(|&place| values[place].clone()).collect();
        }
        if figure.seeds_apart {
            document["runs"] = 1.into();
            document["vary"]["seed"] = (1..=size.runs).collect();
        }
        Ok(Self { group, reading, places, document })
    }
}
