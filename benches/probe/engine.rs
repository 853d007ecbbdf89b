//! Times one run, through the public API.

use crate::{Outcome, memory};
use offpath::{MemoryFiles, Scenario, Simulation};
use serde_json::{Value, json};
use std::hint::black_box;
use std::time::Instant;

pub fn measure(scenario: &str) -> Outcome<Value> {
    let document = std::fs::read(scenario)?;
    let started = Instant::now();
    let mut simulation = Simulation::new(&Scenario::parse(&document)?, &MemoryFiles::default())?;
    let (set_up, set_up_heap) = (started.elapsed(), memory::take_peak_heap_bytes());
    simulation.advance(u64::MAX)?;
    let (simulated, loop_heap) = (started.elapsed(), memory::take_peak_heap_bytes());
    let report = simulation.report();
    black_box(serde_json::to_string(&report)?);
    let total = started.elapsed();
    Ok(json!({
        "loop_seconds": (simulated - set_up).as_secs_f64(),
        "total_seconds": total.as_secs_f64(),
        "loop_heap_bytes": loop_heap,
        "heap_bytes": memory::take_peak_heap_bytes().max(set_up_heap).max(loop_heap),
        "resident_bytes": memory::peak_resident_bytes(),
        "metrics": report.as_value()["metrics"],
    }))
}
