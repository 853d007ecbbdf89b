//! The layouts of ndnSIM's tracers, so that plotting scripts written for them keep working.

mod app_delay;
mod cache_counts;
mod face_counts;
mod periodic;

pub(super) use app_delay::AppDelay;
pub(super) use cache_counts::CacheCounts;
pub(super) use face_counts::FaceCounts;
pub(super) use periodic::Periodic;

use super::table::is_formula;
use crate::network::Network;
use rustc_hash::FxHashSet;

/// Each node's name as one distinct word: the usual scripts split at spaces, and take `#` and quotes as syntax.
fn node_words(network: &Network) -> Vec<String> {
    let names = || network.topology.nodes.iter().map(|node| &node.name);
    let mut taken: FxHashSet<String> = names().cloned().collect();
    let word = |name: &String| {
        let mut word = name.replace(|it: char| it.is_whitespace() || it.is_control() || "#'\"".contains(it), "_");
        if is_formula(&word) {
            word.insert(0, '_');
        }
        while word != *name && !taken.insert(word.clone()) {
            word.push('_');
        }
        word
    };
    names().map(word).collect()
}
