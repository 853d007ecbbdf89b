//! The command line: a thin shell that gives [`crate::api`] its files and a terminal.

mod batch;
mod commands;
mod documents;
mod exit;
mod interrupt;
mod pool;
mod progress;
mod ranking_view;
mod result_view;
mod safe_file;
mod saved_tuning;
mod shard;
mod sweep_folder;
mod terminal;
mod text;
mod verdicts_view;

use clap::Parser;
use exit::Exit;
use std::ffi::OsString;
use std::process::ExitCode;

/// Simulates information-centric networks packet by packet, to compare ways of finding cached copies.
#[derive(Parser)]
#[command(name = "offpath", bin_name = "offpath", version, after_help = Exit::help())]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    execute(std::env::args_os().collect()).into()
}

/// Runs a command and gives its exit code. The first argument is the program's name.
pub fn execute(arguments: Vec<OsString>) -> u8 {
    let exit = Arguments::parse_from(arguments).command.execute().unwrap_or_else(|error| {
        if terminal::reader_has_left() {
            return Exit::ReaderLeft;
        }
        terminal::note(&format!("error: {error}"));
        Exit::BadInput
    });
    (if interrupt::was_pressed() { interrupt::pass_on() } else { exit }) as u8
}
