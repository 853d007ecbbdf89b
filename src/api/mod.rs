//! What a program can ask of offpath. The command line, JavaScript and Python only translate to this.
//!
//! Everything goes in and comes out as the JSON documents that the manual describes.
//!
//! ```
//! use offpath::{MemoryFiles, api};
//! use serde_json::json;
//!
//! let experiment = json!({
//!     "scenario": {"workload": {"warmup_requests": 5000, "requests": 5000}},
//!     "runs": 2,
//!     "vary": {"strategy": ["shortest-path", "dfib"]},
//! });
//! let result = api::sweep(experiment, &MemoryFiles::default())?;
//! assert!(result["points"][1]["differences"]["off_path_hit_ratio"]["mean"].as_f64() > Some(0.0));
//! # Ok::<(), offpath::Error>(())
//! ```
//!
//! A function with a `tell` calls it often with the share of its work that is done, from 0 to 1, and stops with an
//! error as soon as it answers `false`. Work of many runs is a [`Study`], whose runs may be done anywhere.

// Each shell of this crate needs some of the items that are not public, and none needs them all.
#![allow(dead_code, unused_imports)]

mod documents;
#[cfg(target_arch = "wasm32")]
mod events;
mod networks;
mod papers;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
mod reproduction;
mod runs;
#[cfg(target_arch = "wasm32")]
mod stepper;
mod study;
mod sweep;
mod tables;
mod tasks;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod tune;

pub use documents::{model, read_json, schema};
pub use networks::{export, inspect};
pub use papers::papers;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub use reproduction::Reproduction;
pub use runs::{limit, run};
pub use study::Study;
pub use sweep::Sweep;
pub use tasks::perform;
#[cfg(not(target_arch = "wasm32"))]
pub use threads::{finish, sweep};
pub use tune::Tune;
#[doc(hidden)]
pub use {
    documents::{check_saved, named_files},
    tables::label,
};

pub(crate) use crate::Report;
#[cfg(target_arch = "wasm32")]
pub(crate) use crate::input::limits::MAX_FILE_BYTES;
pub(crate) use documents::{
    MODELS, RELEASE, VERSION, below, check_result, check_scenario, check_version, experiment_in, model_schema,
    scenario_in, scenario_schema, set, suggestion, typed,
};
#[cfg(target_arch = "wasm32")]
pub(crate) use networks::network;
pub(crate) use papers::Figure;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
pub(crate) use reproduction::papers_markdown;
pub(crate) use runs::{Log, log, report, summarise};
#[cfg(target_arch = "wasm32")]
pub(crate) use stepper::{Goal, Stepper};
pub(crate) use study::Together;
pub(crate) use sweep::{release_of_outcome, warn_of_missing_runs};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use tables::{REPORT_TABLES, Table};
pub(crate) use tables::{describe, report_csv, report_table, result_csv};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use threads::{Progress, complete};
