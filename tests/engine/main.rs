//! The engine and its strategies against independent answers: cases worked out on paper, theory, and Icarus.
#![cfg(not(target_arch = "wasm32"))]

mod support;

mod baselines;
mod beacon;
mod caches;
mod dfib;
mod forwarding;
mod icarus;
mod inform;
mod links;
mod nrs;
mod properties;
mod scenario;
mod scope_flooding;
mod second_opinions;
mod weighted;
