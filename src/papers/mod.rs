//! The five papers' figures as ready experiments, and their statements as claims to check.
//!
//! Each paper is described by a file in `data/`. Nothing here runs a simulation: a caller takes a [`Plan`]'s
//! experiments, runs them however it likes, and hands back the results for charts and verdicts.

mod charts;
mod checks;
mod claims;
mod curves;
mod description;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod markdown;
mod numbers;
mod plan;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod report;
mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod tuned;
mod verdict;

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use markdown::markdown;
pub(crate) use plan::Plan;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use report::report;

use description::{Paper, papers};
use serde_json::{Value, json};

/// The papers with their figures, and the rule by which verdicts are given.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) fn list() -> Value {
    let entry = |paper: &Paper| {
        let maps: Vec<&Value> = paper.maps.iter().map(|map| &map.topology["path"]).collect();
        let figures: Value =
            paper.figures.iter().map(|figure| json!({"id": figure.id, "title": figure.title})).collect();
        json!({
            "id": paper.id, "title": paper.title, "authors": paper.authors, "summary": paper.summary,
            "notes": paper.notes, "maps": maps, "figures": figures,
        })
    };
    json!({ "rule": verdict::RULE, "papers": papers().iter().map(entry).collect::<Value>() })
}

/// A plan for each figure of one paper, or of all.
#[cfg(any(test, all(feature = "cli", not(target_arch = "wasm32"))))]
pub(crate) fn plans(paper: Option<&str>, scale: &str, files: &[String]) -> crate::Result<Vec<Plan>> {
    let chosen = match paper {
        Some(id) => std::slice::from_ref(description::paper(id)?),
        None => papers(),
    };
    let figures = chosen.iter().flat_map(|paper| paper.figures.iter().map(move |figure| (paper, figure)));
    figures.map(|(paper, figure)| Plan::new(&paper.id, &figure.id, scale, files)).collect()
}
