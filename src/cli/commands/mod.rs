//! The commands, one a file.

mod export;
mod inspect;
mod limit;
mod list;
mod merge;
mod model;
mod reproduce;
mod run;
mod schema;
mod sweep;
mod tune;

use super::exit::Exit;
use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Run(run::Run),
    Sweep(sweep::Sweep),
    Merge(merge::Merge),
    Limit(limit::Limit),
    Tune(tune::Tune),
    Reproduce(reproduce::Reproduce),
    /// Work out an analytical model
    #[command(subcommand)]
    Model(model::Model),
    Inspect(inspect::Inspect),
    Export(export::Export),
    List(list::List),
    Schema(schema::Schema),
}

impl Command {
    pub fn execute(self) -> Result<Exit> {
        match self {
            Self::Run(command) => command.execute()?,
            Self::Sweep(command) => return command.execute(),
            Self::Merge(command) => return command.execute(),
            Self::Limit(command) => command.execute()?,
            Self::Tune(command) => return command.execute(),
            Self::Reproduce(command) => return command.execute(),
            Self::Model(command) => command.execute()?,
            Self::Inspect(command) => command.execute()?,
            Self::Export(command) => command.execute()?,
            Self::List(command) => command.execute()?,
            Self::Schema(command) => command.execute()?,
        }
        Ok(Exit::Done)
    }
}
