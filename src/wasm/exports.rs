//! Results in the forms that other tools read.

use super::files::HostFiles;
use super::runs::progress_teller;
use super::{host, value};
use crate::{Result, api};
use js_sys::{Function, Uint8Array};
use std::io::{self, BufWriter, Write};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = reportCsv)]
pub fn report_csv(report: &str, table: &str) -> Result<String> {
    api::report_csv(&value(report)?, table)
}

#[wasm_bindgen(js_name = resultCsv)]
pub fn result_csv(result: &str) -> Result<String> {
    Ok(api::result_csv(&value(result)?))
}

#[wasm_bindgen(js_name = exportTopology)]
pub fn export_topology(json: &str, format: &str) -> Result<String> {
    Ok(api::export(value(json)?, format, &HostFiles)?["text"].as_str().unwrap_or_default().into())
}

/// Runs a scenario, and hands its log to `take` piece by piece.
#[wasm_bindgen(js_name = exportTrace)]
pub fn export_trace(json: &str, layout: &str, take: Function) -> Result<()> {
    let output = Box::new(BufWriter::with_capacity(1 << 20, Sink(take)));
    let (logs, mut tell) = (vec![api::Log::new(layout, 1.0, output)?], progress_teller());
    api::log(value(json)?, &HostFiles, logs, &mut |share| _ = tell(share)).map(drop)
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
