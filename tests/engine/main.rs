//! The engine and its strategies against independent answers: cases worked out on paper, theory, and Icarus.
#![cfg(not(target_arch = "wasm32"))]

mod support;

mod scenario;
