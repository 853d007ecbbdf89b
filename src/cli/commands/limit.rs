//! `offpath limit`

use crate::Result;
use crate::api::{self, Table, label};
use crate::cli::documents::ScenarioSource;
use crate::cli::progress::Progress;
use crate::cli::terminal::{Format, note, print, print_json};
use crate::cli::{interrupt, text};
use serde_json::{Value, json};

const FIGURES: [(&str, &str); 3] = [
    ("no_cache_ms", "the mean latency with no caches"),
    ("bound_ms", "no scheme has a lower one"),
    ("placement_ms", "that of a good fixed placement"),
];

/// Work out how low a scenario's mean latency could be, under any scheme
#[derive(clap::Args)]
pub(in crate::cli) struct Limit {
    #[command(flatten)]
    source: ScenarioSource,
    #[command(flatten)]
    format: Format,
    /// Print what each cache holds in the good placement
    #[arg(long, conflicts_with = "json")]
    placement: bool,
}

impl Limit {
    pub fn execute(self) -> Result<()> {
        let (scenario, progress) = (self.source.read()?, Progress::new());
        interrupt::catch();
        let limit = api::limit(scenario, &self.source.files(), &mut |share| progress.show(share))?;
        drop(progress);
        if self.format.json {
            return print_json(&limit);
        }
        let reason = limit["reason"].as_str().map(|reason| format!("There is no bound here. {reason}"));
        print(&match (self.format.csv, &reason, self.placement) {
            (true, _, true) => placement(&limit).to_csv(),
            (true, _, false) => {
                Table::of_objects(&[FIGURES.iter().map(|(key, _)| (*key, limit[key].clone())).collect()]).to_csv()
            }
            (false, Some(reason), _) => text::wrapped(&text::printable(reason), 0),
            (false, None, true) => text::table(&placement(&limit)),
            (false, None, false) => {
                text::aligned(FIGURES.map(|(key, meaning)| vec![key.into(), text::cell(&limit[key]), meaning.into()]))
            }
        })?;
        let notes = limit["notes"].as_array().into_iter().flatten().map(label);
        reason.filter(|_| self.format.csv).into_iter().chain(notes).for_each(|text| note(&format!("note: {text}")));
        Ok(())
    }
}

/// Contents are written as `1-20 25-95/10`, where the second is every tenth.
fn placement(limit: &Value) -> Table {
    let run = |run: &Value| match (&run["first"], &run["last"], &run["every"]) {
        (first, last, _) if first == last => first.to_string(),
        (first, last, every) if every == 1 => format!("{first}-{last}"),
        (first, last, every) => format!("{first}-{last}/{every}"),
    };
    let row = |holding: &Value| {
        let mut row = holding.clone();
        row["contents"] =
            json!(holding["contents"].as_array().into_iter().flatten().map(run).collect::<Vec<_>>().join(" "));
        row
    };
    Table::of_objects(&limit["placement"].as_array().into_iter().flatten().map(row).collect::<Vec<_>>())
}
