//! The ranking, from the runs that have ended.

use super::document::{Entry, Failure, Measured, Tuning};
use super::lengths::Sitting;
use super::options::Score;
use super::search::Search;
use super::space::Candidate;
use super::{Tuner, strategy_schema};
use crate::experiment::{Estimate, Summary};
use crate::search::Limit;
use std::collections::BTreeSet;

const VERSION: u32 = 1;

impl Tuner {
    /// The ranking so far. It depends on which runs have ended, never on their order.
    pub fn result(&self) -> Tuning {
        let mut entries: Vec<(Score, Entry)> = self.searches.iter().filter_map(|search| self.entry(search)).collect();
        entries.sort_by(|a, b| a.0.order(&b.0));
        let ended = || self.searches.iter().flat_map(|search| &search.trials).filter(|trial| trial.outcome.is_some());
        let spent: f64 = ended().map(|trial| self.lengths.cost(trial.sitting.length)).sum();
        Tuning {
            version: VERSION,
            release: env!("CARGO_PKG_VERSION").into(),
            objective: self.goal.objective.clone(),
            maximise: self.goal.maximise,
            max_traffic: self.goal.max_traffic,
            budget: self.budget,
            spent: libm::round(100.0 * spent.abs()) / 100.0,
            runs: ended().count(),
            complete: self.is_done(),
            limit: self.mean_limit(),
            warnings: self.warnings(&entries),
            ranking: entries.into_iter().map(|(_, entry)| entry).collect(),
            failures: self.searches.iter().filter_map(|search| self.failure(search)).collect(),
        }
    }

    fn entry(&self, search: &Search) -> Option<(Score, Entry)> {
        let winner = search.favourite(&self.goal);
        let runs = search.evidence(&winner);
        let score = Some(self.goal.score(&summaries(&runs))).filter(|&score| score != Score::WORST)?;
        let schema = strategy_schema(&search.kind)?;
        let oracle = schema["x-oracle"] == true;
        let free = match search.kind.as_str() {
            "nrs" => Some("Its index sees every cache at once, and asking it crosses no link."),
            _ => oracle.then_some("It sees every cache at once, and at no cost."),
        };
        let best = self.measured(search, &winner)?;
        let mut changes = serde_json::Map::from_iter([("strategy".into(), best.scenario["strategy"].clone())]);
        changes.extend(search.space.changes(&winner).into_iter().filter(|(path, _)| !path.starts_with("strategy.")));
        let entry = Entry {
            strategy: search.kind.clone(),
            title: schema["title"].as_str().unwrap_or(&search.kind).into(),
            oracle,
            free: free.map(String::from),
            settings: search.space.describe(&winner),
            changes,
            best,
            within_cap: score.over_cap == 0.0,
            confirmed: runs.iter().filter(|run| run.0.seed > 0).count() == search.fresh_seeds() as usize,
            candidates: search.trials.iter().map(|trial| &trial.candidate).collect::<BTreeSet<_>>().len(),
            defaults: self.measured(search, &search.space.defaults()),
        };
        Some((score, entry))
    }

    fn measured(&self, search: &Search, candidate: &Candidate) -> Option<Measured> {
        let runs = search.evidence(candidate);
        let (first, summary) = runs.first()?;
        let mut scenario = search.space.scenario(candidate);
        self.lengths.apply(&mut scenario, *first);
        let figure = |summary: &Summary, key: &str| summary.metrics.get(key)?.as_f64();
        let estimate = |key: &String| {
            let samples: Vec<f64> = runs.iter().filter_map(|run| figure(run.1, key)).collect();
            Some((key.clone(), Estimate::of(&samples)?))
        };
        let share = |run: &(Sitting, &Summary)| self.limit_on(run.0.seed)?.share(figure(run.1, "mean_latency_ms")?);
        Some(Measured {
            scenario: std::mem::take(scenario.as_object_mut()?),
            seeds: runs.iter().map(|run| self.lengths.seed(run.0.seed)).collect(),
            metrics: summary.metrics.keys().filter_map(estimate).collect(),
            share: runs.iter().map(share).collect::<Option<Vec<_>>>().and_then(|shares| Estimate::of(&shares)),
        })
    }

    fn limit_on(&self, seed: u32) -> Option<&Limit> {
        let index = if self.lengths.seeds_differ { seed.checked_sub(1)? } else { 0 };
        self.limits.get(index as usize)?.as_ref()
    }

    fn mean_limit(&self) -> Option<Limit> {
        let limits: Vec<&Limit> = self.limits.iter().map(Option::as_ref).collect::<Option<_>>()?;
        let mean = |figure: fn(&Limit) -> Option<f64>| {
            Some(limits.iter().map(|limit| figure(limit)).sum::<Option<f64>>()? / limits.len() as f64)
        };
        Some(Limit {
            no_cache_ms: mean(|limit| limit.no_cache_ms),
            bound_ms: mean(|limit| limit.bound_ms),
            placement_ms: mean(|limit| limit.placement_ms),
            ..(*limits.first()?).clone()
        })
    }

    fn failure(&self, search: &Search) -> Option<Failure> {
        let error = search.trials.iter().find_map(|trial| trial.outcome.as_ref()?.as_ref().err().cloned());
        let lacks_objective = !search.is_waiting() && self.entry(search).is_none();
        let error =
            error.or_else(|| lacks_objective.then(|| format!("it has no figure for {}", self.goal.objective)))?;
        Some(Failure { strategy: search.kind.clone(), error })
    }

    fn warnings(&self, entries: &[(Score, Entry)]) -> Vec<String> {
        let mut warnings = self.warnings.clone();
        if !self.is_done() {
            warnings.push("Stopped early. Entries that are not confirmed may rest on one short run.".into());
        }
        for (_, entry) in entries.iter().filter(|(score, _)| score.failing > 0.0) {
            warnings.push(format!(
                "{} failed over 1% of its requests, so it ranks behind those that failed fewer.",
                entry.title
            ));
        }
        // What the winners' own runs warn of, once each.
        let mut sources: Vec<(&String, Vec<&str>)> = Vec::new();
        for search in self.searches.iter().filter(|search| search.is_confirming()) {
            let runs = search.evidence(&search.leader);
            for text in runs.iter().filter(|run| run.0.seed > 0).flat_map(|run| &run.1.warnings) {
                match sources.iter_mut().find(|source| source.0 == text) {
                    Some((_, kinds)) if kinds.contains(&search.kind.as_str()) => {}
                    Some((_, kinds)) => kinds.push(&search.kind),
                    None => sources.push((text, vec![&search.kind])),
                }
            }
        }
        warnings.extend(sources.into_iter().map(|(text, kinds)| match kinds.len() == self.searches.len() {
            true => text.clone(),
            false => format!("{text} (With {}.)", kinds.join(", ")),
        }));
        warnings
    }
}

fn summaries<'a>(runs: &[(Sitting, &'a Summary)]) -> Vec<&'a Summary> {
    runs.iter().map(|run| run.1).collect()
}
