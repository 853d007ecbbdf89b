//! The cost model of Bayhan et al., "On Content Indexing for Off-Path Caching in Information-Centric Networks".

mod classes;
mod costs;
mod index;
mod solution;

pub(crate) use costs::{Model, Parameters};
pub(crate) use index::Index;
pub(crate) use solution::Solution;
