//! `offpath schema`

use crate::cli::terminal::print_json;
use crate::{Result, api};

/// Print the JSON Schema of a scenario
#[derive(clap::Args)]
pub(in crate::cli) struct Schema {
    /// Print that of an experiment instead
    #[arg(long)]
    experiment: bool,
    /// Accepted, as by every command; a schema is always JSON
    #[arg(long, hide = true)]
    json: bool,
}

impl Schema {
    pub fn execute(self) -> Result<()> {
        print_json(&api::schema(if self.experiment { "experiment" } else { "scenario" })?)
    }
}
