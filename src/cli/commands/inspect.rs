//! `offpath inspect`

use crate::api::{self, label};
use crate::cli::documents::Settings;
use crate::cli::terminal::{print, print_json};
use crate::cli::text;
use crate::{Folder, Result};
use serde_json::Value;

/// Say what is read from a topology or trace file
#[derive(clap::Args)]
#[command(mut_arg("settings", |set| set.help("Set any parameter of the `file` topology or the `trace` workload")))]
pub(in crate::cli) struct Inspect {
    /// The file; its format is told from its content
    file: String,
    /// Read it in this format instead
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// The column of a trace that names the content, by its header or counted from 1
    #[arg(long, value_name = "NAME|NUMBER")]
    content_column: Option<String>,
    #[command(flatten)]
    settings: Settings,
    /// Print everything as JSON
    #[arg(long)]
    json: bool,
}

impl Inspect {
    pub fn execute(self) -> Result<()> {
        let flags = [("format", self.format), ("content_column", self.content_column)];
        let mut options: Value = flags.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
        self.settings.apply(&mut options, "")?;
        let inspection = api::inspect(&self.file, &Folder::new(""), &options)?;
        if self.json { print_json(&inspection) } else { print(&describe(inspection)) }
    }
}

fn describe(mut inspection: Value) -> String {
    if let Some(columns) = inspection["columns"].as_array() {
        inspection["columns"] = columns.iter().map(label).collect::<Vec<_>>().join(", ").into();
    }
    let notes = inspection["notes"].as_array().into_iter().flatten();
    text::fields(&inspection) + &text::aligned(notes.map(|note| vec![format!("note: {}", label(note))]))
}
