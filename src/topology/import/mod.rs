//! Users' own networks: one file for each format that is read or written.

mod abilene;
mod adjacency_list;
mod brite;
mod dot;
mod draft;
mod edge_list;
mod entry;
mod file;
mod finish;
mod fnss;
mod format;
mod gexf;
mod gml;
mod graphml;
mod inline;
mod measures;
mod minindn;
mod ndnsim;
mod ndnsim_metrics;
mod ned;
mod node_facts;
mod node_link_json;
mod ns3_rdma;
mod pajek;
mod positions;
mod preamble;
mod prune;
mod quantity;
mod repetita;
mod requests;
mod rocketfuel_cch;
mod rocketfuel_intra;
mod scanner;
mod sndlib;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
mod write_graphml;
mod write_ndnsim;
mod xml;

pub(crate) use file::TopologyFile;
pub(crate) use finish::Counts;
pub(crate) use format::Format;
pub(crate) use requests::TableKind;
pub(crate) use write_graphml::write_graphml;
pub(crate) use write_ndnsim::write_ndnsim;

use super::TopologyPart;
use crate::part::{Kind, kinds};

pub(super) fn kinds() -> Vec<Kind<dyn TopologyPart>> {
    kinds![TopologyFile, inline::Inline]
}
