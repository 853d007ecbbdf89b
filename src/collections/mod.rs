//! Containers for the hot paths, which allocate nothing once a run has warmed up.

mod marks;
mod pool;
mod prefetch;

pub(crate) use marks::NodeMarks;
pub(crate) use pool::Pool;
pub(crate) use prefetch::prefetch;
