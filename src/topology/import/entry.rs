//! A node or a link whose attributes are still being read.

use super::draft::Draft;
use super::measures::Measures;
use super::node_facts::NodeFacts;
use crate::input::fault;
use crate::{NodeId, Result};

pub(super) enum Entry {
    Node(NodeId, NodeFacts),
    Link([Option<NodeId>; 2], Measures),
}

impl Entry {
    /// Takes any attribute, and keeps it if it is known.
    pub fn set(&mut self, name: &str, value: &str, draft: &mut Draft) -> Result<()> {
        match self {
            Self::Node(_, facts) => facts.set(name, value),
            Self::Link(_, measures) => draft.link_attribute(measures, name, value),
        }
    }

    /// Names a link's first or second node.
    pub fn set_end(&mut self, end: usize, name: &str, draft: &mut Draft) -> Result<()> {
        if let Self::Link(ends, _) = self {
            ends[end] = Some(draft.node(name)?);
        }
        Ok(())
    }

    pub fn finish(self, draft: &mut Draft) -> Result<()> {
        match self {
            Self::Node(id, facts) => draft.describe(id, &facts),
            Self::Link([Some(a), Some(b)], measures) => draft.link(a, b, measures)?,
            Self::Link(..) => return Err(fault("a link needs both of its nodes")),
        }
        Ok(())
    }
}
