//! Users' own networks: one file for each format that is read or written.

mod draft;
mod file;
mod finish;
mod format;
mod inline;
mod rocketfuel_cch;
mod rocketfuel_intra;

use super::TopologyPart;
use crate::scenario::{Kind, kinds};

pub(super) fn kinds() -> Vec<Kind<dyn TopologyPart>> {
    kinds![file::TopologyFile, inline::Inline]
}
