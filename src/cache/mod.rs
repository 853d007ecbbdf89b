//! Caches: their sizes, what they take in, and what they give up.

mod name_index;
pub(crate) mod replacement;
mod slot_list;
mod store;

pub use replacement::{Replacement, ReplacementPart};
pub(crate) use store::{Insertion, Store};

/// The place of one entry in a cache, from 0.
pub type Slot = u32;
