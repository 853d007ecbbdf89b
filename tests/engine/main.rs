//! The engine and its strategies against independent answers: cases worked out on paper, theory, Icarus and ndnSIM.
#![cfg(not(target_arch = "wasm32"))]

mod random_scenarios;
mod support;

mod baselines;
mod beacon;
mod caches;
mod dfib;
mod forwarding;
mod icarus;
mod inform;
mod links;
mod misleading;
mod ndnsim;
mod nrs;
mod properties;
mod scenario;
mod scope_flooding;
mod second_opinions;
mod weighted;
