//! Long work without the GIL.

use crate::raised;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use serde_json::Value;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
/// The main thread's usual stack; a Python thread may have far less.
const STACK_BYTES: usize = 8 << 20;

/// Does `work` on a thread of its own, while the caller's looks for Ctrl-C and calls `tell` with the share that is
/// done. An exception from either comes back at once, even while a long file is being read; the work then ends by
/// itself, at its next report.
pub fn attend(
    tell: &Bound<PyAny>,
    work: impl FnOnce(&mut dyn FnMut(f64) -> bool) -> offpath::Result<Value> + Send + 'static,
) -> PyResult<String> {
    let share = Arc::new(AtomicU64::new(0));
    let watched = Arc::downgrade(&share);
    let (sender, mut outcomes) = mpsc::channel();
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let mut report = |done: f64| watched.upgrade().map(|share| share.store(done.to_bits(), Relaxed)).is_some();
        sender.send(work(&mut report).map(|document| document.to_string()))
    })?;
    loop {
        // Only a unique borrow of a receiver may cross `detach`.
        let outcomes = &mut outcomes;
        match tell.py().detach(move || outcomes.recv_timeout(BETWEEN_LOOKS)) {
            Ok(outcome) => return outcome.map_err(raised),
            Err(RecvTimeoutError::Timeout) => tell.py().check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the work met a defect in offpath; please report it"));
            }
        }
        tell.call1((f64::from_bits(share.load(Relaxed)),))?;
    }
}
