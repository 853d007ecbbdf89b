//! One figure, made ready to run at one scale with the maps at hand.

use super::description::{Figure, Group, Paper, Scale, choose, paper};
use super::readings::Readings;
use super::{charts, claims};
use crate::part::set;
use crate::{Files, Result};
use serde_json::{Value, json};

const SCALES: [&str; 3] = ["quick", "medium", "full"];

pub(crate) struct Plan {
    paper: &'static Paper,
    figure: &'static Figure,
    scale: &'static str,
    /// One for each group of series. For a model figure each `scenario` holds the model's parameters.
    sweeps: Vec<Value>,
    notes: Vec<String>,
    stand_in: bool,
}

impl Plan {
    /// `files` are the paths of the files at hand. A real map is known by its file's name.
    pub fn new(paper_id: &str, figure_id: &str, scale: &str, files: &[String]) -> Result<Self> {
        let paper = paper(paper_id)?;
        let ids: Vec<&str> = paper.figures.iter().map(|figure| figure.id.as_str()).collect();
        let figure = &paper.figures[choose("figure", figure_id, &ids)?];
        let (scale, size) = match (SCALES[choose("scale", scale, &SCALES)?], &figure.medium) {
            ("quick", _) => ("quick", &figure.quick),
            ("medium", Some(medium)) => ("medium", medium),
            _ => ("full", &figure.full),
        };
        let shrunk_x = figure.x.quick_values.as_ref().filter(|_| scale == "quick");
        let x_values = shrunk_x.or(figure.x.values.as_ref()).unwrap_or(&figure.x.at);
        let notes = figure.note.iter().chain(&size.note).cloned().collect();
        let mut plan = Self { paper, figure, scale, sweeps: Vec::new(), notes, stand_in: false };
        for group in &figure.groups {
            let mut sweep = sweep(figure, group, size, x_values)?;
            plan.put_in_maps(&mut sweep, files);
            plan.sweeps.push(sweep);
        }
        Ok(plan)
    }

    /// What must be run for [`Plan::outcome`].
    pub fn experiments(&self) -> &[Value] {
        if self.figure.model { &[] } else { &self.sweeps }
    }

    /// Charts and verdicts from the experiments' results, which may be partial or missing.
    pub fn outcome(&self, results: &[Value], files: &dyn Files) -> Result<Value> {
        let readings = if self.figure.model {
            Readings::of_model(self.figure, &self.sweeps, files)?
        } else {
            Readings::of_results(self.figure, results)
        };
        let mut outcome = json!({
            "paper": self.paper.id, "figure": self.figure.id, "title": self.figure.title, "scale": self.scale,
            "stand_in": self.stand_in, "notes": self.notes, "warnings": warnings(results),
        });
        outcome["charts"] = charts::all(&readings, &self.notes.join(" ")).into();
        outcome["claims"] =
            self.figure.claims.iter().map(|claim| claims::check(self.paper, claim, &readings, self.stand_in)).collect();
        Ok(outcome)
    }

    /// Replaces each "@NAME" with that map's topology, or with its stand-in.
    fn put_in_maps(&mut self, value: &mut Value, files: &[String]) {
        let name = match value {
            Value::Array(items) => return items.iter_mut().for_each(|item| self.put_in_maps(item, files)),
            Value::Object(fields) => return fields.values_mut().for_each(|field| self.put_in_maps(field, files)),
            _ => value.as_str().and_then(|text| text.strip_prefix('@')),
        };
        let Some(map) = self.paper.maps.iter().find(|map| Some(map.name.as_str()) == name) else { return };
        let file_name = map.topology["path"].as_str().unwrap_or_default();
        let note = if let Some(path) = files.iter().find(|path| path.rsplit(['/', '\\']).next() == Some(file_name)) {
            *value = map.topology.clone();
            value["path"] = path.as_str().into();
            format!("{} is the real map, {file_name}.", map.name)
        } else {
            *value = map.stand_in.clone();
            self.stand_in = true;
            format!("{} is a stand-in, since {file_name} was not given: {}.", map.name, map.stand_in_is)
        };
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

/// Its points run through x for each series in turn, and through the seeds at each x if those are apart.
fn sweep(figure: &Figure, group: &Group, size: &Scale, x_values: &[Value]) -> Result<Value> {
    let mut scenario = Value::from(figure.scenario.clone());
    for (path, value) in figure.set.iter().chain(&group.set).chain(&size.set) {
        set(&mut scenario, path, value.clone())?;
    }
    let mut sweep = json!({ "version": 1, "scenario": scenario, "runs": size.runs, "baseline": group.path });
    sweep["vary"][&group.path] = group.series.values().cloned().collect();
    if let Some(path) = &figure.x.path {
        sweep["vary"][path] = x_values.into();
    }
    if figure.seeds_apart {
        sweep["runs"] = 1.into();
        sweep["vary"]["seed"] = (1..=size.runs).collect();
    }
    Ok(sweep)
}

fn warnings(results: &[Value]) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    for result in results {
        let items = |field: &str| result[field].as_array().into_iter().flatten();
        let failures =
            items("failures").filter_map(|failure| Some(format!("A run failed: {}", failure["error"].as_str()?)));
        for text in failures.chain(items("warnings").filter_map(Value::as_str).map(String::from)) {
            if !texts.contains(&text) {
                texts.push(text);
            }
        }
    }
    texts
}
