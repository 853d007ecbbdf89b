//! Merges the notices of many runs, so that each is said once.

use super::Experiment;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

#[derive(Debug, Default)]
pub(super) struct Notices(FxHashMap<String, Merged>);

/// Notices that differ only in their figures.
#[derive(Debug)]
struct Merged {
    /// The lowest run that gave it, and its place among that run's notices.
    first: (usize, usize),
    notice: Value,
    /// The one that asks for most, as the longest warm-up serves every point; and the run that gave it.
    remedy: (Value, usize),
    runs: usize,
    figures_differ: bool,
}

/// A notice that a result gives of itself.
pub(crate) fn warning(kind: &str, text: impl Into<String>) -> Value {
    json!({ "kind": kind, "level": "warning", "text": text.into() })
}

impl Notices {
    pub fn add(&mut self, run: usize, notices: Vec<Value>) {
        let mut seen: Vec<String> = Vec::new();
        for (position, mut notice) in notices.into_iter().enumerate() {
            let remedy = notice.as_object_mut().and_then(|fields| fields.shift_remove("remedy")).unwrap_or_default();
            let mut wording = wording(notice["text"].as_str().unwrap_or_default());
            // One run's notices about "node 1" and "node 2" are two notices.
            while seen.contains(&wording) {
                wording.push('+');
            }
            seen.push(wording.clone());
            let first = (run, position);
            let fresh = || Merged {
                first,
                notice: notice.clone(),
                remedy: (remedy.clone(), run),
                runs: 0,
                figures_differ: false,
            };
            let merged = self.0.entry(wording).or_insert_with(fresh);
            merged.runs += 1;
            merged.figures_differ |= merged.notice["text"] != notice["text"];
            if first < merged.first {
                (merged.first, merged.notice) = (first, notice);
            }
            if (size(&remedy), merged.remedy.1) > (size(&merged.remedy.0), run) {
                merged.remedy = (remedy, run);
            }
        }
    }

    /// A notice that not all of `all_runs` gave word for word says how many did, and quotes the first.
    pub fn merged(&self, all_runs: usize, experiment: &Experiment) -> Vec<Value> {
        let mut in_order: Vec<&Merged> = Vec::new();
        for merged in self.0.values() {
            in_order.insert(in_order.partition_point(|other| other.first < merged.first), merged);
        }
        let notice = |Merged { first, notice, remedy, runs, figures_differ }: &Merged| {
            let mut notice = notice.clone();
            if *runs != all_runs || *figures_differ {
                let (text, from) = (notice["text"].as_str().unwrap_or_default(), experiment.describe_run(first.0));
                notice["text"] = format!("{text} (In {runs} of {all_runs} runs; this is from {from}.)").into();
            }
            if let Some(remedy) = for_experiment(&remedy.0, experiment) {
                notice["remedy"] = remedy;
            }
            notice
        };
        in_order.into_iter().map(notice).collect()
    }
}

/// A text without its figures.
pub(super) fn wording(text: &str) -> String {
    text.replace(|letter: char| letter.is_ascii_digit() || ".,".contains(letter), "")
}

fn size(remedy: &Value) -> Option<f64> {
    Some(remedy["set"].as_object()?.values().filter_map(Value::as_f64).sum())
}

/// A run's remedy with an experiment's paths. There is none where the experiment would overwrite what it sets.
fn for_experiment(remedy: &Value, experiment: &Experiment) -> Option<Value> {
    let moved = |(path, value): (&String, &Value)| {
        (!experiment.varies(path)).then(|| (format!("scenario.{path}"), value.clone()))
    };
    let set: Map<String, Value> = remedy["set"].as_object()?.iter().map(moved).collect::<Option<_>>()?;
    Some(json!({ "label": remedy["label"], "set": set }))
}
