//! A packet-level simulator of information-centric networks (NDN/CCN), for comparing the ways in which a request can
//! find a cached copy that is off its shortest path.
//!
//! ```
//! use offpath::{MemoryFiles, Scenario};
//!
//! let scenario = Scenario::parse(r#"{"strategy": "dfib", "workload": {"warmup_requests": 2e3, "requests": 2e3}}"#)?;
//! let report = offpath::run(&scenario, &MemoryFiles::default())?;
//! assert!(report.metric("off_path_hit_ratio") > Some(0.0));
//! # Ok::<(), offpath::Error>(())
//! ```
//!
//! To add a part of your own, implement [`Part`] and one of [`strategy::StrategyPart`], [`cache::DecisionPart`] or
//! [`cache::ReplacementPart`], and list it in [`Parts`].

// The readers, experiments and papers are reached through the two shells, of which a plain library has neither.
#![cfg_attr(not(any(feature = "cli", target_arch = "wasm32")), allow(dead_code, unused_imports))]

pub mod cache;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod engine;
mod error;
mod experiment;
mod export;
mod files;
mod input;
mod limits;
mod metrics;
mod model;
mod network;
mod papers;
mod random;
mod rules;
mod scenario;
pub mod strategy;
mod topology;
mod units;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod workload;

pub use engine::{Setup, Simulation, run};
pub use error::{Error, Result};
pub use files::{Files, Folder, MemoryFiles};
pub use metrics::Report;
pub use network::Face;
pub use random::Random;
pub use scenario::{Part, Parts, Scenario};
pub use units::{Name, NodeId, Time};
