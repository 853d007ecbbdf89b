//! Caches: what they take in, and what they give up.

pub(crate) mod decision;
mod freshness;
mod lru_table;
mod name_index;
pub(crate) mod replacement;
mod slot_list;
mod store;

pub use decision::{Decision, DecisionPart, Offer, Visit};
pub(crate) use freshness::Freshness;
pub use lru_table::LruTable;
pub use replacement::{Replacement, ReplacementPart};
pub(crate) use store::{Insertion, Store};

/// The place of one entry in a cache, from 0.
pub type Slot = u32;
