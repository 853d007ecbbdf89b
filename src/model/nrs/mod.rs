//! The cost model of Bayhan et al., "On Content Indexing for Off-Path Caching in Information-Centric Networks".

mod classes;
mod costs;
mod document;
mod index;
mod solution;

pub(crate) use classes::is_local;
pub(crate) use costs::{Model, Parameters};
pub(super) use document::Document;
pub(crate) use index::Index;
