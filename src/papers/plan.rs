//! One figure, made ready to run at one scale with the maps at hand.

use super::claims::{Finding, addition};
use super::description::{Figure, Paper, choose, paper};
use super::numbers::Numbers;
use super::sweep::Sweep;
use super::{charts, tuned};
use crate::{Files, Result};
use serde_json::{Value, json};

const SCALES: [&str; 3] = ["quick", "medium", "full"];

pub(crate) struct Plan {
    paper: &'static Paper,
    figure: &'static Figure,
    scale: &'static str,
    sweeps: Vec<Sweep>,
    experiments: Vec<Value>,
    tunings: Vec<Value>,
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
        let notes = figure.note.iter().chain(&size.note).cloned().collect();
        let (sweeps, experiments, tunings) = Default::default();
        let mut plan = Self { paper, figure, scale, sweeps, experiments, tunings, notes, stand_in: false };
        for group in &figure.groups {
            for reading in paper.each_reading(&group.readings) {
                let mut sweep = Sweep::new(figure, group, reading, (scale, size))?;
                plan.put_in_maps(&mut sweep.document, files);
                plan.experiments.extend((!figure.model).then(|| sweep.document.clone()));
                plan.sweeps.push(sweep);
            }
        }
        plan.tunings = tuned::requests(figure, size, &plan.sweeps[0].document)?;
        Ok(plan)
    }

    /// What must be run for [`Plan::outcome`].
    pub fn experiments(&self) -> &[Value] {
        &self.experiments
    }

    /// What must be tuned for it as well: each has a `scenario`, and the `options` of the search.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn tunings(&self) -> &[Value] {
        &self.tunings
    }

    /// Charts and verdicts from the experiments' results and then the tunings', any of which may be partial or missing.
    pub fn outcome(&self, results: &[Value], files: &dyn Files) -> Result<Value> {
        let (paper, figure, note) = (self.paper, self.figure, self.notes.join(" "));
        let numbers = Numbers::new(figure, &self.sweeps, results, files)?;
        let rankings = tuned::rankings(figure, results.get(self.experiments.len()..).unwrap_or_default());
        let mut outcome = json!({
            "paper": paper.id, "figure": figure.id, "title": figure.title, "ours": figure.ours, "scale": self.scale,
            "stand_in": self.stand_in, "notes": self.notes, "warnings": warnings(results), "tunings": self.tunings,
        });
        outcome["failed_runs"] =
            results.iter().filter_map(|it| it["failures"].as_array()).map(Vec::len).sum::<usize>().into();
        let tuned_charts = rankings.iter().map(|ranking| ranking.chart(&note));
        outcome["charts"] = tuned_charts.chain(charts::all(&numbers, &note)).collect();
        outcome["tables"] = rankings.iter().map(tuned::Ranking::table).collect();
        outcome["claims"] =
            figure.claims.iter().map(|claim| json!(Finding::new(paper, claim, &numbers, self.stand_in))).collect();
        outcome["additions"] = figure.additions.iter().map(|own| addition(paper, own, &numbers)).collect();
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
