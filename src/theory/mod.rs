//! The mathematics of the analytical models, which the indexing strategy uses too.

pub(crate) mod che;
pub(crate) mod nrs;
