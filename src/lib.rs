//! A packet-level simulator of information-centric networks.

pub mod cache;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod error;
mod experiment;
mod export;
mod files;
mod input;
mod limits;
mod model;
mod papers;
mod random;
mod rules;
mod scenario;
mod topology;
mod units;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod workload;

pub use error::{Error, Result};
pub use files::{Files, Folder, MemoryFiles};
pub use random::Random;
pub use scenario::Part;
pub use units::{Name, NodeId, Time};
