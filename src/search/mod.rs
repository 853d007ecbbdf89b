//! What is best here: how good any scheme could be, and how good each is at its best.

mod limit;
mod tune;

pub(crate) use limit::{Limit, limit, same_limit};
pub(crate) use tune::{TuneOptions, Tuner};
