//! The outcomes of many figures as one document: JSON, or the Markdown of `docs/papers.md`.

use super::description::{Paper, papers};
use super::verdict::{Quantity, RULE, Verdict};
use serde_json::{Value, json};

const VERDICTS: [Verdict; 3] = [Verdict::Reproduced, Verdict::SameDirection, Verdict::NotReproduced];

pub(crate) fn report(outcomes: &[Value]) -> Value {
    let claims: Vec<&Value> = outcomes.iter().flat_map(|outcome| items(&outcome["claims"])).collect();
    json!({ "version": 1, "rule": RULE, "claims": claims, "figures": outcomes })
}

pub(crate) fn markdown(outcomes: &[Value]) -> String {
    let of_paper = |paper: &Paper| outcomes.iter().filter(|outcome| outcome["paper"] == paper.id).collect::<Vec<_>>();
    let sections: Vec<_> =
        papers().iter().map(|paper| (paper, of_paper(paper))).filter(|it| !it.1.is_empty()).collect();
    let mut blocks = introduction(outcomes);
    let header = ["Paper"].into_iter().chain(VERDICTS.map(Verdict::name)).map(String::from).collect();
    blocks.extend(table(header, sections.iter().filter_map(|(paper, figures)| tally(paper, figures)).collect()));
    for (paper, figures) in &sections {
        blocks.push(format!("## {}", paper.title));
        blocks.extend((!paper.authors.is_empty()).then(|| paper.authors.clone()));
        // A note that holds for every figure is said once.
        let is_common = |note: &&Value| figures.iter().all(|figure| items(&figure["notes"]).contains(note));
        let common: Vec<&str> = items(&figures[0]["notes"]).iter().filter(is_common).map(text).collect();
        blocks.extend(bullets(paper.notes.iter().map(String::as_str).chain(common.iter().copied())));
        let mut reasons = Vec::new();
        for figure in figures {
            blocks.extend(figure_blocks(figure, &common, &mut reasons));
        }
        if !reasons.is_empty() {
            blocks.push("### Likely reasons".into());
            let lines: Vec<_> = reasons.iter().zip(1..).map(|(reason, number)| format!("{number}. {reason}")).collect();
            blocks.push(lines.join("\n"));
        }
    }
    blocks.join("\n\n") + "\n"
}

fn introduction(outcomes: &[Value]) -> Vec<String> {
    let scale = outcomes.first().map_or("quick", |outcome| text(&outcome["scale"]));
    let maps = if outcomes.iter().any(|outcome| outcome["stand_in"] == true) { "" } else { " --maps DIR" };
    vec![
        "# The papers, claim by claim".into(),
        format!(
            "This page is the output of `offpath reproduce --scale {scale}{maps} --markdown`. The folder given to \
             `--maps` holds the real maps under the file names below; where one is missing, a stand-in takes its place \
             and the figure says so. The numbers do not depend on the machine."
        ),
        "Each claim is a number or an ordering from a paper's text. Ours is the mean over seeds, with the half-width of \
         its 95% interval. A signed percentage is a relative change, paired seed by seed. A claim that names no point on \
         the x-axis is averaged over all of them; one that says \"every\" shows the least favourable."
            .into(),
        RULE.into(),
        "A claim that fails here is not thereby wrong. We built each scheme from its paper's text, and had to choose \
         whatever the text leaves open. Those choices are listed, and so is our best guess at each difference."
            .into(),
    ]
}

fn tally(paper: &Paper, figures: &[&Value]) -> Option<Vec<String>> {
    let claims: Vec<&Value> = figures.iter().flat_map(|figure| items(&figure["claims"])).collect();
    let count = |verdict: Verdict| claims.iter().filter(|claim| claim["verdict"] == verdict.name()).count().to_string();
    (!claims.is_empty()).then(|| [paper.title.clone()].into_iter().chain(VERDICTS.map(count)).collect())
}

/// Adds the figure's reasons to `reasons`, and refers to them by number.
fn figure_blocks<'a>(figure: &'a Value, said: &[&str], reasons: &mut Vec<&'a str>) -> Vec<String> {
    let mut blocks = vec![format!("### {}", text(&figure["title"]))];
    let notes = items(&figure["notes"]).iter().map(text).filter(|note| !said.contains(note));
    let failures = items(&figure["warnings"]).iter().map(text).filter(|warning| warning.starts_with("A run failed"));
    let notes: Vec<&str> = notes.chain(failures).collect();
    blocks.extend((!notes.is_empty()).then(|| notes.join(" ")));
    let mut row = |claim: &'a Value| {
        let mut verdict = claim["verdict"].as_str().unwrap_or("not measured").to_owned();
        if let Some(reason) = claim["reason"].as_str() {
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
            verdict += &format!(" ({})", reasons.iter().take_while(|&&other| other != reason).count() + 1);
        }
        ["claim", "published", "measured"].iter().map(|key| text(&claim[key]).to_owned()).chain([verdict]).collect()
    };
    let rows = items(&figure["claims"]).iter().map(&mut row).collect();
    match table(["Claim", "Published", "Ours", "Verdict"].map(String::from).into(), rows) {
        Some(claims) => blocks.push(claims),
        None => blocks.extend(items(&figure["charts"]).iter().filter_map(chart_table)),
    }
    blocks
}

/// The numbers of a scatter or bar chart, a row for each series.
fn chart_table(chart: &Value) -> Option<String> {
    let cell = |point: &Value, axis: &str, interval: &str| {
        let quantity = Quantity::in_unit(text(&chart[axis]["unit"]));
        point[axis].as_f64().map_or_else(String::new, |mean| quantity.text(mean, point[interval].as_f64()))
    };
    let is_scatter = chart["kind"] == "scatter";
    let columns: Vec<&Value> = match is_scatter {
        true => vec![&chart["y"]["label"], &chart["x"]["label"]],
        false => items(&chart["x"]["categories"]).iter().collect(),
    };
    let row = |series: &Value| {
        let points = items(&series["points"]);
        let at = |place: usize| points.iter().find(|point| point["x"] == place as f64).unwrap_or(&Value::Null);
        let cells = match is_scatter {
            true => vec![cell(&points[0], "y", "ci"), cell(&points[0], "x", "xCi")],
            false => (0..columns.len()).map(|place| cell(at(place), "y", "ci")).collect(),
        };
        [text(&series["label"]).to_owned()].into_iter().chain(cells).collect()
    };
    let header = [&chart["title"]].into_iter().chain(columns.iter().copied()).map(|it| text(it).to_owned()).collect();
    table(header, items(&chart["series"]).iter().map(row).collect())
}

/// `None` if there are no rows.
fn table(header: Vec<String>, rows: Vec<Vec<String>>) -> Option<String> {
    let rule = vec!["---".to_owned(); header.len()];
    let lines: Vec<String> = [header, rule].iter().chain(&rows).map(|row| format!("| {} |", row.join(" | "))).collect();
    (!rows.is_empty()).then(|| lines.join("\n"))
}

fn bullets<'a>(notes: impl Iterator<Item = &'a str>) -> Option<String> {
    notes.map(|note| format!("- {note}")).reduce(|list, line| list + "\n" + &line)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
