//! Results in the forms that other tools read.

use super::files::HostFiles;
use super::runs::progress_teller;
use super::{host, scenario, value};
use crate::export::{self, Log, LogKind};
use crate::topology::import::{write_graphml, write_ndnsim};
use crate::units::from_seconds;
use crate::{Result, Simulation};
use js_sys::{Function, Uint8Array};
use std::io::{self, BufWriter, Write};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = reportCsv)]
pub fn report_csv(report: &str, table: &str) -> Result<String> {
    Ok(export::report_table(&value(report)?, table)?.to_csv())
}

#[wasm_bindgen(js_name = resultCsv)]
pub fn result_csv(result: &str) -> Result<String> {
    Ok(export::result_table(&value(result)?).to_csv())
}

#[wasm_bindgen(js_name = exportTopology)]
pub fn export_topology(json: &str, format: &str) -> Result<String> {
    let topology = scenario(json)?.network(&HostFiles)?.topology;
    Ok(if format == "ndnsim" { write_ndnsim(&topology) } else { write_graphml(&topology) })
}

/// Runs a scenario, and hands its log to `take` piece by piece.
#[wasm_bindgen(js_name = exportTrace)]
pub fn export_trace(json: &str, layout: &str, take: Function) -> Result<()> {
    let output = Box::new(BufWriter::with_capacity(1 << 20, Sink(take)));
    let log = Log::new(LogKind::named(layout)?, from_seconds(1.0), output);
    export::record(&mut Simulation::new(&scenario(json)?, &HostFiles)?, &mut [log], &mut progress_teller())
}

struct Sink(Function);

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = self.0.call1(&JsValue::NULL, &Uint8Array::from(bytes));
        taken.map(|_| bytes.len()).map_err(|thrown| io::Error::other(host::error("", &thrown)))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
