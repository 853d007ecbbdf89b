//! `offpath tune`

use crate::api::{self, Study, label};
use crate::cli::documents::ScenarioSource;
use crate::cli::exit::Exit;
use crate::cli::pool::Pool;
use crate::cli::terminal::{Format, note, print, print_json, warn_of};
use crate::cli::{interrupt, ranking_view};
use crate::{Error, Result};
use serde_json::{Value, json};

/// Search each strategy's best settings for a scenario, and rank them; Ctrl-C gives the ranking so far
#[derive(clap::Args)]
pub(in crate::cli) struct Tune {
    #[command(flatten)]
    source: ScenarioSource,
    /// The metric to rank by
    #[arg(long, value_name = "KEY", default_value = "mean_latency_ms")]
    objective: String,
    /// Rank the highest first. Ratios and goodput are raised anyway, and the other common metrics lowered
    #[arg(long, alias = "maximize")]
    maximise: bool,
    /// Rank the lowest first
    #[arg(long, alias = "minimize", conflicts_with = "maximise")]
    minimise: bool,
    /// The most work to do, in runs of full length; by default it follows the number of strategies
    #[arg(long, value_name = "RUNS")]
    budget: Option<u32>,
    /// Rank last what crosses more links than this for each request, as total_hops counts them
    #[arg(long, value_name = "HOPS", value_parser = finite, allow_negative_numbers = true)]
    max_traffic: Option<f64>,
    /// Tune only these strategies
    #[arg(long, value_name = "KIND,...", value_delimiter = ',')]
    strategies: Vec<String>,
    /// Measure each winner on this many fresh seeds
    #[arg(long, value_name = "N")]
    seeds: Option<u32>,
    /// Keep the scenario's warm-up, even if it is too short for selective caches to settle
    #[arg(long)]
    no_settle: bool,
    #[command(flatten)]
    pool: Pool,
    #[command(flatten)]
    format: Format,
}

impl Tune {
    pub fn execute(self) -> Result<Exit> {
        let files = self.source.files();
        let mut study = api::Tune::new(self.source.read()?, self.options(), &files)?;
        interrupt::catch();
        self.pool.complete(&mut study, &files)?;
        let tuning = study.result(&files)?;
        let failures = tuning["failures"].as_array().map_or(&[][..], Vec::as_slice);
        if let (Some(first), Value::Null, false) = (failures.first(), &tuning["ranking"][0], interrupt::was_pressed()) {
            return Err(Error::new(label(&first["strategy"]), label(&first["error"])));
        }
        if self.format.json {
            print_json(&tuning)?;
        } else {
            print(&if self.format.csv { ranking_view::csv(&tuning) } else { ranking_view::text(&tuning) })?;
            warn_of(&tuning);
            tuning["limit"]["notes"]
                .as_array()
                .into_iter()
                .flatten()
                .for_each(|it| note(&format!("note: {}", label(it))));
        }
        for failure in failures {
            note(&format!("failed: {}: {}", label(&failure["strategy"]), label(&failure["error"])));
        }
        Ok(if failures.is_empty() { Exit::Done } else { Exit::Incomplete })
    }

    fn options(&self) -> Value {
        let given = [
            ("objective", json!(self.objective)),
            ("maximise", json!((self.maximise || self.minimise).then_some(self.maximise))),
            ("budget", json!(self.budget)),
            ("max_traffic", json!(self.max_traffic)),
            ("strategies", json!(self.strategies)),
            ("seeds", json!(self.seeds)),
            ("settle", json!(!self.no_settle)),
        ];
        given.into_iter().filter(|(_, value)| !value.is_null()).collect()
    }
}

/// JSON has no "nan" or "inf", which would pass for no cap.
fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("expected a number")
}
