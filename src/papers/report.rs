//! The outcomes of many figures as one JSON document, in which each claim stands once.

use super::claims::Finding;
use super::description::{Paper, papers};
use super::verdict::RULE;
use serde::Deserialize;
use serde_json::{Map, Value, json};

/// Each verdict, and then the claims that we fitted a parameter to, whatever their verdict.
pub(super) const COLUMNS: [&str; 7] = [
    "reproduced",
    "same direction",
    "depends on the reading",
    "not reproduced",
    "inconclusive",
    "cannot be tested",
    "fitted",
];

pub(crate) fn report(outcomes: &[Value]) -> Value {
    let claims = findings(outcomes);
    let entry = |paper: &Paper| {
        let counts = COLUMNS.into_iter().zip(counts(paper, &claims));
        let counts: Map<_, _> = counts.map(|(name, count)| (name.into(), count.into())).collect();
        json!({ "id": paper.id, "title": paper.title, "summary": paper.summary, "counts": counts })
    };
    let was_run = |paper: &&Paper| outcomes.iter().any(|outcome| outcome["paper"] == paper.id);
    json!({
        "version": 1, "release": env!("CARGO_PKG_VERSION"), "rule": RULE,
        "papers": papers().iter().filter(was_run).map(entry).collect::<Value>(), "claims": claims, "figures": outcomes,
    })
}

/// A claim that several figures check stands under the first of them.
pub(super) fn findings(outcomes: &[Value]) -> Vec<Finding> {
    let mut all: Vec<Finding> = Vec::new();
    for finding in
        outcomes.iter().flat_map(|outcome| Vec::<Finding>::deserialize(&outcome["claims"]).unwrap_or_default())
    {
        match all.iter_mut().find(|earlier| earlier.paper == finding.paper && earlier.claim == finding.claim) {
            Some(earlier) => earlier.join(finding),
            None => all.push(finding),
        }
    }
    all
}

/// For each of [`COLUMNS`].
pub(super) fn counts(paper: &Paper, findings: &[Finding]) -> [usize; 7] {
    let column = |finding: &Finding| if finding.fitted.is_some() { json!("fitted") } else { json!(finding.verdict) };
    COLUMNS.map(|name| findings.iter().filter(|finding| finding.paper == paper.id && column(finding) == name).count())
}
