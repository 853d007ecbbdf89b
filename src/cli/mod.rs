//! The command line: a thin shell that gives the core its files, threads and terminal.

mod batch;
mod commands;
mod documents;
mod pool;
mod progress;
mod result_view;
mod safe_file;
mod shard;
mod sweep_folder;
mod terminal;
mod text;

use clap::Parser;
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;

/// Simulates information-centric networks packet by packet, to compare ways of finding cached copies.
#[derive(Parser)]
#[command(name = "offpath", version)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    Arguments::parse().command.execute().unwrap_or_else(|error| {
        if terminal::reader_has_left() {
            // What a shell reports of a program that a closed pipe has ended.
            return ExitCode::from(141);
        }
        terminal::note(&format!("error: {error}"));
        ExitCode::from(BAD_INPUT)
    })
}
