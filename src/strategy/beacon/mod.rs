//! Our own scheme.

use super::StrategyPart;
use crate::part::Kind;

pub(super) fn kinds() -> Vec<Kind<dyn StrategyPart>> {
    Vec::new()
}
