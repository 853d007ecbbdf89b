//! The scenario document: its types, defaults, checks and schema.

mod part;

pub use part::Part;
pub(crate) use part::{Kind, NodeName, kinds, part_schema, schema_of, typed};
