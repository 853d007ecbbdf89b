//! One native measurement in a process of its own, printed as JSON. `bench/main.ts` starts it and works out ratios.
//!
//! - `probe run SCENARIO` times the engine.
//! - `probe bare SCENARIO REQUEST_LOG` times the bare loop on the same requests.

#[cfg(not(target_arch = "wasm32"))]
mod bare_loop;
#[cfg(not(target_arch = "wasm32"))]
mod engine;
#[cfg(not(target_arch = "wasm32"))]
mod memory;

#[cfg(not(target_arch = "wasm32"))]
type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["run", scenario] => println!("{}", engine::measure(scenario)?),
        ["bare", scenario, request_log] => println!("{}", bare_loop::measure(scenario, request_log)?),
        _ => eprintln!("This is one part of the benchmark; `./build.sh bench` runs it all."),
    }
    Ok(())
}

#[cfg(target_arch = "wasm32")]
fn main() {}
