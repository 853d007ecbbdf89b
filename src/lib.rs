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

pub mod api;
pub mod cache;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod collections;
mod engine;
mod error;
mod events;
mod experiment;
mod export;
mod files;
#[cfg(target_arch = "wasm32")]
mod host;
mod input;
mod inspect;
mod limits;
mod metrics;
mod model;
mod network;
mod notice;
mod papers;
mod part;
mod random;
mod report;
mod rules;
mod scenario;
mod search;
mod setup;
pub mod strategy;
mod theory;
mod topology;
mod units;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod workload;
mod world;

pub use engine::{Simulation, run};
pub use error::{Error, Result};
pub use files::{Files, Folder, MemoryFiles};
pub use network::{Face, Map, Route};
pub use part::Part;
pub use random::Random;
pub use report::Report;
pub use scenario::{Parts, Scenario};
pub use setup::Setup;
pub use units::{Name, NodeId, Time};
