//! `offpath run`

use crate::api::{self, Log, REPORT_TABLES, Report, label, report_table};
use crate::cli::documents::{ScenarioSource, is_standard_stream};
use crate::cli::progress::Progress;
use crate::cli::safe_file::{SafeFile, check_distinct};
use crate::cli::terminal::{Format, Stdout, print, print_json, warn_of};
use crate::cli::text;
use crate::{Error, Result};
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Run one scenario and print its report
#[derive(clap::Args)]
pub(in crate::cli) struct Run {
    #[command(flatten)]
    source: ScenarioSource,
    #[command(flatten)]
    format: Format,
    /// Which table of the report to print
    #[arg(long, value_name = "NAME", default_value = "metrics", value_parser = REPORT_TABLES, conflicts_with = "json")]
    table: String,
    /// Write a row for each measured request. For any log, - is standard output, in place of the report
    #[arg(long, value_name = "CSV")]
    log_requests: Option<PathBuf>,
    /// Write the layout of ndnSIM's AppDelayTracer
    #[arg(long, value_name = "FILE")]
    log_app_delay: Option<PathBuf>,
    /// Write the layout of ndnSIM's CsTracer
    #[arg(long, value_name = "FILE")]
    log_cs: Option<PathBuf>,
    /// Write the layout of ndnSIM's L3RateTracer
    #[arg(long, value_name = "FILE")]
    log_l3_rate: Option<PathBuf>,
    /// Simulated seconds between the rows of --log-cs and --log-l3-rate
    #[arg(long, value_name = "SECONDS", default_value_t = 1.0, allow_negative_numbers = true)]
    log_period_s: f64,
}

impl Run {
    pub fn execute(self) -> Result<()> {
        if !(1e-6..=1e9).contains(&self.log_period_s) {
            return Err(Error::new("--log-period-s", "expected a number from 0.000001 to 1e9"));
        }
        let scenario = self.source.read()?;
        let paths: Vec<&Path> = self.logs().map(|(_, path)| path).collect();
        check_distinct(&self.source.inputs(&scenario), &paths)?;
        let report = if paths.is_empty() {
            let progress = Progress::new();
            api::report(scenario, &self.source.files(), &mut |share| progress.show(share))?
        } else {
            self.run_with_logs(scenario)?
        };
        if paths.into_iter().any(is_standard_stream) {
            warn_of(report.brief());
            return Ok(());
        }
        self.print(&report)
    }

    fn logs(&self) -> impl Iterator<Item = (&str, &Path)> {
        let all = [
            ("requests", &self.log_requests),
            ("app-delay", &self.log_app_delay),
            ("cs", &self.log_cs),
            ("l3-rate", &self.log_l3_rate),
        ];
        all.into_iter().filter_map(|(kind, path)| Some((kind, path.as_deref()?)))
    }

    fn run_with_logs(&self, scenario: Value) -> Result<Report> {
        let create = |path| (!is_standard_stream(path)).then(|| SafeFile::create(path)).transpose();
        let mut files = self.logs().map(|(_, path)| create(path)).collect::<Result<Vec<_>>>()?;
        let mut logs = Vec::new();
        for ((kind, _), file) in self.logs().zip(&mut files) {
            let writer: Box<dyn Write> = if let Some(file) = file { Box::new(file) } else { Box::new(Stdout) };
            logs.push(Log::new(kind, self.log_period_s, writer)?);
        }
        let progress = Progress::new();
        let report = api::log(scenario, &self.source.files(), logs, &mut |share| _ = progress.show(share))?;
        files.into_iter().flatten().try_for_each(SafeFile::commit).map(|()| report)
    }

    fn print(&self, report: &Report) -> Result<()> {
        if self.format.json {
            return print_json(report);
        }
        let report = if matches!(self.table.as_str(), "nodes" | "links") { report.as_value() } else { report.brief() };
        let table = report_table(report, &self.table)?;
        print(&match (self.format.csv, self.table.as_str()) {
            (true, _) => table.to_csv(),
            (false, "metrics") => heading(report) + &text::fields(&report["metrics"]) + &classes(report)?,
            (false, _) => text::table(&table),
        })?;
        warn_of(report);
        Ok(())
    }
}

fn heading(report: &Value) -> String {
    let (scenario, topology) = (&report["scenario"], &report["topology"]);
    let strategy = label(&scenario["strategy"]["kind"]);
    format!("{strategy} on {} nodes and {} links, seed {}\n\n", topology["nodes"], topology["links"], scenario["seed"])
}

fn classes(report: &Value) -> Result<String> {
    let table = report_table(report, "classes")?;
    Ok(if table.rows.len() > 1 { format!("\nBy class\n{}", text::table(&table)) } else { String::new() })
}
