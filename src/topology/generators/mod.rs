//! Topologies.

pub(super) fn kinds() -> Vec<crate::scenario::Kind<dyn super::TopologyPart>> {
    Vec::new()
}
