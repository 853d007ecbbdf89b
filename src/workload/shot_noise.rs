//! Demand.

pub(super) fn kinds() -> Vec<crate::scenario::Kind<dyn super::WorkloadPart>> {
    Vec::new()
}
