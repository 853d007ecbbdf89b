//! Prints the verdicts that `reproduce` gives.

use super::text::{aligned, printable, wrapped};
use crate::api::label;
use serde_json::Value;

pub(super) fn text(report: &Value) -> String {
    let figures: String = items(&report["figures"]).map(|figure| figure_text(figure, &report["claims"])).collect();
    if items(&report["claims"]).next().is_none() {
        return figures;
    }
    let counts: String = items(&report["papers"]).filter_map(counts_line).collect();
    format!("{figures}{counts}\n{}", line(&label(&report["rule"]), 0))
}

/// A claim that several figures check stands under the first of them, with the numbers of all.
fn figure_text(figure: &Value, claims: &Value) -> String {
    let [paper, id, title, scale] = ["paper", "figure", "title", "scale"].map(|field| label(&figure[field]));
    let mut text = format!("{paper} {id}: {title} ({scale} scale)\n");
    for (field, name) in [("notes", "note"), ("warnings", "warning")] {
        text.extend(items(&figure[field]).map(|remark| line(&format!("{name}: {}", label(remark)), 2)));
    }
    let own: Vec<&Value> = items(claims).filter(|claim| claim["paper"] == paper && claim["figure"] == id).collect();
    if own.len() < items(&figure["claims"]).count() {
        text += &line("note: Its numbers for a claim that an earlier figure also checks are given there.", 2);
    }
    text.extend(own.into_iter().map(claim_text));
    for addition in items(&figure["additions"]) {
        text += &format!("\n{}", line(&format!("OURS, WITH NO VERDICT: {}", label(&addition["text"])), 2));
        text += &checks_text(addition);
    }
    text.extend(items(&figure["tables"]).map(ranking_text));
    text + "\n"
}

fn claim_text(claim: &Value) -> String {
    let verdict = claim["verdict"].as_str().unwrap_or("no verdict").to_uppercase();
    let heading = format!("{verdict}: {} ({})", label(&claim["claim"]), label(&claim["source"]));
    let fitted = claim["fitted"].as_str().map(|parameter| format!("no check: we fitted {parameter} to it"));
    let reason = claim["reason"].as_str().map(|reason| format!("reason: {reason}"));
    let remarks: String = fitted.into_iter().chain(reason).map(|remark| line(&remark, 6)).collect();
    format!("\n{}{}{remarks}", line(&heading, 2), checks_text(claim))
}

/// A line for each number, such as `all; first Data: published 30%, measured 25.1% ± 0.2, reproduced`.
fn checks_text(claim: &Value) -> String {
    let check_text = |check: &Value| {
        let names: Vec<&str> = ["part", "reading"].iter().filter_map(|field| check[field].as_str()).collect();
        let figure = |field: &str| Some(format!("{field} {}", check[field].as_str()?));
        let mut facts: Vec<String> = ["published", "measured"].into_iter().filter_map(figure).collect();
        if names.is_empty() {
            return line(&facts.join(", "), 6);
        }
        facts.extend(check["verdict"].as_str().map(String::from));
        line(&format!("{}: {}", names.join("; "), facts.join(", ")), 6)
    };
    items(&claim["checks"]).map(check_text).collect()
}

fn ranking_text(table: &Value) -> String {
    let rows = std::iter::once(&table["columns"]).chain(items(&table["rows"]));
    let heading = line(&format!("Ranking on {}. {}", label(&table["title"]), label(&table["note"])), 0);
    format!("\n{heading}{}", aligned(rows.map(|row| items(row).map(label).collect())))
}

fn counts_line(paper: &Value) -> Option<String> {
    let counts = paper["counts"].as_object()?.iter().filter(|(_, count)| **count != 0);
    let counts = counts.map(|(verdict, count)| format!("{count} {verdict}")).reduce(|all, next| all + ", " + &next)?;
    Some(line(&format!("{}: {counts}", label(&paper["title"])), 0))
}

fn line(text: &str, indent: usize) -> String {
    wrapped(&printable(text), indent)
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}
