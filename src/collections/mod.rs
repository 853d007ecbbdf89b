//! Containers for the hot paths, which allocate nothing once a run has warmed up.

mod marks;
mod pool;

pub(crate) use marks::NodeMarks;
pub(crate) use pool::Pool;
