//! The `offpath` command, run as users run it.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod best;
mod experiments;
mod logs;
mod long_studies;
mod other_commands;
mod recipes;
mod released;
mod run;
mod support;
