//! The `offpath` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    offpath::cli::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
