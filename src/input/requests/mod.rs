//! What a file of requests looks like. The trace reader goes by it, and the topology reader refuses by it.

pub(crate) mod dates;
pub(crate) mod logs;
pub(crate) mod names;
pub(crate) mod oracle;
pub(crate) mod shapes;
pub(crate) mod stamps;
