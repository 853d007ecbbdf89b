//! `offpath export`

use crate::Result;
use crate::api::{self, label};
use crate::cli::documents::ScenarioSource;
use crate::cli::safe_file::{SafeFile, check_distinct};
use crate::cli::terminal::{note, print};
use std::path::PathBuf;

/// Write a scenario's network for another tool
#[derive(clap::Args)]
pub(in crate::cli) struct Export {
    #[command(flatten)]
    source: ScenarioSource,
    /// The format to write
    #[arg(long, value_enum, default_value = "graphml", ignore_case = true)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For NetworkX, Gephi and yEd
    Graphml,
    /// ndnSIM's annotated topology
    Ndnsim,
}

impl Export {
    pub fn execute(self) -> Result<()> {
        let scenario = self.source.read()?;
        let format = match self.format {
            Format::Graphml => "graphml",
            Format::Ndnsim => "ndnsim",
        };
        let exported = api::export(scenario.clone(), format, &self.source.files())?;
        let text = label(&exported["text"]);
        match &self.out {
            Some(out) => {
                check_distinct(&self.source.inputs(&scenario), &[out]).and_then(|()| SafeFile::save(out, &text))?
            }
            None => print(&text)?,
        }
        exported["notes"].as_array().into_iter().flatten().for_each(|text| note(&format!("note: {}", label(text))));
        Ok(())
    }
}
